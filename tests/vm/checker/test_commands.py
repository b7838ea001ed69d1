"""The options themselves, through the executables."""

import re

import pytest

from tests.conformance.cases import FOLDER, Case
from tests.support import ROOT, program

LEAKY = """GET "libhdr"
LET node() = getvec(2)
LET start() BE
{ LET kept = getvec(99)
  FOR i = 1 TO 3 DO node()
  freevec(node())
  createco(node, 50)
  writes("done*n")
}
"""


@pytest.mark.parametrize("source", sorted((FOLDER / "checked").glob("*.b")), ids=lambda p: p.stem)
def test_case(work, source):
    case = Case(source)
    result = work.run_source(source.read_bytes(), flags=["--check"])
    if line := re.match(r"// fault at line (\d+)", case.heading):
        assert result.refused(70).startswith(f"prog.b:{line[1]}: fault: ")
    else:
        assert (result.ok().out, result.err) == (case.expected(), "")


@pytest.mark.slow
def test_a_classic_program_may_take_a_vector_from_the_stack(work):
    source = """GET "LIBHDR"
LET LAST(V, N) = VALOF $( V!N := 6; WRITEN(N); RESULTIS V!N $)
LET START() BE WRITEN(APTOVEC(LAST, 0) + APTOVEC(LAST, 99))"""
    assert work.run_source(source, flags=["--check"]).ok().text == "09912"


def test_leaks_are_listed_by_place(work):
    result = work.run_source(LEAKY, flags=["--leaks"]).ok()
    assert result.text == "done\n"
    assert [line for line in result.err.splitlines() if " | " not in line] == [
        "leaks: 5 blocks of 166 words in all were not freed",
        "1 block of 100 words was got by getvec:",
        "  at prog.b:4 in start",
        "1 block of 57 words was got by createco:",
        "  at prog.b:7 in start",
        "3 blocks of 9 words in all were got by getvec:",
        "  at prog.b:2 in node",
        "  at prog.b:5 in start",
    ]


def test_what_the_library_keeps_for_a_command_is_no_leak(work):
    source = program("writes(argument(1)); freevec(getvec(1))", 'GET "std/unix"')
    result = work.run_source(source, "word", flags=["--leaks"]).ok()
    assert (result.text, result.err) == ("word", "leaks: every block was freed\n")


def test_a_fault_is_not_followed_by_leaks(work):
    report = work.run_source(program("getvec(1)!2 := 0"), flags=["--leaks"]).refused(70)
    assert "store to word 2" in report and "leaks" not in report


@pytest.mark.slow
@pytest.mark.parametrize("system", ["cintsys", "cintpos"])
def test_each_command_of_a_cli_has_its_own_places(work, system):
    for name, blank in (("first", ""), ("second", "\n")):
        work.compile(program(blank + "getvec(4)"), "-g", "--system", system, name=name)
    report = work.run(system, "--leaks", "-c", "first; second; first").ok().err
    assert "2 blocks of 10 words in all were got by getvec:\n  at first.b:4 in start\n" in report
    assert "1 block of 5 words was got by getvec:\n  at second.b:5 in start\n" in report


@pytest.mark.slow
def test_a_packet_that_is_freed_on_its_way_is_caught_in_the_kernel(work):
    body = """LET pkt = getvec(pkt_arg1)
      pkt!pkt_link, pkt!pkt_id, pkt!pkt_type := notinuse, Task_consolehandler, -99
      qpkt(pkt); freevec(pkt); taskwait()"""
    report = work.run_source(program(body, 'GET "manhdr"'), flags=["--check"], tool="cintpos")
    assert "of a block that was freed" in report.refused(70)
    assert "and freed by freevec:\n  at prog.b:6 in start" in report.err


@pytest.mark.slow
def test_the_debugger_can_go_on_past_a_misuse(work):
    source = program('LET v = getvec(1); v!2 := 5; v!3 := 6; writes("end")')
    result = work.run_source(source, flags=["--check", "--debug"], stdin="CC")
    assert re.findall(r"store to word (\d)", result.err) == ["2", "3"]
    assert result.text.endswith("end")


@pytest.mark.slow
def test_counts_are_the_same_when_checked(work):
    source = program("LET v = VEC 3; LET x = ?; writen(instrcount(getvec, 3))")
    assert work.run_source(source, flags=["--check"]).ok().text == work.run_source(source).text


@pytest.mark.slow
@pytest.mark.parametrize(
    "source", sorted((ROOT / "tests/bench/programs").glob("*.b")), ids=lambda path: path.stem
)
def test_a_benchmark_is_clean(work, source):
    tool = {"wide": "cintsys64", "packets": "cintpos"}.get(source.stem, "cintsys")
    arguments = {"fragments": ["random", "3000"]}.get(source.stem, [])
    result = work.run(tool, "--check", source, *arguments, seconds=120).ok()
    assert (result.out, result.err) == (source.with_suffix(".out").read_bytes(), "")
