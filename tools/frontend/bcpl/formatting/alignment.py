"""Finding the pieces that an author has set one above another, so that they can stay so.

Like pieces in one column of nearby lines make a stack. It is deliberate if some piece has been
padded to get there. A column of numbers may be aligned by their ends.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from .pieces import NUMBERS, Line, Piece, Role
from .structure import OPERANDS

_BEFORE_LIST = ("(", "TABLE", ":=", "=")
# How many lines apart two pieces of a stack may be: after labels, comments, and any others.
_LABELS_APART, _COMMENTS_APART, _OTHERS_APART = 20, 6, 2
_SLIP = 8  # columns; two lines that move further than this against each other met by chance


class Cell(NamedTuple):
    """A piece that may be aligned. It is to start `width` columns before its stack's column."""

    piece: Piece
    before: Piece | None  # on its line
    row: int  # among the lines that are not blank
    width: int = 0
    ordinal: int = 0  # of a number, in its row of a list


Stack = list[Cell]


def deliberate_stacks(lines: Sequence[Line], columns: Mapping[Piece, int]) -> list[Stack]:
    """The stacks to keep. A number that would be in two is aligned by its end.

    `columns` are those that the pieces would have with no stack.
    """
    rows = [line for line in lines if line.pieces]
    moves = [columns[line.pieces[0]] - line.pieces[0].column for line in rows]
    by_start = filter(_is_padded, _stacks(_starts(rows), _are_alike, moves))
    by_end = filter(_is_ragged, _stacks(_numbers(rows), _are_adjacent, moves))
    kept, taken = [], set[Piece]()
    for stack in [*by_end, *by_start]:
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
        pieces, ordinal = line.pieces, 0
        for at, piece in enumerate(pieces):
            ordinal = 0 if piece.kind in _BEFORE_LIST else ordinal + int(piece.kind == ",")
            if piece.kind in NUMBERS:
                is_signed = at > 0 and pieces[at - 1].role is Role.PREFIX and not piece.gap
                first = at - 1 if is_signed else at
                width = sum(len(each.text) for each in pieces[first : at + 1])
                if first > 0:
                    yield Cell(pieces[first], pieces[first - 1], row, width, ordinal)
                elif line.is_continuation and line.place.offset:
                    yield Cell(pieces[first], None, row, width, ordinal)


def _stacks(
    cells: Iterator[Cell], are_linked: Callable[[Cell, Cell], bool], moves: Sequence[int]
) -> list[Stack]:
    """`moves` says how far each row's indentation changes."""
    stacks: list[Stack] = []
    by_column: dict[int, list[Stack]] = {}
    for cell in cells:
        near = by_column.setdefault(cell.piece.column + cell.width, [])
        near[:] = [each for each in near if cell.row - each[-1].row <= _LABELS_APART]
        in_step = (e for e in reversed(near) if abs(moves[e[-1].row] - moves[cell.row]) <= _SLIP)
        stack = next((each for each in in_step if are_linked(each[-1], cell)), None)
        if stack is None:
            stacks.append(stack := [])
            near.append(stack)
        stack.append(cell)
    return [stack for stack in stacks if len(stack) > 1]


def _are_adjacent(upper: Cell, lower: Cell) -> bool:
    return lower.row == upper.row + 1 and lower.ordinal == upper.ordinal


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
