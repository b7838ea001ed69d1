"""Memory as the host reaches it: at the addresses that the running program uses."""

from collections.abc import Callable, Iterator
from functools import cached_property

from ...libformats.miami.architecture import (
    PAGE_WORDS,
    WORDS,
    Flag,
    Interrupt,
    unpack_words,
)
from ..engine.arena import Arena
from ..engine.interpreters import Interpreter, Interpreters
from .state import TRANSLATION, State


class InterruptError(Exception):
    """An instruction cannot be done."""

    def __init__(self, code: int, address: int = 0) -> None:
        self.code, self.address = Interrupt(code), address


class VirtualMemory:
    """A bad address raises `InterruptError`. `before_write` is given an index and a count."""

    def __init__(
        self,
        state: State,
        arena: Arena,
        interpreters: Interpreters,
        before_write: Callable[[int, int], None],
    ) -> None:
        self._before_write = before_write
        self._state, self._arena, self._interpreters = state, arena, interpreters
        self._words = arena[state.memory]
        self._bytes = self._words.cast("B")
        self._flags = arena[state.flags]

    def close(self) -> None:
        self._bytes.release()

    def physical_word(self, address: int) -> int:
        return self._words[self._index(WORDS.wrap(address))]

    def word(self, address: int) -> int:
        return self.physical_word(self.translate(address))

    def words(self, address: int, count: int) -> list[int]:
        return unpack_words(self.read(address, count))

    def read(self, address: int, words: int) -> bytes:
        return b"".join([self._bytes[piece] for piece in self._pieces(address, words)])

    def write(self, address: int, data: bytes) -> None:
        """All of it or none. Zeros complete the last word."""
        rest = memoryview(data + bytes(-len(data) % 4))
        for piece in list(self._pieces(address, len(rest) // 4)):
            size = piece.stop - piece.start
            self._before_write(piece.start // 4, size // 4)
            self._bytes[piece], rest = rest[:size], rest[size:]

    def translate(self, address: int) -> int:
        if not self._flags[0] & Flag.VM.mask:
            return WORDS.wrap(address)
        stop, detail = self._arena[self._state.stop], self._arena[self._state.detail]
        detail[0] = WORDS.wrap(address)
        self._walk_tables()
        if stop[0]:
            raise InterruptError(stop[0], detail[0])
        return detail[0]

    @cached_property
    def _walk_tables(self) -> Interpreter:
        return self._interpreters.in_python(TRANSLATION)

    def _index(self, address: int) -> int:
        for first, words, start in self._state.regions:
            if 0 <= address - first < words:
                return start + address - first
        raise InterruptError(Interrupt.MEMORY, address)

    def _pieces(self, address: int, words: int) -> Iterator[slice]:
        """A page at a time. Both regions are made of whole pages."""
        if words > len(self._words):
            raise InterruptError(Interrupt.MEMORY, address)
        end = address + words
        while address < end:
            count = min(end - address, PAGE_WORDS - address % PAGE_WORDS)
            index = self._index(self.translate(address))
            yield slice(4 * index, 4 * (index + count))
            address += count
