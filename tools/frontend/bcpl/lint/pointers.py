"""What an address leads into, and how far."""

from typing import NamedTuple

from .....libformats.ocode.statements import Op
from ..syntax import tree
from .values import Values

_LONGEST_SUM = 8  # terms of an address that are looked at


class Pointer(NamedTuple):
    """An address as some words from the start of whatever made it."""

    base: tree.Node
    offset: int | None


def pointer(expr: tree.Node, values: Values, terms: int = _LONGEST_SUM) -> Pointer:
    """What an address leads into, through sums and through variables that have one value."""
    match expr := values.origin(expr):
        case tree.Binary(op=Op.ADD | Op.SUB as op, left=base, right=term) if terms:
            sign = 1 if op is Op.ADD else -1
        case tree.Address(operand=tree.Subscript(vector=base, index=term)) if terms:
            sign = 1
        case _:
            return Pointer(expr, 0)
    if sign > 0 and values.constant(base) is not None:
        base, term = term, base
    inner, added = pointer(base, values, terms - 1), values.constant(term)
    if added is None and sign < 0:  # The difference of two addresses is a number.
        return Pointer(expr, 0)
    is_known = inner.offset is not None and added is not None
    return Pointer(inner.base, (inner.offset or 0) + sign * (added or 0) if is_known else None)
