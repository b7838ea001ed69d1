"""Native executables under signals and job control."""

import os
import signal
import subprocess
import termios
import time

import pytest

from tests.support import program
from tests.support.background import started, until, until_asleep
from tests.support.busy import (
    BUSY,
    COUNTING,
    LOOPING,
    LOOPING_IN_THE_LIBRARY,
    READING,
    READING_A_PIPE,
    SLEEPING,
    WRITING,
    check_moments_of_a_signal,
)
from tests.support.native import I386, X86, X86_WIDE, on_kinds

pytestmark = on_kinds(I386, slow=[X86, X86_WIDE])


@pytest.mark.parametrize(
    ("doing", "sent"),
    [
        (LOOPING, signal.SIGINT),
        (SLEEPING, signal.SIGTERM),
        (READING, signal.SIGHUP),
        (READING_A_PIPE, signal.SIGINT),
        (LOOPING_IN_THE_LIBRARY, signal.SIGINT),
        (LOOPING, signal.SIGALRM),
    ],
)
def test_a_signal_keeps_the_output_and_kills(native, work, doing, sent):
    os.mkfifo(work / "fifo")
    with started(native.build(BUSY), doing, stderr=subprocess.PIPE) as process:
        until((work / "ready").exists)
        time.sleep(0.05)
        process.send_signal(sent)
        assert process.wait(60) == -sent
        assert process.communicate() == (b"held", b"")
    assert work.read("log") == "logged"


def test_a_reader_that_never_reads_cannot_keep_it_alive(native, work):
    with started(native.build(BUSY), WRITING, stderr=subprocess.PIPE) as process:
        until_asleep(process)
        process.terminate()
        assert (process.wait(60), process.stderr.read()) == (-signal.SIGTERM, b"")
    assert work.read("log") == "logged"


def test_an_ignored_signal_stays_ignored(native):
    ignored = (signal.SIGINT, signal.SIGHUP)
    with started(native.build(BUSY), READING, ignored=ignored) as process:
        until_asleep(process)
        for each in ignored:
            process.send_signal(each)
        assert process.communicate(b"x", timeout=60)[0] == b"held and went on"
    assert process.returncode == 0


def test_no_moment_of_a_signal_loses_or_repeats_output(native, work):
    word = "q" if native.kind.word_bits == 64 else "i"
    check_moments_of_a_signal(work, [native.build(COUNTING)], times=30, word=word)


KEYS = program(
    """LET polls = readn()
      rdch()
      { LET ch = polls -> sys(Sys_pollsardch), sardch()
        TEST ch = pollingch THEN delay(5) ELSE writef("<%c>*n", ch)
        IF ch = 'q' | ch = endstreamch BREAK
        IF ch = 'f' DO abort(1)
      } REPEAT"""
)


def takes_keys(terminal):
    return not terminal.modes()[3] & termios.ICANON


@pytest.mark.parametrize(
    ("key", "status"), [("q", 0), ("\x04", 0), ("f", 70), ("\x03", -signal.SIGINT)]
)
@pytest.mark.parametrize("polls", [0, 1])
def test_the_terminal_is_restored_however_the_run_ends(native, work, polls, key, status):
    with work.terminal(native.build(KEYS), polls) as terminal:
        until(lambda: takes_keys(terminal))
        terminal.send("k")
        assert terminal.expect("<k>") == ("<k>" if polls else "k<k>")
        terminal.send(key)
        assert terminal.wait() == status
        assert terminal.modes() == terminal.first_modes


@pytest.mark.parametrize("polls", [0, 1])
def test_ctrl_z_and_fg(native, work, polls):
    """A shell that is not interactive leaves the modes as a stopped job has left them."""
    native.build(KEYS)
    stops = "echo stopped; read line; fg; " * 2
    shell = ("/usr/bin/env", "--default-signal", "/bin/sh", "-mc")
    with work.terminal(*shell, f"./prog {polls}; {stops}") as terminal:
        for key in "ab":
            until(lambda: takes_keys(terminal))
            terminal.send("\x1a")
            terminal.expect("stopped")
            assert terminal.modes() == terminal.first_modes
            terminal.send("\n")
            until(lambda: takes_keys(terminal))
            terminal.send(key)
            terminal.expect(f"<{key}>")
        terminal.send("q")
        assert terminal.wait() == 0
        assert terminal.modes() == terminal.first_modes
