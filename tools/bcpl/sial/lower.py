"""Steps as SIAL statements, one by one. A step that loads copies A to B, so it needs an ATB."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import accumulate, count
from typing import Any

from ....libformats.cintcode.table import Family
from ....libformats.editions import numbering
from ....libformats.ocode.statements import LINK_WORDS, Line, depth_after
from ....libformats.sial.statements import FIRST_M, LARGEST_K, Label, Statement
from ..accumulator.code import OPPOSITE_BRANCH, AnyFamily, Pseudo, SelectedFunction

# fmt: off
_LOADS = frozenset((
    Family.L, Family.LP, Family.LG, Family.LL, Family.LLP, Family.LLG, Family.LLL, Family.LF,
    Family.LKP, Family.LKG,
))
# fmt: on
# SIAL names the statement that gives a truth value as it does the jump, without the J.
_RELATION_TESTED = {branch: branch.removeprefix("J") for branch in OPPOSITE_BRANCH}


def statement(op: str, *operands: int) -> Statement:
    return Statement(op, operands)


class LineMarks:
    """Numbers for source lines, since a statement has room only for a number. 0 is no line."""

    def __init__(self) -> None:
        self._numbers: dict[Line | None, int] = {None: 0}

    def mark(self, line: Line | None) -> int:
        return self._numbers.setdefault(line, len(self._numbers))

    def lines_of(self, code: Iterable[Statement]) -> Iterator[Line | None]:
        """The source line of each statement. A string or a constant has that of its first use."""
        lines = list(self._numbers)
        used_at: dict[Label, int] = {}
        for each in code:
            if each.op == "MODSTART":
                used_at = {}
            elif each.op in ("LSTR", "LW"):
                used_at.setdefault(each.labels[0], each.line)
            is_pooled = each.op in ("STRING", "CONST")
            yield lines[used_at.get(each.labels[0], 0) if is_pooled else each.line]


class Pool:
    """The strings and large constants of a section. Each follows the function that uses it."""

    def __init__(self) -> None:
        self._labels = count(FIRST_M)
        self._waiting: dict[object, Statement] = {}

    def constant(self, word: int) -> int:
        return self._label(("CONST", word), "CONST", word)

    def string(self, identity: int, text: bytes) -> int:
        """The label of a string. Strings can be written to, so equal ones are not shared."""
        return self._label(("STRING", identity), "STRING", len(text), *text)

    def _label(self, key: object, op: str, *operands: int) -> int:
        if key not in self._waiting:
            self._waiting[key] = statement(op, next(self._labels), *operands)
        return self._waiting[key].operands[0]

    def take(self) -> list[Statement]:
        waiting, self._waiting = self._waiting, {}
        return list(waiting.values())


class Lowering:
    """Turns the steps of one function into SIAL."""

    def __init__(self, routine: SelectedFunction, pool: Pool) -> None:
        self._routine, self._pool = routine, pool

    def code(self, marks: LineMarks | None = None) -> list[Statement]:
        """The statements. Given `marks`, each has the mark of its source line as its `line`."""
        steps = self._routine.steps
        if marks is None:
            return [each for step in steps for each in self._lower(*step[:2])]
        code, line = [], self._routine.source.line
        for step in steps:
            line = step.line or line  # A value that is spilt has none of its own.
            code += [each._replace(line=marks.mark(line)) for each in self._lower(*step[:2])]
        return code

    def _lower(self, family: AnyFamily, arguments: tuple[Any, ...]) -> Iterator[Statement]:
        if family in _LOADS:
            yield statement("ATB")
        match family, arguments:
            case Family.L, (value,):
                yield self._constant(value)
            case Family.A, (value,):
                yield from self._add(value)
            case Family.LLL, (label,) if label in self._routine.strings:
                yield statement("LSTR", self._pool.string(label, self._routine.strings[label]))
            case Family.RV, (offset,):
                yield statement("RVK", offset) if offset else statement("RV")
            case Family.ST, (offset,):
                yield statement("STK", offset) if offset else statement("ST")
            case Family.KG, _:
                yield statement("KPG", *arguments)
            case Pseudo.REL, (branch,):
                yield statement(_RELATION_TESTED[branch])
            case Family.FLTOP, (op,):
                yield statement(op.value)
            case Family.SELST, (update, *field):
                yield statement("SELST", numbering("field_ops", 2024)[update], *field)
            case Family.SWL, (default, *labels):
                yield statement("SWL", len(labels), default, *labels)
            case Family.SWB, (default, *rest):
                pairs = (n for pair in zip(rest[1::2], rest[::2], strict=True) for n in pair)
                yield statement("SWB", len(rest) // 2, default, *pairs)
            case _:
                yield statement(family.value, *arguments)

    def _constant(self, value: int) -> Statement:
        if abs(value) > LARGEST_K:
            return statement("LW", self._pool.constant(value))
        return statement("L" if value >= 0 else "LM", abs(value))

    def _add(self, value: int) -> Iterator[Statement]:
        """Add a constant to a. That must leave b alone, so a large one meets a in the frame."""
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
