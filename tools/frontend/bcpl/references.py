"""What the names of a program mean, and where each is declared and used."""

from bisect import bisect_right
from collections.abc import Iterator
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from ..source import Position
from .syntax import tree


class SymbolKind(StrEnum):
    """What declared a name, in the words of a message."""

    GLOBAL = "global"
    STATIC = "static"
    MANIFEST = "manifest constant"
    FUNCTION = "function"  # or routine
    LABEL = "label"
    PARAMETER = "parameter"
    VARIABLE = "variable"
    VECTOR = "vector"
    LOOP_VARIABLE = "variable of a FOR"
    PATTERN_VARIABLE = "variable of a pattern"


class Usage(StrEnum):
    """What a program does with a name at one place.

    A function, routine or label declares its name, unless that is a global's, which it then fills.
    """

    DECLARES = "DEF"  # in a GLOBAL, STATIC or MANIFEST
    DECLARES_LOCAL = "LOC"
    DEFINES_FUNCTION = "FN"
    DEFINES_ROUTINE = "RT"
    SETS_LABEL = "LAB"
    READS = "USE"
    ASSIGNS = "SET"  # or updates, as +:= does
    TAKES_ADDRESS = "ADDR"


class Symbol(NamedTuple):
    """What one declaration makes of a name."""

    declared: tree.Name
    kind: SymbolKind
    meaning: tree.Expr  # bound: a Constant, a Cell, a Code, or the path to a pattern's variable
    flt: bool = False
    frame: int | None = None  # the label of the function in whose frame it lives, if it does


class NameReference(NamedTuple):
    """One name in the tree, which is either its symbol's declaration or a use of it."""

    name: tree.Name
    symbol: Symbol
    usage: Usage


class References:
    """Every name of a program that has a meaning. Iterating gives each once, by position.

    Search it only when the translation is over.
    """

    def __init__(self) -> None:
        # An operand that is evaluated twice, as in a < b < c, is here twice.
        self.as_translated: list[NameReference] = []
        # The VALOFs and matches whose names are absent, since no code needs them: TRUE -> 1, VALOF.
        self.passed_over: set[Position] = set()
        # Each expression that is taken as a float, whether for its own tag or for where it stands.
        self.taken_as_floats: list[tree.Expr] = []

    def __iter__(self) -> Iterator[NameReference]:
        return iter(self._in_order)

    def at(self, where: Position) -> NameReference | None:
        """The reference whose name holds a position, or ends just there."""
        index = bisect_right(self._in_order, where, key=lambda reference: reference.name.where)
        found = self._in_order[index - 1] if index else None
        return found if found and where <= found.name.end else None

    def to(self, symbol: Symbol) -> list[NameReference]:
        """A symbol's declaration and all its uses."""
        return self._by_declaration.get(symbol.declared, [])

    @cached_property
    def _in_order(self) -> list[NameReference]:
        once = {each.name.where: each for each in self.as_translated if each.name.text}
        return [once[where] for where in sorted(once)]

    @cached_property
    def _by_declaration(self) -> dict[tree.Name, list[NameReference]]:
        groups: dict[tree.Name, list[NameReference]] = {}
        for reference in self._in_order:
            groups.setdefault(reference.symbol.declared, []).append(reference)
        return groups
