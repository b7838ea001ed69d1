"""Finding the file that a GET names."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from .....libformats.identify import ELF_MARK, FileKind, kind_of
from ....common.files import check_sandbox, read_input
from ....common.installation import SYSB, optional_folders
from ....common.text import LARGEST_SOURCE
from ...diagnostics import Remark, closest_spellings
from .dialect import Dialect

CLASSIC_HEADER = "LIBHDR"
_OUR_CLASSIC_HEADER = os.path.join(SYSB, "headers", "classic", "libhdr.h")
_STANDARD_LIBRARY = "std/"  # Its parts are code, so their files end in .b.

# Gives a file's bytes, or None if there is no such file. It may raise InputError.
HeaderReader = Callable[[str], bytes | None]


def read_header(path: str) -> bytes | None:
    """The `HeaderReader` of the host's files."""
    if not os.path.isfile(path):
        return None
    return read_input(os.path.join(os.curdir, path), LARGEST_SOURCE).data


class HeaderSearch:
    """The places where the file of one GET may be."""

    def __init__(self, written: str, folders: Sequence[str], dialect: Dialect) -> None:
        drive = os.path.splitdrive(written)[0] if os.path.isabs(written) else ""
        self._written = (drive + written.removeprefix(drive).replace(":", "/")).replace("\0", "?")
        self._folders = list(dict.fromkeys(folders))
        self._names = _file_names(self._written, dialect.classic)
        self._optional = optional_folders(dialect.edition)

    def usual_paths(self) -> list[str]:
        """The paths to try first, in order."""
        paths = [os.path.join(folder, name) for folder in self._folders for name in self._names]
        return [*paths, _OUR_CLASSIC_HEADER] if self._names == [CLASSIC_HEADER] else paths

    def other_paths(self) -> Iterator[str]:
        """The paths to try next: the name with no suffix added, and any name in another case.

        Such a file may well be no header, which `is_compiled` tells. Our optional ones come last.
        """
        yield from (os.path.join(folder, self._written) for folder in self._folders)
        for folder in (*self._folders, *self._optional):
            for name in dict.fromkeys([*self._names, self._written]):
                if path := _in_any_case(folder, name):
                    yield path

    def failure(self) -> tuple[str, list[Remark]]:
        """The message and notes for a header that is in none of the places."""
        inner, wanted = os.path.split(self._names[0])
        folders = (*self._folders, *self._optional)
        present = (name for folder in folders for name in _names_in(folder, inner))
        guess = [
            Remark(f"did you mean '{os.path.join(inner, name)}'?")
            for name in _near_misses(wanted, list(present))[:1]
        ]
        places = [Remark(f"looked in {each or 'the current folder'}") for each in self._folders]
        return f"cannot find the header '{self._names[0]}'", guess + places


def is_compiled(data: bytes) -> bool:
    """Whether a file is an object or an executable, which is often named as its source is."""
    return data.startswith(ELF_MARK) or kind_of(data) is FileKind.OBJECT


def _file_names(written: str, is_classic: bool) -> list[str]:
    """The names to try, in each folder, for what a GET says."""
    with_suffix = written if written.endswith((".h", ".b")) else written + ".h"
    if written.startswith(_STANDARD_LIBRARY) and with_suffix != written:
        return [with_suffix, written + ".b"]
    if not is_classic:
        is_in_capitals = written.isupper() or written.endswith((".H", ".B"))
        return [with_suffix, written] if is_in_capitals else [with_suffix]
    if written.upper() == CLASSIC_HEADER:
        return [CLASSIC_HEADER]  # Any libhdr.h but ours has the wrong numbers.
    names = [written, with_suffix, written.lower(), with_suffix.lower()]
    if found := re.fullmatch(r"(\w+)\((\w+)\)", written):  # the 370's LIBRARY(MEMBER)
        names += [f"{found[1]}/{found[2]}", found[2]]
    return list(dict.fromkeys(names))


def _names_in(*path: str) -> list[str]:
    """What a folder holds, or nothing if it cannot or may not be listed."""
    folder = os.path.join(os.curdir, *path)
    with suppress(OSError):
        check_sandbox(folder)
        return sorted(os.listdir(folder))
    return []


def _in_any_case(folder: str, name: str) -> str | None:
    """The path in a folder that differs from a name only in case, if there is just one."""
    inner, last = os.path.split(name)
    if last in ("", os.curdir, os.pardir):
        return os.path.join(folder, name)
    if (parent := _in_any_case(folder, inner)) is None:
        return None
    alike = [each for each in _names_in(parent) if each.lower() == last.lower()]
    return os.path.join(parent, alike[0]) if len(alike) == 1 else None


def _near_misses(wanted: str, present: list[str]) -> list[str]:
    """The files that may have been meant, best first: another suffix, then another spelling."""
    stem = os.path.splitext(wanted)[0].lower()
    sources = [name for name in present if "." in name or name.isupper()]
    same_stem = [name for name in sources if os.path.splitext(name)[0].lower() == stem]
    return same_stem or closest_spellings(wanted, sources)
