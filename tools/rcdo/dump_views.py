"""The formats of a dump that other tools have too: code, frames and blocks."""

from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import islice, pairwise

from ...libformats.cintcode.encoding import Instruction
from ...libformats.cintcode.listing import global_used, instruction_lines, string_note
from ...libformats.cintcode.table import Family
from ...libformats.dump.backtrace import CallStack
from ...libformats.dump.layout import block_line
from ...libformats.dump.structures import CLI_REGISTERS, LINK_WORDS, Frame, Registers, Structures
from ...libformats.dump.symbols import Symbols
from ...libformats.dump.tasks import tasks, waiting_registers
from ...libformats.errors import printable
from ...vm.rc4000.troubles import OutsideCoreError
from .formats import Format, Spot, Unit


class CodeFormat(Format):
    """Its base is a byte address, and it counts instructions. With no count, it is a function's."""

    suits_variables = False
    length = 1 << 70  # No count is as large.

    def __init__(self, symbols: Symbols) -> None:
        self._symbols = symbols

    def unit(self, spot: Spot) -> Unit:
        if spot.room == self.length:
            return Unit(self._function_lines(spot.base), spot.room)
        wanted = islice(self._from(spot.base), spot.offset, min(spot.offset + spot.room, 1 << 62))
        return Unit((line for each in wanted for line in self._lines(each)), spot.room)

    def _own(self, pc: int) -> dict[int, Instruction]:
        """The instructions of the function that holds an address, if one is known to."""
        section, function = self._symbols.section_at(pc), self._symbols.function_at(pc)
        return section.instructions(function.entry) if section and function else {}

    def _function_lines(self, pc: int) -> Iterator[str]:
        """Code that belongs to no function is shown as far as it runs straight on."""
        if function := self._symbols.function_at(pc):
            yield printable(f"{function.name}:")
        shown = None
        for instruction in self._own(pc).values() or self._straight_from(pc):
            if (line := self._symbols.line_at(instruction.address)) and line != shown:
                yield printable(f"; {line}")
            shown = line
            yield from self._lines(instruction)

    def _straight_from(self, pc: int) -> Iterator[Instruction]:
        for instruction in self._from(pc):
            yield instruction
            if instruction.end not in instruction.successors:
                return

    def _from(self, pc: int) -> Iterator[Instruction]:
        """The instructions from an address on, less the data that lies within its function."""
        if pc in (own := self._own(pc)):
            yield from (each for at, each in own.items() if at >= pc)
            pc = max(each.end for each in own.values())
        while instruction := self._symbols.instruction_at(pc):
            yield instruction
            pc = instruction.end
        raise OutsideCoreError(pc)

    def _lines(self, instruction: Instruction) -> list[str]:
        memory, at = self._symbols.memory, instruction.address
        code = memory.bytes_at(at, instruction.end - at)
        return instruction_lines(instruction, code, memory.target.edition, self._note(instruction))

    def _note(self, instruction: Instruction) -> str | None:
        symbols, family = self._symbols, instruction.form.family
        if (number := global_used(instruction)) is not None:
            return printable(symbols.global_name(number, instruction.address) or "")
        if family == Family.LF and (
            function := symbols.function_entered_at(*instruction.arguments)
        ):
            return printable(function.name)
        if family == Family.LLL:
            return string_note(symbols.memory.bytes_at(instruction.arguments[0], 256))
        return None


class FrameFormat(Format):
    """The line that a backtrace has for a frame. Its link is the frame that comes next in one."""

    suits_variables, length = False, 1

    def __init__(self, symbols: Symbols, read: Callable[[int], int]) -> None:
        self._symbols, self._memory, self._read = symbols, symbols.memory, read
        self._stack = CallStack(symbols, self._memory.registers(CLI_REGISTERS))

    @cached_property
    def _known(self) -> dict[int, tuple[Frame, int]]:
        """Each frame of each stack, with its link. Only a walk from the top tells its end."""
        known: dict[int, tuple[Frame, int]] = {}
        for stack in self._stacks():
            for frame, caller in pairwise([*stack, Frame(0, 0, None)]):
                known.setdefault(frame.address, (frame, caller.address))
        return known

    def _stacks(self) -> Iterator[list[Frame]]:
        """The calls that each program is in, and then the stacks of its other coroutines."""
        memory = self._memory
        programs: list[Registers] = [memory.registers(CLI_REGISTERS)]
        if memory.target.system == "cintpos":
            programs += [
                waiting_registers(memory, task) for task in tasks(memory) if not task.is_dead
            ]
        for registers in programs:
            stack = CallStack(self._symbols, registers)
            yield [each for each in stack.frames() if isinstance(each, Frame)]
            for coroutine in memory.coroutines(registers.g // memory.word_bytes):
                yield [each for each in stack.frames_of(coroutine) if isinstance(each, Frame)]

    def _found(self, address: int) -> tuple[Frame, int]:
        self._read(address)
        if address in self._known:
            return self._known[address]
        frame = Frame(address, address + 2 * LINK_WORDS, None)
        callers = list(islice(self._memory.frames_from(frame, 1), 1, 2))
        return frame, callers[0].address if callers else 0

    def unit(self, spot: Spot) -> Unit:
        return Unit([printable(f"  {self._stack.call(self._found(spot.address)[0])}")], spot.room)

    def link(self, node: int) -> int:
        return self._found(node)[1]


class BlockFormat(Format):
    """The line that the map of memory has for a block, and no heading."""

    suits_variables, has_heading, length = False, False, 1

    def __init__(self, memory: Structures, read: Callable[[int], int]) -> None:
        self._memory, self._read = memory, read

    def unit(self, spot: Spot) -> Unit:
        if block := self._memory.block(spot.address):
            return Unit([block_line(self._memory, block)], spot.room)
        return Unit(
            [f"no block at {spot.address}, which holds {self._read(spot.address)}"], spot.room
        )

    def link(self, node: int) -> int:
        block = self._memory.block(node)
        return node + block.size if block else -1

    def ends_chain(self, node: int) -> bool:
        return node == -1 or self._read(node) == 0
