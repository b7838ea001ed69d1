"""Noting what is done with each variable and field, and warning of what is left undone."""

from ...frontend.diagnostics import Remark
from ...frontend.source import Position
from ..symbols import Symbol, Variable
from ..typed import Alias, Component, Element, Expression, Pointee, Whole, Window
from ..types import Array, File, Record, Type
from ..usage import USED, Usage
from .scope import OpenBlock, Scope, noun_for


def note(scope: Scope, where: Position, place: Expression, usage: Usage) -> None:
    """Record a use or a change of a place. It counts for all that holds it, and all it holds."""
    _note_parts(place.type, usage)
    if usage.is_set and isinstance(place, Whole):
        _note_change(scope, where, place.variable)
    while True:
        match place:
            case Component():
                place.field.usage.add(usage)
                place = place.record
            case Element(array=outer) | Alias(record=outer):
                place = outer
            case Window(file=outer) if outer:
                place, usage = outer, Usage(True, usage.is_set)
            case Pointee():
                place, usage = place.pointer, USED
            case Whole():
                place.variable.usage.add(usage)
                return
            case _:
                return


def _note_parts(type_: Type, usage: Usage) -> None:
    waiting = [type_]
    while waiting:
        type_ = waiting.pop()
        if isinstance(type_, Array | File):
            waiting.append(type_.element)
        elif isinstance(type_, Record) and type_.usage.add(usage):
            for field in type_.fields.values():
                field.usage.add(usage)
                waiting.append(field.type)


def _note_change(scope: Scope, where: Position, variable: Variable) -> None:
    if variable.loop is not None:
        message = f"'{variable.name}' cannot be changed in the loop that it controls"
        scope.error(where, message, Remark("the loop starts here", variable.loop))
    if variable.level < scope.level:
        variable.threat = where


def warn_of_idle_names(scope: Scope, block: OpenBlock) -> None:
    for symbol in block.symbols:
        if symbol.where is not None and (complaint := _complaint_about(symbol)):
            scope.reporter.warning(symbol.where, f"{noun_for(symbol)} '{symbol.name}' {complaint}")
    for field in block.fields:
        if complaint := _complaint(field.usage):
            scope.reporter.warning(field.where, f"field '{field.name}' {complaint}")


def _complaint_about(symbol: Symbol) -> str | None:
    if isinstance(symbol, Variable) and not symbol.is_parameter:
        return _complaint(symbol.usage)
    is_var_parameter = isinstance(symbol, Variable) and symbol.is_reference
    return None if symbol.usage.is_used or is_var_parameter else "is never used"


def _complaint(usage: Usage) -> str | None:
    if usage.is_set:
        return None if usage.is_used else "is never used"
    return "is used but never set" if usage.is_used else "is neither used nor set"
