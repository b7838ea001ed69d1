"""The core file, in which the machine lasts from one run of `rcdo` to the next.

the line `cintkit rcdo 1`
each word of the core in 3 bytes, the highest first
JSON for what the core does not hold
"""

import json
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import construct as cs

from ..errors import InputError, Place
from .layout import CORE_WORDS, TAIL_WORDS, ZONE_WORDS
from .words import NAME, WORDS

__all__: list[str] = []

_MARK, _VERSION = b"cintkit rcdo ", 1
_FILE = cs.Struct(
    cs.Const(_MARK + b"%d\n" % _VERSION),
    "core" / cs.Bytes(3 * CORE_WORDS),
    "rest" / cs.GreedyBytes,
)
_SIGN_BYTES = bytes(128) + b"\xff" * 128  # for each top byte


class CatalogEntry(NamedTuple):
    key: int
    base: list[int]
    tail: list[int]


class StackedZone(NamedTuple):
    address: int
    direction: str  # "input", "output", or empty if it had never been connected
    descriptor: list[int]
    buffer: list[int]


@dataclass
class Rest:
    """`directions` has "input" or "output" for the address of each zone that has been connected."""

    entries: dict[str, CatalogEntry] = field(default_factory=dict)
    directions: dict[int, str] = field(default_factory=dict)
    stacked: list[StackedZone] = field(default_factory=list)
    names_generated: int = 0


class CoreFile(NamedTuple):
    """`cells` has each word as a little-endian number of 32 bits."""

    cells: bytes
    rest: Rest


def write_core_file(core: CoreFile) -> bytes:
    words = bytearray(3 * CORE_WORDS)
    words[0::3], words[1::3], words[2::3] = (core.cells[byte::4] for byte in (2, 1, 0))
    rest = vars(core.rest) | {"directions": list(core.rest.directions.items())}
    return bytes(_FILE.build({"core": bytes(words), "rest": json.dumps(rest).encode() + b"\n"}))


def read_core_file(data: bytes, file: str) -> CoreFile:
    try:
        parsed = _FILE.parse(data)
        rest = _rest_of(json.loads(parsed.rest))
    except (cs.ConstructError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError(_problem_with(data), Place(file)) from None
    cells, top = bytearray(4 * CORE_WORDS), parsed.core[0::3]
    cells[3::4], cells[2::4] = top.translate(_SIGN_BYTES), top
    cells[1::4], cells[0::4] = parsed.core[1::3], parsed.core[2::3]
    return CoreFile(bytes(cells), rest)


def check_replaceable(data: bytes, file: str) -> None:
    """Refuse a file that neither its name nor its start shows to have been a core file."""
    if not (file.endswith(".core") or _MARK.startswith(data[: len(_MARK)])):
        raise InputError(_problem_with(data), Place(file))


def _problem_with(data: bytes) -> str:
    if not data.startswith(_MARK):
        return "this is not a core file of rcdo; choose another with --core FILE"
    version = data[len(_MARK) :].partition(b"\n")[0]
    if version.isdigit() and len(version) < 9 and int(version) > _VERSION:
        return f"this core file has version {int(version)}, which needs a later cintkit"
    return "this core file is damaged or cut short; --fresh starts again without it"


def _rest_of(fields: Any) -> Rest:
    """Whatever is amiss raises one of the usual exceptions."""
    entries = {
        _name(name): CatalogEntry(_word(key), _words(base, 2), _words(tail, TAIL_WORDS))
        for name, (key, base, tail) in fields["entries"].items()
    }
    stacked = [
        StackedZone(_word(at), str(way), _words(descriptor, ZONE_WORDS), _words(data, len(data)))
        for at, way, descriptor, data in fields["stacked"]
    ]
    directions = {_word(address): str(way) for address, way in fields["directions"]}
    return Rest(entries, directions, stacked, _word(fields["names_generated"]))


def _name(name: str) -> str:
    if not NAME.fullmatch(name):
        raise ValueError(name)
    return name


def _word(value: Any) -> int:
    if type(value) is not int or WORDS.wrap(value) != value:
        raise ValueError(value)
    return value


def _words(values: Any, count: int) -> list[int]:
    if len(values) != count:
        raise ValueError(values)
    return list(map(_word, values))
