"""Reading the object files that LLVM makes."""

import struct
from typing import NamedTuple

_SYMBOLS, _RELOCATIONS, _ZEROS = 2, 4, 8  # kinds of section
_ALLOCATED, _EXECUTABLE = 2, 4
_LOCAL = 0


class Section(NamedTuple):
    name: int
    kind: int
    flags: int
    address: int
    offset: int
    size: int
    link: int
    info: int
    alignment: int
    entry_size: int

    @property
    def is_loaded(self) -> bool:
        return bool(self.flags & _ALLOCATED)

    @property
    def is_code(self) -> bool:
        return bool(self.flags & _EXECUTABLE)


class Symbol(NamedTuple):
    name: str
    is_local: bool
    section: int  # 0 for one that lies outside the file
    offset: int


class ElfObject:
    def __init__(self, data: bytes) -> None:
        self._data = data
        self.machine: int  # ELF's number for the processor
        self.machine, start, count = struct.unpack_from("<H20xQ12xH", data, 18)
        headers = struct.iter_unpack("<IIQQQQIIQQ", data[start : start + 64 * count])
        self.sections = [Section(*header) for header in headers]
        self._relocations = {each.info: each for each in self.sections if each.kind == _RELOCATIONS}

    def content(self, section: Section) -> bytes:
        if section.kind == _ZEROS:
            return bytes(section.size)
        return self._data[section.offset : section.offset + section.size]

    def symbols(self) -> list[Symbol]:
        table = next(each for each in self.sections if each.kind == _SYMBOLS)
        names = self.content(self.sections[table.link])
        return [
            Symbol(names[at : names.index(0, at)].decode(), info >> 4 == _LOCAL, *place)
            for at, info, *place in struct.iter_unpack("<IBxHQ8x", self.content(table))
        ]

    def relocations(self, number: int) -> list[tuple[int, int, int, int]]:
        """Those of a section: each its offset, its kind, its symbol's number and its addend."""
        table = self._relocations.get(number)
        return list(struct.iter_unpack("<QIIq", self.content(table))) if table else []
