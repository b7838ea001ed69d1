"""The sys calls that native code makes by itself, once a program has made many of them."""

import time

import pytest
from cintkit.libformats.libhdr import Sys
from cintkit.tools import embed
from cintkit.vm.syscalls.table import SysTable

from tests.support import TARGETS, program, target_flags

DOTS = "FOR i = 1 TO 3000 DO { wrch('0' + i MOD 10); deplete(cos) }"
DIGITS = "1234567890" * 300
COPY = f"""LET file, count = findoutput("digits"), 0
    selectoutput(file); {DOTS}; FOR i = 1 TO 400_000 DO wrch(i & 127 | 64); endstream(file)
    selectoutput(findoutput("**")); selectinput(findinput("digits"))
    FOR i = 1 TO 3000 DO wrch(rdch())
    UNTIL rdch() = endstreamch DO count := count + 1
    writef(" %n", count)"""
CLOCKS = """LET stamp = VEC 2
    LET first = sys(Sys_cputime)
    LET last, backwards = first, 0
    UNTIL last > first + 50 DO
    { LET now = sys(Sys_cputime)
      IF now < last DO backwards := backwards + 1
      last := now
    }
    FOR i = 1 TO 200 DO datstamp(stamp)
    writef("%n %n %n %n", backwards, stamp!0, stamp!1, stamp!1 = rootnode!rtn_msecs)"""


@pytest.fixture
def served(monkeypatch):
    """The number of each call that reaches Python."""
    numbers, serve = [], SysTable.serve

    def noting(table, number, arguments):
        numbers.append(number)
        return serve(table, number, arguments)

    monkeypatch.setattr(SysTable, "serve", noting)
    return numbers


def test_few_reads_and_writes_of_a_file_reach_python(tmp_path, served):
    result = embed.run(embed.compile(program(COPY)), cwd=tmp_path)
    assert result.stdout.decode() == f"{DIGITS} 400000"
    assert 0 < served.count(Sys.write) < 100
    assert 0 < served.count(Sys.read) < 5


def test_the_clocks_are_right_and_seldom_reach_python(served):
    before = time.time()
    backwards, days, msecs, is_noted = map(
        int, embed.run(embed.compile(program(CLOCKS))).stdout.split()
    )
    assert (backwards, is_noted) == (0, -1)
    assert before - 0.001 <= days * 86400 + msecs / 1000 <= time.time()
    assert served.count(Sys.cputime) + served.count(Sys.datstamp) < 100


def test_a_captured_console_keeps_its_limit():
    result = embed.run(embed.compile(program(DOTS)), output_limit=1000)
    assert (result.status, result.stdout.decode()) == (70, DIGITS[:1000])


@pytest.mark.parametrize("target", TARGETS[::3], ids=str)
def test_files_and_pipes_get_every_byte(work, target):
    work.compile(
        program(f"{DOTS}\n{COPY}".replace("LET file", "{ LET file") + "}"), *target_flags(target)
    )
    expected = f"{DIGITS}{DIGITS} 400000"
    assert work.shell("cintsys prog | cat").ok().text == expected
    assert work.shell("cintsys prog > out; cat out").ok().text == expected


def test_a_fault_after_an_unfinished_line_starts_a_new_one(work):
    work.compile(program(f"FOR i = 1 TO 99 DO {{ newline(); deplete(cos) }}\n{DOTS}; abort(7)"))
    assert f"{DIGITS}\n" in work.shell("cintsys prog 2>&1").text


def test_a_full_pipe_does_not_outlast_the_time_limit(work):
    work.compile(program("{ wrch('x'); deplete(cos) } REPEAT"))
    script = "mkfifo pipe; exec 3<>pipe; cintsys --time-limit 0.7 prog > pipe"
    result = work.shell(script, seconds=8)
    assert result.status == 70
    assert "the time limit" in result.err


def test_a_closed_pipe_ends_the_run_quietly(work):
    work.compile(program("{ wrch('x'); deplete(cos) } REPEAT"))
    assert work.shell("cintsys prog | head -c 5000 | wc -c") == (0, b"5000\n", "")


def test_a_write_that_is_cut_short_is_reported_and_not_repeated(work):
    """A file may have 1024 bytes, so only the first of the last three goes in."""
    body = 'selectoutput(findoutput("out")); FOR i = 1 TO 400 DO { writes("abc"); deplete(cos) }'
    work.compile(program(body))
    work.run("cintsys", "prog").ok()
    result = work.shell("ulimit -f 1; cintsys prog")
    assert result.status
    assert "out: error: cannot write it: file too large" in result.err
    assert work.read("out") == ("abc" * 400)[:1024]


def test_a_number_that_is_used_again_reaches_its_new_file(work):
    body = f"""FOR n = 1 TO 2 DO
    {{ LET file = findoutput(n = 1 -> "first", "second")
      LET other = n = 2 -> findinput("first"), 0
      selectoutput(file); {DOTS}; endstream(file)
    }}"""
    work.run_source(program(body)).ok()
    assert work.read("first") == work.read("second") == DIGITS
