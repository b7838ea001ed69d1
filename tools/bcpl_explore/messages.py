"""The tools' messages as rows, and the errors and warnings among them by their source lines."""

import re
from collections.abc import Iterator

from ...libformats.debug_table import SourceLine
from ...libformats.errors import printable
from .rows import Kind, Piece, Row

_QUOTATION = re.compile(r" *\d* \| ")
_HEADING = re.compile(r"(?:(.*?)(?::(\d+))?(?::\d+)?: )??(error|warning|note): (.*)")
_KINDS: dict[str, Kind] = {"error": "error", "warning": "warning", "note": ""}


def message_rows(messages: str) -> Iterator[Row]:
    """A row for each line. A quotation belongs to the line that the heading above it names."""
    line = None
    for text in map(printable, messages.removesuffix("\n").split("\n") if messages else []):
        if _QUOTATION.match(text):
            yield Row([Piece(text, "faint")], line)
        elif found := _HEADING.fullmatch(text):
            line = SourceLine(found[1], int(found[2])) if found[2] else None
            at = found.start(3)
            yield Row([Piece(text[:at]), Piece(text[at:])], line, kind=_KINDS[found[3]])
        else:
            yield Row([Piece(text)])


def complaints(rows: list[Row]) -> dict[SourceLine, list[Row]]:
    """The errors and warnings of each line, without their places, to be shown below it."""
    found: dict[SourceLine, list[Row]] = {}
    for row in rows:
        if row.kind and row.line:
            found.setdefault(row.line, []).append(row._replace(pieces=row.pieces[1:]))
    return found
