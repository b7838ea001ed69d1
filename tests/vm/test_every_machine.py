"""Every machine has both limits, the sandbox, Ctrl-C and one form of report.

Each program prints "go", and its `start` calls `outer(5)`, which calls `inner(6, 7)`. That does
what the first byte of the input says: `l` loops, `d` divides by zero, and `f` makes two files.
"""

import re
import signal
import subprocess

import pytest

from tests.support.background import until

BCPL = """GET "libhdr"
LET make(name) BE
{ LET file = findoutput(name)
  wrch(file -> '+', '-')
  IF file DO endstream(file)
}
LET inner(a, b) = VALOF SWITCHON rdch() INTO
{ CASE 'l': make("ready"); { } REPEAT
  CASE 'd': RESULTIS a / (b - 7)
  CASE 'f': make("inside"); make("../outside"); RESULTIS 0
}
LET outer(n) = 1 + inner(n + 1, n + 2)
LET start() = VALOF { writes("go"); RESULTIS outer(5) - 1 }
"""
MIAMI = """import "io"
let make(name) be outch(devctl(DC_TAPE_LOAD, 1, name, 'W') > 0 -> '+', '-')
let inner(a, b) be switchon inch() into
{ case 'l': make("ready"); { } repeat;
  case 'd': resultis a / (b - 7);
  case 'f': make("inside"); devctl(DC_TAPE_UNLOAD, 1); make("../outside") }
let outer(n) = 1 + inner(n + 1, n + 2)
let start() be { outs("go"); outer(5) }
"""


def kit_string(label, text):
    return f"{label} C{len(text)} " + " ".join(f"C{ord(each)}" for each in text)


KIT = f"""$ /make
1 LIP2 SP5 LIG41 K3 FL2 L43 X27 X4 2 L45 X27 X4
$ /inner
3 X26 X23 D2 DL6 D108 DL4 D100 DL5
4 LL10 SP6 LL1 K4 7 JL7
5 LIP3 A-7 SP4 LIP2 LIP4 X6 X4
6 LL11 SP6 LL1 K4 LL12 SP6 LL1 K4 X4
$ /outer
8 LIP2 A1 SP5 LIP2 A2 SP6 LL3 K3 X4
$ /start
9 L103 X27 L111 X27 L5 SP4 LL8 K2 X4
{kit_string(10, "ready")} {kit_string(11, "inside")} {kit_string(12, "../outside")}
G1L9 Z
"""

# For each machine: the command, and the source or the options that make its program
MACHINES = {
    "cintsys": (["cintsys"], ["-g"]),
    "cintpos": (["cintpos"], ["-g", "--system", "cintpos"]),
    "intcode": (["interp"], ["--emit", "intcode"]),
    "ocode": (["interp"], ["--emit", "ocode"]),
    "kit": (["interp", "--variant", "kit"], KIT),
    "miami": (["miami", "run"], MIAMI),
}


@pytest.fixture(scope="module", params=MACHINES)
def command(request, module_work):
    """It takes options, and gives the whole command."""
    (tool, making), name = MACHINES[request.param], request.param
    if making is MIAMI:
        module_work.run("miami", "prep", module_work.write("miami.b", making)).ok()
        name = "miami.exe"
    elif making is KIT:
        module_work.write(name, making)
    else:
        module_work.compile(BCPL, *making, name=name)
    return lambda *options: [*tool, *options, module_work / name]


def check_report(report, cause):
    """The cause, and then each call with its arguments and a place."""
    heading, title, *lines = report.splitlines()
    assert re.fullmatch(rf"\S+: fault: {cause}( \(DIVZERO\)|, in task 1 \(Root_Cli\))?", heading)
    assert title == "backtrace:"
    calls = [line for line in lines if " | " not in line]
    expected = [r"inner\((a=)?6, (b=)?7\b.*\)", r"outer\((n=)?5\)", r"start\(\d*\)"]
    assert len(calls) == len(expected), report
    for line, call in zip(calls, expected, strict=True):
        assert re.match(rf"  {call} at \S+", line), report


@pytest.mark.parametrize("engine", [pytest.param("python", marks=pytest.mark.slow), "jit"])
@pytest.mark.parametrize(
    ("key", "options", "cause"),
    [
        ("d", [], "division by zero"),
        ("l", ["--instruction-limit", 150_000], "the instruction limit of 150000 is reached"),
        ("l", ["--time-limit", 0.5], "the time limit of 0.5 s is reached"),
    ],
    ids=["fault", "instructions", "time"],
)
def test_a_fault_or_a_limit_is_reported(work, command, engine, key, options, cause):
    result = work.run(*command("--engine", engine, *options), stdin=key)
    assert result.text.startswith("go")
    check_report(result.refused(70), cause)


def test_limits_that_are_not_reached_change_nothing(work, command):
    limits = ("--instruction-limit", 150_000, "--time-limit", 60)
    (work / "box").mkdir()
    assert type(work)(work / "box").run(*command(*limits), stdin="f") == (0, b"go++", "")
    assert (work / "outside").exists()


def test_the_sandbox(work, command):
    (work / "box").mkdir()
    assert type(work)(work / "box").run(*command("--sandbox", "."), stdin="f") == (0, b"go+-", "")
    assert [path.name for path in work.path.rglob("*")] == ["box", "inside"]
    assert "sandbox is not a folder" in work.run(*command("--sandbox", "none")).refused()


def test_ctrl_c(work, command):
    with work.start(*command(), stderr=subprocess.PIPE) as process:
        process.stdin.write(b"l\n")
        process.stdin.flush()
        until((work / "ready").exists)
        process.send_signal(signal.SIGINT)
        out, err = process.communicate(timeout=60)
    assert (process.returncode, out[:2]) == (-signal.SIGINT, b"go")
    assert re.search(
        r"fault: interrupted.*\nbacktrace:\n(.*\n)*  outer\((n=)?5\) at ", err.decode()
    )
