"""The events that give the words of a function's frame their owners.

The variables come from the debug table. Without one, a frame has no owners of its own.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ....libformats.cintcode.encoding import Instruction
from ....libformats.cintcode.table import Family, Flow
from ....libformats.declared_names import Local
from ....libformats.ocode.statements import LINK_WORDS
from ...cintcode.checking.tags import DETAIL_MASK, Event
from .origins import Site

_SPARE_CELLS = 32  # A function may be given more arguments than it names.


class Noted(NamedTuple):
    """An event, with its details, for the instruction at an offset in the section."""

    at: int
    event: Event
    offset: int = 0
    words: int = 0
    site: Site | None = None


class _Variable(NamedTuple):
    """A VEC's words are in use from the store of its address, which comes before its scope."""

    local: Local
    born: int


class FrameSurvey:
    def __init__(self, entry: int, instructions: list[Instruction], locals_: list[Local]) -> None:
        self._entry, self._instructions = entry, instructions
        last = instructions[-1].address
        own = [each for each in locals_ if entry <= each.start <= last and _is_sound(each)]
        self._variables = [_Variable(each, self._birth(each)) for each in own]
        self._vectors = [each for each in self._variables if each.local.vector]

    def _birth(self, local: Local) -> int:
        stores = (
            each.address
            for each in (self._instructions if local.vector else ())
            if each.address < local.start and _is(each, Family.SP, local.cell)
        )
        return max(stores, default=local.start)

    def events(self) -> Iterator[Noted]:
        yield from self._declarations()
        addresses = list(self._addresses())
        yield from addresses
        if addresses or self._vectors:
            yield from self._releases()

    def _declarations(self) -> Iterator[Noted]:
        for local, born in self._variables:
            if (words := local.vector) and born < local.start:
                site = Site(local.name, self._entry, born, local.line, words.start, len(words))
                yield Noted(born, Event.VECTOR, words.start, len(words), site)
            elif local.is_unset and not self._is_reentered(local):
                site = Site(local.name, self._entry, born, local.line)
                yield Noted(born, Event.DECLARE, local.cell, site=site)

    def _is_reentered(self, local: Local) -> bool:
        """Whether its scope starts with a loop or a label, so that its start is passed again."""
        inside = (each for each in self._instructions if local.start <= each.address < local.end)
        return any(
            local.start in each.successors or _is(each, Family.LF, local.start) for each in inside
        )

    def _addresses(self) -> Iterator[Noted]:
        """The address of a variable leads to all that lie beside it, as far as any VEC."""
        for each in self._instructions:
            if each.form.family is Family.LLP and each.arguments[0] in self._cells(each.address):
                (cell,), vectors = each.arguments, self._live_vectors(each.address)
                first = max((words.stop for words in vectors if words.start < cell), default=0)
                top = max(self._cells(each.address)) + 1 + _SPARE_CELLS
                end = min((words.start for words in vectors if words.start > cell), default=top)
                site = Site("", self._entry, self._entry)
                yield Noted(each.address, Event.ADDRESS, first, end - first, site)

    def _releases(self) -> Iterator[Noted]:
        """A call's frame may start below a VEC that is declared in the same LET."""
        for each in self._instructions:
            if each.form.flow is Flow.CALL:
                ends = (words.stop for words in self._live_vectors(each.address))
                yield Noted(each.address, Event.RELEASE, max(LINK_WORDS, each.arguments[0], *ends))

    def _cells(self, at: int) -> list[int]:
        return [local.cell for local, _ in self._variables if local.start <= at < local.end]

    def _live_vectors(self, at: int) -> list[range]:
        live = (local.vector for local, born in self._vectors if born <= at < local.end)
        return list(filter(None, live))


def _is(instruction: Instruction, family: Family, argument: int) -> bool:
    return instruction.form.family is family and instruction.arguments[0] == argument


def _is_sound(local: Local) -> bool:
    """A table may be damaged, and native code will trust these offsets."""
    words = local.vector or range(LINK_WORDS, LINK_WORDS)
    offsets = local.cell, words.start, words.stop
    return local.start < local.end and all(LINK_WORDS <= at < DETAIL_MASK // 2 for at in offsets)
