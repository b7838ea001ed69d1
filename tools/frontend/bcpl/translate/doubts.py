"""A glance, as expressions are bound, for the mistakes of which the compiler warns.

Keeping the trees for the linter would slow every compilation. So it is given only the functions
that have raised a doubt. A doubt may be groundless, but no certain mistake may pass without one.
"""

from bisect import bisect_left

from ...diagnostics import Diagnostics
from ...nodes import replaced
from ...source import Position
from ..syntax import tree
from ..syntax.tree import Constant, Expr


class Doubts:
    """Adds to the `doubts` of the diagnostics. All that it is given is bound, but for a callee."""

    def __init__(self, diagnostics: Diagnostics, word_bytes: int) -> None:
        self._raise, self._word_bytes = diagnostics.doubts.append, word_bytes
        self._sizes: dict[Position, int] = {}  # of each VEC, by the position of its name

    def see_vector(self, name: Position, upper_bound: int) -> None:
        self._sizes[name] = upper_bound + 1

    def see_subscript(self, vector: Expr, index: Expr, is_byte: bool = False) -> None:
        """A constant outside a VEC is doubted."""
        if type(index) is Constant and type(vector) is tree.Cell and vector.where in self._sizes:
            count = self._sizes[vector.where] * (self._word_bytes if is_byte else 1)
            if not 0 <= index.value < count:
                self._raise(vector.where)

    def see_call(self, callee: Expr, arguments: list[Expr]) -> None:
        """A format of writef is doubted if it seems to have more items than arguments."""
        first = arguments[0] if arguments else None
        if (
            type(first) is tree.String
            and is_writef(callee)
            and _steps(first.text) >= len(arguments)
        ):
            self._raise(first.where)


def is_writef(function: Expr) -> bool:
    """Whether a function is named as writef, sawritef and errwritef are."""
    return type(function) is tree.Name and function.text.lower().endswith("writef")


def _steps(format_: bytes) -> int:
    """At least as many as the arguments that a format uses. %- steps back over one."""
    place = farthest = 0
    for item in format_.replace(b"%%", b"").split(b"%")[1:]:
        place += -1 if item.startswith(b"-") else 1
        farthest = max(farthest, place)
    return farthest


def doubtful_part(section: tree.Section, diagnostics: Diagnostics) -> tree.Section | None:
    """If a section holds a doubt, a copy in which the functions that hold none are empty."""
    order = diagnostics.sources.reading_order
    doubts = sorted(map(order, diagnostics.doubts))

    def has_doubt(node: tree.Node) -> bool:
        return bisect_left(doubts, order(node.start)) < bisect_left(doubts, order(node.end))

    def pruned(part: tree.Definition | tree.Variables) -> tree.Definition | tree.Variables:
        if has_doubt(part) or not isinstance(part, tree.Function | tree.Routine):
            return part
        return tree.Routine(part.where, part.name, (), tree.Sequence(part.where, ()))

    declarations = (
        tree.Let(each.where, tuple(map(pruned, each.written))) if type(each) is tree.Let else each
        for each in section.declarations
    )
    return replaced(section, declarations=tuple(declarations)) if has_doubt(section) else None
