"""A section: the code and data of one hunk, with what a loader and a debugger need to know.

size          in words, counting itself
name block    marked FDDF, if the section has a name
functions     each word-aligned, after a name block marked DFDF; its data follows it
global list   0; pairs of global number and byte offset; the highest global mentioned
"""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import construct as cs

from .errors import InputError, Place
from .libhdr import ENTRYWORD, SECTWORD
from .target import ByteOrder, Target

__all__ = [
    "ENTRY_MARK", "NAME_LENGTH", "SECTION_MARK", "Section", "guess_byte_order", "name_block_size",
    "read_name_block", "read_section", "word_layout", "write_name_block", "write_section",
]  # fmt: skip

SECTION_MARK, ENTRY_MARK = SECTWORD, ENTRYWORD
NAME_LENGTH = 11
_MOST_GLOBALS = 1 << 17  # entries in a list; twice as many as there are globals


class Section(NamedTuple):
    """What a section says of itself. Offsets count bytes from the size word."""

    name: bytes | None
    functions: dict[int, bytes]  # by the offset of the entry point
    globals: list[tuple[int, int]]  # number and offset
    highest_global: int
    end_of_code: int  # the offset of the global list


def word_layout(target: Target) -> Any:
    """The construct that parses and builds one signed word of the target."""
    return cs.BytesInteger(target.word_bytes, signed=True, swapped=target.byte_order == "little")


@cache
def _name_block(target: Target) -> Any:
    text = cs.FocusedSeq("text", cs.Const(NAME_LENGTH, cs.Byte), "text" / cs.Bytes(NAME_LENGTH))
    return cs.Struct("mark" / word_layout(target), "name" / cs.Aligned(target.word_bytes, text))


def _global_list(target: Target, count: int) -> Any:
    word = word_layout(target)
    return cs.Struct(cs.Const(0, word), "pairs" / word[2][count], "highest" / word)


@cache
def name_block_size(target: Target) -> int:
    """The bytes in a name block, its mark included."""
    return int(_name_block(target).sizeof())


def write_name_block(mark: int, name: bytes, target: Target) -> bytes:
    """The block that names a section or a function, as the mark says.

    A name too long for the block keeps its first and last five characters.
    """
    fitted = name.ljust(NAME_LENGTH) if len(name) <= NAME_LENGTH else name[:5] + b"'" + name[-5:]
    return bytes(_name_block(target).build({"mark": mark, "name": fitted}))


def read_name_block(block: bytes, mark: int, target: Target) -> bytes | None:
    """The name, if these bytes start with a name block that has this mark."""
    return _read_name_block(bytes(block[: name_block_size(target)]), mark, target)


@lru_cache(maxsize=1024)  # The stacks in a dump name the same few functions again and again.
def _read_name_block(block: bytes, mark: int, target: Target) -> bytes | None:
    try:
        found = _name_block(target).parse(block)
    except cs.ConstructError:
        return None
    return bytes(found.name).rstrip(b" ") if found.mark == mark else None


def write_section(
    body: bytes, globals_: Sequence[tuple[int, int]], highest_global: int, target: Target
) -> bytes:
    """A whole section: its size word, the body, and the list of globals with their offsets."""
    tail = _global_list(target, len(globals_)).build({"pairs": globals_, "highest": highest_global})
    rest = body + bytes(-len(body) % target.word_bytes) + tail
    return bytes(word_layout(target).build(1 + len(rest) // target.word_bytes) + rest)


def read_section(code: bytes, target: Target, place: Place | None = None) -> Section:
    """The names and globals in a hunk's code. If it is damaged, InputError names `place`."""
    size, word = target.word_bytes, word_layout(target)
    if len(code) < 3 * size or word.parse(code) * size != len(code):
        raise InputError("a section is damaged: its size word is not its size", place)
    start = len(code) - 2 * size
    earliest = max(size, start - 2 * size * _MOST_GLOBALS)
    while start >= earliest and any(code[start : start + size]):
        start -= 2 * size
    if start < earliest:
        raise InputError("a section is damaged: its list of globals has no start", place)
    found = _global_list(target, (len(code) - start) // (2 * size) - 1).parse(code[start:])
    pairs = [(number, offset) for number, offset in found.pairs]
    for number, offset in pairs:
        if not (0 <= number <= found.highest and 0 < offset < start):
            raise InputError(f"a section is damaged: global {number} has a bad entry", place)
    name = read_name_block(code[size:], SECTION_MARK, target)
    return Section(name, dict(_functions(code[:start], target)), pairs, found.highest, start)


def _functions(code: bytes, target: Target) -> Iterator[tuple[int, bytes]]:
    mark = word_layout(target).build(ENTRY_MARK) + bytes([NAME_LENGTH])
    block_size, at = name_block_size(target), 0
    while (at := code.find(mark, at + 1)) > 0:
        name = read_name_block(code[at : at + block_size], ENTRY_MARK, target)
        if name is not None and at % target.word_bytes == 0:
            yield at + block_size, name


def guess_byte_order(words: Sequence[int], word_bits: int) -> ByteOrder:
    """The byte order of a hunk that was written in hex; little if nothing shows it.

    Hex words are values, so only the length byte of a name shows which end comes first.
    """
    for mark, text in pairwise(words):
        if mark in (SECTION_MARK, ENTRY_MARK):
            return "big" if text >> (word_bits - 8) == NAME_LENGTH != text & 255 else "little"
    return "little"
