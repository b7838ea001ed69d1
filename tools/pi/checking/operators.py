"""Checking the operands of an operator."""

from ...frontend.diagnostics import Remark
from ...frontend.pascal import tree
from ...frontend.source import Position
from ..typed import INVALID, Comparison, Constant, Expression, Operation, SetOf
from ..types import (
    BOOLEAN,
    INTEGER,
    NIL,
    REAL,
    UNKNOWN,
    Array,
    Ordinal,
    Pointer,
    Record,
    Set,
    Type,
    host_of,
    is_string,
)
from . import sets
from .conversions import advice_on, as_string, check_string_type, text_of
from .scope import Scope

_NUMBERS = (INTEGER, REAL)
_WANTED = {
    **dict.fromkeys(("+", "-", "*"), "two numbers or two sets of one type"),
    **dict.fromkeys(("div", "mod"), "two integers"),
    **dict.fromkeys(("and", "or"), "two Booleans"),
    "/": "two numbers",
    "in": "an ordinal value and a set of such values",
}
_BRACKETS = Remark("a comparison next to 'and', 'or' or 'not' needs brackets round it")


def unary(scope: Scope, node: tree.Unary, operand: Expression) -> Expression:
    name, host = node.operator.lower(), host_of(operand.type)
    if host is UNKNOWN:
        return INVALID
    if name == "not" and host is BOOLEAN:
        return Operation(BOOLEAN, name, (operand,))
    if name == "not" or host not in _NUMBERS:
        wanted, advice = ("a Boolean", [_BRACKETS]) if name == "not" else ("a number", [])
        scope.error(node.where, f"'{name}' needs {wanted}, not {operand.type}", *advice)
        return INVALID
    if name == "+":
        return Operation(host, "ord", (operand,)) if host is INTEGER else operand
    match operand:
        case Constant(value=int(number) | float(number)) if number != INTEGER.low:
            return Constant(host, -number)
    return Operation(host, "negate", (operand,), scope.is_tested(node.where))


def binary(scope: Scope, node: tree.Binary, left: Expression, right: Expression) -> Expression:
    name, where = node.operator.lower(), node.where
    if UNKNOWN in (left.type, right.type):
        return INVALID
    if name not in _WANTED:
        return _comparison(scope, node, left, right)
    if name == "in" and _may_hold(right.type, left.type):
        members = right if isinstance(right, SetOf) else sets.settled(scope, where, right)[0]
        return Operation(BOOLEAN, name, (left, members))
    if type_ := _result_type(scope, where, name, left.type, right.type):
        options = scope.reporter.options_at(where)
        return Operation(type_, name, (left, right), options.tests, options.standard)
    message = f"'{name}' needs {_WANTED[name]}, not {left.type} and {right.type}"
    scope.error(where, message, *([_BRACKETS] if name in ("and", "or") else []))
    return INVALID


def _may_hold(set_: Type, member: Type) -> bool:
    if not (isinstance(set_, Set) and isinstance(member, Ordinal)):
        return False
    return set_.base is None or set_.base.host is member.host


def _result_type(scope: Scope, where: Position, name: str, left: Type, right: Type) -> Type | None:
    hosts = {host_of(left), host_of(right)}
    if name in ("and", "or"):
        return BOOLEAN if hosts == {BOOLEAN} else None
    if name in ("div", "mod"):
        return INTEGER if hosts == {INTEGER} else None
    if name != "in" and hosts.issubset(_NUMBERS):
        return REAL if name == "/" or REAL in hosts else INTEGER
    if name in ("+", "-", "*") and isinstance(left, Set) and isinstance(right, Set):
        telling = max(left, right, key=lambda each: (not each.suits_both, bool(each.base)))
        return telling if sets.mix(scope, where, left, right) else None
    return None


def _comparison(scope: Scope, node: tree.Binary, left: Expression, right: Expression) -> Expression:
    operands = _comparable(scope, node, left, right)
    if operands is None:
        is_alike = left.type is right.type
        what = f"values of {left.type}" if is_alike else f"{left.type} with {right.type}"
        advice = [] if is_alike else advice_on(left.type, right.type)
        scope.error(node.where, f"'{node.operator}' cannot compare {what}", *advice)
        return INVALID
    return Comparison(BOOLEAN, node.operator, *operands)


def _comparable(
    scope: Scope, node: tree.Binary, left: Expression, right: Expression
) -> tuple[Expression, Expression] | None:
    """The operands in one form, if they have one."""
    first, second, where = host_of(left.type), host_of(right.type), node.where
    is_equality = node.operator in ("=", "<>")
    if (first is second and isinstance(first, Ordinal)) or {first, second}.issubset(_NUMBERS):
        return left, right
    if is_string(first) or is_string(second):
        return _strings(scope, where, left, right)
    if isinstance(first, Set) and isinstance(second, Set) and sets.mix(scope, where, first, second):
        if node.operator in ("<", ">"):
            scope.nonstandard(where, f"ISO Pascal has no '{node.operator}' for sets")
        left, right = sets.settled(scope, where, left, right)
        return left, right
    if isinstance(first, Pointer) and isinstance(second, Pointer):
        return (
            (left, right) if is_equality and (first is second or NIL in (first, second)) else None
        )
    if first is second and isinstance(first, Record) and is_equality and not first.holds_files:
        scope.nonstandard(where, "ISO Pascal does not compare records")
        return left, right
    return None


def _strings(
    scope: Scope, where: Position, left: Expression, right: Expression
) -> tuple[Expression, Expression] | None:
    """A constant takes the type of the other operand, or of a longer constant."""
    model = max(left, right, key=lambda each: (text_of(each) is None, each.type.size)).type
    if not (isinstance(model, Array) and is_string(model)):
        return None
    if left.type is right.type:
        check_string_type(scope, where, model)
    first, second = (
        each if each.type is model else as_string(scope, where, each, model)
        for each in (left, right)
    )
    return (first, second) if first and second else None
