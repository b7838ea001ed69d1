"""Source text as people save it, brought to one form.

A clean text is a string of the file's bytes (each as the Latin-1 character of that code), so that
whatever stands inside a string constant reaches the program unchanged.
"""

import codecs
import re

from ...libformats.errors import InputError, Place
from ...libformats.source_names import text_digest

LARGEST_SOURCE = 50 << 20  # bytes; it holds for a program with all its headers too

_WIDE_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_END_OF_FILE = b"\x1a"  # Ctrl-Z, after which DOS editors leave padding.


def clean_text(data: bytes, file: str) -> str:
    """A file's text with no byte-order mark, no UTF-16, and LF at the end of each line.

    Raises `InputError` if it is not text.
    """
    data = _narrowed(data, file).removeprefix(codecs.BOM_UTF8)
    before, _, padding = data.partition(_END_OF_FILE)
    if not padding.strip(_END_OF_FILE + b"\0 \r\n"):
        data = before
    if b"\0" in data:
        raise InputError("this is a binary file, not source text", Place(file))
    text = data.decode("latin-1")
    if "\r" in text:
        text = re.sub(r"(?<!\r)\r++\n|\n\r(?![\r\n])|\r", "\n", text)
    return text[text.find("\n") :] if text.startswith("#!") and "\n" in text else text


def _narrowed(data: bytes, file: str) -> bytes:
    """UTF-16 and UTF-32 as UTF-8, and anything else as it is."""
    encoding = next((name for mark, name in _WIDE_ENCODINGS if data.startswith(mark)), None)
    if re.match(rb"(?:[\t-~]\0){4}", data):
        encoding = "utf-16-le"
    elif re.match(rb"(?:\0[\t-~]){4}", data):
        encoding = "utf-16-be"
    try:
        return data.decode(encoding).encode() if encoding else data
    except UnicodeError:
        raise InputError(f"the file starts as {encoding} but is damaged", Place(file)) from None


def digest_of(text: str) -> str:
    """The digest of a clean text, which saving the file in another form does not change."""
    return text_digest(text.encode("latin-1"))


def readable(text: str) -> str:
    """Source bytes as the characters that their writer saw."""
    try:
        return text.encode("latin-1").decode()
    except UnicodeError:
        return text
