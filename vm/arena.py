"""A machine's whole state as one block of host memory, which Python and native code both see.

A `Layout` gives each register, table and memory its offset. Generated code knows only those
offsets, and is handed the block's address when it runs, so it can be cached.
"""

import mmap
import sys
from contextlib import suppress
from typing import Any, Literal, NamedTuple

_HUGE_PAGE = 2 << 20
_NO_RESERVE = 0x4000 * (sys.platform == "linux")  # Most of the tables are never touched.
_FLAGS = mmap.MAP_PRIVATE | mmap.MAP_ANONYMOUS | _NO_RESERVE


class Type(NamedTuple):
    """An index is a 64-bit integer that is known never to overflow, so Python need not wrap it."""

    bits: int
    kind: Literal["signed", "unsigned", "index", "float"] = "signed"

    @property
    def size(self) -> int:
        return self.bits // 8

    @property
    def code(self) -> str:
        """Its letter in the `struct` module."""
        letter = {8: "b", 16: "h", 32: "i", 64: "q"}[self.bits]
        return letter.upper() if self.kind == "unsigned" else letter


TRUTH, BYTE, HALF = Type(1, "unsigned"), Type(8, "unsigned"), Type(16, "unsigned")
INT8, INT16, INT32, INT64 = Type(8), Type(16), Type(32), Type(64)
INDEX = Type(64, "index")
SINGLE, DOUBLE = Type(32, "float"), Type(64, "float")


class Region(NamedTuple):
    """An array in the arena. A register is an array of one."""

    name: str
    type: Type
    offset: int
    length: int

    def seen_as(self, name: str, type_: Type) -> "Region":
        return Region(name, type_, self.offset, self.length * self.type.size // type_.size)


class Layout:
    def __init__(self) -> None:
        self.size = 0

    def add(self, name: str, type_: Type, length: int = 1, alignment: int = 8) -> Region:
        offset = self.size + -self.size % alignment
        self.size = offset + length * type_.size
        return Region(name, type_, offset, length)


class Arena:
    """It starts as zeros, and takes up real memory only where it is written."""

    def __init__(self, layout: Layout) -> None:
        self._block = mmap.mmap(-1, layout.size, flags=_FLAGS)
        self._views: dict[Region, memoryview] = {}

    def __getitem__(self, region: Region) -> memoryview:
        if region not in self._views:
            end = region.offset + region.length * region.type.size
            code: Any = region.type.code
            self._views[region] = memoryview(self._block)[region.offset : end].cast(code)
        return self._views[region]

    @property
    def address(self) -> int:
        import ctypes  # The Python engine does without it.

        return ctypes.addressof(ctypes.c_char.from_buffer(self._block))

    def prefer_huge_pages(self, region: Region, skip: int = _HUGE_PAGE) -> None:
        """They speed up large data, but would slow a small program, which stays below `skip`."""
        start = (region.offset + skip) // mmap.PAGESIZE * mmap.PAGESIZE
        with suppress(OSError, AttributeError, ValueError):
            end = region.offset + region.length * region.type.size
            self._block.madvise(mmap.MADV_HUGEPAGE, start, end - start)
