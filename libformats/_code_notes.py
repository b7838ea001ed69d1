"""What the debug table says of the code itself, so that a debugger does not mislead.

    routines    the entry point of each function that gives no result
    reuses      [offset, register] or [offset, register, load, numbers...]

The compiler does not fetch what a register already holds. A reuse says that the instruction at an
offset takes A or B for a constant, or for what a load such as LP 3 would fetch.
"""

import json
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from .cintcode.table import Family
from .declared_names import DAMAGE

__all__: list[str] = []

# The loads of what can change, each with the count of its numbers. LL has the offset of its word.
VARIABLE_LOADS = {Family.LP: 1, Family.LG: 1, Family.LL: 1, Family.LKP: 2, Family.LKG: 2}


class Reuse(NamedTuple):
    register: str
    load: Family | None = None  # None for a constant
    numbers: tuple[int, ...] = ()


class CodeNotes(NamedTuple):
    routines: Sequence[int] = ()
    reuses: Mapping[int, Sequence[Reuse]] = {}  # by offset

    def fields(self) -> dict[str, object]:
        """As the JSON of a debug table has them."""
        rows = [
            (offset, register, load.name, *numbers) if load else (offset, register)
            for offset, reuses in self.reuses.items()
            for register, load, numbers in reuses
        ]
        return {"routines": self.routines, "reuses": rows}


def read_code_notes(text: bytes) -> CodeNotes:
    """The notes that `Hunk.debug` holds. An old or damaged table has none."""
    try:
        fields = json.loads(text)
        reuses: dict[int, list[Reuse]] = {}
        for offset, register, *source in fields["reuses"]:
            reuses.setdefault(int(offset), []).append(_reuse(str(register), *source))
        return CodeNotes(list(map(int, fields["routines"])), reuses)
    except DAMAGE:
        return CodeNotes()


def _reuse(register: str, load: str | None = None, *numbers: int) -> Reuse:
    if load is None:
        return Reuse(register)
    if len(numbers) != VARIABLE_LOADS[Family[load]]:
        raise ValueError
    return Reuse(register, Family[load], tuple(map(int, numbers)))
