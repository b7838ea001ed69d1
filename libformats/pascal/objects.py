"""The object that `pi` writes and `px` runs.

A line that starts with `#!` comes first, so that it can be executed. The content is the fields of
`Program`, in order. Numbers have four bytes, low byte first; lists and texts follow their lengths.
"""

from typing import NamedTuple

import construct as cs

from ..source_names import SourceName, recorded_digest
from .sealing import Format

__all__: list[str] = []

_FIRST_LINE = b"#!/usr/bin/env px\n"


class Origin(NamedTuple):
    """The code from this offset on comes from this source file."""

    offset: int
    file: str  # a `SourceName`


class Program(NamedTuple):
    code: bytes  # It is entered at its start.
    name_tables: bytes
    origins: list[Origin]
    fingerprint: bytes  # of the source's tokens, by which `pxp` knows the program's counts


_BYTES = cs.Prefixed(cs.Int32ul, cs.GreedyBytes)
_TEXT = cs.ExprAdapter(  # A file's name need not be UTF-8.
    _BYTES,
    lambda data, _: data.decode(errors="surrogateescape"),
    lambda text, _: text.encode(errors="surrogateescape"),
)
_ORIGIN = cs.ExprAdapter(
    cs.Sequence(cs.Int32ul, _TEXT, _TEXT),
    lambda row, _: Origin(row[0], SourceName(row[1], row[2])),
    lambda origin, _: (*origin, recorded_digest(origin.file)),
)
_FORMAT = Format(
    b"cintkit pascal object\n",
    1,
    cs.Sequence(_BYTES, _BYTES, cs.PrefixedArray(cs.Int32ul, _ORIGIN), _BYTES),
    "the object",
    "this is not an object made by pi; to run a source, use pix",
)


def write_program(program: Program) -> bytes:
    return _FIRST_LINE + _FORMAT.write(program)


def read_program(data: bytes, file: str) -> Program:
    """The first line may have been changed or removed. Damage raises InputError."""
    start = data.find(b"\n") + 1 if data.startswith(b"#!") else 0
    code, name_tables, origins, fingerprint = _FORMAT.read(data, file, start)
    return Program(code, name_tables, list(origins), fingerprint)
