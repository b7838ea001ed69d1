"""Why a run has stopped, in words, and the calls that led there."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from ...libformats.miami.architecture import LOAD_ADDRESS, STACK_TOP, WORDS, Flag, Interrupt
from ...libformats.miami.instructions import FP, SP, Instruction
from ...libformats.miami.source_map import Origin, SourceMap
from .memory import InterruptError, Memory
from .processor import FRAME_ITEMS, FRAME_MARK, Processor
from .state import Shape

_CAUSES = {
    Interrupt.MEMORY: "there is no memory at address {address}",
    Interrupt.PAGEFAULT: "page fault at address {address}",
    Interrupt.PAGEPRIV: "address {address} is in a page for the system only",
    Interrupt.UNIMPOP: "'{instruction}' is not an instruction that the machine has",
    Interrupt.HALT: "'halt' or 'finish' in user mode",
    Interrupt.DIVZERO: "division by zero",
    Interrupt.UNWROP: "the operand of '{instruction}' cannot be written",
    Interrupt.TIMER: "the timer has run out",
    Interrupt.PRIVOP: "'{instruction}' is not allowed in user mode",
    Interrupt.KEYBD: "a key has been pressed",
    Interrupt.BADCALL: "there is no system call {number}",
}
_NEAR_STACK = 64  # words
_SHOWN_ARGUMENTS = 6
_MOST_CALLS = 1 << 20
# How far above SP the return address is at the instructions where FP is still the caller's.
_FRAMELESS = {"push fp": 0, "load fp, sp": 1, "ret": 0}


class MachineError(BaseException):
    """A fault that ends the run. A signal may raise it, so no `except Exception` must catch it."""


def describe(
    error: InterruptError, instruction: Instruction, processor: Processor, shape: Shape
) -> str:
    address, sp = error.address & WORDS.mask, processor.registers[SP] & WORDS.mask
    below_stack = STACK_TOP // 2 < sp - _NEAR_STACK <= address < STACK_TOP - shape.stack_words
    if error.code is Interrupt.MEMORY and below_stack and not processor.has(Flag.VM):
        return (
            f"stack overflow: the stack has {shape.stack_words} words; --stack gives more (MEMORY)"
        )
    cause = _CAUSES[error.code].format(
        address=f"0x{address:08X}", number=error.address, instruction=instruction
    )
    return f"{cause} ({error.code.name})"


class Call(NamedTuple):
    address: int  # of the instruction that it has reached
    origin: Origin | None
    arguments: list[int]  # the first few
    has_more: bool = False
    was_interrupted: bool = False


class Backtrace:
    def __init__(self, memory: Memory, source_map: SourceMap, program_words: int) -> None:
        self._memory, self._source_map, self._program_words = memory, source_map, program_words

    def origin(self, address: int) -> Origin | None:
        with suppress(InterruptError):
            if (
                0
                <= (offset := self._memory.translate(address) - LOAD_ADDRESS)
                < self._program_words
            ):
                return self._source_map.origin(offset)
        return None

    def calls(self, address: int, processor: Processor) -> list[Call]:
        """Innermost first, as far as the stack makes sense."""
        calls: list[Call] = []
        with suppress(InterruptError):
            for call in self._walk(address, processor.registers[SP], processor.registers[FP]):
                calls.append(call)
        while len(calls) > 1 and not calls[-1].origin and any(call.origin for call in calls):
            calls.pop()  # the start-up code
        return calls or [Call(address, self.origin(address), [])]

    def _walk(self, address: int, sp: int, fp: int) -> Iterator[Call]:
        word, interrupted = self._memory.word, False
        seen: set[int] = set()
        link = self._return_link(address, sp)
        while len(seen) < _MOST_CALLS:
            has_frame, link = link is None, fp + 1 if link is None else link
            yield Call(address, self.origin(address), *self._arguments(link), interrupted)
            if link in seen:
                return
            seen.add(link)
            if interrupted := word(link) == FRAME_MARK:
                address, fp, sp = self._memory.words(link + FRAME_ITEMS, 3)
                link = self._return_link(address, sp)
            else:
                address, fp, link = word(link) - 1, word(fp) if has_frame else fp, None

    def _return_link(self, address: int, sp: int) -> int | None:
        """Where the return address is, if the function has no frame or is no function at all."""
        with suppress(InterruptError):
            instruction = str(Instruction.decode(self._memory.word(address)))
            if instruction in _FRAMELESS:
                return sp + _FRAMELESS[instruction]
        with suppress(InterruptError):
            origin, call = self.origin(address), self._memory.word(self._memory.word(sp) - 1)
            if not (origin and origin.routine.name) and str(Instruction.decode(call))[:4] == "call":
                return sp
        return None

    def _arguments(self, link: int) -> tuple[list[int], bool]:
        with suppress(InterruptError):
            mark, count = self._memory.words(link, 2)
            count = 3 if mark == FRAME_MARK else max(count >> 1, 0)
            shown = min(count, _SHOWN_ARGUMENTS)
            return self._memory.words(link + 2, shown), count > shown
        return [], False
