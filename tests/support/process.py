"""One run of an executable, capped in time and in output, so a wild program does no harm."""

import os
import re
import resource
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
SECONDS = 120
LARGEST_FILE = 100_000_000


class Result(NamedTuple):
    status: int
    out: bytes
    err: str

    @property
    def text(self):
        """Standard output, a character to a byte."""
        return self.out.decode("latin-1")

    def ok(self):
        """This result, which must be a success."""
        assert self.status == 0, f"status {self.status}\n{self.err}\n{self.text[-500:]}"
        return self

    def refused(self, status=1):
        """The message of a run that must have failed in good order."""
        assert self.status == status, f"status {self.status}\n{self.err}"
        assert self.err
        assert "Traceback" not in self.err
        return self.err


def is_our_variable(name):
    """Whether a variable of the environment would change what the tools do."""
    return bool(re.fullmatch(r"(BCPL(64)?|POS)(ROOT|PATH|HDRS|SCRIPTS)|CINTKIT_.*", name))


def executable(name):
    """One of our tools, installed beside this Python. A name with a slash is left alone."""
    return str(name) if os.sep in str(name) else str(Path(sys.executable).with_name(name))


def run(tool, *arguments, cwd, stdin=b"", env=None, seconds=SECONDS):
    """`env` is added to the environment. Standard input is a pipe."""
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        process = subprocess.Popen(
            [executable(tool), *map(str, arguments)],
            cwd=cwd,
            env=os.environ | (env or {}),
            stdin=subprocess.PIPE,
            stdout=out,
            stderr=err,
            start_new_session=True,
            preexec_fn=_limit_files,
        )
        try:
            process.communicate(as_bytes(stdin), timeout=seconds)
        finally:
            end_group(process)
        return Result(process.returncode, _contents(out), _contents(err).decode(errors="replace"))


def as_bytes(data):
    return data.encode() if isinstance(data, str) else data


def end_group(process):
    """End a process that leads a session, and all that it started, unless it has finished."""
    if process.poll() is None:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def _limit_files():
    resource.setrlimit(resource.RLIMIT_FSIZE, (LARGEST_FILE, LARGEST_FILE))


def _contents(file):
    file.seek(0)
    return file.read()
