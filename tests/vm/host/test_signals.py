"""Ctrl-C, TERM and HUP: nothing is lost or left behind, and the tool dies of the signal."""

import os
import signal
import subprocess
import termios
import time

import pytest

from tests.support import executable, program
from tests.support.background import until, until_asleep
from tests.support.busy import (
    BUSY,
    COUNTING,
    IN_THE_SHELL,
    LOOPING,
    LOOPING_IN_THE_LIBRARY,
    OPENING_A_PIPE,
    READING,
    READING_A_PIPE,
    SLEEPING,
    WRITING,
    check_moments_of_a_signal,
)

pytestmark = pytest.mark.slow


def stop(work, command, sent):
    """The status, output and messages of a command that is sent a signal once it is ready."""
    os.mkfifo(work / "fifo")
    with work.start(*command, stderr=subprocess.PIPE) as process:
        until((work / "ready").exists)
        time.sleep(0.1)
        process.send_signal(sent)
        return process.wait(60), *process.communicate()


@pytest.mark.parametrize(
    ("tool", "doing", "sent"),
    [
        ("cintsys", LOOPING, signal.SIGTERM),
        ("cintsys", SLEEPING, signal.SIGTERM),
        ("cintsys", READING, signal.SIGHUP),
        ("cintsys", READING_A_PIPE, signal.SIGHUP),
        ("cintsys", OPENING_A_PIPE, signal.SIGTERM),
        ("cintsys", IN_THE_SHELL, signal.SIGTERM),
        ("cintsys", LOOPING_IN_THE_LIBRARY, signal.SIGTERM),
        ("cintpos", LOOPING, signal.SIGHUP),
        ("cintpos", SLEEPING, signal.SIGTERM),
    ],
)
def test_a_signal_keeps_the_output_and_kills(work, tool, doing, sent):
    assert stop(work, [tool, work.write("prog.b", BUSY), doing], sent) == (-sent, b"held", b"")
    assert work.read("log") == "logged"


@pytest.mark.parametrize(("doing", "line"), [(LOOPING, 8), (SLEEPING, 9)])
def test_after_ctrl_c_it_says_where_the_program_was(work, doing, line):
    status, out, err = stop(work, ["cintsys", work.write("prog.b", BUSY), doing], signal.SIGINT)
    assert (status, out, work.read("log")) == (-signal.SIGINT, b"held", "logged")
    assert err.startswith(b"prog.b:%d: fault: interrupted\nbacktrace:\n" % line)


@pytest.mark.parametrize("form", ["ocode", "intcode"])
def test_interp_flushes_at_a_signal_and_at_a_fault(work, form):
    command = ["interp", work.compile(BUSY, "--emit", form), "--args", LOOPING]
    status, out, err = stop(work, command, signal.SIGINT)
    assert (status, out) == (-signal.SIGINT, b"held")
    assert b"fault: interrupted\nbacktrace:\n" in err
    assert work.read("log") == "logged"
    faulty = program('selectoutput(findoutput("log")); writes("so far"); abort(9)')
    work.run("interp", work.compile(faulty, "--emit", form)).refused(70)
    assert work.read("log") == "so far"


def test_a_closed_pipe_does_not_lose_the_files(work):
    with work.start("cintsys", work.write("prog.b", BUSY), WRITING) as process:
        process.stdout.close()
        assert process.wait(60) == -signal.SIGPIPE
    assert work.read("log") == "logged"


def test_a_reader_that_never_reads_cannot_keep_it_alive(work):
    with work.start("cintsys", work.compile(BUSY), WRITING, stderr=subprocess.STDOUT) as process:
        until((work / "ready").exists)
        until_asleep(process)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == -signal.SIGINT
    assert work.read("log") == "logged"


def test_ctrl_c_in_a_pipeline_whose_reader_dies_of_it_too(work):
    with work.start("cintsys", work.compile(BUSY), WRITING, stderr=subprocess.PIPE) as process:
        until((work / "ready").exists)
        until_asleep(process)
        process.send_signal(signal.SIGINT)
        process.stdout.close()
        assert process.wait(60) == -signal.SIGINT
        assert b"fault: interrupted" in process.stderr.read()
    assert work.read("log") == "logged"


def test_an_ignored_signal_stays_ignored(work):
    ignored = (signal.SIGINT, signal.SIGHUP)
    with work.start("cintsys", work.compile(BUSY), READING, ignored=ignored) as process:
        until((work / "ready").exists)
        for each in ignored:
            process.send_signal(each)
        assert process.communicate(b"x", timeout=60)[0] == b"held and went on"
    assert process.returncode == 0


def test_no_moment_of_a_signal_loses_or_repeats_output(work):
    check_moments_of_a_signal(work, ["cintsys", work.compile(COUNTING)], times=8)


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
@pytest.mark.parametrize(
    "command",
    [
        ("hexdump", "/dev/zero", 10**12, "-o", "out"),
        ("cintsys", "-c", "hexdump /dev/zero 1000000000000 to out"),
        ("cintsys", "detab", "/dev/zero", "to", "out"),
    ],
    ids=["a tool", "a tool of the CLI", "a command"],
)
def test_an_unfinished_output_leaves_the_old_file_and_no_other(work, command, sent):
    work.write("out", "old")
    with work.start(*command, stderr=subprocess.PIPE) as process:
        until(lambda: list(work.path.glob(".cintkit-*")))
        process.send_signal(sent)
        assert process.wait(60) == -sent
        assert b"Traceback" not in process.communicate()[1]
    assert (os.listdir(work.path), work.read("out")) == (["out"], "old")


def test_ctrl_c_at_the_cli_leaves_the_old_file_and_no_other(work):
    work.write("files/out", "old")
    with work.terminal("cintsys") as terminal:
        terminal.expect("> ")
        terminal.send("detab /dev/zero to files/out\n")
        until(lambda: list(work.path.glob("files/.cintkit-*")))
        terminal.send("\x03")
        terminal.expect("> ")
        assert (os.listdir(work / "files"), work.read("files/out")) == (["out"], "old")


def test_ctrl_c_while_a_tool_is_being_imported_is_quiet(work):
    work.write("slow/construct.py", "import os, time\nos.write(1, b'!')\ntime.sleep(60)")
    with work.start("procode", env={"PYTHONPATH": "slow"}, stderr=subprocess.STDOUT) as process:
        assert process.stdout.read(1) == b"!"
        process.send_signal(signal.SIGINT)
        assert (process.wait(60), process.stdout.read()) == (-signal.SIGINT, b"")


def test_natbcpl_removes_its_work_folder(work):
    os.mkfifo(work / "prog.b")
    (work / "tmp").mkdir()
    with work.start("natbcpl", "prog.b", "-o", "prog", env={"TMPDIR": "tmp"}) as process:
        until(lambda: list(work.path.glob("tmp/natbcpl-*")))
        process.terminate()
        assert process.wait(60) == -signal.SIGTERM
    assert not os.listdir(work / "tmp")


ECHO_KEYS = {
    "cintsys prog.b": program(
        "{ LET ch = sardch(); IF ch = 'q' BREAK; writef(\"<%c>*n\", ch) } REPEAT"
    ),
    "miami run prog.b": """import "io"
let start() be
{ let ch = 0;
  until ch = 'q' do
  { assembly { inch r1
               store r1, [<ch>] }
    if ch > 0 then out("<%c>\\n", ch) } }""",
}


@pytest.mark.parametrize("command", ECHO_KEYS)
def test_ctrl_z_and_fg_while_keys_are_taken(work, command):
    """A shell that is not interactive leaves the modes as a stopped job has left them."""

    def takes_keys():
        return not terminal.modes()[3] & termios.ICANON

    work.write("prog.b", ECHO_KEYS[command])
    script = f"{executable(command.split()[0])} {command.partition(' ')[2]}; "
    script += "echo stopped; read line; fg; echo stopped; read line; bg; sleep 0.2; fg"
    with work.terminal("/usr/bin/env", "--default-signal", "/bin/sh", "-mc", script) as terminal:
        for key in "ab":
            until(takes_keys)
            terminal.send("\x1a")
            terminal.expect("stopped")
            assert terminal.modes() == terminal.first_modes
            terminal.send("\n")
            until(takes_keys)
            terminal.send(key)
            terminal.expect(f"<{key}>")
        terminal.send("q")
        assert terminal.wait() == 0
        assert terminal.modes() == terminal.first_modes


def test_a_second_ctrl_c_ends_a_run_that_is_slow_to_end(work):
    """The report, unlike a warm run, needs construct."""
    work.run("cintsys", work.compile(BUSY), READING).ok()
    work.write("slow/construct.py", "import time\nopen('stuck', 'w').close()\ntime.sleep(1000)")
    (work / "ready").unlink()
    with work.start("cintsys", "prog", SLEEPING, env={"PYTHONPATH": "slow"}) as process:
        until((work / "ready").exists)
        process.send_signal(signal.SIGINT)
        until((work / "stuck").exists)
        time.sleep(1.1)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == -signal.SIGINT
