"""The compiler and the printers write the same bytes on every host."""

import pytest

from tests.conformance.cases import FORMATS
from tests.support import program, run
from tests.support.native import emulator_for

SAMPLES = FORMATS / "2024"


def here(work, *words, **settings):
    """The output of the same command on the machine that runs the tests."""
    return run(*words, cwd=work.path, **settings).ok().out


@pytest.mark.parametrize(
    "options", ["--emit=object -g", "--emit=object --word=64", "--emit=ocode", "--emit=sial"]
)
def test_the_compiler(work, options):
    words = ["bcpl", *options.split(), work.write("x.b", (FORMATS / "floats.b").read_bytes())]
    assert work.run(*words).ok().out == here(work, *words)


@pytest.mark.parametrize(
    ("tool", "sample"),
    [
        ("procode", "control.ocode"),
        ("sial-sasm", "control.sial"),
        ("sial-386", "control.sial"),
        ("hunkdump", "ints.objbin"),
    ],
)
def test_a_printer(work, tool, sample):
    data = (SAMPLES / sample).read_bytes()
    assert work.run(tool, "-", stdin=data).ok().out == here(work, tool, "-", stdin=data)


def test_every_byte_reaches_hexdump(work):
    words = ["hexdump", "-C", work.write("bytes", bytes(range(256)) + b"\r\n")]
    assert work.run(*words).ok().out == here(work, *words)


def test_an_error_has_its_place_and_leaves_the_old_output(work):
    work.write("out", "old")
    message = work.run("bcpl", work.write("x.b", program("nosuch()")), "-o", "out").refused()
    assert message.startswith("x.b:4:3: error:")
    assert "\r" not in message
    assert (work.read("out"), len(list(work.path.iterdir()))) == ("old", 2)


def test_the_linter(work):
    result = work.run("bcpl-lint", work.write("x.b", program("LET a = ?\n  writen(a)")))
    assert result.status == 1
    assert result.text.startswith("x.b:5:")


@pytest.mark.parametrize(("cpu", "word"), [("x86-64", 64), ("arm64", 32)])
def test_an_executable_for_any_processor(work, cpu, word):
    source = work.write("x.b", program('writef("%n", bitsperword); writen(1 / readn())'))
    work.run("natbcpl", "-g", f"--cpu={cpu}", f"--word={word}", source, "-o", "x").ok()
    (work / "x").chmod(0o755)
    result = run(*emulator_for(cpu), "./x", "0", cwd=work.path)
    assert result == (70, b"%d" % word, "fault: division by zero\n  in start at x.b:4\n")
