"""Finding the pieces that an author has set one above another, so that they can stay so.

Like pieces in one column of nearby lines make a stack. It is deliberate if some piece has been
padded to get there. A column of numbers may be aligned by their ends.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from .pieces import Line, Piece, Role
from .structure import OPERANDS

_NUMBERS = ("number", "float")
# How many lines apart two pieces of a stack may be: after labels, comments, and any others.
_LABELS_APART, _COMMENTS_APART, _OTHERS_APART = 20, 6, 2


class Cell(NamedTuple):
    """A piece that may be aligned. It is to start `width` columns before its stack's column."""

    piece: Piece
    before: Piece | None  # on its line
    row: int  # among the lines that are not blank
    width: int = 0


Stack = list[Cell]


def deliberate_stacks(lines: Sequence[Line]) -> list[Stack]:
    """The stacks to keep. A piece that would be in two stays in the taller."""
    rows = [line for line in lines if line.pieces]
    by_start = filter(_is_padded, _stacks(_starts(rows), _are_alike))
    by_end = filter(_is_ragged, _stacks(_numbers(rows), _are_adjacent))
    kept, taken = [], set[Piece]()
    for stack in sorted([*by_start, *by_end], key=len, reverse=True):
        free = [cell for cell in stack if cell.piece not in taken]
        if len(free) > 1:
            kept.append(free)
            taken.update(cell.piece for cell in free)
    return kept


def _starts(rows: Sequence[Line]) -> Iterator[Cell]:
    for row, line in enumerate(rows):
        for before, piece in zip(line.pieces, line.pieces[1:], strict=False):
            if piece.space and before.kind != "{":
                yield Cell(piece, before, row)


def _numbers(rows: Sequence[Line]) -> Iterator[Cell]:
    """Each number, with its sign if it has one."""
    for row, line in enumerate(rows):
        pieces = line.pieces
        for at in (at for at, piece in enumerate(pieces) if piece.kind in _NUMBERS):
            is_signed = at > 0 and pieces[at - 1].role is Role.PREFIX and not pieces[at].gap
            first = at - 1 if is_signed else at
            width = sum(len(piece.text) for piece in pieces[first : at + 1])
            if first > 0:
                yield Cell(pieces[first], pieces[first - 1], row, width)
            elif line.is_continuation and line.place.offset:
                yield Cell(pieces[first], None, row, width)


def _stacks(cells: Iterator[Cell], are_linked: Callable[[Cell, Cell], bool]) -> list[Stack]:
    stacks: list[Stack] = []
    by_column: dict[int, list[Stack]] = {}
    for cell in cells:
        near = by_column.setdefault(cell.piece.column + cell.width, [])
        near[:] = [each for each in near if cell.row - each[-1].row <= _LABELS_APART]
        stack = next((each for each in reversed(near) if are_linked(each[-1], cell)), None)
        if stack is None:
            stacks.append(stack := [])
            near.append(stack)
        stack.append(cell)
    return [stack for stack in stacks if len(stack) > 1]


def _are_adjacent(upper: Cell, lower: Cell) -> bool:
    return lower.row == upper.row + 1


def _are_alike(upper: Cell, lower: Cell) -> bool:
    assert upper.before and lower.before
    kind, distance = lower.piece.kind, lower.row - upper.row
    if "comment" in (upper.piece.kind, kind):
        return upper.piece.kind == kind and distance <= _COMMENTS_APART
    if upper.before.role is lower.before.role is Role.LABEL_END:
        return True
    is_same_word = upper.piece.kind == kind and kind not in OPERANDS
    follows_same = upper.before.kind == lower.before.kind and lower.before.kind not in OPERANDS
    return distance <= _OTHERS_APART and (is_same_word or follows_same)


def _is_padded(stack: Stack) -> bool:
    return any(cell.piece.gap > 1 or cell.piece.kind == "comment" for cell in stack)


def _is_ragged(stack: Stack) -> bool:
    """Whether numbers of several widths have been padded to end together."""
    gaps = {cell.piece.gap for cell in stack if cell.before}
    starts_lines = any(cell.before is None for cell in stack)
    return len({cell.width for cell in stack}) > 1 and (len(gaps) > 1 or starts_lines)
