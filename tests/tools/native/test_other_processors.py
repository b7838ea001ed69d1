"""natbcpl for x86-64 and arm64, and ocode-llvm, as their users run them."""

import pytest
from cintkit.libformats.errors import InputError
from cintkit.vm.executable.linking.objects import read_object

from tests.support import program
from tests.support.native import emulator_for

HELLO = program('writef("%n bits*n", bitsperword)')
SHARED = 'GET "libhdr"\nGLOBAL { twice: 300; missing; count }\n'
TWICE = SHARED + "LET twice(n) = VALOF { count := n; RESULTIS 2 * n }\nLET newline() BE wrch('!')"
MAIN = SHARED + "LET start() BE\n{ writen(twice(21) + count); newline()\n  missing() }"
ELF_MACHINES = {3: "i386", 62: "x86-64", 183: "arm64"}
OLD = """GET "LIBHDR"
GLOBAL $( OUT: 150; BACK: 151; TWICE: 152 $)
LET FILL(V, N) BE $( FOR I = 0 TO N DO V!I := I; LONGJUMP(OUT, BACK) $)
LET LAST(V, N) = VALOF $( V!N := N; RESULTIS TWICE(V!N) $)
LET START() BE
$( LET ROUNDS = 0
   OUT, BACK := LEVEL(), AGAIN
AGAIN: ROUNDS := ROUNDS + 1
   IF ROUNDS < 2000 DO APTOVEC(FILL, 10000)
   WRITEF("%N %N %N", ROUNDS, APTOVEC(LAST, 9), APTOVEC(LAST, 99999))
   FINISH
$)"""


def cpu_of(work, name):
    return ELF_MACHINES[(work / name).read_bytes()[18]]


def test_it_needs_no_other_program_and_keeps_its_files(work):
    work.write("parts/main.b", TWICE)
    words = work.write("main.b", MAIN), "parts/main.b", "-o", "a b", "--keep"
    built = work.run("natbcpl", *words, env={"PATH": ""}).ok()
    assert (
        built.err == "main.b:5: warning: 'start' uses 'missing' (global 301), which nothing sets\n"
    )
    result = work.run("./a b", env={"PATH": ""})
    assert (cpu_of(work, "a b"), result.text, result.status) == ("x86-64", "63!", 70)
    kept = {stem + suffix for stem in ("main", "main_") for suffix in (".ocode", ".ll", ".o")}
    assert {path.name for path in work.path.iterdir()} == {"main.b", "parts", "a b", *kept}
    assert '@"twice.' in work.read("main_.ll")
    assert work.run("natbcpl", "-w", "main.o", "main_.o", "-o", "again").ok().err == ""
    assert work.read("again") == work.read("a b")


def test_the_default_is_i386_unless_more_is_asked_for(work):
    work.write("x.b", HELLO)
    for flags, cpu, bits in ([], "i386", 32), (["-g"], "x86-64", 32), (["--word=64"], "x86-64", 64):
        work.run("natbcpl", *flags, "x.b", "-o", "x").ok()
        assert (cpu_of(work, "x"), work.run("./x").ok().text) == (cpu, f"{bits} bits\n")
        assert (work / "x").stat().st_size < 200_000


@pytest.mark.slow
def test_for_arm64_from_a_pipe(work):
    work.run("natbcpl", "--cpu", "arm64", "--word", 64, "-", "-o", "x", stdin=HELLO).ok()
    assert work.run(*emulator_for("arm64"), "./x").ok().text == "64 bits\n"


@pytest.mark.slow
@pytest.mark.parametrize("word", [32, 64])
def test_a_classic_program(work, word):
    work.write("twice.b", "GLOBAL $( TWICE:152 $) LET TWICE(N) = 2*N")
    flags = "--cpu=x86-64", f"--word={word}", "--memory=200k"
    assert (
        work.run("natbcpl", *flags, work.write("old.b", OLD), "twice.b", "-o", "x").ok().err == ""
    )
    assert work.run("./x") == (0, b"2000 18 199998", "")


def test_each_step_by_hand(work):
    name = work.write('odd "é\\.b', program("RESULTIS 1000 / readn()"))
    ocode = work.run("bcpl", "--emit", "ocode", "--notes", name).ok().out
    assert "define internal i32" in work.run("ocode-llvm", stdin=ocode).ok().text
    assert (
        "sdiv" in work.run("ocode-llvm", "--cpu=arm64", "--emit=assembler", stdin=ocode).ok().text
    )
    work.run("ocode-llvm", "-g", "-o", "x.o", stdin=ocode).ok()
    work.run("natbcpl", "x.o", "-o", "x").ok()
    assert work.run("./x", 0).refused(70) == f"fault: division by zero\n  in start at {name}:4\n"
    assert "division by zero" in work.run("interp", work.write("x.ocode", ocode)).refused(70)
    plain = work.run("bcpl", "--emit", "ocode", name).ok().out
    assert "bcpl --notes" in work.run("ocode-llvm", "-g", stdin=plain).ok().err


def test_warnings_about_the_whole_program(work):
    sources = work.write("a.b", TWICE), work.write("b.b", SHARED + "LET twice() = 0")
    assert work.run("natbcpl", "--cpu=x86-64", *sources, "-o", "x").ok().err.splitlines() == [
        "b.b: warning: 'twice' replaces the function that a.b puts in global 300",
        "natbcpl: warning: no source defines start, so the program cannot run",
    ]


def test_mistakes(work):
    work.write("x.b", HELLO)
    work.run("bcpl2sial", "x.b", "-o", "x.sial").ok()
    work.run(
        "bcpl", "--emit=ocode", "--word=64", work.write("w.b", program("writen(maxint)")), "-o=w"
    ).ok()
    work.run("ocode-llvm", "w", "-o", "w.o").ok()
    work.write("other.o", (work / "w.o").read_bytes().replace(b".bcpl.desc", b".else.desc"))
    work.write("later.o", (work / "w.o").read_bytes().replace(b'"version": 1', b'"version": 9'))
    for words, status, message in (
        ("--cpu i386 --word 64 x.b", 2, "--word 64 needs --cpu x86-64 or --cpu arm64"),
        ("--cpu arm64 x.sial", 1, "x.sial: error: SIAL is only for --cpu i386"),
        ("--cpu i386 w.o", 1, "w.o: error: an object cannot be linked for i386"),
        ("w.o", 1, "w.o: error: this was made for --word 64, but the executable is for 32"),
        ("--word 32 w", 1, "w: error: this has constants that need --word 64"),
        ("other.o", 1, "other.o: error: this object file is damaged, or was not made by"),
        ("later.o", 1, "later.o: error: this object was made by a later cintkit"),
    ):
        assert message in work.run("natbcpl", *words.split(), "-o", "x").refused(status)
    assert "this is not OCODE" in work.run("ocode-llvm", "x.b").refused()
    assert not (work / "x").exists()
    whole = (work / "w.o").read_bytes()
    for length in range(len(whole) - 64):
        with pytest.raises(InputError):
            read_object(whole[:length], "w.o")
