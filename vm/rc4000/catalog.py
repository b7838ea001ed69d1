"""The catalog. An area is a file of its folder; any other entry is kept with the core."""

from ...libformats.rc4000.core_file import CatalogEntry
from ...libformats.rc4000.layout import BASE, SEGMENT_CHARACTERS, TAIL_WORDS, Entry
from ...libformats.rc4000.words import NAME_WORDS, name_in, name_words
from .peripherals import Folder

_DISC = name_words("disc")
_REST = Entry.rest // 2  # the index in a tail of the first word after the document


def is_area(entry: CatalogEntry) -> bool:
    return entry.tail[0] >= 0


def document_of(entry: CatalogEntry) -> str | None:
    return name_in(entry.tail[1 : 1 + NAME_WORDS])


class Catalog:
    """`kept` has the entries that the core file holds. For an area, its file has the last word."""

    def __init__(self, folder: Folder, kept: dict[str, CatalogEntry]) -> None:
        self.folder, self._kept = folder, kept

    def get(self, name: str) -> CatalogEntry | None:
        kept, size = self._kept.get(name), self.folder.size(name)
        if size is None:
            return None if kept and is_area(kept) else kept
        if not (kept and is_area(kept)):
            kept = CatalogEntry(0, list(BASE), [0] * TAIL_WORDS)
        return kept._replace(tail=[-(-size // SEGMENT_CHARACTERS), *_DISC, *kept.tail[_REST:]])

    def has_room_for(self, name: str) -> bool:
        return not self.get(name) and not self.folder.is_blocked(name)

    def put(self, name: str, entry: CatalogEntry) -> None:
        """Make or change an entry. An area's file changes only if its count of segments does."""
        old = self.get(name)
        if is_area(entry) and not (old and old.tail[0] == entry.tail[0]):
            self.folder.resize(name, entry.tail[0] * SEGMENT_CHARACTERS)
        self._kept[name] = entry

    def empty(self, name: str, base: list[int]) -> None:
        """Make an area with nothing in it, or take all out of one."""
        entry = self.get(name) or CatalogEntry(0, base, [0] * TAIL_WORDS)
        self.put(name, entry._replace(tail=[0, *entry.tail[1:]]))

    def rename(self, old: str, new: str) -> None:
        if self.folder.size(old) is not None:
            self.folder.rename(old, new)
        self._kept.pop(new, None)
        if old in self._kept:
            self._kept[new] = self._kept.pop(old)

    def remove(self, name: str) -> None:
        if self.folder.size(name) is not None:
            self.folder.delete(name)
        self._kept.pop(name, None)
