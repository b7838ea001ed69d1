"""SIAL that is read in pieces, and translated a section at a time."""

import subprocess
import sys

import pytest
from cintkit.libformats.errors import InputError
from cintkit.libformats.sial.text import read_sial, survey_sial
from cintkit.tools.common.files import rereadable_input_or

from tests.bench import PROGRAMS
from tests.conformance.cases import FORMATS
from tests.support import executable

INTS = (FORMATS / "2024/ints.sial").read_bytes()
WIDE = b"F104\nF113 K1 C102\nF111 L10\nF11 K4294967296\nF77\nF106 K0 G0\nF105\n"


def outcome(read):
    try:
        return tuple(read())
    except InputError as error:
        return str(error)


@pytest.mark.parametrize("size", [1, 7, 300])
@pytest.mark.parametrize("ending", [b"", b"\n\n F104 K1", b"F104\n  \nF3\n Q1", b"F104\nF77"])
def test_pieces_of_any_size_read_as_the_whole_does(size, ending):
    text = b"\n \n" + INTS + ending
    pieces = [text[start : start + size] for start in range(0, len(text), size)]
    in_pieces = outcome(lambda: survey_sial(pieces, "x", 2024, lambda section, _: section))
    assert in_pieces == outcome(lambda: read_sial(text, "x"))


def test_a_file_and_a_pipe_give_the_same_code(work):
    text = INTS * (100_000 // len(INTS))
    from_file = work.run("sial-386", work.write("x.sial", text)).ok().out
    assert from_file == work.run("sial-386", stdin=text).ok().out
    assert from_file.count(b"# MODEND\n") == text.count(b"F105\n")


@pytest.mark.parametrize("output", ["-", "old.s"])
def test_a_fault_in_the_last_section_leaves_no_output(work, output):
    work.write("old.s", "old")
    result = work.run("sial-386", work.write("x.sial", INTS * 10 + WIDE), "-o", output)
    assert "does not fit in 32 bits" in result.refused(1)
    assert (result.out, (work / "old.s").read_text()) == (b"", "old")


@pytest.mark.parametrize("changed", [b"", INTS[:-1], INTS + INTS], ids=len)
def test_a_file_that_changes_between_readings_is_refused(work, changed):
    _, pieces = rereadable_input_or(str(work / work.write("x.sial", INTS)), "")
    assert b"".join(pieces) == b"".join(pieces) == INTS
    work.write("x.sial", changed)
    with pytest.raises(InputError, match="changed while it was being read"):
        list(pieces)


def test_memory_does_not_grow_with_the_file(work):
    def megabytes(size):
        source = work.write("x.sial", INTS * (size // len(INTS)))
        watch = [sys.executable, PROGRAMS.parent / "stopwatch.py", "report"]
        subprocess.run([*watch, executable("sial-386"), source, "-o", "x.s"], cwd=work.path)
        status, _, peak = (work / "report").read_text().split()
        assert status == "0"
        return float(peak)

    assert megabytes(600_000) < megabytes(60_000) + 10
