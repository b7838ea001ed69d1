"""The ways out of a command: where BREAK, RESULTIS, RETURN and their kin lead from here."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from .....libformats.ocode.statements import Op
from ...diagnostics import Diagnostics
from ...source import Position
from ..syntax import tree
from .writer import Writer

_HOMES = {
    "BREAK": "a loop",
    "LOOP": "a loop",
    "ENDCASE": "a SWITCHON",
    "NEXT": "a match item",
    "EXIT": "a match item",
}


class Delivery(NamedTuple):
    """Where a result goes: to a label, in the result register, or with no label to the caller."""

    label: int | None


TO_CALLER = Delivery(None)


@dataclass(eq=False, repr=False)
class Cases:
    """The labels found so far in the body of a SWITCHON, by value; the default's value is None."""

    labels: dict[int | None, int] = field(default_factory=dict)
    places: dict[int | None, Position] = field(default_factory=dict)


class Surroundings(NamedTuple):
    """What the constructs around a command, within its function, let it do."""

    labels: dict[str, int]  # for BREAK, LOOP and so on
    result: Delivery | None = None
    cases: Cases | None = None


class JumpTargets:
    """The surroundings of the command that is being translated, and the jumps out of them."""

    def __init__(self, out: Writer, diagnostics: Diagnostics, returns_zero: bool) -> None:
        self.around = Surroundings({})
        self._out, self._diagnostics, self._returns_zero = out, diagnostics, returns_zero

    @contextmanager
    def within(self, around: Surroundings) -> Iterator[None]:
        outer, self.around = self.around, around
        yield
        self.around = outer

    def leading(self, **labels: int) -> Surroundings:
        """The present surroundings, with these words leading to these labels."""
        return self.around._replace(labels=self.around.labels | labels)

    def jump(self, jump: tree.Jump) -> None:
        if jump.word == "RETURN":
            self.leave_function()
        elif jump.word in self.around.labels:
            self._out.jump(self.around.labels[jump.word])
        else:
            self._diagnostics.error(jump.where, f"{jump.word} is not inside {_HOMES[jump.word]}")

    def leave_function(self) -> None:
        if self._returns_zero:
            self._out.operate(Op.LN, 0)
        self._out.plain(Op.FNRN if self._returns_zero else Op.RTRN)
