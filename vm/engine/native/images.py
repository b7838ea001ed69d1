"""Linking an object file as far as can be done before its address is known.

The result is an *image*, which the cache keeps and `linker` loads: the allocated sections in order,
then a stub for each outside function, and a word for each symbol that is reached through a table.
An image may lie at the start of any page, once some of its words have been given addresses.
"""

import marshal

from .elf import ElfObject, Symbol
from .processors import BY_ELF_MACHINE
from .processors.processor import ADDRESS, STUB_BYTES, RelocationError
from .target import IMAGE_MARK, Image


def prepared(code: bytes) -> bytes:
    """What `link` takes: an object file's image or, if we cannot make one, the file itself."""
    try:
        return IMAGE_MARK + marshal.dumps(image_of(code))
    except RelocationError:
        return code


def image_of(code: bytes) -> Image:
    elf = ElfObject(code) if code.startswith(b"\x7fELF\x02\x01") else None
    if not elf or elf.machine not in BY_ELF_MACHINE:
        raise RelocationError("the object is not for a processor that we know")
    return _Layout(elf).image()


class _Layout:
    def __init__(self, elf: ElfObject) -> None:
        self._object, self._processor = elf, BY_ELF_MACHINE[elf.machine]
        self._symbols = elf.symbols()
        self._content = bytearray()
        self._starts: dict[int, int] = {}  # by section
        self._stubs: dict[str, int] = {}
        self._table: dict[Symbol, int] = {}
        self._inward: list[int] = []
        self._outward: list[tuple[int, str]] = []

    def image(self) -> Image:
        for number, section in enumerate(self._object.sections):
            if section.is_loaded:
                content = self._object.content(section)
                self._starts[number] = self._append(content, section.alignment)
        for number, start in self._starts.items():
            for offset, kind, symbol, addend in self._object.relocations(number):
                self._relocate(start + offset, kind, self._symbols[symbol], addend)
        exported = (each for each in self._symbols if each.section and not each.is_local)
        exports = {each.name: self._offset_of(each) for each in exported}
        return bytes(self._content), exports, self._inward, self._outward

    def _append(self, content: bytes, alignment: int) -> int:
        self._content += bytes(-len(self._content) % max(alignment, 1)) + content
        return len(self._content) - len(content)

    def _relocate(self, place: int, kind: int, symbol: Symbol, addend: int) -> None:
        processor = self._processor
        if kind in processor.short_addresses:
            raise RelocationError("an image may lie beyond the reach of 32 bits")
        if kind == processor.whole_address:
            self._inward.append(place)
        is_indirect = kind in processor.through_table
        target = self._table_entry(symbol) if is_indirect else self._offset_of(symbol)
        processor.relocate(self._content, place, kind, target + addend, base=0)

    def _offset_of(self, symbol: Symbol) -> int:
        """An outside function is known by its stub."""
        if symbol.section:
            return self._starts[symbol.section] + symbol.offset
        if symbol.name not in self._stubs:
            stub = self._stubs[symbol.name] = self._append(self._processor.far_jump(0), STUB_BYTES)
            self._outward.append((stub + STUB_BYTES - ADDRESS.size, symbol.name))
        return self._stubs[symbol.name]

    def _table_entry(self, symbol: Symbol) -> int:
        if not symbol.section:
            return self._offset_of(symbol) + STUB_BYTES - ADDRESS.size
        if symbol not in self._table:
            self._table[symbol] = self._append(ADDRESS.pack(self._offset_of(symbol)), ADDRESS.size)
            self._inward.append(self._table[symbol])
        return self._table[symbol]
