"""The file `pmon.out`, in which `px` leaves the counts of a run for `pxp`.

The content is the fields of `Counts`, in order. A length has four bytes and a number eight, low
byte first.
"""

from collections.abc import Sequence
from typing import NamedTuple

import construct as cs

from .sealing import Format

__all__: list[str] = []

COUNTS_FILE = "pmon.out"


class Counts(NamedTuple):
    fingerprint: bytes  # the object's
    seconds: int  # since 1970, when the run ended
    counters: Sequence[int]


_FORMAT = Format(
    b"cintkit pascal counts\n",
    1,
    cs.Sequence(
        cs.Prefixed(cs.Int32ul, cs.GreedyBytes),
        cs.ExprValidator(cs.Int64ul, lambda seconds, _: seconds < 1 << 37),  # a year of 4 digits
        cs.PrefixedArray(cs.Int32ul, cs.Int64sl),
    ),
    "the file of counts",
    "these are not counts written by px",
)


def write_counts(counts: Counts) -> bytes:
    return _FORMAT.write(counts)


def read_counts(data: bytes, file: str) -> Counts:
    """Damage raises InputError."""
    return Counts(*_FORMAT.read(data, file))
