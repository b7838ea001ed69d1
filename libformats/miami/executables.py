"""Miami `.exe` files: bare little-endian words, entered at the first, that run at any address.

Ours end with a source map, which to any other loader is just more data:

    the map, deflated | zeros to a whole word | its length in bytes | "MiamiMap" | version
"""

import zlib

import construct as cs

from ..errors import InputError, Place
from .objects import is_object
from .source_map import SOURCE_MAP, SourceMap

_LARGEST_MAP = 1 << 24
_FOOTER = cs.FocusedSeq(
    "length", "length" / cs.Int32ul, cs.Const(b"MiamiMap"), cs.Const(1, cs.Int32ul)
)


def write_executable(code: bytes, source_map: SourceMap) -> bytes:
    packed = zlib.compress(SOURCE_MAP.build(source_map))
    return code + packed + bytes(-len(packed) % 4) + bytes(_FOOTER.build(len(packed)))


def read_executable(data: bytes, file: str) -> bytes:
    """The words to load."""
    if is_object(data):
        raise InputError("this is an object; 'miami linker' makes it a program", Place(file))
    if not data:
        raise InputError("the program is empty", Place(file))
    if len(data) % 4:
        whole = len(data) - len(data) % 4
        raise InputError("the program ends inside a word", Place(file, offset=whole))
    return data


def read_source_map(executable: bytes) -> SourceMap:
    """Empty if there is none or it is damaged: the program still runs, without line numbers."""
    try:
        length = _FOOTER.parse(executable[-_FOOTER.sizeof() :])
        packed = executable[: -_FOOTER.sizeof()][-(length + -length % 4) :]
        found: SourceMap = SOURCE_MAP.parse(zlib.decompressobj().decompress(packed, _LARGEST_MAP))
        return found
    except (cs.ConstructError, zlib.error, OverflowError):
        return SourceMap([], [])
