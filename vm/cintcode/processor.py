"""A Cintcode processor: its memory and registers, and the probes that each slice needs."""

import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import TYPE_CHECKING

from ...libformats.libhdr import COROUTINE_WORDS, Co, G
from ...libformats.target import Target
from ...libformats.words import Words
from ..engine.arena import Arena, Region
from ..engine.faults import Fault, FaultCode
from ..engine.machine import Machine
from ..engine.memory import Memory
from ..engine.state import SPENT, Probe
from .native_code import NativeCode
from .state import STITCHED_PROBES, TRAIL_MASK, State, Stop

if TYPE_CHECKING:
    from ..engine.emit.interpreter import InstructionSet
    from .checking.shadows import Shadows

_NAMES = ("a", "b", "c", "p", "g", "st", "pc", "count", "mw")
# A member of an enum is slow to reach.
_COUNT, _WATCH, _CHECK = int(Probe.COUNT), int(Probe.WATCH), int(Probe.CHECK)
_TALLY, _STITCHED = int(Probe.TALLY), int(STITCHED_PROBES)
_MOST_ACCESSES = 32  # by one instruction; the deepest search of a switch table makes 19


class _Register:
    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, registers: "LiveRegisters", owner: type | None = None) -> int:
        return registers.views[self._name][0]

    def __set__(self, registers: "LiveRegisters", value: int) -> None:
        registers.views[self._name][0] = registers.wrap(value)


class LiveRegisters:
    """p and g are word addresses. Unless `count` is negative, it counts instructions down."""

    a, b, c, p, g = _Register(), _Register(), _Register(), _Register(), _Register()
    st, pc, count, mw = _Register(), _Register(), _Register(), _Register()

    def __init__(self, arena: Arena, state: State) -> None:
        self.views = {name: arena[getattr(state, name)] for name in _NAMES}
        self.wrap = Words(state.word.bits).wrap
        self._units = {name: state.word.size if name in ("p", "g") else 1 for name in _NAMES}

    def block(self) -> list[int]:
        """As they lie in memory: A, B, C, P and G as byte addresses, ST, PC, count and MW."""
        return [getattr(self, name) * unit for name, unit in self._units.items()]

    def load(self, block: list[int]) -> None:
        for (name, unit), value in zip(self._units.items(), block, strict=True):
            setattr(self, name, value // unit)


class Processor:
    """Its machine passes on to it the hooks of the run loop, and serves its `Stop.HOST`."""

    def __init__(
        self, machine: Machine, target: Target, state: State, words: int, spare: int
    ) -> None:
        self._machine, self.target, self.state = machine, target, state
        self.arena = arena = machine.arena
        arena.prefer_huge_pages(state.memory)
        self.memory, self._full_size = Memory(arena[state.memory], words), words + spare
        self.registers = LiveRegisters(arena, state)
        self.registers.count = -1
        arena[state.words][0], arena[state.host_room][0] = words, machine.host.stack_room
        self._words, self._stack_end = arena[state.memory], arena[state.stack_end]
        self._pc, self._p, self._g = arena[state.pc], arena[state.p], arena[state.g]
        self._count, self._countdown = arena[state.count], arena[state.countdown]
        self._digressed = arena[state.digressed]
        self._tallied, self._watches = arena[state.tallied], arena[state.watches]
        self.watched: dict[int, int] = {}  # the address that `watch` was given, with its value
        self.attention = arena[state.attention]  # set by `interrupt`, for the machine to clear
        self._first_fuel = arena[state.first_fuel]
        self.is_stepping = False
        self.paused_in: int | None = None  # the frame, if the engine stopped for its own reasons
        self._follower: Callable[[], int] | None = None
        self.shadows: Shadows | None = None  # if memory is checked
        self.native = NativeCode(machine, target, state, self.memory)

    def close(self) -> None:
        self.native.close()
        self.memory.close()

    def open_spare(self) -> None:
        """Extend memory by the spare words, whose addresses have been wild until now."""
        self.native.drop_all()
        self.memory.resize(self._full_size)
        self.arena[self.state.words][0] = self._full_size

    # Probes

    def watch(self, address: int) -> None:
        """Fault when that word changes. Address 0 cancels."""
        self.watched = {address: self.memory.word(address)} if address else {}
        self.watch_also(())

    def watch_also(self, addresses: Iterable[int]) -> None:
        """Fault when any of these changes too. There must be fewer than `MOST_WATCHED`."""
        words = [*self.watched.items(), *((each, self.memory.word(each)) for each in addresses)]
        for slot, (address, value) in enumerate(words):
            self.arena[self.state.watched][slot] = address
            self.arena[self.state.watched_value][slot] = value
        self._watches[0] = len(words)

    def tally(self, is_on: bool) -> None:
        """Count each instruction's executions in `tallies`, by its address."""
        self._tallied[0] = len(self.tallies) if is_on else 0

    @property
    def is_tallying(self) -> bool:
        return self._tallied[0] != 0

    @property
    def tallies(self) -> memoryview:
        """They are eight times as large as memory, so they are made when they are first wanted."""
        return self._annex(self.state.tallies, self._full_size * self.memory.word_bytes)

    def follow(self, follower: Callable[[], int] | None) -> None:
        """Keep a trail of every access to memory, or with None stop doing so.

        The follower is called before each slice. It must `take_trail`, and give the most
        instructions that may be obeyed before it is called again.
        """
        self._follower = follower
        self.take_trail()

    def take_trail(self) -> list[int]:
        """The byte address of each fetch, load and store since the last call, in order."""
        length = self.arena[self.state.trail_length]
        addresses = self._annex(self.state.trail, TRAIL_MASK + 1)[: length[0]].tolist()
        length[0] = 0
        return addresses

    def _annex(self, region: Region, length: int) -> memoryview:
        if not self.arena[region]:
            self.arena.open_annex(region, length)
            self._machine.interpreters.clear()  # The Python engine's have the empty one.
        return self.arena[region]

    # Slices

    def instructions(self, probes: Probe) -> "InstructionSet":
        if Probe.CHECK in probes:
            from .checking.instructions import CheckedInstructions

            return CheckedInstructions(self.state, probes)
        from .interpreting import CintcodeInstructions

        return CintcodeInstructions(self.state, probes)

    def before_slice(self) -> int:
        """Get ready to run, and give the probes that are needed."""
        self._check_registers(self._p[0] != self.paused_in)
        self.paused_in = None
        count, fuel = self._count[0], self._machine.fuel
        is_counted = count >= 0 or self.is_stepping or self._follower or self._machine.is_limited
        probes = _COUNT | _TALLY if self._tallied[0] else _COUNT if is_counted else 0
        if self.shadows:
            self.shadows.before_slice()
            probes |= _CHECK
        probes = probes | _WATCH if self._watches[0] else probes
        self._digressed[0] = self._countdown[0] > 0
        if fuel[0] == 1 and not probes & _COUNT:  # Then a step lasts until the next arrival.
            self.native.drop_all()
            self._countdown[0] = 2  # One is spent on entering the interpreter.
        elif self._countdown[0] <= 0:
            self._countdown[0] = self.native.next_period()
        if self._follower:
            fuel[0] = min(fuel[0], self._follower(), TRAIL_MASK // _MOST_ACCESSES)
            probes |= Probe.TRAIL
        if count >= 0:
            self._first_fuel[0] = fuel[0] = min(fuel[0], count)
        if probes & ~_STITCHED:
            self.native.drop_all()
        if probes != self._machine.stitched.variant:
            self.native.switch_to(probes)
        return probes

    def after_slice(self, stop: int) -> None:
        """Take the instructions that have been obeyed off `count`, if it is in use."""
        if self._count[0] >= 0:
            self._count[0] -= self._first_fuel[0] - self._machine.fuel[0]
            if stop == SPENT and self._count[0] == 0:
                self._fault(FaultCode.ZERO_COUNT, 0)

    def attend_to(self, stop: int, detail: int) -> None:
        """Deal with any stop but a sys call."""
        if self.shadows:
            self.shadows.attend_to(stop, detail)
        if stop > 0:
            self._fault(stop, detail)
        self.paused_in = self._p[0]
        if stop == Stop.CODE_WRITTEN:
            self.native.make_writable(detail)
        elif stop == Stop.SAMPLE:
            self.native.sample(is_timed=not self._digressed[0])

    def interrupt(self) -> None:
        """Make even a native loop return soon. Any thread may call this, even after `close`."""
        with suppress(ValueError):
            self.attention[0] = True
            self.arena[self.state.host_floor][0] = sys.maxsize

    def pause_when_interruptible(self, wanted: bool) -> None:
        """While this is on, the slice ends as soon as the program sets ST to 0."""
        self.arena[self.state.pending][0] = wanted

    def _check_registers(self, finds_stack_end: bool = False) -> None:
        """Unchecked accesses rely on this.

        The stack's end is found again after the host has acted, as `currco` may be new. To do so
        after a mere pause would make a fault depend on when the engine pauses.
        """
        memory = self.memory
        pc, p, g, size = self._pc[0], self._p[0], self._g[0], memory.size
        if not 0 <= pc < size * memory.word_bytes:
            raise Fault(FaultCode.BAD_PC, pc)
        if not 0 <= p < size:
            raise Fault(FaultCode.BAD_FRAME, p)
        if not 0 <= g < size - G.currco:
            raise Fault(FaultCode.BAD_ADDRESS, g if -G.currco <= g < 0 else g + G.currco)
        coroutine, end = self._words[g + G.currco], size - 1
        if 0 < coroutine <= p and coroutine + Co.size < size:
            own_end = coroutine + self._words[coroutine + Co.size] + COROUTINE_WORDS
            end = own_end if p <= own_end < end else end
        if finds_stack_end:
            self._stack_end[0] = end * memory.word_bytes

    def _fault(self, code: int, detail: int) -> None:
        if code == FaultCode.WATCH and detail in self.watched:
            self.watch(detail)
        if code == FaultCode.ILLEGAL_INSTRUCTION:
            self._check_registers()  # The zeros round memory stand for a bad pc.
        raise Fault(code, detail)
