"""A profile: the formatted program with a count on each bar, and the table of calls."""

import time
from collections.abc import Iterator, Sequence

from ..frontend.pascal import tree
from ..frontend.pascal.counters import Counters
from ..frontend.pascal.selection import routines_of
from ..frontend.source import Sources
from .typist import Line

_NUMBER_COLUMNS, _COUNT_COLUMNS = 6, 7


def title(name: str, modified: float, profiled: float) -> Iterator[str]:
    yield from ("Berkeley Pascal execution profile", "", f"{_date(modified)}  {name}", "")
    yield from (f"Profiled {_date(profiled)}", "")


def _date(seconds: float) -> str:
    day_and_time, _, year = time.ctime(seconds).rpartition(" ")
    return f"{day_and_time[:-3]} {year}"


def profile(lines: list[Line], sources: Sources, counts: Sequence[int], unit: int) -> Iterator[str]:
    """A count is shown wherever the nearest one above on its bar is another's."""
    shown: dict[int, int] = {}  # the counter, for each bar
    for line in lines:
        if line.where is None:
            yield ""
            continue
        bar, label = line.bar, ""
        is_closer = line.text.replace("_\b", "").split(" ")[0].rstrip(";.") == "end"
        if line.restates_count or (shown.get(bar.indent) != bar.counter and not is_closer):
            shown[bar.indent], label = bar.counter, f"{counts[bar.counter]}.{'-' * (unit - 1)}"
        left = f"{label:>{bar.indent + _COUNT_COLUMNS + unit}}|"
        first, *more = str(line).split("\n")
        number = sources.at(line.where).line_number(line.where)
        yield f"{number:{_NUMBER_COLUMNS}}  {left}{first[min(bar.indent, line.indent) :]}"
        for later, text in enumerate(more, number + 1):
            yield f"{later:{_NUMBER_COLUMNS}}  {'|':>{len(left)}}{text}"


def table(
    program: tree.Program, sources: Sources, counts: Sequence[int], unit: int
) -> Iterator[str]:
    counters = Counters(program).before
    yield f"{'Line':>{_NUMBER_COLUMNS}}  {'Count':>10}"
    blocks: list[tuple[tree.Program | tree.Heading, tree.Block, int]] = [
        (program, program.block, 0)
    ]
    for heading, block, depth in (*blocks, *routines_of(program.block)):
        line, calls = sources.at(heading.where).line_number(heading.where), counts[counters[block]]
        yield f"{line:{_NUMBER_COLUMNS}}  {calls:10}  {' ' * (unit * depth)}{heading.name.text}"
