"""The one run loop.

A machine is a subclass of `Machine` that supplies five things: a layout (its `MachineState`), an
instruction set, `serve`, `cause` and `calls`. It gets both interpreters, both limits, Ctrl-C, the
exit status and the report of a fault. The other hooks are for machines that need them.

The interpreter runs for a *slice*, which ends when its fuel is spent or an instruction stops it.
Everything else happens between slices, so between instructions.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple, NoReturn, Self

from ...libformats.errors import InputError
from ..host.host import Host
from ..host.stops import FAULT_STATUS, Reason, Stopped
from .arena import Arena
from .faults import Fault, FaultCode, Halt
from .interpreters import Interpreters
from .state import SPENT, MachineState
from .stitch.places import HOT
from .stitch.tier import StitchedCode

if TYPE_CHECKING:
    from ...libformats._backtraces import Call, Report, Site
    from .emit.interpreter import InstructionSet

NEVER = 1 << 62  # a count of instructions
LONGEST_TIME = 1e8  # seconds; more than that is too much for the host's timers

_NATIVE_SLICE, _PYTHON_SLICE, _BRIEF_SLICE = 1 << 22, 1 << 14, 10_000
_MOST_LIBRARY_STEPS = 20_000  # more than it takes to empty any buffer


class Limits(NamedTuple):
    seconds: float | None = None
    instructions: int | None = None


class Outcome:
    """`fault` is None unless one has ended the run."""

    def __init__(self, status: int, fault: "Report | None") -> None:
        self.status, self.fault = status, fault


class Ended(Exception):
    """The run is over, and `status` says how it went."""


class Machine(ABC):
    def __init__(self, state: MachineState, host: Host, limits: Limits, engine: str) -> None:
        self.host, self.limits, self.arena = host, limits, Arena(state)
        self.interpreters = Interpreters(engine, state, self.arena, self.instructions, host)
        self.stitched = StitchedCode(self.interpreters, self.arena, state.places, host)
        self.fuel = self.arena[state.fuel]
        self._stop, self._detail = self.arena[state.stop], self.arena[state.detail]
        self.executed = 0  # instructions, while they are counted
        self.status = 0
        self._fault: Report | None = None
        self._longest_slice = _PYTHON_SLICE
        self.allow(limits.instructions)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    # What a machine supplies

    @abstractmethod
    def instructions(self, variant: int) -> "InstructionSet":
        """It is asked for only when the cache misses, so its modules are best imported here."""

    @abstractmethod
    def serve(self, stop: int, detail: int) -> None:
        """Do whatever the interpreter has stopped for. It may raise a `Fault`, or call `end`."""

    @abstractmethod
    def calls(self) -> "Iterable[Call | Site | str]":
        """The calls that the program is in, innermost first. Its memory may be wrecked."""

    def cause(self, fault: Fault) -> str:
        """Why the program has stopped, in words."""
        return fault.cause

    # What a machine may supply

    def before_slice(self) -> int:
        """Choose the variant of the instruction set that is to run. It may also lower `fuel`."""
        return 0

    def variants(self) -> Iterable[int]:
        """Those to make before the clock starts, since the first time that takes seconds."""
        return [0]

    def stitch(self) -> None:
        """Have native code for the pc, which has become hot."""
        self.stitched.stitch()

    def flush(self) -> None:  # noqa: B027
        """Write out what the program has printed."""

    def save_files(self) -> None:  # noqa: B027
        """Write out the files of a program that has not been able to close them."""

    def is_in_library(self) -> bool:
        """If so a stop is put off for a while, since a buffer may be half emptied."""
        return False

    def interrupt(self) -> None:  # noqa: B027
        """Make an interpreter that spends no fuel return soon. Any thread may call this."""

    def proceed(self) -> None:
        """Run until something is raised."""
        self.run_until(NEVER)

    def recover(self, trouble: Fault | Stopped) -> None:
        """Return if the run can go on after this."""
        self.give_up(trouble)

    # What a machine gets

    def run(self) -> Outcome:
        """Run the program to its end. Any fault is reported on the host's standard error too."""
        for variant in self.variants():
            self.interpreters[variant]
        if self.interpreters.engine != "python":
            self._longest_slice = _NATIVE_SLICE
        self._fault = None
        with self.host.running(self.limits.seconds, self.request_pause):
            try:
                self._run_to_end()
            except (BrokenPipeError, InputError, MemoryError):
                self.save_files()
                raise
            finally:
                with suppress(Stopped):
                    self.flush()
        return Outcome(self.status, self._fault)

    def request_pause(self, reason: Reason) -> None:
        """Ask the run to stop between instructions. Any thread or signal handler may."""
        self.host.stops.request(reason)
        self.interrupt()

    def close(self) -> None:
        """Free the memory, the native code and the descriptors."""
        self.host.close()
        self.interpreters.clear()
        self.stitched.close()
        self.arena.close()

    def end(self, code: int) -> NoReturn:
        """End the run with the program's return code."""
        self.flush()  # If that has to wait, a stop still finds the program to report on.
        self.status = exit_status(code)
        raise Ended

    def _run_to_end(self) -> None:
        trouble: Fault | Stopped | None = None
        while True:
            try:
                if trouble:
                    self.recover(trouble)
                self.proceed()
            except (Fault, Stopped) as raised:
                trouble = raised.with_traceback(None)
            except Ended:
                return

    # Slices

    def allow(self, instructions: int | None) -> None:
        """Let the program obey so many more, or any number."""
        self._last = NEVER if instructions is None else self.executed + instructions
        self.is_limited = instructions is not None

    def run_until(self, executed: int) -> None:
        """Run until so many instructions have been obeyed, or something is raised."""
        stops = self.host.stops
        while True:
            if stops.pending:
                self._stop_outside_library()
            last = executed if executed < self._last else self._last
            if self._run_slice(last - self.executed) == SPENT:
                if self.executed >= executed:
                    return
                if self.executed >= self._last:
                    raise Halt.out_of_instructions(self.limits.instructions)

    def run_briefly(self, slices: int) -> None:
        """Run a little of the library, whatever the limits, until it ends or fails in any way."""
        before = self.status, self.executed
        self.allow(None)
        with suppress(Ended, Fault, BrokenPipeError, InputError):
            for _ in range(slices):
                self._run_slice(_BRIEF_SLICE)
        self.status, self.executed = before

    def _stop_outside_library(self) -> None:
        for _ in range(_MOST_LIBRARY_STEPS):
            if not self.is_in_library():
                break
            self._run_slice(1)
        self.host.stops.heed()

    def _run_slice(self, most: int) -> int:
        """Every call on the host goes through here, so it is kept lean. It gives the stop."""
        fuel, stop = self.fuel, self._stop
        fuel[0], stop[0] = most if most < self._longest_slice else self._longest_slice, 0
        if (variant := self.before_slice()) != self.stitched.variant:
            self.stitched.switch_to(variant)
        interpret, given = self.interpreters[variant], fuel[0]
        interpret()
        self.executed += given - fuel[0]
        if (why := stop[0]) == HOT:
            self.stitch()
            why = SPENT
        self.serve(why, self._detail[0])
        return why

    # Faults

    def give_up(self, trouble: Fault | Stopped) -> NoReturn:
        """End the run. A user who stops it is told where it was, but another process is not."""
        self.status = FAULT_STATUS
        if isinstance(trouble, Fault):
            self.fail(trouble)
        else:
            self.host.stops.begin_ending()
            if trouble.reason is Reason.CTRL_C:
                self.fail(Halt.at_ctrl_c())
            elif trouble.reason is Reason.OUTPUT_LIMIT:
                self.fail(Halt("the output limit is reached", FaultCode.OUTPUT_LIMIT))
            elif trouble.reason is Reason.TIME_LIMIT:
                self.fail(Halt.out_of_time(self.limits.seconds))
        self.save_files()
        raise Ended

    def fail(self, fault: Fault) -> None:
        """Record and report the fault that ends the run."""
        self._fault = self.report(fault)
        self.tell(self._fault)

    def report(self, fault: Fault) -> "Report":
        from ...libformats._backtraces import Report, backtrace

        return Report(self.cause(fault), backtrace(self.calls()), appendix=fault.appendix)

    def tell(self, report: "Report") -> None:
        self.flush()
        self.host.start_line()
        self.host.stderr.say("\n".join(report.lines(self.host.read_source)))


def exit_status(code: int) -> int:
    """A status has eight bits, and a failure must not look like success."""
    return code & 255 or int(code != 0)
