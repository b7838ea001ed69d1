"""A prepared host, and running the tools on it."""

import subprocess
from collections.abc import Callable
from pathlib import Path
from textwrap import dedent
from typing import NamedTuple

from tests.support import Result, Terminal, Workspace
from tests.support.process import as_bytes

_USUAL_ENV = {"PYTHONDONTWRITEBYTECODE": ""}  # Or each tool would compile itself at each start.
_SECONDS = 600  # An emulator is slow, above all when it runs LLVM.
_MOST_OUTPUT = 10_000_000

_DRIVER = """
import subprocess, sys, time
sys.stdout.reconfigure(newline="\\n")
def start(*words, **streams):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    tool = [sys.executable, "-P", "-m", "cintkit.tools.start", *words]
    return subprocess.Popen(tool, bufsize=0, **pipes | streams)
"""


class Host(NamedTuple):
    python: list[str]  # the command that starts its Python, with a whole path for its first word
    env: dict[str, str] | None = None  # what that needs in its environment
    is_windows: bool = False
    wheels: Path | None = None  # all that `pip install .` needs, unless that would be too slow
    path: Callable[[Path], str] = str  # gives its name for a whole path of ours


class Visit(Workspace):
    """A workspace whose tools run on a host. "python" counts as a tool."""

    def __init__(self, path, host, cache):
        super().__init__(path)
        self.host = host
        self._env = _USUAL_ENV | {"XDG_CACHE_HOME": host.path(cache)} | (host.env or {})

    def command(self, tool):
        starter = ["-P", "-m", "cintkit.tools.start", tool.replace("-", "_")]
        return [*self.host.python, *([] if tool == "python" else starter)]

    def run(self, tool, *arguments, stdin=b"", env=None, seconds=_SECONDS):
        """All three streams are pipes, which every host can use."""
        with self.start(tool, *arguments, env=env) as process:
            out, err = process.communicate(as_bytes(stdin), timeout=seconds)
        assert len(out) + len(err) < _MOST_OUTPUT
        return Result(process.returncode, out, err.decode(errors="replace"))

    def drive(self, script, **settings):
        """Run Python on the host, where `start(tool, ...)` gives a Popen with three pipes."""
        return self.run("python", "-c", _DRIVER + dedent(script), **settings)

    def start(self, tool, *arguments, env=None):
        words = [*self.command(tool), *arguments]
        return super().start(*words, env=self._env | (env or {}), stderr=subprocess.PIPE)

    def terminal(self, tool, *arguments, env=None):
        return Terminal(*self.command(tool), *arguments, cwd=self.path, env=self._env | (env or {}))
