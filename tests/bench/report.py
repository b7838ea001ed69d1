"""Measurements as ratios, in Markdown tables that also read well on a terminal."""

import re
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from .plan import Table
from .timing import Measure, Measures


class Results(NamedTuple):
    table: Table
    rows: dict[str, Measures]
    empty: Measures

    @property
    def columns(self) -> list[str]:
        return list(dict.fromkeys(column for row in self.rows.values() for column in row))

    @property
    def baseline(self) -> str | None:
        return next((name for name in self.table.baselines if name in self.columns), None)

    def speedups(self, column: str, net: bool = False) -> dict[str, float]:
        """By row: how many times as fast as the baseline. `net` takes off the empty program."""
        baseline = self.baseline or column

        def seconds(row: Measures, name: str) -> float:
            return max(row[name].seconds - (self.empty[name].seconds if net else 0), 1e-6)

        if net and not {column, baseline} <= self.empty.keys():
            return {}
        return {
            name: seconds(row, baseline) / seconds(row, column)
            for name, row in self.rows.items()
            if self.baseline not in (None, column) and {column, baseline} <= row.keys()
        }


def markdown(results: Results) -> str:
    grid = [["Program", *results.columns], *_body(results), *_means(results)]
    widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
    grid.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    lines = [
        " | ".join(["", row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:]), ""]).strip()
        for row in grid
    ]
    legend = f" (ratios: times as fast as {results.baseline})" if results.baseline else ""
    return "\n".join([f"**{results.table.title}**{legend}", "", *lines, ""])


def _body(results: Results) -> Iterator[list[str]]:
    frames = {row.name: row.frames for row in results.table.rows}
    for name, row in results.rows.items():
        cells = (
            _cell(row.get(each), results.speedups(each).get(name), frames.get(name, 0))
            for each in results.columns
        )
        yield [name, *cells]
    if results.empty:
        yield ["empty program", *(_cell(results.empty.get(each)) for each in results.columns)]


def _cell(measure: Measure | None, speedup: float | None = None, frames: int = 0) -> str:
    if measure is None:
        return ""
    ratio = f"{times(speedup)}, " if speedup else ""
    rate = f"{frames / measure.seconds:.0f} frames/s, " if frames else ""
    return f"{ratio}{rate}{measure.seconds:.3f} s, {measure.megabytes:.0f} MB"


def _means(results: Results) -> Iterator[list[str]]:
    for title, net in (("geometric mean", False), ("less the empty program", True)):
        ratios = [results.speedups(column, net).values() for column in results.columns]
        if any(len(each) > 1 for each in ratios):
            yield [title, *(times(geometric_mean(each)) if each else "" for each in ratios)]


def times(ratio: float) -> str:
    return f"{ratio:.{2 if ratio < 10 else 1}f}\N{MULTIPLICATION SIGN}"


def put_in_page(page: Path, suite: str, text: str) -> None:
    """Replace what lies between the suite's markers, which are added at the end if need be."""
    opening, closing = f"<!-- bench {suite} -->", f"<!-- end of bench {suite} -->"
    old = page.read_text() if page.exists() else ""
    block = f"{opening}\n{text}{closing}"
    new, found = re.subn(f"(?s){opening}.*?{closing}", lambda _: block, old)
    page.write_text(new if found else f"{old}\n{block}\n")
