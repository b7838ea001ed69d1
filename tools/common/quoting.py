"""Finding the source that a debug table names, so that its lines can be quoted."""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache

from ...libformats.errors import InputError
from .files import read_input
from .source import clean_text, readable

_LARGEST_SOURCE = 1 << 26


def source_reader(
    beside: str = "", may_read: Callable[[str], bool] = lambda path: True
) -> Callable[[str], Sequence[str]]:
    """A source is sought where the compiler found it, and then beside another file."""

    @cache
    def lines_of(file: str) -> Sequence[str]:
        for path in (file, os.path.join(os.path.dirname(beside), os.path.basename(file))):
            with suppress(InputError, OSError):
                if _is_fit(path) and may_read(path):
                    text = clean_text(read_input(os.path.abspath(path)).data, path)
                    return readable(text).removesuffix("\n").split("\n")
        return ()

    return lines_of


def _is_fit(path: str) -> bool:
    """An object file may name anything as its source, such as a pipe or a device."""
    return os.path.isfile(path) and os.path.getsize(path) <= _LARGEST_SOURCE
