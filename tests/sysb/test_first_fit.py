"""However the store is fragmented, getvec gives the lowest address that fits, and quickly."""

import random
from bisect import bisect

import pytest
from cintkit.libformats.target import Target

from tests.bench import PROGRAMS
from tests.bench.suite_heap import PATTERNS
from tests.support import program
from tests.support.workspace import TARGETS

from .compiling import compile_into, run

SLOTS, FREE, MEMORY = 1200, -1, 160_000

# It reads a script of slots and bounds. It prints the free blocks, and then what getvec gave.
OBEY = f"""LET count = readn()
  LET script, slots, free, found = getvec(2 * count), getvec({SLOTS}), getvec(200), 0
  LET block = 0
  FOR i = 0 TO 2 * count - 1 DO script!i := readn()
  clear_words(slots, {SLOTS})
  block := rootnode!rtn_blklist
  WHILE !block DO
  {{ IF (!block & 1) = 1 DO {{ free!found, free!(found + 1) := block, !block - 1; found +:= 2 }}
    block := block + (!block & -2)
  }}
  FOR step = script TO script + 2 * count - 1 BY 2 DO
  {{ LET slot, upb = slots + step!0, step!1
    TEST upb = {FREE} THEN freevec(!slot)
    ELSE {{ !slot := getvec(upb); step!0 := !slot; IF !slot FOR i = 0 TO upb DO (!slot)!i := i }}
  }}
  FOR i = 0 TO found - 1 DO writef("%n ", free!i)
  newline()
  FOR i = 0 TO count - 1 UNLESS script!(2 * i + 1) = {FREE} DO writef("%n ", script!(2 * i))"""


def script(seed):
    """Rounds that each free some slots and fill some, with an order and sizes of their own."""
    chance, steps, taken = random.Random(seed), [], set()
    for _ in range(14):
        least, spread = chance.choice([0, 0, 9, 60]), chance.choice([1, 4, 30, 300])
        slots = list(range(chance.randrange(SLOTS // 3), SLOTS, chance.choice([1, 1, 2, 3])))
        chance.choice([list.sort, list.reverse, chance.shuffle, chance.shuffle])(slots)
        freeing, filling = chance.choice([(0, 1), (0.5, 0), (0.5, 0.5), (0.9, 0.9), (0.95, 0.1)])
        for slot in slots:
            if slot in taken and chance.random() < freeing:
                steps.append((slot, FREE))
                taken.remove(slot)
            if slot not in taken and chance.random() < (filling if steps[SLOTS // 2 :] else 1):
                steps.append((slot, least + chance.randrange(spread)))
                taken.add(slot)
    return steps


def first_fit(steps, free, edition):
    """What getvec should give, if `free` lists the start and end of each free block at first."""
    blocks = {}
    for slot, upb in steps:
        if upb != FREE:
            size = (upb + (12 if edition == 2024 else 11)) & -2
            if fit := next((each for each in free if each[1] - each[0] >= size), None):
                blocks[slot] = [fit[0], fit[0] + size]
                fit[0] += size
                if fit[0] == fit[1]:
                    free.remove(fit)
            yield blocks[slot][0] + 1 if fit else 0
        elif block := blocks.pop(slot, None):
            free.insert(place := bisect(free, block), block)
            for at in (place + 1, place):
                if 0 < at < len(free) and free[at - 1][1] == free[at][0]:
                    free[at - 1][1] = free.pop(at)[1]


def check(seed, edition, obey):
    steps = script(seed)
    text = f"{len(steps)}\n" + "".join(f"{slot} {upb}\n" for slot, upb in steps)
    blocks, given = (list(map(int, line.split())) for line in obey(text).ok().text.splitlines())
    free = [[start, start + size] for start, size in zip(blocks[::2], blocks[1::2], strict=True)]
    assert given == list(first_fit(steps, free, edition))


@pytest.mark.parametrize(
    ("seed", "target"),
    [
        *enumerate(TARGETS),
        *(pytest.param(n, TARGETS[n % 4], marks=pytest.mark.slow) for n in range(10, 50)),
    ],
    ids=lambda value: value.name if isinstance(value, Target) else None,
)
def test_addresses_are_those_of_a_plain_model(work, seed, target):
    flags = ["--engine", "interp", "-m", MEMORY]
    check(
        seed, target.edition, lambda text: run(work, OBEY, flags=flags, target=target, stdin=text)
    )


def test_under_cintpos(work):
    code = compile_into(work, "prog", program(OBEY), Target(system="cintpos"))
    check(4, 2024, lambda text: work.run("cintpos", code, stdin=text))


def test_in_a_native_program(native):
    check(5, 2024, lambda text: native.run(program(OBEY).encode(), stdin=text))


def test_under_the_memory_checker(work):
    check(6, 2024, lambda text: run(work, OBEY, flags=["--check"], stdin=text))


@pytest.mark.parametrize("pattern", PATTERNS)
def test_ten_times_the_blocks_take_little_more_than_ten_times_the_instructions(work, pattern):
    code = compile_into(work, "fragments", (PROGRAMS / "fragments.b").read_text())
    few, many = (
        int(work.run("cintsys", code, pattern, blocks, "count").ok().text)
        for blocks in (2000, 20_000)
    )
    assert few < many < 14 * few
