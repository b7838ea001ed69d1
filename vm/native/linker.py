"""Putting an object file into this process, ready to call.

Importing LLVM takes longer than most programs run, so on x86-64 Linux, where code from the cache
needs just a few kinds of relocation, we apply them ourselves. Elsewhere LLVM's linker does it.
"""

import ctypes
import mmap
import os
import struct
from typing import NamedTuple

from .symbols import address_of

ENTRY_POINTS = ("interpret", "run", "finish", "unit")

_SYMBOLS, _RELOCATIONS, _ZEROS = 2, 4, 8  # kinds of section
_ALLOCATED, _GLOBAL = 2, 1
_ABSOLUTE, _THROUGH_TABLE = 1, (9, 41, 42)  # kinds of relocation; the rest are 32-bit distances
_JUMP_THROUGH_NEXT_WORD = b"\xff\x25\x02\0\0\0\0\0"
_STUB_BYTES = 16

_kept: list[object] = []  # Code is never unmapped: it is small, and may still be on the stack.


class _Section(NamedTuple):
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


def link(code: bytes) -> dict[str, int]:
    """The address of each function that it exports."""
    system = os.uname()
    if (system.sysname, system.machine) == ("Linux", "x86_64"):
        return _Elf(code).load()
    return link_with_llvm(code)


def link_with_llvm(code: bytes) -> dict[str, int]:
    import llvmlite.binding as llvm

    from .compiler import new_target_machine

    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), new_target_machine())
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    _kept.append(engine)
    return {name: found for name in ENTRY_POINTS if (found := engine.get_function_address(name))}


class _Elf:
    """The image is the allocated sections in order, then a stub for each outside function."""

    def __init__(self, code: bytes) -> None:
        self._code = code
        start, count = struct.unpack_from("<Q12xH", code, 40)
        headers = struct.iter_unpack("<IIQQQQIIQQ", code[start : start + 64 * count])
        self._sections = [_Section(*header) for header in headers]
        self._table = next(each for each in self._sections if each.kind == _SYMBOLS)
        self._image = bytearray()
        self._starts: dict[int, int] = {}
        self._exports: dict[str, int] = {}

    def _content(self, section: _Section) -> bytes:
        if section.kind == _ZEROS:
            return bytes(section.size)
        return self._code[section.offset : section.offset + section.size]

    def _append(self, content: bytes, alignment: int) -> int:
        self._image += bytes(-len(self._image) % max(alignment, 1)) + content
        return len(self._image) - len(content)

    def load(self) -> dict[str, int]:
        for index, section in enumerate(self._sections):
            if section.flags & _ALLOCATED:
                self._starts[index] = self._append(self._content(section), section.alignment)
        symbols = [
            self._symbol(*row) for row in struct.iter_unpack("<IBxHQ8x", self._content(self._table))
        ]
        block = mmap.mmap(-1, len(self._image), flags=mmap.MAP_PRIVATE | mmap.MAP_ANONYMOUS)
        base = ctypes.addressof(ctypes.c_char.from_buffer(block))
        for section in self._sections:
            if section.kind == _RELOCATIONS and section.info in self._starts:
                self._relocate(section, symbols, base)
        block[:] = self._image
        _make_executable(base, len(block))
        _kept.append(block)
        return {name: base + offset for name, offset in self._exports.items()}

    def _symbol(self, name_at: int, info: int, section: int, value: int) -> int:
        """Its offset in the image."""
        if info >> 4 != _GLOBAL:
            return self._starts.get(section, 0) + value
        start = self._sections[self._table.link].offset + name_at
        name = self._code[start : self._code.index(0, start)].decode()
        if section:
            return self._exports.setdefault(name, self._starts[section] + value)
        return self._append(
            _JUMP_THROUGH_NEXT_WORD + struct.pack("<Q", address_of(name)), _STUB_BYTES
        )

    def _relocate(self, section: _Section, symbols: list[int], base: int) -> None:
        for offset, kind, symbol, addend in struct.iter_unpack("<QIIq", self._content(section)):
            place, target = self._starts[section.info] + offset, symbols[symbol] + addend
            if kind == _ABSOLUTE:
                struct.pack_into("<Q", self._image, place, base + target)
            else:
                target += len(_JUMP_THROUGH_NEXT_WORD) * (kind in _THROUGH_TABLE)
                struct.pack_into("<i", self._image, place, target - place)


def _make_executable(address: int, size: int) -> None:
    protect = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_size_t, ctypes.c_int)
    if protect(address_of("mprotect"))(address, size, mmap.PROT_READ | mmap.PROT_EXEC):
        raise PermissionError("this host does not let a process run code that it has made")
