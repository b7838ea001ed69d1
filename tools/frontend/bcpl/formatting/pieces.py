"""A text as lines of pieces, and the places that a line may be given."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from ....common.text import readable
from ..syntax.lexemes import CONDITIONALS, Lexeme

BLANKS = " \t"  # Python would also take some bytes of UTF-8 for white space.
NUMBERS = ("number", "float")


class Role(Enum):
    """What a token does, where its kind does not settle the space round it."""

    PLAIN = auto()
    PREFIX = auto()
    INFIX = auto()  # The bracket of a call is one.
    LABEL_END = auto()  # the colon after a label, a case or a global's name
    FREE = auto()  # within a pattern or a selector, where the author's spacing is the clearest


@dataclass(eq=False, slots=True)
class Piece:
    """A token or comment, with the `column` that it was written in, and the `gap` before it."""

    kind: str
    text: str
    column: int
    gap: int
    role: Role = Role.PLAIN
    space: int = 0  # what the style puts before it

    @property
    def is_code(self) -> bool:
        return self.kind != "comment" and self.kind not in CONDITIONALS

    @property
    def tag(self) -> str:
        """That of a section bracket or a directive."""
        return self.text[2:].upper()


class Place(NamedTuple):
    """A column, as so many to the right of a piece, wherever that comes to be, or of the margin."""

    piece: Piece | None
    offset: int = 0

    @property
    def written(self) -> int:
        """The column that it had before formatting."""
        return self.offset + (self.piece.column if self.piece else 0)

    def plus(self, columns: int) -> "Place":
        return Place(self.piece, self.offset + columns)


MARGIN = Place(None)


@dataclass(eq=False, slots=True)
class Line:
    """The pieces between two line ends. A line end within a comment or string does not count."""

    pieces: list[Piece] = field(default_factory=list)
    place: Place = MARGIN
    is_continuation: bool = False  # of an expression
    has_form_feed: bool = False


def lines_of(text: str, lexemes: Iterable[Lexeme]) -> list[Line]:
    lines, offset, column = [Line()], 0, 0
    for kind, spelt, start in lexemes:
        *ended, gap = text[offset:start].split("\n")
        for blanks in ended:
            lines[-1].has_form_feed = "\f" in blanks
            lines.append(Line())
            column = 0
        first = column_after(gap, column)
        shown = spelt.rstrip(BLANKS) if kind == "comment" else spelt
        lines[-1].pieces.append(Piece(kind, shown, first, first - column))
        offset, column = start + len(spelt), column_after(spelt, first)
    return lines


def column_after(text: str, column: int) -> int:
    """The column at which some text ends, if it starts at this one."""
    if text.isascii() and text.isprintable():
        return column + len(text)
    last_line = (" " * column + text).rpartition("\n")[2]
    return len(readable(last_line).expandtabs())


def as_written(piece: Piece, usual: Place, *others: Place | None) -> Place:
    """The usual place for a piece, unless its author has put it at one of the others."""
    allowed = (usual, *filter(None, others))
    return next((place for place in allowed if place.written == piece.column), usual)
