"""What `print`, `set` and their kin make of BCPL."""

import random
import re

import pytest

from tests.support import TARGETS, program, target_flags

from .support import debug

NAMES = """\
GET "libhdr"
GLOBAL { total: ug; FLT unset }
MANIFEST { Size = 3; FLT Half = 0.5; Nibble = SLCT 4:4:1 }
STATIC { count = 7 }
LET second : [?, x] BE
  total := x
LET start() = VALOF
{ LET v = VEC Size
  LET s = VEC 1
  LET big = VEC 99
  LET FLT f, name, count = 1.1, "tea*n", 8
  v!0, v!1, total := 1, #x123, -1
  s%0, s%1, s%2 := 2, 'o', 'k'
  { MANIFEST { Size = 9 }
    LET count = 'q'
    second(v)
  }
  RESULTIS later()
}
AND later() = 0
"""


def test_names_of_every_kind_and_the_formats(work):
    script = """
    > locals
      v = N {1, 291, ?, ?}
      s = N "ok" {...}
      big = N {? <100 times>}
      f = 1.1
      name = N "tea*n"
      count = 8  (hidden)
      count = 113
    > info globals
      total = -1
      unset = ... <global 201, never set>
      count = 7
    > p/c count
      count = 113 'q'
    > p Size + rtn_blklist - rtn_blklist
      ... = 9
    > p f * 2 + Half
      ... = 2.7
    > p/x v
      v = N {#x1, #x123, ?, ?}
    > p/2t v + 0
      v + 0 = N {#b1, #b100100011}
    > p/u total
      total = 4294967295
    > p/s s
      s = N "ok"
    > p/f #x3FC00000
      ... = 1.5
    > x/2 v
      N:            1          291
    > p later
      later = N <later>
    > set Nibble OF v +:= 1
    > set var s%1 = 'O'
    > set f, v!0 := 3, @v!1 - v + 4
    > p FIX f * 100 + v!0 = 305 -> v!1 + s%1, 1 / 0
      ... = 386
    > p totl
      error: 'totl' is not known here; did you mean 'total'?
    > p v!total!0 +
      error: expected an expression, found the end of the line
    > p 1 / (total + 1)
      error: division by zero
    > p !total
      error: address -1 is outside memory
    > p later()
      error: the debugger cannot call a function
    > p/q 1
      error: there is no format /q; there are d u x o t c s f
    > set Size := 1
      error: cannot assign to the manifest constant 'Size'
    > set total
      error: expected an assignment, such as n := 1
    > tb 6
      Temporary breakpoint 2 in second at prog.b:6
    > c
      ...
    > p x + count + Size
      ... = 317
    > p f
      error: 'f' is not known here
    """
    debug(work, NAMES, script, "--break=prog.b:16")


def test_set_reaches_a_value_that_is_already_in_a_register(work):
    source = """GET "libhdr"
      GLOBAL { g: ug }
      LET twice(n) = n * 2
      LET start() = VALOF
      { LET a = 0
        writef("<%n>", twice(a))
        g := 0
        FOR i = 0 TO 0 DO writef("<%n %n>", i, g)
        a := 5
        g := a + 1
        writef("<%n>", g)
        a := 1
        g := a = 1
        RESULTIS 0
      }"""
    stops = {"twice": "n := 21", "8": "g := 9", "10": "a := 50", "13": "a := 2"}
    commands = [*(f"break {at}" for at in stops), *(f"c\nset {each}" for each in stops.values())]
    text = work.run_source(source, flags=["--line-mode"], stdin="\n".join(commands)).text
    assert re.findall(r"<[\d ]+>|warning", text) == ["<42>", "<0 9>", "<51>", "warning"]


_INTEGERS = "a b g s K 3 -7 #x1F 'c' maxint TRUE v!1 v%2 !v (v+1)!1 !@b (Field::v)".split()
_FLOATS = ["x", "H", "2.5", "a", "3"]
_OPERATORS = "+ - * + - * << >> & | EQV XOR = ~= < > <= >=".split()


def _integer(choose, depth):
    """Without brackets as often as not, so that precedence decides."""
    if not depth:
        return choose(_INTEGERS)
    left, right, third = (_integer(choose, choose(range(depth))) for _ in range(3))
    floating = f"{choose(_FLOATS)} {choose('+-*/')} x {choose('+-*')} {choose(_FLOATS)}"
    return choose(
        [
            *[f"{left} {choose(_OPERATORS)} {right}"] * 4,
            f"({left}) {choose(_OPERATORS)} {right}",
            f"({left}) {choose(['/', 'MOD'])} {choose(['a', 'b', '-7'])} + {right}",
            f"{choose(['-', '~', 'ABS'])} {left}",
            f"({left} -> {right}, {third})",
            f"FIX ({floating})",
            f"({floating} < FLOAT b)",
        ]
    )


@pytest.mark.parametrize(
    "target",
    [
        each if not n else pytest.param(each, marks=pytest.mark.slow)
        for n, each in enumerate(TARGETS)
    ],
    ids=lambda target: target.name,
)
def test_print_agrees_with_the_compiler(work, target):
    choose = random.Random(target.name).choice
    expressions = [_integer(choose, 4) for _ in range(120)]
    body = "LET a, b, FLT x, v = -5, 12, 1.75, TABLE 4, #x12345678, -9\n g := 77\n abort(99)\n"
    body += "\n".join(f'writef("<%n>*n", {each})' for each in expressions)
    names = (
        "GLOBAL { g: ug }; STATIC { s = 6 }; MANIFEST { K = 2; FLT H = 0.5; Field = SLCT 9:3:1 }"
    )
    source = program(body, names)
    source = source.replace("FLT ", "") if target.edition == 2015 else source
    commands = "c\n" + "".join(f"print/d {each}\n" for each in expressions) + "c\n"
    flags = ["--line-mode", *target_flags(target)]
    text = work.run_source(source, flags=flags, stdin=commands).ok().text
    printed = re.findall(r"(?m) = (-?\d+)\n\(bcpl\)", text)
    assert printed == re.findall(r"<(-?\d+)>\n", text)
    assert len(printed) == len(expressions)


_VARIABLES = ["a", "b", "g", "s", "v!0", "v!1"]


def _command(choose):
    target, first, second = choose(_VARIABLES), choose(_VARIABLES), choose([*_VARIABLES, "0", "1"])
    value = choose([first, second, f"{first} {choose('+-*&<')} {second}"])
    return choose([f"{target} := {value}"] * 3 + [f"IF {first} > {second} DO {target} := {value}"])


@pytest.mark.slow
def test_set_does_what_an_assignment_would_or_else_warns(work):
    """Each case is a function, which is stopped at one line. Its twin has the assignment there."""
    choose, cases = random.Random(19).choice, 100
    lines, commands = ['GET "libhdr" GLOBAL { g: ug } STATIC { s }'], []
    for case in range(cases):
        body = [_command(choose) for _ in range(6)]
        assignment = f"{choose(body[2].replace('IF', '').split()[:1] * 3 + _VARIABLES)} := 77"
        ending = 'writef("<%n %n %n %n %n %n>*n", a, b, g, s, v!0, v!1) }'
        commands += [f"tbreak {len(lines) + 5}", "c", f"set {assignment}"]
        for name, extra in ("stopped", []), ("twin", [assignment]):
            start = f"LET {name}{case}(a, b, v) BE {{ g, s, v!0, v!1 := 3, 4, 5, 6"
            lines += [start, *body[:3], *extra, *body[3:], ending]
        lines += [f"LET case{case}(v) BE {{ stopped{case}(1, 2, v); twin{case}(1, 2, v) }}"]
    calls = "; ".join(f"case{case}(v)" for case in range(cases))
    source = "\n".join([*lines, f"LET start() BE {{ LET v = VEC 1; {calls} }}"])
    text = (
        work.run_source(source, flags=["--line-mode"], stdin="\n".join([*commands, "c"])).ok().text
    )
    outcomes = re.findall(r"(?s):= 77\n(warning)?.*?\n(<[-\d ]+>)\n(<[-\d ]+>)\n", text)
    assert len(outcomes) == cases
    assert [each for each in outcomes if not each[0] and each[1] != each[2]] == []
    assert sum(bool(each[0]) for each in outcomes) < cases / 5
