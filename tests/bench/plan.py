"""What a suite is given, and how it describes what is to be timed."""

import subprocess
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from tests.support import executable

PROGRAMS = Path(__file__).parent / "programs"
TEN = "queens fib sieve sort matmul mandelbrot interp trees coroutines text".split()
RIVAL = "rival"


class BenchError(Exception):
    """A program could not be built, failed, or printed the wrong thing."""


@dataclass(frozen=True)
class Run:
    """One way to run a program: a cell of a table. It runs in the bench's folder."""

    column: str
    command: Sequence[str]
    expected: bytes | Callable[[bytes], bool]  # standard output, or a check of it
    stdin: bytes = b""
    warm_up: bool = True  # Run it untimed first, to fill the cache.
    # If given, each run has a new cache that holds only what these commands put there.
    primers: Sequence[Sequence[str]] | None = None
    prepare: Callable[[], None] = lambda: None  # It is called before each run, untimed.


@dataclass(frozen=True)
class Row:
    name: str
    runs: Sequence[Run]
    frames: int = 0  # If it shows so many, each cell gives their rate too.


@dataclass(frozen=True)
class Table:
    title: str
    rows: Sequence[Row]
    baselines: Sequence[str] = (RIVAL,)  # Ratios are against the first that is a column.
    empty: Row | None = None  # a program that does nothing, whose times a second mean leaves out
    chart: str = ""  # what the name of its chart adds to that of the page, if it has one


@dataclass
class Bench:
    folder: Path
    programs: Sequence[str] = ()
    rivals: dict[str, list[str]] = field(default_factory=dict)  # by kind; "" is 32-bit Cintsys
    inputs: dict[str, Path] = field(default_factory=dict)  # what we may not keep in the project

    def wants(self, name: str) -> bool:
        return not self.programs or name in self.programs

    def build(self, *command: str | Path) -> bytes:
        """Run an untimed step in the folder. The result is what it printed."""
        words = [str(word) for word in command]
        done = subprocess.run(words, cwd=self.folder, input=b"", capture_output=True, timeout=600)
        if done.returncode:
            raise BenchError(f"{' '.join(words)} failed:\n{done.stderr.decode(errors='replace')}")
        return done.stdout

    def compile(self, source: Path, *flags: str, name: str = "") -> str:
        """The result is the object's name in the folder."""
        name = name or f"{source.stem}.obj"
        self.build(executable("bcpl"), *flags, source, "-o", name)
        return name

    def rival_runs(self, words: Sequence[str], output: bytes, kind: str = "") -> list[Run]:
        """The rival's cell, if there is such a rival. It may add CRs, a banner and prompts."""
        if kind not in self.rivals:
            return []

        def agrees(printed: bytes) -> bool:
            return output in printed.replace(b"\r", b"")

        return [Run(RIVAL, [*self.rivals[kind], *words], agrees, warm_up=False)]


def recorded(name: str) -> bytes:
    return (PROGRAMS / f"{name}.out").read_bytes()
