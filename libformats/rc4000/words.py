"""Words of 24 bits. Each is two bytes of 12 bits, or three characters, with the first highest."""

import re
from collections.abc import Iterable, Sequence

from ..words import Words

__all__: list[str] = []

WORD_BITS, BYTE_BITS = 24, 12
WORDS, BYTES = Words(WORD_BITS), Words(BYTE_BITS)
BYTE_MASK = BYTES.mask
NAME_WORDS, LONGEST_NAME = 4, 11
NAME = re.compile(r"[a-z][a-z0-9]{0,10}")


def parts(word: int, bits: int) -> list[int]:
    """A word cut into unsigned pieces of so many bits, the highest first."""
    return [word >> shift & (1 << bits) - 1 for shift in range(WORD_BITS - bits, -1, -bits)]


def joined(high: int, low: int) -> int:
    """The number that two words make."""
    return high << WORD_BITS | low & WORDS.mask


def characters(words: Iterable[int]) -> bytes:
    return b"".join((word & WORDS.mask).to_bytes(3) for word in words)


def packed(text: bytes) -> list[int]:
    """The words that hold some characters. The last is padded with NULs."""
    pieces = (text[at : at + 3].ljust(3, b"\0") for at in range(0, len(text), 3))
    return [int.from_bytes(piece, signed=True) for piece in pieces]


def name_words(name: str) -> list[int]:
    return packed(name.encode().ljust(3 * NAME_WORDS, b"\0"))


def name_in(words: Sequence[int]) -> str | None:
    """The name that four words hold, or None if it is malformed."""
    text = characters(words).rstrip(b"\0").decode("latin-1")
    return text if NAME.fullmatch(text) else None
