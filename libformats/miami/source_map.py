"""Which source line and function each word of a Miami module or program came from."""

from bisect import bisect_right
from typing import Any, NamedTuple

import construct as cs

TEXT = cs.ExprAdapter(  # A file's name need not be UTF-8.
    cs.Prefixed(cs.VarInt, cs.GreedyBytes),
    lambda data, _: data.decode(errors="surrogateescape"),
    lambda text, _: text.encode(errors="surrogateescape"),
)


def records(kind: Any, *fields: Any) -> Any:
    """A counted list of named tuples."""
    record = cs.ExprAdapter(cs.Sequence(*fields), lambda row, _: kind(*row), lambda row, _: row)
    return cs.ExprAdapter(cs.PrefixedArray(cs.VarInt, record), lambda rows, _: list(rows), cs.obj_)


class Line(NamedTuple):
    offset: int
    number: int


class Routine(NamedTuple):
    """Consecutive words from one file: a function or, with no name, anything else."""

    offset: int
    name: str
    file: str


class Origin(NamedTuple):
    routine: Routine
    line: int


class SourceMap(NamedTuple):
    """Both lists are in order of offset, and each row holds until the next."""

    routines: list[Routine]
    lines: list[Line]

    def origin(self, offset: int) -> Origin | None:
        routine = bisect_right(self.routines, offset, key=lambda row: row.offset)
        line = bisect_right(self.lines, offset, key=lambda row: row.offset)
        if routine and line and self.routines[routine - 1].file:
            return Origin(self.routines[routine - 1], self.lines[line - 1].number)
        return None


SOURCE_MAP = cs.ExprAdapter(
    cs.Sequence(records(Routine, cs.VarInt, TEXT, TEXT), records(Line, cs.VarInt, cs.VarInt)),
    lambda lists, _: SourceMap(*lists),
    cs.obj_,
)
