"""Every reason to stop a program: breakpoints, watchpoints and the goal of a step.

Their traps lie in memory only while the machine runs, so the debugger sees true code. A breakpoint
that was set by name outlives its code, and moves to each new section that has the name.
"""

from collections.abc import Iterator, Sequence, Set
from contextlib import contextmanager
from typing import TYPE_CHECKING, NamedTuple

from ...libformats.dump.structures import Registers
from ..cintsys.observer import Observer, Resume
from ..cintsys.sections import LoadedSection
from ..cintsys.system import System
from ..engine.faults import Fault, FaultCode
from .traps import FrameEnd, Traps
from .triggers import Breakpoint

if TYPE_CHECKING:
    from .watchpoints import Watchpoint


class Hit(Fault):
    """A stop that the user has asked for. Its detail is a breakpoint's or watchpoint's number."""

    def __init__(self, number: int, heading: str = "", remarks: Sequence[str] = ()) -> None:
        super().__init__(FaultCode.BREAKPOINT, number)
        self.heading, self.remarks = heading, remarks


class Arrival(Hit):
    """The goal has been reached."""


class Goal(NamedTuple):
    """It is reached at any of some addresses, or when a call is over."""

    addresses: Set[int] = frozenset()
    end: FrameEnd | None = None


class Breakpoints(Observer):
    """`places` are set when the first command starts. `stops_first` holds it at its own start."""

    def __init__(self, system: System, places: Sequence[str], stops_first: bool = False) -> None:
        self._system, self._processor, self._memory = system, system.processor, system.memory
        self._first_places, self._stops_first = places, stops_first
        self.by_number: dict[int, Breakpoint] = {}
        self.watchpoints: dict[int, Watchpoint] = {}
        self.goal = Goal()
        self._traps, self._is_running = Traps(system), False
        self._last_number = len(places)

    def set(self, number: int, address: int | None, place: str) -> None:
        """With neither an address nor a place, it is cleared."""
        self.by_number.pop(number, None)
        if address or place:
            self.watchpoints.pop(number, None)
            self.by_number[number] = Breakpoint(address, place)

    def new_number(self) -> int:
        self._last_number = max(self._last_number, 0, *self.by_number, *self.watchpoints) + 1
        return self._last_number

    # Stopping

    def _frame_ends(self) -> list[FrameEnd]:
        ends = (self.goal.end, *(each.frame_end for each in self.watchpoints.values()))
        return [end for end in ends if end]

    def _addresses(self) -> Iterator[int]:
        yield from (
            each.address for each in self.by_number.values() if each.address and each.is_enabled
        )
        yield from self.goal.addresses
        for end in self._frame_ends():
            yield from end.addresses

    @property
    def is_at_trap(self) -> bool:
        """If so the program has to be stepped off it, before it can run freely."""
        return self._processor.registers.pc in self._addresses()

    def stop_if_at_one(self) -> None:
        """Raise a `Hit` if there is any reason to stop where the program now is."""
        live, goal = self._processor.registers, self.goal
        hits = [*self._changes(), *self._hits_at(live.pc)]
        if hits:
            remarks = [remark for hit in hits for remark in hit.remarks]
            raise Hit(
                hits[0].detail, next(filter(None, (hit.heading for hit in hits)), ""), remarks
            )
        if live.pc in goal.addresses or (goal.end and goal.end.has_come(live.p, live.pc)):
            raise Arrival(0)

    def _changes(self) -> Iterator[Hit]:
        for number, watchpoint in list(self.watchpoints.items()):
            if remarks := watchpoint.news(number, Registers(*self._processor.registers.block())):
                yield Hit(number, remarks=remarks)
            if watchpoint.has_ended:
                del self.watchpoints[number]

    def _hits_at(self, pc: int) -> Iterator[Hit]:
        for number, each in list(self.by_number.items()):
            remarks: list[str] = []
            if each.address != pc or not each.is_enabled:
                continue
            if each.fire(Registers(*self._processor.registers.block()), remarks):
                if each.is_temporary:
                    del self.by_number[number]
                yield Hit(number, f"{each.title} {number}", remarks)

    # Running

    @contextmanager
    def while_running(self) -> Iterator[None]:
        """A trap that turns out to be no reason to stop has the program resumed."""
        self._is_running = True
        try:
            self._lay()
            yield
        except Fault as fault:
            if not self._is_trap(fault):
                raise
            self._uncount_brk(fault)
            self._traps.lift()
            self.stop_if_at_one()
            raise Resume from None
        finally:
            self._traps.lift()
            self._is_running = False

    def _is_trap(self, fault: Fault) -> bool:
        if type(fault) is not Fault:
            return False
        if fault.code == FaultCode.WATCH:
            return fault.detail not in self._processor.watched
        return (
            fault.code == FaultCode.BREAKPOINT
            and self._processor.registers.pc in self._traps.covered
        )

    def _uncount_brk(self, fault: Fault) -> None:
        """It is not the program's instruction."""
        if fault.code == FaultCode.BREAKPOINT and self._processor.is_tallying:
            self._processor.tallies[self._processor.registers.pc] -= 1

    def _lay(self) -> None:
        if self._is_running:
            words = {word for each in self.watchpoints.values() for word in each.words}
            self._traps.lay(self._addresses(), self._frame_ends(), words)

    @contextmanager
    def lifted(self) -> Iterator[None]:
        self._traps.lift()
        yield
        self._lay()

    # Code that comes and goes

    def on_command(self, is_starting: bool) -> None:
        with self.lifted():
            self._set_first_places()
            if not is_starting:
                self.forget_watchpoints()
            elif self._stops_first:
                own = [
                    each for each in self._system.sections.symbols.sections if not each.is_resident
                ]
                self.goal = Goal({entry for section in own for entry in section.functions})
                self._stops_first = False

    def forget_watchpoints(self) -> None:
        """Those of the running task, whose command is over."""
        globals_, watchpoints = self._processor.registers.g, self.watchpoints.items()
        self.watchpoints = {n: each for n, each in watchpoints if each.globals != globals_}

    def _set_first_places(self) -> None:
        places, self._first_places = self._first_places, ()
        for number, place in enumerate(places, 1):
            address = self._system.sections.symbols.address_of(place)
            self.set(number, address, place)
            if self._system.settings.program and not address:
                self._system.console.say(f"warning: no function or line {place!r} is loaded")

    def on_load(self, section: LoadedSection) -> None:
        """A line may be in an earlier section of the same source, so all are searched."""
        sections = self._system.sections
        loaded = sections.symbols_of(section)
        with self.lifted():
            for each in self.by_number.values():
                if each.place and loaded.address_of(each.place):
                    each.address = sections.symbols.address_of(each.place)

    def on_unload(self, section: LoadedSection) -> None:
        code = section.extent(self._memory.word_bytes)
        with self.lifted():
            self.goal = self.goal._replace(
                addresses={a for a in self.goal.addresses if a not in code}
            )
            for end in self._frame_ends():
                end.forget(code)
            for number, each in list(self.by_number.items()):
                if each.address is not None and each.address in code:
                    each.address = None
                    if not each.place:
                        del self.by_number[number]
