"""The OCODE of one function, as it is being written."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from .....libformats.ocode import statements as oc
from .....libformats.ocode.statements import GROWTH, RESETS, Op
from ...source import Position, Sources
from ..references import Symbol

if TYPE_CHECKING:
    from .....libformats.ocode._declarations import Declaration
    from .descriptions import Descriptions

WHEREVER = -1  # the position of code that belongs to whichever line it is used in
_PLAIN = {op: oc.Plain(op) for op in Op}
_RECORDS: dict[Op, type[oc.Labelled | oc.Numbered]] = {
    op: oc.Labelled if op in oc.LABELLED else oc.Numbered for op in Op
}
_new = tuple.__new__  # Calling a record's class takes twice as long.


class Writer:
    """Gathers statements, and keeps count of S, the number of words in the frame.

    With no `descriptions`, it says nothing of names. Unless it `notes_lines`, it gives the line
    of each function alone.
    """

    def __init__(
        self,
        labels: Iterator[int],
        sources: Sources,
        descriptions: "Descriptions | None",
        notes_lines: bool,
    ) -> None:
        self.statements: list[oc.Statement] = []
        self.depth = oc.LINK_WORDS
        self.new_label = labels.__next__
        self.own_labels: set[int] = set()  # those that the source sets in this function
        self._sources, self._descriptions = sources, descriptions
        self._notes_lines = notes_lines
        self._line = range(0)

    def write(self, statement: oc.Statement) -> None:
        self.statements.append(statement)
        self.depth = oc.depth_after(statement, self.depth)

    def plain(self, op: Op) -> None:
        self.statements.append(_PLAIN[op])
        self.depth += GROWTH[op]

    def operate(self, op: Op, operand: int) -> None:
        """Write an operator that has a number or a label."""
        self.statements.append(_new(_RECORDS[op], (op, operand)))
        self.depth = operand + RESETS[op] if op in RESETS else self.depth + GROWTH[op]

    def set_depth(self, depth: int) -> None:
        if depth != self.depth:
            self.operate(Op.STACK, depth)

    def place(self, label: int) -> None:
        self.operate(Op.LAB, label)

    def jump(self, label: int) -> None:
        self.operate(Op.JUMP, label)

    def data(self, words: list[int]) -> int:
        """Write static words, and give their label."""
        label = self.new_label()
        self.operate(Op.DATALAB, label)
        for word in words:
            self.operate(Op.ITEMN, word)
        return label

    def at(self, where: Position) -> None:
        """Note that what follows comes from this place in the source."""
        if self._notes_lines and where not in self._line and where != WHEREVER:
            self._note_line(where)

    def enter(self, where: Position, label: int, name: str) -> None:
        """Start the function that is defined at a place."""
        self._note_line(where)
        self.write(oc.Entry(label, name.encode()))

    def _note_line(self, where: Position) -> None:
        source = self._sources.at(where)
        number = source.line_number(where)
        self._line = source.line_positions(number)
        self.statements.append(oc.Line(source.name, number))

    @property
    def visible(self) -> "Declaration | None":
        """The chain of names that the code at this point can see."""
        return self._descriptions.innermost if self._descriptions else None

    def describe(self, symbol: Symbol, vector: range | None = None, is_unset: bool = False) -> None:
        """Note that what follows can see one more name."""
        if self._descriptions and self._descriptions.add(symbol, vector, is_unset):
            self.set_visible(self.visible)

    def set_visible(self, innermost: "Declaration | None") -> None:
        """Note that what follows can see just this chain of names."""
        if self._descriptions:
            self._descriptions.innermost = innermost
            self.statements.append(oc.Visible(innermost))
