"""natbcpl as its users run it."""

from tests.support import program

HELLO = program('writes("hello*n")')


def test_sources_and_sial_are_linked_together(work):
    """Neither names its section, both have one file name, and one replaces a library function."""
    shared = 'GET "libhdr"\nGLOBAL { twice: 5000 }\n'
    work.write("parts/main.b", shared + "LET twice(n) = 2 * n\nLET newline() BE wrch('!')")
    work.run("bcpl2sial", "parts/main.b", "to", "parts/main.sial").ok()
    work.write("main.b", shared + "LET start() BE { writen(twice(21)); newline() }")
    built = work.run("natbcpl", "main.b", "parts/main.sial", "-o", "a b", "--keep").ok()
    assert (built.text, built.err) == ("", "")
    assert work.run("./a b", env={"PATH": ""}).ok().text == "42!"
    kept = {"main.sial", "main.s", "main.o", "main_.s", "main_.o"}
    assert {path.name for path in work.path.iterdir()} == {"main.b", "parts", "a b", *kept}


def test_options_reach_the_compiler_and_the_runtime(work):
    work.write("headers/size.h", "MANIFEST { Size = 200_000 }")
    body = '$<big writef("%n %n %n", currco!co_size, getvec(Size), fl_add) $>big'
    options = ["-I", "headers", "-D", "big", "--edition", 2015, "--memory", 1000, "stksize", 500]
    work.run("natbcpl", "-", *options, "to", "x", stdin=program(body, 'GET "size"')).ok()
    assert work.run("./x").ok().text == "500 0 8"
    assert {path.name for path in work.path.iterdir()} == {"headers", "x"}


def test_a_failure_leaves_the_old_executable(work):
    work.write("x", "old")
    work.write("bad.sial", "F104\nF76 L12\nF105\n")
    assert "bad.sial:2: error: L12" in work.run("natbcpl", "bad.sial", "-o", "x").refused()
    assert work.read("x") == "old"


def test_a_source_is_never_overwritten(work):
    work.write("x.b", HELLO)
    assert "would replace" in work.run("natbcpl", "x.b", "-o", "x.b").refused()
    assert "-o FILE" in work.run("natbcpl", "x.b").refused(2)
    assert work.read("x.b") == HELLO


def test_missing_binutils_are_named(work):
    words = "--cpu=i386", work.write("x.b", HELLO), "-o", "x"
    result = work.run("natbcpl", *words, env={"PATH": str(work.path)})
    assert "install the package binutils" in result.refused()
