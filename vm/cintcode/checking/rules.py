"""The shadow of an operation's result, from those of its operands.

Unset bits are followed one by one through logical operations and shifts, so that a field or a
flag may be set in a word whose other bits are not. A sum or a difference keeps a pointer's tag.
"""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

from ...engine.emit.values import Value
from .tags import PLAIN, Kind

_SHIFTS = ("shl", "lshr", "ashr")


class Shadow(NamedTuple):
    """A value that is no word, such as a truth or a float, is unset wholly or not at all."""

    unset: Value  # a word, with a 1 for each bit that was never set
    tag: Value


def derived(op: str, values: Sequence[Value], shadows: Sequence[Shadow]) -> Shadow:
    """`op` is the emitter's name for an operator or a relation, or else any other word."""
    if op == "select":
        return _selected(values[0], *shadows)
    unset, tags = _unset_bits(op, values, [each.unset for each in shadows]), [t for _, t in shadows]
    if values[0].type.kind != "float" and op in ("add", "sub"):
        return Shadow(unset, (_sum if op == "add" else _difference)(*tags))
    if op in _SHIFTS and values[1].constant is not None:  # A meaning is changing its units.
        return Shadow(unset, tags[0])
    return Shadow(unset, _surviving(reduce(_larger, tags), unset))


def _unset_bits(op: str, values: Sequence[Value], masks: Sequence[Value]) -> Value:
    either = reduce(Value.__or__, masks)
    if len(values) != 2 or values[0].type != either.type:
        return _all_if(either.differs(0), either)
    (left, right), (in_left, in_right) = values, masks
    match op:
        case "and":
            return either & (left | in_left) & (right | in_right)
        case "or":
            return either & (~left | in_left) & (~right | in_right)
        case "xor":
            return either
        case "add" | "sub" | "mul":
            return either | -either  # A carry reaches only the higher bits.
        case "shl" | "lshr" | "ashr":
            return in_left.apply(op, right) | _all_if(in_right.differs(0), either)
        case "eq" | "ne":
            return _all_if(either.differs(0) & ((left ^ right) & ~either).equals(0), either)
    return _all_if(either.differs(0), either)


def _all_if(condition: Value, word: Value) -> Value:
    return -condition.to(word.type)


def _selected(condition: Value, own: Shadow, if_true: Shadow, if_false: Shadow) -> Shadow:
    unset, tag = map(condition.select, if_true, if_false)
    is_unsure = own.unset.differs(0)
    return Shadow(unset | _all_if(is_unsure, unset), is_unsure.select(own.tag, tag))


def _larger(left: Value, right: Value) -> Value:
    """An unset value's tag outranks all others, and a wild one outranks an owner."""
    if PLAIN in (left.constant, right.constant):
        return right if left.constant == PLAIN else left
    return (left > right).select(left, right)


def _sum(left: Value, right: Value) -> Value:
    larger = _larger(left, right)
    are_pointers = left.differs(PLAIN) & right.differs(PLAIN) & (larger < Kind.WILD)
    return larger if right.constant == PLAIN else are_pointers.select(left.like(Kind.WILD), larger)


def _difference(left: Value, right: Value) -> Value:
    """The distance between two owners may lead from one to the other, so it is wild."""
    mixed = _larger(_larger(left, right), left.like(Kind.WILD))
    is_distance = left.equals(right) & (left < Kind.WILD)
    return right.equals(PLAIN).select(left, is_distance.select(left.like(PLAIN), mixed))


def _surviving(tag: Value, unset: Value) -> Value:
    """Other operations make a number of a pointer, but keep what is unset or wild."""
    return (unset.differs(0) | tag.equals(Kind.WILD)).select(tag, PLAIN)
