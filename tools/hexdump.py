"""hexdump: show a file's bytes in the manual's layouts, or with -C in util-linux's."""

import argparse
import math
import re
import sys
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from ..libformats.target import EDITIONS, ByteOrder
from .common.arguments import CommandLine, count
from .common.files import input_name, read_pieces, refuse_to_overwrite, write_output
from .common.main import run_tool

_PER_LINE = 16
_DEFAULT_COUNT = 1_000_000
_SHOWN = bytes(code if 32 <= code < 127 else ord(".") for code in range(256))


class LineStyle(NamedTuple):
    """How the manual's hexdump shows a line, in one edition."""

    edition: int
    group: int  # bytes shown as one number
    byte_order: ByteOrder

    def heading(self, text: str) -> str:
        return f"{text} {self.byte_order}-ender mode\n" if self.edition == 2024 else f"{text}\n"

    def line(self, number: int, offset: int, data: bytes) -> str:
        """The line for up to 16 bytes, which lie at an offset in the file or in a record.

        `number` is that offset again, or the record's number.
        """
        size, characters = self.group, _characters(data).ljust(_PER_LINE)
        starts = range(0, _PER_LINE, size)
        if size > 1:
            characters = " " + " ".join([characters[start : start + size] for start in starts])
        digits = " ".join([self._digits(data[start : start + size]) for start in starts]).upper()
        gap = "  " if self.edition == 2024 else " "
        return f"{self._position(number, offset)} {digits}{gap}{characters}"

    def _digits(self, group: bytes) -> str:
        if self.byte_order == "big":
            return group.hex().ljust(2 * self.group)
        return group[::-1].hex().rjust(2 * self.group)

    def _position(self, number: int, offset: int) -> str:
        if self.group == 1:
            return f"{number:5}:"
        in_hex = f"{number:0{4 + self.group // 2}X} " if self.edition == 2024 else ""
        return f"{in_hex}{number:5}/{offset // self.group:5}:"


class _Counted:
    """Pieces of a file, and the size of those that have been read."""

    def __init__(self, pieces: Iterable[bytes]) -> None:
        self._pieces, self.size = pieces, 0

    def __iter__(self) -> Iterator[bytes]:
        for piece in self._pieces:
            self.size += len(piece)
            yield piece


def _characters(data: bytes) -> str:
    return data.translate(_SHOWN).decode()


def _rows(pieces: Iterable[bytes], first: int, size: int | None, width: int) -> Iterator[bytes]:
    """The `size` bytes from offset `first`, in rows of `width`.

    No more is read than that, so the file may be endless.
    """
    held, unread = b"", iter(pieces)
    left = math.inf if size is None else size
    while left and (piece := next(unread, b"")):
        piece, first = piece[first:], max(first - len(piece), 0)
        piece = piece[: int(min(left, len(piece)))]
        held, left = held + piece, left - len(piece)
        whole = len(held) - len(held) % width
        yield from (held[start : start + width] for start in range(0, whole, width))
        held = held[whole:]
    if held:
        yield held


def dump_bytes(name: str, pieces: Iterable[bytes], span: range, layout: LineStyle) -> Iterator[str]:
    """The manual's listing of the bytes at a span of offsets."""
    yield layout.heading(f"Dump of {name}  from {span.start} to {span.stop - 1}")
    offset = span.start
    for row in _rows(pieces, span.start, len(span), _PER_LINE):
        yield layout.line(offset, offset, row)
        offset += len(row)
    if offset < span.stop:
        yield "End of file"


def dump_records(
    name: str, pieces: Iterable[bytes], records: range, length: int, layout: LineStyle
) -> Iterator[str]:
    """The manual's listing of some records, each of `length` bytes."""
    span = f"records {records.start} to {records.stop - 1}"
    yield layout.heading(f"Dump of {name}  {span}  reclen={length}")
    found = _rows(pieces, records.start * length, len(records) * length, length)
    for number in records:
        record = next(found, b"")
        for offset in range(0, len(record), _PER_LINE):
            shown = number + offset if layout.group == 1 else number
            yield layout.line(shown, offset, record[offset : offset + _PER_LINE])
        yield ""
        if len(record) < length:
            yield "End of file"
            return


def dump_canonical(
    pieces: Iterable[bytes], first: int, size: int | None, squeeze: bool
) -> Iterator[str]:
    """The listing of util-linux's hexdump -C, whose last line is the final offset.

    With `squeeze`, a run of equal lines is shown once, followed by `*`.
    """
    counted = _Counted(pieces)
    previous, starred, offset = None, False, first
    for row in _rows(counted, first, size, _PER_LINE):
        if not (squeeze and row == previous):
            digits = f"{row[:8].hex(' '):23}  {row[8:].hex(' '):23}"
            yield f"{offset:08x}  {digits}  |{_characters(row)}|"
        elif not starred:
            yield "*"
        previous, starred, offset = row, row == previous, offset + len(row)
    if end := min(offset, counted.size):
        yield f"{end:08x}"


def _amount(text: str) -> int:
    """A size as util-linux reads it: decimal, 0x hex or 0 octal, perhaps with k, MiB or GB."""
    found = re.fullmatch(
        r"(0x[0-9a-f]{1,15}|0[0-7]{0,18}|[1-9]\d{0,17})(([kmg])(ib|b)?)?", text.lower()
    )
    if not found:
        raise argparse.ArgumentTypeError(f"expected a number such as 100, 0x40 or 4k, not {text!r}")
    number = int(found[1], 16 if "x" in found[1] else 8 if found[1].startswith("0") else 10)
    unit: int = (1000 if found[4] == "b" else 1024) ** " kmg".index(found[3] or " ")
    return min(number * unit, sys.maxsize)


def _command_line(canonical: bool) -> CommandLine:
    usage = "hexdump [FILE [N [P]]] [OPTION...]\n       hexdump -C [-v] [-n N] [-s P] [FILE...]"
    line = CommandLine("hexdump", usage, "Show a file in hex.")
    line.operand("file", "FROM", many=canonical, metavar="FILE", help="default: standard input")
    line.operand("count", "N", type=count, metavar="N", help="bytes or records to show")
    line.operand("first", "P", type=count, metavar="P", help="the first of them, from 0")
    line.option("-n", "--length", dest="count", type=_amount, metavar="N", help="the same as N")
    line.option("-s", "--skip", dest="first", type=_amount, metavar="P", help="the same as P")
    line.option("-o", key="TO", dest="output", metavar="FILE", help="default: standard output")
    line.option(key="RL", type=count, metavar="WORDS", help="show records of 4-byte words")
    line.option(key="RLB", type=count, metavar="BYTES", help="show records of so many bytes")
    for size in (1, 2, 4):
        text = f"groups of {size} (default)" if size == 4 else f"groups of {size}"
        line.option(key=f"X{size}", dest="group", action="store_const", const=size, help=text)
    for key, order in (("LIT", "little"), ("BIG", "big")):
        text = f"groups are {order}-endian"
        line.option(key=key, dest="order", action="store_const", const=order, help=text)
    line.switch("-C", "--canonical", help="use the layout of util-linux's hexdump -C")
    line.switch("-v", "--no-squeezing", help="with -C, show repeated lines too")
    line.option("--edition", type=int, choices=EDITIONS, default=2024, help="whose layout")
    return line


def _lines(paths: list[str], options: argparse.Namespace) -> Iterator[str]:
    pieces = chain.from_iterable(map(read_pieces, paths))
    first = options.first or 0
    if options.canonical:
        return dump_canonical(pieces, first, options.count, not options.no_squeezing)
    pieces = chain([next(pieces, b"")], pieces)  # A missing file must not get a heading.
    span = range(first, first + (_DEFAULT_COUNT if options.count is None else options.count))
    layout = LineStyle(options.edition, options.group or 4, options.order or "little")
    if length := options.rlb or 4 * (options.rl or 0):
        return dump_records(input_name(paths[0]), pieces, span, length, layout)
    return dump_bytes(input_name(paths[0]), pieces, span, layout)


def _hexdump(words: list[str]) -> None:
    canonical = any(re.fullmatch(r"-v?C[vns]?\w*|--canonical", word) for word in words)
    options = _command_line(canonical).parse(words)
    paths = (options.file if canonical else options.file and [options.file]) or ["-"]
    refuse_to_overwrite(options.output, paths)
    lines = _lines(paths, options)
    write_output(options.output, (f"{text}\n".encode(errors="surrogateescape") for text in lines))


def main() -> None:
    run_tool(_hexdump)


if __name__ == "__main__":
    main()
