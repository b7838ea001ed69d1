"""Switching between the tasks of Cintpos, with the same object under the rival."""

from collections.abc import Iterator

from . import PROGRAMS, RIVAL, Bench, Row, Run, Table, executable, recorded

_CINTPOS = executable("cintpos")


def tables(bench: Bench) -> Iterator[Table]:
    if bench.wants("packets"):
        yield Table("Cintpos", [_row(bench, "packets")], (RIVAL, "interp"))


def _row(bench: Bench, name: str) -> Row:
    code, output = bench.compile(PROGRAMS / f"{name}.b", "--system", "cintpos"), recorded(name)
    empty = bench.compile(PROGRAMS / "empty.b", "--system", "cintpos", name="emptypos")
    interpreter = [_CINTPOS, "--engine", "interp"]
    runs = [
        *bench.rival_runs([code], output, "cintpos"),
        Run("jit", [_CINTPOS, code], output),
        Run("jit, first run", [_CINTPOS, code], output, primers=[[*interpreter, empty]]),
        Run("interp", [*interpreter, code], output),
    ]
    return Row(name, runs)
