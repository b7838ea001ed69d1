"""Reading the operands, expressions and values of a group, and working them out."""

import operator
import re
from collections.abc import Callable

from ...libformats.rc4000.words import name_words
from ...libformats.words import Words, quotient, remainder
from ...vm.rc4000.troubles import BreakError, Cause
from .scanner import Group, Item
from .store import Store
from .tree import Expression, Indexed, Operand, Value, Variable

VARIABLES = {f"{letter}{n}": 4 * row + n for row, letter in enumerate("wz") for n in range(4)}
POINTERS = {f"{letter}{n}": 4 * row + n for row, letter in enumerate("xy") for n in range(4)}

_Operator = Callable[[Words, int, int], int]


def _plain(function: Callable[[int, int], int]) -> _Operator:
    return lambda words, left, right: function(left, right)


def _relation(holds: Callable[[int, int], bool]) -> _Operator:
    return lambda words, left, right: -1 if holds(left, right) else 0


_OPERATORS: dict[str, _Operator] = {
    "in": _plain(operator.add),
    "de": _plain(operator.sub),
    "mu": _plain(operator.mul),
    "di": _plain(quotient),
    "mo": _plain(remainder),
    "po": lambda words, left, right: pow(left, right, words.mask + 1) if right >= 0 else 0,
    "le": Words.shift_left,
    "ri": Words.shift_right,
    "an": _plain(operator.and_),
    "or": _plain(operator.or_),
    "eq": _relation(operator.eq),
    "ne": _relation(operator.ne),
    "gr": _relation(operator.gt),
    "ls": _relation(operator.lt),
    "ng": _relation(operator.le),
    "nl": _relation(operator.ge),
}
_SUBSCRIPT = "at"  # an operator that only a dump has


class IllegalError(Exception):
    """A group has no meaning. The message says why."""


class GroupReader:
    """A cursor over the items of one group."""

    def __init__(self, group: Group, store: Store, start: int = 0) -> None:
        self.group, self._store, self.at = group, store, start
        self._is_dump = store.changes is None

    @property
    def next(self) -> Item | None:
        return self.group.items[self.at] if self.at < len(self.group.items) else None

    def take(self) -> Item:
        if (item := self.next) is None:
            raise IllegalError(f"something must follow '{self.group.items[-1]}'")
        self.at += 1
        return item

    @property
    def is_at_operator(self) -> bool:
        return self.next in _OPERATORS or (self.next == _SUBSCRIPT and self._is_dump)

    def operand(self) -> Operand:
        item = self.take()
        if isinstance(item, int):
            return self._store.words.wrap(item)
        if item in VARIABLES:
            return Variable(VARIABLES[item])
        if item in POINTERS:
            if not isinstance(self.next, int):
                raise IllegalError(f"an integer must follow {item}, as in {item}.0")
            return Indexed(POINTERS[item], self._store.words.wrap(int(self.take())))
        if (value := self._store.value_of(item)) is None:
            raise IllegalError(self._not_an_operand(item))
        return value

    def _not_an_operand(self, name: str) -> str:
        if not self._is_dump:
            return f"'{name}' is no operand"
        if re.fullmatch(r"g\d+", name):
            return f"there is no global {name[1:]}"
        return f"'{name}' is no global, manifest of libhdr or function; was it compiled with -g?"

    def expression(self, first: Operand | None = None) -> Expression:
        """expr = operand{.operator.operand}"""
        first, rest = self.operand() if first is None else first, []
        while self.is_at_operator:
            rest.append((str(self.take()), self.operand()))
        return Expression(first, tuple(rest))

    def whole_expression(self) -> Expression:
        expression = self.expression()
        if self.next is not None:
            raise IllegalError(f"'{self.next}' is no operator")
        return expression

    def values(self) -> tuple[Value, ...]:
        """{.value}, where value = expr | a name that is no operand"""
        values: list[Value] = []
        while (item := self.next) is not None:
            values.append(str(self.take()) if self._is_text(item) else self.expression())
        return tuple(values)

    def _is_text(self, item: Item) -> bool:
        is_operand = starts_own_operand(item) or self._is_dump
        return not is_operand and self._store.value_of(str(item)) is None


def starts_own_operand(item: Item | None) -> bool:
    """Whether it is an integer, a variable or an indexed word, which mean the same in any store."""
    return isinstance(item, int) or item in VARIABLES or item in POINTERS


def operand_value(store: Store, operand: Operand) -> int:
    if isinstance(operand, int):
        return operand
    if isinstance(operand, Variable):
        return store.variable(operand.number)
    return store.word(store.words.wrap(store.variable(operand.variable) + operand.offset))


def evaluate(store: Store, expression: Expression) -> int:
    words, value = store.words, operand_value(store, expression.first)
    for name, operand in expression.rest:
        right = operand_value(store, operand)
        if name == _SUBSCRIPT:
            value = store.word(words.wrap(value + right))
        elif right == 0 and name in ("di", "mo"):
            raise BreakError(Cause.OVERFLOW, "division by zero")
        else:
            value = words.wrap(_OPERATORS[name](words, value, right))
    return value


def first_word(store: Store, value: Value) -> int:
    """What a variable is given for a value. A name has four words, of which it takes one."""
    return name_words(value)[0] if isinstance(value, str) else evaluate(store, value)
