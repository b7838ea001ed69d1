"""A tool on a pseudo-terminal, driven as a person would.

with work.terminal("cintsys") as terminal:
    terminal.expect("> ")
    terminal.send("echo hi\\r")
    terminal.expect("hi\\n")
    terminal.send("\\x04")
    assert terminal.wait() == 0
"""

import fcntl
import os
import re
import select
import subprocess
import termios
import time
from pathlib import Path

from .process import as_bytes, end_group, executable

_SECONDS = 60
_MOST_OUTPUT = 1_000_000
_CONTROL = re.compile(r"\r|\x1b\[[0-9;?]*[A-Za-z]")


class Terminal:
    def __init__(self, tool, *arguments, cwd, env=None):
        self._master, self._slave = os.openpty()
        termios.tcsetwinsize(self._slave, (24, 100))
        self.first_modes = self.modes()
        self.raw = b""  # all that has been written, escape sequences included
        self._matched = 0
        self.process = subprocess.Popen(
            [executable(tool), *map(str, arguments)],
            cwd=cwd,
            env=os.environ | {"TERM": "xterm", "HOME": str(cwd)} | (env or {}),
            stdin=self._slave,
            stdout=self._slave,
            stderr=self._slave,
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),  # So Ctrl-C signals it.
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        end_group(self.process)
        os.close(self._master)
        os.close(self._slave)

    @property
    def text(self):
        """All that has been written, without CRs and escape sequences."""
        return _CONTROL.sub("", self.raw.decode("latin-1"))

    def modes(self):
        return termios.tcgetattr(self._slave)

    def send(self, keys):
        os.write(self._master, as_bytes(keys))

    def expect(self, pattern, seconds=_SECONDS):
        """Wait for a regular expression. The result runs from the last match to this one's end."""
        deadline = time.monotonic() + seconds
        while not (found := re.compile(pattern).search(self.text, self._matched)):
            running = self.process.poll() is None
            hopeful = (self._read() or running) and time.monotonic() < deadline
            assert hopeful, f"no {pattern!r} in {self.text[self._matched :][-2000:]!r}"
        start, self._matched = self._matched, found.end()
        return self.text[start : self._matched]

    def wait_until_asleep(self, seconds=_SECONDS):
        """Python's readline sees a signal only if it comes while the process waits for a key."""
        deadline = time.monotonic() + seconds
        status = Path(f"/proc/{self.process.pid}/status")
        while "State:\tS" not in status.read_text():
            assert time.monotonic() < deadline, f"still busy after {self.text[-2000:]!r}"
            self._read()

    def wait(self, seconds=_SECONDS):
        """The exit status."""
        deadline = time.monotonic() + seconds
        while self.process.poll() is None:
            assert time.monotonic() < deadline, f"still running after {self.text[-2000:]!r}"
            self._read()
        while self._read():
            pass
        return self.process.returncode

    def _read(self):
        ready = select.select([self._master], [], [], 0.05)[0]
        if ready:
            self.raw += os.read(self._master, 65536)
            assert len(self.raw) < _MOST_OUTPUT, "too much output"
        return bool(ready)
