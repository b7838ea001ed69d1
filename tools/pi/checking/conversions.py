"""Which values suit which types, and what must be done to make them fit."""

from ...frontend.diagnostics import Remark
from ...frontend.source import Position
from ..typed import INVALID, Constant, Expression, InRange
from ..types import (
    CHAR,
    INTEGER,
    NIL,
    REAL,
    UNKNOWN,
    Array,
    Ordinal,
    Pointer,
    Set,
    Type,
    host_of,
    is_string,
)
from . import sets
from .scope import Scope


def assignable(
    scope: Scope, where: Position, value: Expression, target: Type, role: str
) -> Expression:
    """The value as it is to be stored in the target, which `role` names in a message."""
    if UNKNOWN in (value.type, target):
        return INVALID
    if target.holds_files:
        scope.error(where, f"{role} is or holds a file, so it cannot be given a value")
        return INVALID
    result = _converted(scope, where, value, target)
    if result is None:
        message = f"{role} is {target}, but this value is {value.type}"
        scope.error(where, message, *advice_on(value.type, target))
    return result or INVALID


def _converted(scope: Scope, where: Position, value: Expression, target: Type) -> Expression | None:
    source = value.type
    if isinstance(target, Ordinal) and host_of(source) is target.host:
        return in_range(value, target) if scope.is_tested(where) else value
    if isinstance(target, Set) and isinstance(source, Set):
        is_fit = sets.mix(scope, where, source, target)
        return sets.for_target(scope, where, value, target) if is_fit else None
    if is_string(target) and source is not target:
        return as_string(scope, where, value, target)
    is_widened = target is REAL and host_of(source) is INTEGER
    is_nil = source is NIL and isinstance(target, Pointer)
    return value if source is target or is_widened or is_nil else None


def in_range(value: Expression, target: Ordinal) -> Expression:
    """The value with a test of its range, unless it is sure to pass."""
    if isinstance(value, Constant):
        is_sure = target.low <= int(value.value) <= target.high
    else:
        is_sure = isinstance(value.type, Ordinal) and target.covers(value.type)
    return value if is_sure else InRange(target, value)


def text_of(value: Expression) -> bytes | None:
    """The characters of a constant string or character."""
    if not isinstance(value, Constant):
        return None
    if isinstance(value.value, bytes):
        return value.value
    return bytes([int(value.value)]) if value.type is CHAR else None


def as_string(scope: Scope, where: Position, value: Expression, target: Type) -> Expression | None:
    """The value as a string of another type, which a short constant is padded to fill."""
    text = text_of(value)
    if text is None and not (is_string(value.type) and value.type.size == target.size):
        return None
    for type_ in (target, *([value.type] if text is None else [])):
        check_string_type(scope, where, type_)
    if text is None:
        return value
    if len(text) > target.size:
        scope.error(
            where, f"this string has {len(text)} characters, but {target} has {target.size}"
        )
        return INVALID
    if len(text) < target.size:
        scope.nonstandard(where, f"ISO Pascal does not pad a string to {target.size} characters")
    return Constant(target, text)


def check_string_type(scope: Scope, where: Position, type_: Type) -> None:
    if not type_.is_packed or type_.size == 1:
        scope.nonstandard(where, "a string of ISO Pascal is packed, and has two characters or more")


def advice_on(source: Type, target: Type) -> list[Remark]:
    """Remarks on why one type will not do for another."""
    if source is REAL and host_of(target) is INTEGER:
        return [Remark("trunc and round make an integer of a real, and div divides integers")]
    if is_string(source) and is_string(target):
        return [Remark(f"their lengths are {source.size} and {target.size}")]
    if isinstance(target, Array) and target.element is CHAR and is_string(source):
        return [Remark("the index of a string runs from 1")]
    if type(source) is not type(target) or source.spelt_out(2) != target.spelt_out(2):
        return []
    places = [each.where for each in (source, target) if each.where is not None]
    return [
        Remark("types that only look alike are different; define one, and use its name for both"),
        *(Remark("one of them is described here", each) for each in places),
    ]
