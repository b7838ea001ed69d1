"""Faults, backtraces and the count of statements."""

import os

import pytest
from cintkit.vm.engine.machine import Limits

from tests.support.pascal import on_each_engine, program, run

DECLARATIONS = """type hue = (red, blue); var i: integer; x: real; d: 0..9; c: char; h: hue; \
a: array [1..3] of char; z: array [1..2] of char; s: set of 1..9; u: set of 0..99; p, q: ^integer; \
t: text; f: file of integer; v: record case boolean of true: (n: 0..9); false: (h: hue) end; \
procedure take(k: hue; var r: integer); begin end;"""

# The statements, or the input and the statements, and the message
FAULTS = [
    ("i := 4; c := a[i]", "Subscript value of 4 is out of range"),
    ("c := a[0]", "Subscript value of 0 is out of range"),
    ("d := 10", "Value of 10 is out of range"),
    ("for d := 5 to 10 do write('x')", "Value of 10 is out of range"),
    ("i := -1; for d := i to 3 do", "Value of -1 is out of range"),
    (("12", "read(d)"), "Value of 12 is out of range"),
    ("case 3 of 1, 2, 4: end", "Label of 3 not found in case"),
    ("case 5 of 1, 2, 4: end", "Label of 5 not found in case"),
    ("case i of -900, 900: end", "Label of 0 not found in case"),
    ("c := chr(256)", "Argument to chr of 256 is out of range"),
    ("h := succ(blue)", "Cannot take succ of last element of a range"),
    ("i := succ(maxint)", "Cannot take succ of last element of a range"),
    ("c := pred(minchar)", "Cannot take pred of first element of a range"),
    ("d := 9; d := succ(d)", "Value of 10 is out of range"),
    ("pack(a, 3, z)", "i = 3: Bad i to pack(a,i,z)"),
    ("pack(z, 1, a)", "i = 1: Bad i to pack(a,i,z)"),
    ("unpack(z, a, 0)", "i = 0: Bad i to unpack(z,a,i)"),
    ("s := [10]", "Value of 10 out of set bounds"),
    ("u := [50]; s := u", "Value of 50 out of set bounds"),
    ("s := s + [i]", "Value of 0 out of set bounds"),
    ("s := [0..3]", "Range lower bound of 0 out of set bounds"),
    ("s := [3..12]", "Range upper bound of 12 out of set bounds"),
    *(
        (f"i := {each}", "Integer overflow")
        for each in (
            "maxint + 1",
            "minint - 1",
            "65536 * 32768",
            "-minint",
            "abs(minint)",
            "sqr(46341)",
            "minint div (-1)",
            "trunc(2147483648.0)",
            "round(-2147483648.5)",
        )
    ),
    ("i := 1 div i", "Integer division by zero"),
    ("{$t-} i := 1 mod i", "Integer division by zero"),
    ("{$s+} i := 1 mod i", "Integer division by zero"),
    ("{$s+} i := 1 mod (-2)", "Value of -2 is out of range"),
    *(
        (f"x := {each}", "Real overflow")
        for each in ("1e308 * 10", "1e308 + 1e308", "sqr(1e200)", "1e308 / 0.1")
    ),
    ("x := 1 / x", "Real division by zero"),
    ("x := sqrt(-2)", "Negative argument of -2.000000e+00 to sqrt"),
    ("x := ln(0)", "Non-positive argument of 0.000000e+00 to ln"),
    ("x := exp(1000)", "exp(1.000000e+03) yields a result that is out of the range of reals"),
    ("i := p^", "Pointer value out of legal range"),
    ("take(red, p^)", "Pointer value out of legal range"),
    ("dispose(p)", "Pointer value out of legal range"),
    ("new(p); q := p; dispose(p); dispose(q)", "Pointer value out of legal range"),
    ("assert(false)", "Assertion failed"),
    ("assert(false, 'it''s {n}')", "Assertion failed: it's {n}"),
    ("stlimit(3); i := 1; i := 2", "Statement count limit of 3 exceeded"),
    ("i := 1; i := 2; stlimit(2)", "Statement count limit of 3 exceeded"),
    ("argv(1, a)", "Argument to argv of 1 is out of range"),
    ("reset(t, 'none')", "Could not open none: No such file or directory"),
    ("rewrite(f, 'named'); reset(t)", "Could not open #tmp.1: No such file or directory"),
    ("rewrite(t, 'no/such')", "Could not create no/such: No such file or directory"),
    ("remove('none')", "Could not remove none: No such file or directory"),
    *(
        (each, "Reference to an inactive file")
        for each in (
            "write(t, 1)",
            "get(f)",
            "c := t^",
            "if eof(f) then",
            "if eoln(t) then",
            "linelimit(t, 1)",
        )
    ),
    ("rewrite(f); get(f)", "#tmp.1: Attempt to read, but open for writing"),
    ("read(output, i)", "standard output: Attempt to read, but open for writing"),
    ("reset(output)", "standard output: Attempt to read, but open for writing"),
    ("writeln(input)", "standard input: Attempt to write, but open for reading"),
    ("rewrite(f, 'f'); reset(f); put(f)", "f: Attempt to write, but open for reading"),
    ("rewrite(t); linelimit(t, 1); writeln(t); writeln(t)", "#tmp.1: Line limit exceeded"),
    *(
        (("", each), "standard input: Tried to read past end of file")
        for each in ("read(c)", "readln", "get(input)")
    ),
    *(
        ((" \n", f"read({each})"), "standard input: Tried to read past end of file")
        for each in "ixh"
    ),
    ("rewrite(f); reset(f); read(f, d)", "#tmp.1: Tried to read past end of file"),
    ("if eoln then", "standard input: eoln is undefined when eof is true"),
    ("if eoln(output) then", "standard output: eoln is undefined on files open for writing"),
    (("- 1", "read(i)"), "standard input: Bad data found on integer read"),
    ((".5", "read(x)"), "standard input: Bad data found on real read"),
    (("2147483648", "read(i)"), "standard input: Overflow on integer read"),
    (("9" * 40, "read(i)"), "standard input: Overflow on integer read"),
    (("1" * 20000, "read(x)"), "standard input: A number or a name is too long to read"),
    (("1e999", "read(x)"), "Real overflow"),
    (("reddish", "read(h)"), 'Unknown name "reddish" found on enumerated type read'),
    *(
        (f"i := -1; write({each})", "Non-positive format width: -1")
        for each in ("1:i", "'ab':i", "x:i", "x:1:i", "c:i", "h:i")
    ),
    *(
        (f"{{$s+}} write({each})", "Non-positive format width: 0")
        for each in ("1:0", "'ab':0", "x:1:0", "true:i")
    ),
    ("v.n := 2; write(v.h)", "Enumerated type value of 2 is out of range on output"),
]

RECURSIVE = """program t(output);
var v: array [1..3] of integer;
procedure store(i: integer);
begin
  v[i] := 0
end;
function f(n: integer): integer;
begin if n > 0 then f := f(n - 1) else
  store(4) end;
begin
  write('a');

  write(f(DEPTH))
end."""


@on_each_engine
@pytest.mark.parametrize(("body", "message"), FAULTS, ids=lambda each: str(each)[:30])
def test_message(work, engine, body, message):
    stdin, body = body if isinstance(body, tuple) else ("", body)
    result = run(program(body, DECLARATIONS), engine, stdin=stdin, folder=work.path)
    assert result.refused(70).startswith(f'\n{message}\n\n\tError in "t"+1 near line 4.\n')
    assert result.text == ""


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no device that is always full")
@pytest.mark.parametrize("ending", ["flush(t)", "flush", "halt", ""])
def test_a_write_that_fails(ending):
    result = run(program(f"rewrite(t, '/dev/full'); write(t, 1); {ending}", "var t: text;"))
    assert result.refused(70).startswith(
        "\nCould not write to /dev/full: No space left on device\n"
    )


@on_each_engine
@pytest.mark.parametrize(
    ("declarations", "body", "message"),
    [
        (
            "type t = array [1..999] of real; var p: ^t;",
            "while true do new(p)",
            "Ran out of memory",
        ),
        ("procedure p; var a: array [1..99] of real; begin p end;", "p", "Run time stack overflow"),
        (
            "type t = array [1..999] of real; var a: t; procedure p(b: t); begin p(b) end;",
            "p(a)",
            "Run time stack overflow",
        ),
    ],
)
def test_memory_runs_out(engine, declarations, body, message):
    source = program(body, declarations)
    assert run(source, engine).refused(70).startswith(f"\n{message}\n\n\tError in ")


@on_each_engine
def test_the_backtrace(engine):
    assert run(RECURSIVE.replace("DEPTH", "2"), engine) == (
        70,
        b"a",
        "\nSubscript value of 4 is out of range\n\n"
        '\tError in "store"+1 near line 5.\n\tCalled by "f"+1 near line 9.\n'
        '\tCalled by "f"+0 near line 8.\n\tCalled by "f"+0 near line 8.\n'
        '\tCalled by "t"+3 near line 13.\n'
        "\n9 statements executed in 0.00 seconds cpu time.\n",
    )


def test_a_backtrace_without_counting():
    calls = '\tError in "store"\n\tCalled by "f"\n\tCalled by "t"\n'
    expected = f"\nSubscript value of 4 is out of range\n\n{calls}"
    assert run(RECURSIVE.replace("DEPTH", "0"), flags="p").err == expected


@pytest.mark.parametrize(
    ("depth", "gap"),
    [(1000, "\t... 973 more calls of f ...\n"), (50000, "\t... at least 19980 more calls ...\n")],
)
def test_a_long_backtrace_is_cut(depth, gap):
    report = run(RECURSIVE.replace("DEPTH", str(depth))).err
    assert gap in report
    assert report.count("\n") < 40


def test_a_backtrace_through_a_routine_parameter():
    declarations = """procedure run(procedure p); begin p end;
      procedure a; procedure b; begin assert(false) end; begin run(b) end;"""
    names = [line.split('"')[1] for line in run(program("a", declarations)).err.splitlines()[3:-2]]
    assert names == ["b", "run", "a", "t"]


def test_a_return_restores_the_line():
    source = program("write(f div 0)", "function f: integer; begin f := 1 end;")
    assert "near line 4." in run(source).err


def test_halt():
    source = program("write('a'); p; write('b')", "procedure p; begin halt end;")
    calls = '\tHalted in "p"+0 near line 2.\n\tCalled by "t"+1 near line 4.\n'
    report = f"\nCall to procedure halt\n\n{calls}"
    assert run(source) == (0, b"a", report + "\n3 statements executed in 0.00 seconds cpu time.\n")
    assert run(source, flags="p") == (0, b"a", "")


@on_each_engine
@pytest.mark.parametrize(
    ("body", "count"),
    [
        ("", 0),
        ("begin ; begin end end", 0),
        ("i := f", 2),
        ("null; writeln; assert(true); {$t-} assert(true)", 4),
        ("if false then i := 1; case 1 of 1: end; with r do", 3),
        ("while i < 3 do i := i + 1", 7),
        ("for i := 1 to 3 do null", 7),
        ("for i := 1 to 0 do null", 1),
        ("for i := 1 to 3 do if i = 2 then goto 1", 5),
        ("repeat i := i + 1 until i = 3", 3),
        ("null; {$p-} null; null; {$p+} null", 2),
    ],
)
def test_counting(engine, body, count):
    declarations = "label 1; var i: integer; r: record end; function f: integer; begin f := 1 end;"
    closing = f"\n{count} statements executed in 0.00 seconds cpu time.\n"
    assert run(program(body + "; 1:", declarations), engine).ok().err == closing


def test_there_is_no_limit_unless_one_is_set():
    source = program("for i := 1 to 1000000 do null", "var i: integer;")
    assert "\n2000001 statements" in run(source).ok().err
    assert "Statement count limit of 500 exceeded" in run(source, statement_limit=500).refused(70)


@pytest.mark.parametrize("step", ["a := b", "p", "s := [i - 32768..32767]"])
def test_long_instructions_do_not_put_off_the_time_limit(step):
    declarations = """type big = array [1..5000000] of real; var a, b: big; i: integer;
      s: set of -32768..32767; procedure p; var c: array [1..999999] of real; begin end;"""
    result = run(program(f"while true do {step}", declarations), limits=Limits(0.05))
    assert int(result.refused(70).split()[-8]) < 20_000  # A slice would otherwise have 1,000,000.


@on_each_engine
@pytest.mark.parametrize("loop", ["repeat until false", "1: goto 1", "p"])
def test_the_engines_limits_need_no_counting(engine, loop):
    source = program(
        loop if "1:" in loop else f"1: {loop}", "label 1; procedure p; begin while true do end;"
    )
    report = run(source, engine, "p", limits=Limits(instructions=5000)).refused(70)
    assert report.startswith("\nThe instruction limit of 5000 is reached\n\n\tError in ")
    assert "The time limit of 0.05 s" in run(source, engine, "p", limits=Limits(0.05)).refused(70)
