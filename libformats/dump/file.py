"""DUMP.mem: all of memory, with its long runs of equal words squeezed.

    32-bit words   upb, then records until words 0 to upb are covered
    64-bit words   the mark `cintkit dump 64` and a zero byte, a version, then the same
    record         n > 0 and n words; or -n and one word, which stands for n

Every number is a little-endian word. The 32-bit form has no room for what a good backtrace
needs, so our notes travel as a record of their own in the middle of the longest run of zeros.
Another reader takes them for a scrap of unused memory; this one puts the zeros back.

    notes          the mark `cintkit notes 1` and a zero byte, a 32-bit length, and JSON
"""

import io
import json
import mmap
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

import construct as cs

from ..errors import InputError, Place
from ..libhdr import ROOTNODE, Rtn
from ..sections import word_layout
from ..target import EDITIONS, SYSTEMS, Target

__all__ = ["DEFAULT_FILE", "Code", "Dump", "Notes", "read_dump", "write_dump"]

DEFAULT_FILE = "DUMP.mem"

_MARK_64, _VERSION_64 = b"cintkit dump 64\0", 1
_NOTES = cs.FocusedSeq(
    "text", cs.Const(b"cintkit notes 1\0"), "text" / cs.Prefixed(cs.Int32ul, cs.GreedyBytes)
)
_SHORTEST_RUN = 200
_SIZES = range(2 * ROOTNODE, 1 << 29)
LARGEST_FILE = 8 * _SIZES.stop + (1 << 28)  # bytes: the largest memory, with room for its counts
_PIECE_WORDS = 4096
# The edition and system that each value of rtn_system stands for, in a dump without notes.
_MAKERS = {0: (2015, "cintsys"), 2: (2024, "cintpos")}


class Code(NamedTuple):
    """A section that has been loaded."""

    address: int  # of its size word
    file: str = ""
    debug: bytes = b""  # its debug table, if it has one
    is_resident: bool = False  # part of the system, not of the user's program


class Notes(NamedTuple):
    """What our dumps record beyond memory itself, for the sake of a backtrace."""

    system: str
    edition: int
    cause: str  # of the dump, in words; empty unless it was a fault
    sections: list[Code]


class Dump(NamedTuple):
    """All of a machine's memory, as signed words."""

    target: Target
    words: memoryview
    notes: Notes | None = None


class _Record(NamedTuple):
    length: int  # in words; negative for a run
    content: bytes


@cache
def _record_layout(target: Target) -> Any:
    size = target.word_bytes
    content = cs.Bytes(lambda this: size * max(this.length, 1))
    return cs.Struct("length" / word_layout(target), "content" / content)


def write_dump(dump: Dump) -> bytes:
    """The bytes of a dump.

    If memory has too few zeros to hide its notes in, the system's own debug tables are left out of
    them; and if it still has, the notes are.
    """
    target, word = dump.target, word_layout(dump.target)
    records = list(_records(dump.words.tobytes(), target.word_bytes))
    for notes in (dump.notes, _brief(dump.notes)) if dump.notes else ():
        if _insert_notes(records, _notes_text(notes), target.word_bytes):
            break
    heading = _MARK_64 + word.build(_VERSION_64) if target.word_bits == 64 else b""
    body = b"".join(_record_layout(target).build(record._asdict()) for record in records)
    return bytes(heading + word.build(len(dump.words) - 1) + body)


def _records(data: bytes, size: int) -> Iterator[_Record]:
    done = 0
    for start, end in _runs(data, size):
        if start > done:
            yield _Record((start - done) // size, data[done:start])
        yield _Record((start - end) // size, data[start : start + size])
        done = end


def _runs(data: bytes, size: int) -> Iterator[tuple[int, int]]:
    """The spans of the long runs of equal words, and of the last run however short.

    Probes half a run apart cannot miss one.
    """
    at, probe = 0, _SHORTEST_RUN // 2
    while at < len(data):
        if not data.startswith(data[at : at + size] * probe, at):
            at += probe * size
            continue
        start, at = _run_around(data, at, size)
        if at == len(data) or at - start >= _SHORTEST_RUN * size:
            yield start, at
        if at == len(data):
            return
    yield _run_around(data, len(data) - size, size)


def _run_around(data: bytes, at: int, size: int) -> tuple[int, int]:
    word, start, end = data[at : at + size], at, at
    while data.endswith(word, 0, start):
        start -= size
    for piece in (word * _PIECE_WORDS, word * 64, word):
        while data.startswith(piece, end):
            end += len(piece)
    return start, end


def _brief(notes: Notes) -> Notes:
    sections = [each._replace(debug=b"") if each.is_resident else each for each in notes.sections]
    return notes._replace(sections=sections)


def _notes_text(notes: Notes) -> bytes:
    sections = [code._replace(debug=code.debug.decode("latin-1")) for code in notes.sections]  # type: ignore[arg-type]
    return bytes(_NOTES.build(json.dumps(notes._asdict() | {"sections": sections}).encode()))


def _insert_notes(records: list[_Record], text: bytes, size: int) -> bool:
    """Put the notes in the middle of the longest run of zeros. False if that has no room."""
    text += bytes(-len(text) % size)
    zeros = [(-each.length, at) for at, each in enumerate(records) if each.content == bytes(size)]
    room, at = max(zeros, default=(0, 0))
    before, odd = divmod(room - len(text) // size, 2)
    if before >= _SHORTEST_RUN:
        runs = [_Record(-length, bytes(size)) for length in (before, before + odd)]
        records[at : at + 1] = runs[0], _Record(len(text) // size, text), runs[1]
    return before >= _SHORTEST_RUN


def read_dump(data: bytes, file: str) -> Dump:
    """The memory that a dump holds. Without notes, its rootnode shows the edition and system."""
    stream = io.BytesIO(data)
    target = Target(word_bits=64 if data.startswith(_MARK_64) else 32)
    size = _read_heading(stream, target, file)
    records = list(_read_records(stream, size, target, file))
    words, notes = _expand(records, _memory(size, target, file), target.word_bytes)
    if notes:
        return Dump(target._replace(edition=notes.edition, system=notes.system), words, notes)
    edition, system = _MAKERS.get(words[ROOTNODE + Rtn.system], (2024, "cintsys"))
    return Dump(target._replace(edition=edition, system=system), words)


def _read_heading(stream: io.BytesIO, target: Target, file: str) -> int:
    """Read up to the first record, and give the size of memory."""
    word = word_layout(target)
    with suppress(cs.ConstructError):
        if target.word_bits == 64:
            stream.seek(len(_MARK_64))
            if (version := word.parse_stream(stream)) != _VERSION_64:
                raise InputError(f"this dump has version {version}, which is unknown", Place(file))
        if (size := word.parse_stream(stream) + 1) in _SIZES:
            return int(size)
    raise InputError("this is not a dump: it does not start with a size of memory", Place(file))


def _read_records(stream: io.BytesIO, size: int, target: Target, file: str) -> Iterator[_Record]:
    covered = 0
    while covered < size:
        place = Place(file, offset=stream.tell())
        try:
            length = cs.Peek(word_layout(target)).parse_stream(stream)
            if length is not None and not 0 < abs(length) <= size - covered:
                problem = f"a record of {abs(length)} words, where {size - covered} remain"
                raise InputError(f"the dump is corrupt: {problem}", place)
            yield _Record(length, _record_layout(target).parse_stream(stream).content)
        except cs.StreamError:
            problem = f"the dump is cut off: it covers {covered} of its {size} words"
            raise InputError(problem, place) from None
        covered += abs(length)


def _memory(size: int, target: Target, file: str) -> mmap.mmap:
    """So many words of zeros, which take up no real memory until they are written."""
    try:
        return mmap.mmap(-1, size * target.word_bytes, access=mmap.ACCESS_COPY)
    except (OSError, OverflowError):
        message = f"there is not enough memory for the {size} words of this dump"
        raise InputError(message, Place(file)) from None


def _expand(
    records: list[_Record], block: mmap.mmap, word_bytes: int
) -> tuple[memoryview, Notes | None]:
    """Fill a block of zeros with the records."""
    notes = None
    for length, content in records:
        end = block.tell() + abs(length) * word_bytes
        if found := _read_notes(content):
            notes = found
        elif length > 0:
            block.write(content)
        elif any(content):
            pieces, rest = divmod(-length, _PIECE_WORDS)
            for count in (*[_PIECE_WORDS] * pieces, rest):
                block.write(content * count)
        block.seek(end)
    return memoryview(block).cast("q") if word_bytes == 8 else memoryview(block).cast("i"), notes


def _read_notes(content: bytes) -> Notes | None:
    damage = (ValueError, LookupError, TypeError, OverflowError, RecursionError)
    with suppress(cs.ConstructError, *damage):
        fields = json.loads(_NOTES.parse(content))
        sections = [
            Code(int(address), str(file), str(debug).encode("latin-1"), bool(is_resident))
            for address, file, debug, is_resident, *_ in fields["sections"]
        ]
        if fields["system"] in SYSTEMS and fields["edition"] in EDITIONS:
            return Notes(fields["system"], fields["edition"], str(fields["cause"]), sections)
    return None
