"""The name of a source file, with the digest that tells it from any other text of that name."""

from typing import Self

__all__ = ["SourceName"]


class SourceName(str):
    """A file's name, as a debug table or a source map gives it. It compares as the name alone."""

    digest: str  # of the text that was compiled; empty if none was recorded

    def __new__(cls, name: str, digest: str = "") -> Self:
        made = super().__new__(cls, name)
        made.digest = digest
        return made


def recorded_digest(name: str) -> str:
    """The digest that came with a name, or "" if none did."""
    return name.digest if isinstance(name, SourceName) else ""


def text_digest(text: bytes) -> str:
    """The 16-byte BLAKE2b of a text, in hex."""
    try:  # Most runs need no digest, and hashlib would load all of OpenSSL for it.
        from _blake2 import blake2b
    except ImportError:
        from hashlib import blake2b

    return blake2b(text, digest_size=16).hexdigest()
