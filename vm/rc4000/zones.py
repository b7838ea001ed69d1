"""The file processor's zones: buffers through which characters go to and from a document.

A zone's partial word has the characters of one word that are still to be read, followed by a 1; or
a 1, followed by those that have been written.
"""

from collections.abc import Callable

from ...libformats.rc4000.core_file import Rest, StackedZone
from ...libformats.rc4000.layout import (
    CURRENT_OUTPUT,
    SEGMENT_BYTES,
    SEGMENT_CHARACTERS,
    ZONE_WORDS,
    Kind,
    Process,
    Zone,
)
from ...libformats.rc4000.words import BYTE_BITS, BYTE_MASK, characters, packed
from .catalog import Catalog, document_of, is_area
from .core import Core
from .peripherals import EM, PRINTER_FILE, Terminal, without_fillers
from .tables import Processes
from .troubles import bad_parameter, no_core

INPUT, OUTPUT = "input", "output"
CONNECTED, ABSENT, UNSUITABLE, MALFORMED = 0, 3, 4, 6  # the results of connecting

_MODE = 2048
_NOTHING_WRITTEN, _ALL_READ = 1, 1 << 16  # partial words
_SUITABLE = {INPUT: (Kind.terminal, Kind.area), OUTPUT: (Kind.terminal, Kind.area, Kind.printer)}
_MOST_STACKED = 1000


class Zones:
    """A zone is its address. One that cannot do what is asked is a break."""

    def __init__(
        self, core: Core, rest: Rest, terminal: Terminal, catalog: Catalog, processes: Processes
    ) -> None:
        self._core, self._rest, self._terminal = core, rest, terminal
        self._catalog, self._processes = catalog, processes

    # Connections

    def connect(self, zone: int, name: str | None, direction: str) -> int:
        """Connect a zone to a process or an entry, and give the result."""
        self.flush_current_output()
        if name is None:
            return MALFORMED
        entry = None if self._processes.named(name) else self._catalog.get(name)
        if entry and not is_area(entry) and not (name := document_of(entry)):
            return ABSENT
        if (kind := self._kind_of(name, direction)) is None:
            return ABSENT
        if kind not in _SUITABLE[direction]:
            return UNSUITABLE
        self.attach(zone, kind, name, direction)
        if kind == Kind.area and direction == OUTPUT:
            self._catalog.empty(name, self._processes.catalog_base)
        return CONNECTED

    def _kind_of(self, name: str, direction: str) -> int | None:
        """The kind of the document that has a name, or of the one that is to be made with it."""
        process = self._processes.named(name)
        if process and not self._processes.is_area(process):
            return self._core[process + Process.kind]
        if entry := self._catalog.get(name):
            return Kind.area if is_area(entry) else Kind.disc
        if direction == OUTPUT:
            return Kind.area if self._catalog.has_room_for(name) else Kind.disc
        return None

    def attach(self, zone: int, kind: int, document: str, direction: str) -> None:
        """Set a zone to the start of a document, with nothing in its buffer."""
        core, is_input = self._core, direction == INPUT
        base, end = core.words(zone + Zone.base, 2)
        core.put(zone + Zone.record_base, [base, base if is_input else end])
        core[zone + Zone.mode_and_kind] = _MODE << BYTE_BITS | kind
        core.put_name(zone + Zone.document, document)
        core[zone + Zone.blocks] = 0
        core[zone + Zone.partial_word] = _ALL_READ if is_input else _NOTHING_WRITTEN
        self._rest.directions[zone] = direction

    def is_output(self, zone: int) -> bool:
        return self._rest.directions.get(zone) == OUTPUT

    def _document(self, zone: int, direction: str) -> tuple[int, str]:
        """The kind and the name of what a zone is connected to."""
        kind = self._core[zone + Zone.mode_and_kind] & BYTE_MASK
        name = self._core.name(zone + Zone.document)
        is_turned = self._rest.directions.get(zone, direction) != direction
        if is_turned or kind not in _SUITABLE[direction] or not name:
            raise bad_parameter(f"the zone at {zone} is not connected for {direction}")
        return kind, name

    def _existing(self, name: str) -> str:
        if self._catalog.folder.size(name) is None:
            raise bad_parameter(f"a zone is connected to {name}, which is no longer there")
        return name

    def stack(self, zone: int) -> None:
        if len(self._rest.stacked) >= _MOST_STACKED:
            raise no_core(f"more than {_MOST_STACKED} zones are stacked")
        self.flush_current_output()
        descriptor = self._core.words(zone + Zone.base, ZONE_WORDS)
        buffer = self._core.words(descriptor[0] + 1, SEGMENT_BYTES // 2)
        direction = self._rest.directions.get(zone, "")
        self._rest.stacked.append(StackedZone(zone, direction, descriptor, buffer))

    def unstack(self, zone: int) -> None:
        stacked = self._rest.stacked
        own = [index for index, each in enumerate(stacked) if each.address == zone]
        if own:
            self.flush_current_output()
            _, direction, descriptor, buffer = stacked.pop(own[-1])
            self._core.put(zone + Zone.base, descriptor)
            self._core.put(descriptor[0] + 1, buffer)
            self._rest.directions.pop(zone, None)
            self._rest.directions.update({zone: direction} if direction else {})

    def _start_block(self, zone: int) -> None:
        self._core[zone + Zone.record_base] = self._core[zone + Zone.base]
        self._core[zone + Zone.blocks] += 1

    # Input

    def read_block(self, zone: int) -> bool:
        """Fill the buffer, and tell whether it has any character but NUL."""
        kind, name = self._document(zone, INPUT)
        if kind == Kind.terminal:
            self.flush_current_output()
            text = self._terminal.read_line(SEGMENT_CHARACTERS)
        else:
            start = max(self._core[zone + Zone.blocks], 0) * SEGMENT_CHARACTERS
            text = self._catalog.folder.read(self._existing(name), start, SEGMENT_CHARACTERS)
            text = (text + EM)[:SEGMENT_CHARACTERS]
        base, words = self._core[zone + Zone.base], packed(text)
        self._core.put(base + 1, words)
        self._core[zone + Zone.last_byte] = base + 2 * len(words)
        self._start_block(zone)
        return any(words)

    def read_character(self, zone: int, on_delay: Callable[[], None]) -> int:
        """The next that is not NUL. `on_delay` is called for each further block that it takes."""
        core, blocks = self._core, 0
        self._document(zone, INPUT)
        while True:
            word = core[zone + Zone.partial_word]
            if word & _ALL_READ - 1:
                core[zone + Zone.partial_word] = word << 8
            else:
                core[zone + Zone.record_base] += 2
                is_spent = core[zone + Zone.record_base] >= core[zone + Zone.last_byte]
                while is_spent:
                    blocks, is_spent = blocks + 1, not self.read_block(zone)
                    if blocks > 1:
                        on_delay()
                word = core[core[zone + Zone.record_base] + 2]
                core[zone + Zone.partial_word] = word << 8 | 1
            if character := word >> 16 & 255:
                return character

    # Output

    def write_directly(self, zone: int, text: bytes) -> None:
        """Add to a zone's document, without using its buffer."""
        kind, name = self._document(zone, OUTPUT)
        if zone != CURRENT_OUTPUT:
            self.flush_current_output()
        if kind == Kind.terminal:
            self._terminal.write(text)
        elif kind == Kind.area:
            self._catalog.folder.write(self._existing(name), text)
        elif not self.print_text(text):
            raise bad_parameter(f"{PRINTER_FILE} in the catalog's folder is no plain file")

    def print_text(self, text: bytes) -> bool:
        """Add to the printer's file, and tell whether that could be done."""
        if is_free := not self._catalog.folder.is_blocked(PRINTER_FILE):
            self._catalog.folder.write(PRINTER_FILE, text)
        return is_free

    def write_block(self, zone: int) -> None:
        base = self._core[zone + Zone.base]
        words = self._core.words(base + 1, (self._core[zone + Zone.record_base] - base) // 2)
        self.write_directly(zone, without_fillers(characters(words)))
        self._start_block(zone)

    def write_text(self, zone: int, text: bytes) -> None:
        self._document(zone, OUTPUT)
        for character in text:
            self._write_character(zone, character)

    def _write_character(self, zone: int, character: int) -> None:
        core = self._core
        waiting = core[zone + Zone.partial_word]
        core[zone + Zone.partial_word] = waiting << 8 | character
        if not 0 < waiting < 1 << 16:
            core[core[zone + Zone.record_base] + 2] = waiting << 8 | character
            core[zone + Zone.partial_word] = _NOTHING_WRITTEN
            core[zone + Zone.record_base] += 2
            if core[zone + Zone.record_base] >= core[zone + Zone.last_byte]:
                self.write_block(zone)

    def flush(self, zone: int) -> None:
        """Pad the waiting characters with NULs, and write the block."""
        self._document(zone, OUTPUT)
        for _ in range(2):
            if self._core[zone + Zone.partial_word] != _NOTHING_WRITTEN:
                self._write_character(zone, 0)
        self.write_block(zone)

    def flush_if_waiting(self, zone: int) -> None:
        core = self._core
        has_words = core[zone + Zone.record_base] != core[zone + Zone.base]
        if self.is_output(zone) and (
            has_words or core[zone + Zone.partial_word] != _NOTHING_WRITTEN
        ):
            self.flush(zone)

    def flush_current_output(self) -> None:
        self.flush_if_waiting(CURRENT_OUTPUT)
