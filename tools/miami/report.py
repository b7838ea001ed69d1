"""What the user is told when a program faults or reaches a `debug`."""

from collections.abc import Iterator
from itertools import groupby

from ...libformats.errors import printable
from ...libformats.miami.architecture import WORDS
from ...libformats.miami.source_map import Origin
from ...vm.miami.faults import Call
from ..common.quoting import source_reader
from .suffixes import LIBRARY_PREFIX

_INNERMOST, _OUTERMOST = 20, 5  # lines of a long backtrace
_REPEATS_SHOWN = 3
_LARGEST_DECIMAL = 10_000_000
_SHOWN_COLUMNS = 120


def place(origin: Origin | None, program: str) -> str:
    return printable(f"{origin.routine.file}:{origin.line}" if origin else program)


def fault_report(cause: str, calls: list[Call], program: str) -> str:
    """It blames the innermost line that is the user's own."""
    known = [call.origin for call in calls if call.origin]
    origin = min(known, key=lambda each: each.routine.file.startswith(LIBRARY_PREFIX), default=None)
    lines = list(_backtrace(calls))
    if len(lines) > _INNERMOST + _OUTERMOST + 1:
        lines[_INNERMOST:-_OUTERMOST] = ["  ..."]
    heading = f"{place(origin, program)}: fault: {cause}"
    return "\n".join((heading, *_source_line(origin, program), "backtrace:", *lines))


def _source_line(origin: Origin | None, program: str) -> Iterator[str]:
    """The text of the line, if the source is still as it was compiled."""
    if origin and origin.line > 0:
        for text in source_reader(program)(origin.routine.file)[origin.line - 1 : origin.line]:
            yield f"{origin.line:5} | {printable(text.expandtabs()[:_SHOWN_COLUMNS])}"


def _backtrace(calls: list[Call]) -> Iterator[str]:
    for _, group in groupby(calls, lambda call: call.address):
        run = list(group)
        shown = run if len(run) <= _REPEATS_SHOWN + 1 else run[:_REPEATS_SHOWN]
        yield from map(_call, shown)
        if len(run) > len(shown):
            yield f"  ... and {len(run) - len(shown)} more calls from the same place"


def _call(call: Call) -> str:
    mark = ", interrupted" * call.was_interrupted
    if call.origin is None:
        return f"  at address 0x{call.address & WORDS.mask:08X}{mark}"
    name = printable(call.origin.routine.name)
    arguments = ", ".join([*map(_number, call.arguments), *["..."] * call.has_more])
    return f"  {f'{name}({arguments}) ' * bool(name)}at {place(call.origin, '')}{mark}"


def _number(word: int) -> str:
    return str(word) if abs(word) < _LARGEST_DECIMAL else f"0x{word & WORDS.mask:08X}"
