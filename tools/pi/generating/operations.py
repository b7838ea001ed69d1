"""Code for operators, predefined functions and set constructors."""

from collections.abc import Callable

from ..typed import Constant, Expression, Operation, SetOf
from ..types import INTEGER, Ordinal, Set
from .values import DOUBLE, LONG, SHORT, Values, sizes

Generator = Callable[[Values, Operation], int]  # gives the width of the result

_ARITHMETIC = {"+": "ADD", "-": "SUB", "*": "MUL", "div": "DIV"}
_OF_SETS = {"+": "ADDT", "-": "SUBT", "*": "MULT"}
_WIDEST_MADE_SET = 256  # A constant set that is any wider is searched range by range.


def operate(values: Values, operation: Operation | SetOf) -> int:
    if isinstance(operation, SetOf):
        return _constructor(values, operation)
    return _GENERATORS[operation.name](values, operation)


def _plain(name: str, taken: int, given: int, can_be_tested: bool = False) -> Generator:
    """For an instruction whose operands all have one width."""

    def generate(values: Values, operation: Operation) -> int:
        for argument in operation.arguments:
            values.push_as(argument, taken)
        values.emit(name, *([operation.is_tested] if can_be_tested else []))
        return given

    return generate


def _arithmetic(values: Values, operation: Operation) -> int:
    left, right = operation.arguments
    if isinstance(operation.type, Set):
        values.push(left)
        values.push(right)
        values.emit(_OF_SETS[operation.name], operation.type.size)
        return operation.type.size
    first, second = values.push_pair(left, right)
    values.emit(_ARITHMETIC[operation.name] + sizes(second, first), operation.is_tested)
    return max(first, second, LONG)


def _divide(values: Values, operation: Operation) -> int:
    left, right = operation.arguments
    first, second = values.push(left, DOUBLE), values.push(right, DOUBLE)
    values.emit("DVD" + sizes(second, first))
    return DOUBLE


def _mod(values: Values, operation: Operation) -> int:
    if operation.is_standard:
        return _plain("MODULO4", LONG, LONG)(values, operation)
    first, second = values.push_pair(*operation.arguments)
    values.emit("MOD" + sizes(second, first))
    return LONG


def _of_a_number(family: str) -> Generator:
    def generate(values: Values, operation: Operation) -> int:
        width = values.push(operation.arguments[0])
        values.emit(f"{family}{width}", operation.is_tested)
        return max(width, LONG)

    return generate


def _step(values: Values, operation: Operation) -> int:
    """succ or pred"""
    host, is_succ = operation.type, operation.name == "succ"
    assert isinstance(host, Ordinal)
    if not operation.is_tested:
        operands = operation.arguments[0], Constant(INTEGER, 1)
        return _arithmetic(values, Operation(INTEGER, "+" if is_succ else "-", operands, False))
    width = values.push(operation.arguments[0], host.size)
    if width < host.size:
        values.emit("STOI")
        width = LONG
    values.emit(f"{operation.name.upper()}{width}", host.high if is_succ else host.low)
    return width


def _chr(values: Values, operation: Operation) -> int:
    width = values.push(operation.arguments[0])
    if operation.is_tested:
        values.emit(f"CHR{width}")
    return width


def _odd(values: Values, operation: Operation) -> int:
    values.emit(f"ODD{values.push(operation.arguments[0])}")
    return SHORT


def _card(values: Values, operation: Operation) -> int:
    values.emit("CARD", values.push(operation.arguments[0]))
    return LONG


def _constant_ranges(constructor: SetOf) -> list[range] | None:
    """Those that are not empty, if all its members are constant."""
    ranges = []
    for low, high in constructor.members:
        if not (isinstance(low, Constant) and isinstance(last := high or low, Constant)):
            return None
        ranges.append(range(int(low.value), int(last.value) + 1))
    return list(filter(None, ranges))


def _push_made_set(values: Values, ranges: list[range], type_: Set) -> None:
    bits = 0
    for each in ranges:
        bits |= (1 << len(each)) - 1 << each.start - type_.low
    values.emit("CON", type_.size, bits.to_bytes(type_.size, "little"))


def _push_ranges(values: Values, constructor: SetOf) -> None:
    for low, high in constructor.members:
        values.push_as(low, LONG)
        if high:
            values.push_as(high, LONG)
        else:
            values.emit("SDUP4")


def _constructor(values: Values, constructor: SetOf) -> int:
    type_, ranges = constructor.type, _constant_ranges(constructor)
    room = range(type_.low, type_.low + type_.span + 1)
    if ranges is not None and all(each[0] in room and each[-1] in room for each in ranges):
        _push_made_set(values, ranges, type_)
    else:
        _push_ranges(values, constructor)
        values.emit("CTTOT", len(constructor.members), type_.low, type_.span)
    return type_.size


def _in(values: Values, operation: Operation) -> int:
    member, members = operation.arguments
    if isinstance(members, SetOf):
        return _in_constructor(values, member, members)
    assert isinstance(members.type, Set)
    values.push_as(member, LONG)
    values.emit("IN", values.push(members), members.type.low, members.type.span)
    return SHORT


def _in_constructor(values: Values, member: Expression, members: SetOf) -> int:
    if ranges := _constant_ranges(members):
        bounds = Ordinal(min(each[0] for each in ranges), max(each[-1] for each in ranges))
        if bounds.high - bounds.low < _WIDEST_MADE_SET:
            values.push_as(member, LONG)
            _push_made_set(values, ranges, type_ := Set(bounds))
            values.emit("IN", type_.size, type_.low, type_.span)
            return SHORT
    with values.frames.temporary(INTEGER) as sought:  # It is worked out first, but pushed last.
        values.store(sought, member)
        _push_ranges(values, members)
        values.push_number(len(members.members))
        values.push(sought)
    values.emit("INCT")
    return SHORT


_GENERATORS: dict[str, Generator] = {
    **dict.fromkeys(_ARITHMETIC, _arithmetic),
    **dict.fromkeys(("succ", "pred"), _step),
    **{name: _plain(name.upper(), SHORT, SHORT) for name in ("and", "or", "not")},
    **{name: _plain(name.upper(), LONG, SHORT) for name in ("eof", "eoln")},
    **{name: _plain(name.upper(), DOUBLE, DOUBLE) for name in ("sin", "cos", "random")},
    **{name: _plain(name.upper(), DOUBLE, DOUBLE, True) for name in ("exp", "ln", "sqrt")},
    **{name: _plain(name.upper(), DOUBLE, LONG, True) for name in ("trunc", "round")},
    **{name: _plain(name.upper(), LONG, LONG) for name in ("seed", "argc")},
    "/": _divide,
    "mod": _mod,
    "in": _in,
    "negate": _of_a_number("NEG"),
    "abs": _of_a_number("ABS"),
    "sqr": _of_a_number("SQR"),
    "chr": _chr,
    "odd": _odd,
    "card": _card,
    "arctan": _plain("ATAN", DOUBLE, DOUBLE),
    "expo": _plain("EXPO", DOUBLE, LONG),
    "undefined": _plain("UNDEF", DOUBLE, SHORT),
    "clock": _plain("CLCK", LONG, LONG),
    "sysclock": _plain("SCLCK", LONG, LONG),
    "wallclock": _plain("WCLCK", LONG, LONG),
}
