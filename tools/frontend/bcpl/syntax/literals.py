"""The values of numbers, strings and character constants."""

import re
from functools import cache
from typing import NamedTuple

from .....libformats.target import ByteOrder
from .....libformats.words import Words
from ...floats import nearest_float

MAX_STRING = 255
_RADIXES = {"b": 2, "o": 8, "": 8, "x": 16}
_LOW_DIGITS = (
    64  # A higher digit is a multiple of 2 to this power, so it leaves no trace in a word.
)
_LARGEST_EXPONENT = {32: 127, 64: 400}
_SIMPLE_ESCAPES = dict(zip("ncpsbte\"'*", "\n\r\f \b\t\x1b\"'*", strict=True))
_GAP = r"(?>[\x20\t\f\n]|//[^\n]*+)++\*"  # After a star: white space to be ignored, and its end.


def _digits(most: int, digit: str = "[0-9a-f]") -> str:
    """A pattern for an escape's digits: as many as it can take, with any underlines among them."""
    return rf"(?:_*{digit}){{{most}}}|(?:_*{digit})+_*"


_PIECE = re.compile(
    rf"""(?P<plain>[^*]++) | \*(?: (?P<gap>{_GAP}) | x(?P<hex>{_digits(2)})
        | (?=[0-7])(?P<octal>{_digits(3, "[0-7]")}) | \#(?P<mode>[gu]) | \#\#(?P<long>{_digits(8)})
        | \#(?P<short>{_digits(4)}) | (?P<simple>.?))""",
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)

STRING_BODY = rf'(?>[^"*\n]++|\*{_GAP}|\*[^\n]?)*+'
DANGLING_STAR = rf"(?>[^*]++|\*{_GAP}|\*.)*+\*"
CHARACTER_BODY = rf"(?:'(?=')|(?>[^'*\n]++|\*{_GAP}|\*[^\n]?)*+)"


class LiteralError(Exception):
    def __init__(self, message: str, offset: int = 0) -> None:
        self.message, self.offset = message, offset


class Decoded(NamedTuple):
    """One character between quotes, or one escape."""

    code: int  # its value in a character constant
    encoded: bytes  # what it adds to a string


def integer(text: str) -> int:
    """What a number says, in decimal or after a #. It is not wrapped to a word.

    Of a decimal that is too long for any word, only the low digits and one other are read.
    """
    if not text.startswith("#"):
        digits = text.replace("_", "").lstrip("0")
        return int(f"1{digits[-_LOW_DIGITS:]}" if len(digits) > _LOW_DIGITS else f"0{digits}")
    letter = text[1].lower() if text[1].isalpha() else ""
    try:
        return int(text[1 + len(letter) :].replace("_", ""), _RADIXES[letter])
    except ValueError:
        raise LiteralError(
            f"expected digits in base {_RADIXES[letter]} after '#{letter}'"
        ) from None


def floating(text: str, words: Words) -> int:
    """The nearest float, as a word."""
    digits, _, power = text.replace("_", "").lower().partition("e")
    exponent = int(power[:9]) if power.strip("-") else 0
    if abs(exponent) > _LARGEST_EXPONENT[words.bits]:
        raise LiteralError(f"the exponent is too large for a {words.bits}-bit float")
    return nearest_float(f"{digits}e{exponent}", words)


def characters(body: str, gb2312: bool, byte_order: ByteOrder) -> list[Decoded]:
    """What stands between the quotes, with its escapes decoded."""
    found: list[Decoded] = []
    for piece in _PIECE.finditer(body):
        kind = piece.lastgroup or ""
        text = piece[kind] if kind in ("plain", "simple") else piece[kind].replace("_", "")
        if kind == "mode":
            gb2312 = text in "gG"
        elif kind in ("short", "long") and gb2312:
            found += _gb2312(text, byte_order, piece.start())
        elif kind in ("short", "long"):
            found.append(Decoded(int(text, 16), _utf8(int(text, 16))))
        elif kind != "gap":
            found += _plain(text if kind == "plain" else _escape(kind, text, piece.start()))
    return found


def _plain(text: str) -> list[Decoded]:
    return list(map(_byte, text.encode("latin-1")))


@cache
def _byte(code: int) -> Decoded:
    return Decoded(code, bytes([code]))


def _escape(kind: str, text: str, offset: int) -> str:
    if kind == "simple":
        if text.lower() not in _SIMPLE_ESCAPES:
            raise LiteralError(f"'*{text}' is not an escape; a star itself is written **", offset)
        return _SIMPLE_ESCAPES[text.lower()]
    code = int(text, 16 if kind == "hex" else 8)
    if code > 255:
        raise LiteralError(f"'*{text}' is more than a byte can hold", offset)
    return chr(code)


def _utf8(code: int) -> bytes:
    """A code in the first UTF-8, of up to six bytes, which Python's codec refuses."""
    if code < 0x80:
        return bytes([code])
    extra = min((code.bit_length() - 2) // 5, 5)
    lead = (0xFF80 >> extra | code >> 6 * extra) & 0xFF
    return bytes([lead, *(0x80 | code >> 6 * n & 0x3F for n in reversed(range(extra)))])


def _gb2312(text: str, byte_order: ByteOrder, offset: int) -> list[Decoded]:
    digits = re.match(r"\d{1,4}", text)
    if not digits:
        raise LiteralError("a GB2312 code is written in decimal", offset)
    code = int(digits[0])
    pair = bytes([code % 100 + 160, (code // 100 + 160) & 255]) if code > 127 else bytes([code])
    return [
        Decoded(code, pair[::-1] if byte_order == "big" else pair),
        *_plain(text[digits.end() :]),
    ]
