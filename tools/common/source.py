"""Source text as people save it, and positions within it.

A source is held as a string of its bytes (each as the Latin-1 character of that code), so that
whatever stands inside a string constant reaches the program unchanged. A position is one number:
the sources of a compilation are laid end to end.
"""

import codecs
import re
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property

from ...libformats.errors import InputError, Place
from ...libformats.source_names import SourceName, text_digest

Position = int
LARGEST_SOURCE = 50 << 20  # bytes; it holds for a program with all its headers too

_WIDE_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_INDENT = re.compile(r"[^\S\n]+")
_END_OF_FILE = b"\x1a"  # Ctrl-Z, after which DOS editors leave padding.

# Space of every kind but a line end. Those outside ASCII are in UTF-8, but for Latin-1's no-break.
BLANK = r"[ \t\f\v\xa0]|\xc2\xa0|\xe2\x80[\x80-\x8b\xaf]|\xe3\x80\x80|\xef\xbb\xbf"


def clean_text(data: bytes, file: str) -> str:
    """The same text in one form: no byte-order mark, no UTF-16, LF at the end of each line."""
    data = _narrowed(data, file).removeprefix(codecs.BOM_UTF8)
    before, _, padding = data.partition(_END_OF_FILE)
    if not padding.strip(_END_OF_FILE + b"\0 \r\n"):
        data = before
    if b"\0" in data:
        raise InputError("this is a binary file, not source text", Place(file))
    text = re.sub(r"(?<!\r)\r++\n|\n\r(?![\r\n])|\r", "\n", data.decode("latin-1"))
    return text[text.find("\n") :] if text.startswith("#!") and "\n" in text else text


def _narrowed(data: bytes, file: str) -> bytes:
    encoding = next((name for mark, name in _WIDE_ENCODINGS if data.startswith(mark)), None)
    if re.match(rb"(?:[\t-~]\0){4}", data):
        encoding = "utf-16-le"
    elif re.match(rb"(?:\0[\t-~]){4}", data):
        encoding = "utf-16-be"
    try:
        return data.decode(encoding).encode() if encoding else data
    except UnicodeError:
        raise InputError(f"the file starts as {encoding} but is damaged", Place(file)) from None


def digest_of(text: str) -> str:
    """The digest of a clean text, which saving the file in another form does not change."""
    return text_digest(text.encode("latin-1"))


def readable(text: str) -> str:
    """Source bytes as the characters that their writer saw."""
    try:
        return text.encode("latin-1").decode()
    except UnicodeError:
        return text


@dataclass
class Source:
    name: str
    text: str
    start: Position
    included_at: Position | None

    @cached_property
    def identity(self) -> SourceName:
        """Its name with its digest."""
        return SourceName(self.name, digest_of(self.text))

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(found.end() for found in re.finditer("\n", self.text))]

    def line_number(self, where: Position) -> int:
        return bisect_right(self._line_starts, where - self.start)

    def line_span(self, number: int) -> range:
        """The positions in a line."""
        ends = self._line_starts[number : number + 1] or [len(self.text) + 1]
        return range(self.start + self._line_starts[number - 1], self.start + ends[0])

    def line_around(self, where: Position, reach: int = LARGEST_SOURCE) -> tuple[str, str]:
        """The line's text before a position, and from there on; at most `reach` bytes of each."""
        line, offset = self.line_span(self.line_number(where)), where - self.start
        first, end = line.start - self.start, line.stop - self.start - 1
        before = self.text[max(first, offset - reach) : offset]
        return before, self.text[offset : min(end, offset + reach)]

    def place(self, where: Position) -> Place:
        column = len(readable(self.line_around(where)[0])) + 1
        return Place(self.name, self.line_number(where), column)


class Sources:
    """Every file that a compilation reads, once for each time that it is included."""

    def __init__(self) -> None:
        self.all: list[Source] = []
        self._starts: list[Position] = []
        self.size = 0

    def add(self, name: str, data: bytes, included_at: Position | None = None) -> Source:
        source = Source(name, clean_text(data, name), self.size, included_at)
        self.all.append(source)
        self._starts.append(source.start)
        self.size += len(source.text) + 1
        return source

    def at(self, where: Position) -> Source:
        return self.all[bisect_right(self._starts, where) - 1]

    def indentation(self, where: Position) -> int:
        """Of the line that holds a position, in columns."""
        source = self.at(where)
        first = source.line_span(source.line_number(where)).start - source.start
        indent = _INDENT.match(source.text, first)
        return len(indent[0].expandtabs()) if indent else 0
