"""Object files: a hunk for each section, in hex text or binary.

    hex hunk      3E8 (64-bit words: 7D0), n, then n words, all in hex
    binary hunk   BB8, one separator, n as 4 bytes, then n words in the target's byte order

`#` starts a comment. Ours carry what the format has no room for:

    #cintkit-1 target cintsys-2015-32 little
    #cintkit-1 debug {...}                      for the next hunk; see debug_table
"""

import io
import re
import struct
from typing import Any, NamedTuple

import construct as cs

from .errors import InputError, Place, quoted, without_byte_order_mark
from .libhdr import T_BHUNK, T_END, T_END64, T_HUNK, T_HUNK64
from .sections import guess_byte_order
from .target import DEFAULT_TARGET, EDITIONS, SYSTEMS, ByteOrder, Target

__all__ = ["Hunk", "ObjectFile", "read_object", "write_object"]

_BYTES_PER_LINE = 32
_NOTE = b"#cintkit-1 "

_GAP = rb"(?>\s|\#[^\n]*+)*+"
_BLANKS = re.compile(_GAP)
_HEX_NUMBER = re.compile(_GAP + rb"([0-9A-Fa-f]++)[\s,]")
_NOTES = re.compile(b"^" + _NOTE + rb"(\w+) ([^\r\n]*)", re.MULTILINE)


class Hunk(NamedTuple):
    """One compiled section. `sections.read_section` takes its code apart."""

    code: bytes  # a section, as it lies in the target's memory
    debug: bytes = b""  # its debug table, if it has one


class ObjectFile(NamedTuple):
    """The hunks of a file, and the target that they are for."""

    target: Target
    hunks: list[Hunk]
    names_target: bool = True  # If not, only the word size and byte order are known.


class _HexNumber(cs.Construct):
    """Hex digits and the one character that ends them, after any spaces and comments."""

    def __init__(self, digits: int) -> None:
        super().__init__()
        self.digits = digits

    def _parse(self, stream: io.BytesIO, context: Any, path: str) -> int:
        found = _HEX_NUMBER.match(stream.getvalue(), stream.tell())
        if not found:
            raise cs.StreamError("expected a hex number", path=path)
        stream.seek(found.end())
        return int(found[1][-self.digits :], 16)

    def _build(self, number: int, stream: io.BytesIO, context: Any, path: str) -> int:
        stream.write(b"%0*X " % (self.digits, number))
        return number


class _HexBody(_HexNumber):
    """A count, and so many numbers. `cs.PrefixedArray` is much slower."""

    def _parse(self, stream: io.BytesIO, context: Any, path: str) -> Any:
        count, numbers = super()._parse(stream, context, path), []
        data, at, digits = stream.getvalue(), stream.tell(), self.digits
        for _ in range(count):
            if not (found := _HEX_NUMBER.match(data, at)):
                break
            numbers.append(int(found[1][-digits:], 16))
            at = found.end()
        stream.seek(at)
        if len(numbers) < count:
            raise cs.StreamError("expected a hex number", path=path)
        return numbers


def _words(target: Target) -> Any:
    order = "<" if target.byte_order == "little" else ">"
    code, size = "Q" if target.word_bits == 64 else "I", target.word_bytes
    return cs.ExprAdapter(
        cs.GreedyBytes,
        decoder=lambda data, _: struct.unpack_from(f"{order}{len(data) // size}{code}", data),
        encoder=lambda words, _: struct.pack(f"{order}{len(words)}{code}", *words),
    )


def _binary_body(byte_order: ByteOrder) -> Any:
    count = cs.BytesInteger(4, swapped=byte_order == "little")
    return cs.Prefixed(cs.ExprAdapter(count, cs.obj_ * 4, cs.obj_ // 4), cs.GreedyBytes)


_ITEM_TYPE = _HexNumber(16)
_HEX_BODIES = {T_HUNK: _HexBody(8), T_HUNK64: _HexBody(16)}


def write_object(file: ObjectFile, binary: bool = False) -> bytes:
    """An object file in hex or in binary. Binary with 64-bit words raises InputError."""
    target = file.target
    if binary and target.word_bits != 32:
        raise InputError("binary objects hold 32-bit words only; leave out BIN")
    parts = []
    if file.names_target and target != DEFAULT_TARGET:
        parts.append(_NOTE + f"target {target.name} {target.byte_order}\n".encode())
    for hunk in file.hunks:
        if hunk.debug:
            parts.append(b"\n" + _NOTE + b"debug " + hunk.debug + b"\n")
        parts.append(_binary_hunk(hunk, target) if binary else _hex_hunk(hunk, target))
    return b"".join(parts)


def _binary_hunk(hunk: Hunk, target: Target) -> bytes:
    return bytes(_HexNumber(3).build(T_BHUNK) + _binary_body(target.byte_order).build(hunk.code))


def _hex_hunk(hunk: Hunk, target: Target) -> bytes:
    size = target.word_bytes
    count = len(hunk.code) // size
    numbers = cs.GreedyRange(_HexNumber(2 * size))
    heading = numbers.build([T_HUNK64 if target.word_bits == 64 else T_HUNK, count])
    code = hunk.code[: count * size]  # construct would take as long as some passes of the compiler.
    is_little = target.byte_order == "little"
    words = code[::-1].hex(" ", size).split()[::-1] if is_little else code.hex(" ", size).split()
    per_line = _BYTES_PER_LINE // size
    lines = (" ".join(words[start : start + per_line]) for start in range(0, count, per_line))
    return b"\n%b\n%b" % (heading, "".join(f"{line} \n" for line in lines).upper().encode())


def read_object(data: bytes, file: str) -> ObjectFile:
    """The hunks of an object file, hex or binary, and its target.

    Files may be concatenated, hex and binary mixed, if all are for one kind of machine.
    """
    text = without_byte_order_mark(data, file).rjust(len(data), b"\n")  # Offsets stay true.
    return _ObjectReader(text, file).read()


class _ObjectReader:
    def __init__(self, data: bytes, file: str) -> None:
        self._data, self._file = data, file
        self._stream = io.BytesIO(data)
        self._named: Target | None = None
        self._machine: Target | None = None
        self._hunks: list[Hunk] = []

    def read(self) -> ObjectFile:
        while True:
            notes = self._read_notes()
            if self._stream.tell() == len(self._data):
                break
            start = self._stream.tell()
            try:
                self._read_item(start, notes.get(b"debug", b""))
            except cs.StreamError:
                raise self._bad_hunk(start) from None
        if self._machine is None:
            raise InputError("this is not an object file: it holds no code", Place(self._file))
        return ObjectFile(self._named or self._machine, self._hunks, self._named is not None)

    def _error(self, message: str, offset: int) -> InputError:
        return InputError(message, Place(self._file, offset=offset))

    def _skip_blanks(self) -> bytes:
        blanks = _BLANKS.match(self._data, self._stream.tell())
        assert blanks
        self._stream.seek(blanks.end())
        return blanks[0]

    def _read_notes(self) -> dict[bytes, bytes]:
        """Skip to the next item, and give our comments on the way, by their kinds."""
        start = self._stream.tell()
        notes = dict(_NOTES.findall(self._skip_blanks()))
        if b"target" in notes:
            named = _TARGETS.get(notes[b"target"].strip())
            if named is None:
                raise self._error(f"unknown target {quoted(notes[b'target'], 40)}", start)
            self._named = named
        return notes

    def _read_item(self, start: int, debug: bytes) -> None:
        kind = _HEX_NUMBER.match(self._data, start) and _ITEM_TYPE.parse_stream(self._stream)
        if kind in (T_END, T_END64):
            return
        if kind == T_BHUNK:
            machine, code = self._read_binary()
        elif kind in _HEX_BODIES:
            machine, code = self._read_hex(kind)
        else:
            problem = "expected a hunk" if self._hunks else "this is not an object file"
            found = quoted(self._data[start : start + 40].split()[0])
            raise self._error(f"{problem}: found {found}", start)
        expected = self._named or self._machine or machine
        if (machine.word_bits, machine.byte_order) != (expected.word_bits, expected.byte_order):
            raise self._error("this hunk is for another word size or byte order", start)
        self._machine = machine
        self._hunks.append(Hunk(code, debug))

    def _read_binary(self) -> tuple[Target, bytes]:
        """The machine and code of a binary hunk. A count is small, so it shows its byte order."""
        count = self._data[self._stream.tell() : self._stream.tell() + 4]
        order: ByteOrder = "big" if count < count[::-1] else "little"
        order = self._named.byte_order if self._named else order
        return Target(byte_order=order), _binary_body(order).parse_stream(self._stream)

    def _read_hex(self, kind: int) -> tuple[Target, bytes]:
        words = _HEX_BODIES[kind].parse_stream(self._stream)
        bits = 64 if kind == T_HUNK64 else 32
        known = self._named or self._machine
        order = known.byte_order if known else guess_byte_order(words, bits)
        machine = Target(word_bits=bits, byte_order=order)
        return machine, _words(machine).build(words)

    def _bad_hunk(self, start: int) -> InputError:
        self._skip_blanks()
        offset = self._stream.tell()
        rest = self._data[offset : offset + 40]
        if re.fullmatch(rb"[0-9A-Fa-f]*", rest):
            return self._error(f"the file is cut off in the hunk that starts at {start}", offset)
        return self._error(f"expected a word in hex, found {quoted(rest.split()[0])}", offset)


_BYTE_ORDERS: tuple[ByteOrder, ...] = ("little", "big")
_TARGETS = {
    f"{target.name} {target.byte_order}".encode(): target
    for target in (
        Target(edition, bits, system, order)
        for edition in EDITIONS
        for bits in (32, 64)
        for system in SYSTEMS
        for order in _BYTE_ORDERS
    )
}
