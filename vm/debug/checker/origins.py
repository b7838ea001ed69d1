"""Where a block was got or freed, or a variable declared, as the lines of a report."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ....libformats._backtraces import Call, backtrace_lines
from ....libformats.dump.backtrace import CallStack
from ....libformats.dump.structures import Frame, Registers
from ....libformats.errors import Place, printable
from ...cintcode.checking.shadows import Block, Trace
from ...cintsys.system import System

Account = tuple[str, Iterable[str]]  # a phrase, and the lines that follow the backtrace


class Site(NamedTuple):
    """A VEC, a variable that has no first value or, with no name, the variables of a frame."""

    name: str
    function: int  # its entry point
    code: int  # an instruction in the file that declares it
    line: int = 0  # that of the declaration, if it is not the instruction's
    first: int = 0  # a VEC's offset in the frame
    words: int = 0

    def moved(self, start: int) -> "Site":
        """With addresses in place of the offsets in a section that starts here."""
        return self._replace(function=start + self.function, code=start + self.code)


class Origin(NamedTuple):
    """A trace in words, which outlast the code."""

    called: str
    calls: tuple[Call, ...]


class Origins:
    def __init__(self, system: System) -> None:
        self._system = system
        self._kept: dict[int, Origin] = {}  # by a block's tag, if its code has been unloaded

    def function_name(self, pc: int) -> str:
        function = self._system.sections.symbols.function_at(pc)
        return printable(function.name) if function else f"the function at {pc}"

    def place(self, pc: int, line_number: int = 0) -> Call:
        symbols, name = self._system.sections.symbols, self.function_name(pc)
        if line := symbols.line_at(pc):
            return Call("", place=Place(line.file, line_number or line.line), where=f" in {name}")
        return Call("", where=f"at pc {pc} in {name}")

    def of(self, trace: Trace) -> Origin:
        called = self.function_name(trace.called) if trace.returns else "the library"
        return Origin(called, tuple(self.place(pc - 1) for pc in trace.returns))

    def keep(self, block: Block, origin: Origin) -> None:
        self._kept.setdefault(block.tag, origin)

    def got(self, block: Block) -> Origin:
        return self._kept.get(block.tag) or self.of(block.got)

    def lines(self, heading: str, *calls: Call) -> Iterator[str]:
        yield printable(heading + (":" if calls else ""))
        yield from backtrace_lines(calls, self._system.host.read_source)

    def declaration(self, site: Site, subject: str) -> Iterator[str]:
        return self.lines(f"{subject} is declared", self.place(site.code, site.line))

    def frames(self) -> Iterator[Frame]:
        """Those of the program's own functions, innermost first."""
        registers = Registers(*self._system.registers.block())
        stack = CallStack(self._system.sections.symbols, registers)
        frames = (each for each in stack.frames() if isinstance(each, Frame))
        return (each for each in frames if not stack.is_library(each))

    def history(self, subject: str, block: Block) -> Iterator[str]:
        """The subject is the start of a sentence, such as "the block was got"."""
        called, calls = self.got(block)
        yield from self.lines(f"{subject} by {called}", *calls)
        if block.freed:
            called, calls = self.of(block.freed)
            yield from self.lines(f"and freed by {called}", *calls)
