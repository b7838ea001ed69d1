"""Which files of a workspace GET which, and what they declare, from a glance at their text.

It may say too much, since it obeys no directive and tries every folder for a GET. It serves to
choose the few files that are worth analysing.
"""

import os
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from ...libformats.errors import InputError
from ..common.files import content_if_any
from ..common.text import clean_text
from .files import Files

SUFFIXES = (".b", ".h", ".bcpl", ".bpl")
MOST_ENTRIES = 20_000  # of folders, lest the workspace be a whole disc
_GET = re.compile(r'(?i)\bget\s*"([^"\n]+)"')
_LINE_COMMENT = re.compile(r'//[^"\n]*$', re.MULTILINE)
_GLOBALS = re.compile(r"(?i)\bglobal\b((?>[^}$]++|\$(?!\)))*+)")
_FUNCTION = re.compile(r"(?i)\b(?:let|and)\s+(?:flt\s+)?([\w.]+)\s*[(:]")


class Glance(NamedTuple):
    """What is seen of one file. Every name and path is in lower case."""

    stamp: object  # changes when the file does
    headers: frozenset[str]  # the paths at which its GETs may find a file
    functions: frozenset[str]
    globals: frozenset[str]  # the words in its GLOBAL lists

    @classmethod
    def of(cls, stamp: object, text: str, folders: Sequence[str]) -> "Glance":
        text = _LINE_COMMENT.sub("", text)
        written = (name.replace(":", "/") for name in _GET.findall(text))
        paths = (os.path.join(folder, name) for name in written for folder in folders)
        real = (os.path.realpath(path + suffix) for path in paths for suffix in ("", ".h"))
        words = re.findall(r"[\w.]+", " ".join(_GLOBALS.findall(text)))
        found = real, _FUNCTION.findall(text), words
        return cls(stamp, *(frozenset(map(str.lower, each)) for each in found))


class Survey:
    def __init__(self, files: Files) -> None:
        self._files = files
        self._folders: list[str] = []  # in which any GET looks, as well as beside its own file
        self.glances: dict[str, Glance] = {}

    def refresh(self, roots: Sequence[str], header_folders: Sequence[str]) -> None:
        """Look again at all below the roots, and at the files beside each open one."""
        beside = dict.fromkeys([*map(os.path.dirname, self._files.documents), *header_folders])
        entries = islice(_entries(beside, roots), MOST_ENTRIES)
        paths = (entry.path for entry in entries if entry.name.lower().endswith(SUFFIXES))
        folders = [*header_folders, *roots]
        earlier = self.glances if folders == self._folders else {}
        self.glances, self._folders = {}, folders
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
                folders = dict.fromkeys([os.path.dirname(path), *self._folders])
                earlier = Glance.of(stamp, clean_text(data, path), list(folders))
            self.glances[path] = earlier

    def includers(self, paths: Iterable[str]) -> list[str]:
        """The files that may GET any of some, directly or not. The most distant come last."""
        found: dict[str, None] = {}
        while wanted := set(map(str.lower, paths)):
            glances = self.glances.items()
            paths = [path for path, each in glances if path not in found and each.headers & wanted]
            found |= dict.fromkeys(paths)
        return list(found)

    def outermost(self, paths: Iterable[str]) -> list[str]:
        """Those of some files that no other seems to GET."""
        return [path for path in paths if not set(self.includers([path])) - {path}]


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
