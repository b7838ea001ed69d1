"""An object file, reduced to what the linker needs."""

import struct
from collections.abc import Iterator
from typing import Any, NamedTuple

from ....libformats.errors import InputError, Place
from ...engine.native.elf import ElfObject
from ...engine.native.processors import BY_ELF_MACHINE
from ..conventions import DATA_SECTION, DESCRIPTION_SECTION, GLOBALS_SECTION, LARGEST_PAGE
from ..description import Description, decoded
from . import dwarf

CODE_SECTION, CONSTANTS = ".text", ".rodata"
_OURS = (CODE_SECTION, DATA_SECTION, GLOBALS_SECTION)
_LARGEST = 1 << 30


class Piece(NamedTuple):
    """A section. A relocation is an offset, a kind, a section's number or a name, and an addend."""

    group: str  # one of the three names above, or CONSTANTS
    alignment: int
    content: bytes
    relocations: list[tuple[int, int, int | str, int]]


class NativeObject(NamedTuple):
    cpu: str
    pieces: dict[int, Piece]
    symbols: list[tuple[str, int, int, bool]]  # name, section, offset, and whether others see it
    places: list[tuple[int, dwarf.Place]]
    described: bytes  # empty for the layer

    def description(self, file: str) -> Description:
        return decoded(self.described, file)

    def plain(self) -> tuple[Any, ...]:
        """As the cache can keep it."""
        pieces = {number: tuple(piece) for number, piece in self.pieces.items()}
        places = [(offset, tuple(map(tuple, place))) for offset, place in self.places]
        return self.cpu, pieces, self.symbols, places, self.described

    @classmethod
    def from_plain(cls, plain: tuple[Any, ...]) -> "NativeObject":
        cpu, pieces, symbols, places, described = plain
        pieces = {number: Piece(*piece) for number, piece in pieces.items()}
        places = [(offset, tuple(map(dwarf.Call._make, place))) for offset, place in places]
        return cls(cpu, pieces, symbols, places, described)


def read_object(data: bytes, file: str, is_layer: bool = False) -> NativeObject:
    """InputError is raised unless it is a sound object of ocode-llvm's."""
    try:
        found = _read(ElfObject(data))
        _check_sizes(found)
        if not is_layer:
            found.description(file)
    except (struct.error, LookupError, ValueError, TypeError, StopIteration, ArithmeticError):
        message = "this object file is damaged, or was not made by ocode-llvm"
        raise InputError(message, Place(file)) from None
    return found


def _check_sizes(found: NativeObject) -> None:
    """Raise ValueError for a number that no sound object has, and that the linker cannot store."""
    lines = (call.line for _, place in found.places for call in place)
    offsets = (*(offset for offset, _ in found.places), *(each[2] for each in found.symbols))
    is_aligned = all(each.alignment <= LARGEST_PAGE for each in found.pieces.values())
    if not is_aligned or not all(0 <= number < _LARGEST for number in (*lines, *offsets)):
        raise ValueError


def _read(elf: ElfObject) -> NativeObject:
    names, symbols = elf.section_names(), elf.symbols()

    def relocations(number: int) -> Iterator[tuple[int, int, int | str, int]]:
        for offset, kind, index, addend in elf.relocations(number):
            symbol = symbols[index]
            yield offset, kind, symbol.section or symbol.name, symbol.offset + addend

    pieces, debugging, described = {}, {}, b""
    processor = BY_ELF_MACHINE[elf.machine]
    for number, (name, section) in enumerate(zip(names, elf.sections, strict=True)):
        if name == DESCRIPTION_SECTION:
            described = elf.content(section)
        elif name in _OURS or name.startswith(CONSTANTS):
            group, content = name if name in _OURS else CONSTANTS, elf.content(section)
            pieces[number] = Piece(group, section.alignment, content, list(relocations(number)))
        elif name.startswith(".debug_"):
            image = bytearray(elf.content(section))
            for offset, kind, _, target in relocations(number):
                processor.relocate(image, offset, kind, target, 0)
            debugging[name] = bytes(image)
    named = [
        (each.name, each.section, each.offset, not each.is_local)
        for each in symbols
        if each.section in pieces and each.name[:1] not in ("", "$", ".")
    ]
    return NativeObject(processor.name, pieces, named, dwarf.places(debugging), described)
