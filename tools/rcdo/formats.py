"""The kinds of format that `write` has. Each store gives a table of them by name.

A format prints a *unit* at a time, and says how long that was.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple


class Spot(NamedTuple):
    """Where a unit lies. `anchor` is the offset at which its format was chosen."""

    base: int
    offset: int
    anchor: int
    room: int  # what is left of the count

    @property
    def address(self) -> int:
        return self.base + self.offset


class Unit(NamedTuple):
    lines: Iterable[str]
    length: int


def labelled(offset: int, field: str) -> list[str]:
    return [f"{offset:+4d}{field}"]


def binary(word: int, bits: int) -> str:
    return f" {word % (1 << bits):0{bits}b}".replace("0", ".")


def visible(text: bytes) -> str:
    """With a space for each code that is no character of ASCII."""
    return "".join(chr(code) if 32 <= code < 127 else " " for code in text)


class Format:
    """As it is, this is `empty`, which prints nothing and passes over whole words."""

    start = 0  # how far choosing it moves the position
    length: int | None = None  # what choosing it sets the count to
    suits_variables = True
    has_heading = True

    def __init__(self, word_length: int = 1) -> None:
        self.word_length = word_length

    def unit(self, spot: Spot) -> Unit:
        return Unit((), spot.room + -spot.room % self.word_length)

    def of_variable(self, value: int) -> str | None:
        """The field for a value that lies at no address."""
        return None

    def link(self, node: int) -> int | None:
        """The next node of a chain, if the format knows that; or else None, for its word 0."""
        return None

    def ends_chain(self, node: int) -> bool:
        return node in (0, -1)


Spell = Callable[[int, int | None], str]  # the field for a word, given its address if it has one


def anywhere(spell: Callable[[int], str]) -> Spell:
    """The `Spell` that has no use for the address."""
    return lambda word, address: spell(word)


class OneWord(Format):
    """A field for each word, with up to `in_a_line` of them on a line."""

    def __init__(
        self, read: Callable[[int], int], word_length: int, spell: Spell, in_a_line: int = 1
    ) -> None:
        super().__init__(word_length)
        self._read, self.spell, self._in_a_line = read, spell, in_a_line
        self.suits_variables = in_a_line == 1

    def unit(self, spot: Spot) -> Unit:
        length = min(self._in_a_line * self.word_length, super().unit(spot).length)
        addresses = range(spot.address, spot.address + length, self.word_length)
        fields = "".join(self.spell(self._read(address), address) for address in addresses)
        return Unit(labelled(spot.offset, fields), length)

    def of_variable(self, value: int) -> str:
        return self.spell(value, None)


class Several(Format):
    """One field for several words. From their address, `spell` gives the field and their length."""

    suits_variables = False

    def __init__(self, spell: Callable[[int], tuple[str, int]], label_at: int = 0) -> None:
        self.spell, self._label_at = spell, label_at

    def unit(self, spot: Spot) -> Unit:
        field, length = self.spell(spot.address)
        return Unit(labelled(spot.offset + self._label_at, field), length)


class Structure(Format):
    """A format for each of some offsets, and `other` for the rest. A longer count repeats it."""

    suits_variables = False
    length: int

    def __init__(
        self, start: int, length: int, fields: Mapping[int, Format], other: Format
    ) -> None:
        self.start, self.length, self.fields, self._other = start, length, fields, other

    def place_of(self, spot: Spot) -> int:
        """The offset of a spot within its own structure."""
        return (spot.offset - spot.anchor - self.start) % self.length + self.start

    def unit(self, spot: Spot) -> Unit:
        return self.fields.get(self.place_of(spot), self._other).unit(spot)
