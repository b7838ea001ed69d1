"""The ten programs as native executables, against the rival's interpreter."""

from collections.abc import Iterator

from . import PROGRAMS, TEN, Bench, Row, Run, Table, executable, recorded


def tables(bench: Bench) -> Iterator[Table]:
    yield Table("Native executables", [_row(bench, name) for name in TEN if bench.wants(name)])


def _row(bench: Bench, name: str) -> Row:
    source, output = PROGRAMS / f"{name}.b", recorded(name)
    bench.build(executable("natbcpl"), source, "-o", f"{name}.native")
    native = Run("natbcpl", [f"./{name}.native"], output, warm_up=False)
    return Row(name, [*bench.rival_runs([bench.compile(source)], output), native])
