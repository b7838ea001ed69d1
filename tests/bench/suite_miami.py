"""Three programs in the Miami dialect, against their Richards versions under the rival."""

from collections.abc import Iterator

from . import PROGRAMS, RIVAL, Bench, Row, Run, Table, executable, recorded

_NAMES = ("queens", "sieve", "fib")
_MIAMI = executable("miami")


def tables(bench: Bench) -> Iterator[Table]:
    rows = [_row(bench, name) for name in _NAMES if bench.wants(name)]
    yield Table("The Miami dialect", rows, (RIVAL, "Cintcode interp"))


def _row(bench: Bench, name: str) -> Row:
    code, output = bench.compile(PROGRAMS / f"{name}.b"), recorded(name)
    source = bench.folder / f"miami_{name}.b"
    source.write_bytes((PROGRAMS / "miami" / f"{name}.b").read_bytes())
    bench.build(_MIAMI, "prep", source.name)
    cintcode = Run("Cintcode interp", [executable("cintsys"), "--engine", "interp", code], output)
    miami = Run("miami", [_MIAMI, "run", source.stem], output)
    return Row(name, [*(bench.rival_runs([code], output) or [cintcode]), miami])
