"""Checking a call of one of the program's own routines."""

from contextlib import suppress

from ...frontend.diagnostics import Remark
from ...frontend.pascal import tree
from ...frontend.source import Position
from ..symbols import Builtin, Routine, Variable
from ..typed import (
    INVALID,
    Address,
    Call,
    Closure,
    Component,
    Element,
    Expression,
    Place,
)
from ..types import UNKNOWN, Type, is_string
from ..usage import USED_AND_SET
from .arguments import ANYTHING, Arguments, BadCallError
from .conversions import advice_on, assignable
from .scope import Scope, declared_at


def call(arguments: Arguments, routine: Routine) -> Call:
    """Raises `BadCallError` if the number of arguments is wrong."""
    routine.usage.is_used = True
    arguments.count(len(routine.parameters), None, *declared_at(routine))
    checked: list[Expression] = []
    for index, parameter in enumerate(routine.parameters):
        checked.append(INVALID)
        with suppress(BadCallError):
            checked[-1] = _argument(arguments, index, parameter)
    return Call(routine.result.type if routine.result else UNKNOWN, routine, tuple(checked))


def _argument(arguments: Arguments, index: int, parameter: Variable | Routine) -> Expression:
    where, role = (
        arguments.nodes[index].where,
        f"parameter '{parameter.name}' of '{arguments.name}'",
    )
    if isinstance(parameter, Routine):
        return _closure(arguments, index, parameter, role)
    if not parameter.is_reference:
        value = arguments.value(index, ANYTHING)
        return assignable(arguments.scope, where, value, parameter.type, role)
    role = f"the argument for var {role}"
    if place := arguments.checker.place(arguments.plain(index), USED_AND_SET, role):
        _check_reference(arguments.scope, where, place, parameter.type, role)
    return Address(parameter.type, place or INVALID)


def _check_reference(scope: Scope, where: Position, place: Place, wanted: Type, role: str) -> None:
    if place.type is not wanted and UNKNOWN not in (place.type, wanted):
        if is_string(place.type) and is_string(wanted) and place.type.size == wanted.size:
            scope.nonstandard(where, f"in ISO Pascal {role} must have the very type {wanted}")
        else:
            message = f"{role} must have the very type {wanted}, not {place.type}"
            scope.error(where, message, *advice_on(place.type, wanted))
    if isinstance(place, Component) and place.field.is_tag:
        scope.nonstandard(where, "ISO Pascal does not pass a tag field by var")
    elif _is_packed_component(place):
        scope.nonstandard(where, "ISO Pascal does not pass a packed component by var")


def _is_packed_component(place: Place) -> bool:
    match place:
        case Element(array=outer) | Component(record=outer):
            return outer.type.is_packed
    return False


def _closure(arguments: Arguments, index: int, parameter: Routine, role: str) -> Expression:
    scope, node = arguments.scope, arguments.plain(index)
    wanted = "a function" if parameter.result else "a procedure"
    if not isinstance(node, tree.Name):
        arguments.fail(tree.start_of(node), f"{role} needs the name of {wanted}")
    routine = scope.find(node)
    if isinstance(routine, Builtin):
        advice = Remark("pass a routine of your own that calls it")
        arguments.fail(node.where, f"'{node.text}' is predefined, so it cannot be passed", advice)
    if not isinstance(routine, Routine) or bool(routine.result) != bool(parameter.result):
        scope.misused(node, routine, wanted)
        raise BadCallError
    routine.usage.is_used = True
    if not _is_congruent(routine, parameter):
        message = f"{role} is {_heading(parameter)}, but '{node.text}' is {_heading(routine)}"
        arguments.fail(node.where, message, *declared_at(routine))
    return Closure(UNKNOWN, routine)


def _is_congruent(first: Variable | Routine | None, second: Variable | Routine | None) -> bool:
    if isinstance(first, Variable) and isinstance(second, Variable):
        is_alike = first.type is second.type or UNKNOWN in (first.type, second.type)
        return is_alike and first.is_reference == second.is_reference
    if not (isinstance(first, Routine) and isinstance(second, Routine)):
        return first is second
    ours, theirs = [*first.parameters, first.result], [*second.parameters, second.result]
    if len(ours) != len(theirs):
        return False
    verdicts = [_is_congruent(*pair) for pair in zip(ours, theirs, strict=True)]
    return all(verdicts)


def _heading(symbol: Variable | Routine) -> str:
    """A routine's heading, or one of its parameters, without the names."""
    if isinstance(symbol, Variable):
        return f"var {symbol.type}" if symbol.is_reference else str(symbol.type)
    parameters = "; ".join([_heading(each) for each in symbol.parameters])
    listed = f"({parameters})" if parameters else ""
    return f"function{listed}: {symbol.result.type}" if symbol.result else f"procedure{listed}"
