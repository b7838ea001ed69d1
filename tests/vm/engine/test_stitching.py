"""Native code counts exactly, and stitched code is dropped when its source changes."""

import re
from itertools import pairwise

import pytest
from cintkit.tools import embed
from cintkit.vm.engine.machine import Limits
from cintkit.vm.engine.native.target import EAGER_VARIABLE, LOG_VARIABLE
from cintkit.vm.engine.stitch import stitcher
from cintkit.vm.engine.stitch.places import LONGEST_RUN
from cintkit.vm.host.captured import CapturedHost
from cintkit.vm.host.machine_code import CodeBlock
from cintkit.vm.miami.machine import MiamiMachine, MiamiRun
from cintkit.vm.miami.state import Shape

from tests.support import EAGER, STITCHED, miami, program

LOGGED = STITCHED | {LOG_VARIABLE: "1"}
on_each_tier = pytest.mark.parametrize(
    ("env", "made"), [(STITCHED, "stitch: "), pytest.param(EAGER, "jit: ", marks=pytest.mark.slow)]
)

# It has calls, a switch, a long straight run, and a store that stitched code leaves alone.
BUSY = program(
    """LET t = 0
    FOR i = 1 TO 40 DO
    { SWITCHON i MOD 3 INTO { CASE 0: t := t + fib(4); CASE 1: t := t XOR 5; DEFAULT: t := t + 1 }
      RUN
      writef("%n ", t)
    }""".replace("RUN", "t := 3 * t + i; " * LONGEST_RUN),
    "LET fib(n) = n < 2 -> n, fib(n - 1) + fib(n - 2)",
)
COUNTS_MORE = """
LET echo(x) BE x := cowait(x + maxint) REPEAT  // A long constant is two instructions.
LET switches() BE { LET co = createco(echo, 100); FOR i = 1 TO 300 DO callco(co, i) }
LET start() BE writef("%n %n", instrcount(busy), instrcount(switches))
"""


@pytest.fixture
def eager(monkeypatch):
    monkeypatch.setenv(EAGER_VARIABLE, "stitch")


@on_each_tier
def test_a_limit_stops_native_code_at_the_same_instruction(work, env, made):
    """The backtrace of code without lines gives the pc."""
    code, log = work.compile(BUSY), ""
    for limit in (*range(9000, 9400, 101), 20_011):
        command = "cintsys", "--instruction-limit", str(limit)
        expected = work.run(*command, "--engine", "interp", code)
        result = work.run(*command, code, env=env | {LOG_VARIABLE: "1"})
        assert expected.status == 70
        assert result._replace(err=re.sub("(stitch|jit): .*\n", "", result.err)) == expected
        log += result.err
    assert made in log


@pytest.mark.usefixtures("eager")
def test_a_count_runs_out_at_the_same_instruction():
    """Each count is one more than the last, so every place in a run is met."""
    source = program(
        "sys(Sys_setcount, readn()); { total := total + total / 3 + 1; writen(total & 1) } REPEAT",
        "GLOBAL { total: ug }",
    )
    code = embed.compile(source)
    for count in range(700, 700 + 2 * LONGEST_RUN, 3):
        slow, fast = (embed.run(code, args=[count], engine=each) for each in ("interp", "jit"))
        assert b"has run out" in slow.stderr
        assert (fast.stdout, fast.stderr) == (slow.stdout, slow.stderr)


@on_each_tier
@pytest.mark.parametrize("word", ["32", "64"])
def test_instrcount_is_the_interpreters(work, word, env, made):
    source = BUSY.replace("LET start()", "LET busy()") + COUNTS_MORE
    code = work.compile(source, "--word", word)
    result = work.run("cintsys", code, env=env | {LOG_VARIABLE: "1"}).ok()
    assert result.text == work.run("cintsys", "--engine", "interp", code).ok().text
    assert made in result.err


@pytest.mark.usefixtures("eager")
def test_a_full_block_is_used_again_and_all_new_code_is_flushed(monkeypatch):
    """Here a chapter is full after a few instructions. An ARM would run any stale byte."""
    batches = []

    class Watched(CodeBlock):
        old = bytes(3 * stitcher.NEAR)

        def make_executable(self, *written):
            flushed = bytearray(self.old)
            for span in written:
                flushed[span.start : span.stop] = self.bytes[span.start : span.stop]
            self.old = bytes(self.bytes)
            batches.append((written[0].start // stitcher.NEAR, flushed == self.old))
            return super().make_executable(*written)

    monkeypatch.setattr(stitcher, "CodeBlock", Watched)
    monkeypatch.setattr(stitcher, "_BLOCK_BYTES", len(Watched.old))
    monkeypatch.setattr(stitcher, "_ROOM", stitcher.NEAR // 2 - 8000)
    code = embed.compile(BUSY)
    assert embed.run(code, engine="jit").stdout == embed.run(code, engine="interp").stdout
    chapters, were_flushed = zip(*batches, strict=True)
    assert all(were_flushed)
    assert (2, 0) in pairwise(chapters)


def test_a_profile_is_the_interpreters(work):
    code, results = work.compile(BUSY), []
    for engine in ("interp", "jit"):
        run = work.run("cintsys", "--engine", engine, "--profile", "counts", code, env=STITCHED)
        results.append((run.ok(), work.read("counts")))
    assert results[0] == results[1]


def test_code_that_keeps_changing_is_stitched_ever_more_seldom(work):
    body = """LET first, total = 0%digit, 0
      FOR round = 0 TO 899_999 DO
      { 0%digit := first + round MOD 9  // L1 to L9
        total := total + digit()
      }
      writen(total)"""
    result = work.run_source(program(body, "LET digit() = 1"), env={LOG_VARIABLE: "1"}).ok()
    assert result.text == str(900_000 * 5)
    assert 0 < result.err.count("stitch: ") < 100


CHANGES_ITSELF = """
let digit() = 1;
let start() be
{ let total = 0, place = digit;
  until (!place bitand 0xFFFF) = 1 do place +:= 1;
  for round = 0 to 8 do
  { for i = 1 to 10 do total +:= digit();
    !place +:= 1 }
  out("%d", total) }
"""


def test_a_miami_program_may_change_its_own_code(work):
    result = miami.run(work, f'import "io"\n{CHANGES_ITSELF}', env=LOGGED).ok()
    assert result.text == "450"
    assert "stitch: " in result.err


@pytest.mark.usefixtures("eager")
def test_the_host_may_change_a_miami_programs_code():
    """A device does so when it reads a disc."""
    first, second = (miami.build(miami.program(f'for i = 1 to 3 do out("%d", {n})')) for n in "78")
    job = MiamiRun("x", first, [], Shape(), {}, "")
    with MiamiMachine(host := CapturedHost(), Limits(seconds=20), "jit", job) as machine:
        start = machine.processor.pc
        machine.run()
        machine.memory.write(start, second)
        machine.processor.set_flags(0x31)
        machine.processor.pc = start
        machine.run()
        assert host.written()[0] == b"777888"
