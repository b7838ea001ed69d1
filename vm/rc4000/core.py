"""The core as the host sees it. An address counts bytes, and its last bit is ignored."""

from collections.abc import Iterable

from ...libformats.rc4000.layout import CORE_BYTES, USER_CORE
from ...libformats.rc4000.words import NAME_WORDS, name_in, name_words
from ..engine.memory import Memory
from .troubles import OutsideCoreError, bad_parameter


class Core:
    """`core[address]` is a word."""

    def __init__(self, memory: Memory) -> None:
        self._memory = memory

    def __getitem__(self, address: int) -> int:
        return self._memory.word(self._index(address, 1))

    def __setitem__(self, address: int, word: int) -> None:
        self._memory.set_word(self._index(address, 1), word)

    def _index(self, address: int, count: int) -> int:
        if count > 0 and not 0 <= address < CORE_BYTES - 2 * (count - 1):
            raise OutsideCoreError(address if address < 0 else max(address, CORE_BYTES))
        return address >> 1

    def words(self, address: int, count: int) -> list[int]:
        return self._memory.read_words(self._index(address, count), count)

    def put(self, address: int, words: Iterable[int]) -> None:
        """Store all of the words, or none."""
        words = list(words)
        self._memory.write_words(self._index(address, len(words)), words)

    def clear(self, addresses: range) -> None:
        count = (addresses.stop - addresses.start) // 2
        self._memory.fill(self._index(addresses.start, count), count, 0)

    def name(self, address: int) -> str | None:
        """The name in the four words from an address, or None if it is malformed."""
        return name_in(self.words(address, NAME_WORDS))

    def put_name(self, address: int, name: str) -> None:
        self.put(address, name_words(name))


class Registers:
    """w0 to w3, which code has at address 0 and `do` has among its variables.

    A procedure reaches what they point to through `place`, which makes sure that it is the user's.
    """

    def __init__(self, core: Core, address: int) -> None:
        self._core, self._address = core, address

    def __getitem__(self, number: int) -> int:
        return self._core[self._address + 2 * number]

    def __setitem__(self, number: int, word: int) -> None:
        self._core[self._address + 2 * number] = word

    def place(self, number: int, words: int) -> int:
        """The address in a register, of so many words."""
        if not lies_in_user(self[number], self[number] + 2 * (words - 1)):
            raise bad_parameter(f"w{number} points to {self[number]}, outside the process's core")
        return self[number]

    def words(self, number: int, count: int) -> list[int]:
        return self._core.words(self.place(number, count), count)

    def put(self, number: int, words: list[int]) -> None:
        self._core.put(self.place(number, len(words)), words)

    def name(self, number: int = 3) -> str | None:
        return self._core.name(self.place(number, NAME_WORDS))


def lies_in_user(first: int, last: int) -> bool:
    """Whether these are the first and last addresses of a part of the user's core."""
    return first in USER_CORE and last in USER_CORE and first & -2 <= last


def words_between(first: int, last: int) -> int:
    return (last >> 1) - (first >> 1) + 1
