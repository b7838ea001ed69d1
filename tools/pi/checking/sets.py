"""Choosing the bounds within which an expression of sets is worked out.

A constructor has no bounds of its own. So a set expression is checked from its leaves up, and then
given bounds from the top down: the least that hold its variables, its target and its constants.
"""

from collections.abc import Iterator, Sequence

from ....libformats.pascal.architecture import GREATEST_MEMBER, LEAST_MEMBER
from ...frontend.nodes import replaced
from ...frontend.source import Position
from ..symbols import NamedType
from ..typed import Constant, Expression, Operation, Rebounded, SetOf
from ..types import INTEGER, Ordinal, Set
from .scope import Scope

_USUAL_MEMBERS = Ordinal(0, 255, INTEGER)


def mix(scope: Scope, where: Position, left: Set, right: Set) -> bool:
    """Whether sets of these types can meet."""
    if left.base and right.base and left.base.host is not right.base.host:
        return False
    if left.is_packed != right.is_packed and not (left.suits_both or right.suits_both):
        scope.nonstandard(where, "ISO Pascal does not mix packed sets with others")
    return True


def settled(scope: Scope, where: Position, *values: Expression) -> list[Expression]:
    """Sets that mix, with bounds in common."""
    common = _common_type(scope, where, values, None)
    return [_within(value, common) for value in values]


def for_target(scope: Scope, where: Position, value: Expression, target: Set) -> Expression:
    if not isinstance(value, SetOf):
        value = _within(value, _common_type(scope, where, [value], target))
    return _rebounded(value, target)


def _within(value: Expression, type_: Set) -> Expression:
    if isinstance(value, Operation):
        operands = [_within(each, type_) for each in value.arguments]
        return replaced(value, type=type_, arguments=tuple(operands))
    return _rebounded(value, type_)


def _rebounded(value: Expression, type_: Set) -> Expression:
    if isinstance(value, SetOf):
        return SetOf(type_, value.members)
    assert isinstance(value.type, Set)
    is_alike = (value.type.low, value.type.span) == (type_.low, type_.span)
    return value if is_alike else Rebounded(type_, value)


def _leaves(values: Sequence[Expression]) -> Iterator[Expression]:
    waiting = list(values)
    while waiting:
        if isinstance(value := waiting.pop(), Operation):
            waiting += value.arguments
        else:
            yield value


def _common_type(
    scope: Scope, where: Position, values: Sequence[Expression], target: Set | None
) -> Set:
    leaves = list(_leaves(values))
    types = [target, *(leaf.type for leaf in leaves if not isinstance(leaf, SetOf))]
    ranges = [each.base for each in types if isinstance(each, Set) and each.base]
    constructors = [leaf for leaf in leaves if isinstance(leaf, SetOf)]
    members = [end for each in constructors for pair in each.members for end in pair if end]
    if not ranges or scope.is_standard(where):
        ranges += _reach(scope, [each for each in members if not isinstance(each, Constant)])
    if not ranges and members:
        ranges = _reach(scope, members[:1])
    bounds = [bound for each in ranges for bound in (each.low, each.high)]
    bounds += [int(each.value) for each in members if isinstance(each, Constant)]
    if not ranges:
        return Set(None)
    low, high = max(min(bounds), LEAST_MEMBER), min(max(bounds), GREATEST_MEMBER)
    return Set(Ordinal(low, high, ranges[0].host))


def _reach(scope: Scope, members: Sequence[Expression]) -> list[Ordinal]:
    """The ranges that a constructor is taken to cover when nothing else tells."""
    types = [each.type for each in members if isinstance(each.type, Ordinal)]
    if not types or types[0].host is not INTEGER:
        return [each.host for each in types[:1]]
    ranges = [_USUAL_MEMBERS, *(each for each in types if each.size <= 2)]
    match scope.names.visible["intset"]:
        case NamedType(type=Set(base=Ordinal() as base)) if base.host is INTEGER:
            ranges.append(base)
    return ranges
