"""A host that lacks something gives a result or a message, and never a traceback."""

import re
import sys

import pytest
from cintkit.vm.engine.native import target

from tests.support import EAGER, executable, program

pytestmark = pytest.mark.slow

FIB = program("writen(fib(15))", "LET fib(n) = n < 2 -> n, fib(n - 1) + fib(n - 2)")
IN_PYTHON = ", so programs run slowly, in Python\n"


@pytest.fixture
def fib(work):
    """A program whose interpreter is in the cache."""
    assert work.run("cintsys", work.compile(FIB)) == (0, b"610", "")
    return "prog"


@pytest.mark.parametrize("tool", ["cintsys", "cintsys64"])
def test_it_runs_natively_in_500_mb_of_address_space(work, tool):
    work.write("prog.b", FIB)
    assert work.shell(f"ulimit -v 512000; {tool} prog.b", env=EAGER) == (0, b"610", "")


@pytest.mark.parametrize("command", ["cintsys -m 400000000 prog", "cintsys64 --coverage prog.b"])
def test_too_little_memory_is_a_message(work, fib, command):
    message = work.shell(f"ulimit -v 512000; {command}").refused()
    assert message.startswith("error: there is not enough memory: the host refuses a block of ")


@pytest.mark.parametrize("tool", ["bcpl", "procode", "hunkdump", "cintsys", "interp"])
def test_endless_input_is_refused(work, tool):
    assert "/dev/zero: error: " in (message := work.run(tool, "/dev/zero").refused())
    assert re.search(r"larger than .*\d+ MB", message)


@pytest.mark.parametrize("most", [5, 7, 9, 10, 12])
def test_few_descriptors(work, fib, most):
    result = work.shell(f"ulimit -n {most}; cintsys prog", env=EAGER)
    assert (result.status, result.out) == (0, b"610")
    assert result.err.count("\n") <= 1


def test_a_program_that_takes_every_descriptor_still_has_its_fault_reported(work):
    work.write("prog.b", program('WHILE findinput("prog.b") LOOP\n abort(7)'))
    assert "| abort(7)" in work.shell("ulimit -n 40; cintsys prog.b").refused(70).replace("  ", " ")


def test_no_executable_memory(work, fib):
    forbid = "import ctypes, os, sys; ctypes.CDLL(None).prctl(65, 1, 0, 0, 0) and sys.exit(77); "
    run = forbid + "os.execv(sys.argv[1], sys.argv[1:])"
    result = work.run(sys.executable, "-c", run, executable("cintsys"), fib)
    if result.status == 77:
        pytest.skip("this kernel cannot forbid it")
    cause = "this host does not let a process run code that it has made"
    assert result == (0, b"610", f"cintkit: {cause}{IN_PYTHON}")


@pytest.mark.parametrize(
    ("version", "binding", "cause"),
    [
        ("0.39.1", "", "llvmlite 0.39.1 is older than 0.45"),
        ("0.99.0", "raise OSError('no library')", "llvmlite does not work (no library)"),
        ("0.98.0", "import os; os._exit(9)", "LLVM has crashed, perhaps for want of memory"),
    ],
)
def test_an_llvmlite_that_does_not_work(work, fib, version, binding, cause):
    """The cache has the real one's interpreter, so this shows that its key has the version."""
    work.write("other/llvmlite/_version.py", f"__version__ = {version!r}")
    work.write("other/llvmlite/__init__.py", "from ._version import __version__")
    work.write("other/llvmlite/binding.py", binding)
    result = work.run("cintsys", fib, env={"PYTHONPATH": "other"})
    assert result == (0, b"610", f"cintkit: {cause}{IN_PYTHON}")


def llvmlite_that(work, action):
    """The environment for one that has the real one's version, and so its cached interpreter."""
    with open(f"{target.llvmlite_folder()}/_version.py") as file:
        work.write("other/llvmlite/_version.py", file.read())
    work.write("other/llvmlite/__init__.py", action)
    return EAGER | {"PYTHONPATH": "other"}


def test_a_cached_interpreter_does_without_llvm(work):
    work.run("cintsys", "echo").ok()
    source = program("writen(f(12))", "LET f(n) = n < 2 -> 3, f(n - 2) + f(n - 1)")
    result = work.run_source(source, env=llvmlite_that(work, "raise ImportError('gone')"))
    cause = "llvmlite does not work (gone)"
    assert result == (0, b"699", f"cintkit: {cause}, so hot code is not optimised\n")


def test_the_time_limit_does_not_wait_for_llvm(work):
    work.run("cintsys", "echo").ok()
    env = llvmlite_that(work, "import time; time.sleep(1000)")
    source = program("{ result2 := result2 * 7 + 1 } REPEAT")
    result = work.run_source(source, flags=["--time-limit", "1"], env=env, seconds=9)
    assert "the time limit of 1 s is reached" in result.refused(70)


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("unset XDG_CACHE_HOME; HOME=", "there is no home folder"),
        ("XDG_CACHE_HOME=$PWD/prog", "prog/cintkit: not a directory"),
        ("ulimit -f 1; XDG_CACHE_HOME=$PWD/cache", "cache/cintkit: file too large"),
    ],
)
def test_a_cache_that_cannot_be_used_is_mentioned_once(work, setting, cause):
    result = work.shell(f"{setting} cintsys --engine python {work.compile(FIB)}").ok()
    assert result.text == "610"
    assert result.err.startswith("cintkit: the cache cannot be used (")
    assert cause in result.err
    assert result.err.count("\n") == 1
    assert {each.name for each in work.path.iterdir()} <= {"prog", "prog.b", "cache"}


def test_signals_that_the_parent_has_ignored_or_blocked(work):
    start = "/usr/bin/env --ignore-signal=CHLD --block-signal=ALRM cintsys --time-limit 0.3"
    work.write("bad.b", "LET")
    assert "bad.b:1:4: error" in work.shell(f"{start} bad.b").refused()
    assert "time limit" in work.shell(f"{start} {work.compile(program('LOOP REPEAT'))}").refused(70)
