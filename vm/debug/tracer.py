"""Single steps outside the debugger: while the program asks for a trace, and off a breakpoint."""

from collections.abc import Iterator
from contextlib import contextmanager

from ...libformats.libhdr import Sys
from ..cintsys.observer import Observer, Resume
from ..cintsys.system import System
from .breakpoints import Breakpoints
from .styles import state_line


class Tracer(Observer):
    def __init__(self, system: System, breakpoints: Breakpoints) -> None:
        self._system, self._breakpoints = system, breakpoints
        self.left = 0  # instructions to trace; negative for no end
        system.table.add(
            {
                Sys.tracing: (1, lambda is_on: self._trace(-1 if is_on else 0)),
                Sys.settracing: (1, lambda count: self._trace(max(count, 0))),
            }
        )

    def _trace(self, count: int) -> None:
        self.left, self._system.registers.a = count, 0
        raise Resume

    @contextmanager
    def while_running(self) -> Iterator[None]:
        system = self._system
        while self.left or self._breakpoints.is_at_trap:
            if self.left:
                self.left -= 1
                system.console.say(state_line(system.sections.symbols, system.registers))
            system.step()
            self._breakpoints.stop_if_at_one()
        yield
