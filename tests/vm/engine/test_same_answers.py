"""What native code might get wrong by assuming too much. Each program runs hot first."""

import os
import signal
import subprocess
import time

import pytest
from cintkit.vm.engine.native.target import LOG_VARIABLE

from tests.support import EAGER, STITCHED, executable, program

pytestmark = pytest.mark.slow

CHANGES = """
GET "libhdr"
GLOBAL { step: ug; target; where }
STATIC { chosen = 0 }

LET one() = 1
LET two() = 2
LET seven() = 7

LET sum(n) = VALOF
{ LET total = 0
  FOR i = 1 TO n DO total := total + step() + chosen() + seven()
  RESULTIS total
}

LET spread(a, b, c) = VALOF
{ LET total = 0
  FOR i = 1 TO 200 DO { (@b)!(i MOD 3 - 1) := i; total := total + a + 2 * b + 3 * c }
  RESULTIS total
}

LET overrun() = VALOF
{ LET v = VEC 1
  LET after = 0
  FOR i = 1 TO 200 DO { v!2 := after + i; after := after + 1 }
  RESULTIS after
}

LET dive(n) = n = 0 -> longjump(where, target), dive(n - 1) + 1

LET escapes() = VALOF
{ LET count = 0
  where, target := level(), landed
landed:
  count := count + 1
  IF count < 200 DO dive(count MOD 7)
  RESULTIS count
}

LET start() = VALOF
{ step, chosen := one, one
  writef("%n ", sum(300))
  step := two;   writef("%n ", sum(300))
  chosen := two; writef("%n ", sum(300))
  0%seven := 0%seven + 2  // L7 becomes L9.
  writef("%n %n %n %n*n", sum(300), spread(0, 0, 0), overrun(), escapes())
  RESULTIS 0
}
"""

EDGES = """
LET edges = TABLE minint, minint + 1, -65, -33, -32, -1, 1, 2, 31, 32, 33, 63, 64, maxint
LET hash = 0
FOR i = 0 TO 13 FOR j = 0 TO 13 DO
{ LET x, y = edges!i, edges!j
  hash := hash * 31 + x / y + 3 * (x MOD y) + 5 * (x << y) + 7 * (x >> y) + muldiv(x, y, j - 1)
  hash := hash + result2 + FIX (FLOAT x #* FLOAT y) + FIX (FLOAT x #/ FLOAT y) + ABS x
}
writef("%n %n %n %n*n", edges!0 / edges!5 = minint, edges!0 MOD edges!5, 8 << edges!5, hash)
"""


@pytest.mark.parametrize("word", ["32", "64"])
def test_changed_globals_code_and_frames_are_seen(work, word):
    code = work.compile(CHANGES, "--word", word)
    expected = "2700 3000 3300 3900 119404 20300 200\n"
    assert work.run("cintsys", "--engine", "python", code).ok().text == expected
    translated = work.run("cintsys", code, env=EAGER | {LOG_VARIABLE: "1"}).ok()
    assert translated.text == expected
    assert "jit:" in translated.err
    assert work.run("cintsys", code, env=STITCHED).ok().text == expected


def test_code_that_changes_while_it_is_being_compiled(work):
    """Unlike the eager policy, the usual one lets the program run on meanwhile."""
    body = """LET first, total = 0%digit, 0
      FOR round = 0 TO 899 DO
      { 0%digit := first + round MOD 9  // L1 to L9
        total := total + sum(50_000)
      }
      writef("%n*n", total)"""
    functions = """LET digit() = 1
      LET sum(n) = VALOF { LET t = 0; FOR i = 1 TO n DO t := t + digit(); RESULTIS t }"""
    translated = work.run_source(program(body, functions), env={LOG_VARIABLE: "1"}).ok()
    assert translated.text == f"{900 * 50_000 * 5}\n"
    assert "jit:" in translated.err


@pytest.mark.parametrize("word", ["32", "64"])
def test_arithmetic_agrees_at_its_edges(work, word):
    code = work.compile(program(EDGES), "--word", word)
    expected = work.run("cintsys", "--engine", "python", code).ok().text
    assert expected.startswith("-1 0 4 ")
    assert work.run("cintsys", "--engine", "interp", code).ok().text == expected
    for env in (STITCHED, EAGER):
        assert work.run("cintsys", code, env=env).ok().text == expected


def test_another_module_at_the_same_address_runs_its_own_code(work):
    for name, term in (("first", 3), ("second", 5)):
        body = f'LET t = 0; FOR i = 1 TO 500 DO t := t + {term}; writef("%n ", t)'
        work.compile(program(body), name=name)
    assert work.cli("first\nsecond\nfirst\n", env=EAGER).ok().text == "1500 2500 1500 "


def test_recursion_deeper_than_the_hosts_stack(work):
    source = program('writef("%n*n", depth(1_500_000))', "LET depth(n) = n -> depth(n - 1) + 1, 0")
    flags = ["--stack", "7000000"]
    assert work.run_source(source, flags=flags, env=EAGER).ok().text == "1500000\n"


def test_a_program_that_is_run_again_gets_units_which_later_runs_find_in_the_cache(work):
    body = 'LET t = 0; FOR i = 1 TO 30_000_000 DO t := t XOR i; writef("%n*n", t)'
    code, log = work.compile(program(body)), {LOG_VARIABLE: "1", "PYTHONPROFILEIMPORTTIME": "1"}
    first, second, third = (work.run("cintsys", code, env=log).ok() for _ in range(3))
    assert first.text == second.text == third.text == "30000000\n"
    assert "stitch:" in first.err
    assert "jit:" in first.err + second.err
    assert not [word for word in ("jit:", "stitch:", "llvmlite", "construct") if word in third.err]


@pytest.mark.parametrize("work_done", ["{ } REPEAT", "split(70)"])
def test_ctrl_c_stops_native_code(work, work_done):
    split = "LET split(n) BE IF n DO { split(n - 1); split(n - 1) }"
    code = work.compile(program(work_done, split))
    command = [executable("cintsys"), code]
    environment = {**os.environ, LOG_VARIABLE: "1"}
    with subprocess.Popen(command, cwd=work.path, env=environment, stderr=subprocess.PIPE) as run:
        try:
            while not run.stderr.readline().startswith(b"jit:"):
                assert run.poll() is None
            time.sleep(0.2)
            run.send_signal(signal.SIGINT)
            assert run.wait(20) == -signal.SIGINT
        finally:
            run.kill()
