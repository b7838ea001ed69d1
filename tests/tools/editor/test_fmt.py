"""bcpl-fmt as a command: its modes, the files that it takes, and those that it refuses."""

import codecs

import pytest

from tests.project.test_docs import blocks, sessions
from tests.support import ROOT

UNTIDY = 'LET f(a) BE\n{f("é",a+1)//é\n}\n'
TIDY = 'LET f(a) BE\n{ f("é", a + 1)  //é\n}\n'


def test_it_prints_and_filters(work):
    work.write("x.b", UNTIDY.encode())
    assert work.run("bcpl-fmt", "x.b").ok().out == TIDY.encode()
    assert work.run("bcpl-fmt", stdin=UNTIDY.encode()).ok().out == TIDY.encode()
    assert work.run("bcpl-fmt", "x.b", "-o", "y.b").ok().out == b""
    assert [(work / name).read_text("utf-8") for name in ("x.b", "y.b")] == [UNTIDY, TIDY]


def test_check_and_write(work):
    names = work.write("x.b", UNTIDY.encode()), work.write("y.b", TIDY.encode())
    (work / "x.b").chmod(0o750)
    untouched = (work / "y.b").stat()
    message = work.run("bcpl-fmt", "--check", *names).refused()
    assert message == "x.b: it is not formatted; bcpl-fmt -w would change it\n"
    assert (work / "x.b").read_text("utf-8") == UNTIDY
    assert work.run("bcpl-fmt", "-w", *names) == (0, b"", "")
    assert (work / "x.b").read_text("utf-8") == TIDY
    assert (work / "x.b").stat().st_mode & 0o777 == 0o750
    assert (work / "y.b").stat().st_ino == untouched.st_ino
    assert work.run("bcpl-fmt", "--check", *names) == (0, b"", "")


def test_a_file_stays_in_the_form_that_it_was_saved_in(work):
    forms = {
        "crlf": lambda text: text.replace("\n", "\r\n").encode(),
        "cr": lambda text: text.replace("\n", "\r").encode(),
        "bom": lambda text: codecs.BOM_UTF8 + text.encode(),
        "latin1": lambda text: text.encode("latin-1"),
        "utf16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        "unmarked": lambda text: text.encode("utf-16-be"),
        "utf32": lambda text: text.encode("utf-32"),
        "script": lambda text: b"#!/usr/bin/env  cintsys\n" + text.encode(),
        "dos": lambda text: text.encode() + b"\x1a\0\0",
    }
    work.run(
        "bcpl-fmt", "-w", *(work.write(name, form(UNTIDY)) for name, form in forms.items())
    ).ok()
    assert {name: (work / name).read_bytes() for name in forms} == {
        name: form(TIDY) for name, form in forms.items()
    }


def test_bad_files_are_left_and_the_others_are_done(work):
    bad = {
        "syntax.b": "LET f() BE\n{ a:=1\n  a:=(2\n}\n",
        "string.b": 'LET f() = "a\n',
        "comment.b": "LET f() = 1 /* a\n",
        "binary.b": "\0\1\2",
        "miami.b": 'import "io"\nlet f() be { g( }\n',
        "either.b": "let f(x)=x*1e+3\n",  # To bcpl it is a sum.
        "plain.b": "let f(x) be x+=1\n",
    }
    names = [work.write(name, text) for name, text in bad.items()]
    good = work.write("good.b", UNTIDY.encode())
    message = work.run("bcpl-fmt", "-w", *names, "absent.b", good).refused()
    for expected in (
        "syntax.b:4:1: error: expected ')', found '}'",
        "string.b:1:11: error: this string is not closed on its line",
        "comment.b:1:13: error: this comment is never closed by */",
        "binary.b: error: this is a binary file",
        "miami.b:2:17: error: this bracket has no partner",
        "either.b:1: error: it is left as it is, since spacing it would change its meaning in the "
        "Miami dialect; if it is meant for miami, give --miami",
        "note: if it is meant for miami, give --miami",
        "absent.b: error: cannot read it",
    ):
        assert expected in message
    assert {name: work.read(name) for name in bad} == bad
    assert (work / good).read_text("utf-8") == TIDY
    printed = work.run("bcpl-fmt", "--miami", "either.b", "plain.b").ok().text
    assert printed == "let f(x) = x * 1e+3\nlet f(x) be x += 1\n"


def test_it_refuses_to_change_how_a_dialect_is_told(work):
    """An underline assigns only if it comes soon after the start of a command."""
    names = ",".join("ABCDEFGHIJKLMNOPQRSTUVWXYZABCDEF")
    work.write("x.b", f'GET "LIBHDR"\nLET START() BE {names}_{names}\n')
    assert "would change how its dialect is told" in work.run("bcpl-fmt", "x.b").refused()


def test_a_header_may_complete_the_syntax(work):
    work.write("include/value.h", "42")
    work.write("x.b", 'MANIFEST{A=GET "value"}\n')
    assert "expected an expression" in work.run("bcpl-fmt", "x.b").refused()
    assert (
        work.run("bcpl-fmt", "-I", "include", "x.b").ok().text == 'MANIFEST { A = GET "value" }\n'
    )


@pytest.mark.parametrize("words", ["-w --check x.b", "-w -", "-o y.b x.b x.b"])
def test_bad_usage(work, words):
    assert "error: " in work.run("bcpl-fmt", *words.split()).refused(2)


def test_the_example_in_the_manual(work):
    work.write("sum.b", blocks("docs/editors.md", "bcpl")[0])
    assert len(sessions("docs/editors.md")) == 3
    for command, output in sessions("docs/editors.md"):
        assert work.shell(f"exec 2>&1; {command}").text == output


def test_our_own_sources_are_formatted(work):
    paths = [path for folder in ("sysb", "com") for path in (ROOT / folder).rglob("*.[bh]")]
    written = [path for path in paths if not path.is_relative_to(ROOT / "sysb/cin")]
    assert len(written) > 250
    work.run("bcpl-fmt", "--check", *written).ok()
