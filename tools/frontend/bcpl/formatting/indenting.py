"""The place of every line."""

from collections.abc import Sequence
from itertools import pairwise

from .pieces import MARGIN, Line, Piece, Place
from .structure import Structure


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
    """A comment goes with the code below it, unless its author has set it by something else.

    That may be the margin, the start of the line above, or the comment that ends that line.
    A directive may be by any of those too, but otherwise goes to the margin.
    """
    others = [MARGIN]
    if above:
        first, last = above.pieces[0], above.pieces[-1]
        others += [Place(first)] if first.kind not in ("{", "}") else []
        others += [Place(last)] if last.kind == "comment" else []
    for line in asides:
        piece = line.pieces[0]
        chosen = (place for place in others if place.written == piece.column)
        line.place = next(chosen, usual if piece.kind == "comment" else MARGIN)
        if below and below.column == piece.column and (piece.column or piece.kind == "comment"):
            line.place = usual
