"""An object that is ready to run. It is made of built-in types alone, so that it can be cached."""

from typing import NamedTuple

ENTRY = 1  # The main program returns to cell 0, which is empty.


class Image(NamedTuple):
    """The code, the cases and the operands are arrays of the host's 32-bit integers."""

    operations: bytes
    operands: list[bytes]
    cases: bytes
    constants: bytes  # The name tables come first.
    blocks: dict[int, tuple[str, int, int]]  # for each BEG's cell: its name, line and size
    origins: list[tuple[int, str, str]]  # a cell, and the name and digest of its source
    counters: int
    fingerprint: bytes
    has_lines: bool
