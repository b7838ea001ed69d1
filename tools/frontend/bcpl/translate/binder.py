"""Binding an expression: names become cells and constants, FLT rules apply, constants fold.

The result is a tree with no Name, Number, Floating, Subscript, Selector, Of or derived form. What
lies inside VALOF and MATCH is left as it is, to be bound when its own declarations are in scope.
"""

import os
from collections.abc import Callable
from typing import assert_never

from .....libformats.ocode.statements import FLOAT_RELATIONS, SYMMETRIC, Op
from .....libformats.operators import operators
from ...diagnostics import Diagnostics, Remark
from ...nodes import replaced
from ...source import Position
from ..references import Usage
from ..syntax import tree
from ..syntax.literals import MAX_STRING
from ..syntax.tree import Constant, Expr
from .doubts import Doubts
from .scope import Scope

# fmt: off
FLOATING_FORMS = {
    Op.MUL: Op.FMUL, Op.DIV: Op.FDIV, Op.MOD: Op.FMOD, Op.ADD: Op.FADD, Op.SUB: Op.FSUB,
    Op.NEG: Op.FNEG, Op.ABS: Op.FABS,
}
_FLOATING_RELATIONS = {
    Op.EQ: Op.FEQ, Op.NE: Op.FNE, Op.LS: Op.FLS, Op.GR: Op.FGR, Op.LE: Op.FLE, Op.GE: Op.FGE,
}
# fmt: on
FLOAT_ARITHMETIC = frozenset(FLOATING_FORMS.values())
_TAKE_FLOATS = FLOAT_ARITHMETIC | FLOAT_RELATIONS | {Op.FIX}
_GIVE_FLOATS = FLOAT_ARITHMETIC | {Op.FLOAT}
_NEVER_TAGGED = frozenset((tree.Number, tree.Subscript, tree.String))
CONNECTIVES = frozenset((Op.LOGAND, Op.LOGOR))
_BITWISE = CONNECTIVES | {Op.NOT}
CALL_SITE = "std.callsite"
_VERBS = {Usage.ASSIGNS: "assign to", Usage.TAKES_ADDRESS: "take the address of"}
_SELECTOR_PARTS = (("length", 24, 255), ("shift", 16, 255), ("offset", 0, 65535))


class Binder:
    """Binds the expressions of one section. Each VALOF and match goes through `on_compound`."""

    def __init__(
        self,
        scope: Scope,
        word_bits: int,
        has_flt: bool,
        diagnostics: Diagnostics,
        on_compound: Callable[[tree.Valof | tree.Match], Expr],
    ) -> None:
        self.scope = scope
        self._on_compound = on_compound
        self._word_bits = word_bits
        self.has_flt = has_flt
        self.diagnostics = diagnostics
        self._operators = operators(word_bits)
        self.doubts = Doubts(diagnostics, word_bits // 8)
        self._in_constant = False
        self._unknown_names = 0
        # For the label of each function whose last parameter is CALL_SITE, how many it has.
        self.site_parameters: dict[int, int] = {}

    def has_tag(self, expr: Expr) -> bool:
        """Whether an expression is believed to yield a float."""
        if type(expr) is tree.Name:
            symbol = self.scope.find(expr)
            return symbol is not None and symbol.flt
        if type(expr) in _NEVER_TAGGED:
            return False
        match expr:
            case tree.Call():
                function = tree.plain(expr.function)
                return isinstance(function, tree.Name) and self.has_tag(function)
            case tree.Binary() if expr.op in FLOATING_FORMS:
                return self.has_tag(expr.right) or self.has_tag(expr.left)
            case tree.Unary() if expr.op in FLOATING_FORMS:
                return self.has_tag(expr.operand)
            case tree.Binary() | tree.Unary():
                return expr.op in _GIVE_FLOATS
            case tree.Derived():
                return self.has_tag(expr.meaning)
            case tree.Conditional():
                return self.has_tag(expr.then) or self.has_tag(expr.otherwise)
            case Constant():
                return expr.is_float
            case _:
                return isinstance(expr, tree.Floating)

    def bind(self, expr: Expr, flt_mode: bool = False) -> Expr:
        """The bound form of an expression. In FLT mode its numbers and arithmetic are floating."""
        if not flt_mode:  # Most operands are of these two kinds.
            if type(expr) is tree.Name:
                return self._name(expr)
            if type(expr) is tree.Number:
                return Constant(expr.where, expr.value)
        is_float = flt_mode or (self.has_flt and self.has_tag(expr))
        if is_float and self.scope.references:
            self.scope.references.taken_as_floats.append(expr)
        return self._bind(expr, self.has_flt and is_float)

    def condition(self, expr: Expr) -> Expr:
        """Bind a condition, in which ~ & and | work on truth values and not on bits."""
        match expr := tree.plain(expr):
            case tree.Unary() if expr.op is Op.NOT:
                inner = self.condition(expr.operand)
                if isinstance(inner, Constant):
                    return Constant(expr.where, 0 if inner.value else -1)
                return tree.Unary(expr.where, Op.NOT, inner)
            case tree.Binary() if expr.op in CONNECTIVES:
                first, second = self.condition(expr.left), self.condition(expr.right)
                if isinstance(first, Constant):
                    return first if bool(first.value) == (expr.op is Op.LOGOR) else second
                return tree.Binary(expr.where, expr.op, first, second)
            case _:
                return _as_word(self.bind(expr))

    def constant(self, expr: Expr, purpose: str, flt_mode: bool = False) -> int:
        """The value of an expression that must be known now; 0 after an error."""
        return self.constant_if_any(expr, purpose, flt_mode) or 0

    def constant_if_any(self, expr: Expr, purpose: str, flt_mode: bool = False) -> int | None:
        """The value of an expression that must be known now; None after an error."""
        unknown = self._unknown_names
        outer, self._in_constant = self._in_constant, True
        bound = self.bind(expr, flt_mode)
        self._in_constant = outer
        if isinstance(bound, Constant):
            return bound.value if self._unknown_names == unknown else None
        self.diagnostics.error(expr.where, f"{purpose} must be a constant")
        return None

    def cell(self, expr: Expr, usage: Usage) -> Expr | None:
        """The bound target of an assignment or of @, or None after an error."""
        expr = tree.plain(expr)
        if isinstance(expr, tree.Name):
            symbol = self.scope.use(expr, usage)
            if symbol and isinstance(symbol.meaning, (Constant, tree.Code)):
                note = Remark("declared here", symbol.declared.where)
                message = f"cannot {_VERBS[usage]} the {symbol.kind} '{expr.text}'"
                self.diagnostics.error(expr.where, message, note)
                return None
            return symbol.meaning if symbol else None
        is_part = isinstance(expr, tree.Of) or getattr(expr, "op", None) is Op.GETBYTE
        if isinstance(expr, tree.Subscript) or getattr(expr, "op", None) is Op.RV:
            return self.bind(expr)
        if is_part and usage is Usage.ASSIGNS:
            return self.bind(expr)
        what = "a byte or a field" if is_part else "this expression: it is not a variable"
        self.diagnostics.error(expr.where, f"cannot {_VERBS[usage]} {what}")
        if self.diagnostics.is_lenient:
            self.bind(expr)  # for its references
        return None

    def _name(self, name: tree.Name) -> Expr:
        symbol = self.scope.use(name)
        if symbol:
            return symbol.meaning
        self._unknown_names += 1
        return Constant(name.where, 0)

    def _bind(self, expr: Expr, flt_mode: bool) -> Expr:
        """Bind with an `flt_mode` that already takes account of the expression's own tag."""
        where = expr.where
        match expr:
            case tree.Call():
                return self._call(expr)
            case tree.Binary():
                return self._binary(expr, flt_mode)
            case tree.Name():
                return self._name(expr)
            case tree.Number():
                value = expr.value
                return Constant(where, self._operators[Op.FLOAT](value) if flt_mode else value)
            case tree.Subscript():
                vector, index = self.bind(expr.vector), self.bind(expr.index)
                self.doubts.see_subscript(vector, index)
                return self.subscript(where, vector, index)
            case tree.String() | Constant():
                return expr
            case tree.Derived():
                return self._bind(expr.meaning, flt_mode)
            case tree.Unary():
                return self._unary(expr, flt_mode)
            case tree.Conditional(_, test, then, otherwise):
                test = self.condition(test)
                then, otherwise = self._bind(then, flt_mode), self._bind(otherwise, flt_mode)
                if isinstance(test, Constant):
                    return then if test.value else otherwise
                return tree.Conditional(where, test, then, otherwise)
            case tree.Floating(operand=operand):
                return self.bind(operand, flt_mode=True)
            case tree.Address():
                return self._address(expr)
            case tree.Table(_, items):
                values = [self.constant(item, "an element of a TABLE") for item in items]
                return tree.Table(where, tuple(Constant(where, value) for value in values))
            case tree.Selector():
                return self._selector(expr)
            case tree.Of():
                return self._field(expr)
            case tree.Match():
                return self._on_compound(replaced(expr, flt_mode=flt_mode))
            case tree.Valof():
                return self._on_compound(expr)
            case tree.Query():
                return Constant(where, 0) if self._in_constant else expr
            case tree.Jump() | tree.Cell() | tree.Code() | tree.Field():
                return expr
            case _:
                assert_never(expr)

    def _call(self, call: tree.Call) -> Expr:
        function, bound = self.bind(call.function), [self.bind(each) for each in call.arguments]
        self.doubts.see_call(call.function, bound)
        if type(function) is tree.Code and function.label in self.site_parameters:
            bound += self._call_site(call.where, function.label, len(bound))
        return tree.Call(call.where, function, tuple(bound))

    def _call_site(self, where: Position, label: int, given: int) -> list[Expr]:
        """The arguments that a call has left out: zeros, and last the string "FILE:LINE"."""
        missing = self.site_parameters[label] - given
        if missing <= 0:
            return []
        source = self.diagnostics.sources.at(where)
        site = os.fsencode(f"{source.name}:{source.line_number(where)}")[-MAX_STRING:]
        return [*[Constant(where, 0)] * (missing - 1), tree.String(where, site)]

    def _unary(self, expr: tree.Unary, flt_mode: bool) -> Expr:
        op = expr.op
        if op in FLOATING_FORMS:
            op = FLOATING_FORMS[op] if flt_mode else op
            return self.apply(expr.where, op, self._bind(expr.operand, flt_mode))
        return self.apply(expr.where, op, self.bind(expr.operand, op in _TAKE_FLOATS))

    def _binary(self, expr: tree.Binary, flt_mode: bool) -> Expr:
        op, left, right = expr.op, expr.left, expr.right
        if op in FLOATING_FORMS:
            left, right = self._bind(left, flt_mode), self._bind(right, flt_mode)
            return self.apply(expr.where, FLOATING_FORMS[op] if flt_mode else op, left, right)
        may_float = op in _FLOATING_RELATIONS and self.has_flt
        if may_float and (self.has_tag(left) or self.has_tag(right)):
            op = _FLOATING_RELATIONS[op]
        left, right = self.bind(left, op in _TAKE_FLOATS), self.bind(right, op in _TAKE_FLOATS)
        if op is Op.GETBYTE:
            self.doubts.see_subscript(left, right, is_byte=True)
        return self.apply(expr.where, op, left, right)

    def apply(self, where: Position, op: Op, first: Expr, second: Expr | None = None) -> Expr:
        """An operator on bound operands, folded if it can be."""
        if isinstance(first, Constant) and op in self._operators:
            if second is None:
                return Constant(where, self._operators[op](first.value))
            if isinstance(second, Constant):
                if second.value or op not in (Op.DIV, Op.MOD):
                    return Constant(where, self._operators[op](first.value, second.value))
                if self._in_constant:
                    return Constant(where, 0)
        if second is None:
            return tree.Unary(where, op, first)
        if op in SYMMETRIC and isinstance(first, (tree.Cell, Constant)):
            # As in the reference, the simple operand is fetched last; programs can tell.
            first, second = second, first
        return tree.Binary(where, op, first, second)

    def subscript(self, where: Position, vector: Expr, index: Expr) -> Expr:
        return tree.Unary(where, Op.RV, self._offset(where, vector, index))

    def _offset(self, where: Position, pointer: Expr, offset: Expr) -> Expr:
        if isinstance(offset, Constant) and offset.value == 0:
            return pointer
        return self.apply(where, Op.ADD, pointer, offset)

    def _address(self, expr: tree.Address) -> Expr:
        match self.cell(expr.operand, Usage.TAKES_ADDRESS):
            case tree.Unary(operand=address):
                return address
            case None:
                return Constant(expr.where, 0)
            case cell:
                return tree.Address(expr.where, cell)

    def _selector(self, expr: tree.Selector) -> Expr:
        packed = 0
        parts = zip((expr.length, expr.shift, expr.offset), _SELECTOR_PARTS, strict=True)
        for part, (name, position, largest) in parts:
            value = self.constant(part, f"the {name} of a selector")
            if not 0 <= value <= largest:
                self.diagnostics.error(part.where, f"a selector's {name} is from 0 to {largest}")
            packed |= (value & largest) << position
        return Constant(expr.where, self._operators[Op.ADD](packed, 0))

    def _field(self, expr: tree.Of) -> Expr:
        packed = self.constant(expr.selector, "the selector before OF")
        length, shift, offset = (packed >> at & largest for _, at, largest in _SELECTOR_PARTS)
        address = self._offset(expr.where, self.bind(expr.pointer), Constant(expr.where, offset))
        if length + shift >= self._word_bits:
            length = 0
        if length == shift == 0:
            return tree.Unary(expr.where, Op.RV, address)
        return tree.Field(expr.where, length, shift, address)


def _as_word(bound: Expr) -> Expr:
    """A value as a condition. Folding can bare a bitwise operator, as in (TRUE -> a & b, c)."""
    if isinstance(bound, (tree.Unary, tree.Binary)) and bound.op in _BITWISE:
        return tree.Binary(bound.where, Op.NE, bound, Constant(bound.where, 0))
    return bound
