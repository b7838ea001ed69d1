"""Reading, writing and files."""

import os
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.background import until
from tests.support.pascal import ENGINES, image_for, on_each_engine, program, run, run_image

VARIABLES = (
    "type hue = (red, Green_1); var i, j: integer; x: real; c: char; b: boolean; h: hue; p: ^char;"
)

WRITTEN = {
    "12, -12:4, 1234:2, 0:0": "        12 -1212340",
    "12:7:2, 12:0:0": "  12.0012",
    "8 oct, 255 hex, -1:1 hex": "         10      ffffffffff",
    "'A':3 hex, true:2 oct, p:2 hex, 0:0 hex": " 41 1 00",
    "'a', 'b':3, 'c':0": "a  bc",
    "'abc', 'abc':5, 'abc':2, 'abc':0, 'abc':i + 1": "abc  abcaba",
    "true, false:7, true:1, red, Green_1:8, h:i": "true  falsetruered Green_1red",
    "1234.5678, -1234.5678:9": " 1.23456780000000e+03-1.23e+03",
    "1234.5678:1, 1e100:i": "1.2e+031.0e+100",
    "2.5:1:0, 3.5:2:0, 0.125:5:2, 1.005:5:2, x:i + 4:i + 1": "2 4 0.12 1.00 0.0",
    "-x:8, -0.001:5:2, -0.005001:6:2": " 0.0e+00 0.00 -0.01",
    "0.1:1:60": "0.100000000000000005551115123125782702118158340454101562500000",
    "'x':20000": " " * 19999 + "x",
}


@on_each_engine
@pytest.mark.parametrize("items", WRITTEN, ids=lambda items: items[:20])
def test_writing(engine, items):
    assert run(program(f"write({items})", VARIABLES), engine).ok().text == WRITTEN[items]


@on_each_engine
def test_a_number_that_lies_across_two_buffers(engine):
    stdin = " " * 16380 + "12345678 " + " " * 16375 + "1.5e1"
    source = program("read(i, x); write(i:1, x:5:1)", VARIABLES)
    assert run(source, engine, stdin=stdin).ok().text == "12345678 15.0"


@pytest.fixture(scope="module")
def echo():
    body = "while not eof do begin readln(x, i, j); writeln(x:i, '|', x:i:j) end"
    return image_for(program(body, VARIABLES))


@given(
    st.lists(
        st.tuples(
            st.floats(allow_nan=False, allow_infinity=False), st.integers(0, 30), st.integers(0, 20)
        )
    ),
    st.sampled_from(ENGINES),
)
def test_reals_are_read_and_written_exactly(echo, rows, engine):
    stdin = "".join(f"{x!r} {width} {places}\n" for x, width, places in rows)
    expected = "".join(f"{x:z{w}.{max(w - 7, 1)}e}|{x:z{w}.{d}f}\n" for x, w, d in rows)
    assert run_image(echo, engine, stdin).ok().text == expected


def test_files_of_the_heading_and_named_files(work):
    work.write("old", "41")
    body = """reset(old); read(old, i); rewrite(f, 'new file'); writeln(f, i + 1:1); rewrite(f);
      write(f, i + 2:1); a[1] := 'n'; rewrite(output, a); write('moved'); remove('old')"""
    source = f"program t(output, old); var old, f: text; i: integer; a: alfa; begin {body} end."
    assert run(source, folder=work.path).ok().text == ""
    assert {path.name: path.read_text() for path in work.path.iterdir()} == {
        "new": "43",
        "n": "moved",
    }


def test_input_can_be_given_a_name(work):
    work.write("data", "5")
    source = program("reset(input, 'data'); read(i); write(i:1)", VARIABLES)
    assert run(source, stdin="6", folder=work.path).text == "5"


@pytest.mark.parametrize(
    "way", ["p(false)", "p(true); 1:", "new(h); rewrite(h^, 'f'); write(h^, 7); dispose(h)"]
)
def test_a_file_is_closed_with_its_block(work, way):
    writer = (
        "procedure p(jumps: boolean); var f: text; begin rewrite(f, 'f'); write(f, 7); "
        "if jumps then goto 1 end;"
    )
    declarations = f"label 1; var g: text; h: ^text; i: integer; {writer}"
    body = f"{way}; {'' if '1:' in way else '1:'} reset(g, 'f'); read(g, i); write(i:1)"
    assert run(program(body, declarations), folder=work.path).ok().text == "7"


def test_temporary_files_do_not_pile_up(work):
    source = program(
        "for i := 1 to 3000 do p", "var i: integer; procedure p; var f: text; begin rewrite(f) end;"
    )
    run(source, folder=work.path, memory=1 << 22).ok()
    assert not list(work.path.iterdir())


def test_a_fault_leaves_what_was_written(work):
    run(
        program("rewrite(f, 'f'); write(f, 'kept'); assert(false)", "var f: text;"),
        folder=work.path,
    ).refused(70)
    assert work.read("f") == "kept"


def test_message_flushes_first(work):
    work.write("t.p", "{$p-,b2}" + program("write('a'); message('b', 1:2); write('c')"))
    assert work.shell("pix t.p 2>&1").text == "ab 1\nc"


def test_a_prompt_comes_before_the_wait_and_readln_does_not_wait(work):
    work.write("t.p", program("write('n? '); readln(i); writeln(2 * i:1)", "var i: integer;"))
    with work.start("pix", "t.p", stderr=subprocess.DEVNULL) as process:
        assert os.read(process.stdout.fileno(), 99) == b"n? "
        os.write(process.stdin.fileno(), b"21\n")
        assert process.stdout.readline() == b"42\n"
        assert process.wait(60) == 0


@pytest.mark.parametrize(
    ("option", "seen"), [("", b"line\n"), ("{$b0}", b"line\npart"), ("{$b2}", b"")]
)
def test_buffering(work, option, seen):
    body = "writeln('line'); write('part'); rewrite(f, 'ready'); rewrite(f, 'set'); while true do"
    work.write("t.p", option + program(body, "var f: text;"))
    with work.start("pix", "t.p") as process:
        until((work / "set").exists)
        process.kill()
        assert process.stdout.read() == seen


def test_a_line_appears_while_the_program_computes(work):
    work.write("t.p", program("writeln('line'); while true do"))
    with work.start("pix", "t.p") as process:
        assert process.stdout.readline() == b"line\n"
        assert process.poll() is None


def test_reset_of_a_pipe(work):
    work.write(
        "t.p",
        program(
            "reset(input); write(eof); reset(input); read(c); write(c); reset(input)",
            "var c: char;",
        ),
    )
    result = work.run("pix", "t.p", stdin="ab")
    assert result.text == "falsea"
    assert "\nCould not reset standard input: Illegal seek\n" in result.refused(70)
