"""Reading a Windows BMP file that is not compressed. sysb/optional/gfx/files.b writes them.

The rows are padded to four bytes, and the bottom one comes first unless the height is negative.
"""

from array import array
from typing import Any

import construct as cs

from ..errors import InputError, Place
from .pictures import Picture

__all__: list[str] = []

_FILE_HEADER_BYTES, _OS2_HEADER_BYTES = 14, 12
_PLAIN, _MASKED = 0, 3  # kinds of compression
_USUAL_MASKS = {16: (0x7C00, 0x3E0, 0x1F), 24: (0xFF0000, 0xFF00, 0xFF)}
_USUAL_MASKS[32] = _USUAL_MASKS[24]

_is_windows = cs.this.header_size != _OS2_HEADER_BYTES
_HEADER = cs.Struct(
    cs.Const(b"BM"),
    cs.Padding(8),
    "pixels_at" / cs.Int32ul,
    "header_size" / cs.Int32ul,
    "width" / cs.IfThenElse(_is_windows, cs.Int32sl, cs.Int16ul),
    "height" / cs.IfThenElse(_is_windows, cs.Int32sl, cs.Int16ul),
    cs.Padding(2),
    "bits" / cs.Int16ul,
    "compression" / cs.IfThenElse(_is_windows, cs.Int32ul, cs.Computed(_PLAIN)),
    "masks" / cs.If(cs.this.compression == _MASKED, cs.Pointer(54, cs.Int32ul[3])),
)


def read_bmp(data: bytes, file: str) -> Picture:
    try:
        header = _HEADER.parse(data)
    except cs.ConstructError:
        raise InputError("this is not a BMP file", Place(file)) from None
    if problem := _problem_with(header, len(data)):
        raise InputError(problem, Place(file))
    rows = _rows(data, header)
    if header.bits in _USUAL_MASKS:
        return _from_colours(header, b"".join(rows))
    indexes = b"".join(_unpacked(row, header.bits)[: header.width] for row in rows)
    return Picture.from_indexes(header.width, len(rows), indexes, _palette(data, header))


def _row_bytes(header: Any) -> int:
    return int((header.width * header.bits + 31) // 32 * 4)


def _problem_with(header: Any, size: int) -> str | None:
    if header.compression not in (_PLAIN, _MASKED):
        return "this BMP file is compressed; save it without compression"
    if header.bits not in (1, 2, 4, 8, *_USUAL_MASKS):
        return f"a pixel cannot have {header.bits} bits"
    if header.width <= 0 or header.height == 0:
        return f"a picture cannot be {header.width} by {header.height}"
    if header.pixels_at + _row_bytes(header) * abs(header.height) > size:
        return "this BMP file is cut short"
    return None


def _rows(data: bytes, header: Any) -> list[bytes]:
    """From the top, less their padding."""
    step, length = _row_bytes(header), (header.width * header.bits + 7) // 8
    starts = range(header.pixels_at, header.pixels_at + step * abs(header.height), step)
    return [data[at : at + length] for at in (reversed(starts) if header.height > 0 else starts)]


def _palette(data: bytes, header: Any) -> list[int]:
    step = 3 if header.header_size == _OS2_HEADER_BYTES else 4
    entries = range(_FILE_HEADER_BYTES + header.header_size, header.pixels_at, step)
    return [int.from_bytes(data[at : at + 3], "little") for at in entries[:256]]


def _unpacked(row: bytes, bits: int) -> bytes:
    """A byte for each pixel. The leftmost has a byte's highest bits."""
    shifts, mask = range(8 - bits, -1, -bits), (1 << bits) - 1
    return row if bits == 8 else bytes(byte >> shift & mask for byte in row for shift in shifts)


def _from_colours(header: Any, pixels: bytes) -> Picture:
    size, usual = (header.width, abs(header.height)), _USUAL_MASKS[header.bits]
    masks = tuple(header.masks or usual)
    if header.bits == 24 or (header.bits == 32 and masks == usual):
        return Picture.from_words(*size, pixels, header.bits // 8)
    numbers = array("H" if header.bits == 16 else "I", pixels)
    planes = (bytes((each & mask) * 255 // max(mask, 1) for each in numbers) for mask in masks)
    return Picture.from_planes(*size, *planes)
