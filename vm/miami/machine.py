"""The Miami machine: between slices, it sees to interrupts, devices and changes of mode."""

import os
from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ...libformats.errors import Place
from ...libformats.miami.architecture import LOAD_ADDRESS, WORDS, Flag, Interrupt, Special
from ...libformats.miami.instructions import BY_OPCODE, REGISTERS, Instruction
from ..engine.arena import INT32
from ..engine.faults import Refusal
from ..engine.machine import Limits, Machine
from ..engine.marks import CodeMarks
from ..engine.state import SPENT
from ..host.host import Host
from .devices.controller import Controller
from .devices.requests import Bus
from .devices.storage import Disc
from .devices.terminal import Terminal
from .faults import describe
from .forms import form_numbers
from .loader import load
from .memory import InterruptError, VirtualMemory
from .processor import Processor
from .state import PAGING, TRANSLATION, Shape, State, Stop

if TYPE_CHECKING:
    from ...libformats._backtraces import Site
    from ..engine.emit.interpreter import InstructionSet
    from .backtrace import MiamiStack

_KEY_INTERVAL = 10_000  # instructions; a program must have time to use one key before the next
_PAUSE_SECONDS = 0.05
_RETRIED = (Interrupt.MEMORY, Interrupt.PAGEFAULT, Interrupt.PAGEPRIV)
_SYSTEM_FLAGS = (Flag.R, Flag.SYS, Flag.IP, Flag.VM)
_LIBRARY_REMARKS = {  # by the operand of `debug`, as sysb/miami/io.b gives it
    -0x7F01: "newvec has no heap, since init has not been called; "
    "init(!0x101, !0x100 - !0x101) gives it all free memory"
}


class MiamiRun(NamedTuple):
    """A program, and the computer that it is to run on."""

    name: str
    executable: bytes
    arguments: list[bytes]
    shape: Shape
    discs: dict[int, Disc]
    library: str  # how the names of the library's source files start


class MiamiMachine(Machine):
    def __init__(self, host: Host, limits: Limits, engine: str, job: MiamiRun) -> None:
        super().__init__(state := State(job.shape), host, limits, engine)
        self._state, self._job, arena = state, job, self.arena
        self.stitched.marks = CodeMarks(arena, state.mark_tables, INT32.size)
        self.memory = VirtualMemory(state, arena, self.interpreters, self.stitched.forget)
        self.processor = Processor(state, arena, self.memory)
        self._terminal = Terminal(state, arena, host)
        self._controller = Controller(Bus(self.memory), self._terminal, job.discs, host)
        self._timed = self._keys_announced = self._next_key_time = 0
        self._timer_is_due = self._has_told_end = False
        self.current = LOAD_ADDRESS  # the address of the instruction that is being dealt with

        argv = load(self.memory, job.executable, job.arguments, job.shape, len(job.discs))
        self.processor.pc, self.processor.registers[1] = LOAD_ADDRESS, argv
        arena[state.seed][0] = int.from_bytes(os.urandom(7))
        arena[state.forms][:] = memoryview(form_numbers())

    def instructions(self, variant: int) -> "InstructionSet":
        from .meanings import MiamiInstructions, Translation

        if variant == TRANSLATION:
            return Translation(self._state, ())
        return MiamiInstructions(self._state, paging=variant == PAGING)

    def before_slice(self) -> int:
        """The timer counts instructions, and so does the pause between keys."""
        if (timer := self.processor.specials[Special.TIMER]) > 0:
            self.fuel[0] = min(self.fuel[0], timer)
        if self._heeds_keyboard():
            self.fuel[0] = min(self.fuel[0], max(self._next_key_time - self.executed, 1))
        self._timed = self.executed
        return PAGING if self.processor.has(Flag.VM) else 0

    def serve(self, stop: int, detail: int) -> None:
        is_paused = stop in (Stop.PAUSED, SPENT)
        self.current = self.processor.pc if is_paused else self.processor.pc - 1
        if stop in (Stop.KEYBOARD, Stop.CODE_WRITTEN):
            self.executed -= 1  # It will be tried again.
        self._run_timer(self.executed - self._timed)
        self.flush()
        try:
            if not is_paused:
                self._complete(stop, detail)
        except InterruptError as error:
            self._raise_fault(error)
        if not self.processor.has(Flag.R):
            self.end(0)
        self._raise_due_interrupt()
        self.current = self.processor.pc

    def flush(self) -> None:
        self._terminal.flush()

    def calls(self) -> "Iterable[Site]":
        return self._stack.calls(self.current, self.processor)

    def close(self) -> None:
        self.memory.close()
        super().close()

    @cached_property
    def _stack(self) -> "MiamiStack":
        from .backtrace import MiamiStack

        return MiamiStack(self.memory, self._job.executable, self._job.library)

    def _run_timer(self, instructions: int) -> None:
        if self.processor.specials[Special.TIMER] > 0:
            self.processor.specials[Special.TIMER] -= instructions
            self._timer_is_due = self.processor.specials[Special.TIMER] == 0

    def _complete(self, stop: int, detail: int) -> None:
        """Deal with the instruction that has stopped the interpreter."""
        if stop > 0:
            raise InterruptError(stop, detail)
        instruction = Instruction.decode(self.arena[self._state.instruction][0])
        if stop == Stop.KEYBOARD:
            self._supply_key(waits=bool(instruction.main))
        elif stop == Stop.CODE_WRITTEN:
            self.processor.pc = self.current
            self.stitched.drop()
        else:
            self._execute(BY_OPCODE[instruction.opcode].mnemonic, instruction.main, detail)

    def _remark(self, text: str) -> None:
        origin = self._stack.origin(self.current)
        place = Place(origin.routine.file, origin.line) if origin else Place(self._job.name)
        self.host.stderr.say(f"{place}: {text}")

    def _remark_for_library(self, text: str) -> None:
        """It concerns the line of the program that has called the library."""
        calls = (site.call() for site in self.calls())
        own = (call.place for call in calls if call.place and not call.is_library)
        self.host.stderr.say(f"{next(own, Place(self._job.name))}: {text}")

    # Interrupts

    def _raise_fault(self, error: InterruptError) -> None:
        """After a fault of memory the instruction is tried again; after any other, passed over."""
        if error.code in _RETRIED:
            self.processor.pc = self.current
        concerned = error.address if error.code in (*_RETRIED, Interrupt.BADCALL) else self.current
        if self.processor.has(Flag.IP):
            raise Refusal(self._describe(error))
        self._interrupt(error, concerned)

    def _raise_due_interrupt(self) -> None:
        if self.arena[self._state.no_key][0]:
            return  # The `inch` that asked must be the one to get that answer.
        timer_is_due, self._timer_is_due = self._timer_is_due, False
        if self.processor.has(Flag.IP):
            return
        if timer_is_due:
            self._interrupt(InterruptError(Interrupt.TIMER), 0)
        elif self.executed >= self._next_key_time and self._heeds_keyboard():
            self._next_key_time = self.executed + _KEY_INTERVAL
            if self._has_new_key(0):
                self._keys_announced += 1
                self._interrupt(InterruptError(Interrupt.KEYBD), 0)

    def _interrupt(self, cause: InterruptError, concerned: int) -> None:
        items = (cause.code, concerned, self.current)
        if not self._handler(cause.code):
            items = (Interrupt.INTRFAULT, concerned, cause.code)
        if not (handler := self._handler(items[0])):
            raise Refusal(f"{self._describe(cause)}, and it has no handler")
        try:
            self.processor.enter(handler, items, Flag.SYS.mask | Flag.IP.mask)
        except InterruptError as error:
            trouble = f"and then, on the system stack, {self._describe(error)}"
            raise Refusal(f"{self._describe(cause)}; {trouble}") from None

    def _handler(self, code: int) -> int:
        with suppress(InterruptError):
            return self.memory.physical_word(self.processor.specials[Special.INTVEC] + code)
        return 0

    def _describe(self, error: InterruptError) -> str:
        instruction = Instruction.decode(self.arena[self._state.instruction][0])
        return describe(error, instruction, self.processor, self._state.shape)

    # The keyboard

    def _heeds_keyboard(self) -> bool:
        return not self.processor.has(Flag.IP) and bool(self._handler(Interrupt.KEYBD))

    def _has_new_key(self, seconds: float | None) -> bool:
        """One that the program has neither taken nor been told of."""
        terminal = self._terminal
        self._keys_announced = max(self._keys_announced, terminal.keys_read - terminal.waiting)
        return self._keys_announced < terminal.keys_read or terminal.look_for_keys(seconds)

    def _supply_key(self, waits: bool) -> None:
        """`inch` is then tried again. While `inchw` waits, other processes get their turns."""
        self.processor.pc = self.current
        seconds = 0 if not waits else _PAUSE_SECONDS if self._timer_can_interrupt() else None
        if self._terminal.look_for_keys(seconds, by_lines=waits):
            return
        if waits and not self._terminal.has_ended:
            self._expire_timer()
            return
        if waits and self._has_told_end:
            raise Refusal("the program reads on after the end of its input")
        self._has_told_end |= waits
        self.arena[self._state.no_key][0] = True

    def _timer_can_interrupt(self) -> bool:
        running = self._timer_is_due or self.processor.specials[Special.TIMER] > 0
        return running and not self.processor.has(Flag.IP)

    def _expire_timer(self) -> None:
        self.processor.specials[Special.TIMER], self._timer_is_due = 0, True

    # The instructions that the interpreter leaves to the host

    def _execute(self, mnemonic: str, main: int, v: int) -> None:
        processor = self.processor
        r = processor.registers[main]
        match mnemonic:
            case "halt":
                self._halt()
            case "setfl":
                self._set_flag(Flag(_numbered(v, len(Flag))), bool(r))
            case "getsr":
                processor.set_register(main, processor.special(Special(_numbered(v, len(Special)))))
            case "setsr":
                processor.set_special(Special(_numbered(v, len(Special))), r)
                self._timer_is_due &= v != Special.TIMER
            case "flagsj":
                processor.set_flags(r)
                processor.pc = v
            case "iret":
                processor.resume()
            case "syscall":
                self._system_call(v, main, r)
            case "peri":
                result = self._controller.perform(v)
                processor.set_register(main, result)
                processor.set_flag(Flag.ERR, result < 0)
            case "wait":
                self._wait()
            case "pause":
                self.host.stops.sleep(_PAUSE_SECONDS)
                self._next_key_time = 0
            case "break" if v in _LIBRARY_REMARKS:
                self._remark_for_library(_LIBRARY_REMARKS[v])
            case "break":
                self._remark(f"debug {v}")
            case "trace":
                pc = self.current & WORDS.mask
                self._remark(f"trace: pc = 0x{pc:X}, {REGISTERS[main]} = {r}, operand = {v}")

    def _halt(self) -> None:
        """Empty memory is all `halt`, so a call through nil would seem to end well."""
        if not self.processor.has(Flag.SYS):
            raise InterruptError(Interrupt.HALT)
        if 0 <= self.current < LOAD_ADDRESS and not self.processor.has(Flag.VM):
            raise Refusal(f"a jump or call to address {self.current}, which holds no code")
        self.processor.set_flag(Flag.R, False)

    def _set_flag(self, flag: Flag, truth: bool) -> None:
        if flag in _SYSTEM_FLAGS and not self.processor.has(Flag.SYS):
            raise InterruptError(Interrupt.PRIVOP)
        self.processor.set_flag(flag, truth)

    def _system_call(self, number: int, register: int, value: int) -> None:
        specials = self.processor.specials
        in_table = 0 <= number < specials[Special.CGLEN]
        if not (in_table and (gate := self.memory.physical_word(specials[Special.CGBR] + number))):
            raise InterruptError(Interrupt.BADCALL, number)
        self.processor.enter(gate, (number, register, value), Flag.SYS.mask)

    def _wait(self) -> None:
        """The timer counts instructions, so it need not be waited for."""
        has_timer = self._timer_can_interrupt()
        if self._heeds_keyboard() and self._has_new_key(0 if has_timer else None):
            self._next_key_time = 0
        elif has_timer:
            self._expire_timer()
        else:
            raise Refusal("'wait' would last for ever, since no interrupt can come")


def _numbered(number: int, count: int) -> int:
    if not 0 <= number < count:
        raise InterruptError(Interrupt.UNIMPOP)
    return number
