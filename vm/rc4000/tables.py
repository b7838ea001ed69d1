"""The monitor's tables of processes and of message buffers, and its clock.

A user may overwrite any of it. So the places are taken from the layout and not from the name table,
and a queue is followed only while it leads to buffers.
"""

from collections.abc import Iterable, Iterator

from ...libformats.rc4000.layout import (
    AREAS,
    BASE,
    BUFFERS,
    DEVICES,
    INTERNALS,
    INTERVAL,
    PROCESSES,
    TIME,
    USER,
    Buffer,
    External,
    Internal,
    Kind,
    Process,
)
from ...libformats.rc4000.words import WORD_BITS, WORDS, joined
from .core import Core

TICKS_A_SECOND = 10_000


class State:
    """Of an internal process."""

    running, stopped = 72, 184


class Result:
    """Of a message."""

    normal, rejected, unintelligible, malfunction, no_receiver = range(1, 6)


def bit_of(internal: int) -> int:
    """The bit that stands for an internal process among a device's users."""
    return WORDS.wrap(1 << WORD_BITS - 1 - INTERNALS.index(internal))


class Clock:
    """Time passes only when something waits for it to."""

    def __init__(self, core: Core) -> None:
        self._core = core

    def advance(self, ticks: int) -> None:
        now = joined(*self._core.words(TIME, 2)) + ticks
        self._core.put(TIME, [now >> WORD_BITS, now])


class Processes:
    """A process is the address of its description. A place is free while it has no name."""

    def __init__(self, core: Core) -> None:
        self._core = core

    def named(self, name: str | None) -> int | None:
        found = (each for each in PROCESSES if self._core.name(each + Process.name) == name)
        return next(found, None) if name else None

    def child(self, name: str | None) -> int | None:
        found = self.named(name) or 0
        return found if found in INTERNALS and self._core[found + Internal.parent] == USER else None

    def is_external(self, process: int) -> bool:
        """Whether it is a device or an area, which has users and may be reserved."""
        return process not in INTERNALS and self._core[process + Process.kind] != Kind.pseudo

    def is_area(self, process: int) -> bool:
        return process in AREAS and self.is_external(process)

    @property
    def catalog_base(self) -> list[int]:
        """That of `user`, which a new entry is given."""
        return self._core.words(USER + Internal.bases, 2)

    def has_bit(self, process: int, field: int) -> bool:
        """Whether `user` is among an external process's users, or is its reserver."""
        return bool(self._core[process + field] & bit_of(USER))

    def set_bit(self, process: int, field: int, is_set: bool, of: int = USER) -> None:
        others = self._core[process + field] & ~bit_of(of)
        self._core[process + field] = others | bit_of(of) if is_set else others

    def create(self, places: range, kind: int, name: str) -> int | None:
        """Take the lowest free place and clear it, if there is one."""
        place = next((each for each in places if not self._core[each + Process.name]), None)
        if place is not None:
            self._core.clear(
                range(place + Process.interval, place + Process.interval + places.step)
            )
            self._core.put(place + Process.interval, [*INTERVAL, kind])
            self._core.put_name(place + Process.name, name)
        return place

    def create_internal(
        self, name: str, state: int, core: Iterable[int], parent: int
    ) -> int | None:
        """`core` is its first and its top address."""
        if (place := self.create(INTERNALS, Kind.internal, name)) is not None:
            self._core.put(place + Internal.state, [state, bit_of(place)])
            for queue in (place + Internal.events, place + Internal.queue):
                self._core.put(queue, [queue, queue])
            self._core.put(place + Internal.first, core)
            self._core[place + Internal.parent] = parent
            self._core.put(place + Internal.bases, 3 * BASE)
        return place

    def free(self, process: int) -> None:
        self._core.put_name(process + Process.name, "")
        for device in DEVICES if process in INTERNALS else ():
            self.set_bit(device, External.users, False, process)


class Buffers:
    """A buffer is free while it has no sender. A queue is a ring through its head."""

    def __init__(self, core: Core) -> None:
        self._core = core

    def claim(self, receiver: int, message: list[int]) -> int | None:
        """The lowest free buffer, now holding a message from `user`; or None."""
        buffer = next((each for each in BUFFERS if not self._core[each + Buffer.sender]), None)
        if buffer is not None:
            self._core.put(buffer, [buffer, buffer, receiver, USER, *message])
        return buffer

    def free(self, buffer: int) -> None:
        self.unqueue(buffer)
        self._core.put(buffer + Buffer.receiver, [0, 0])

    def is_answered(self, buffer: int) -> bool:
        return Result.normal <= self._core[buffer + Buffer.receiver] <= Result.no_receiver

    def answer(self, buffer: int, result: int, words: Iterable[int] = ()) -> None:
        """Send it back to `user`, with any words in place of its message."""
        self._core[buffer + Buffer.receiver] = result
        self._core.put(buffer + Buffer.message, words)
        self.unqueue(buffer)
        self.queue(buffer, USER)

    def queued(self, internal: int) -> Iterator[int]:
        buffer = internal + Internal.events
        for _ in BUFFERS:
            if (buffer := self._core[buffer + Buffer.next]) not in BUFFERS:
                return
            yield buffer

    def queue(self, buffer: int, internal: int) -> None:
        head = internal + Internal.events
        last = self._core[head + Buffer.previous]
        self._core.put(buffer, [head, last])
        self._core[last + Buffer.next] = self._core[head + Buffer.previous] = buffer

    def unqueue(self, buffer: int) -> None:
        following, previous = self._core.words(buffer, 2)
        self._core[previous + Buffer.next] = following
        self._core[following + Buffer.previous] = previous
        self._core.put(buffer, [buffer, buffer])
