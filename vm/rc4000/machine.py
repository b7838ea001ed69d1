"""The RC 4000 on the frame. Its program is a session of `do`, which now and then runs some code."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

from ...libformats.rc4000.core_file import CoreFile, Rest
from ...libformats.rc4000.instructions import MNEMONICS, Instruction
from ...libformats.rc4000.layout import CORE_WORDS, FP, LINK, USER, VARIABLES, Internal
from ...libformats.rc4000.words import WORD_BITS, WORDS
from ..engine.faults import Halt
from ..engine.machine import NEVER, Limits, Machine
from ..engine.memory import Memory
from ..host.host import Host
from .core import Core, Registers
from .fp_calls import FpCall, call_fp, is_fp_entry
from .fresh import lay_out
from .monitor.calls import call_monitor
from .peripherals import Folder, Terminal
from .state import INTERRUPTS, OVERFLOW_BIT, State, Stop
from .system import System
from .troubles import BreakError, Cause, OutsideCoreError, bad_parameter

if TYPE_CHECKING:
    from ...libformats._backtraces import Call
    from ..engine.emit.interpreter import InstructionSet

_SLICE = 1 << 16  # instructions; few enough for the Python engine to notice a stop
_MONITOR_CALLS = 2048  # `jd 2048+n` calls procedure n; as a displacement, that is negative


class _ReturnedError(Exception):
    """The code has reached the link."""


class Rc4000(Machine):
    """`run` calls `session`, which gives the exit status. The core is `saved`, or else fresh."""

    def __init__(
        self,
        host: Host,
        limits: Limits,
        engine: str,
        saved: CoreFile | None,
        catalog: str,
        session: Callable[["Rc4000"], int],
    ) -> None:
        self._state = state = State()
        super().__init__(state, host, limits, engine)
        self._memory, self._session = Memory(self.arena[state.core], CORE_WORDS, WORD_BITS), session
        self._ic, self._ex = self.arena[state.ic], self.arena[state.ex]
        self.core = core = Core(self._memory)
        self._registers, self._variables = Registers(core, 0), Registers(core, VARIABLES.start)
        rest = saved.rest if saved else Rest()
        self.system = System(core, rest, Terminal(host), Folder(host, catalog))
        if saved:
            self._memory.write_bytes(0, saved.cells)
        else:
            lay_out(self.system)

    def core_file(self) -> CoreFile:
        return CoreFile(self._memory.words.tobytes(), self.system.rest)

    def close(self) -> None:
        self._memory.close()
        super().close()

    # The frame's hooks

    def instructions(self, variant: int) -> "InstructionSet":
        from .meanings import Rc4000Instructions

        return Rc4000Instructions(self._state)

    def variants(self) -> Iterable[int]:
        """Most sessions run no code, so the interpreter is left until it is wanted."""
        return []

    def before_slice(self) -> int:
        self.fuel[0] = min(self.fuel[0], _SLICE)
        return 0

    def proceed(self) -> None:
        self.end(self._session(self))

    def flush(self) -> None:
        self.system.terminal.flush()

    def calls(self) -> "Iterable[Call]":
        return []

    # What `do` asks for. Its variables stand for the registers.

    def spend(self) -> None:
        """Count a command against the limit, as an instruction is counted."""
        self.host.stops.heed()
        if self.is_limited and self.executed >= (self.limits.instructions or 0):
            raise Halt.out_of_instructions(self.limits.instructions)
        self.executed += 1

    def jump(self, address: int) -> None:
        """Run code with w0 to w2 until it reaches the link, and store those back."""
        self.core.put(0, [*self.core.words(VARIABLES.start, 3), LINK])
        self._ic[0], self._ex[0], self.arena[self._state.modifier][0] = address & -2, 0, 0
        with suppress(_ReturnedError):
            self.run_until(NEVER)
        self.core.put(VARIABLES.start, self.core.words(0, 3))

    def call_monitor(self, number: int) -> None:
        with _as_bad_parameters():
            call_monitor(number, self.system, self._variables)

    def call_fp(self, offset: int) -> None:
        """Call fp + offset, whether that is a procedure of the file processor or other code."""
        address, self._variables[3] = WORDS.wrap(FP + offset), LINK
        if is_fp_entry(address):
            self._call_fp(address, self._variables)
        else:
            self.jump(address)

    def _call_fp(self, address: int, w: Registers) -> int:
        with _as_bad_parameters():
            return call_fp(address, FpCall(self.system, w, self.spend))

    # Stops

    def serve(self, stop: int, detail: int) -> None:
        if stop == Stop.AT_LINK:
            raise _ReturnedError
        address = self._ic[0] - 2
        try:
            self._serve(stop, detail, address)
        except BreakError as trouble:
            if not self._interrupt(trouble.cause):
                raise BreakError(
                    trouble.cause, f"{trouble.reason}, in the code at {address}"
                ) from None

    def _serve(self, stop: int, detail: int, address: int) -> None:
        instruction = Instruction.of(self.arena[self._state.instruction][0])
        name = MNEMONICS[instruction.opcode]
        if stop == Stop.BAD_ADDRESS:
            raise BreakError(Cause.INSTRUCTION, OutsideCoreError(detail).reason)
        if stop == Stop.OVERFLOW:
            raise BreakError(Cause.OVERFLOW, f"{name} has overflowed")
        if stop == Stop.FLOAT:
            self._obey_float(name, instruction.register, detail)
        elif stop == Stop.PRIVILEGED:
            self._obey_privileged(name, detail, address)

    def _obey_privileged(self, name: str, a: int, address: int) -> None:
        """A procedure of the file processor is reached through the 0 at its entry."""
        if is_fp_entry(address):
            self._ic[0] = self._call_fp(address, self._registers) & -2
        elif name == "jd" and a // _MONITOR_CALLS in (-1, 1):
            with _as_bad_parameters():
                call_monitor(a % _MONITOR_CALLS, self.system, self._registers)
        else:
            raise BreakError(
                Cause.INSTRUCTION, f"the instruction {name} is privileged or unassigned"
            )

    def _obey_float(self, name: str, register: int, a: int) -> None:
        from .floats import ARITHMETIC, obey_float

        try:
            is_done = obey_float(name, self.core, self._registers, register, a)
        except OutsideCoreError as trouble:
            raise BreakError(Cause.INSTRUCTION, trouble.reason) from None
        self._ex[0] = 0 if is_done else OVERFLOW_BIT
        cause = Cause.FLOAT_OVERFLOW if name in ARITHMETIC else Cause.OVERFLOW
        if not is_done and self.core[USER + Internal.interrupt_mask] & INTERRUPTS[cause]:
            raise BreakError(cause, f"{name} has overflowed")

    def _interrupt(self, cause: Cause) -> bool:
        """Go on at the interrupt address, if there is one, and tell whether there was."""
        address = self.core[USER + Internal.interrupt_address]
        saved = [*self.core.words(0, 4), self._ex[0], self._ic[0], cause]
        with suppress(OutsideCoreError):
            if address:
                self.core.put(address, saved)
                self._ic[0], self.arena[self._state.modifier][0] = address + 2 * len(saved) & -2, 0
                return True
        return False


@contextmanager
def _as_bad_parameters() -> Iterator[None]:
    """An address outside the core that a procedure meets has come from its caller."""
    try:
        yield
    except OutsideCoreError as trouble:
        raise bad_parameter(trouble.reason) from None
