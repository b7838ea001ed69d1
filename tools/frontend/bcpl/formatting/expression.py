"""The landmarks of a command, by which its author may have set its further lines."""

from dataclasses import dataclass, field, replace

from .pieces import Piece, Place


@dataclass(slots=True)
class Expression:
    """What has been seen so far of the expressions of one command."""

    start: Place | None = None  # of the present one, if that is on the line of its := or keyword
    operands: dict[int, Piece] = field(default_factory=dict)  # by their written columns
    numbers: set[Piece] = field(default_factory=set)  # those of them that may be in a table
    format: Piece | None = None  # the last string that has a % in it
    rows: Place | None = None  # of the last line, if it started with a number

    def copy(self) -> "Expression":
        return replace(self, operands=dict(self.operands), numbers=set(self.numbers))

    def add(self, operand: Piece, is_in_table: bool) -> None:
        self.operands[operand.column] = operand
        if operand.kind == "string" and "%" in operand.text:
            self.format = operand
        if is_in_table:
            self.numbers.add(operand)

    def operand_at(self, piece: Piece) -> Place | None:
        """The place of the operand that a piece was written under, if any."""
        above = self.operands.get(piece.column)
        return Place(above) if above else None

    def format_at(self, piece: Piece) -> Place | None:
        """A place within a format, for an argument that was written under its item."""
        if self.format and 0 < piece.column - self.format.column < len(self.format.text):
            return Place(self.format, piece.column - self.format.column)
        return None

    def row(self, piece: Piece, digits: Piece, usual: Place, hanging: Place) -> Place:
        """The place for a line that starts with a number, which may have a sign before its digits.

        The rows of a table all have one, since a number's own column may be due to its width.
        """
        above = self.operands.get(piece.column)
        if above and above not in self.numbers:
            return Place(above)
        is_hanging = (
            hanging.written <= piece.column and digits.column + len(digits.text) <= usual.written
        )
        first = self.format_at(piece) or (hanging if is_hanging else usual)
        self.rows = self.rows or first
        return self.rows
