"""The structures that a system keeps in its memory: registers, coroutines, frames and blocks.

One reader serves a live machine and a dump alike. It is mostly used after something has gone
wrong, so it trusts nothing: a word outside memory reads as 0, and every walk ends.

    frame    the caller's frame as a byte address; the return address; the entry point; arguments
    block    its even size, plus 1 if it is free; a size of 0 ends the chain
"""

from collections.abc import Callable, Iterator
from enum import IntEnum
from functools import cache
from typing import Any, NamedTuple

import construct as cs

from .. import libhdr
from ..libhdr import G, Rtn
from ..sections import ENTRY_MARK, SECTION_MARK, name_block_size, read_name_block, word_layout
from ..target import Target

__all__ = [
    "BOOT_REGISTERS", "CLI_REGISTERS", "COLIST", "COROUTINE_WORDS", "CURRCO", "GLOBWORD",
    "LINK_WORDS", "ROOTNODE", "ROOTNODE_FIELDS", "STACKWORD", "Block", "Context", "Coroutine",
    "Frame", "Registers", "Structures",
]  # fmt: skip

ROOTNODE, BOOT_REGISTERS, CLI_REGISTERS = libhdr.ROOTNODE, libhdr.BOOTREGS, libhdr.CLIREGS
GLOBWORD, STACKWORD = libhdr.GLOBWORD, libhdr.STACKWORD  # Unset global n holds GLOBWORD + n.
CURRCO, COLIST = G.currco, G.colist
COROUTINE_WORDS, LINK_WORDS = libhdr.COROUTINE_WORDS, 3

_FIELD_NAMES = "blklist memsize info sys boot blib abortcode context sysp sysg days msecs system"
ROOTNODE_FIELDS: dict[str, int] = {name: getattr(Rtn, name) for name in _FIELD_NAMES.split()}
ROOTNODE_FIELDS |= {"lastp": Rtn.sysp, "lastg": Rtn.sysg}  # their names in edition 2015

_PIECE_WORDS = 1024


class Context(IntEnum):
    """Why a dump was made."""

    SIGINT, SIGSEGV, BOOT_FAULT, REQUEST, FAULT, DEBUGGER = range(1, 7)


class Registers(NamedTuple):
    """Cintcode's registers, as a block of them lies in memory. p and g are byte addresses."""

    a: int
    b: int
    c: int
    p: int
    g: int
    st: int
    pc: int
    count: int  # type: ignore[assignment]
    mw: int


class Coroutine(NamedTuple):
    """The fields at the base of a coroutine's stack, which lies at `address`."""

    address: int
    parked: int  # its top frame as a byte address, unless it is running
    parent: int  # 0 if none, -1 for a root
    older: int
    function: int
    size: int

    @property
    def end(self) -> int:
        """The last word of its stack."""
        return self.address + self.size + COROUTINE_WORDS


class Frame(NamedTuple):
    """The words of a stack that belong to one call."""

    address: int
    end: int  # where the frame above it starts
    pc: int | None  # where it has got to, if that is known


class Block(NamedTuple):
    """A block of the free store. Its size counts words, and includes the one that holds it."""

    address: int
    size: int
    is_free: bool


@cache
def _layout(fields: tuple[str, ...], target: Target) -> Any:
    return cs.Sequence(*(field / word_layout(target) for field in fields))


class Structures:
    """A view of a machine's memory. An address counts words unless it is said to count bytes."""

    def __init__(self, words: memoryview, target: Target) -> None:
        self.words, self.target = words, target
        self.size, self.word_bytes = len(words), target.word_bytes
        self._bytes = words.cast("B")

    def word(self, address: int) -> int:
        """The word at an address, or 0 outside memory."""
        return self.words[address] if 0 <= address < self.size else 0

    def bytes_at(self, byte_address: int, count: int) -> bytes:
        """So many bytes from a byte address, or fewer if memory ends first."""
        return bytes(self._bytes[byte_address : byte_address + count]) if byte_address >= 0 else b""

    def string(self, address: int) -> bytes:
        """The characters of the BCPL string at an address."""
        text = self.bytes_at(address * self.word_bytes, 256)
        return text[1 : 1 + text[0]] if text else b""

    def root(self, field: str) -> int:
        """The value of a field of the rootnode, which is named as in `ROOTNODE_FIELDS`."""
        return self.word(ROOTNODE + ROOTNODE_FIELDS[field])

    def _fields(self, fields: tuple[str, ...], address: int) -> list[int]:
        size = len(fields) * self.word_bytes
        data = self.bytes_at(address * self.word_bytes, size).ljust(size, b"\0")
        return list(_layout(fields, self.target).parse(data))

    def registers(self, address: int) -> Registers:
        """The block of registers at an address, such as `CLI_REGISTERS`."""
        return Registers(*self._fields(Registers._fields, address))

    def unset_global(self, value: int, highest: int = 0xFFFF) -> int | None:
        """The number of the global that holds this value until it is set, if there is one."""
        return value - GLOBWORD if 0 <= value - GLOBWORD <= highest else None

    # Names

    def function_name(self, entry: int) -> bytes | None:
        """The name in the block before an entry point, which is a byte address, if there is one."""
        start = entry - name_block_size(self.target)
        is_aligned = entry % self.word_bytes == 0
        return self._name(start // self.word_bytes, ENTRY_MARK) if is_aligned else None

    def section_name(self, address: int) -> bytes | None:
        """The name of the section whose size word is at an address, if it has one."""
        return self._name(address + 1, SECTION_MARK)

    def _name(self, address: int, mark: int) -> bytes | None:
        if self.word(address) != mark:
            return None
        block = self.bytes_at(address * self.word_bytes, name_block_size(self.target))
        return read_name_block(block, mark, self.target)

    # Coroutines

    def coroutine(self, address: int) -> Coroutine | None:
        """The coroutine at an address, or None if memory has no room for one there."""
        if not 0 < address < self.size - COROUTINE_WORDS:
            return None
        return Coroutine(address, *self._fields(Coroutine._fields[1:], address))

    def coroutines(self, globals_: int) -> Iterator[Coroutine]:
        """All the coroutines that a global vector lists, the newest first."""
        return self._chain(self.word(globals_ + COLIST), lambda each: each.older)

    def active_coroutines(self, globals_: int) -> Iterator[Coroutine]:
        """The coroutine that is running with a global vector, its parent, and so on."""
        return self._chain(self.word(globals_ + CURRCO), lambda each: each.parent)

    def _chain(self, address: int, link: Callable[[Coroutine], int]) -> Iterator[Coroutine]:
        seen = set()
        while address not in seen and (coroutine := self.coroutine(address)):
            yield coroutine
            seen.add(address)
            address = link(coroutine)

    def stack_used(self, coroutine: Coroutine) -> int:
        """How many words up a coroutine's stack anything has been written."""
        top = min(coroutine.end, self.size - 1)
        unused = word_layout(self.target).build(STACKWORD) * _PIECE_WORDS
        while top - _PIECE_WORDS > coroutine.address and self._ends_with(unused, top):
            top -= _PIECE_WORDS
        while top > coroutine.address and self.words[top] == STACKWORD:
            top -= 1
        return top - coroutine.address - COROUTINE_WORDS

    def _ends_with(self, data: bytes, last: int) -> bool:
        return self.bytes_at((last + 1) * self.word_bytes - len(data), len(data)) == data

    # Frames

    def frames(self, coroutine: Coroutine, registers: Registers) -> Iterator[Frame]:
        """The frames of a coroutine, from the top.

        The last lies at the coroutine's own address, unless the stack is damaged.
        """
        is_running = self.word(registers.g // self.word_bytes + CURRCO) == coroutine.address
        top, pc = (registers.p, registers.pc) if is_running else (coroutine.parked, None)
        return self.frames_from(Frame(top // self.word_bytes, coroutine.end, pc), coroutine.address)

    def frames_from(self, frame: Frame, base: int) -> Iterator[Frame]:
        """A frame and then its callers, as far as `base` or the first bad link."""
        words, size = self.words, self.word_bytes
        while base <= frame.address < self.size - LINK_WORDS:
            yield frame
            caller, is_askew = divmod(words[frame.address], size)
            if caller >= frame.address or is_askew:
                return
            frame = Frame(caller, frame.address, words[frame.address + 1])

    # The free store

    def blocks(self) -> Iterator[Block]:
        """The blocks of the free store, in order. If the chain is sound, a 0 follows the last."""
        address = self.root("blklist")
        while block := self.block(address):
            yield block
            address += block.size

    def block(self, address: int) -> Block | None:
        """The block at an address, or None if the chain of blocks ends or is damaged there."""
        size = self.word(address) & -2
        if not 0 < size < self.size - address or self._is_in_run(address, size):
            return None
        return Block(address, size, bool(self.words[address] & 1))

    def _is_in_run(self, block: int, size: int) -> bool:
        """Whether a block seems to be part of a run of equal words, which would chain on and on."""
        probes = (block + 1, block + size - 1, block + size, block + size + 1)
        return all(self.word(address) == self.words[block] for address in probes)
