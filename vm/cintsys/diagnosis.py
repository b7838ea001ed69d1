"""Why a Cintcode program has stopped, in words, and what may have led to that."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from ...libformats._backtraces import CLASSIC_NOTE, Site
from ...libformats.cintcode.listing import global_used
from ...libformats.dump.backtrace import CallStack
from ...libformats.dump.structures import Registers
from ...libformats.dump.symbols import Placed, Symbols
from ...libformats.errors import printable
from ...libformats.libhdr import GLOBWORD, STACKWORD, G
from ...libformats.ocode.classic import GLOBAL_BASE
from ...libformats.words import Words
from ..engine.faults import Fault, FaultCode, Refusal
from ..syscalls.library import Abort

_LARGEST_SUBSCRIPT = 1 << 20  # An address this near to a mark was probably made from it.
_CLASSIC_LIBRARY = b"CLASSIC"  # the name of its section


def is_classic_library(section: Placed | None) -> bool:
    return bool(section and section.layout and section.layout.name == _CLASSIC_LIBRARY)


class Diagnosis:
    def __init__(self, symbols: Symbols, register_block: Sequence[int]) -> None:
        self._symbols, self._memory = symbols, symbols.memory
        self._registers = registers = Registers(*register_block)
        self._p, self._g = (at // self._memory.word_bytes for at in (registers.p, registers.g))

    @cached_property
    def _is_classic(self) -> bool:
        """Whether the classic library has started the program, as it does if `start` is unset."""
        hook = self._symbols.section_at(self._memory.word(self._g + G.clihook))
        return (
            is_classic_library(hook) and self._memory.word(self._g + G.start) == GLOBWORD + G.start
        )

    def calls(self) -> Iterator[Site | str]:
        return CallStack(self._symbols, self._registers).calls()

    def cause(self, fault: Fault) -> str:
        return (
            fault.cause
            if isinstance(fault, Abort | Refusal)
            else self._wild_transfer(fault) or fault.cause
        )

    def _wild_transfer(self, fault: Fault) -> str | None:
        """Data may run as code for a while, and then fail in any way."""
        symbols, word, pc = self._symbols, self._memory.word, self._registers.pc
        called, caller = word(self._p + 2), word(self._p + 1)
        number = self._memory.unset_global(fault.detail)
        if fault.code == FaultCode.BAD_PC and number is not None:
            use = "called" if called == pc else "jumped to"
            return f"{self.global_(number, caller if called == pc else called)} is {use} but unset"
        is_generated = not symbols.section_at(called) and symbols.function_entered_at(called)
        if symbols.section_at(pc) or is_generated:
            return None
        if symbols.section_at(caller) and not symbols.section_at(called):
            is_outside = fault.code == FaultCode.BAD_PC and called == pc
            return f"call of {called}, which is {'outside memory' if is_outside else 'no function'}"
        if fault.code == FaultCode.ILLEGAL_INSTRUCTION:
            return f"illegal instruction at {pc}, where no code has been loaded"
        return None

    def global_(self, number: int, used_at: int) -> str:
        """A global in words, with the name that the code at `used_at` has for it."""
        name = self._symbols.global_name(number, used_at)
        if self._is_classic and number >= GLOBAL_BASE:
            number -= GLOBAL_BASE
        return f"global {number} ({printable(name)})" if name else f"global {number}"

    def notes(self, fault: Fault) -> Iterator[str]:
        code = None if isinstance(fault, Abort) else fault.code
        if code == FaultCode.STACK_OVERFLOW:
            yield self._stack_hint()
        elif code in (FaultCode.BAD_ADDRESS, FaultCode.BAD_BYTE_ADDRESS, FaultCode.BAD_PC):
            scale = self._memory.word_bytes if code == FaultCode.BAD_BYTE_ADDRESS else 1
            if self._is_made_from(fault, STACKWORD, scale):
                yield "that address seems to come from a local or VEC that was never set"
            elif self._is_made_from(fault, GLOBWORD, scale):
                yield from self._unset_globals()
        yield from self._dialect(fault)

    def _dialect(self, fault: Fault) -> Iterator[str]:
        """Say which library the program was given, if it may have been meant for the other."""
        number = self._memory.unset_global(fault.detail) if fault.code == FaultCode.BAD_PC else None
        if self._is_classic:
            yield CLASSIC_NOTE
        elif number is not None and G.start < number < GLOBAL_BASE:
            yield (
                "the program was compiled as modern BCPL; "
                "if it has the classic global numbers, give --system classic"
            )

    def _stack_hint(self) -> str:
        coroutine = self._memory.coroutine(self._memory.word(self._g + G.currco))
        size = coroutine.size if coroutine else 0
        if coroutine and coroutine.parent < 0 and self._memory.target.system == "cintpos":
            return f"this task's stack has {size} words; createtask can give it more"
        if coroutine and self._is_the_systems(coroutine.function):
            return f"the stack has {size} words; give it more with --stack WORDS"
        return f"createco gave this stack {size} words; --stack sizes only a program's first"

    def _is_the_systems(self, function: int) -> bool:
        section = self._symbols.section_at(function)
        return bool(section and section.is_resident)

    def _is_made_from(self, fault: Fault, mark: int, scale: int) -> bool:
        distance = Words(self._memory.target.word_bits).wrap(fault.detail - mark * scale)
        return abs(distance) < _LARGEST_SUBSCRIPT

    def _unset_globals(self) -> Iterator[str]:
        """Those that the faulting line mentions."""
        pc = self._registers.pc
        section, function = self._symbols.section_at(pc), self._symbols.function_at(pc)
        if section and function:
            instructions = section.instructions(function.entry).items()
            near = [each for at, each in instructions if section.line_at(at) == section.line_at(pc)]
            for number in dict.fromkeys(map(global_used, near)):
                if number and self._memory.word(self._g + number) == GLOBWORD + number:
                    yield f"{self.global_(number, pc)} has not been set"
