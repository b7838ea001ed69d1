"""The space between the pieces of a line."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from .pieces import Line, Piece, Role
from .structure import OPENERS

_BEFORE_COMMENT = 2
_CLINGING = frozenset(") ] , ;".split())  # to what is before them
_SUBSCRIPTS = ("!", "%")
_PROSE = ["name"] * 3


def space(lines: Sequence[Line], is_miami: bool, can_touch: Callable[[str, str], bool]) -> None:
    """Give each piece its space. `can_touch` says whether two tokens stay two with none."""
    for line in lines:
        is_prose = _is_prose(line)
        anchor, offset = line.place
        is_under_format = anchor is not None and anchor.kind == "string" and offset > 0
        for left, right in pairwise(line.pieces):
            if is_prose:
                right.space = right.gap
            elif right.kind == "comment" and right is line.pieces[-1]:
                right.space = 1 if left.kind == "{" else _BEFORE_COMMENT
            elif _is_spaced(left, right, is_miami):
                right.space = max(1, right.gap) if left.kind == "," and is_under_format else 1
            else:
                right.space = 1 if right.gap and not can_touch(left.text, right.text) else 0


def _is_prose(line: Line) -> bool:
    """Whether three names come together, as in a remark that conditional compilation hides."""
    kinds = [piece.kind if piece.role is Role.PLAIN else "" for piece in line.pieces]
    return any(kinds[at : at + len(_PROSE)] == _PROSE for at in range(len(kinds)))


def _is_spaced(left: Piece, right: Piece, is_miami: bool) -> bool:
    if right.kind in _CLINGING or right.role is Role.LABEL_END:
        return left.kind in ("{", ";")
    if left.kind in OPENERS:
        return False
    if left.kind in (",", ";") or right.kind in ("=>", "BE"):
        return True
    if left.kind == ":" and left.role is not Role.FREE:
        return True
    if Role.FREE in (left.role, right.role) or "comment" in (left.kind, right.kind):
        return right.gap > 0
    if left.role is Role.PREFIX:
        return left.text.isalpha()
    if right.role is Role.INFIX and right.kind in OPENERS:
        return False
    return is_miami or not any(
        each.role is Role.INFIX and each.text in _SUBSCRIPTS for each in (left, right)
    )
