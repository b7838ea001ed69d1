"""A machine's whole state as one block of host memory, which Python and native code both see.

A `Layout` gives each register, table and memory its offset. Generated code knows only those
offsets, and is handed the block's address when it runs, so it can be cached.
"""

from collections.abc import Iterable
from mmap import mmap
from typing import Any, Literal, NamedTuple

from ..host import memory

_HUGE_PAGE = 2 << 20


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
        if self.kind == "float":
            return "d" if self.bits == 64 else "f"
        letter = {8: "b", 16: "h", 32: "i", 64: "q"}[self.bits]
        return letter.upper() if self.kind == "unsigned" else letter


TRUTH, BYTE, HALF = Type(1, "unsigned"), Type(8, "unsigned"), Type(16, "unsigned")
INT8, INT16, INT32, INT64 = Type(8), Type(16), Type(32), Type(64)
INDEX = Type(64, "index")
SINGLE, DOUBLE = Type(32, "float"), Type(64, "float")


class Region(NamedTuple):
    """An array in the arena. A register is an array of one.

    An annex is a large array that few runs need, and is empty until `Arena.open_annex`. What lies
    at its offset is then its address.
    """

    name: str
    type: Type
    offset: int
    length: int
    is_annex: bool = False

    def seen_as(self, name: str, type_: Type) -> "Region":
        return Region(name, type_, self.offset, self.length * self.type.size // type_.size)

    def plain(self) -> tuple[Any, ...]:
        """As the cache can keep it."""
        return self.name, tuple(self.type), *self[2:]


class Layout:
    def __init__(self) -> None:
        self.size = 0

    def add(self, name: str, type_: Type, length: int = 1, alignment: int = 8) -> Region:
        offset = self.size + -self.size % alignment
        self.size = offset + length * type_.size
        return Region(name, type_, offset, length)

    def add_annex(self, name: str, type_: Type) -> Region:
        return Region(name, type_, self.add(name, INDEX).offset, 0, is_annex=True)


class Arena:
    """It starts as zeros, and takes up real memory only where it is written."""

    def __init__(self, layout: Layout) -> None:
        self._block = memory.map_zeros(layout.size)
        self._views: dict[Region, memoryview] = {}
        self._annexes: list[mmap] = []

    def __getitem__(self, region: Region) -> memoryview:
        if region not in self._views:
            end = region.offset + region.length * region.type.size
            self._views[region] = _view(self._block, region.type, region.offset, end)
        return self._views[region]

    def views_by_name(self, regions: Iterable[tuple[Any, ...]]) -> dict[str, Any]:
        """Regions in their `plain` form, under the names that generated Python has for them."""
        return {f"{name}_": self[Region(name, Type(*type_), *at)] for name, type_, *at in regions}

    def open_annex(self, region: Region, length: int) -> None:
        self._annexes.append(block := memory.map_zeros(length * region.type.size))
        self._views[region] = _view(block, region.type, 0, len(block))
        self[Region(region.name, INDEX, region.offset, 1)][0] = memory.address_of(block)

    @property
    def address(self) -> int:
        return memory.address_of(self._block)

    def prefer_huge_pages(self, region: Region, skip: int = _HUGE_PAGE) -> None:
        """They speed up large data, but would slow a small program, which stays below `skip`."""
        end = region.offset + region.length * region.type.size
        memory.prefer_huge_pages(self._block, region.offset + skip, end)

    def close(self) -> None:
        """Give the memory back. Any later use of a region raises ValueError."""
        for view in self._views.values():
            view.release()
        for block in (self._block, *self._annexes):
            memory.unmap(block)


def _view(block: mmap, type_: Type, start: int, end: int) -> memoryview:
    code: Any = type_.code
    return memoryview(block)[start:end].cast(code)
