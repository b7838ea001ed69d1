"""Putting an object file into this process, ready to call.

Importing LLVM takes longer than most programs run, so on x86-64 Linux, where code from the cache
needs just a few kinds of relocation, we apply them ourselves. Elsewhere, and for any other kind,
LLVM's linker does it.
"""

import os
import struct
from contextlib import suppress
from mmap import PAGESIZE, mmap
from typing import NamedTuple

from ...host import memory
from .elf import ElfObject, Symbol
from .symbols import address_of
from .target import NoNativeCodeError

ENTRY_POINTS = ("run", "finish", "unit", "obey", "arrive", "leave")

_ABSOLUTE, _DISTANCES, _THROUGH_TABLE = 1, (2, 4), (9, 41, 42)  # kinds of relocation
_JUMP_THROUGH_NEXT_WORD = b"\xff\x25\x02\0\0\0\0\0"
_STUB_BYTES = 16


class Linked(NamedTuple):
    """Code stays in the process for as long as this does."""

    exports: dict[str, int]  # the address of each function
    holder: object


class _UnknownRelocationError(Exception):
    """Our loader has no rule for it."""


def link(code: bytes) -> Linked:
    system = os.uname()
    if (system.sysname, system.machine) == ("Linux", "x86_64"):
        with suppress(_UnknownRelocationError):
            return _Loader(code).load()
    return link_with_llvm(code)


def link_with_llvm(code: bytes) -> Linked:
    make_executable(memory.map_zeros(PAGESIZE))  # LLVM would not notice a refusal.
    try:
        import llvmlite.binding as llvm

        from .compiler import new_target_machine
    except Exception as error:  # A broken installation may raise anything.
        raise NoNativeCodeError("llvmlite will not load") from error
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), new_target_machine())
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    exports = {name: at for name in ENTRY_POINTS if (at := engine.get_function_address(name))}
    return Linked(exports, engine)


def far_jump(address: int) -> bytes:
    """A stub that jumps to any address."""
    return _JUMP_THROUGH_NEXT_WORD + struct.pack("<Q", address)


class _Loader:
    """The image is the allocated sections in order, then a stub for each outside function."""

    def __init__(self, code: bytes) -> None:
        self._object = ElfObject(code)
        self._image = bytearray()
        self._starts: dict[int, int] = {}
        self._exports: dict[str, int] = {}
        self._stubs: set[int] = set()

    def _append(self, content: bytes, alignment: int) -> int:
        self._image += bytes(-len(self._image) % max(alignment, 1)) + content
        return len(self._image) - len(content)

    def load(self) -> Linked:
        for number, section in enumerate(self._object.sections):
            if section.is_loaded:
                content = self._object.content(section)
                self._starts[number] = self._append(content, section.alignment)
        symbols = list(map(self._offset_of, self._object.symbols()))
        block = memory.map_zeros(len(self._image))
        base = memory.address_of(block)
        for number in self._starts:
            self._relocate(number, symbols, base)
        block[:] = self._image
        make_executable(block)
        return Linked({name: base + offset for name, offset in self._exports.items()}, block)

    def _offset_of(self, symbol: Symbol) -> int:
        if symbol.is_local:
            return self._starts.get(symbol.section, 0) + symbol.offset
        if symbol.section:
            offset = self._starts[symbol.section] + symbol.offset
            return self._exports.setdefault(symbol.name, offset)
        self._stubs.add(stub := self._append(far_jump(address_of(symbol.name)), _STUB_BYTES))
        return stub

    def _relocate(self, section: int, symbols: list[int], base: int) -> None:
        for offset, kind, symbol, addend in self._object.relocations(section):
            place, target = self._starts[section] + offset, symbols[symbol] + addend
            if kind == _ABSOLUTE:
                struct.pack_into("<Q", self._image, place, base + target)
            elif kind in _DISTANCES:
                struct.pack_into("<i", self._image, place, target - place)
            elif kind in _THROUGH_TABLE and symbols[symbol] in self._stubs:
                table_entry = target + len(_JUMP_THROUGH_NEXT_WORD)
                struct.pack_into("<i", self._image, place, table_entry - place)
            else:
                raise _UnknownRelocationError(kind)


def make_executable(block: mmap) -> None:
    if not memory.make_executable(block):
        raise NoNativeCodeError("this host does not let a process run code that it has made")
