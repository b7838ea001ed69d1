"""A native executable that a test deals with while it runs."""

import signal
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

from tests.support.process import end_group

_SECONDS = 60


@contextmanager
def started(executable, *arguments, ignored=(), **streams):
    """A process in the executable's folder, with pipes for input and output unless told."""

    def set_signals():
        for each in (signal.SIGINT, signal.SIGHUP, signal.SIGPIPE):
            signal.signal(each, signal.SIG_IGN if each in ignored else signal.SIG_DFL)
        signal.setitimer(signal.ITIMER_PROF, _SECONDS)  # This ends a wild program.

    with subprocess.Popen(
        [executable, *map(str, arguments)],
        cwd=executable.parent,
        start_new_session=True,
        preexec_fn=set_signals,
        **{"stdin": subprocess.PIPE, "stdout": subprocess.PIPE} | streams,
    ) as process:
        try:
            yield process
        finally:
            end_group(process)


def until(condition):
    deadline = time.monotonic() + _SECONDS
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.001)


def until_asleep(process):
    """Wait until the process is blocked. It must not end first."""
    status = Path(f"/proc/{process.pid}/status")
    until(lambda: process.poll() is not None or "State:\tS" in status.read_text())
    assert process.poll() is None
