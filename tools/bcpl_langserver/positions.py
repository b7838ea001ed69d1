"""The front end's positions as the editor's, and back.

The front end counts bytes. An editor counts lines from 0, and within a line the code units of the
encoding that it has agreed with the server, which is usually UTF-16.
"""

import os
from collections.abc import Callable
from itertools import accumulate, takewhile

from lsprotocol import types

from ..common.diagnostics import Span
from ..common.text import readable
from ..frontend.source import Position, Source, Sources
from .files import Files
from .module import Mention

_MARK = "\ufeff"  # Some editors leave it in the text, but the front end never sees it.


class Positions:
    """`units_in` gives the length of some text as the editor counts."""

    def __init__(self, files: Files, units_in: Callable[[str], int]) -> None:
        self._files, self._units_in = files, units_in

    def length(self, text: str) -> int:
        """That of some clean text, as the editor counts."""
        return len(text) if text.isascii() else self._units_in(readable(text))

    def to_editor(self, source: Source, where: Position) -> types.Position:
        line = source.line_number(where) - 1
        units = self.length(source.line_around(where)[0])
        return types.Position(line, units + self._hidden_units(source, line))

    def from_editor(self, source: Source, position: types.Position) -> Position:
        """A position beyond its line, or beyond the file, is taken as the end of that."""
        if position.line > source.text.count("\n"):
            return source.start + len(source.text)
        first = source.line_positions(position.line + 1).start
        wanted = position.character - self._hidden_units(source, position.line)
        ends = accumulate(map(self._units_in, readable(source.line_around(first)[1])))
        passed = sum(1 for _ in takewhile(lambda units: units <= wanted, ends))
        return source.position(position.line + 1, passed + 1)

    def _hidden_units(self, source: Source, line: int) -> int:
        document = None if line else self._files.documents.get(os.path.realpath(source.name))
        return self._units_in(_MARK) if document and document.text.startswith(_MARK) else 0

    def range(self, source: Source, start: Position, end: Position) -> types.Range:
        return types.Range(self.to_editor(source, start), self.to_editor(source, end))

    def of_mention(self, mention: Mention) -> types.Location:
        name, source = mention.reference.name, mention.source
        where = self.range(source, name.where, name.end)
        return types.Location(self._files.uri_of(source.name), where)

    def of_span(self, sources: Sources, span: Span) -> types.Location:
        """A span in a file that could not be read is at that file's start."""
        where = types.Range(types.Position(0, 0), types.Position(0, 0))
        if source := sources.named(span.file):
            start = source.position(span.line, span.column)
            where = self.range(source, start, source.position(span.end_line, span.end_column))
        return types.Location(self._files.uri_of(span.file), where)
