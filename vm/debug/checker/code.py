"""Giving the checker's tables what they need of the system, and of each section as it is loaded."""

from typing import Any

from ....libformats.libhdr import BOOTREGS, CLIREGS, ISRREGS, ROOTNODE, G, Rtn
from ...cintcode.checking.shadows import EventRow, Shadows
from ...cintcode.checking.tags import DETAIL_MASK, MOST_SITES, SERIAL_BITS, Event, Kind, Owner
from ...cintsys.sections import LoadedSection
from ...cintsys.system import System
from ...engine import cache
from .origins import Site
from .survey import survey

_REGISTER_WORDS = CLIREGS - BOOTREGS
_TRAILER_UPB = -6  # from the end of a block
_INTO_THE_STORE = (Rtn.blklist, Rtn.membase, Rtn.tallyv, Rtn.blib)
_SYSTEM_VECTORS = (Rtn.dcountv, Rtn.rootvar, Rtn.pathvar, Rtn.hdrsvar, Rtn.scriptsvar)


class CodeMap:
    def __init__(self, system: System, shadows: Shadows) -> None:
        self._system, self._memory, self._shadows = system, system.memory, shadows
        self._sites: list[Site] = []
        self._numbers: dict[Site, int] = {}
        self._map_system()
        for section in system.image.sections:
            self.add(section, is_library=True)

    def site(self, tag: int) -> Site:
        """What a tag of the kind LOCAL stands for."""
        return self._sites[(tag & DETAIL_MASK) >> SERIAL_BITS]

    def _map_system(self) -> None:
        """All that lies before the free store is the system's, but for the words near 0."""
        shadows, image = self._shadows, self._system.image
        shadows.give(range(BOOTREGS, ISRREGS + _REGISTER_WORDS), Owner.SYSTEM)
        shadows.give(range(ROOTNODE, image.globals), Owner.SYSTEM)
        shadows.give(self._vector(image.globals), Owner.GLOBALS)
        shadows.give(range(ROOTNODE, self._vector(ROOTNODE - 1).stop), Owner.ROOTNODE)
        for vector in (image.prefix, image.root):  # The host gives out their addresses, untagged.
            shadows.give(self._vector(vector), Owner.STATIC)
        for section in image.sections:
            shadows.tags[section.address - 1] = Kind.ANYWHERE  # the link to the next
        shadows.tags[image.globals + G.rootnode] = Owner.ROOTNODE
        for field in _SYSTEM_VECTORS:
            shadows.tags[ROOTNODE + field] = Owner.SYSTEM
        for field in _INTO_THE_STORE:
            shadows.tags[ROOTNODE + field] = Kind.ANYWHERE

    def _vector(self, address: int) -> range:
        end = address - 1 + self._memory.word(address - 1)
        return range(address, address + self._memory.word(end + _TRAILER_UPB) + 1)

    def add(self, section: LoadedSection, is_library: bool = False) -> None:
        shadows, size = self._shadows, self._memory.word_bytes
        extent, key = section.extent(size), (tuple(self._system.target), *section[2:], is_library)
        events, code = cache.remembered("survey", key, lambda: self._survey(section))
        data = Owner.SYSTEM if is_library else Owner.STATIC
        shadows.give(range(section.address, extent.stop // size), data)
        for start, end, owner in code:
            first, last = (section.address + at // size for at in (start, end - 1))
            shadows.give(range(first, last + 1), owner)
        for offset, rows in events.items():
            placed = tuple(self._placed(extent.start, *row) for row in rows)
            shadows.set_events(extent.start + offset, placed)

    def remove(self, section: LoadedSection) -> None:
        self._shadows.clear_events(section.extent(self._memory.word_bytes))

    def _survey(self, section: LoadedSection) -> Any:
        (placed,) = self._system.sections.symbols_of(section).sections
        return survey(placed, self._system.target)

    def _placed(self, start: int, event: int, offset: int, words: int, site: Any) -> EventRow:
        """An event with its site numbered. If there are too many sites to number, it is dropped."""
        if site is None:
            return event, offset, words, 0
        site = Site(*site).moved(start)
        if site not in self._numbers and len(self._sites) < MOST_SITES:
            self._numbers[site] = len(self._sites)
            self._sites.append(site)
        if site not in self._numbers:
            return Event.NONE, 0, 0, 0
        return event, offset, words, self._numbers[site]
