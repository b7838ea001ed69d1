"""How often each line of a program was run: as a listing, or in lcov's format."""

import os
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator

from ...libformats.dump.backtrace import UNQUOTABLE, ReadSource
from ...libformats.errors import printable
from ...libformats.source_names import recorded_digest
from .counts import SectionCounts

_NO_LINES = "no source lines are known; compile with -g"

_Source = tuple[str, str]  # its name and its digest


def coverage(results: list[SectionCounts], read_source: ReadSource) -> Iterator[str]:
    """As gcov lists it: - for a line without code, ##### for one that was never reached."""
    files = _line_counts(each for each in results if not each.section.is_resident)
    if not files:
        yield _NO_LINES
    for (file, _), counts in files.items():
        reached, text = sum(map(bool, counts.values())), read_source(file)
        yield printable(f"{file}: {reached} of {len(counts)} lines with code were run")
        if not text:
            yield printable(f"note: {file} {UNQUOTABLE}")
        for number in sorted({*counts, *range(1, len(text) + 1)}):
            count = counts.get(number, "-") or "#####"
            line = "".join(text[number - 1 : number]).expandtabs()
            yield printable(f"{count:>10}:{number:5}:{line}")


def lcov(results: list[SectionCounts], warn: Callable[[str], None]) -> Iterator[str]:
    """A tracefile, with a record for each source that gives its functions and its lines."""
    own = [each for each in results if not each.section.is_resident]
    files, calls = _line_counts(own), _call_counts(own)
    if not files:
        warn(f"warning: {_NO_LINES}")
    for source, counts in files.items():
        yield from ("TN:", f"SF:{os.path.abspath(source[0])}", *_function_records(calls[source]))
        yield from (f"DA:{number},{count}" for number, count in sorted(counts.items()))
        yield from (f"LF:{len(counts)}", f"LH:{sum(map(bool, counts.values()))}", "end_of_record")


def _function_records(calls: dict[tuple[int, str], int]) -> Iterator[str]:
    """Lcov would merge two functions of one name, so each of those has its line added."""
    uses = Counter(name for _, name in calls)
    labels = {
        (line, name): f"{name}:{line}" if uses[name] > 1 else name for line, name in sorted(calls)
    }
    yield from (f"FN:{line},{label}" for (line, _), label in labels.items())
    yield from (f"FNDA:{calls[function]},{label}" for function, label in labels.items())
    yield from (f"FNF:{len(calls)}", f"FNH:{sum(map(bool, calls.values()))}")


def _call_counts(results: Iterable[SectionCounts]) -> dict[_Source, Counter[tuple[int, str]]]:
    """For each source, how often each function was called, by its first line and its name."""
    files: defaultdict[_Source, Counter[tuple[int, str]]] = defaultdict(Counter)
    for each in results:
        for function in each.functions:
            if start := each.section.line_at(function.entry - 1) or each.section.line_at(
                function.entry
            ):
                source = start.file, recorded_digest(start.file)
                files[source][start.line, function.name] += each.calls_of(function)
    return files


def _line_counts(results: Iterable[SectionCounts]) -> dict[_Source, dict[int, int]]:
    """By name and digest of the source. A line has run as often as its busiest instruction."""
    files: defaultdict[_Source, dict[int, int]] = defaultdict(dict)
    for each in results:
        busiest: Counter[tuple[str, int]] = Counter()
        reachable = (pc for code in each.functions.values() for pc in code)
        for pc in {*reachable, *each.counts}:
            if line := each.section.line_at(pc):
                busiest[line] = max(busiest[line], each.counts.get(pc, 0))
        for (file, number), count in busiest.items():
            counts = files[file, recorded_digest(file)]
            counts[number] = counts.get(number, 0) + count
    return files
