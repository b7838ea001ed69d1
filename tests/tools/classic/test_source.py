"""Classic source needs no flag and no header, on any machine."""

from pathlib import Path

import pytest

from tests.support import ENGINES

OLD = (Path(__file__).parent / "old.b").read_text()
PRINTED = """\
2 1002 23 11
9 -1 2
8 12 1004
TEXT "
KLASSIKL| -12|0FF|010|         1|%Z
106
-42 ; 1000001 QUIET
"""


def check(work, result):
    assert (result.text, result.err, result.status) == (PRINTED, "", 3)
    assert work.read("KEPT") == "two words"


@pytest.mark.parametrize(
    "flags", [*(("--engine", engine) for engine in ENGINES), ("--word", "64", "--edition", "2015")]
)
def test_on_cintcode(work, flags):
    check(work, work.run_source(OLD, "two", "words", flags=flags, stdin="\n -42;"))


@pytest.mark.parametrize("form", ["intcode", "ocode"])
def test_on_the_other_machines(work, form):
    code = work.compile(OLD, "--emit", form)
    check(work, work.run("interp", "--args", "two words", code, stdin="\n -42;"))


@pytest.mark.parametrize("flag", ["--edition=2024", "--edition=2015", "--cpu=x86-64"])
def test_natively(work, flag):
    work.run("natbcpl", flag, work.write("old.b", OLD), "-o", "old").ok()
    check(work, work.run(work / "old", "two", "words", stdin="\n -42;"))


FINISHING = """GLOBAL $( START:1; OWN:2; WRITEF:76 $)
    LET OWN(A, B) BE WRITEF("%N%N", A, B)
    LET START() BE
    $( OWN(0, 0); OWN := 6; OWN := OWN + 1; WRITEF("%N", OWN)
       OWN := 0; FINISH
       WRITEF("NOT REACHED")
    $)"""


@pytest.mark.parametrize("form", ["object", "intcode", "ocode", "sial"])
def test_finish_leaves_global_2_to_the_program(work, form):
    code = work.compile(FINISHING, "--emit", form)
    if form == "sial":
        work.run("natbcpl", code, "-o", "native").ok()
    command = {"object": ["cintsys", code], "sial": [work / "native"]}.get(form, ["interp", code])
    assert work.run(*command) == (0, b"007", "")


def test_its_ocode_stays_classic(work):
    code = work.compile(OLD, "--emit", "ocode")
    assert work.run("bcpl", "--from", "ocode", code).ok().text == work.read(work.compile(OLD))


def test_later_habits_and_a_header_of_its_own(work):
    work.write("DEFS", 'GET "LIBHDR"\nMANIFEST { LOW_BITS = SLCT 4:0:0 }')
    work.write("libhdr.h", "not the classic one")
    source = """SECTION "LATER"
        GET "DEFS"
        LET NEWLINE() BE WRITES("!")
        LET START() BE
        { LET V = VEC 50
          RDARGS("FROM/A,TO/K", V, 50)
          writef("%S %S %N %N", V!0, V!1, ABS -7 MOD 4, LOW_BITS OF TABLE 255)
          NEWLINE()
          WRCH(RDCH())
        }"""
    assert work.run_source(source, "to", "b", "a", stdin="x").ok().text == "a b 3 15!x"


def test_underline_assigns_and_globals_keep_their_numbers(work):
    source = """GLOBAL $( START:1; RDCH:13; WRITEF:76 $)
        LET START() BE $( LET A=1; A_A+@WRITEF-@START; WRITEF("%N%C", A, RDCH()) $) ."""
    assert work.run_source(source, flags=["--system", "classic"], stdin="x").ok().text == "76x"


def test_at_the_cli_its_arguments_end_at_a_semicolon(work):
    work.compile('GET "LIBHDR"\nLET START(PARM) BE WRITEF("[%S]", PARM)', name="old")
    assert work.cli('old a "b;*"c"; old; echo x\n').ok().text == '[a "b;*"c"][]x\n'
