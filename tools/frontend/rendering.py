"""Diagnostics as a tool prints them: each with its line of source and a caret."""

import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from ...libformats.errors import InputError, Place, printable
from ..common.diagnostics import Diagnostic, Severity, Span
from ..common.text import readable
from .diagnostics import MAX_ERRORS, Diagnostics, StopError
from .source import Source, Sources

_SHOWN_COLUMNS = 120
_COLOURS = {
    "error": "1;31",
    "warning": "1;35",
    "nonstandard": "1;33",
    "note": "1;36",
    "place": "1",
    "caret": "1;32",
}


class SourceError(InputError):
    """All the errors of a compilation. It prints as their rendering, and keeps the records."""

    def __init__(self, diagnostics: Sequence[Diagnostic], sources: Sources, colour: bool) -> None:
        super().__init__(render(diagnostics, sources, colour), diagnostics[0].span.place)
        self.diagnostics = diagnostics

    def __str__(self) -> str:
        return self.message


@contextmanager
def raising_errors(directive: str, colour: bool = False) -> Iterator[Diagnostics]:
    """Gives a collector, and raises `SourceError` at the end if it has collected any error."""
    diagnostics = Diagnostics(Sources(), directive)
    with suppress(StopError):
        yield diagnostics
    if diagnostics.has_errors:
        raise SourceError(diagnostics.records(), diagnostics.sources, colour)


def render(
    diagnostics: Sequence[Diagnostic], sources: Sources | list[Sources], colour: bool = False
) -> str:
    """The text of the diagnostics of one or more compilations, with a count of several errors."""
    renderer = _Renderer(sources if isinstance(sources, list) else [sources], colour)
    lines = [line for diagnostic in diagnostics for line in renderer.lines(diagnostic)]
    errors = sum(diagnostic.severity is Severity.ERROR for diagnostic in diagnostics)
    if errors > 1:
        lines.append(
            f"stopping after {errors} errors" if errors == MAX_ERRORS else f"{errors} errors"
        )
    return "\n".join(lines)


class _Renderer:
    def __init__(self, sources: list[Sources], colour: bool) -> None:
        self._sources, self._colour = sources, colour

    def lines(self, diagnostic: Diagnostic) -> Iterator[str]:
        yield from self._remark(diagnostic.severity, diagnostic.headline, diagnostic.span)
        for message, span, is_inclusion in diagnostic.notes:
            if span is None:
                yield self._heading("  ", "note", message)
            elif is_inclusion:
                yield self._heading(f"{span.place}: ", "note", message)
            else:
                yield from self._remark("note", message, span)

    def _remark(self, kind: str, message: str, span: Span) -> Iterator[str]:
        """A heading and the line that it is about. A file that was refused whole has no line."""
        source = next(filter(None, (each.named(span.file) for each in self._sources)), None)
        yield self._heading(f"{span.place if source else Place(span.file)}: ", kind, message)
        if source:
            yield from self._quotation(source, span)

    def _quotation(self, source: Source, span: Span) -> Iterator[str]:
        parts = source.line_around(source.position(span.line, span.column))
        before, after = (_visible(readable(part)) for part in parts)
        if len(before) > _SHOWN_COLUMNS:
            before = "..." + before[-_SHOWN_COLUMNS // 2 :]
        if len(after) > _SHOWN_COLUMNS:
            after = after[: _SHOWN_COLUMNS // 2] + "..."
        number = f"{span.line:5}"
        yield f"{number} | {(before + after).expandtabs()}".rstrip()
        indent = " " * sum(map(_columns, before.expandtabs()))
        yield f"{' ' * len(number)} | {indent}{self._paint('caret', '^')}"

    def _heading(self, place: str, kind: str, message: str) -> str:
        return f"{self._paint('place', place)}{self._paint(kind, kind + ':')} {printable(message)}"

    def _paint(self, role: str, text: str) -> str:
        return f"\x1b[{_COLOURS[role]}m{text}\x1b[0m" if self._colour else text


def _visible(text: str) -> str:
    """Source text with a plain stand-in for each character that cannot be seen."""
    return "".join(c if c.isprintable() or c == "\t" else " " if c.isspace() else "?" for c in text)


def _columns(character: str) -> int:
    """How wide a character is on a terminal."""
    if unicodedata.combining(character):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1
