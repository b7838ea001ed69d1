"""Checking expressions, and the variables within them."""

from collections.abc import Sequence
from typing import assert_never

from ...frontend.diagnostics import Remark
from ...frontend.pascal import tree
from ..symbols import Builtin, NamedConstant, Routine, Symbol, Variable
from ..typed import (
    INVALID,
    Component,
    Constant,
    Element,
    Expression,
    Place,
    Pointee,
    SetOf,
    Whole,
    Window,
)
from ..types import UNKNOWN, Array, File, Ordinal, Pointer, Record, Set, host_of
from ..usage import USED, Usage
from . import operators
from .arguments import Arguments, BadCallError
from .calls import call
from .constants import constant, is_minint, literal
from .functions import FUNCTIONS
from .scope import Scope, WithField, declared_at, guess
from .warnings import note


class Expressions:
    def __init__(self, scope: Scope) -> None:
        self.scope = scope

    def value(self, node: tree.Expression) -> Expression:
        match node:
            case tree.Name():
                return self._named_value(node)
            case tree.Literal():
                return literal(self.scope, node)
            case tree.Binary():
                left, right = self.value(node.left), self.value(node.right)
                return operators.binary(self.scope, node, left, right)
            case tree.Index() | tree.Selection() | tree.Dereference():
                return self.place(node, USED, "") or INVALID
            case tree.Call():
                return self._function_call(node.name, self.scope.find(node.name), node.arguments)
            case tree.Bracketed():
                return self.value(node.inner)
            case tree.Unary() if is_minint(node):
                return constant(self.scope, node)
            case tree.Unary():
                return operators.unary(self.scope, node, self.value(node.operand))
            case tree.SetConstructor():
                return self._set(node)
            case tree.Broken():
                return INVALID
            case _:
                assert_never(node)

    def _named_value(self, name: tree.Name) -> Expression:
        symbol = self.scope.find(name)
        if isinstance(symbol, NamedConstant):
            symbol.usage.is_used = True
            return Constant(symbol.type, symbol.value)
        if place := _place_of(symbol):
            note(self.scope, name.where, place, USED)
            return place
        return self._function_call(name, symbol, ())

    def _function_call(
        self, name: tree.Name, symbol: Symbol, nodes: Sequence[tree.Argument]
    ) -> Expression:
        arguments = Arguments(self, name, nodes)
        try:
            if isinstance(symbol, Routine) and symbol.result:
                return call(arguments, symbol)
            if isinstance(symbol, Builtin) and symbol.is_function:
                return FUNCTIONS[symbol.name](arguments)
        except BadCallError:
            return INVALID
        self.reject_call(name, symbol, nodes, "a function" if nodes else "a value")
        return INVALID

    def reject_call(
        self, name: tree.Name, symbol: Symbol, nodes: Sequence[tree.Argument], wanted: str
    ) -> None:
        """Report a call of what cannot be called so, and any undeclared name in its arguments."""
        if nodes and (place := _place_of(symbol)) and isinstance(place.type, Array):
            self.scope.error(name.where, f"'{name.text}' is an array; subscripts go in [ and ]")
        else:
            self.scope.misused(name, symbol, wanted)
        for node in nodes:
            if isinstance(node.value, tree.Name):
                self.scope.find(node.value)
            else:
                self.value(node.value)

    def _set(self, node: tree.SetConstructor) -> Expression:
        members = [
            (self.value(low), self.value(high) if high else None) for low, high in node.members
        ]
        ends = [end for pair in members for end in pair if end]
        if any(end.type is UNKNOWN for end in ends):
            return INVALID
        hosts = list(dict.fromkeys(host_of(end.type) for end in ends))
        base = hosts[0] if hosts else None
        if len(hosts) > 1 or not isinstance(base, Ordinal | None):
            found = " and ".join(map(str, hosts[:2]))
            self.scope.error(node.where, f"a set needs members of one ordinal type, not {found}")
            return INVALID
        return SetOf(Set(base, suits_both=True), tuple(members))

    # Places

    def place(self, node: tree.Expression, usage: Usage, role: str) -> Place | None:
        """A variable or a part of one, which `role` needs. None means an error."""
        if not isinstance(node, tree.Access):
            if self.value(node).type is not UNKNOWN:
                self.scope.error(tree.start_of(node), f"{role} must be a variable")
            return None
        if place := self._access(node):
            note(self.scope, tree.start_of(node), place, usage)
        return place

    def _access(self, node: tree.Expression) -> Place | None:
        match node:
            case tree.Index():
                return self._element(node)
            case tree.Selection():
                return self._component(node)
            case tree.Dereference():
                return self._pointee(node)
        assert isinstance(node, tree.Name)
        symbol = self.scope.find(node)
        if not (place := _place_of(symbol)):
            self.scope.misused(node, symbol, "a variable")
        return place if place and place.type is not UNKNOWN else None

    def _element(self, node: tree.Index) -> Place | None:
        place = self._access(node.array)
        for subscript in node.subscripts:
            index = self.value(subscript)
            place = place and self._subscripted(place, subscript, index)
        return place

    def _subscripted(self, array: Place, node: tree.Expression, index: Expression) -> Place | None:
        type_, where = array.type, tree.start_of(node)
        if not isinstance(type_, Array):
            self.scope.error(where, f"a subscript needs an array, but what it follows is {type_}")
            return None
        if host_of(index.type) not in (type_.index.host, UNKNOWN):
            self.scope.error(where, f"the index is {type_.index}, but this is {index.type}")
        return Element(type_.element, array, index, type_.index, self.scope.is_tested(where))

    def _component(self, node: tree.Selection) -> Place | None:
        record, name = self._access(node.record), node.field
        if record is None:
            return None
        if not isinstance(type_ := record.type, Record):
            advice = [Remark(f"write ^.{name.text}")] if isinstance(type_, Pointer) else []
            self.scope.error(node.where, f"'.' needs a record, not {type_}", *advice)
            return None
        if not (field := type_.fields.get(name.text)):
            message = f"{type_.name or 'this record'} has no field '{name.text}'"
            self.scope.error(name.where, message, *guess(name.text, type_.fields))
        return Component(field.type, record, field) if field and field.type is not UNKNOWN else None

    def _pointee(self, node: tree.Dereference) -> Place | None:
        place, options = self._access(node.pointer), self.scope.reporter.options_at(node.where)
        if place is None:
            return None
        if isinstance(place.type, File):
            result: Place = Window(place.type.element, place, options.standard)
        elif isinstance(place.type, Pointer):
            result = Pointee(place.type.target, place, options.tests)
        else:
            self.scope.error(node.where, f"'^' needs a pointer or a file, not {place.type}")
            return None
        return None if result.type is UNKNOWN else result

    def target(self, node: tree.Expression, usage: Usage) -> Place | None:
        """The left side of an assignment, which may be the result of a function."""
        symbol = self.scope.meaning(node.text) if isinstance(node, tree.Name) else None
        if not (isinstance(symbol, Routine) and symbol.result):
            return self.place(node, usage, "the left side of ':='")
        if not symbol.is_open:
            message = f"the result of '{symbol.name}' can be set only within that function"
            self.scope.error(node.where, message, *declared_at(symbol))
            return None
        symbol.result.usage.is_set = True
        return Whole(symbol.result.type, symbol.result)


def _place_of(symbol: Symbol) -> Place | None:
    if isinstance(symbol, Variable):
        return Whole(symbol.type, symbol)
    if isinstance(symbol, WithField):
        return Component(symbol.field.type, symbol.record, symbol.field)
    return None
