"""Loops that do little but call on the host."""

import shlex
from collections.abc import Iterator
from dataclasses import replace

from . import PROGRAMS, RIVAL, Bench, Row, Run, Table, executable

_CINTSYS = executable("cintsys")
_OUTPUTS = {"deplete": (b"." * 49 + b"\n") * 10_000, "cputime": b"the clock went back 0 times\n"}


def tables(bench: Bench) -> Iterator[Table]:
    rows = [_row(bench, name) for name in _OUTPUTS if bench.wants(name)]
    if bench.wants("deplete"):
        rows.insert(1, Row("deplete, to a pipe", list(map(_piped, rows[0].runs))))
    yield Table("Calls on the host", rows, (RIVAL, "jit"))


def _row(bench: Bench, name: str) -> Row:
    code, output = bench.compile(PROGRAMS / f"host/{name}.b"), _OUTPUTS[name]
    return Row(name, [*bench.rival_runs([code], output), Run("jit", [_CINTSYS, code], output)])


def _piped(run: Run) -> Run:
    return replace(run, command=["sh", "-c", f"{shlex.join(run.command)} | cat"])
