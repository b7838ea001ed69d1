"""Steps as SIAL statements, one by one. A step that loads copies A to B, so it needs an ATB."""

from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate, count
from typing import Any

from ....libformats.editions import numbering
from ....libformats.ocode.statements import LINK_WORDS, depth_after
from ....libformats.sial.statements import FIRST_M, LARGEST_K, Statement
from ..accumulator.code import Routine

_LOADS = frozenset(("L", "LP", "LG", "LL", "LLP", "LLG", "LLL", "LF", "LKP", "LKG"))


def statement(op: str, *operands: int) -> Statement:
    return Statement(op, operands)


class Pool:
    """The strings and large constants of a section. Each follows the function that uses it."""

    def __init__(self) -> None:
        self._labels = count(FIRST_M)
        self._waiting: dict[object, Statement] = {}

    def constant(self, word: int) -> int:
        return self._label(("CONST", word), "CONST", word)

    def string(self, identity: int, text: bytes) -> int:
        """Strings can be written to, so equal ones are not shared."""
        return self._label(("STRING", identity), "STRING", len(text), *text)

    def _label(self, key: object, op: str, *operands: int) -> int:
        if key not in self._waiting:
            self._waiting[key] = statement(op, next(self._labels), *operands)
        return self._waiting[key].operands[0]

    def take(self) -> list[Statement]:
        waiting, self._waiting = self._waiting, {}
        return list(waiting.values())


class Lowering:
    def __init__(self, routine: Routine, pool: Pool) -> None:
        self._routine, self._pool = routine, pool

    def code(self) -> list[Statement]:
        return [each for step in self._routine.steps for each in self._lower(*step[:2])]

    def _lower(self, family: str, arguments: tuple[Any, ...]) -> Iterator[Statement]:
        if family in _LOADS:
            yield statement("ATB")
        match family, arguments:
            case "L", (value,):
                yield self._constant(value)
            case "A", (value,):
                yield from self._add(value)
            case "LLL", (label,) if label in self._routine.strings:
                yield statement("LSTR", self._pool.string(label, self._routine.strings[label]))
            case "RV" | "ST", (offset,):
                yield statement(family + "K", offset) if offset else statement(family)
            case "KG", _:
                yield statement("KPG", *arguments)
            case "REL", (relation,):
                yield statement(relation)
            case "FLTOP", (name,):
                yield statement(name if name in ("FLOAT", "FIX") else "F" + name)
            case "SELST", (update, *field):
                yield statement("SELST", numbering("field_ops", 2024)[update], *field)
            case "SWL", (default, *labels):
                yield statement("SWL", len(labels), default, *labels)
            case "SWB", (default, *rest):
                pairs = (n for pair in zip(rest[1::2], rest[::2], strict=True) for n in pair)
                yield statement("SWB", len(rest) // 2, default, *pairs)
            case _:
                yield statement(family, *arguments)

    def _constant(self, value: int) -> Statement:
        if abs(value) > LARGEST_K:
            return statement("LW", self._pool.constant(value))
        return statement("L" if value >= 0 else "LM", abs(value))

    def _add(self, value: int) -> Iterator[Statement]:
        """Adding must leave b alone, so a large constant meets a in a cell of the frame."""
        if abs(value) <= LARGEST_K:
            yield statement("A" if value >= 0 else "S", abs(value))
        else:
            yield statement("SP", self._spare_cell)
            yield self._constant(value)
            yield statement("AP", self._spare_cell)

    @cached_property
    def _spare_cell(self) -> int:
        body = self._routine.source.body
        return max(accumulate(body, lambda s, each: depth_after(each, s), initial=LINK_WORDS))
