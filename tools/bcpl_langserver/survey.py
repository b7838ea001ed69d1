"""Which files of a workspace GET which, and what words they hold, from a glance at their text.

It may say too much, since it sees comments too and knows a header only by its last name. It
serves to choose the few files that are worth analysing.
"""

import os
import re
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from ...libformats.errors import InputError
from ..common.files import content_if_any
from ..common.text import clean_text
from .files import Files

SUFFIXES = (".b", ".h", ".bcpl", ".bpl")
MOST_ENTRIES = 20_000  # of folders, lest the workspace be a whole disc
_GET = re.compile(r'get\s*"(?:[^"\n]*[/:])?([^"\n]+)"')
_START = re.compile(r"\b(?:let|and)\s+start\s*[(:]")


class Glance(NamedTuple):
    """What is seen of one file. All of it is in lower case."""

    stamp: object  # changes when the file does
    text: str
    headers: frozenset[str]  # the last names of the files that it may GET

    @property
    def has_start(self) -> bool:
        return bool(_START.search(self.text))

    def holds(self, word: str) -> bool:
        word = word.lower()
        return word in self.text and bool(re.search(rf"(?<!\w){re.escape(word)}(?!\w)", self.text))


class Survey:
    def __init__(self, files: Files) -> None:
        self._files = files
        self.glances: dict[str, Glance] = {}

    def refresh(self, roots: Iterable[str]) -> None:
        """Look again at all below some folders, and at the files beside each open one."""
        beside = dict.fromkeys(map(os.path.dirname, self._files.documents))
        entries = islice(_entries(beside, roots), MOST_ENTRIES)
        paths = (entry.path for entry in entries if entry.name.lower().endswith(SUFFIXES))
        earlier, self.glances = self.glances, {}
        for path in dict.fromkeys([*self._files.documents, *map(os.path.realpath, paths)]):
            self._look_at(path, earlier.get(path))

    def refresh_open_files(self) -> None:
        for path in self._files.documents:
            self._look_at(path, self.glances.get(path))

    def _look_at(self, path: str, earlier: Glance | None) -> None:
        with suppress(OSError, InputError):
            document = self._files.documents.get(path)
            stamp = document or _stamp_on_disc(path)
            if earlier is None or earlier.stamp != stamp:
                data = document.data if document else content_if_any(path) or b""
                text = clean_text(data, path).lower()
                names = (name + suffix for name in _GET.findall(text) for suffix in ("", ".h"))
                earlier = Glance(stamp, text, frozenset(names))
            self.glances[path] = earlier

    def includers(self, paths: Iterable[str]) -> list[str]:
        """The files that may GET any of some, directly or not. The most distant come last."""
        found: dict[str, None] = {}
        names = set(map(_last_name, paths))
        while names:
            glances = self.glances.items()
            new = [path for path, each in glances if path not in found and each.headers & names]
            found |= dict.fromkeys(new)
            names = set(map(_last_name, new))
        return list(found)

    def outermost(self, paths: Iterable[str]) -> list[str]:
        """Those of some files that no other seems to GET."""
        return [path for path in paths if not set(self.includers([path])) - {path}]


def _last_name(path: str) -> str:
    return os.path.basename(path).lower()


def _stamp_on_disc(path: str) -> object:
    status = os.stat(path)
    return status.st_mtime_ns, status.st_size


def _entries(flat: Iterable[str], roots: Iterable[str]) -> Iterator[os.DirEntry[str]]:
    """What some folders hold, and then all below the roots, nearest first. None is hidden."""
    pending = deque([*((folder, False) for folder in flat), *((root, True) for root in roots)])
    while pending:
        folder, descends = pending.popleft()
        with suppress(OSError), os.scandir(folder) as listing:
            for entry in sorted(listing, key=lambda entry: entry.name):
                if not entry.name.startswith("."):
                    if descends and entry.is_dir(follow_symlinks=False):
                        pending.append((entry.path, True))
                    yield entry
