"""hexdump: show a file's bytes in the manual's layouts, or with -C in util-linux's."""

from collections.abc import Iterator
from typing import NamedTuple

from ..libformats.target import EDITIONS, ByteOrder
from .common.arguments import CommandLine, count
from .common.files import STANDARD_STREAMS, read_input, write_output
from .common.main import run_tool

_PER_LINE = 16
_DEFAULT_COUNT = 1_000_000


class Layout(NamedTuple):
    edition: int
    group: int  # bytes shown as one number
    byte_order: ByteOrder

    def heading(self, text: str) -> str:
        return f"{text} {self.byte_order}-ender mode\n" if self.edition == 2024 else f"{text}\n"

    def line(self, number: int, offset: int, data: bytes) -> str:
        """`number` is a file offset or a record number; `offset` is in the file or the record."""
        groups = [data[start : start + self.group] for start in range(0, _PER_LINE, self.group)]
        digits = "".join(f" {self._digits(group)}" for group in groups)
        space = " " * (self.group > 1)
        text = "".join(space + _characters(group).ljust(self.group) for group in groups)
        return self._position(number, offset) + digits + " " * (1 + (self.edition == 2024)) + text

    def _digits(self, group: bytes) -> str:
        if self.byte_order == "big":
            return group.hex().upper().ljust(2 * self.group)
        return group[::-1].hex().upper().rjust(2 * self.group)

    def _position(self, number: int, offset: int) -> str:
        if self.group == 1:
            return f"{number:5}:"
        in_hex = f"{number:0{4 + self.group // 2}X} " * (self.edition == 2024)
        return f"{in_hex}{number:5}/{offset // self.group:5}:"


def _characters(data: bytes) -> str:
    return "".join(chr(code) if 32 <= code < 127 else "." for code in data)


def dump_bytes(name: str, data: bytes, first: int, size: int, layout: Layout) -> Iterator[str]:
    yield layout.heading(f"Dump of {name}  from {first} to {first + size - 1}")
    end = min(first + size, len(data))
    for offset in range(first, end, _PER_LINE):
        yield layout.line(offset, offset, data[offset : min(offset + _PER_LINE, end)])
    if first + size > len(data):
        yield "End of file"


def dump_records(
    name: str, data: bytes, records: range, length: int, layout: Layout
) -> Iterator[str]:
    span = f"records {records.start} to {records.stop - 1}"
    yield layout.heading(f"Dump of {name}  {span}  reclen={length}")
    for number in records:
        record = data[number * length : (number + 1) * length]
        for offset in range(0, len(record), _PER_LINE):
            shown = number + offset * (layout.group == 1)
            yield layout.line(shown, offset, record[offset : offset + _PER_LINE])
        yield ""
        if len(record) < length:
            yield "End of file"
            return


def dump_canonical(data: bytes, first: int, squeeze: bool) -> Iterator[str]:
    """A run of equal lines is shown once, followed by `*`."""
    previous, starred = None, False
    for offset in range(0, len(data), _PER_LINE):
        row = data[offset : offset + _PER_LINE]
        if not (squeeze and row == previous):
            digits = f"{row[:8].hex(' '):23}  {row[8:].hex(' '):23}"
            yield f"{first + offset:08x}  {digits}  |{_characters(row)}|"
        elif not starred:
            yield "*"
        previous, starred = row, row == previous
    if first + len(data):
        yield f"{first + len(data):08x}"


def _command_line() -> CommandLine:
    line = CommandLine("hexdump", "hexdump [-C] [FILE [N [P]]] [OPTION...]", "Show a file in hex.")
    line.operand("file", "FROM", metavar="FILE", help="default: standard input")
    line.operand("count", "N", type=count, metavar="N", help="bytes or records to show")
    line.operand("first", "P", type=count, metavar="P", help="the first of them, from 0")
    line.option("-n", "--length", dest="count", type=count, metavar="N", help="the same as N")
    line.option("-s", "--skip", dest="first", type=count, metavar="P", help="the same as P")
    line.option("-o", key="TO", dest="output", metavar="FILE", help="default: standard output")
    line.option(key="RL", type=count, metavar="WORDS", help="show records of 4-byte words")
    line.option(key="RLB", type=count, metavar="BYTES", help="show records of so many bytes")
    for size in (1, 2, 4):
        text = f"groups of {size}" + " (default)" * (size == 4)
        line.option(key=f"X{size}", dest="group", action="store_const", const=size, help=text)
    for key, order in (("LIT", "little"), ("BIG", "big")):
        text = f"groups are {order}-endian"
        line.option(key=key, dest="order", action="store_const", const=order, help=text)
    line.switch("-C", "--canonical", help="use the layout of util-linux's hexdump -C")
    line.switch("-v", "--no-squeezing", help="with -C, show repeated lines too")
    line.option("--edition", type=int, choices=EDITIONS, default=2024, help="whose layout")
    return line


def _hexdump(words: list[str]) -> None:
    options = _command_line().parse(words)
    name, data = read_input(options.file or STANDARD_STREAMS[0])
    first = options.first or 0
    size = _DEFAULT_COUNT if options.count is None else options.count
    layout = Layout(options.edition, options.group or 4, options.order or "little")
    if options.canonical:
        shown = data[first:][: options.count]
        lines = dump_canonical(shown, min(first, len(data)), not options.no_squeezing)
    elif length := options.rlb or 4 * (options.rl or 0):
        lines = dump_records(name, data, range(first, first + size), length, layout)
    else:
        lines = dump_bytes(name, data, first, size, layout)
    write_output(options.output, (f"{text}\n".encode(errors="surrogateescape") for text in lines))


def main() -> None:
    run_tool(_hexdump)


if __name__ == "__main__":
    main()
