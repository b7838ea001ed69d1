"""The wrapping of an object or of counts: a mark, a version, the content and a checksum."""

import io
import zlib
from typing import Any, NamedTuple

import construct as cs

from ..errors import InputError, Place

__all__: list[str] = []

_SEALED = cs.Struct("content" / cs.Prefixed(cs.Int32ul, cs.GreedyBytes), "check" / cs.Int32ul)


class Format(NamedTuple):
    """`noun` names such a file in a message, and `stranger` is the message for any other file."""

    mark: bytes
    version: int
    layout: cs.Construct
    noun: str
    stranger: str

    def write(self, fields: Any) -> bytes:
        content = self.layout.build(fields)
        sealed: bytes = _SEALED.build({"content": content, "check": zlib.crc32(content)})
        return self.mark + bytes([self.version]) + sealed

    def read(self, data: bytes, file: str, start: int = 0) -> Any:
        """The fields of the file whose mark is at `start`. Damage raises InputError."""
        if not data.startswith(self.mark, start):
            raise InputError(self.stranger, Place(file))
        stream = io.BytesIO(data)
        stream.seek(start + len(self.mark))
        if (version := stream.read(1)) and version[0] > self.version:
            message = f"{self.noun} has format {version[0]}, which needs a later cintkit"
            raise InputError(message, Place(file, offset=stream.tell() - 1))
        try:
            sealed = _SEALED.parse_stream(stream)
            is_whole = version[0] == self.version and stream.tell() == len(data)
            if is_whole and zlib.crc32(sealed.content) == sealed.check:
                return self.layout.parse(sealed.content)
        except cs.ConstructError:
            pass
        raise InputError(f"{self.noun} is damaged or cut short", Place(file))
