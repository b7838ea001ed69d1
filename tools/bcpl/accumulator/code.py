"""Code for a machine with the registers A, B and C, before it is encoded.

A step is a family of Cintcode, with arguments of any size and labels in place of addresses.
Every load first copies A to B. These steps are not in Cintcode:

    LAB label             the label is here
    REL relation          A := B relation A, as a truth value; EQ0 and its kin compare A with 0
    ABS                   A := ABS A
    FLTOP name            the sub-op goes by its name, as does that of SELST
    SWL default, label 0, label 1 ...
    SWB default, label 1, key 1 ...     in the order of a search tree
"""

from typing import Any, NamedTuple

from ....libformats.cintcode.table import RELATIONS
from ....libformats.ocode import outline
from ....libformats.ocode.statements import Line

# The relation that holds when this one does not, and the one that holds of swapped operands.
NEGATED = {"EQ": "NE", "NE": "EQ", "LS": "GE", "GE": "LS", "GR": "LE", "LE": "GR"}
MIRRORED = {"EQ": "EQ", "NE": "NE", "LS": "GR", "GR": "LS", "LE": "GE", "GE": "LE"}
OPPOSITE_BRANCH = {
    f"J{name}{zero}": f"J{NEGATED[name]}{zero}" for name in RELATIONS for zero in ("", "0")
}
DEAD_ENDS = frozenset(("J", "RTN", "GOTO", "SWL", "SWB"))  # Control never passes to the next step.


class Step(NamedTuple):
    family: str
    arguments: tuple[Any, ...] = ()
    line: Line | None = None

    @property
    def destinations(self) -> tuple[int, ...]:
        """The labels that it may jump to."""
        if self.family in OPPOSITE_BRANCH or self.family in ("J", "SWL"):
            return self.arguments
        return (self.arguments[0], *self.arguments[1::2]) if self.family == "SWB" else ()


class Routine(NamedTuple):
    source: outline.Function
    steps: list[Step]
    strings: dict[int, bytes]  # by label
