"""What the devices and the areas do with a message. Each answers at once.

A message is an operation and a mode, a first and a last address, and a segment. An answer is a
status, and the bytes and the characters that were moved.
"""

from typing import NamedTuple

from ....libformats.rc4000.layout import (
    CLOCK,
    DISC,
    PRINTER,
    SEGMENT_BYTES,
    SEGMENT_CHARACTERS,
    TERMINAL,
    External,
    Process,
)
from ....libformats.rc4000.words import BYTE_BITS, characters, joined, packed, parts
from ..core import lies_in_user, words_between
from ..peripherals import without_fillers
from ..system import System
from ..tables import TICKS_A_SECOND, Result

SENSE, READ, WRITE = 0, 3, 5
_IN_TICKS = 2  # a mode of the clock
_END_OF_DOCUMENT = 1 << 18  # a status


class Answer(NamedTuple):
    result: int = Result.normal
    status: int = 0
    bytes: int = 0
    characters: int = 0


class _Transfer(NamedTuple):
    operation: int
    first: int
    words: int
    segment: int


def answer_of(system: System, process: int, message: list[int]) -> Answer:
    """What an external process makes of a message."""
    (operation, mode), (first, last, segment) = parts(message[0], BYTE_BITS), message[1:4]
    is_reserved = system.processes.has_bit(process, External.reserver)
    if process == DISC or (process == PRINTER and not is_reserved):
        return Answer(Result.rejected)
    if process == CLOCK:
        ticks = joined(first, last) if mode == _IN_TICKS else first * TICKS_A_SECOND
        return _delay(system, ticks) if operation == SENSE else Answer(Result.unintelligible)
    if operation == SENSE:
        return Answer()
    can_do = (WRITE,) if process == PRINTER else (READ, WRITE)
    if operation not in can_do or not lies_in_user(first, last):
        return Answer(Result.unintelligible)
    transfer = _Transfer(operation, first, words_between(first, last), segment)
    if process in (TERMINAL, PRINTER):
        return _move_text(system, process, transfer)
    if operation == WRITE and not is_reserved:
        return Answer(Result.rejected)
    return _move_segments(system, system.core.name(process + Process.name) or "", transfer)


def _delay(system: System, ticks: int) -> Answer:
    if ticks < 0:
        return Answer(Result.unintelligible)
    system.clock.advance(ticks)
    return Answer()


def _move_text(system: System, device: int, transfer: _Transfer) -> Answer:
    operation, first, count, _ = transfer
    system.zones.flush_current_output()
    if operation == READ:
        words = packed(line := system.terminal.read_line(3 * count))
        system.core.put(first, words)
        return Answer(bytes=2 * len(words), characters=len(line))
    text = without_fillers(characters(system.core.words(first, count)))
    if device == TERMINAL:
        system.terminal.write(text)
    elif not system.zones.print_text(text):
        return Answer(Result.malfunction)
    return Answer(bytes=2 * count, characters=3 * count)


def _move_segments(system: System, name: str, transfer: _Transfer) -> Answer:
    operation, first, count, segment = transfer
    entry, folder = system.catalog.get(name), system.catalog.folder
    if not entry:
        return Answer(Result.malfunction)
    if not 0 <= segment < entry.tail[0]:
        return Answer(status=_END_OF_DOCUMENT)
    segments = min(2 * count // SEGMENT_BYTES, entry.tail[0] - segment)
    start, length = segment * SEGMENT_CHARACTERS, segments * SEGMENT_CHARACTERS
    system.zones.flush_current_output()
    if operation == READ:
        system.core.put(first, packed(folder.read(name, start, length).ljust(length, b"\0")))
    else:
        folder.write(name, characters(system.core.words(first, length // 3)), start)
    return Answer(bytes=segments * SEGMENT_BYTES, characters=length)
