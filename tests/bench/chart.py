"""A table's ratios as an SVG bar chart. The axis is logarithmic, and bars grow from 1."""

import math
from collections.abc import Callable, Iterator
from html import escape
from statistics import geometric_mean

from .report import Results, times

_COLOURS = ("#0072b2", "#56b4e9", "#e69f00", "#999999", "#009e73", "#cc79a7")
_WIDTH, _LEFT, _RIGHT, _TOP = 760, 130, 60, 76
_BAR, _GAP = 12, 10

_Series = dict[str, dict[str, float]]  # by column, then by row
_Scale = Callable[[float], float]


def svg(results: Results) -> str:
    series = {name: found for name in results.columns if (found := results.speedups(name))}
    for ratios in series.values():
        ratios["geometric mean"] = geometric_mean(ratios.values())
    rows = [*results.rows, "geometric mean"]
    height = _TOP + len(rows) * (len(series) * _BAR + _GAP)
    powers = _powers(series)

    def scale(ratio: float) -> float:
        share = (math.log2(ratio) - powers[0]) / (powers[-1] - powers[0])
        return round(_LEFT + share * (_WIDTH - _LEFT - _RIGHT), 1)

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}" height="{height}"'
        ' font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="white"/>',
        _text(10, 20, f"{results.table.title}: times as fast as {results.baseline}", size=15),
        *_legend(series),
        *_axis(powers, scale, height),
        *_bars(series, rows, scale),
        "</svg>\n",
    ]
    return "\n".join(parts)


def _powers(series: _Series) -> range:
    logs = [0.0, 1.0, *(math.log2(ratio) for each in series.values() for ratio in each.values())]
    return range(math.floor(min(logs)), math.ceil(max(logs)) + 1)


def _legend(series: _Series) -> Iterator[str]:
    for index, name in enumerate(series):
        yield _box(_LEFT + 130 * index, 32, _BAR, _BAR, _COLOURS[index])
        yield _text(_LEFT + 130 * index + 16, 42, name)


def _axis(powers: range, scale: _Scale, height: int) -> Iterator[str]:
    for ratio in (2.0**power for power in powers):
        yield _box(scale(ratio), _TOP - 6, 1, height - _TOP, "#333" if ratio == 1 else "#ddd")
        yield _text(scale(ratio), _TOP - 10, f"{ratio:g}", "middle")


def _bars(series: _Series, rows: list[str], scale: _Scale) -> Iterator[str]:
    for position, row in enumerate(rows):
        top = _TOP + position * (len(series) * _BAR + _GAP)
        yield _text(_LEFT - 8, top + len(series) * _BAR / 2 + 4, row, "end")
        for index, ratios in enumerate(series.values()):
            if row in ratios:
                left, right = sorted((scale(1), scale(ratios[row])))
                y = top + index * _BAR
                yield _box(left, y, round(right - left, 1), _BAR - 1, _COLOURS[index])
                yield _text(right + 4, y + 9, times(ratios[row]), size=10)


def _box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{colour}"/>'


def _text(x: float, y: float, text: str, anchor: str = "start", size: int = 12) -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" font-size="{size}">{escape(text)}</text>'
