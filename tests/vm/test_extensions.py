"""Sys_ext, and what can go wrong with a user's extension. docs/extending.md has those that work."""

import pytest

from tests.support import program

EXT = 'GET "ext.h" GET "ext.b"'
CALL = program('writes("before "); writen(sys(Sys_ext, 7, -1))')


def test_the_pattern_that_is_built_in(work):
    body = """writef("%n %n ", sys(Sys_ext, EXT_Avail), extInit()); writen(extTestfn(2, 3, 1))
        writef(" %n %n", result2, sys(Sys_ext, 9))"""
    assert work.run_source(program(body, EXT)).ok().text == "-1 -1 7 5 0"


def test_what_python_prints_keeps_its_place(work):
    work.write("x.py", "def extfn(call):\n  print(call.args[:2], end=' ')\n  return True")
    assert work.run_source(CALL, flags=["--ext", "x.py"]).ok().text == "before [7, -1] -1"


@pytest.mark.parametrize(
    ("name", "text", "status", "message"),
    [
        ("x.py", "def extfn(:", 1, "x.py:1: error: SyntaxError"),
        ("x.py", "\nimport nothing_at_all", 1, "x.py:2: error: ModuleNotFoundError"),
        ("x.py", "extfn = 1", 1, "x.py: error: it defines no function extfn"),
        ("x.so", "junk", 1, "x.so: error: this is no shared library"),
        ("x.py", "def extfn(call):\n  1 / 0", 70, "failed at x.py:2: ZeroDivisionError"),
        ("x.py", "def extfn(call):\n  exit(3)", 70, "failed at x.py:2: SystemExit"),
        ("x.py", "def extfn(call): return 1.5", 70, "has given a float, not an integer"),
        ("x.py", "def extfn(call): call.word(call.args[1])", 70, "address -1 is outside memory"),
    ],
)
def test_trouble_is_placed(work, name, text, status, message):
    assert message in work.run_source(CALL, flags=["--ext", work.write(name, text)]).refused(status)


def test_the_sandbox_does_not_even_load_one(work):
    work.write("x.py", "open('loaded', 'w')\ndef extfn(call): return 1")
    result = work.run_source(CALL, flags=["--ext", "x.py", "--sandbox", "."]).ok()
    assert (result.text, result.err) == ("before 0", "the sandbox refuses calls to an extension\n")
    assert not (work / "loaded").exists()
