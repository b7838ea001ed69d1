"""A picture, and its PNG file."""

import zlib
from collections.abc import Sequence
from typing import NamedTuple

import construct as cs

__all__: list[str] = []

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_HEADER = cs.Struct(
    "width" / cs.Int32ub,
    "height" / cs.Int32ub,
    "bits" / cs.Const(8, cs.Byte),
    "colour_type" / cs.Const(2, cs.Byte),  # red, green and blue
    cs.Padding(3),  # the only compression and filtering that there are, and no interlacing
)
_CHUNK = cs.Struct("length" / cs.Int32ub, "body" / cs.Bytes(cs.this.length + 4), "crc" / cs.Int32ub)
_UNFILTERED = b"\0"
_EFFORT = 3  # A program may show a hundred frames a second.


class Picture(NamedTuple):
    """`rgb` has three bytes for each pixel, and the top row first."""

    width: int
    height: int
    rgb: bytes

    @classmethod
    def from_words(cls, width: int, height: int, words: bytes, size: int) -> "Picture":
        """From little-endian numbers of `size` bytes each, in the form 0xrrggbb."""
        return cls.from_planes(width, height, *(words[byte::size] for byte in (2, 1, 0)))

    @classmethod
    def from_indexes(
        cls, width: int, height: int, indexes: bytes, palette: Sequence[int]
    ) -> "Picture":
        """A palette's colours are 0xrrggbb. An index beyond it is black."""
        tables = (bytes(colour >> shift & 255 for colour in palette) for shift in (16, 8, 0))
        planes = (indexes.translate(table.ljust(256, b"\0")) for table in tables)
        return cls.from_planes(width, height, *planes)

    @classmethod
    def from_planes(cls, width: int, height: int, *planes: bytes) -> "Picture":
        """From all the reds, all the greens and all the blues."""
        rgb = bytearray(3 * width * height)
        rgb[0::3], rgb[1::3], rgb[2::3] = planes
        return cls(width, height, bytes(rgb))

    def words(self, size: int) -> bytes:
        """The reverse of `from_words`."""
        words = bytearray(size * self.width * self.height)
        words[2::size], words[1::size], words[0::size] = (self.rgb[at::3] for at in range(3))
        return bytes(words)


def write_png(picture: Picture) -> bytes:
    length = 3 * picture.width
    rows = (picture.rgb[row * length : (row + 1) * length] for row in range(picture.height))
    chunks = {
        b"IHDR": _HEADER.build({"width": picture.width, "height": picture.height}),
        b"IDAT": zlib.compress(b"".join(_UNFILTERED + row for row in rows), _EFFORT),
        b"IEND": b"",
    }
    return _SIGNATURE + b"".join(_chunk(kind, data) for kind, data in chunks.items())


def _chunk(kind: bytes, data: bytes) -> bytes:
    body = kind + data
    return bytes(_CHUNK.build({"length": len(data), "body": body, "crc": zlib.crc32(body)}))
