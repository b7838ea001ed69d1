"""How the files of each step are named."""

import os
from collections.abc import Iterable

SOURCES = (".b", ".bcpl")
ASSEMBLY, OBJECT, EXECUTABLE = ".ass", ".obj", ".exe"
LIBRARY_PREFIX = "cintkit/"  # stands for the folder of our own modules, in messages


def suffix_of(name: str) -> str:
    """The ending of a name, in lower case: M.B is as much a source as m.b."""
    return os.path.splitext(name)[1].lower()


def stem(name: str) -> str:
    """The name without its ending, if that is one of ours."""
    is_ours = suffix_of(name) in (*SOURCES, ASSEMBLY, OBJECT, EXECUTABLE)
    return os.path.splitext(name)[0] if is_ours else name


def existing(name: str, suffixes: Iterable[str]) -> list[str]:
    """The files that have this name's stem and one of the endings, in lower or else upper case."""
    spellings = ((stem(name) + suffix, stem(name) + suffix.upper()) for suffix in suffixes)
    found = (next(filter(os.path.isfile, paths), None) for paths in spellings)
    return list(filter(None, found))
