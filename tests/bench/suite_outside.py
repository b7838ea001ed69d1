"""Programs that were not written for us, from `--input short=FOLDER` and `--input programs=FOLDER`.

Each source in a folder is a row, and must need no input. There is no recorded output, so every run
must print what the native interpreter does. With `--input source=FILE`, the rival's own compiler,
the short programs are joined by that compiler compiling itself.
"""

import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from . import RIVAL, Bench, Row, Run, Table, executable
from .suite_cintcode import jit_runs

_BASELINES = (RIVAL, "interp")


def tables(bench: Bench) -> Iterator[Table]:
    short = _rows(bench, "short")
    if "source" in bench.inputs and "short" in bench.inputs and bench.wants("compiler"):
        short.append(_compiling_itself(bench, bench.inputs["source"]))
    yield Table("Short programs from outside", short, _BASELINES, chart="short")
    yield Table(
        "Longer programs from outside", _rows(bench, "programs"), _BASELINES, chart="longer"
    )


def _rows(bench: Bench, folder: str) -> list[Row]:
    sources = sorted(bench.inputs[folder].glob("*.b")) if folder in bench.inputs else []
    return [_row(bench, source) for source in sources if bench.wants(source.stem)]


def _row(bench: Bench, source: Path) -> Row:
    code = bench.compile(source, name=f"outside_{source.stem}.obj")
    interpreted = [executable("cintsys"), "--engine", "interp", code]
    output = bench.build(*interpreted)
    whole_lines = output[: output.rfind(b"\n") + 1]  # A rival may lose an unfinished one.
    others = bench.rival_runs([code], whole_lines) or [Run("interp", interpreted, output)]
    return Row(source.stem, [*others, *jit_runs(bench, code, output)])


def _compiling_itself(bench: Bench, source: Path) -> Row:
    """Its GETs are looked for as in the rival's tree."""
    folders = [str(source.parent.parent), str(source.parent.parent / "g")]
    code = bench.compile(source, *(f"-I{each}" for each in folders), name="compiler.obj")
    words = [str(source), "to", "compiled", "hdrs", "BENCHHDRS"]
    ours = jit_runs(bench, code, lambda printed: b"Code size" in printed)
    runs = bench.rival_runs([code, *words], b"Code size")
    runs += [replace(run, command=[*run.command, *words]) for run in ours]
    setting = "BENCHHDRS=" + os.pathsep.join(folders)
    return Row("compiler", [replace(run, command=["env", setting, *run.command]) for run in runs])
