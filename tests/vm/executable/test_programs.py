"""Programs that lean on frames and stacks, which an executable does not keep as Cintcode does."""

import pytest

from tests.conformance.cases import cases
from tests.support import program, random_programs
from tests.support.native import ARM, ARM_WIDE, X86, X86_WIDE, on_kinds

pytestmark = on_kinds(X86, slow=[X86_WIDE, ARM, ARM_WIDE])

LETTERS = ", ".join("abcdefghijkl")
FRAMES = program(
    """LET v = VEC 3
      v!0, v!3 := 7, 8
      writef("%n %n ", twelve(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12), onwards(5))
      writef("%n %n %n ", beyond(1, 2, 3, 4, 5, 6, 7, 8), nested(3), v!0 * v!3)
      FOR i = 1 TO 100_000 DO escape(i)
      writef("%n %n %n", total, marked(3) = marked(2), rarely(8000))""",
    f"""GLOBAL {{ place: ug; total }}
    LET twelve({LETTERS}) = a + 10 * g + 100 * l
    LET onwards(n) = twelve(n, 0, 0, 0, 0, 0, twelve(0, 0, 0, 0, 0, 0, n, 0, 0, 0, 0, 0),
                            0, 0, 0, 0, n)
    LET beyond(a) = (@a)!1 + 10 * (@a)!5 + 100 * (@a)!7
    LET nested(n) = VALOF
    {{ LET v = VEC 1
      v!1 := n
      RESULTIS n -> 10 * nested(n - 1) + v!1, 0
    }}
    LET escape(n) BE
    {{ IF n = 1 DO total := 0
      place, n := level(), n & 1
      {{ LET inner(depth) BE
        {{ LET v = VEC 50; IF depth DO inner(depth - 1); longjump(place, out) }}
        inner(3)
      }}
      n := 100
    out: total := total + n
    }}
    LET marked(n) = n -> marked(n - 1), "the one string"
    LET rarely(n) = VALOF
    {{ IF n < 0 DO {{ LET v = VEC 1_000_000; v!0 := 0 }}
      RESULTIS n -> rarely(n - 1) + 1, 0
    }}""",
)
# Each coroutine recurses as deeply as Cintcode's frames allow.
STACKS = program(
    """LET sum, first = 0, colist
      FOR i = 1 TO 20_000 DO UNLESS initco(counter, 30, i) RESULTIS 1
      { LET co = colist; UNTIL co = first DO sum, co := sum + callco(co, 0), co!co_list }
      FOR i = 1 TO 100_000 DO deleteco(startco(deep, 20, 100))
      writef("%n %n", sum, callco(createco(deep, 1_000_000), 249_000))""",
    """LET counter(arguments) BE { LET n = !arguments; cowait(0); cowait(n) }
    LET deep(n) = n -> deep(n - 1) + 1, 0""",
)


def on_cintsys(work, native, source):
    return work.run_source(source, flags=["--word", native.kind.word_bits]).ok().text


def test_arguments_vectors_and_jumps(native, work):
    wanted = "1271 1005 862 123 56 50000 -1 8000"
    assert (native.run(FRAMES).ok().text, on_cintsys(work, native, FRAMES)) == (wanted, wanted)


def test_many_small_stacks_and_a_deep_one(native):
    assert native.run(STACKS).ok().text == "200010000 249000"


@pytest.mark.parametrize("name", ["address_of_local", "nan_sign", "through_level"])
def test_hot_cases(native, name):
    (case,) = (each for each in cases("hot") if each.name == name)
    assert native.run(case.source.read_bytes()).ok().out == case.expected(native.kind.word_bits)


@pytest.mark.slow
def test_a_random_program(native, work):
    source = random_programs.program(len(str(native.kind)) + native.kind.word_bits, budget=20_000)
    assert native.run(source).ok().text == on_cintsys(work, native, source)
