"""What is to be compiled, as the build.toml files say. Paths are relative to the root."""

from fnmatch import fnmatch
from glob import glob
from itertools import product
from pathlib import PurePath
from typing import Any, NamedTuple

import tomli

from ....libformats.errors import InputError, Place
from ....libformats.target import EDITIONS, SYSTEMS, WORD_SIZES, Target

OUTPUT_FOLDER = "sysb/cin"
_SUFFIXES = {"object": "", "ocode": ".ocode", "sial": ".sial", "intcode": ".int"}
_TARGETS = [Target(*choice) for choice in product(EDITIONS, WORD_SIZES, SYSTEMS)]


class BuildTable(NamedTuple):
    """One [[build]] table."""

    sources: list[str]
    targets: list[str]
    into: str = ""
    emit: str = "object"
    debug: bool = False
    exclude: tuple[str, ...] = ()


class Product(NamedTuple):
    """One file that is made from a source."""

    path: str
    target: Target
    emit: str
    debug: bool


def manifests() -> list[str]:
    return _matching(["sysb/**/build.toml", "com/**/build.toml"])


def plan() -> dict[str, list[Product]]:
    """Each source, with all that is made from it."""
    outputs: dict[str, list[Product]] = {}
    made_from: dict[str, str] = {}
    for manifest in manifests():
        for source, output in (pair for row in _rows(manifest) for pair in _expand(row)):
            if output.path in made_from:
                problem = f"{output.path} is already made from {made_from[output.path]}"
                raise InputError(problem, Place(manifest))
            made_from[output.path] = source
            outputs.setdefault(source, []).append(output)
    return outputs


def _matching(patterns: list[str]) -> list[str]:
    found = (path for pattern in patterns for path in glob(pattern, recursive=True))
    return sorted(PurePath(path).as_posix() for path in found)


def _rows(manifest: str) -> list[BuildTable]:
    try:
        with open(manifest, "rb") as file:
            return [_row(table) for table in tomli.load(file)["build"]]
    except (KeyError, TypeError, ValueError) as error:
        raise InputError(f"this manifest is malformed: {error}", Place(manifest)) from None


def _row(table: dict[str, Any]) -> BuildTable:
    row = BuildTable(**table)
    if row.emit not in _SUFFIXES:
        raise ValueError(f"cannot emit {row.emit!r}")
    for pattern in row.sources:
        if not _matching([pattern]):
            raise ValueError(f"no file matches {pattern!r}")
    for pattern in row.targets:
        if not any(fnmatch(target.name, pattern) for target in _TARGETS):
            raise ValueError(f"no target matches {pattern!r}")
    return row


def _expand(row: BuildTable) -> list[tuple[str, Product]]:
    excluded = _matching(list(row.exclude))
    sources = [source for source in _matching(row.sources) if source not in excluded]
    targets = [each for each in _TARGETS if any(fnmatch(each.name, name) for name in row.targets)]
    return [(source, _output(row, source, target)) for source, target in product(sources, targets)]


def _output(row: BuildTable, source: str, target: Target) -> Product:
    name = PurePath(source).stem + _SUFFIXES[row.emit]
    path = PurePath(OUTPUT_FOLDER, target.name, row.into, name)
    return Product(path.as_posix(), target, row.emit, row.debug)
