"""DUMP.mem and dumpsys."""

import re
import struct
from array import array

import pytest
from cintkit.libformats.dump.backtrace import Backtrace
from cintkit.libformats.dump.file import Code, Dump, Notes, read_dump, write_dump
from cintkit.libformats.dump.structures import CLI_REGISTERS, Structures
from cintkit.libformats.dump.symbols import Symbols
from cintkit.libformats.errors import InputError
from cintkit.libformats.target import Target
from cintkit.tools.dumpsys.report import DumpReport
from hypothesis import given
from hypothesis import strategies as st

from tests.support import program

from .support import COROUTINES

RUNS = st.lists(st.tuples(st.integers(-2, 2), st.sampled_from([1, 2, 99, 100, 199, 200, 201, 650])))
WORDS = st.integers(-(2**31), 2**31 - 1)


def _dump(words, bits=32, notes=None):
    content = memoryview(array("i" if bits == 32 else "q", words))
    return Dump(Target(word_bits=bits), content, notes)


def _records(data):
    """An independent reader of the 32-bit form: each record's count."""
    words, at, counts = struct.unpack(f"<{len(data) // 4}i", data), 1, []
    while at < len(words):
        counts.append(words[at])
        at += 1 + max(words[at], 1)
    assert (at, sum(map(abs, counts))) == (len(words), words[0] + 1)
    return counts


@given(RUNS, st.sampled_from([32, 64]), st.booleans())
def test_a_dump_reads_back_exactly(runs, bits, has_notes):
    words = [0] * 1000 + [9] + [value for value, length in runs for _ in range(length)]
    notes = Notes("cintsys", 2015, "why", [Code(5, "é.b", b"{}", True)]) if has_notes else None
    dump = read_dump(write_dump(_dump(words, bits, notes)), "x")
    assert (dump.words.tolist(), dump.notes, dump.target.word_bits) == (words, notes, bits)


def test_runs_are_those_of_200_words_and_the_last():
    words = [1] * 199 + [2] * 200 + [3] * 201 + [4, 5] + [0] * 3
    assert _records(write_dump(_dump(words))) == [199, -200, -201, 2, -3]


@pytest.fixture(scope="module")
def dumped(module_work):
    module_work.run_source(COROUTINES, flags=["-d", "-m", "100000"]).refused(70)
    return module_work


def test_our_notes_are_a_record_like_any_other(dumped):
    assert sum(map(abs, _records((dumped / "DUMP.mem").read_bytes()))) == 100_001


def test_a_small_memory_keeps_the_programs_own_notes(dumped):
    sections = read_dump((dumped / "DUMP.mem").read_bytes(), "x").notes.sections
    assert [bool(each.debug) for each in sections] == [not each.is_resident for each in sections]


def test_the_report_and_its_parts(dumped):
    report = dumped.run("dumpsys").ok().text
    assert re.match(r"\nImage File: DUMP.mem {11}Dated:  \d\d-\w{3}-\d{4} [\d:]{8}\n\n", report)
    assert "Dump caused by non zero user fault code\n\nLast abort code: 5\n" in report
    assert "\n  memsize        100000\n" in report
    assert "\nG200:             42         #G201#         #G202#" in report
    assert re.search(r"Current Coroutine {12}body  Parent \d+  Stack \d+/200\n.*'ument", report)
    assert re.search(r"\d+: +\d+ Section BLIB {7}\n", report)
    totals = re.search(r"Totals: 100000 words available, (\d+) used, (\d+) free", report)
    assert sum(map(int, totals.groups())) == 100_000
    globals_, map_ = (dumped.run("dumpsys", flag).ok().text for flag in ("--globals", "--map"))
    assert globals_.startswith("\nGlobal variables") and globals_ in report
    assert map_.startswith("\nMap of free") and report.endswith(map_)


def test_a_program_can_dump_and_go_on(work):
    body = 'writes("a"); sys(Sys_dumpmem, 9); sys(0, -2); writes("b")'
    result = work.run_source(program(body)).ok()
    assert result.text == "ab"
    assert re.findall(r"\nMemory dumped to DUMP.mem, context=(\d)\n", result.err) == ["9", "4"]
    assert "Dump by user" in work.run("dumpsys").ok().text


def test_the_command_dumpmem(work):
    assert work.cli("dumpmem on\ndumpmem off\nabort 7\n").status == 70
    assert not (work / "DUMP.mem").exists()
    assert "context=5" in work.cli("dumpmem on\nabort 7\n").refused(70)
    result = work.cli("dumpsys\ndumpmem\n").ok()
    assert "Last abort code: 7" in result.text
    assert "context=4" in result.err


def test_a_dump_that_cannot_be_written_is_reported(work):
    (work / "DUMP.mem").mkdir()
    assert "DUMP.mem: error: cannot write it" in work.cli("dumpmem\n").err
    assert [each.name for each in work.path.iterdir()] == ["DUMP.mem"]


@pytest.mark.parametrize("bits", [32, 64])
def test_every_prefix_is_refused(bits):
    data = write_dump(_dump([*range(20), *[0] * 300, 5, 0], bits))
    for length in range(len(data)):
        with pytest.raises(InputError, match=r"cut off|not a dump"):
            read_dump(data[:length], "x")


def test_bad_files_get_a_message(dumped, work):
    data = (dumped / "DUMP.mem").read_bytes()
    assert "cut off" in work.run("dumpsys", work.write("a", data[:5000])).refused()
    corrupt = work.write("b", data[:4] + bytes(4) + data[8:])
    assert "b: offset 4: error: the dump is corrupt" in work.run("dumpsys", corrupt).refused()
    assert "not a dump" in work.run("sysdebug", work.write("c", "just some text")).refused()


@given(st.data())
def test_any_damage_to_the_structures_still_ends(dumped, data):
    dump = read_dump((dumped / "DUMP.mem").read_bytes(), "x")
    memory = Structures(dump.words, dump.target)
    registers = memory.registers(CLI_REGISTERS)
    coroutines = [each.address for each in memory.coroutines(registers.g // 4)]
    starts = [CLI_REGISTERS, 100, 136, registers.p // 4, registers.g // 4, *coroutines]
    starts += [block.address for block in memory.blocks()]
    values = st.sampled_from([*starts, *(4 * at for at in starts)]) | WORDS
    changes = st.tuples(st.sampled_from(starts), st.integers(0, 8), values)
    for start, offset, value in data.draw(st.lists(changes, max_size=12)):
        dump.words[start + offset] = value
    assert "".join(DumpReport(memory).whole("x")).endswith(" free\n\n")
    for sections in (dump.notes.sections, None):
        symbols, registers = Symbols(memory, sections), memory.registers(CLI_REGISTERS)
        assert len(list(Backtrace(symbols, registers, lambda file: ()).lines())) < 50


def test_a_loop_of_coroutines_is_pointed_out(work):
    work.run_source(program("currco!co_list := currco; sys(0, -2); abort(0)")).ok()
    assert "warning: the list of coroutines has a bad link" in work.run("dumpsys").ok().err
