"""What an object file says of itself, as JSON in a section of its own."""

import json
from typing import NamedTuple

from ...libformats.errors import InputError, Place

MARK, VERSION = "cintkit-native", 1


class Use(NamedTuple):
    """Where a global is first read. The name and the file are empty if they are not known."""

    number: int
    name: str
    function: str
    file: str
    line: int


class Description(NamedTuple):
    """The globals have the numbers of the machine, so those of a classic program have moved."""

    edition: int
    word_bits: int
    is_classic: bool
    has_lines: bool
    reads: list[Use]
    changes: list[int]  # the globals that it assigns to, or takes the address of
    fills: list[tuple[int, str]]  # those that start with one of its labels, and a function's name

    def encoded(self) -> bytes:
        return json.dumps({"format": MARK, "version": VERSION, **self._asdict()}).encode()


def decoded(text: bytes, file: str) -> Description:
    fields = json.loads(text)
    if (fields.pop("format"), fields.pop("version")) != (MARK, VERSION):
        raise InputError("this object was made by a later cintkit", Place(file))
    found = Description(**fields)
    fills = [(number, name) for number, name in found.fills]
    return found._replace(reads=[Use(*each) for each in found.reads], fills=fills)
