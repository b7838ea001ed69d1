"""The parts of the report on a dump, in the reference's layout for each edition."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import datetime, timedelta
from itertools import groupby

from ...libformats.dump.layout import PER_ROW, block_line, frame_rows, value_text
from ...libformats.dump.structures import (
    BOOT_REGISTERS,
    CLI_REGISTERS,
    CURRCO,
    GLOBWORD,
    ROOTNODE,
    Context,
    Coroutine,
    Registers,
    Structures,
)
from ...libformats.dump.tasks import task_registers, tasks
from ...libformats.errors import printable

_CONTEXTS: dict[int, str] = {
    Context.SIGINT: "Dump caused by signal SIGINT",
    Context.SIGSEGV: "Dump caused by signal SIGSEGV",
    Context.BOOT_FAULT: "Dump caused by fault in BOOT or standalone debug",
    Context.REQUEST: "Dump by user probably calling: dumpmem",
    Context.FAULT: "Dump caused by non zero user fault code",
    Context.DEBUGGER: "Dump requested in standalone debug",
}
_ROOT_FIELDS = "blklist memsize info sys blib boot abortcode context {0}p {0}g days msecs"
_HIGHEST_GLOBAL = 0xFFFF
_FRAME_ROWS = 3
_MOST_OVERLAP = 4  # Each stack is searched, and damaged ones may all claim the whole of memory.


class DumpReport:
    """The report on one memory. Each part yields pieces of text.

    `damage` lists what those parts have found to be overwritten.
    """

    def __init__(self, memory: Structures) -> None:
        self.memory = memory
        self.damage: list[str] = []
        self._stack_words = 0  # in all the coroutines so far
        self._is_2015 = memory.target.edition == 2015
        self._width = (13 if self._is_2015 else 15) + (5 if memory.target.word_bits == 64 else 0)

    def whole(self, file: str, task_summary: Iterable[str] = ()) -> Iterator[str]:
        yield from self.heading(file)
        yield from self.rootnode()
        if self.memory.target.system == "cintpos":
            yield from self.tasks(task_summary)
        else:
            yield from self.program("Boot", self.memory.registers(BOOT_REGISTERS))
            yield from self.program("CLI", self.memory.registers(CLI_REGISTERS))
        yield from self.memory_map()

    def tasks(self, summary: Iterable[str]) -> Iterator[str]:
        yield "\nTasks\n\n"
        yield from summary
        for task in tasks(self.memory):
            if not task.is_dead:
                yield from self.program(str(task), task_registers(self.memory, task))

    def heading(self, file: str) -> Iterator[str]:
        context = self.memory.root("context")
        yield f"\nImage File: {printable(file)}{'':11}Dated:  {self._date()}\n\n"
        yield _CONTEXTS.get(context, f"Unknown reason ({context}) for dumping memory")
        yield f"\n\nLast abort code: {self.memory.root('abortcode')}\n"

    def _date(self) -> str:
        days, msecs = self.memory.root("days"), self.memory.root("msecs")
        with suppress(OverflowError):
            if days > 0:
                when = datetime(1970, 1, 1) + timedelta(days, milliseconds=msecs)
                return f"{when:%d-%b-%Y %H:%M:%S}"
        return "<unset> <unset>"

    def rootnode(self) -> Iterator[str]:
        yield f"\nRootnode at {ROOTNODE}\n\n"
        for field in _ROOT_FIELDS.format("last" if self._is_2015 else "sys").split():
            yield f"  {field:11}{self.memory.root(field):10}\n"

    def program(self, name: str, registers: Registers) -> Iterator[str]:
        """The registers, globals and stacks of the CLI, the boot or a task."""
        yield f"\n\n{'#' * 25} Program {name} {'#' * (31 - len(name))}\n"
        yield from self.registers(registers)
        yield from self.globals(registers) if registers.g else ()
        yield f"\nCoroutine stacks for program {name}:\n"
        yield from self.coroutines(registers)

    def registers(self, registers: Registers) -> Iterator[str]:
        size = self.memory.word_bytes
        in_words = {"p": f"({registers.p // size})", "g": f"({registers.g // size})"}
        shown = (f"{name}={n}{in_words.get(name, '')}" for name, n in registers._asdict().items())
        yield f"\nRegisters:\n{' '.join(shown)}\n"

    def globals(self, registers: Registers) -> Iterator[str]:
        word, base = self.memory.word, registers.g // self.memory.word_bytes
        size = min(word(base), _HIGHEST_GLOBAL) + 1
        yield f"\nGlobal variables at G = {base}:\n"
        for first in range(0, size, PER_ROW):
            numbers = range(first, min(first + PER_ROW, size))
            if any(word(base + number) != GLOBWORD + number for number in numbers):
                yield f"\nG{first:3}:" + "".join(self.cell(word(base + n)) for n in numbers)
        yield "\n"

    def coroutines(self, registers: Registers) -> Iterator[str]:
        base, older = registers.g // self.memory.word_bytes, 0
        for coroutine in self.memory.coroutines(base):
            self._stack_words += max(0, min(coroutine.size, self.memory.size))
            if self._stack_words > _MOST_OVERLAP * self.memory.size:
                older = coroutine.address
                break
            is_current = coroutine.address == self.memory.word(base + CURRCO)
            yield f"\n{coroutine.address:8}: {'Current ' if is_current else ''}Coroutine "
            yield from self._coroutine(coroutine, registers)
            older = coroutine.older
        if older:
            yield self._damaged(f"the list of coroutines has a bad link, {older}")
        yield "\nEnd of coroutine list\n"

    def _coroutine(self, coroutine: Coroutine, registers: Registers) -> Iterator[str]:
        used, size, is_base = self.memory.stack_used(coroutine), coroutine.size, False
        stack = f"{size}/{used}" if self._is_2015 else f"{used}/{size}"
        yield f"{self.cell(coroutine.function)}  Parent {coroutine.parent}  Stack {stack}\n"
        for frame in self.memory.frames(coroutine, registers):
            is_base = frame.address == coroutine.address
            for row in frame_rows(self.memory, frame, is_base, self.cell, _FRAME_ROWS):
                yield f"{row}\n"
        problem = f"the stack of coroutine {coroutine.address} is overwritten"
        yield " Base of stack\n" if is_base else self._damaged(problem)

    def memory_map(self) -> Iterator[str]:
        memory, blocks = self.memory, list(self.memory.blocks())
        end = blocks[-1].address + blocks[-1].size if blocks else memory.root("blklist")
        yield f"\nMap of free and allocated blocks in 0..{memory.root('memsize')}\n\n"
        yield from (f"{block_line(memory, each)}\n" for each in blocks)
        if memory.word(end) or end != memory.root("memsize") & -2:
            yield self._damaged(f"the chain of blocks is overwritten at {end}")
        stretches = groupby(blocks, lambda block: block.is_free)
        free = [sum(each.size for each in group) for is_free, group in stretches if is_free]
        total, largest = sum(each.size for each in blocks), max(free, default=0)
        yield f"End of block list = {end}\n\nLargest contiguous free area: {largest} words\n"
        yield f"Totals: {total} words available, {total - sum(free)} used, {sum(free)} free\n\n"

    def _damaged(self, problem: str) -> str:
        self.damage.append(problem)
        return f"#### {problem}\n"

    def cell(self, value: int | str) -> str:
        """A word as a name or a number, or else a text, padded to a column."""
        text = value if isinstance(value, str) else value_text(self.memory, value)
        # The reference pads an unset global as if its number had three digits.
        return text.rjust(self._width + 1 if text == "#G1000#" else self._width)
