"""Whether a word is an integer, a float or a string, in the few cases that leave no doubt."""

from collections.abc import Callable
from enum import StrEnum

from .....libformats.ocode.statements import Op
from ..references import Symbol, SymbolKind
from ..signatures import Result, Signature
from ..syntax import tree
from ..translate.binder import FLOAT_ARITHMETIC, FLOATING_FORMS
from .calls import Calls
from .program import CellKey, Code, key_of

_SMALLEST_FLOAT = 1 << 23  # No one writes a float whose bits are a smaller number than this.
_LONGEST_CHASE = 12  # variables and functions, each of which takes its value from the next


class Kind(StrEnum):
    """In the words of a message."""

    INTEGER = "an integer"
    FLOAT = "a float"
    STRING = "a string"
    ANY = "anything"  # 0 or ?, which will do for each of those
    UNKNOWN = "not known"


_RESULTS = {Result.INTEGER: Kind.INTEGER, Result.FLOAT: Kind.FLOAT}


def _common(kinds: list[Kind]) -> Kind:
    """The kind of something that may be any of some others."""
    distinct = set(kinds) - {Kind.ANY}
    return Kind.UNKNOWN if len(distinct) > 1 else distinct.pop() if distinct else Kind.ANY


class Kinds:
    """The kinds of a program's expressions. A variable has that of all that it is ever given."""

    def __init__(self, calls: Calls) -> None:
        self._calls, self._values, self._program = calls, calls.values, calls.program
        self._known: dict[CellKey | tree.Node, Kind] = {}
        self._chain: list[CellKey | tree.Node] = []  # those that are being worked out

    def of(self, expr: tree.Node) -> Kind:
        expr = tree.plain(expr)
        is_converted = isinstance(expr, tree.Number) or getattr(expr, "op", None) in FLOATING_FORMS
        if is_converted and self._values.is_floating(expr):
            return Kind.FLOAT
        if (value := self._values.constant(expr)) is not None:
            return self._of_constant(expr, value)
        match expr:
            case tree.Name():
                symbol = self._program.symbol(expr)
                return self._of_symbol(symbol) if symbol else Kind.UNKNOWN
            case tree.Unary(op=op) | tree.Binary(op=op) | tree.Assignment(op=op) if op:
                return self._of_operation(op, tree.children(expr))
            case tree.Conditional() | tree.Valof() | tree.Match(every=False):
                return _common([self.of(each) for each in self._values.alternatives(expr)])
            case tree.Call():
                return self._of_call(expr)
            case tree.For(first=first, limit=limit):
                ends = {self.of(first), self.of(limit or first)}  # Two addresses are unknown.
                return Kind.INTEGER if ends & {Kind.INTEGER, Kind.ANY} else Kind.UNKNOWN
            case tree.String():
                return Kind.STRING
            case tree.Query():
                return Kind.ANY
            case tree.Constant(is_float=True) | tree.Floating():
                return Kind.FLOAT
            case _:
                return Kind.UNKNOWN

    def _of_constant(self, expr: tree.Node, value: int) -> Kind:
        """A large one may be the bits of a float, unless it is written here in decimal."""
        if value == 0:
            return Kind.ANY
        is_small = abs(value) < _SMALLEST_FLOAT
        is_literal = not is_small and isinstance(expr, tree.Number)
        is_decimal = is_literal and self._program.text_of(expr)[0].isdigit()
        return Kind.INTEGER if is_small or is_decimal else Kind.UNKNOWN

    def _of_operation(self, op: Op, operands: list[tree.Node]) -> Kind:
        """A sum may be an address, so it is an integer only if its operands are."""
        if op in FLOAT_ARITHMETIC or op is Op.FLOAT:
            return Kind.FLOAT
        if op in (Op.FIX, Op.GETBYTE):
            return Kind.INTEGER
        if op not in FLOATING_FORMS:
            return Kind.UNKNOWN
        kinds = [self.of(each) for each in operands]
        if op in (Op.MUL, Op.DIV, Op.MOD) and Kind.FLOAT not in kinds:
            return Kind.INTEGER
        kind = _common(kinds)
        return kind if kind in (Kind.INTEGER, Kind.ANY) else Kind.UNKNOWN

    def _of_call(self, call: tree.Call) -> Kind:
        symbol, callee = self._program.symbol(call.function), self._calls.callee(call)
        if symbol and symbol.flt:
            return Kind.FLOAT
        if isinstance(callee, Signature):
            return _RESULTS.get(callee.result, Kind.UNKNOWN)
        if isinstance(callee, tree.Function):
            return self._chased(callee, lambda: [callee.result])
        return Kind.UNKNOWN

    def _of_symbol(self, symbol: Symbol) -> Kind:
        if symbol.flt:
            return Kind.UNKNOWN if self._calls.definitions(symbol) else Kind.FLOAT
        return self._chased(key_of(symbol), lambda: self._given_to(symbol))

    def witness(self, expr: tree.Node) -> tree.Node | None:
        """For a variable, one of the values from which it has its kind."""
        symbol, kind = self._program.symbol(expr), self.of(expr)
        given = self._given_to(symbol) if symbol else None
        return next((each for each in given or () if self.of(each) is kind), None)

    def _given_to(self, symbol: Symbol) -> list[tree.Node] | None:
        """All that a variable is given; for a parameter, by the calls too."""
        program = self._program
        if program.is_shared(symbol):
            return None
        if symbol.kind is not SymbolKind.PARAMETER or symbol.declared in program.exposed:
            return self._values.stored(symbol)
        function = program.parent(symbol.declared)
        assert isinstance(function, Code)
        if self._calls.has_hidden_calls(function):
            return None
        at = function.parameters.index(symbol.declared)
        passed = [each for call in self._calls.to[function] for each in call.arguments[at : at + 1]]
        mentions = program.mentions(symbol)
        return [*passed, *(node for each in mentions for node in self._values.put_by(each))]

    def _chased(self, key: CellKey | tree.Node, find: Callable[[], list[tree.Node] | None]) -> Kind:
        """The kind of a variable or function.

        Where it depends on itself, as in `n := n + 1`, that adds nothing. Where it does so by way
        of another, the other's kind is not known.
        """
        if key in self._known:
            return self._known[key]
        if key in self._chain:
            return Kind.ANY if key == self._chain[-1] else Kind.UNKNOWN
        if len(self._chain) >= _LONGEST_CHASE:
            return Kind.UNKNOWN
        self._chain.append(key)
        kinds = [self.of(each) for each in find() or ()]
        self._known[key] = kind = _common(kinds) if kinds else Kind.UNKNOWN
        self._chain.pop()
        return kind
