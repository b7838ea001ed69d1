"""What programs print. Those that need only a few lines are in `programs/`."""

import re
from pathlib import Path

import pytest
import tomli

from tests.support.pascal import on_each_engine, program, run

PROGRAMS = {
    name: case
    for path in sorted(Path(__file__).with_name("programs").glob("*.toml"))
    for name, case in tomli.loads(path.read_text()).items()
}


def source_of(case):
    return program(case["body"], case.get("declarations", ""))


def output_of(case, source, engine="interp"):
    return run(source, engine, case.get("flags", ""), stdin=case.get("input", "")).ok().text


@on_each_engine
@pytest.mark.parametrize("name", PROGRAMS)
def test_program(engine, name):
    case = PROGRAMS[name]
    assert output_of(case, source_of(case), engine) == case["output"]


def test_every_letter_of_a_name_counts():
    first, second = "a" * 500 + "1", "a" * 500 + "2"
    body = f"{first} := 'x'; {second} := 'y'; write({first})"
    assert run(program(body, f"var {first}, {second}: char;")).text == "x"


def test_an_option_holds_from_its_comment_on():
    body = (
        "write((-1) mod 3:2); {$w-,s+ ISO} WRITE((-1) mod 3:2); (*$s-,q+,s+*) write((-1) mod 3:3)"
    )
    assert run(program(body)).text == "-1 2 -1"


def test_text_after_column_72():
    source = program("write('a')".ljust(72) + "; write('b')\n\t;write('c')".ljust(78) + ";write(1)")
    assert run(source, flags="u").text == run("{$u+}" + source).text == "ac"
    assert run(source).text.startswith("abc ")


def test_a_heading_needs_no_parameters():
    assert run("program t; begin write('a') end.").text == "a"


def test_arguments():
    body = "write(argc:1); for i := 0 to argc - 1 do begin argv(i, a); write('|', a) end"
    source = program(body, "var i: integer; a: array [1..4] of char;")
    assert run(source, arguments=["obj", "", "longer"]).text == "3|obj |    |long"


def test_the_clocks():
    body = "date(a); writeln(a); time(a); writeln(a); write(clock >= 0, sysclock >= 0, wallclock:1)"
    pattern = r"[ \d]\d [A-Z][a-z]{2} \d\d \n \d\d:\d\d:\d\d \ntruetrue\d{10}"
    assert re.fullmatch(pattern, run(program(body, "var a: alfa;")).text)


def test_routines_nest_deeply():
    depth = 254
    headings = "".join(f"procedure p{n}; var v{n}: integer;\n" for n in range(depth))
    bodies = "".join(f"begin v{n} := {n}; p{n + 1} end;\n" for n in reversed(range(depth - 1)))
    assert run(program("p0", f"{headings} begin write(v1 + v98:1) end; {bodies}")).text == "99"


def test_recursion_is_deep():
    count = (
        "function f(n: integer): integer; begin if n = 0 then f := 0 else f := f(n - 1) + 1 end;"
    )
    assert run(program("write(f(1000000):1)", count)).text == "1000000"


def test_a_variable_larger_than_the_usual_memory():
    source = program(
        "a[100000000] := 7; write(a[100000000]:1)", "var a: array [1..100000000] of integer;"
    )
    assert run(source).text == "7"


@on_each_engine
def test_jumps_are_long(engine):
    many = "n := n + 1;" * 3000
    body = (
        f"for i := 1 to 2 do if i = 1 then begin {many} end else case i of 2: begin {many} end; "
        "3: end"
    )
    assert run(program(body + "; write(n:1)", "var i, n: integer;"), engine).text == "6000"


@pytest.mark.parametrize(
    ("opening", "core", "closing"),
    [
        ("begin ", "write(1:1)", " end"),
        ("if true then ", "write(1:1)", ""),
        ("if false then else ", "write(1:1)", ""),
    ],
)
def test_statements_nest_deeply(opening, core, closing):
    assert run(program(opening * 2000 + core + closing * 2000)).text == "1"


def test_expressions_nest_deeply():
    assert (
        run(program(f"write({'(1 + ' * 2000}0{')' * 2000}:1, {'1 + ' * 4000}0:5)")).text
        == "2000 4000"
    )
