"""What the translator and the machine must agree on, besides the instructions."""

import struct
from collections.abc import Sequence

__all__: list[str] = []

MININT, MAXINT = -(1 << 31), (1 << 31) - 1
LEAST_MEMBER, GREATEST_MEMBER = -(1 << 15), (1 << 15) - 1  # of any set
LARGEST_DATA = 1_000_000_000  # bytes in a variable, or in all those of a block

MAIN_LEVEL, DEEPEST_LEVEL = 1, 255
MARK_SIZE = 32  # So this is the offset of a block's last argument.
INPUT_OFFSET, OUTPUT_OFFSET = MARK_SIZE + 4, MARK_SIZE  # The main program's two arguments.

RELATIONS = {"=": 0, "<>": 2, "<": 4, ">": 6, "<=": 8, ">=": 10}

_LARGEST_NAME_TABLE = (1 << 16) - 1


def set_size(span: int) -> int:
    """The bytes of a set whose upper bound exceeds its lower by so much.

    The member at the lower bound plus n is bit n % 8 of byte n // 8.
    """
    return (span // 32 + 1) * 4


def closure_size(depth: int) -> int:
    """The bytes that hold a routine's entry point, its level, and a display of so many levels."""
    return 8 + 4 * depth


def name_table(names: Sequence[bytes]) -> bytes | None:
    """The number of names, one more offset than that, and the names; None if they do not fit.

    The numbers take two bytes, an offset counts from the first of them, and a zero ends each name.
    """
    offsets = [2 * (len(names) + 1)]
    for name in names:
        offsets.append(offsets[-1] + len(name) + 1)
    if offsets[-1] > _LARGEST_NAME_TABLE:
        return None
    return struct.pack(f"<{len(offsets) + 1}H", len(names), *offsets) + b"\0".join([*names, b""])


def names_in(data: bytes | memoryview, start: int) -> list[bytes]:
    """The names of the table that starts at an offset. Raises `struct.error` if it is cut short."""
    (count,) = struct.unpack_from("<H", data, start)
    offsets = [start + 2 + each for each in struct.unpack_from(f"<{count + 1}H", data, start + 2)]
    return [bytes(data[offsets[n] : offsets[n + 1] - 1]) for n in range(count)]
