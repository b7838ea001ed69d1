"""pi, px and pix as executables."""

import codecs
import re
import signal
import subprocess

import pytest

from tests.support.background import until
from tests.support.pascal import program, run

HELLO = program("writeln('hello')")
ECHO = program(
    "for i := 0 to argc - 1 do begin argv(i, a); write(a) end", "var i: integer; a: alfa;"
)
CLOSING = r"\n\d+ statements executed in \d+\.\d\d seconds cpu time\.\n"


def test_pi_and_then_px(work):
    assert work.run("pi", work.write("hello", HELLO)) == (0, b"", "")
    result = work.run("px")
    assert result.text == "hello\n"
    assert re.fullmatch(CLOSING, result.err)


def test_an_object_can_be_executed(work):
    work.write("t.p", ECHO)
    assert work.shell("pi -o prog t.p && ./prog -x '' two").ok().text.split() == [
        "./prog",
        "-x",
        "two",
    ]


def test_through_a_pipe(work):
    work.write("t.p", HELLO)
    assert work.shell("pi -o - - < t.p | px --engine python -").ok().text == "hello\n"


def test_pix_leaves_no_object_and_passes_words_on(work):
    result = work.run("pix", "-sw", "--limit", "1k", work.write("t.p", ECHO), "-s", "--help")
    assert result.ok().text.split() == ["t.p", "-s", "--help"]
    assert [path.name for path in work.path.iterdir()] == ["t.p"]


def test_pix_sees_an_edit_and_repeats_its_warnings(work):
    work.write("t.p", program("write(n:1)", 'var idle: char;\n#include "n.i"'))
    for value in (1, 1, 2):
        work.write("n.i", f"const n = {value};")
        result = work.run("pix", "t.p").ok()
        assert (result.text, result.err[:17]) == (str(value), "t.p:2:5: warning:")


def test_an_error_leaves_the_old_object(work):
    work.write("obj", "old")
    for tool in ("pi", "pix"):
        assert (
            work.run(tool, work.write("t.p", program("x"))).refused().startswith("t.p:4:1: error")
        )
    assert work.read("obj") == "old"


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        (["pi"], 2, "no FILE is given"),
        (["pix", "-s"], 2, "no FILE is given"),
        (["pi", "t.p", "t.p"], 2, "unexpected argument"),
        (["pi", "-i", "t.p"], 2, "-i needs a name"),
        (["pi", "-l", "-o", "-", "t.p"], 2, "cannot both go to standard output"),
        (["px", "--memory", "5000"], 2, "memory has from 1 to 2048 MB"),
        (["pi", "-o", "t.p", "t.p"], 1, "the output would replace this input"),
        (["pi", "none.p"], 1, "none.p: error: cannot read it"),
        (["pi", "-i", "tt", "t.p"], 1, "no routine or included file is called 'tt'"),
        (["px"], 1, "obj: error: cannot read it"),
        (["px", "t.p"], 1, "to run a source, use pix"),
        (["pix", "binary"], 1, "binary: error: this is a binary file"),
        (["pix", "--limit", "1", "t.p"], 70, "Statement count limit of 1 exceeded"),
    ],
)
def test_mistakes(work, words, status, message):
    work.write("t.p", HELLO)
    work.write("binary", b"\1\0\0\0\2")
    assert message in work.run(*words).refused(status)


def test_a_fault_quotes_its_line_while_the_source_is_the_same(work):
    work.write("lib/more.i", "procedure p;\nbegin\n\tassert(false) end;")
    work.run("pi", work.write("lib/t.p", program("p", '#include "more.i"'))).ok()
    calls = '\tError in "p"+1 near line 3.\n\tCalled by "t"+1 near line 4.\n'
    quoted = "\nlib/more.i:3: assert(false) end;\n"
    assert (
        work.run("px")
        .refused(70)
        .startswith(f"\nAssertion failed\n\n{calls}{quoted}\n2 statements")
    )
    work.write("lib/more.i", "changed\n" * 9)
    assert work.run("px").refused(70).startswith(f"\nAssertion failed\n\n{calls}\n2 statements")


def test_where_an_included_file_is_sought(work):
    work.write("lib/a.i", "const a = 'near';\n#\tinclude 'b.i' the rest is ignored")
    work.write("a.i", "const a = 'far';")
    work.write("b.i", "b = 'here';")
    work.write("lib/t.p", program("write(a, b)", '#include "a.i"'))
    assert work.run("pix", "lib/t.p").ok().text == "nearhere"
    work.write("b.i", '#include "b.i"')
    assert "included more than 10 deep" in work.run("pi", "lib/t.p").refused()


def test_listings(work):
    work.write("more.i", "procedure a;\nbegin end;\n")
    work.write("t.p", 'program t;\n#include "more.i"\nprocedure b;\nbegin a end;\n\nbegin b end.')
    more, b = (
        "     1  procedure a;\n     2  begin end;\n",
        "     3  procedure b;\n     4  begin a end;\n",
    )
    head, tail = (
        '     1  program t;\n     2  #include "more.i"\n',
        "     5  \n     6  begin b end.\n",
    )
    assert work.run("pi", "-l", "t.p").ok().text == head + more + b + tail
    assert work.run("pix", "-ln", "t.p").ok().text == head + "\f" + more + b + tail
    assert work.run("pi", "-i", "more.i", "t.p").ok().text == more
    assert work.run("pix", "-i", "a", "b", "t.p", "word").ok().text == more + b
    work.write("t.p", "program t;\n{$l+}\nbegin\n{$l-}\nend.")
    assert work.run("pi", "t.p").ok().text == "     2  {$l+}\n     3  begin\n     4  {$l-}\n"


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: codecs.BOM_UTF8 + text.encode(),
        lambda text: text.encode("utf-16"),
        lambda text: text.rstrip().encode() + b"\x1a",
        lambda text: text.replace(" ", "\u00a0").encode(),
        lambda text: b"#!/usr/bin/env pix\n" + text.encode(),
    ],
)
def test_a_source_however_it_is_saved(save):
    assert run(save(program("{ é }\nwrite('é')"))).ok().out == "é".encode()


def test_the_disassembly(work):
    source = program(
        "h := blue;\ncase h of red: p(1.5); blue: write(h) end",
        "var h: (red, blue); procedure p(x: real); begin end;",
    )
    work.run("pi", "-w", work.write("t.p", source)).ok()
    lines = [" ".join(line.split()) for line in work.run("px", "--list").ok().text.splitlines()]
    assert lines[:14] == [
        "t:",
        "0 BEG 1, 4, 3, 't'",
        "; 4: h := blue;",
        "12 LINO 4",
        "14 LV 1, -4",
        "18 CON1 1",
        "20 AS21",
        "; 5: case h of red: p(1.5); blue: write(h) end",
        "22 LINO 5",
        "24 RV1 1, -4",
        "28 CASEOP1 2, 0: 40, 1: 64",
        "40 LINO 5",
        "42 CON8 1.5",
        "52 CALL 2, 96 ; p",
    ]
    assert "72 NAM (red, blue)" in lines
    assert lines[-3:] == ["p:", "96 BEG 1, 0, 2, 'p'", "108 END"]


@pytest.mark.parametrize(
    ("statement", "verb"),
    [
        ("rewrite(f, '../out')", "create"),
        ("reset(f, '../in')", "open"),
        ("remove('../in')", "remove"),
    ],
)
def test_the_sandbox(work, statement, verb):
    work.write("in", "secret")
    work.write("box/t.p", program(f"rewrite(f, 'inside'); {statement}", "var f: text;"))
    result = type(work)(work / "box").run("pix", "-w", "--sandbox", ".", "t.p")
    assert result.refused(70).startswith(f"\nCould not {verb} ../")
    assert sorted(path.name for path in work.path.rglob("*")) == ["box", "in", "inside", "t.p"]


def test_the_sandbox_holds_for_an_include(work):
    work.write("in", "secret")
    work.write("box/t.p", program("", '#include "../in"'))
    message = type(work)(work / "box").run("pix", "--sandbox", ".", "t.p").refused()
    assert "cannot find '../in'" in message


@pytest.mark.parametrize("wait", ["while true do", "readln"])
def test_ctrl_c(work, wait):
    work.write("t.p", program(f"write('go'); rewrite(f, 'ready'); {wait}", "var f: text;"))
    with work.start("pix", "-wz", "t.p", stderr=subprocess.PIPE) as process:
        until((work / "ready").exists)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == -signal.SIGINT
        assert process.stdout.read() == b"go"
        report = process.stderr.read().decode()
    assert re.fullmatch(
        rf'\n\tInterrupted in "t"\+1 near line 4\.\n\nt\.p:4: .*\n{CLOSING}', report
    )
    assert (work / "pmon.out").exists()


def test_a_closed_pipe_ends_the_run_quietly(work):
    work.write("t.p", program("while true do writeln('y')"))
    assert work.shell("pix t.p | head -1") == (0, b"y\n", "")
