"""The native runtime: arguments, ending, faults, and the sys calls."""

import math
import random
import signal
import struct

import pytest
from cintkit.libformats.editions import numbering
from cintkit.libformats.ocode.statements import Op
from cintkit.libformats.operators import operators
from cintkit.libformats.words import Words, quotient, remainder

from tests.support import program
from tests.support.native import ARM, I386, SYS_CALLS, X86, on_kinds

pytestmark = on_kinds(I386, X86, slow=[ARM])

WORDS = Words(32)
FAULTS = program(
    """LET log, n = findoutput("log"), readn()
      LET zero = n - n
      writes("so far"); selectoutput(log); writes("logged")
      SWITCHON n INTO
      { CASE 0: RESULTIS divide(n)
        CASE 1: RESULTIS zero!-5
        CASE 2: missing()
        CASE 3: deeper(0)
        CASE 4: callco(createco(deeper, 100), 0)
        CASE 5: callco(createco(roomy, 100), 0)
        CASE 6: abort(99)
        CASE 7: n()
        CASE 8: callco(currco, 0)
        CASE 9: wrch, writef, sys := 0, 0, 0; divide(0)
      }""",
    """GLOBAL { missing: 300 }
    LET divide(n) = 1 / n
    LET deeper(n) = deeper(n + 1) + 1
    LET roomy() BE { LET v = VEC 500; FOR i = 0 TO 500 DO v!i := 0 }""",
)
CAUSES = [
    "fault: division by zero\n  in divide\n  in start\n",
    "fault: address -5 is outside memory\n  in start\n",
    "fault: global 300 is called but has not been set\n  in start\n",
    "fault: stack overflow; give more with --stack WORDS\n  in deeper\n",
    "fault: stack overflow; give more with --stack WORDS\n  in deeper\n",
    "fault: stack overflow; give more with --stack WORDS\n  in roomy\n",
    "fault: abort 99\n  in start\n",
    "fault: jump to 7, which is not code\n  in start\n",
    "fault: abort 110\n  in callco\n  in start\n",
    "fault: division by zero\n  in divide\n  in start\n",
]


def test_a_fault_keeps_the_output_and_names_its_cause(native, work):
    executable = native.build(FAULTS)
    for number, cause in enumerate(CAUSES):
        result = work.run(executable, number)
        assert cause in result.refused(70)
        assert (result.text, work.read("log")) == ("so far", "logged")


def test_the_exit_status(native, work):
    executable = native.build(program("LET n = readn()\nIF n = 7 DO stop(9, 0)\nRESULTIS n"))
    statuses = [work.run(executable, code).status for code in (0, 3, 7, 256, -1)]
    assert statuses == [0, 3, 9, 1, 255]


def test_arguments_come_back_unchanged(native, work):
    body = """LET a = VEC 200
      UNLESS rdargs(",,,,TO/K", a, 200) RESULTIS 1
      FOR i = 0 TO 4 DO writef("[%s]", a!i -> a!i, "-")
      wrch(rdch())"""
    executable = native.build(program(body))
    words = ['a "b" *n', "", "x=y;\n", "*é"]
    printed = work.run(executable, "to", "t", *words, stdin="i").ok().out.decode()
    assert printed == "".join(f"[{word}]" for word in (*words, "t")) + "i"
    assert work.run(executable, stdin="i").ok().text == "[-]" * 5 + "i"


def test_a_filter_is_exact(native):
    data = random.Random(1).randbytes(100_000)
    copy = "{ LET ch = binrdch(); IF ch = endstreamch BREAK; binwrch(ch) } REPEAT"
    assert native.run(program(copy), stdin=data).ok().out == data


def test_a_terminal_sees_the_prompt_and_ctrl_c(native, work):
    body = 'writes("key: "); deplete(cos); writef("got %c*n", sardch()); { } REPEAT'
    with work.terminal(native.build(program(body))) as terminal:
        terminal.expect("key: ")
        terminal.send("k")
        terminal.expect("got k")
        terminal.send("\x03")
        assert terminal.wait() == -signal.SIGINT


def test_the_hosts_services(native, work):
    body = """LET stamp = VEC 2
      LET now = VEC 2
      writes("first*n")
      writef("%n*n", sys(Sys_shellcom, "echo $WORD; exit 3"))
      selectinput(pathfindinput("found", "FOLDERS")); writef("%c*n", rdch())
      datstamp(now)
      writef("%n ", sys(Sys_filemodtime, "b/found", stamp)); writef("%n ", now!0 - stamp!0 <= 1)
      writef("%n %n ", sys(Sys_filemodtime, "none", stamp), findinput("b/found*x00"))
      sys(Sys_setprefix, "b"); writef("%n", renamefile("found", "moved"))"""
    work.write("b/found", "!")
    result = native.run(program(body), env={"WORD": "second", "FOLDERS": "a::b"})
    assert result.ok().text == "first\nsecond\n768\n!\n-1 -1 0 0 1"
    assert work.read("b/moved") == "!"


SYS_MULDIV, SYS_FLT = 26, 63


def answers(native, calls):
    data = b"".join(struct.pack("<5i", *call, *[0] * (5 - len(call))) for call in calls)
    return list(struct.iter_unpack("<2i", native.run(SYS_CALLS, stdin=data).ok().out))


def test_muldiv(native):
    edges = (0, 1, -1, 7, -1000, 123456789, WORDS.maxint, WORDS.minint)
    calls = [(SYS_MULDIV, a, b, c) for a in edges for b in edges for c in edges]
    for (_, a, b, c), answer in zip(calls, answers(native, calls), strict=True):
        assert answer == (WORDS.wrap(quotient(a * b, c or 1)), remainder(a * b, c or 1))


def some_floats(seed):
    pick = random.Random(seed)
    anywhere = [WORDS.wrap(pick.getrandbits(32)) for _ in range(150)]
    near = [pick.uniform(-size, size) for size in (1, 10, 90) for _ in range(50)]
    edges = [0.0, -0.0, 1.0, -1.0, 2.0, -3.0, 0.5, 1000.0, 1e-45, math.inf, -math.inf]
    return anywhere + [WORDS.from_float(number) for number in near + edges]


def rounded(function, *words):
    """None where C would give a NaN, or Python prefers an exception to an infinity."""
    try:
        number = function(*map(WORDS.to_float, words))
    except (ValueError, OverflowError):
        return None
    return None if math.isnan(number) else WORDS.from_float(number)


def test_the_functions_of_floats_give_the_nearest_single(native):
    names = "acos asin atan cos sin tan cosh sinh tanh exp log log10 sqrt".split()
    functions = {name.upper(): getattr(math, name) for name in names}
    functions["FLOOR"] = lambda x: math.copysign(math.floor(x), x)
    functions["CEIL"] = lambda x: math.copysign(math.ceil(x), x)
    functions["MODF"] = lambda x: math.modf(x)[0]
    functions["FREXP"] = lambda x: math.frexp(x)[0]
    floats = some_floats(1)
    pairs = [*zip(floats, some_floats(2)[::-1], strict=True)]
    pairs += [(x, y) for x in floats[-11:] for y in floats[-11:]]
    cases = [(name, function, (x,)) for name, function in functions.items() for x in floats]
    for name, function in (("ATAN2", math.atan2), ("POW", math.pow), ("MOD", math.fmod)):
        cases += [(name, function, pair) for pair in pairs]
    ops = numbering("float_ops", 2024)
    found = answers(native, [(SYS_FLT, ops[name], *words) for name, _, words in cases])
    for (name, function, words), (answer, _) in zip(cases, found, strict=True):
        assert rounded(function, *words) in (answer, None), (name, words)


def test_the_decimal_digits_of_a_float(native):
    floats = [x for x in some_floats(3) if 0 < abs(WORDS.to_float(x)) < math.inf]
    found = answers(native, [(SYS_FLT, numbering("float_ops", 2024)["UNMK"], x) for x in floats])
    for x, (digits, power) in zip(floats, found, strict=True):
        mantissa, exponent = f"{abs(WORDS.to_float(x)):.120e}".replace(".", "").split("e")
        wanted = str(((int(mantissa[:10]) + 5) // 10 + 5) // 10)
        assert str(digits) == "-" * (x < 0) + wanted.rstrip("0")
        assert power == int(exponent) - 7 + len(wanted) - len(wanted.rstrip("0"))


@pytest.mark.parametrize("op", [Op.DIV, Op.MOD])
def test_division_by_constants(native, op):
    sign = {Op.DIV: "/", Op.MOD: "MOD"}[op]
    numbers = (1, -1, 2, -2, 3, 7, -7, 10, 641, 65536, 1 << 30, WORDS.maxint, WORDS.minint)
    lines = "\n".join(f'writef("%n ", x {sign} ({divisor}))' for divisor in numbers)
    source = program("\n".join(f"show({n})" for n in numbers), f"LET show(x) BE {{ {lines} }}")
    wanted = [operators(32)[op](x, divisor) for x in numbers for divisor in numbers]
    assert list(map(int, native.run(source).ok().text.split())) == wanted
