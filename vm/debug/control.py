"""A machine that has stopped for the debugger, and the ways of setting it going, for both modes."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import Enum, auto

from ...libformats.dump.structures import Context
from ..cintsys.observer import Verdict
from ..cintsys.system import System
from ..engine.faults import Fault, FaultCode, Halt
from ..host.stops import Stopped
from ..syscalls.library import USER_REQUEST, Abort
from .breakpoints import Breakpoints, Hit
from .dumps import Dumps, StoredRegisters
from .modes import DialogueOver
from .stepping import Stepper

SAME_FAULT = "The same fault would happen again, so the command is ended"

# The program can go on from the instruction after these.
_SKIPPED = (FaultCode.DIVISION_BY_ZERO, FaultCode.BAD_FLOAT_OP, FaultCode.BREAKPOINT)
_NOT_FAULTS = (FaultCode.WATCH, FaultCode.INTERRUPT)


class Recovery(Enum):
    """What comes of trying to go on from a fault."""

    GOES_ON = auto()
    SKIPPED = auto()  # The instruction failed again, and the program goes on from the next.
    STUCK = auto()


def is_limit(fault: Fault) -> bool:
    """The debugger cannot carry on from one."""
    return isinstance(fault, Halt) and fault.code != FaultCode.INTERRUPT


def is_failure(fault: Fault) -> bool:
    """False for a stop that the user has asked for."""
    requested = USER_REQUEST if isinstance(fault, Abort) else FaultCode.INTERRUPT
    return not isinstance(fault, Hit) and fault.code != requested


class Control:
    """Within `stored`, the registers in low memory are the true ones."""

    def __init__(self, system: System, breakpoints: Breakpoints, dumps: Dumps) -> None:
        self.system, self.breakpoints, self._dumps = system, breakpoints, dumps
        self.stepper, self.stored = Stepper(system, breakpoints), StoredRegisters(system.processor)
        self.fault: Fault | None = (
            None  # why the program stands where it does, unless it was stepped
        )
        self.verdict = Verdict.QUIT

    @contextmanager
    def _released(self) -> Iterator[None]:
        self.stored.load()
        try:
            yield
        finally:
            self.stored.store()

    def report(self, fault: Fault) -> None:
        """Write the usual report, if it is a failure."""
        if is_failure(fault):
            with self._released():
                self.system.tell(self.system.report(fault))

    def dump(self) -> None:
        with self._released():
            self._dumps.write(Context.DEBUGGER)

    def leave(self, verdict: Verdict) -> None:
        """End the dialogue."""
        self.verdict = verdict
        raise DialogueOver

    def go(self, run: Callable[[], object]) -> Fault | None:
        """Run for a while without ending the dialogue, and give any fault that cuts that short."""
        with self._released():
            self.fault = None
            try:
                run()
                self.system.console.drain()
            except Stopped as stop:
                self.system.host.forgive(stop)
                self.fault = Halt.at_ctrl_c()
            except Fault as fault:
                if is_limit(fault):
                    raise
                self.fault = fault.with_traceback(None)
        return self.fault

    def get_past_fault(self) -> Recovery:
        """A failed instruction is tried again, since its cause may have been repaired."""
        fault = self.fault
        if fault is None or isinstance(fault, Abort | Hit) or fault.code in _NOT_FAULTS:
            return Recovery.GOES_ON
        with self._released():
            if self.system.registers.count == 0:
                self.system.registers.count = -1
            return Recovery.GOES_ON if self._undo_wild_call(fault) else self._try_again()

    def _undo_wild_call(self, fault: Fault) -> bool:
        """If that is the fault, go on as if the call had returned."""
        registers, memory = self.system.registers, self.system.memory
        frame, return_address, called = memory.read_words(max(0, registers.p), 3)
        if fault.code != FaultCode.BAD_PC or not registers.pc == fault.detail == called:
            return False
        registers.p, registers.pc = frame // memory.word_bytes, return_address
        return True

    def _try_again(self) -> Recovery:
        registers = self.system.registers
        pc = registers.pc
        try:
            self.system.step()
        except Fault as again:
            if is_limit(again):
                raise
            if registers.pc == pc and again.code in _SKIPPED:
                instruction = self.system.sections.symbols.instruction_at(pc)
                registers.pc = instruction.end if instruction else pc
            return Recovery.STUCK if registers.pc == pc else Recovery.SKIPPED
        return Recovery.GOES_ON
