"""Every instruction of the RC 4000, on each engine, with results that were worked out by hand."""

import pytest
from cintkit.libformats.rc4000.instructions import MNEMONICS, Instruction
from hypothesis import given
from hypothesis import strategies as st

from tests.support.rcdo import BA, ENGINES, Do, words

MAX, MIN = 2**23 - 1, -(2**23)
DATA = BA + 100  # x2 points here. `m` is the word there, and `h` the one before.
ONE, TWO, THREE, SIX = (1 << 22, 1), (1 << 22, 2), (3 << 21, 2), (3 << 21, 3)  # floats
MINUS_ONE, ZERO, HUGE = (MIN, 0), (0, 2048), (1 << 22, 2047)


def ww(pair):
    return {"w0": pair[0], "w1": pair[1]}


def mm(pair):
    return {"h": pair[0], "m": pair[1]}


# The code, what is not 0 before it, and what it changes
CASES = [
    ("al w1 x1.3", {"w1": 10}, {"w1": 7}),
    ("al.w1 6", {}, {"w1": BA + 6}),
    ("al w1.x2", {"m": 77}, {"w1": 77}),
    ("al w1 x1 1", {"w1": MAX}, {"w1": MIN}),
    ("ac w1 5", {}, {"w1": -5}),
    ("ac w1 0", {"w1": 9}, {"w1": 0, "ex": 1}),
    ("ac w1 x1", {"w1": MIN}, {"ex": 2}),
    ("am 2000 am 2000 al w1 5 al w0 1", {}, {"w1": 4005, "w0": 1}),
    ("rl w1 x2 1", {"m": -4}, {"w1": -4}),
    ("rl w1 0", {"w0": 8}, {"w1": 8}),
    ("rs w1 x2", {"w1": 3}, {"m": 3}),
    ("rx w1 x2", {"w1": 3, "m": 4}, {"w1": 4, "m": 3}),
    ("rx w1 0", {"w0": 1, "w1": 2}, {"w0": 2, "w1": 1}),
    ("dl w1 x2", {"h": -1, "m": -2}, {"w0": -1, "w1": -2}),
    ("ds w1 x2", {"w0": 5, "w1": -6}, {"h": 5, "m": -6}),
    ("ds w0 x2", {"w0": 5}, {"h": 203000, "m": 5}),
    ("bl w1 x2", {"m": 0xFFE001}, {"w1": -2}),
    ("bl w1 x2 1", {"m": 0xFFE001}, {"w1": 1}),
    ("bz w1 x2", {"m": 0xFFE001}, {"w1": 0xFFE}),
    ("hl w1 x2 1", {"w1": 0x123456, "m": 0x789ABC}, {"w1": 0x123ABC}),
    ("hs w1 x2", {"w1": 0x123456, "m": 0x789ABC}, {"m": 0x456ABC}),
    ("la w1 x2", {"w1": 12, "m": 10}, {"w1": 8}),
    ("lo w1 x2", {"w1": 12, "m": 10}, {"w1": 14}),
    ("lx w1 x2", {"w1": 12, "m": 10}, {"w1": 6}),
    ("wa w1 x2", {"w1": MAX, "m": 1}, {"w1": MIN, "ex": 2}),
    ("wa w1 x2", {"w1": -1, "m": 3}, {"w1": 2, "ex": 1}),
    ("ws w1 x2", {"w1": 3, "m": 5}, {"w1": -2}),
    ("ws w1 x2", {"w1": MIN, "m": 1}, {"w1": MAX, "ex": 3}),
    ("ba w1 x2 1", {"w1": 10, "m": 4095}, {"w1": 9, "ex": 1}),
    ("bs w1 x2 1", {"w1": 10, "m": 4095}, {"w1": 11}),
    ("aa w1 x2", {"w1": -1, "m": 1}, {"w0": 1, "w1": 0}),
    ("ss w1 x2", {"w0": 1, "m": 1}, {"w0": 0, "w1": -1, "ex": 1}),
    ("wm w1 x2", {"w1": -4096, "m": 8192}, {"w0": -2, "w1": 0}),
    ("wd w1 x2", {"w0": -1, "w1": -7, "m": 2}, {"w0": -1, "w1": -3}),
    ("wd w1 x2", {"w0": 1, "m": 2}, {"ex": 2}),
    ("wd w1 x2", {"w1": 7}, {"ex": 2}),
    ("as w1 2", {"w1": -3}, {"w1": -12}),
    ("as w1 0.1", {"w1": -3}, {"w1": -2}),
    ("as w1 1", {"w1": 1 << 22}, {"w1": MIN, "ex": 2}),
    ("as w1 100", {"w1": 1}, {"w1": 0, "ex": 2}),
    ("ad w1 24", {"w1": 5}, {"w0": 5, "w1": 0}),
    ("ad w1 0.99", {"w0": -5}, {"w0": -1, "w1": -1}),
    ("ls w1 0.1", {"w1": -2}, {"w1": MAX}),
    ("ls w1 24", {"w1": -2}, {"w1": 0}),
    ("ld w1 0.47", {"w0": -1}, {"w0": 0, "w1": 1}),
    ("ns w1 x2 1", {"w1": 1}, {"w1": 1 << 22, "m": 4096 - 22}),
    ("ns w1 x2 1", {"w1": -1}, {"w1": MIN, "m": 4096 - 23}),
    ("nd w1 x2 1", {"w1": 1}, {"w0": 1 << 22, "w1": 0, "m": 4096 - 46}),
    ("nd w1 x2 1", {}, {"m": 2048}),
    *(
        (f"{name} w1 6 al w0 1", {"w1": value}, {} if value in skipping else {"w0": 1})
        for name, skipping in {
            **{"sh": (7, 9), "sl": (-8, 2), "se": (6,), "sn": (-8, 2, 7, 9)},
            **{"so": (6, 7), "sz": (-8, 9)},
        }.items()
        for value in (-8, 2, 6, 7, 9)
    ),
    ("xl x2 1 sx 2 al w0 1", {"m": 13}, {"ex": 5}),
    ("xl x2 1 sx 4 al w0 1", {"m": 13}, {"ex": 5, "w0": 1}),
    ("ac w1 0 xs x2", {}, {"ex": 1, "m": 4096}),
    ("jl.w0 4 al w0 1", {}, {}),
    ("jl.w1 4 al w0 1", {}, {"w1": BA + 2}),
    ("ci w1 0", {"w1": 3}, ww(THREE)),
    ("ci w1 1", {"w1": 3}, ww(SIX)),
    ("ci w1 0", {"w1": -1}, ww(MINUS_ONE)),
    ("ci w1 0", {}, ww(ZERO)),
    ("ci w1 2047", {"w1": 3}, {"ex": 2}),
    ("cf w1 0", ww(SIX), {"w1": 6}),
    ("cf w1 0.1", ww(THREE), {"w1": 2}),
    ("cf w1 0.1", ww(MINUS_ONE), {"w1": 0}),
    ("cf w1 0", ww(HUGE), {"ex": 2}),
    ("fa w1 x2", ww(ONE) | mm(TWO), ww(THREE)),
    ("fs w1 x2", ww(ONE) | mm(TWO), ww(MINUS_ONE)),
    ("fs w1 x2", ww(TWO) | mm(TWO), ww(ZERO)),
    ("fm w1 x2", ww(THREE) | mm(TWO), ww(SIX)),
    ("fm w1 x2", ww(HUGE) | mm(TWO), {"ex": 2}),
    ("fd w1 x2", ww(ONE) | mm(THREE), {"w0": 0x555555, "w1": 0x555FFF}),
    ("fd w1 x2", ww(ONE) | mm(ZERO), {"ex": 2}),
    ("ms x2", {"m": 5}, {"m": 0}),
    ("is x2", {"m": 5}, {"m": 0}),
    ("ps x2 1", {}, {"m": 128}),
    ("kl w1 x2", {"w1": 5}, {"w1": 0}),
    ("sp x2 al w0 1", {}, {}),
    ("jd 2048 36", {"w0": 5, "w1": 6}, {"w0": 0, "w1": 0}),
]
REFUSED = [*"aw io ml je pl ic ks jd".split(), *map(str, range(58, 64))]


@pytest.fixture(params=ENGINES)
def do(request, tmp_path):
    return Do(tmp_path, request.param)


def test_every_instruction_has_a_case():
    assert {word for code, *_ in CASES for word in code.replace(".", " ").split()} >= (
        set(MNEMONICS) - set(REFUSED)
    )


@pytest.mark.parametrize(("code", "given", "changes"), CASES, ids=[case[0] for case in CASES])
def test_instruction(do, code, given, changes):
    before = dict.fromkeys(("w0", "w1", "h", "m", "ex"), 0) | given
    w0, w1, h, m, _ = map(words, before.values())
    setting = f"w0.{w0} w1.{w1} w2.{DATA} {DATA - 2}.{h}.{m}"
    running = f"slang ba {code} xs x2 3 jl x3 end jump ba"
    after = do.values(f"{setting} {running} write w0 w1 {DATA - 2}.6")
    assert words(*after) == words(*(before | changes).values())


@pytest.mark.parametrize("name", REFUSED)
def test_a_privileged_or_unassigned_instruction_breaks(do, name):
    result = do(f"{BA}.{MNEMONICS.index(name) << 18} jump ba")
    assert result.text == "\n***do break 0\n"
    assert f"{name} is privileged or unassigned, in the code at {BA}" in result.refused(70)


@pytest.mark.parametrize(
    "code", ["rl w1 x2", "rs w1 x2", "al w1.x2", "dl w1 0", "hs w1 x2", "jl x2", "fa w1 x2"]
)
@pytest.mark.parametrize("address", [-2, 262144])
def test_an_address_outside_the_core_breaks(do, code, address):
    assert do.message(f"w2.{words(address)} slang ba {code} jl x3 end jump ba") == "break 0"


@pytest.mark.parametrize(
    ("mask", "code", "cause"),
    [(1 << 22, "wd w1 x2", 2), (1 << 22, "cf w1 2047", 2), (1 << 21, "fd w1 x2", 4)],
)
def test_the_mask_makes_an_overflow_break(do, mask, code, cause):
    running = f"w0.{1 << 22} w1.1 w2.{DATA} slang ba {code} jl x3 end jump ba"
    do(f"w0.{3 << 21 ^ mask} w3.0 set interrupt {running}").ok()
    assert do.message(f"w0.{mask} w3.0 set interrupt {running}") == f"break {cause}"


def test_a_break_goes_to_the_interrupt_address(do):
    handler = f"w3.{DATA} set interrupt slang {DATA + 14} al w1 99 jl x3 end"
    running = "w0.1 w1.2 w2.3 slang ba al w2 4 io end jump ba"
    found = do.values(f"{handler} {running} write w1 {DATA}.14")
    assert found == [99, 1, 2, 4, 203000, 0, BA + 4, 0]


def test_the_limit_stops_a_loop(do):
    do.limit = 2000
    result = do.script("do slang ba jl.w0 0 end jump ba\ndo write w0")
    assert (result.status, result.text) == (70, "\n***do limit\n")


@given(st.integers(MIN, MAX))
def test_an_instruction_is_its_fields(word):
    assert Instruction.of(word).word == word
