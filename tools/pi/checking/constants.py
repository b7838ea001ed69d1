"""Checking constants."""

from ....libformats.pascal.architecture import MAXINT, MININT
from ...frontend.diagnostics import Remark
from ...frontend.pascal import tree
from ..symbols import NamedConstant
from ..typed import INVALID, Constant
from ..types import CHAR, INTEGER, NIL, REAL, UNKNOWN, Ordinal, Type, host_of, string_of
from .scope import Scope


def literal(scope: Scope, node: tree.Literal) -> Constant:
    match value := node.value:
        case None:
            return Constant(NIL, 0)
        case float():
            return Constant(REAL, value)
        case bytes() if len(value) == 1:
            return Constant(CHAR, value[0])
        case bytes():
            return Constant(string_of(len(value)), value)
    if value > MAXINT:
        scope.error(node.where, f"this number is greater than maxint, {MAXINT}")
        return INVALID
    return Constant(INTEGER, value)


def is_minint(node: tree.Expression) -> bool:
    """Whether it is -2147483648, whose digits alone would be too many."""
    match node:
        case tree.Unary(operator="-", operand=tree.Literal(value=int(digits))):
            return digits == MAXINT + 1
    return False


def constant(scope: Scope, node: tree.Expression) -> Constant:
    match node:
        case tree.Literal():
            return literal(scope, node)
        case tree.Name():
            return _named(scope, node)
        case tree.Unary(operator="+" | "-"):
            return Constant(INTEGER, MININT) if is_minint(node) else _signed(scope, node)
    scope.error(tree.start_of(node), "expected a constant")
    return INVALID


def _named(scope: Scope, name: tree.Name) -> Constant:
    symbol = scope.find(name)
    if not isinstance(symbol, NamedConstant):
        scope.misused(name, symbol, "a constant")
        return INVALID
    symbol.usage.is_used = True
    return Constant(symbol.type, symbol.value)


def _signed(scope: Scope, node: tree.Unary) -> Constant:
    operand = constant(scope, node.operand)
    if operand.type not in (INTEGER, REAL, UNKNOWN) or isinstance(operand.value, bytes):
        scope.error(node.where, f"a sign needs a number, not {operand.type}")
        return INVALID
    if node.operator == "-" and operand.type is INTEGER and -operand.value > MAXINT:
        scope.error(node.where, "the negative of minint is greater than maxint")
        return INVALID
    return Constant(operand.type, -operand.value) if node.operator == "-" else operand


def label_value(
    scope: Scope, node: tree.Expression, selector: Type, seen: dict[int, tree.Expression]
) -> int | None:
    """The value of a label of a case or a variant, which is added to those seen; None if bad."""
    label = constant(scope, node)
    type_, value = label.type, label.value
    if UNKNOWN in (type_, selector):
        return None
    if not (isinstance(type_, Ordinal) and isinstance(value, int)) or type_ is not host_of(
        selector
    ):
        scope.error(node.where, f"this label is {type_}, but the selector is {selector}")
        return None
    if value in seen:
        first = Remark("this is the first", seen[value].where)
        scope.error(node.where, f"the label {type_.spelling(value)} is given twice", first)
        return None
    seen[value] = node
    return value
