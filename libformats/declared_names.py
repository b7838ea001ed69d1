"""The names that a section's source declares, each with the stretch of code that can see it.

They are the field `names` of the debug table, a row for each. Where two stretches overlap, the
later name is the inner one, and hides the earlier if they are spelt alike.

    [name, kind, value, start, end, flags, numbers...]
"""

import json
from enum import StrEnum, auto
from typing import Any, NamedTuple

__all__ = ["Local", "NameKind", "Nonlocal", "read_names"]

CELL_LIMIT = 1 << 30  # No frame has so many words.
_FLOAT, _ANY_CASE, _UNSET = "f", "c", "?"
# What JSON of the wrong shape makes a reader raise.
DAMAGE = (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError)


class NameKind(StrEnum):
    """What a name stands for. The first three live in a frame."""

    PARAMETER = auto()
    VARIABLE = auto()  # of a LET, a FOR or a pattern
    VECTOR = auto()
    GLOBAL = auto()
    STATIC = auto()
    MANIFEST = auto()
    CODE = auto()  # a function or label that is not in a global


IN_FRAME = (NameKind.PARAMETER, NameKind.VARIABLE, NameKind.VECTOR)


class Local(NamedTuple):
    """A parameter or variable, which is in scope from offset `start` to just before `end`.

    A variable's scope starts once its LET has stored all the first values.
    """

    name: str
    cell: int  # its offset in the frame
    start: int
    end: int
    vector: range | None = None  # the frame offsets of a VEC's words
    is_unset: bool = False  # declared with = ?
    is_parameter: bool = False
    is_float: bool = False
    any_case: bool = False  # whether the source may spell it in either case
    path: tuple[int, ...] = ()  # In a pattern such as [a, b], b is cell!1, and its path is (1,).
    line: int = 0  # of its declaration, in the file of the code at `start`


class Nonlocal(NamedTuple):
    """A name that needs no frame. One that is seen from several stretches is listed for each."""

    name: str
    kind: NameKind
    value: int  # a global's number, a manifest's value, or the offset of a static or of code
    start: int
    end: int
    is_float: bool = False
    any_case: bool = False


def name_row(name: Local | Nonlocal) -> list[object]:
    """A name as a row of JSON."""
    marks = {_FLOAT: name.is_float, _ANY_CASE: name.any_case}
    if isinstance(name, Nonlocal):
        return [name.name, name.kind, name.value, name.start, name.end, _flags(marks)]
    kind = NameKind.PARAMETER if name.is_parameter else NameKind.VARIABLE
    numbers = name.path
    if name.vector is not None:
        kind, numbers = NameKind.VECTOR, (name.vector.start, name.vector.stop)
    flags = _flags(marks | {_UNSET: name.is_unset})
    return [name.name, kind, name.cell, name.start, name.end, flags, name.line, *numbers]


def _flags(marks: dict[str, bool]) -> str:
    return "".join(letter for letter, holds in marks.items() if holds)


def read_names(text: bytes) -> list[Local | Nonlocal]:
    """The names that `Hunk.debug` holds, outermost first. An old or damaged table has none."""
    try:
        rows = json.loads(text)["names"]
        return [_name(*row) for row in rows if row[1] in NameKind.__members__.values()]
    except DAMAGE:
        return []


def _name(
    name: Any, kind: Any, value: Any, start: Any, end: Any, flags: Any, *rest: Any
) -> Local | Nonlocal:
    name, kind, value, start, end = str(name), NameKind(kind), int(value), int(start), int(end)
    is_float, any_case, numbers = _FLOAT in flags, _ANY_CASE in flags, tuple(map(int, rest))
    if kind not in IN_FRAME:
        return Nonlocal(name, kind, value, start, end, is_float, any_case)
    if not all(0 <= each < CELL_LIMIT for each in (value, *numbers)):
        raise ValueError
    line, path = numbers[0], numbers[1:]
    vector, path = (range(path[0], path[1]), ()) if kind is NameKind.VECTOR else (None, path)
    is_unset, is_parameter = _UNSET in flags, kind is NameKind.PARAMETER
    return Local(
        name, value, start, end, vector, is_unset, is_parameter, is_float, any_case, path, line
    )
