"""The ten programs under `cintsys --check`, beside the rival and our own runs without checks."""

from collections.abc import Iterator

from . import PROGRAMS, RIVAL, TEN, Bench, Row, Run, Table, executable, recorded

_CINTSYS = executable("cintsys")


def tables(bench: Bench) -> Iterator[Table]:
    ten = [_row(bench, name) for name in TEN if bench.wants(name)]
    yield Table("Checking memory", ten, (RIVAL, "interp"), _row(bench, "empty") if ten else None)


def _row(bench: Bench, name: str) -> Row:
    code, output = bench.compile(PROGRAMS / f"{name}.b", "-g"), recorded(name)
    runs = [
        Run("interp", [_CINTSYS, "--engine", "interp", code], output),
        Run("--check", [_CINTSYS, "--check", code], output),
    ]
    return Row(name, [*bench.rival_runs([code], output), *runs])
