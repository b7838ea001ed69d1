"""The table by which the runtime says where a program was. sysb/native/flat/calls.b reads it.

A row is an address of code and that of the call which holds from there on, or 0. A call is the
address of its function's name, that of its file's, its line, and the call that it is inlined in.
"""

import os
from collections.abc import Iterable

from ....libformats.errors import printable
from .dwarf import Place
from .image import Image

# The library's own ways into a program and out of it, which would tell its author nothing
_UNSHOWN = {"enter", "clihook", "runcoroutine", "sys", "hostsys", "abort", "refuse"}
_LONGEST = 255


def as_library_shows(place: Place) -> Place:
    return tuple(call for call in place if call.function not in _UNSHOWN)


class PlaceTable:
    def __init__(self, image: Image) -> None:
        self._image = image
        self._strings: dict[bytes, int] = {}
        self._calls: dict[Place, int] = {(): 0}

    def add(self, rows: Iterable[tuple[int, Place]]) -> range:
        """Add the table to the image, and give its addresses."""
        words = [word for address, place in rows for word in (address, self._call(place))]
        return range(self._image.add_words(words), self._image.end)

    def _call(self, place: Place) -> int:
        if place not in self._calls:
            function, file, line = place[0]
            names = function.encode("latin-1"), os.fsencode(printable(file))
            words = [*map(self._string, names), line, self._call(place[1:])]
            self._calls[place] = self._image.add_words(words)
        return self._calls[place]

    def _string(self, text: bytes) -> int:
        if text not in self._strings:
            kept = text[-_LONGEST:]
            self._strings[text] = self._image.add(bytes([len(kept)]) + kept, self._image.word_bytes)
        return self._strings[text]
