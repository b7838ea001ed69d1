"""An executable that a test deals with while it runs."""

import os
import signal
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

from .process import end_group, executable

_SECONDS = 60


@contextmanager
def started(tool, *arguments, cwd=None, env=None, ignored=(), **streams):
    """A process with pipes for input and output, unless told. A path runs in its own folder."""

    def set_signals():
        for each in (signal.SIGINT, signal.SIGHUP, signal.SIGPIPE):
            signal.signal(each, signal.SIG_IGN if each in ignored else signal.SIG_DFL)
        signal.setitimer(signal.ITIMER_PROF, _SECONDS)  # This ends a wild program.

    with subprocess.Popen(
        [executable(tool), *map(str, arguments)],
        cwd=cwd or tool.parent,
        env=os.environ | (env or {}),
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
