"""Code for a machine with the registers A, B and C, before it is encoded.

A step is a family of Cintcode, with arguments of any size and labels in place of addresses.
Every load first copies A to B. Some families take other arguments than they do in Cintcode:

    FLTOP operator                      the sub-op is an operator of OCODE
    SELST name, length, shift           the sub-op goes by its name
    SWL default, label 0, label 1 ...
    SWB default, label 1, key 1 ...     in the order of a search tree
"""

from enum import StrEnum
from typing import Any, NamedTuple

from ....libformats.cintcode.table import Family
from ....libformats.ocode import outline
from ....libformats.ocode.statements import Line, Op, Visible


class Pseudo(StrEnum):
    """The families that Cintcode lacks."""

    LAB = "LAB"  # label: the label is here
    REL = "REL"  # branch: A := whether that conditional jump would be taken
    ABS = "ABS"  # A := ABS A
    HELD = "HELD"  # never a step, but an operand of the simulated stack


AnyFamily = Family | Pseudo
# Python 3.11 is slow to look up a member, and nearly every step or operand is asked if it is these.
LAB, HELD, CONSTANT = Pseudo.LAB, Pseudo.HELD, Family.L

# fmt: off
# The jump that is taken if a relation holds of B and A, and the one if it holds of A and 0.
BRANCH = {
    Op.EQ: Family.JEQ, Op.NE: Family.JNE, Op.LS: Family.JLS,
    Op.GR: Family.JGR, Op.LE: Family.JLE, Op.GE: Family.JGE,
}
ZERO_BRANCH = {
    Op.EQ: Family.JEQ0, Op.NE: Family.JNE0, Op.LS: Family.JLS0,
    Op.GR: Family.JGR0, Op.LE: Family.JLE0, Op.GE: Family.JGE0,
}
# The relation that holds when this one does not, and the one that holds of swapped operands.
NEGATED = {Op.EQ: Op.NE, Op.NE: Op.EQ, Op.LS: Op.GE, Op.GE: Op.LS, Op.GR: Op.LE, Op.LE: Op.GR}
MIRRORED = {
    Op.EQ: Op.EQ, Op.NE: Op.NE, Op.LS: Op.GR, Op.GR: Op.LS, Op.LE: Op.GE, Op.GE: Op.LE,
    Op.FEQ: Op.FEQ, Op.FNE: Op.FNE, Op.FLS: Op.FGR, Op.FGR: Op.FLS, Op.FLE: Op.FGE, Op.FGE: Op.FLE,
}
# fmt: on
OPPOSITE_BRANCH: dict[AnyFamily, Family] = {
    jumps[relation]: jumps[NEGATED[relation]]
    for jumps in (BRANCH, ZERO_BRANCH)
    for relation in NEGATED
}
JUMPS = frozenset((Family.J, *OPPOSITE_BRANCH))  # Their one argument is a label.
# Control never passes from these to the next step.
DEAD_ENDS = frozenset((Family.J, Family.RTN, Family.GOTO, Family.SWL, Family.SWB))
NAMING_LABELS = JUMPS | {Family.SWL, Family.SWB}


class Load(NamedTuple):
    """The load that fetches a value. HELD is a computed one: its gap and its cell."""

    family: AnyFamily
    arguments: tuple[int, ...]


class Reused(NamedTuple):
    """The next step takes register A or B for an operand, which is therefore not fetched."""

    register: str
    operand: Load


class Step(NamedTuple):
    """One instruction. The fields after its arguments only describe it, for a debug table."""

    family: AnyFamily
    arguments: tuple[Any, ...] = ()
    line: Line | None = None
    visible: Visible | None = None
    reused: tuple[Reused, ...] = ()

    @property
    def destinations(self) -> tuple[int, ...]:
        """The labels that it may jump to."""
        if self.family not in NAMING_LABELS:
            return ()
        if self.family is Family.SWB:
            return (self.arguments[0], *self.arguments[1::2])
        return self.arguments


class SelectedFunction(NamedTuple):
    """A function of OCODE with the steps that were chosen for it."""

    source: outline.Function
    steps: list[Step]
    strings: dict[int, bytes]  # by label
