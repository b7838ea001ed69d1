"""With `--input programs=FOLDER`, each source in that folder, which must need no input.

There is no recorded output, so every run must print what the native interpreter does.
"""

from collections.abc import Iterator
from pathlib import Path

from . import RIVAL, Bench, Row, Run, Table, executable
from .suite_cintcode import jit_runs


def tables(bench: Bench) -> Iterator[Table]:
    sources = sorted(bench.inputs["programs"].glob("*.b")) if "programs" in bench.inputs else []
    rows = [_row(bench, source) for source in sources if bench.wants(source.stem)]
    yield Table("Programs from outside", rows, (RIVAL, "interp"))


def _row(bench: Bench, source: Path) -> Row:
    code = bench.compile(source, name=f"outside_{source.stem}.obj")
    interpreted = [executable("cintsys"), "--engine", "interp", code]
    output = bench.build(*interpreted)
    whole_lines = output[: output.rfind(b"\n") + 1]  # A rival may lose an unfinished one.
    others = bench.rival_runs([code], whole_lines) or [Run("interp", interpreted, output)]
    return Row(source.stem, [*others, *jit_runs(bench, code, output)])
