"""The ten programs with their instructions counted, against the rival, which counts nothing."""

from collections.abc import Iterator

from . import PROGRAMS, RIVAL, TEN, Bench, Row, Run, Table, executable, recorded

_CINTSYS = executable("cintsys")


def tables(bench: Bench) -> Iterator[Table]:
    rows = [_row(bench, name) for name in TEN if bench.wants(name)]
    yield Table("Counting instructions", rows, (RIVAL, "--instruction-limit"))


def _row(bench: Bench, name: str) -> Row:
    source, output = PROGRAMS / f"{name}.b", recorded(name)
    code = bench.compile(source)
    runs = [
        Run("--instruction-limit", [_CINTSYS, "--instruction-limit", str(10**12), code], output),
        Run("--profile", [_CINTSYS, "--profile", "profile.txt", code], output),
    ]
    return Row(name, [*bench.rival_runs([code], output), *runs])
