"""A Cintcode program's native code of both kinds, stitched and in units: making and dropping it."""

from collections.abc import Callable

from ...libformats.target import Target
from ..engine.jit.policy import Jit, Plan
from ..engine.jit.units import Units
from ..engine.machine import Machine
from ..engine.marks import CodeMarks, Tier
from ..engine.memory import Memory
from .state import UNIT_PROBES, State

_SLOW_PERIOD = 10_000  # arrivals in a slice, where nothing is translated
_CALL_WORDS = 4  # that a call sets, and the interpreter tests at once
_ENTRY = 2  # the word of a frame that holds its function


class NativeCode:
    def __init__(self, machine: Machine, target: Target, state: State, memory: Memory) -> None:
        self._machine, self._target, self._state, self._memory = machine, target, state, memory
        arena, self._stitched = machine.arena, machine.stitched
        self._words, self._pc, self._p = arena[state.memory], arena[state.pc], arena[state.p]
        self.loaded_code: Callable[[], object] = tuple  # by which a program is known again
        self._marks = self._stitched.marks = CodeMarks(arena, state.mark_tables, state.word.size)
        self._units = Units(
            state.identity, state.unit_tables, arena, memory, self._marks, self._expect_units
        )
        self._jit = Jit(machine.host, memory, self._units, self._plan, self._program)
        memory.before_write = self._forget

    def close(self) -> None:
        self._units.close()

    def allow(self, is_allowed: bool) -> None:
        """Whether there may be any, if the engine is the jit."""
        self._stitched.is_allowed = is_allowed
        self.drop_all()

    # Making it

    def next_period(self) -> int:
        """The arrivals until the next sample."""
        is_jit = self._machine.interpreters.engine == "jit"
        return self._jit.next_period() if is_jit else _SLOW_PERIOD

    def stitch(self) -> None:
        """The pc has become hot. A unit from the cache may make stitching needless."""
        if self._may_use_units and self._jit.restore(self._words[self._p[0] + _ENTRY]):
            self._stitched.put_off(0)
        else:
            self._stitched.stitch()

    def sample(self, is_timed: bool) -> None:
        if self._may_use_units:
            self._jit.sample(self._pc[0], self._words[self._p[0] + _ENTRY], is_timed)

    def keep_last_unit(self) -> None:
        self._jit.keep_last_unit()

    @property
    def _may_use_units(self) -> bool:
        is_allowed = self._stitched.is_allowed and self._machine.interpreters.engine == "jit"
        has_other_probes = self._units.variant & ~int(UNIT_PROBES)
        return is_allowed and not has_other_probes and not self._machine.host.stops.pending

    def _expect_units(self) -> None:
        """Only they run for long without returning. Unit 0 stands for all that have none."""
        machine = self._machine
        addresses = machine.arena[self._state.units]
        if not addresses[0]:
            machine.host.wake_for_signals(machine.interrupt)
        addresses[0] = machine.interpreters.exports(self._units.variant)["finish"]

    def _plan(self, entry: int, hottest: int) -> Plan | None:
        from .translate.plans import Planner

        planner = Planner(self._machine, self._target, self._state, self._memory)
        return planner.plan(entry, hottest, counts=self._units.variant != 0)

    def _program(self) -> object:
        return self._state.identity, self._units.variant, self.loaded_code()

    # Dropping it

    def switch_to(self, probes: int) -> None:
        """What was made for one set of probes is no use to another."""
        self._stitched.switch_to(probes)
        self._units.switch_to(probes)

    def drop_all(self) -> None:
        """Then the interpreter has control at each arrival."""
        self._forget(0, self._memory.size)

    def make_writable(self, address: int) -> None:
        """An instruction has stopped rather than set this word, or those of a call from there."""
        is_one_word = self._marks.tiers_in(address, 1)
        self._forget(address, 1 if is_one_word else _CALL_WORDS)

    def _forget(self, address: int, count: int) -> None:
        """Drop what was made from any of these words."""
        if tiers := self._marks.tiers_in(address, count):
            if tiers & Tier.STITCHED:
                self._stitched.drop()
            if tiers & Tier.UNITS:
                self._jit.forget(address, count)
