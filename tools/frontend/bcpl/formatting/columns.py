"""Settling the column of every piece, and writing the text.

A piece comes after the one before it or, if it starts a line, at that line's place. A stack lies
as far to the left as all its pieces allow. So each column depends on others, above it and below.
"""

from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter

from .alignment import Stack
from .pieces import BLANKS, Line, Piece, column_after


def columns_without_stacks(lines: Sequence[Line]) -> dict[Piece, int]:
    return _Layout(lines, ()).columns


def laid_out(lines: Sequence[Line], stacks: Sequence[Stack]) -> str:
    """The text of lines whose places and spaces are known."""
    layout = _Layout(lines, stacks)
    text = "\n".join(map(layout.text_of, lines)).rstrip("\n")
    return text + "\n" if text else ""


class _Layout:
    def __init__(self, lines: Sequence[Line], stacks: Sequence[Stack]) -> None:
        self._pieces = [piece for line in lines for piece in line.pieces]
        self._places = {line.pieces[0]: line.place for line in lines if line.pieces}
        self._before = {
            piece: before
            for line in lines
            for before, piece in zip(line.pieces, line.pieces[1:], strict=False)
        }
        self._stacks = {cell.piece: stack for stack in stacks for cell in stack}
        self.columns: dict[Piece, int] = {}
        for piece in self._in_order():
            self._settle(piece)

    def _in_order(self) -> list[Piece]:
        """The pieces, each after those it depends on. A stack that depends on itself is undone."""
        if not self._stacks:  # Then a piece depends only on one that comes before it.
            return self._pieces
        while True:
            graph = {piece: self._needs(piece) for piece in self._pieces}
            try:
                return list(TopologicalSorter(graph).static_order())
            except CycleError as error:
                culprit = next(piece for piece in error.args[1] if piece in self._stacks)
                for cell in self._stacks[culprit]:
                    del self._stacks[cell.piece]

    def _needs(self, piece: Piece) -> list[Piece]:
        """The first piece of a stack settles them all."""
        stack = self._stacks.get(piece)
        if stack and stack[0].piece is not piece:
            return [stack[0].piece]
        pieces = [cell.piece for cell in stack] if stack else [piece]
        needed = (self._before.get(each) or self._places[each].piece for each in pieces)
        return list(filter(None, needed))

    def _settle(self, piece: Piece) -> None:
        stack = self._stacks.get(piece)
        if stack is None:
            self.columns[piece] = self._leftmost(piece)
        elif stack[0].piece is piece:
            column = max(self._leftmost(cell.piece) + cell.width for cell in stack)
            self.columns.update((cell.piece, column - cell.width) for cell in stack)

    def _leftmost(self, piece: Piece) -> int:
        if before := self._before.get(piece):
            return column_after(self._moved(before), self.columns[before]) + piece.space
        anchor, offset = self._places[piece]
        return max(0, offset + (self.columns[anchor] if anchor else 0))

    def _moved(self, piece: Piece) -> str:
        """The text of a piece. Its further lines move with it, unless one lies to its left."""
        shift = self.columns[piece] - piece.column
        if not shift or "\n" not in piece.text:
            return piece.text
        first, *rest = piece.text.split("\n")
        indented = list(map(_indentation_and_rest, rest))
        if any(text and indent < piece.column for indent, text in indented):
            return piece.text
        moved = (" " * (indent + shift) + text if text else "" for indent, text in indented)
        return "\n".join([first, *moved])

    def text_of(self, line: Line) -> str:
        parts, column = [], 0
        for piece in line.pieces:
            text = self._moved(piece)
            parts += [" " * (self.columns[piece] - column), text]
            column = column_after(text, self.columns[piece])
        return "".join(parts) or ("\f" if line.has_form_feed else "")


def _indentation_and_rest(line: str) -> tuple[int, str]:
    rest = line.lstrip(BLANKS)
    return column_after(line.removesuffix(rest), 0), rest
