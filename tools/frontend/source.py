"""The texts that a compilation reads, and positions within them.

A position is one number: the sources of a compilation are laid end to end, as clean text. It is
cheap to carry, and becomes a file, a line and a column only when someone asks.
"""

import re
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from ...libformats.source_names import SourceName
from ..common.diagnostics import Span
from ..common.text import LARGEST_SOURCE, clean_text, digest_of, readable

Position = int

# Space of every kind but a line end. Those outside ASCII are in UTF-8, but for Latin-1's no-break.
BLANK = r"[ \t\f\v\xa0]|\xc2\xa0|\xe2\x80[\x80-\x8b\xaf]|\xe3\x80\x80|\xef\xbb\xbf"
_INDENT = re.compile(r"[^\S\n]+")
_UNDECODED = re.compile("[\udc80-\udcff]")


@dataclass(eq=False, repr=False)
class Source:
    """One reading of a file. `inclusion` holds the positions of the directive that took it in."""

    name: str
    text: str
    start: Position
    inclusion: range | None

    @cached_property
    def identity(self) -> SourceName:
        """The name of the file, with the digest of its text."""
        return SourceName(self.name, digest_of(self.text))

    @cached_property
    def end(self) -> Position:
        """The position after its last character that is not white space."""
        return self.start + len(self.text.rstrip(" \t\n\f\v"))

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self.text.split("\n")[:-1])]

    def line_number(self, where: Position) -> int:
        return bisect_right(self._line_starts, where - self.start)

    def line_positions(self, number: int) -> range:
        """The positions in a line, with that of its end."""
        ends = self._line_starts[number : number + 1] or [len(self.text) + 1]
        return range(self.start + self._line_starts[number - 1], self.start + ends[0])

    def line_around(self, where: Position, reach: int = LARGEST_SOURCE) -> tuple[str, str]:
        """The line's text before a position, and from there on; at most `reach` bytes of each."""
        line, offset = self.line_positions(self.line_number(where)), where - self.start
        first, end = line.start - self.start, line.stop - self.start - 1
        before = self.text[max(first, offset - reach) : offset]
        return before, self.text[offset : min(end, offset + reach)]

    def line_and_column(self, where: Position) -> tuple[int, int]:
        """A position as people count it: from 1, and in characters."""
        return self.line_number(where), len(readable(self.line_around(where)[0])) + 1

    def position(self, line: int, column: int) -> Position:
        """The inverse of `line_and_column`. A column beyond the line gives the line's end."""
        first = self.line_positions(line).start
        data = self.line_around(first)[1].encode("latin-1")
        before = data.decode(errors="surrogateescape")[: column - 1]
        return first + len(data[: column - 1] if _UNDECODED.search(before) else before.encode())


class Sources:
    """Every file that a compilation reads, once for each time that it is included."""

    def __init__(self) -> None:
        self.all: list[Source] = []
        self._starts: list[Position] = []
        self.size = 0

    def add(self, name: str, data: bytes, inclusion: range | None = None) -> Source:
        """Take in a file. Raises `InputError` if it is not text."""
        source = Source(name, clean_text(data, name), self.size, inclusion)
        self.all.append(source)
        self._starts.append(source.start)
        self.size += len(source.text) + 1
        return source

    def at(self, where: Position) -> Source:
        return self.all[bisect_right(self._starts, where) - 1]

    def named(self, name: str) -> Source | None:
        """The first reading of a file, if it was read."""
        return next((source for source in self.all if source.name == name), None)

    def inclusions(self, where: Position) -> list[range]:
        """The directives that lead to a position, outermost first."""
        inclusion = self.at(where).inclusion
        return [*self.inclusions(inclusion.start), inclusion] if inclusion else []

    def reading_order(self, where: Position) -> list[Position]:
        """A key that sorts positions as they are read, with each file in place of its directive."""
        return [*(inclusion.start for inclusion in self.inclusions(where)), where]

    def span(self, start: Position, end: Position) -> Span:
        """The stretch between two positions.

        If they lie in different files, a directive stands for the file that it takes in.
        """
        while (first := self.at(start)) is not (last := self.at(end)):
            if first.inclusion and first.start > last.start:
                start = first.inclusion.start
            else:
                assert last.inclusion, "only the first source is not included"
                end = last.inclusion.stop
        return Span(first.name, *first.line_and_column(start), *first.line_and_column(end))

    def indentation(self, where: Position) -> int:
        """The columns of white space that start the line of a position."""
        source = self.at(where)
        first = source.line_positions(source.line_number(where)).start - source.start
        indent = _INDENT.match(source.text, first)
        return len(indent[0].expandtabs()) if indent else 0
