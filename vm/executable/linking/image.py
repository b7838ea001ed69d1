"""A stretch of a program's memory, as the linker fills it."""

from collections.abc import Sequence


class Image:
    def __init__(self, start: int, word_bytes: int) -> None:
        self.start, self.word_bytes = start, word_bytes
        self.content = bytearray()

    @property
    def end(self) -> int:
        return self.start + len(self.content)

    def add(self, content: bytes, alignment: int) -> int:
        """The result is its address."""
        self.content += bytes(-self.end % max(alignment, 1)) + content
        return self.end - len(content)

    def add_words(self, words: Sequence[int]) -> int:
        return self.add(self._packed(words), self.word_bytes)

    def set_words(self, address: int, words: Sequence[int]) -> None:
        packed, offset = self._packed(words), address - self.start
        self.content[offset : offset + len(packed)] = packed

    def _packed(self, words: Sequence[int]) -> bytes:
        return b"".join(word.to_bytes(self.word_bytes, "little") for word in words)
