"""The units that are in use, and those in the cache.

Units are cached by function. Each holds the bytes from which it was made, and is used only while
they are all in memory at the same addresses. A change to any of them drops the unit.
"""

from collections.abc import Callable
from typing import NamedTuple

from .. import cache
from ..arena import Arena, Region
from ..marks import CodeMarks, Tier
from ..memory import Memory
from ..native import target

MOST_UNITS = 1 << 16
KEY_BYTES = 16  # on each side of an entry point
_UNITS_PER_FUNCTION = 16  # in the cache

Sources = list[tuple[int, bytes]]  # each span's byte address and content


class Unit(NamedTuple):
    start: int
    sources: Sources
    code: bytes


class UnitTables(NamedTuple):
    """Where in the arena native code finds the units."""

    addresses: Region  # of each unit's native function, by its number
    entries: Region  # for each pc, the number of the unit that starts there, or 0


def remember(key: object, unit: Unit) -> None:
    earlier = cache.load("units", key) or []
    cache.store("units", key, [tuple(unit), *earlier][:_UNITS_PER_FUNCTION])


class Units:
    """`identity` is the machine's. `prepare` is called before a unit is used, unless others are."""

    def __init__(
        self,
        identity: object,
        tables: UnitTables,
        arena: Arena,
        memory: Memory,
        marks: CodeMarks,
        prepare: Callable[[], None],
    ) -> None:
        self._identity, self._memory, self._prepare = identity, memory, prepare
        self._addresses, self._entries = (arena[region] for region in tables)
        self._marks = marks
        self.variant = 0  # of the instruction set, to which they all belong
        self._looked_up: set[int] = set()  # the functions that have been, in the cache
        self._in_use: dict[int, Unit] = {}  # by number
        self._code: dict[int, object] = {}  # kept until its number is used again

    def at(self, pc: int) -> int:
        """The number of the unit that starts there, or 0."""
        return self._entries[pc]

    def key(self, entry: int) -> object:
        """All that a function's units depend on, besides their sources."""
        context = self._memory.read_bytes(entry - KEY_BYTES, 2 * KEY_BYTES)
        return target.identity(), self._identity, self.variant, self._memory.size, entry, context

    def restore(self, entry: int) -> bool:
        """Use a function's units from the cache, the first time. Tell whether any was fit."""
        if entry in self._looked_up:
            return False
        self._looked_up.add(entry)
        before = len(self._in_use)
        for unit in cache.load("units", self.key(entry)) or ():
            self.offer(Unit._make(unit))
        return len(self._in_use) > before

    def offer(self, unit: Unit) -> None:
        """Use it, if it is still true to the code and has no rival."""
        is_current = (self._memory.read_bytes(at, len(code)) == code for at, code in unit.sources)
        number = next(n for n in range(len(self._in_use) + 1, 0, -1) if n not in self._in_use)
        if number < MOST_UNITS and not self.at(unit.start) and all(is_current):
            self._install(unit, number)

    def _install(self, unit: Unit, number: int) -> None:
        from ..native import linker

        if not self._in_use:
            self._prepare()
        self._code[number] = linked = linker.link(unit.code)
        self._addresses[number] = linked.exports["unit"]
        self._in_use[number] = unit
        self._entries[unit.start] = number
        self._mark(unit)

    def _words_of(self, unit: Unit) -> list[range]:
        size = self._memory.word_bytes
        return [range(at // size, (at + len(code) - 1) // size + 1) for at, code in unit.sources]

    def _mark(self, unit: Unit) -> None:
        for words in self._words_of(unit):
            self._marks.add(words, int(Tier.UNITS))

    def drop(self, address: int, count: int) -> None:
        """Those that were made from any of these words."""
        end = address + count
        self._looked_up.clear()
        for number, unit in list(self._in_use.items()):
            if any(words.start < end and address < words.stop for words in self._words_of(unit)):
                self._entries[unit.start] = 0
                for words in self._words_of(self._in_use.pop(number)):
                    self._marks.remove(words, int(Tier.UNITS))
        for unit in self._in_use.values():
            self._mark(unit)

    def switch_to(self, variant: int) -> None:
        self.drop(0, self._memory.size)
        self.variant = int(variant)

    def close(self) -> None:
        self._code.clear()
