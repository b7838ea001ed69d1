"""What the routines of the library take and give, as `signatures.toml` says."""

import os
from enum import StrEnum
from fnmatch import fnmatchcase
from functools import cache
from typing import Any, NamedTuple

import tomli

from ....libformats.target import Target


class Result(StrEnum):
    """What a call gives back."""

    WORD = "word"
    INTEGER = "integer"
    FLOAT = "float"
    NOTHING = "nothing"
    NEVER = "never"  # It does not return.
    FAULT = "fault"  # It returns only when someone in the debugger says so.


class Signature(NamedTuple):
    """A routine of the library, or an operation of `sys`. As a string it is `stop(code, ...)`."""

    name: str
    parameters: tuple[str, ...]  # as the table spells them: x, [x], FLT x, and last ... or ...4
    result: Result
    targets: str = "*"
    is_replaceable: bool = True
    is_as_writef: bool = True  # If it has a format, that has the items of writef.

    def __str__(self) -> str:
        shown = ("..." if each.startswith("...") else each for each in self.parameters)
        return f"{self.name}({', '.join(dict.fromkeys(shown))})"  # One ... is enough.

    @property
    def required(self) -> int:
        """How many arguments a call must give."""
        return sum(not each.startswith(("[", "...")) for each in self.parameters)

    @property
    def most(self) -> int | None:
        """How many arguments it can use; None for any number."""
        last = self.parameters[-1] if self.parameters else ""
        if not last.startswith("..."):
            return len(self.parameters)
        return len(self.parameters) - 1 + int(last[3:]) if last[3:] else None

    @property
    def format_index(self) -> int | None:
        """Which argument is a format like writef's, if one is."""
        has_format = self.is_as_writef and "format" in self.parameters
        return self.parameters.index("format") if has_format else None

    def is_on(self, target: Target) -> bool:
        return fnmatchcase(target.name, self.targets)


@cache
def _table() -> dict[str, dict[str, dict[str, Any]]]:
    with open(os.path.join(os.path.dirname(__file__), "signatures.toml"), "rb") as file:
        return tomli.load(file)


def names_in(part: str) -> list[str]:
    """The names in one part of the table: "libhdr", "std", "mc", "classic", "sys" or "flt"."""
    return list(_table()[part])


@cache
def signature(part: str, name: str) -> Signature | None:
    """The row of a part that has this name, in any case, whichever targets have the routine."""
    spelt = _spellings(part).get(name.lower())
    if spelt is None:
        return None
    row = _table()[part][spelt]
    parameters = tuple(filter(None, row["takes"].split(", ")))
    flags = row.get("replaceable", True), row.get("as_writef", True)
    return Signature(spelt, parameters, Result(row["gives"]), row.get("targets", "*"), *flags)


@cache
def _spellings(part: str) -> dict[str, str]:
    return {name.lower(): name for name in names_in(part)}
