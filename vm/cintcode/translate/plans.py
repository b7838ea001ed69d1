"""What the engine is told of a unit that could be made. Most are never translated."""

from collections.abc import Collection
from functools import cache

from ....libformats.cintcode.table import Family
from ....libformats.target import Target
from ...engine.machine import Machine
from ...engine.memory import Memory
from ..state import ARRIVALS_MASK, State
from .functions import FunctionCode
from .inlining import Activation, Inliner

_SYS_WEIGHT = 300  # SYS holds all of Sys_flt, and costs as much as this many instructions.


class Planner:
    def __init__(self, machine: Machine, target: Target, state: State, memory: Memory) -> None:
        self.machine, self._target, self.state, self.memory = machine, target, state, memory

    def plan(self, entry: int, hottest: int, counts: bool) -> "UnitPlan | None":
        """`counts` says whether the unit is to spend fuel."""
        arrivals, entries = (
            self.machine.arena[at] for at in (self.state.arrivals, self.state.entries)
        )
        function_at = cache(lambda at: FunctionCode(at, self.memory, self._target))
        inliner = Inliner(function_at, lambda pc: arrivals[pc & ARRIVALS_MASK], entries.__getitem__)
        root = inliner.outermost(entry, hottest)
        return UnitPlan(self, root, inliner, counts) if root else None


class UnitPlan:
    def __init__(self, planner: Planner, root: Activation, inliner: Inliner, counts: bool) -> None:
        self._counts = counts
        self._planner, self._root, self._inliner = planner, root, inliner
        self.start, self.is_large = root.start, root.is_large
        self.members: Collection[int] = root.members
        self.size = len(root.members) + (_SYS_WEIGHT if root.function.has(Family.SYS) else 0)

    def translate(self) -> tuple[str, Collection[range]]:
        from .core import Snapshot, TranslatingCore
        from .translator import translate

        machine, state = self._planner.machine, self._planner.state
        snapshot = Snapshot(
            self._planner.memory, machine.arena[state.p][0], machine.arena[state.g][0]
        )
        core = TranslatingCore(self._root, state, snapshot, self._inliner, self._counts)
        module = translate(core, machine.host.stops)
        return module, {span for function in self._inliner.used for span in function.spans}

    def __str__(self) -> str:
        sizes = (len(self.members), *map(len, self._inliner.used[1:]))
        return f"{'+'.join(map(str, sizes))} instructions"
