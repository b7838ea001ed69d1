"""Which words of a program's memory native code was made from.

Generated code tests a word's mark before it stores there, and stops if there is one. The native
code that relies on the word is then dropped.
"""

from collections.abc import Iterable
from enum import IntFlag
from typing import NamedTuple

from .arena import Arena, Region


class Tier(IntFlag):
    """A mark has a bit for each kind of native code."""

    STITCHED = 1
    UNITS = 2


class MarkTables(NamedTuple):
    marks: Region  # a byte for each word
    end: Region  # no word from here up is marked


_STITCHED, _UNITS = int(Tier.STITCHED), int(Tier.UNITS)


class CodeMarks:
    def __init__(self, arena: Arena, tables: MarkTables, word_bytes: int) -> None:
        self._marks, self._end = arena[tables.marks], arena[tables.end]
        self._word_bytes = word_bytes
        self._stitched: set[int] = set()

    def tiers_in(self, address: int, count: int) -> int:
        """Those that rely on any of these words."""
        if address >= self._end[0]:
            return 0
        marks = self._marks[address : min(address + count, self._end[0])].tobytes()
        both = _STITCHED | _UNITS
        return both if both in marks else (_STITCHED in marks) | (_UNITS in marks) << 1

    def add_stitched(self, byte_addresses: Iterable[int]) -> None:
        """An address outside memory holds no code that could change."""
        words = {address // self._word_bytes for address in byte_addresses}
        words = {word for word in words if 0 <= word < len(self._marks)}
        self._stitched |= words
        self.add(words, _STITCHED)

    def clear_stitched(self) -> None:
        self.remove(self._stitched, _STITCHED)
        self._stitched.clear()

    def add(self, words: set[int] | range, tier: int) -> None:
        self._end[0] = max(self._end[0], max(words, default=-1) + 1)
        for word in words:
            self._marks[word] |= tier

    def remove(self, words: Iterable[int], tier: int) -> None:
        for word in words:
            self._marks[word] &= ~tier
