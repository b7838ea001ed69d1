"""Which functions a unit is made of: its own, and the small ones that it often calls.

The interpreter counts arrivals. Those at a return point say how often that call is made.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from functools import cached_property

from ....libformats.cintcode.table import Family, Flow
from ...engine.jit.slots import MOST_CARRIED
from .functions import FunctionCode

_OFTEN_REACHED = 16  # arrivals
_LARGEST_CALLEE = 120  # instructions
_RECURSION_BUDGET = 230
_ALWAYS_WORTH_IT = 12
_BUDGET = 240
MOST_INLINED = 3 * _BUDGET  # No call is opened beyond twice the budget, nor brings in more than it.
_ROOM_PER_SHARE = 300  # Each instruction that is copied takes time to compile.
_DEEPEST = 4
_MOST_COPIES = 4  # of one function, one inside another
_OFTEN = 0.04  # as a share of the unit's busiest place
_LARGEST_OPTIMISED = 3000  # instructions
_LOOP_WEIGHT = 20  # A loop takes as long to optimise as this many instructions.
_RELOAD_WEIGHT = 0.4


@dataclass(eq=False)
class Activation:
    """One copy of a function's code within a unit."""

    function: FunctionCode
    start: int
    members: Collection[int]  # Control that reaches any other address goes to the interpreter.
    weight: float  # what one arrival in the function counts for in this copy
    offset: int = 0  # of its frame, in words from the unit's
    caller: "Activation | None" = None
    return_pc: int = 0
    loop_heads: set[int] = field(init=False)

    def __post_init__(self) -> None:
        self.loop_heads = {at for at in self.function.loop_heads(self.start) if at in self.members}

    @cached_property
    def is_large(self) -> bool:
        """Whether its unit is to be compiled plainly, as optimising takes more than linear time.

        Loops add to the work, and so do the locals that are loaded again after each call.
        """
        calls = sum(self.function.instructions[at].form.flow is Flow.CALL for at in self.members)
        reloads = calls * min(len(self.function.locals), MOST_CARRIED)
        extra = _LOOP_WEIGHT * len(self.loop_heads) + _RELOAD_WEIGHT * reloads
        return len(self.members) + extra > _LARGEST_OPTIMISED

    @property
    def chain(self) -> list["Activation"]:
        """From the outermost to this one."""
        return [*self.caller.chain, self] if self.caller else [self]


class Inliner:
    def __init__(
        self,
        function_at: Callable[[int], FunctionCode],
        arrivals: Callable[[int], int],
        unit_at: Callable[[int], int],
    ) -> None:
        self._function_at, self._arrivals, self._unit_at = function_at, arrivals, unit_at
        self._spent = 0
        self.used: list[FunctionCode] = []

    def outermost(self, entry: int, hottest: int) -> Activation | None:
        """What to translate for a function that is hot at that place, if there is code there."""
        is_often_called = self._arrivals(entry) >= _OFTEN_REACHED and not self._unit_at(entry)
        start, function = entry if is_often_called else hottest, self._function_at(entry)
        if start not in function.instructions:  # A GOTO or a longjump has led here.
            function = self._function_at(start)
            function.exposed_from = 0
        return self._starting_near(function, start) if start in function.instructions else None

    def _starting_near(self, function: FunctionCode, start: int) -> Activation:
        """A unit for a running loop covers just the loops round it.

        It starts at the outermost that comes round often, so that those inside keep their shape.
        """
        heads = function.loops_round(start) if start != function.entry else []
        if start in heads:
            busy = (at for at in heads if self._arrivals(at) >= _OFTEN_REACHED)
            start = min((at for at in busy if not self._unit_at(at)), default=start)
        loop = function.circuits_through(start) if start != function.entry else set()
        members = loop if start in loop else function.instructions
        self.used.append(function)
        return Activation(function, start, members, 1 / max(1, *map(self._arrivals, members)))

    def is_often(self, caller: Activation, return_pc: int) -> bool:
        return self._share(caller, return_pc) >= _OFTEN

    def _share(self, caller: Activation, return_pc: int) -> float:
        """How often a call is made, for each time that the unit's busiest place is reached."""
        return caller.weight * self._arrivals(return_pc)

    def open(
        self, caller: Activation, entry: int, offset: int, return_pc: int, is_known_service: bool
    ) -> Activation | None:
        """`is_known_service` says that, if this is `sys`, only one of its cases will be needed."""
        if not self._arrivals(entry) or not self._room(caller, entry, return_pc):
            return None
        callee = self._function_at(entry)
        if callee.exposed_from is not None or (callee.has(Family.SYS) and not is_known_service):
            return None
        if not 0 < len(callee) <= self._room(caller, entry, return_pc):
            return None
        self._spent += len(callee)
        self.used.append(callee)
        weight = self._share(caller, return_pc) / self._arrivals(entry)
        members = callee.instructions
        return Activation(callee, entry, members, weight, caller.offset + offset, caller, return_pc)

    def _room(self, caller: Activation, entry: int, return_pc: int) -> int:
        """The most instructions that this call may bring in."""
        chain = caller.chain
        copies = sum(each.function.entry == entry for each in chain)
        if copies >= _MOST_COPIES or len(chain) > _DEEPEST or self._spent > 2 * _BUDGET:
            return 0
        if self.is_often(caller, return_pc):
            largest = _RECURSION_BUDGET - self._spent if copies else _LARGEST_CALLEE
            earned = int(self._share(caller, return_pc) * _ROOM_PER_SHARE)
            return max(min(largest, earned, _BUDGET - self._spent), _ALWAYS_WORTH_IT)
        # A function in its first few calls may have loops still to come.
        is_young = self._arrivals(caller.function.entry) < _OFTEN_REACHED
        return _ALWAYS_WORTH_IT if is_young and return_pc in caller.function.looped else 0
