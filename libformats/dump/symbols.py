"""Between addresses and what the programmer wrote: functions, source lines and globals.

Names come from a section's debug table or, failing that, from the name blocks in its code.
"""

import os
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property, lru_cache
from typing import NamedTuple

from .._code_notes import CodeNotes, read_code_notes
from ..cintcode.encoding import Decoder, Instruction
from ..cintcode.flow import follow
from ..cintcode.table import Family
from ..debug_table import DebugTable, SourceLine, read_debug_table
from ..declared_names import Local, Nonlocal, read_names
from ..errors import InputError
from ..sections import Section, read_section
from .file import Code
from .structures import Structures

__all__ = ["Function", "Placed", "Symbols"]

_LONGEST_INSTRUCTION = 1 << 19  # a switch with its table
_LARGEST_SECTION = 1 << 24  # words; a damaged size must not have all of memory copied


class Function(NamedTuple):
    """A function, by the byte address of its entry. Only a debug table counts its parameters."""

    entry: int
    name: str
    parameters: int | None = None


@lru_cache(maxsize=64)
def _table(text: bytes) -> DebugTable:
    return read_debug_table(text) or DebugTable([], {}, {})


_names = lru_cache(maxsize=64)(read_names)


class Placed:
    """A section in memory. Every address here counts bytes."""

    def __init__(self, code: Code, memory: Structures) -> None:
        self.file, self.is_resident = code.file, code.is_resident
        self._debug, self._memory = code.debug, memory
        self.start = code.address * memory.word_bytes
        words = max(0, min(memory.word(code.address), memory.size - code.address, _LARGEST_SECTION))
        self.end = self.start + words * memory.word_bytes

    @cached_property
    def content(self) -> bytes:
        """Its bytes, from the size word on."""
        return self._memory.bytes_at(self.start, self.end - self.start)

    @cached_property
    def table(self) -> DebugTable:
        """Its debug table, which is empty if it has none."""
        return _table(self._debug)

    @cached_property
    def names(self) -> list[Local | Nonlocal]:
        """What its source declares, outermost first. Their offsets count from `start`."""
        return _names(self._debug)

    @cached_property
    def locals(self) -> list[Local]:
        """The parameters and variables among its `names`."""
        return [each for each in self.names if isinstance(each, Local)]

    @cached_property
    def notes(self) -> CodeNotes:
        """What its debug table says of its code."""
        return read_code_notes(self._debug)

    @cached_property
    def layout(self) -> Section | None:
        """Its names and globals, or None if it is damaged."""
        with suppress(InputError):
            return read_section(self.content, self._memory.target)
        return None

    @cached_property
    def functions(self) -> dict[int, Function]:
        """Its functions by their entry points, in order."""
        names = self.table.functions
        if not names and self.layout:
            names = {at: f"G{number}" for number, at in self.layout.globals}
            names |= {at: name.decode("latin-1") for at, name in self.layout.functions.items()}
        return {
            self.start + at: Function(self.start + at, name, self.table.parameters.get(at))
            for at, name in sorted(names.items())
        }

    @cached_property
    def _entries(self) -> list[int]:
        return list(self.functions)

    def function_at(self, pc: int) -> Function | None:
        """The last function that starts at or before an address."""
        index = bisect_right(self._entries, pc)
        return self.functions[self._entries[index - 1]] if index else None

    def line_at(self, pc: int) -> SourceLine | None:
        """The source line of the code at an address, if the debug table has it."""
        return self.table.line_at(pc - self.start)

    def instructions(self, entry: int) -> dict[int, Instruction]:
        """The instructions that can be reached from an entry point, by their addresses."""
        return follow(Decoder(self.content, self._memory.target, self.start), [entry])

    @cached_property
    def labels(self) -> set[int]:
        """The labels that are used as values, so that GOTO or `longjump` may go to them."""
        return self._loaded_by(self.code.values()) - self.functions.keys()

    @cached_property
    def code(self) -> dict[int, Instruction]:
        """The instructions that can be reached from any function or label, by their addresses."""
        decoder, roots = Decoder(self.content, self._memory.target, self.start), set(self.functions)
        code = follow(decoder, roots)
        while unexplored := self._loaded_by(code.values()) - roots - code.keys():
            roots |= unexplored
            code |= follow(decoder, unexplored)
        return dict(sorted(code.items()))

    def _loaded_by(self, code: Iterable[Instruction]) -> set[int]:
        """The code addresses that some instructions load, with those that globals start with."""
        loaded = {each.arguments[0] for each in code if each.form.family == Family.LF}
        return loaded | {self.start + at for _, at in (self.layout.globals if self.layout else ())}

    def line_starts(self) -> Iterator[tuple[int, SourceLine]]:
        """The address at which each run of a source line's code starts, and that line.

        A function's first line is noted at its name block, but it starts at the entry point.
        """
        previous = None
        for pc in self.code:
            if (line := self.line_at(pc)) and (line != previous or pc in self.functions):
                yield pc, line
            previous = line

    def files_called(self, name: str) -> list[str]:
        """Those of its sources that have a name, whose folders may be left out."""
        ending = os.sep + os.path.normpath(name).lstrip(os.sep)
        files = dict.fromkeys(line.file for _, line in self.table.lines)
        return [each for each in files if (os.sep + os.path.normpath(each)).endswith(ending)]


class Symbols:
    """The names and lines of all the code in a memory. Every address here counts bytes."""

    def __init__(self, memory: Structures, sections: Iterable[Code] | None = None) -> None:
        """With no record of the sections, they are sought in the free store."""
        self.memory = memory
        found = _sections_in(memory) if sections is None else sections
        self.sections = [Placed(code, memory) for code in found]

    def section_at(self, pc: int) -> Placed | None:
        """The newest section that holds an address."""
        return next((each for each in reversed(self.sections) if each.start <= pc < each.end), None)

    def function_at(self, pc: int) -> Function | None:
        """The function whose code holds an address."""
        section = self.section_at(pc)
        return section.function_at(pc) if section else None

    def function_entered_at(self, entry: int) -> Function | None:
        """The function whose entry point is exactly this, even outside the known sections."""
        if (function := self.function_at(entry)) and function.entry == entry:
            return function
        name = self.memory.function_name(entry)
        return None if name is None else Function(entry, name.decode("latin-1"))

    def line_at(self, pc: int) -> SourceLine | None:
        """The source line of the code at an address, if a debug table has it."""
        section = self.section_at(pc)
        return section.line_at(pc) if section else None

    def own_line_at(self, pc: int | None) -> SourceLine | None:
        """As `line_at`, but None in the library, whose source is not the user's concern."""
        section = self.section_at(pc or -1)
        return section.line_at(pc) if pc and section and not section.is_resident else None

    def instruction_at(self, pc: int) -> Instruction | None:
        """The instruction at an address, or None if it does not lie within memory."""
        origin = pc & -2
        code = self.memory.bytes_at(origin, _LONGEST_INSTRUCTION)
        return Decoder(code, self.memory.target, origin).decode(pc)

    def global_name(self, number: int, used_at: int) -> str | None:
        """The name of a global, as the code at `used_at` knows it or else as the system does."""
        user = self.section_at(used_at)
        others = [each for each in reversed(self.sections) if each.is_resident]
        names = (each.table.globals.get(number) for each in (user, *others) if each)
        return next(filter(None, names), None)

    def global_number(self, name: str) -> int | None:
        """The number of the global of this name, in the newest section that uses one."""
        pairs = (pair for each in reversed(self.sections) for pair in each.table.globals.items())
        return next((number for number, known in pairs if known == name), None)

    def address_of(self, place: str) -> int | None:
        """The address of a function or of FILE:LINE, in the newest section that has it.

        A line with no code stands for the next that has some, in whichever section that is.
        """
        file, _, line = place.rpartition(":")
        newest_first = self.sections[::-1]
        if file and line.isascii() and line.isdigit() and len(line) < 10:
            lines = filter(None, (_line_in(each, file, int(line)) for each in newest_first))
            return min(lines, key=lambda found: found[0], default=(0, None))[1]
        return next(filter(None, (_function_in(each, place) for each in newest_first)), None)


def _function_in(section: Placed, name: str) -> int | None:
    spellings = name, f"{name[:5]}'{name[-5:]}"  # A name block has room for eleven characters.
    return next((at for at, each in section.functions.items() if each.name in spellings), None)


def _line_in(section: Placed, file: str, number: int) -> tuple[int, int] | None:
    """The first line from this one on that has code, and its address."""
    files = section.files_called(file)
    starts = section.line_starts() if files else ()
    later = [(at.line, pc) for pc, at in starts if at.file in files and at.line >= number]
    return min(later, default=None)


def _sections_in(memory: Structures) -> Iterator[Code]:
    """The sections that are found by searching the free store.

    A segment is a vector that holds a link and then a section, which starts with its size.
    """
    for address, size, is_free in memory.blocks():
        code = Code(address + 2)
        fills_block = size - 13 <= memory.word(code.address) <= size - 10
        if not is_free and fills_block and Placed(code, memory).layout:
            yield code
