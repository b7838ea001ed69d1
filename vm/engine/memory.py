"""A machine's memory as the host sees it: every address is checked."""

from array import array
from collections.abc import Callable, Iterable

from ...libformats.words import Words
from .faults import Fault, FaultCode


class Memory:
    """Words 0 to `size` - 1. Word a covers the bytes from a * `word_bytes`.

    A word is as wide as its cell, unless `word_bits` says that it is narrower.
    """

    def __init__(self, words: memoryview, size: int, word_bits: int | None = None) -> None:
        self.word_bytes = words.itemsize
        self._capacity = words
        self.resize(size)
        self._wrap = Words(word_bits or 8 * words.itemsize).wrap
        self.before_write: Callable[[int, int], None] = lambda address, count: None
        self.before_read: Callable[[int, int], None] | None = None  # of bytes, and counted in them

    def resize(self, size: int) -> None:
        self.size = size
        self._words = self._capacity[:size]
        self._bytes = self._words.cast("B")

    @property
    def words(self) -> memoryview:
        """All of it, to be read without checks."""
        return self._words.toreadonly()

    def close(self) -> None:
        """Let go of the cells, so that their arena can be freed."""
        self._bytes.release()
        self._words.release()

    def _span(self, address: int, count: int) -> slice:
        if count > 0 and not 0 <= address <= self.size - count:
            raise Fault(FaultCode.BAD_ADDRESS, address if address < 0 else max(address, self.size))
        return slice(address, address + count) if count > 0 else slice(0)

    def _byte_span(self, address: int, count: int) -> slice:
        limit = len(self._bytes)
        if count > 0 and not 0 <= address <= limit - count:
            raise Fault(FaultCode.BAD_BYTE_ADDRESS, address if address < 0 else max(address, limit))
        return slice(address, address + count) if count > 0 else slice(0)

    def word(self, address: int) -> int:
        if not 0 <= address < self.size:
            raise Fault(FaultCode.BAD_ADDRESS, address)
        return self._words[address]

    def set_word(self, address: int, value: int) -> None:
        self._span(address, 1)
        self.before_write(address, 1)
        self._words[address] = self._wrap(value)

    def read_words(self, address: int, count: int) -> list[int]:
        if 0 <= address <= address + count <= self.size:  # Every sys call comes this way.
            return self._words[address : address + count].tolist()
        return self._words[self._span(address, count)].tolist()

    def write_words(self, address: int, values: Iterable[int]) -> None:
        words = array(self._words.format, map(self._wrap, values))
        self._span(address, len(words))
        self.write_bytes(address * self.word_bytes, words.tobytes())

    def fill(self, address: int, count: int, value: int) -> None:
        self._span(address, count)
        word = array(self._words.format, [self._wrap(value)]).tobytes()
        self.write_bytes(address * self.word_bytes, word * count)

    def read_bytes(self, address: int, count: int) -> bytes:
        span = self._byte_span(address, count)
        if self.before_read and count > 0:
            self.before_read(address, count)
        return self._bytes[span].tobytes()

    def write_bytes(self, address: int, data: bytes) -> None:
        span = self._byte_span(address, len(data))
        if data:
            first = address // self.word_bytes
            self.before_write(first, (span.stop - 1) // self.word_bytes + 1 - first)
            self._bytes[span] = data

    def string(self, address: int) -> bytes:
        """The BCPL string at a word address."""
        self._span(address, 1)
        start = address * self.word_bytes
        return self.read_bytes(start + 1, self._bytes[start])

    def write_string(self, address: int, text: bytes, room: int) -> None:
        """Store a BCPL string, cut to fit so many bytes."""
        text = text[: room - 1]
        self.write_bytes(address * self.word_bytes, bytes([len(text)]) + text)
