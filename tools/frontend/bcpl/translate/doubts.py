"""A glance, as expressions are bound, for the mistakes of which the compiler warns.

Keeping the trees for the linter would slow every compilation. So the linter is called only on a
source that has raised a doubt. A doubt may be groundless, but no certain mistake may pass without.
"""

from ...diagnostics import Diagnostics
from ...source import Position
from ..syntax import tree
from ..syntax.tree import Constant, Expr


class Doubts:
    """Sets `has_doubts` in the diagnostics. All that it is given is bound, but for a function."""

    def __init__(self, diagnostics: Diagnostics, word_bytes: int) -> None:
        self._diagnostics, self._word_bytes = diagnostics, word_bytes
        self._sizes: dict[Position, int] = {}  # of each VEC, by the position of its name

    def see_vector(self, name: Position, upper_bound: int) -> None:
        self._sizes[name] = upper_bound + 1

    def see_subscript(self, vector: Expr, index: Expr, is_byte: bool = False) -> None:
        """A constant outside a VEC is doubted."""
        if type(index) is Constant and type(vector) is tree.Cell and vector.where in self._sizes:
            count = self._sizes[vector.where] * (self._word_bytes if is_byte else 1)
            self._diagnostics.has_doubts |= not 0 <= index.value < count

    def see_call(self, function: Expr, arguments: list[Expr]) -> None:
        """A format of writef is doubted if it seems to have more items than arguments."""
        if arguments and type(first := arguments[0]) is tree.String and is_writef(function):
            self._diagnostics.has_doubts |= _steps(first.text) >= len(arguments)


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
