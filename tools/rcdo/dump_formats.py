"""The formats of a dump. The fields of a structure are those that its edition's libhdr names."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial

from ...libformats.cintcode.listing import spelt_string
from ...libformats.dump.layout import hexadecimal, value_text
from ...libformats.dump.structures import Registers
from ...libformats.dump.symbols import Symbols
from ...libformats.dump.tasks import task_at
from ...libformats.libhdr import Co
from ...libformats.words import Words
from .dump_views import BlockFormat, CodeFormat, FrameFormat
from .formats import (
    Format,
    OneWord,
    Several,
    Spot,
    Structure,
    Unit,
    anywhere,
    binary,
    labelled,
    visible,
)
from .header_names import HeaderNames

_PREFIXES = {
    **{"rootnode": "rtn_", "stream": "scb_", "coroutine": "co_"},
    **{"task": "tcb_", "packet": "pkt_", "device": "Dcb_"},
}
_NO_FIELDS = {"scb_maxnamelen", "scb_nameeend", "scb_size", "tcb_regs"}  # nor is any bound
_STRINGS = {"scb_name", "tcb_namebase"}
_MOST_FLOAT_DIGITS = 17


class _Named(Format):
    """A field that has its name before it."""

    def __init__(self, name: str, spell: Callable[[int], str]) -> None:
        self._name, self._spell = name, spell

    def unit(self, spot: Spot) -> Unit:
        return Unit(labelled(spot.offset, f" {self._name:12}{self._spell(spot.address)}"), 1)


class _Unnamed(Format):
    """A word of a structure that is not shown."""

    def unit(self, spot: Spot) -> Unit:
        return Unit((), 1)


class _Record(Structure):
    """`remark` gives a line to follow its last field, and `link` the next of a chain."""

    def __init__(
        self,
        fields: Mapping[int, Format],
        remark: Callable[[int], str] | None,
        link: Callable[[int], int] | None,
    ) -> None:
        super().__init__(0, max(fields) + 1, fields, _Unnamed())
        self._remark, self._link = remark, link

    def unit(self, spot: Spot) -> Unit:
        lines, length = super().unit(spot)
        if self._remark and self.place_of(spot) == self.length - 1:
            lines = [*lines, f"{'':5}{self._remark(spot.address + 1 - self.length)}"]
        return Unit(lines, length)

    def link(self, node: int) -> int | None:
        return self._link(node) if self._link else None


class DumpFormats(Mapping[str, Format]):
    """A structure is made when it is first wanted, since that needs the header."""

    def __init__(
        self, symbols: Symbols, read: Callable[[int], int], header: Callable[[], HeaderNames]
    ) -> None:
        self._memory, self._read, self._header = symbols.memory, read, header
        self._words = Words(symbols.memory.target.word_bits)
        makers: dict[str, Callable[[], Format]] = {
            "empty": Format,
            **{name: partial(OneWord, read, 1, anywhere(each)) for name, each in self._spells()},
            "string": partial(Several, self._string),
            "code": partial(CodeFormat, symbols),
            **{name: partial(self._record, name) for name in (*_PREFIXES, "registers")},
            "frame": partial(FrameFormat, symbols, read),
            "block": partial(BlockFormat, symbols.memory, read),
        }
        self._makers = {name: cache(make) for name, make in makers.items()}

    def __getitem__(self, name: str) -> Format:
        return self._makers[name]()

    def __contains__(self, name: object) -> bool:
        return name in self._makers

    def __iter__(self) -> Iterator[str]:
        return iter(self._makers)

    def __len__(self) -> int:
        return len(self._makers)

    def _spells(self) -> Iterator[tuple[str, Callable[[int], str]]]:
        bits, mask = self._words.bits, self._words.mask
        yield "word", lambda word: f" {word:11d}"
        yield "hex", lambda word: f" {hexadecimal(self._memory, word)}"
        yield "octal", lambda word: f" {word & mask:0{-(-bits // 3)}o}"
        yield "binary", lambda word: binary(word, bits)
        yield "float", lambda word: f" {self._float(word):>11}"
        yield "bytes", lambda word: "".join(f"{byte:4d}" for byte in self._bytes(word))
        yield "text", lambda word: f" {visible(self._bytes(word))}"
        yield "value", self._value

    def _bytes(self, word: int) -> bytes:
        return word.to_bytes(self._memory.word_bytes, self._memory.target.byte_order, signed=True)

    def _float(self, word: int) -> str:
        """With the fewest digits that tell it from its neighbours."""
        number = self._words.to_float(word)
        rounded = (float(f"{number:.{digits}g}") for digits in range(1, _MOST_FLOAT_DIGITS + 1))
        return str(next((each for each in rounded if self._words.from_float(each) == word), number))

    def _value(self, word: int) -> str:
        return f" {value_text(self._memory, word):>11}"

    def _string(self, address: int) -> tuple[str, int]:
        length = self._bytes(self._read(address))[0] // self._memory.word_bytes + 1
        self._read(address + length - 1)
        return f' "{spelt_string(self._memory.string(address))}"', length

    def _record(self, name: str) -> _Record:
        remarks = {
            "coroutine": self._stack_used,
            "task": lambda tcb: task_at(self._memory, tcb).doing,
        }
        links = {"coroutine": lambda coroutine: self._read(coroutine + Co.list)}
        return _Record(dict(self._fields(name)), remarks.get(name), links.get(name))

    def _fields(self, structure: str) -> Iterator[tuple[int, Format]]:
        """Where an offset has several names, the header's first comes last, and so wins."""
        prefix = _PREFIXES.get(structure, "")
        registers = {name: offset for offset, name in enumerate(Registers._fields)}
        for name, offset in reversed((self._header().manifests if prefix else registers).items()):
            if name.startswith(prefix) and name not in _NO_FIELDS and name != f"{prefix}upb":
                spell = self._string_at if name in _STRINGS else self._value_at
                yield offset, _Named(name.removeprefix(prefix), spell)

    def _string_at(self, address: int) -> str:
        return self._string(address)[0]

    def _value_at(self, address: int) -> str:
        return self._value(self._read(address))

    def _stack_used(self, address: int) -> str:
        coroutine = self._memory.coroutine(address)
        return f"used {self._memory.stack_used(coroutine) if coroutine else 0}"
