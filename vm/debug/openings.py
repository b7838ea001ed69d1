"""When the debugger opens, and in which mode."""

from functools import cached_property
from typing import TYPE_CHECKING, Protocol

from ..cintsys.observer import Observer, Resume, Verdict
from ..engine.faults import Fault
from ..host.stops import FAULT_STATUS, Stopped
from .breakpoints import Goal, Hit
from .control import Control, is_failure, is_limit
from .debugger import Debugger
from .dialogue import Dialogue
from .dumps import is_dump_wanted
from .modes import Mode, Modes
from .tasks import TaskCommands
from .tracer import Tracer

if TYPE_CHECKING:
    from .line_mode.live import LiveLineMode
    from .subject import Compiler


class _LiveMode(Mode, Protocol):
    def announce(self, fault: Fault) -> None:
        """Say why the program has stopped, and select the place."""


class DebuggerAtFaults(Observer):
    def __init__(
        self, control: Control, tracer: Tracer, compiler: "Compiler", uses_lines: bool
    ) -> None:
        self._control, self._system, self._tracer = control, control.system, tracer
        self._compiler, self._starts_with_lines = compiler, uses_lines
        self._dialogue = Dialogue(control.system)
        self._line_mode: LiveLineMode | None = None

    @cached_property
    def _modes(self) -> Modes[_LiveMode]:
        debugger = Debugger(self._control, self._dialogue.keys)
        if self._system.target.system == "cintpos":
            TaskCommands(debugger)
        debugger.offer_line_mode()
        return Modes(debugger, self._new_line_mode, self._starts_with_lines)

    def _new_line_mode(self) -> _LiveMode:
        from .line_mode.live import LiveLineMode  # Most faults are only reported.

        self._line_mode = LiveLineMode(self._control, self._dialogue, self._compiler)
        return self._line_mode

    def on_command(self, is_starting: bool) -> None:
        if self._line_mode and self._modes.uses_lines and not is_starting:
            self._line_mode.note_end_of_command()

    def on_fault(self, fault: Fault) -> Verdict | None:
        prefers_dump = is_dump_wanted(self._system) and not isinstance(fault, Hit)
        if isinstance(fault, Resume) or is_limit(fault) or prefers_dump:
            return None
        control = self._control
        control.fault, control.verdict, control.breakpoints.goal = fault, Verdict.QUIT, Goal()
        self._converse(fault)
        if control.verdict is not Verdict.CONTINUE:
            self._tracer.left = 0
            control.breakpoints.forget_watchpoints()
            if control.fault and is_failure(control.fault):
                self._system.library.return_code = FAULT_STATUS
        return control.verdict

    def _converse(self, fault: Fault) -> None:
        try:
            with self._control.stored:
                self._modes.current.announce(fault)
                self._modes.converse()
        except Stopped as stop:
            self._system.host.forgive(stop)
            self._dialogue.keys.show()
            self._control.verdict = Verdict.END_COMMAND
        finally:
            self._system.host.restore_terminal()
            if not self._modes.uses_lines:
                self._dialogue.skip_line_end()
