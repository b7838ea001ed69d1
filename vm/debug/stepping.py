"""Moving a program on by an instruction, a line or a call.

A step by lines lays traps wherever it might end, and then lets the program run at full speed. So a
loop on one line or a long call takes no longer than usual. Each method may raise any `Fault`.
"""

import re
from collections import defaultdict
from collections.abc import Set
from itertools import count

from ...libformats.cintcode.table import Flow
from ...libformats.debug_table import SourceLine
from ...libformats.dump.structures import Frame, Registers
from ...libformats.dump.symbols import Placed, Symbols
from ..cintsys.observer import Resume
from ..cintsys.system import System
from .breakpoints import Arrival, Breakpoints, Goal
from .keys import Mistake
from .traps import FrameEnd

_FALSE_ALARMS = 8  # calls that come back to a line, before it is taken to be a loop
# The parts of the library that GET compiles into a program.
_SUPPLIED = re.compile(r"(^|/)sysb/(headers|optional|classic)/")


def _is_supplied(line: SourceLine | None) -> bool:
    return bool(line and _SUPPLIED.search(line.file))


class _Routes:
    """The ways into a section's code, and out of each of its lines."""

    def __init__(self, section: Placed) -> None:
        self.code = code = section.code
        self.entries = section.functions.keys() | section.labels
        self.returns = {each.end for each in code.values() if each.form.flow is Flow.CALL}
        self.lines: defaultdict[SourceLine | None, set[int]] = defaultdict(set)
        for pc in code:
            self.lines[section.line_at(pc)].add(pc)
        self.supplied = {pc for line, pcs in self.lines.items() if _is_supplied(line) for pc in pcs}

    def exits(self, line: SourceLine) -> set[int]:
        """The instructions that can follow a line's, with its own returns and GOTOs."""
        own = [self.code[pc] for pc in self.lines[line]]
        following = {pc for each in own for pc in each.successors} - self.lines[line]
        return following | {each.address for each in own if each.form.flow is Flow.LEAVE}


class Stepper:
    def __init__(self, system: System, breakpoints: Breakpoints) -> None:
        self._system, self._breakpoints, self._live = system, breakpoints, system.registers
        self._routes: dict[Placed, _Routes] = {}
        self._stops_in_supplied = False

    def instruction(self) -> None:
        self._system.step()
        self._breakpoints.stop_if_at_one()

    def line_by_instructions(self) -> None:
        """As `into`, but slowly, with no interrupt on the way, and even into the next command."""
        self._need_lines()
        self._stops_in_supplied = True
        start = self._place()
        while True:
            self._system.step()
            if self._is_past(start):
                return
            self._breakpoints.stop_if_at_one()

    def into(self) -> None:
        """Go on to another of the program's lines in this task, or to this one in another call."""
        self._begin()
        self._go_to_any_line()

    def over(self) -> None:
        """Go on to another line of the program's innermost call, or out of that call."""
        self._begin()
        if not (frame := self._innermost_own_frame()):
            return self._go_to_any_line()
        live, line = self._live, self._symbols.own_line_at(frame.pc)
        end = FrameEnd(self._symbols, frame.address, live.g)
        while True:
            self._go_on_in(end, line)
            if end.is_below(live.p):
                return None if self._line() else self._go_to_any_line()
            if live.p == frame.address and self._line() not in (line, None):
                return None

    def out_of(self, call: FrameEnd) -> None:
        """Go on until a call is over."""
        self._run_to(Goal(end=call))

    def _begin(self) -> None:
        """Supplied code is stepped over like the library's, unless the step starts in it."""
        self._need_lines()
        self._stops_in_supplied = _is_supplied(self._symbols.own_line_at(self._live.pc))

    # Where the program is

    @property
    def _symbols(self) -> Symbols:
        return self._system.sections.symbols

    @property
    def _registers(self) -> Registers:
        return Registers(*self._live.block())

    def _line(self) -> SourceLine | None:
        line = self._symbols.own_line_at(self._live.pc)
        return line if self._stops_in_supplied or not _is_supplied(line) else None

    def _place(self) -> tuple[int, SourceLine | None]:
        return self._live.p, self._line()

    def _is_past(self, start: tuple[int, SourceLine | None]) -> bool:
        return self._line() is not None and self._place() != start

    def _innermost_own_frame(self) -> Frame | None:
        """On the running coroutine's stack. A caller's pc is moved back into its call."""
        symbols = self._symbols
        running = next(symbols.memory.active_coroutines(self._live.g), None)
        for frame in symbols.memory.frames(running, self._registers) if running else ():
            pc = frame.pc if frame.address == self._live.p else frame.pc and frame.pc - 1
            if running and frame.address != running.address and symbols.own_line_at(pc):
                return frame._replace(pc=pc)
        return None

    # Where it may go

    def _own_sections(self) -> list[Placed]:
        return [
            each for each in self._symbols.sections if not each.is_resident and each.table.lines
        ]

    def _need_lines(self) -> None:
        if not self._own_sections():
            raise Mistake("no source lines are known; compile with -g")

    def _all_routes(self) -> list[_Routes]:
        known = self._routes
        self._routes = {each: known.get(each) or _Routes(each) for each in self._own_sections()}
        return list(self._routes.values())

    def _landings(self, but_for: SourceLine | None) -> set[int]:
        """Where a call, a return or a change of coroutine may lead, less the returns to a line."""
        return {
            pc
            for routes in self._all_routes()
            for pc in routes.entries
            | (routes.returns - (routes.lines[but_for] if but_for else set()))
            if self._stops_in_supplied or pc not in routes.supplied
        }

    def _exits(self, line: SourceLine | None) -> set[int]:
        return {pc for routes in self._all_routes() if line for pc in routes.exits(line)}

    # Running

    def _go_to_any_line(self) -> None:
        """Another coroutine may go on in this very line, but a loop must not stop at each call."""
        start, task = self._place(), self._live.g
        for attempt in count():
            self._leave_line(self._landings(None if attempt < _FALSE_ALARMS else self._line()))
            if self._live.g == task and self._is_past(start):
                return

    def _leave_line(self, traps: Set[int]) -> None:
        """Run to the end of this line or to one of some traps. A return or GOTO is just obeyed."""
        line, pc = self._line(), self._live.pc
        here = next((each.code[pc] for each in self._all_routes() if pc in each.code), None)
        if line and (here is None or here.form.flow is Flow.LEAVE):
            self.instruction()
        else:
            self._run_to(Goal(traps | self._exits(line)))

    def _go_on_in(self, call: FrameEnd, line: SourceLine | None) -> None:
        """Run towards the end of a line in one call. Other calls may stop in that line too."""
        labels = call.labels
        if self._live.p == call.frame:
            self._leave_line(labels)
        elif callees := (call.frames_within(self._symbols, self._registers) or [])[1:]:
            self.out_of(FrameEnd(self._symbols, callees[0].address, self._live.g))
        else:
            self._run_to(Goal(labels | self._exits(line)))

    def _run_to(self, goal: Goal) -> None:
        self._breakpoints.goal = goal
        try:
            while True:
                try:
                    self._system.proceed()
                except Resume as pause:
                    self._system.recover(pause)
        except Arrival:
            return
        finally:
            self._breakpoints.goal = Goal()
