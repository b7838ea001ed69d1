"""Compile time: of one line, of a long source, and of one ten times as long.

The row `edited` is the edit-run loop: a small program is changed, then compiled and run.

With `--input source=FILE` it also compiles that, such as the rival's own compiler. Its GETs are
looked for in the folders above it and in their `g`, as in the rival's tree.
"""

import os
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from pathlib import Path

from tests.support.random_programs import program

from . import PROGRAMS, RIVAL, Bench, Row, Run, Table, executable, recorded

_BCPL = executable("bcpl")
_SECTIONS = 10  # about as many tokens as 10,000 lines of a real program


def tables(bench: Bench) -> Iterator[Table]:
    rows = [_row(bench, "oneline", PROGRAMS / "oneline.b")] if bench.wants("oneline") else []
    if "source" in bench.inputs:
        source = bench.inputs["source"]
        folders = [source.parent.parent, source.parent.parent / "g"]
        rows.append(_row(bench, source.name, source, folders))
    yield Table("Compiling", rows)
    if bench.wants("edited"):
        yield Table("Editing and running", [_edit_loop(bench)])
    if bench.wants("scaling"):
        yield Table("Compiling ten times as much", [_scaling(bench)], ["once"])


def _row(bench: Bench, name: str, source: Path, folders: list[Path] | None = None) -> Row:
    """The rival gets the folders through a variable, since it has no -I."""
    setting = "BENCHHDRS=" + os.pathsep.join(map(str, folders or ()))
    words = [str(source), "to", "compiled", *["hdrs", "BENCHHDRS"] * bool(folders)]
    runs = [Run("bcpl", ["env", setting, _BCPL, *words], b"")]
    for run in bench.rival_runs(["bcpl", *words], b"Code size"):
        runs.insert(0, Run(RIVAL, ["env", setting, *run.command], run.expected, warm_up=False))
    return Row(name, runs)


def _edit_loop(bench: Bench) -> Row:
    """Each run finds a function at the end of the source whose code is new."""
    text, edits = (PROGRAMS / "oneline.b").read_text(), count()

    def edit() -> None:
        (bench.folder / "edited.b").write_text(f"{text}\nLET version() = {next(edits)}\n")

    runs = bench.rival_runs(["bcpl edited.b to edited; edited"], recorded("oneline"))
    runs.append(Run("cintsys", [executable("cintsys"), "edited.b"], recorded("oneline")))
    return Row("edited", [replace(run, prepare=edit) for run in runs])


def _scaling(bench: Bench) -> Row:
    text = ".\n".join(program(seed) for seed in range(_SECTIONS))
    runs = []
    for column, times in (("once", 1), ("ten times", 10)):
        source = bench.folder / f"long{times}.b"
        source.write_text(".\n".join([text] * times))
        runs.append(Run(column, [_BCPL, str(source), "-o", "compiled"], b"", warm_up=False))
    return Row(f"{len(text.splitlines())} lines", runs)
