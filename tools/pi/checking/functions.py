"""Checking a call of a predefined function."""

from collections.abc import Callable

from ..typed import Address, Expression, Operation, Whole
from ..types import BOOLEAN, CHAR, INTEGER, REAL, TEXT, Ordinal, Pointer, Type, host_of
from ..usage import USED
from . import sets
from .arguments import (
    A_FILE,
    A_NUMBER,
    A_NUMBERED,
    A_REAL,
    A_SET,
    A_TEXT,
    AN_INTEGER,
    AN_ORDINAL,
    Arguments,
    Kind,
)

Function = Callable[[Arguments], Expression]


def _of_one(kind: Kind, result: Type | None) -> Function:
    """With no result, the function gives the type that it takes."""

    def check(arguments: Arguments) -> Expression:
        arguments.count(1)
        value, is_tested = arguments.value(0, kind), arguments.scope.is_tested(arguments.where)
        return Operation(result or host_of(value.type), arguments.name, (value,), is_tested)

    return check


def _of_none(arguments: Arguments) -> Expression:
    arguments.count(0)
    return Operation(INTEGER, arguments.name)


def _ord(arguments: Arguments) -> Expression:
    arguments.count(1)
    value = arguments.value(0, A_NUMBERED)
    if isinstance(value.type, Pointer):
        arguments.scope.nonstandard(arguments.where, "ISO Pascal has no 'ord' of a pointer")
    source = value.type if isinstance(value.type, Ordinal) else INTEGER
    type_ = INTEGER if source.host is INTEGER else Ordinal(source.low, source.high, INTEGER)
    if type_ is not INTEGER:
        type_.name = INTEGER.name  # It has the narrower range only to spare tests.
    return Operation(type_, "ord", (value,))


def _card(arguments: Arguments) -> Expression:
    arguments.count(1)
    value = sets.settled(arguments.scope, arguments.where, arguments.value(0, A_SET))
    return Operation(INTEGER, "card", tuple(value))


def _of_a_file(kind: Kind) -> Function:
    def check(arguments: Arguments) -> Expression:
        arguments.count(0, 1)
        scope = arguments.scope
        if not arguments:
            scope.note_file(scope.input, arguments.where)
        file = arguments.place(0, kind, USED) if arguments else Whole(TEXT, scope.input)
        return Operation(BOOLEAN, arguments.name, (Address(file.type, file),))

    return check


STANDARD_FUNCTIONS: dict[str, Function] = {
    **dict.fromkeys(("abs", "sqr"), _of_one(A_NUMBER, None)),
    **dict.fromkeys(("sin", "cos", "arctan", "exp", "ln", "sqrt"), _of_one(A_NUMBER, REAL)),
    **dict.fromkeys(("trunc", "round"), _of_one(A_REAL, INTEGER)),
    **dict.fromkeys(("succ", "pred"), _of_one(AN_ORDINAL, None)),
    "chr": _of_one(AN_INTEGER, CHAR),
    "odd": _of_one(AN_INTEGER, BOOLEAN),
    "ord": _ord,
    "eof": _of_a_file(A_FILE),
    "eoln": _of_a_file(A_TEXT),
}
EXTRA_FUNCTIONS: dict[str, Function] = {
    **dict.fromkeys(("argc", "clock", "sysclock", "wallclock"), _of_none),
    "card": _card,
    "expo": _of_one(A_NUMBER, INTEGER),
    "random": _of_one(A_NUMBER, REAL),
    "seed": _of_one(AN_INTEGER, INTEGER),
    "undefined": _of_one(A_NUMBER, BOOLEAN),
}
FUNCTIONS = STANDARD_FUNCTIONS | EXTRA_FUNCTIONS
