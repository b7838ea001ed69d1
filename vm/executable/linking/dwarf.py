"""Which function and line each byte of an object's code comes from, by its DWARF.

It reads only what LLVM writes for `translate/debug_info.py`: one unit of version 4, with its table
of lines and its tree of inlined calls.
"""

import struct
from bisect import bisect_right
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from ...host.facts import host_text

_UNIT, _SUBPROGRAM, _INLINED = 0x11, 0x2E, 0x1D  # tags
_NAME, _LOW, _HIGH, _ORIGIN, _RANGES, _CALL_FILE, _CALL_LINE = 3, 0x11, 0x12, 0x31, 0x55, 0x58, 0x59
# The size of a value, by the number of its form. Any other form is LEB128.
_FORM_BYTES = {1: 8, 5: 2, 6: 4, 7: 8, 11: 1, 12: 1, 14: 4, 19: 4, 23: 4, 25: 0}
_UNIT_HEADER_BYTES = 11
_EXTENDED, _COPY, _ADVANCE, _ADD_LINE, _SET_FILE, _ADD_MOST = 0, 1, 2, 3, 4, 8  # steps of the lines
_END_SEQUENCE, _SET_ADDRESS = 1, 2  # extended steps


class Call(NamedTuple):
    """A place in a function. Its line is 0 if that is not known."""

    function: str
    file: str
    line: int


Place = tuple[Call, ...]  # the innermost call first, and then those that it is inlined in


class _Cursor:
    def __init__(self, data: bytes, at: int = 0) -> None:
        self.data, self.at = data, at

    def fixed(self, size: int) -> int:
        self.at += size
        return int.from_bytes(self.data[self.at - size : self.at], "little")

    def number(self, signed: bool = False) -> int:
        """One in LEB128."""
        value, shift, byte = 0, 0, 0x80
        while byte & 0x80:
            byte = self.fixed(1)
            value, shift = value | (byte & 0x7F) << shift, shift + 7
        return value - (1 << shift) if signed and byte & 0x40 else value

    def text(self) -> bytes:
        start, self.at = self.at, self.data.index(0, self.at) + 1
        return self.data[start : self.at - 1]


class _Scope(NamedTuple):
    attributes: dict[int, int]
    outer: "_Scope | None"
    base: int  # of its ranges


def places(sections: Mapping[str, bytes]) -> list[tuple[int, Place]]:
    """Each offset at which the place changes, in order. The sections have been relocated."""
    if ".debug_info" not in sections:
        return []
    files, lines = _lines(sections[".debug_line"])
    entries = dict(_entries(sections))
    spans = [
        (span, scope)
        for scope in entries.values()
        for span in _spans(scope, sections.get(".debug_ranges", b""))
    ]
    edges = sorted({*lines, *(edge for span, _ in spans for edge in (span.start, span.stop))})
    innermost: list[_Scope | None] = [None] * len(edges)
    for span, scope in spans:  # An inner scope comes after those that hold it.
        first, last = (bisect_right(edges, each) - 1 for each in (span.start, span.stop))
        innermost[first:last] = [scope] * (last - first)

    def place(scope: _Scope | None, file: int, line: int) -> Iterator[Call]:
        while scope:
            own = scope.attributes
            name = own[_NAME] if _NAME in own else entries[own[_ORIGIN]].attributes[_NAME]
            function = _Cursor(sections[".debug_str"], name).text().decode("latin-1")
            yield Call(function, files[file - 1] if line else "", line)
            scope, file, line = scope.outer, own.get(_CALL_FILE, 0), own.get(_CALL_LINE, 0)

    found: list[tuple[int, Place]] = [(-1, ())]
    position = 0, 0
    for edge, holder in zip(edges, innermost, strict=True):
        position = lines.get(edge, position)
        found.append((edge, tuple(place(holder, *position))))
    return [row for before, row in pairwise(found) if row[1] != before[1]]


def _entries(sections: Mapping[str, bytes]) -> Iterator[tuple[int, _Scope]]:
    """The functions and the inlined calls, each at its offset."""
    shapes, cursor = _shapes(sections[".debug_abbrev"]), _Cursor(sections[".debug_info"])
    cursor.at = _UNIT_HEADER_BYTES
    nesting: list[_Scope | None] = [None]
    base = 0
    while (start := cursor.at) < len(cursor.data):
        if not (code := cursor.number()):
            nesting.pop()
            continue
        tag, has_children, forms = shapes[code]
        attributes = {name: _attribute(cursor, form) for name, form in forms}
        scope = nesting[-1]
        if tag == _UNIT:
            base = attributes.get(_LOW, 0)
        elif tag in (_SUBPROGRAM, _INLINED):
            yield start, (scope := _Scope(attributes, scope, base))
        if has_children:
            nesting.append(scope)


def _attribute(cursor: _Cursor, form: int) -> int:
    return cursor.fixed(_FORM_BYTES[form]) if form in _FORM_BYTES else cursor.number()


def _shapes(data: bytes) -> dict[int, tuple[int, int, list[tuple[int, int]]]]:
    """For each abbreviation: its tag, whether it has children, and its attributes' forms."""
    cursor, shapes = _Cursor(data), {}
    while code := cursor.number():
        tag, has_children = cursor.number(), cursor.fixed(1)
        forms = list(iter(lambda: (cursor.number(), cursor.number()), (0, 0)))
        shapes[code] = tag, has_children, forms
    return shapes


def _spans(scope: _Scope, ranges: bytes) -> Iterator[range]:
    """The stretches of code of a scope. All code is in one section."""
    attributes = scope.attributes
    if _LOW in attributes:
        yield range(attributes[_LOW], attributes[_LOW] + attributes[_HIGH])
    elif _RANGES in attributes:
        for start, end in struct.iter_unpack("<QQ", memoryview(ranges)[attributes[_RANGES] :]):
            if start == end == 0:
                return
            yield range(scope.base + start, scope.base + end)


def _lines(data: bytes) -> tuple[list[str], dict[int, tuple[int, int]]]:
    """The files, and the number of the file and of the line that hold from each offset on."""
    cursor = _Cursor(data, 10)
    unit, _, _, least, span, first_special = struct.unpack_from("<3Bb2B", data, cursor.at)
    cursor.at += 6
    operands = [0, *(cursor.fixed(1) for _ in range(first_special - 1))]
    folders = [b"", *iter(cursor.text, b"")]
    files = []
    for name in iter(cursor.text, b""):
        folder, _, _ = (cursor.number() for _ in range(3))
        files.append(host_text(folders[folder].rstrip(b"/") + b"/" + name if folder else name))
    rows, address, file, line = {}, 0, 1, 1
    while cursor.at < len(data):
        step = cursor.fixed(1)
        if step >= first_special or step == _ADD_MOST:
            further, lower = divmod((255 if step == _ADD_MOST else step) - first_special, span)
            address += further * unit
            line += 0 if step == _ADD_MOST else least + lower
        elif step == _EXTENDED:
            size, kind = cursor.number(), cursor.fixed(1)
            operand = cursor.fixed(size - 1)
            address = operand if kind == _SET_ADDRESS else address
            file, line = (1, 1) if kind == _END_SEQUENCE else (file, line)
        elif operands[step]:
            operand = cursor.number(signed=step == _ADD_LINE)
            address += operand * unit if step == _ADVANCE else 0
            line += operand if step == _ADD_LINE else 0
            file = operand if step == _SET_FILE else file
        if step >= first_special or step == _COPY:
            rows[address] = file, line
    return files, rows
