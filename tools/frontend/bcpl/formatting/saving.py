"""A clean text in the form of the file that it came from."""

import codecs
import re
from contextlib import suppress

from .....libformats.errors import InputError
from ....common.text import clean_text

_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_PREAMBLE = re.compile(b"(?:%s)?(?:#![^\r\n]*(?=[\r\n]))?" % codecs.BOM_UTF8)


def saved_like(original: bytes, text: str) -> bytes:
    """A text with the encoding, byte-order mark, #! line and padding that a file has.

    Its lines end as most of the file's do.
    """
    encoding = _wide_encoding(original)
    narrow = original.decode(encoding).encode() if encoding else original
    preamble = _PREAMBLE.match(narrow)
    assert preamble, "it may be empty"
    _, mark, padding = narrow.partition(b"\x1a")
    ending = b"" if "\x1a" in text else mark + padding
    data = preamble[0] + text.encode("latin-1").replace(b"\n", _line_end(narrow)) + ending
    return data.decode().encode(encoding) if encoding else data


def _wide_encoding(data: bytes) -> str | None:
    """The form of UTF-16 or UTF-32 in which the compiler reads a file, if it does."""
    for encoding in _WIDE_ENCODINGS if b"\0" in data else ():
        with suppress(UnicodeError, InputError):
            if clean_text(data.decode(encoding).encode(), "") == clean_text(data, ""):
                return encoding
    return None


def _line_end(data: bytes) -> bytes:
    ends = re.findall(rb"\r\n|\r|\n", data)
    return max((b"\n", b"\r\n", b"\r"), key=ends.count)
