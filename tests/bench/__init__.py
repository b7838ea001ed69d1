"""Benchmarks: whole processes, timed side by side. Run `python -m tests.bench --help`.

A suite is a module `suite_NAME.py` in this folder with a function `tables(bench)`:

    def tables(bench: Bench) -> Iterator[Table]:
        rows = []
        for name in filter(bench.wants, TEN):
            code, output = bench.compile(PROGRAMS / f"{name}.b"), recorded(name)
            ours = Run("jit", [executable("cintsys"), code], output)
            rows.append(Row(name, [*bench.rival_runs([code], output), ours]))
        yield Table("The ten programs", rows)
"""

from tests.support import executable

from .plan import PROGRAMS, RIVAL, TEN, Bench, Row, Run, Table, recorded

__all__ = ["PROGRAMS", "RIVAL", "TEN", "Bench", "Row", "Run", "Table", "executable", "recorded"]
