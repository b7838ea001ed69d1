"""Timing whole processes. A row's runs take turns, so that a busy spell falls on all of them."""

import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from .plan import BenchError, Row, Run

_STOPWATCH = (sys.executable, "-I", "-S", Path(__file__).with_name("stopwatch.py"))
_SHORT_RUN = 0.3  # Seconds. Noise matters more below this, so such a run is repeated more.
_SHORT_REPEATS = 4
_WARMING_RUNS = 2  # A short program gets its units in its second run.


class Measure(NamedTuple):
    seconds: float
    megabytes: float


Measures = dict[str, Measure]  # by column


class Timer:
    def __init__(self, folder: Path, repeats: int) -> None:
        self._folder, self._repeats = folder, repeats
        self._primed: dict[str, Path] = {}

    def row(self, row: Row) -> Measures:
        """The best time and the largest memory of each run."""
        samples: dict[str, list[Measure]] = {run.column: [] for run in row.runs}
        for turn in range(self._repeats * _SHORT_REPEATS):
            for run in row.runs:
                taken = samples[run.column]
                if turn < self._repeats or min(taken).seconds < _SHORT_RUN:
                    taken.append(self._sample(row.name, run, turn))
        return {
            column: Measure(min(taken).seconds, max(each.megabytes for each in taken))
            for column, taken in samples.items()
        }

    def _sample(self, name: str, run: Run, turn: int) -> Measure:
        if turn == 0 and run.warm_up and run.primers is None:
            for _ in range(_WARMING_RUNS):
                self._checked(run)
        measure = self._checked(run)
        if turn < self._repeats:
            print(f"  {name}, {run.column}: {measure.seconds:.3f} s", file=sys.stderr, flush=True)
        return measure

    def _checked(self, run: Run) -> Measure:
        cache = self._folder / "cache" if run.primers is None else self._new_cache(run.primers)
        run.prepare()
        measure, output = self._time(run.command, run.stdin, cache)
        if not (run.expected(output) if callable(run.expected) else output == run.expected):
            raise BenchError(f"{_shown(run.command)} printed the wrong thing: {output[-500:]!r}")
        return measure

    def _new_cache(self, primers: Sequence[Sequence[str]]) -> Path:
        key = repr(primers)
        if key not in self._primed:
            self._primed[key] = Path(tempfile.mkdtemp(dir=self._folder))
            for command in primers:
                self._time(command, b"", self._primed[key])
        cache = self._folder / "new-cache"
        shutil.rmtree(cache, ignore_errors=True)
        return shutil.copytree(self._primed[key], cache)

    def _time(self, command: Sequence[str], stdin: bytes, cache: Path) -> tuple[Measure, bytes]:
        report, output = self._folder / "run.report", self._folder / "run.out"
        source, errors = self._folder / "run.in", self._folder / "run.err"
        source.write_bytes(stdin)
        with open(source) as given, open(output, "w") as out, open(errors, "w") as err:
            watch = subprocess.run(
                [*_STOPWATCH, report, *command],
                cwd=self._folder,
                env=os.environ | {"XDG_CACHE_HOME": str(cache)},
                stdin=given,
                stdout=out,
                stderr=err,
            )
        message = errors.read_text(errors="replace")[-2000:]
        if watch.returncode:
            raise BenchError(f"{_shown(command)} did not start: {message}")
        status, seconds, megabytes = report.read_text().split()
        if int(status):
            raise BenchError(f"{_shown(command)} gave status {status}\n{message}")
        return Measure(float(seconds), float(megabytes)), output.read_bytes()


def _shown(command: Sequence[str]) -> str:
    return shlex.join(map(str, command))
