"""The blocks that a program is in, and Berkeley's way of reporting them."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice

from ...libformats._backtraces import DAMAGED, Call, Entry, Gap, ReadSource, Report
from ...libformats.errors import Place, printable
from ...libformats.pascal.architecture import DEEPEST_LEVEL
from ...libformats.source_names import SourceName
from ..engine.arena import Arena
from .image import Image
from .state import Closure, Mark, PascalState
from .store import Store

_LONGEST_WHOLE, _LONGEST_COUNTED = 200, 20_000  # calls in a backtrace
_INNERMOST, _OUTERMOST = 20, 10  # that are shown of a longer one


def active_blocks(
    image: Image, state: PascalState, arena: Arena, store: Store
) -> Iterator[Call | str]:
    """Innermost first. A call's `where` is its line, counted from the block's `begin`."""
    display, last_frame = arena[state.display].tolist(), 0
    level, cell, line = (arena[each][0] for each in (state.level, state.pc, state.line))
    beginnings = sorted(image.blocks)
    while level:
        frame = display[level]
        mark = {word: store.word(frame + word) for word in Mark}
        if frame <= last_frame or (beginning := mark[Mark.BEGINNING]) not in image.blocks:
            yield DAMAGED
            return
        name, first_line, _ = image.blocks[beginning]
        is_within = beginnings[bisect_right(beginnings, cell) - 1] == beginning
        place = Place(_file_at(image, cell if is_within else beginning), line)
        yield Call(name, place=place if image.has_lines else None, where=f"{line - first_line:+}")
        display[level], last_frame = mark[Mark.REPLACED], frame
        if saved := mark[Mark.SAVED_DISPLAY]:
            for n in range(store.word(saved) & DEEPEST_LEVEL):
                display[n + 1] = store.word(saved + Closure.DISPLAY + 4 * n)
        level, cell, line = mark[Mark.LEVEL] & DEEPEST_LEVEL, mark[Mark.RETURN] - 1, mark[Mark.LINE]


def _file_at(image: Image, cell: int) -> str:
    index = bisect_right(image.origins, cell, key=lambda origin: origin[0])
    return SourceName(*image.origins[index - 1][1:]) if index else ""


def shortened(calls: Iterable[Call | str]) -> list[Entry]:
    entries: list[Entry] = list(islice(calls, _LONGEST_COUNTED))
    if len(entries) <= _LONGEST_WHOLE:
        return entries
    if len(entries) == _LONGEST_COUNTED:
        return [*entries[:_INNERMOST], f"... at least {len(entries) - _INNERMOST} more calls ..."]
    hidden = Counter(
        each.name for each in entries[_INNERMOST:-_OUTERMOST] if isinstance(each, Call)
    )
    return [*entries[:_INNERMOST], Gap(hidden), *entries[-_OUTERMOST:]]


def report_lines(report: Report, verb: str, read_source: ReadSource) -> Iterator[str]:
    """`verb` says what has happened in the innermost block, as "Error" does."""
    if report.cause:
        yield from ("", printable(report.cause))
    yield ""
    for index, entry in enumerate(report.backtrace):
        if isinstance(entry, Call):
            near = f"{entry.where} near line {entry.place.line}." if entry.place else ""
            yield f'\t{"Called by" if index else verb + " in"} "{printable(entry.name)}"{near}'
        else:
            yield f"\t{entry}"
    for place in [call.place for call in report.calls[:1] if call.place and call.place.line]:
        for text in read_source(place.file)[(place.line or 0) - 1 : place.line]:
            yield from ("", f"{place}: {printable(text.strip().expandtabs()[:200])}")
