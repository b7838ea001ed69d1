"""What a page is made of. All text here is plain: only `page.py` knows of HTML."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ...libformats.debug_table import SourceLine

Style = Literal["", "name", "faint", "comment", "string", "number"]
Kind = Literal["", "heading", "error", "warning"]


class Piece(NamedTuple):
    """A stretch of a row. A `name` is that of an instruction, or a reserved word."""

    text: str
    style: Style = ""


class Explanation(NamedTuple):
    """What an instruction does."""

    form: str  # its name and those of its operands, as in `LKP Kk Pn`
    effect: str  # sentences, with code between backquotes


class Row(NamedTuple):
    """One line of a pane. It lights up together with all others that have its `line`."""

    pieces: Sequence[Piece]
    line: SourceLine | None = None
    explanation: Explanation | None = None
    kind: Kind = ""
    number: int | None = None  # in the margin of a source
    tally: int | None = None  # from a profile

    @property
    def text(self) -> str:
        return "".join(piece.text for piece in self.pieces)


class Pane(NamedTuple):
    title: str
    remark: str  # a remark beside its title, such as the tool that made it
    rows: list[Row]
