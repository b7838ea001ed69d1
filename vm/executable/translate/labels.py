"""What the labels of a section stand for: functions, and words of the module's data."""

from ....libformats.ocode.outline import Outline
from ...engine.emit.llvm import type_name
from ...engine.emit.values import Value
from ..conventions import OWN_DATA
from .core import Core


class Labels:
    """A label within a function is no address of code. Its value is a word of data of its own."""

    def __init__(self, m: Core, section: Outline, number: int, data: list[int]) -> None:
        """`data` is that of the whole module, and `number` counts its sections."""
        self._m, self._data = m, data
        self.origin = m.emitter.address(OWN_DATA)
        self._symbols = {
            each.label: f"{each.name.decode('latin-1')}.{number}.{each.label}".replace("\0", "")
            for each in section.functions
        }
        self._functions = {self.value(label).text: name for label, name in self._symbols.items()}
        self._strings: dict[tuple[int, int], int] = {}
        self._offsets: dict[int, int] = {}
        for tables in (*(function.data for function in section.functions), section.data):
            self._offsets |= {label: self._store(words) for label, words in tables.items()}
        for label in sorted(section.entered - self._symbols.keys()):
            self._offsets[label] = self._store([0])

    def _store(self, words: list[int]) -> int:
        self._data += words
        return len(self._data) - len(words)

    def symbol(self, label: int) -> str:
        return self._symbols[label]

    def function_at(self, value: Value) -> str | None:
        """The symbol of the function that a value is known to be."""
        return self._functions.get(value.text)

    def offset(self, label: int) -> int:
        return self._offsets[label]

    def value(self, label: int) -> Value:
        if label in self._symbols:
            return self._m.emitter.address(self._symbols[label], self._m.word_type)
        return self._m.address(self.origin + self._offsets[label])

    def constant(self, label: int) -> str:
        """A label's value, as an item of a table."""
        if label in self._symbols:
            return self.value(label).text
        word = self._m.word_type
        origin = self._m.emitter.address(OWN_DATA, word).text
        return f"add ({type_name(word)} {origin}, {type_name(word)} {self._offsets[label]})"

    def string(self, text: bytes, place: tuple[int, int]) -> Value:
        """The address of the string at a place in the OCODE. No two places share one."""
        if place not in self._strings:
            string, size = bytes([len(text)]) + text, self._m.word_type.size
            pieces = (
                string[at : at + size].ljust(size, b"\0") for at in range(0, len(string), size)
            )
            words = [int.from_bytes(piece, "little", signed=True) for piece in pieces]
            self._strings[place] = self._store(words)
        return self._m.address(self.origin + self._strings[place])
