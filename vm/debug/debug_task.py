"""The debugger as task 2 of Cintpos has it: a line at a time, while the other tasks go on."""

from functools import cached_property

from ...libformats.dump.tasks import tasks
from ...libformats.libhdr import IDLE_TASK, Sys, TaskId
from ..cintsys.observer import Observer, Resume, Verdict
from ..engine.faults import Fault
from ..syscalls.table import truth
from .control import Control
from .debugger import Debugger
from .dialogue import Dialogue
from .keys import Keys
from .tasks import TaskCommands

_NEEDING_A_STOP = "XZ\\JCE"  # the debugger's commands that run the task which has stopped


class _Typed(Resume):
    """The debug task has a line. It is obeyed like a stop, with the breakpoints lifted."""

    def __init__(self, line: bytes) -> None:
        super().__init__()
        self.line = line


class DebugTask(Observer):
    def __init__(self, control: Control) -> None:
        self._control, self._system = control, control.system
        self._line, self._task, self._has_quit = bytearray(), TaskId.cli, False
        self._system.table.add({Sys.debugline: (2, self._take_line)})

    def _take_line(self, buffer: int, length: int) -> None:
        memory = self._system.memory
        raise _Typed(memory.read_bytes(buffer * memory.word_bytes, length))

    @cached_property
    def _debugger(self) -> tuple[Debugger, TaskCommands]:
        keys = Keys(self._next_key, Dialogue(self._system).answer)
        debugger = Debugger(self._control, keys)
        commands = TaskCommands(debugger)
        keys.prompt = lambda: commands.prompt() if self._line or keys.is_ahead else ""
        for key in _NEEDING_A_STOP:
            del debugger.commands[key]
        debugger.commands |= {"T": debugger.type_words, "Q": self._quit}
        return debugger, commands

    def on_fault(self, fault: Fault) -> Verdict | None:
        if not isinstance(fault, _Typed):
            return None
        debugger, commands = self._debugger
        self._line[:], debugger.symbols = fault.line, self._system.sections.symbols
        with self._control.stored:
            exists = any(task.id == self._task for task in tasks(debugger.symbols.memory))
            commands.select(self._task if exists else IDLE_TASK)  # It has run since the last line.
            debugger.converse()
            self._task = commands.selected.id
        self._system.registers.a = truth(self._has_quit)
        return Verdict.CONTINUE

    def _next_key(self) -> bytes:
        key, self._line[:1] = bytes(self._line[:1]), b""
        return key

    def _quit(self) -> None:
        self._has_quit = True
        self._debugger[0].finish()
