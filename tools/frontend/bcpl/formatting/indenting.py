"""The place of every line."""

from collections.abc import Sequence
from itertools import pairwise

from .pieces import MARGIN, Line, Piece, Place
from .structure import Structure

_FAR = 8  # columns, beyond which a comment goes on from the one above


def indent(lines: Sequence[Line], is_miami: bool) -> None:
    """Give each line its place, and each token its role."""
    reader = _ConditionalReader(is_miami)
    above: Line | None = None  # the last line of code
    asides: list[Line] = []  # the lines since then, of comments and directives
    for line in lines:
        code = [piece for piece in line.pieces if piece.is_code]
        inside = reader.structure.place_of_comment(code[0]) if code else None
        reader.read(line, code)
        if code:
            _place_asides(asides, above, code[0], inside or line.place)
            above, asides = line, []
        elif line.pieces:
            asides.append(line)
    _place_asides(asides, above, None, MARGIN)


class _ConditionalReader:
    """Reads the text of every branch. Of `$<T ... $>T $~T ... $>T`, each starts in one state."""

    def __init__(self, is_miami: bool) -> None:
        self.structure = Structure(is_miami)
        self._entered: dict[str, tuple[str, Structure]] = {}  # by tag, with the directive's kind
        self._just_left: set[str] = set()

    def read(self, line: Line, code: Sequence[Piece]) -> None:
        following = dict(pairwise(code))
        for piece in line.pieces:
            if piece.is_code:
                place = self.structure.take(piece, following.get(piece), piece is code[0])
                self._just_left.clear()
                if piece is code[0]:
                    line.place, line.is_continuation = place, self.structure.has_continued
            elif piece.kind == "$>":
                self._just_left.add(piece.tag)
            elif piece.kind in ("$<", "$~"):
                self._enter(piece)

    def _enter(self, directive: Piece) -> None:
        kind, before = self._entered.get(directive.tag, (directive.kind, self.structure))
        if directive.tag in self._just_left and kind != directive.kind:
            self.structure = before
        self._entered[directive.tag] = directive.kind, self.structure.copy()


def _place_asides(
    asides: Sequence[Line], above: Line | None, below: Piece | None, usual: Place
) -> None:
    for line in asides:
        line.place = _place_of_aside(line.pieces[0], above, below, usual)


def _place_of_aside(piece: Piece, above: Line | None, below: Piece | None, usual: Place) -> Place:
    """A comment goes with the code below it, and a directive at the margin.

    But either stays where its author has set it by something: by the code below or above, by the
    margin, or by the comment that ends the line above.
    """
    is_comment, column_below = piece.kind == "comment", below.column if below else 0
    if piece.column == column_below and (is_comment or piece.column):
        return usual
    if above and piece.column:
        first, last = above.pieces[0], above.pieces[-1]
        is_far_out = is_comment and piece.column > max(first.column, column_below) + _FAR
        if last.kind == "comment" and (is_far_out or piece.column == last.column):
            return Place(last)
        if piece.column == first.column and first.kind not in ("{", "}"):
            return Place(first)
    return usual if is_comment and piece.column else MARGIN
