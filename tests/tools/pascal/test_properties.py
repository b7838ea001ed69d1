"""Random expressions against Python's own arithmetic, and random damage to sources."""

import operator
import re
from typing import NamedTuple

from hypothesis import given
from hypothesis import strategies as st

from tests.conformance.test_pascal import CASES
from tests.support.pascal import ENGINES, program, run, translated

# A type for each size in memory, and each way to reach a variable
RANGES = {"b": (-128, 127), "h": (-32768, 32767), "w": (-(2**31), 2**31 - 1)}
PLACES = ["{0}", "r.{0}", "p^.{0}", "a[k].{0}", "far.{0}", "get{0}", "same{0}({0})"]
DECLARATIONS = (
    "type tb = -128..127; th = -32768..32767; tw = integer; all = record b: tb; h: th; w: tw end;"
    "var b: tb; h: th; w: tw; k: 1..2; r: all; p: ^all; a: array [1..2] of all;"
    "far: record pad: array [1..40000] of char; b: tb; h: th; w: tw; "
    "more: array [1..40000] of char end;"
    + "".join(
        f"function get{n}: t{n}; begin get{n} := {n} end;"
        f"function same{n}(x: t{n}): t{n}; begin same{n} := x end;"
        for n in RANGES
    )
)
SETUP = (
    "r.b := b; r.h := h; r.w := w; new(p); p^ := r; k := 2; a[k] := r; far.b := b; far.h := h; "
    "far.w := w"
)


class Expression(NamedTuple):
    text: str
    evaluate: object  # a function of the variables; it raises ArithmeticError for a fault


def fitted(number):
    if not -(2**31) <= number < 2**31:
        raise OverflowError
    return number


def div(left, right):
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)


BINARY = {
    "({} + {})": operator.add,
    "({} - {})": operator.sub,
    "({} * {})": operator.mul,
    "({} div {})": div,
    "({} mod {})": lambda left, right: left - div(left, right) * right,
    "trunc({} / {})": lambda left, right: int(left / right),
    "round({} + 0.25 - {})": operator.sub,
    "ord({} < {})": operator.lt,
    "ord({} >= {} * 1.0)": operator.ge,
    "ord({} in [{}..300])": lambda left, right: right <= left <= 300,
}
UNARY = {
    "(-{})": operator.neg,
    "abs({})": abs,
    "sqr({})": lambda number: number * number,
    "succ({})": lambda number: number + 1,
    "pred({})": lambda number: number - 1,
    "ord(odd({}))": lambda number: number % 2,
}


def applied(text, *operands):
    def evaluate(values):
        return fitted(int((BINARY | UNARY)[text](*(each.evaluate(values) for each in operands))))

    return Expression(text.format(*(each.text for each in operands)), evaluate)


EXPRESSIONS = st.recursive(
    st.builds(
        lambda place, name: Expression(place.format(name), operator.itemgetter(name)),
        st.sampled_from(PLACES),
        st.sampled_from(list(RANGES)),
    )
    | st.integers(-40000, 40000).map(lambda n: Expression(f"({n})", lambda values: n)),
    lambda inner: (
        st.builds(applied, st.sampled_from(list(BINARY)), inner, inner)
        | st.builds(applied, st.sampled_from(list(UNARY)), inner)
    ),
    max_leaves=6,
)
VALUES = st.fixed_dictionaries(
    {
        name: st.integers(*ends) | st.integers(-9, 9) | st.sampled_from(ends)
        for name, ends in RANGES.items()
    }
)


@given(st.lists(EXPRESSIONS, min_size=5, max_size=12), VALUES, st.sampled_from(ENGINES))
def test_integers_of_every_size(expressions, values, engine):
    expected, faulty = {}, []
    for each in expressions:
        try:
            expected[each.text] = each.evaluate(values)
        except ArithmeticError:
            faulty.append(each.text)
    settings = "".join(f"{name} := {value};" for name, value in values.items())
    writes = "".join(f"; writeln({text}:1)" for text in [*expected, *faulty[:1]])
    result = run(program(settings + SETUP + writes, DECLARATIONS), engine)
    assert (result.status, result.text.split()) == (
        70 if faulty else 0,
        [*map(str, expected.values())],
    )


@st.composite
def sets(draw):
    low = draw(st.integers(-70, 70))
    high = low + draw(st.integers(0, 70))
    return low, high, draw(st.sets(st.integers(low, high), max_size=6))


@given(sets(), sets(), st.sampled_from(ENGINES))
def test_sets_of_any_bounds(first, second, engine):
    (a, b), bounds = (first[2], second[2]), (*first[:2], *second[:2])
    declarations = "var a: set of {}..{}; b: set of {}..{}; z, i: integer;".format(*bounds)
    shown = "".join(
        f"for i := -150 to 150 do if i in a {op} b then write(i:4); writeln;" for op in "+*-"
    )
    body = f"""a := {sorted(a)}; b := [{", ".join(f"z + ({each})" for each in b)}]; {shown}
      write(card(a - b):1, a = b, a <= b, a >= b, a < b, a <> b)"""
    lines = ["".join(f"{n:4}" for n in sorted(each)) for each in (a | b, a & b, a - b)]
    verdicts = "".join(str(each).lower() for each in (a == b, a <= b, a >= b, a < b, a != b))
    assert run(program(body, declarations), engine).ok().text == "\n".join(
        [*lines, f"{len(a - b)}{verdicts}"]
    )


def mutated(source, random):
    """The source with a few of its words dropped, doubled, or replaced by others of its own."""
    words = re.findall(r"\s*(?:\w+|'[^'\n]*'|:=|\.\.|.)", source)
    for _ in range(random.randint(1, 3)):
        at, other = random.randrange(len(words)), " " + random.choice(words)
        like = [each for each in words if each[-1:].isalnum() == words[at][-1:].isalnum()]
        words[at] = random.choice(
            ["", words[at] + other, other, " " + random.choice(like), chr(random.randrange(1, 256))]
        )
    return "".join(words)


@given(st.randoms(use_true_random=True))
def test_a_damaged_source_is_translated_or_refused(random):
    for case in random.sample(CASES, 5):
        result = translated(
            mutated(case.source.read_text("latin-1"), random).encode("latin-1"),
            random.choice(["", "s", "zl"]),
        )
        assert bool(result.object_file) != (": error: " in result.messages)
