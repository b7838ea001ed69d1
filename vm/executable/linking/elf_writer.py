"""A static executable in ELF, with the symbols that a debugger or a profiler needs."""

import struct
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..conventions import LARGEST_PAGE
from .image import Image

_HEADER = struct.Struct("<16sHHIQQQIHHHHHH")
_SEGMENT, _SECTION, _SYMBOL = map(struct.Struct, ("<IIQQQQQQ", "<IIQQQQIIQQ", "<IBBHQQ"))
_IDENTITY = b"\x7fELF\2\1\1"  # 64 bits, little-endian, version 1
_EXECUTABLE_FILE = 2
_LOAD, _STACK = 1, 0x6474E551  # kinds of segment
_EXECUTE, _WRITE, _READ = 1, 2, 4
_CONTENT, _SYMBOLS, _STRINGS = 1, 2, 3  # kinds of section
_ALLOCATED, _INSTRUCTIONS = 2, 4
_LOCAL_FUNCTION = 2
_MOST_SEGMENTS = 4
HEADER_BYTES = _HEADER.size + _MOST_SEGMENTS * _SEGMENT.size


class Segment(NamedTuple):
    name: str
    image: Image
    is_code: bool


def following(image: Image) -> Image:
    """An image that can come straight after this one in the file, but on pages of its own."""
    return Image(image.end + -image.end % 64 + LARGEST_PAGE, image.word_bytes)


def executable(
    machine: int, entry: int, segments: Sequence[Segment], functions: Mapping[int, str]
) -> bytes:
    """The first image starts `HEADER_BYTES` into a page, and each other is `following` the last."""
    file, names = bytearray(HEADER_BYTES), bytearray(1)
    loads, sections = [], [bytes(_SECTION.size)]

    def name(text: str) -> int:
        names.extend(text.encode() + b"\0")
        return len(names) - len(text.encode()) - 1

    def add(title: int, content: bytes, kind: int, flags: int, address: int, *more: int) -> int:
        file.extend(bytes((address - len(file)) % (LARGEST_PAGE if address else 8)))
        link, info, entry_size = more or (0, 0, 0)
        place = address, len(file), len(content)
        sections.append(_SECTION.pack(title, kind, flags, *place, link, info, 8, entry_size))
        file.extend(content)
        return place[1]

    symbols = [bytes(_SYMBOL.size)]
    for title, image, is_code in segments:
        own = sorted(each for each in functions if image.start <= each < image.end)
        symbols += (
            _SYMBOL.pack(name(functions[at]), _LOCAL_FUNCTION, 0, len(sections), at, end - at)
            for at, end in pairwise([*own, image.end])
        )
        flags = _ALLOCATED | (_INSTRUCTIONS if is_code else 0)
        offset = add(name(title), bytes(image.content), _CONTENT, flags, image.start)
        before = image.start % LARGEST_PAGE  # Whatever a page's size, the whole of one is mapped.
        access, size = _READ | (_EXECUTE if is_code else 0), before + len(image.content)
        place = offset - before, image.start - before, image.start - before, size, size
        loads.append(_SEGMENT.pack(_LOAD, access, *place, LARGEST_PAGE))
    loads.append(_SEGMENT.pack(_STACK, _READ | _WRITE, 0, 0, 0, 0, 0, 16))
    linked = len(sections) + 1, len(symbols), _SYMBOL.size
    add(name(".symtab"), b"".join(symbols), _SYMBOLS, 0, 0, *linked)
    add(name(".strtab"), bytes(names), _STRINGS, 0, 0)
    file += bytes(-len(file) % 8)
    tables = _HEADER.size, len(file), 0, _HEADER.size
    counts = _SEGMENT.size, len(loads), _SECTION.size, len(sections), len(sections) - 1
    header = _HEADER.pack(_IDENTITY, _EXECUTABLE_FILE, machine, 1, entry, *tables, *counts)
    file[:HEADER_BYTES] = (header + b"".join(loads)).ljust(HEADER_BYTES, b"\0")
    return bytes(file + b"".join(sections))
