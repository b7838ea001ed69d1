"""The checker's tables as Python sees them, and their upkeep between slices."""

from array import array
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ...engine.arena import Arena
from ..state import State, Stop
from .tags import (
    CODE_MARGIN,
    EVENT_WORDS,
    MOST_EVENTS,
    PLAIN,
    RECORD_MASK,
    TRACED_CALLS,
    CheckState,
    Misuse,
    Record,
)

EventRow = tuple[int, int, int, int]  # an `Event` and its details
_NO_PC = -1 << 40


class Objection(NamedTuple):
    """A misuse, with the tag of the pointer or of the unset value, and any word address."""

    misuse: Misuse
    tag: int
    address: int = 0


class Trace(NamedTuple):
    """Where a program got or freed a block."""

    called: int  # the entry of the library's function
    returns: tuple[int, ...]  # the program's return addresses, innermost first


class Block(NamedTuple):
    """A vector from getvec. If `first` is 0, getvec failed."""

    tag: int
    first: int
    size: int
    got: Trace
    freed: Trace | None


class Shadows:
    """`on_objection` raises a fault, or returns to let the instruction through."""

    def __init__(
        self, arena: Arena, state: State, on_objection: Callable[[Objection], None]
    ) -> None:
        self._arena, self._on_objection = arena, on_objection
        self._checks = checks = CheckState(state)
        for region, length in (
            *((each, state.memory.length) for each in (checks.owners, checks.tags, checks.unset)),
            (checks.records, (checks.most_records + 1) * Record.WORDS),
            (checks.events, MOST_EVENTS * EVENT_WORDS),
            (checks.first_event, CODE_MARGIN + state.bytes.length),
        ):
            arena.open_annex(region, length)
        self.owners, self.tags = arena[checks.owners], arena[checks.tags]
        self.unset = arena[checks.unset]
        self._pc, self._countdown = arena[state.pc], arena[state.countdown]
        self._excused = arena[checks.excused]
        self._registers = [arena[part] for pair in checks.shadows.values() for part in pair]
        self._paused_at, self._to_excuse = _NO_PC, _NO_PC
        self._lists: dict[Sequence[EventRow], int] = {}
        self._events_end = EVENT_WORDS  # The list at 0 is empty.

    # Slices

    def before_slice(self) -> None:
        """If the host has acted, the registers hold its values. An excuse lasts for one slice."""
        if self._pc[0] != self._paused_at:
            for register in self._registers:
                register[0] = 0
        self._excused[0], self._paused_at, self._to_excuse = self._to_excuse, _NO_PC, _NO_PC
        if self._excused[0] != _NO_PC:
            self._countdown[0] = 2  # So the slice ends before the instruction can come again.

    def attend_to(self, stop: int, detail: int) -> None:
        """Note any stop but a sys call. A program that goes on after an objection is excused."""
        self._paused_at = self._pc[0]
        if stop == Stop.MISUSE:
            self._to_excuse = self._pc[0]
            misuse, tag = self._arena[self._checks.misuse][0], self._arena[self._checks.culprit][0]
            self._on_objection(Objection(Misuse(misuse), tag, detail))

    # Words

    def give(self, words: range, owner: int) -> None:
        _fill(self.owners, words, owner)

    def set_words(self, words: range, unset: int = 0, tag: int = PLAIN) -> None:
        _fill(self.unset, words, unset)
        _fill(self.tags, words, tag)

    def first_owned_by(self, owner: int, words: range) -> int | None:
        """The lowest of some words that has this owner."""
        pattern, content = array(self.owners.format, [owner]).tobytes(), self.owners.obj
        at = words.start * len(pattern)
        while (at := content.find(pattern, at, words.stop * len(pattern))) >= 0:  # type: ignore[attr-defined]
            if at % len(pattern) == 0:
                return int(at // len(pattern))
            at += 1
        return None

    # Events

    def set_events(self, pc: int, rows: Sequence[EventRow]) -> None:
        """Equal lists are stored once. When the table is full, new ones are dropped."""
        events, numbers = self._arena[self._checks.events], [n for row in rows for n in row]
        start, end = self._events_end, self._events_end + len(numbers)
        if rows not in self._lists and end + EVENT_WORDS <= len(events):
            events[start:end] = array(events.format, numbers)
            self._lists[rows], self._events_end = start, end + EVENT_WORDS
        self._arena[self._checks.first_event][CODE_MARGIN + pc] = self._lists.get(rows, 0)

    def clear_events(self, code: range) -> None:
        places = range(CODE_MARGIN + code.start, CODE_MARGIN + code.stop)
        _fill(self._arena[self._checks.first_event], places, 0)

    # Blocks

    def block(self, tag: int) -> Block | None:
        """The block that has this tag, unless it was freed too long ago."""
        number = tag & RECORD_MASK
        found = self._block(number) if 0 < number <= self._records_used else None
        return found if found and found.tag == tag else None

    def blocks(self) -> Iterator[Block]:
        """Those in use, and those that were lately freed."""
        return map(self._block, range(1, self._records_used + 1))

    @property
    def _records_used(self) -> int:
        return self._arena[self._checks.records_used][0]

    def _block(self, number: int) -> Block:
        start = number * Record.WORDS
        fields = self._arena[self._checks.records][start : start + Record.WORDS].tolist()

        def trace(at: int) -> Trace:
            return Trace(fields[at], tuple(filter(None, fields[at + 1 : at + 1 + TRACED_CALLS])))

        first, is_freed = fields[Record.first], not fields[Record.reach]
        freed = trace(Record.freed) if first and is_freed else None
        return Block(fields[Record.tag], first, fields[Record.size], trace(Record.got), freed)


def _fill(table: memoryview, places: range, value: int) -> None:
    table[places.start : places.stop] = array(table.format, [value]) * len(places)
