"""A prepared host, and running the tools on it."""

import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from tests.support import Result, Terminal, Workspace
from tests.support.process import as_bytes

_SECONDS = 600  # An emulator is slow, above all when it runs LLVM.
_MOST_OUTPUT = 10_000_000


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
        self._env = {"XDG_CACHE_HOME": host.path(cache)} | (host.env or {})

    def command(self, tool):
        starter = ["-P", "-m", "cintkit.tools.start", tool.replace("-", "_")]
        return [*self.host.python, *([] if tool == "python" else starter)]

    def run(self, tool, *arguments, stdin=b"", env=None, seconds=_SECONDS):
        """All three streams are pipes, since Wine's programs cannot use a nameless file."""
        with self.start(tool, *arguments, env=env) as process:
            out, err = process.communicate(as_bytes(stdin), timeout=seconds)
        assert len(out) + len(err) < _MOST_OUTPUT
        return Result(process.returncode, out, err.decode(errors="replace"))

    def start(self, tool, *arguments, env=None):
        words = [*self.command(tool), *arguments]
        return super().start(*words, env=self._env | (env or {}), stderr=subprocess.PIPE)

    def terminal(self, tool, *arguments, env=None):
        return Terminal(*self.command(tool), *arguments, cwd=self.path, env=self._env | (env or {}))
