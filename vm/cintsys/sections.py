"""The record of what code lies where, which reports and debuggers read."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from ..cintcode.processor import Processor

if TYPE_CHECKING:
    from ...libformats.dump.file import Code
    from ...libformats.dump.symbols import Symbols


class LoadedSection(NamedTuple):
    address: int  # of its size word
    file: str  # the object or source that it came from
    code: bytes  # as it was loaded
    debug: bytes  # its debug table, if it has one

    def extent(self, word_bytes: int) -> range:
        """The byte addresses of its code."""
        return range(self.address * word_bytes, self.address * word_bytes + len(self.code))


class Sections:
    """`on_change` is told of each section that has come or is about to go, and which it is."""

    def __init__(
        self,
        processor: Processor,
        resident: list[LoadedSection],
        on_change: Callable[[LoadedSection, bool], None],
    ) -> None:
        self._processor, self._on_change = processor, on_change
        self._resident = {section.address for section in resident}
        self.by_address = {section.address: section for section in resident}
        self._symbols: Symbols | None = None

    def add(self, section: LoadedSection) -> None:
        self.drop(section.address)
        self.by_address[section.address], self._symbols = section, None
        self._on_change(section, True)

    def drop(self, address: int) -> None:
        if section := self.by_address.get(address):
            self._on_change(section, False)
            del self.by_address[address]
            self._symbols = None

    def holding(self, pc: int) -> LoadedSection | None:
        word_bytes, newest_first = (
            self._processor.memory.word_bytes,
            reversed(self.by_address.values()),
        )
        return next((each for each in newest_first if pc in each.extent(word_bytes)), None)

    def code(self) -> list[tuple[int, bytes]]:
        """Each section's address and bytes."""
        return [(address, section.code) for address, section in self.by_address.items()]

    def records(self) -> "list[Code]":
        """As a dump keeps them."""
        from ...libformats.dump.file import Code

        sections = self.by_address.items()
        return [Code(at, each.file, each.debug, at in self._resident) for at, each in sections]

    @property
    def symbols(self) -> "Symbols":
        """The program as it stands. A run that goes well never asks."""
        from ...libformats.dump.structures import Structures
        from ...libformats.dump.symbols import Symbols

        memory = self._processor.memory
        if self._symbols is None or self._symbols.memory.size != memory.size:
            self._symbols = Symbols(
                Structures(memory.words, self._processor.target), self.records()
            )
        return self._symbols

    def symbols_of(self, section: LoadedSection) -> "Symbols":
        from ...libformats.dump.symbols import Symbols

        own = (each for each in self.records() if each.address == section.address)
        return Symbols(self.symbols.memory, own)

    def close(self) -> None:
        self._symbols = None
