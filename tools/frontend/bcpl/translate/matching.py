"""OCODE for MATCH, EVERY and pattern functions.

A pattern becomes an ordinary condition on the cells that it covers, and a pattern variable becomes
another name for its cell.
"""

from collections.abc import Callable

from .....libformats.ocode.statements import LINK_WORDS, Op
from ..references import SymbolKind
from ..syntax import tree
from ..syntax.tree import Constant, Expr, Storage
from .exits import Delivery
from .expressions import ExpressionTranslator
from .writer import WHEREVER

_CellAt = Callable[[int], Expr]  # The bound cell that lies so many words on.
_Variables = list[tuple[tree.Name, Expr]]  # each with its bound cell


def parameter_count(function: tree.Function | tree.Routine) -> int:
    body = function.result if isinstance(function, tree.Function) else function.body
    if isinstance(body, tree.Match) and body.arguments is None:
        return arguments_covered(body)
    return len(function.parameters)


def arguments_covered(match: tree.Match) -> int:
    """How many arguments the widest of its patterns looks at."""
    return max([_width(item.pattern) for item in match.items], default=0)


def _width(pattern: tree.Pattern) -> int:
    """How many consecutive cells a pattern covers."""
    match pattern:
        case tree.Row(parts=parts):
            return max([index + _width(part) for index, part in enumerate(parts)], default=0)
        case tree.Combination(parts=parts):
            return max([_width(part) for part in parts])
        case _:
            return 1


class MatchTranslator:
    """Writes matches into one function, but leaves the commands of their items to `command`."""

    def __init__(
        self, expressions: ExpressionTranslator, command: Callable[[tree.Command], None]
    ) -> None:
        self._expressions, self._command = expressions, command
        self._out, self._binder, self._scope = (
            expressions.out,
            expressions.binder,
            expressions.binder.scope,
        )

    def deliver(self, match: tree.Match, destination: Delivery) -> None:
        """Send on the value of the first item that matches or, for EVERY, the sum of them all."""
        out, expressions, depth = self._out, self._expressions, self._out.depth
        result: Expr = Constant(match.where, 0)
        if match.every:
            expressions.push(result)
            result = tree.Cell(match.where, Storage.LOCAL, depth)

        def on_match(item: tree.ValueItem | tree.CommandItem) -> None:
            assert isinstance(item, tree.ValueItem)
            value = self._binder.bind(item.result, match.flt_mode)
            if match.every:
                add = Op.FADD if match.flt_mode else Op.ADD
                expressions.push(tree.Binary(item.where, add, value, result))
                out.operate(Op.SP, depth)
            else:
                expressions.deliver(value, destination)

        self._try_items(match, out.new_label(), on_match)
        expressions.deliver(result, destination)
        out.set_depth(depth)

    def obey(self, match: tree.Match) -> None:
        """Obey the first item that matches or, for EVERY, each of them."""
        depth, end = self._out.depth, self._out.new_label()

        def on_match(item: tree.ValueItem | tree.CommandItem) -> None:
            assert isinstance(item, tree.CommandItem)
            self._command(item.body)
            if not match.every:
                self._out.jump(end)

        self._try_items(match, end, on_match)
        self._out.set_depth(depth)

    def _try_items(
        self,
        match: tree.Match,
        end: int,
        on_match: Callable[[tree.ValueItem | tree.CommandItem], None],
    ) -> None:
        """Test each pattern. `on_match` writes what follows a match, with its names in scope."""
        out, exits, first = self._out, self._expressions.exits, self._push_arguments(match)
        for item in match.items:
            following, visible = out.new_label(), out.visible
            with self._scope.nested(), exits.within(exits.leading(NEXT=following, EXIT=end)):
                out.at(item.where)
                self._expressions.branch(self._bind_pattern(item.pattern, first), False, following)
                on_match(item)
            out.set_visible(visible)
            out.place(following)
        out.place(end)

    def _push_arguments(self, match: tree.Match) -> int:
        """Push the arguments, and give the first one's offset. A pattern function's are there."""
        if match.arguments is None:
            return LINK_WORDS
        first = self._out.depth
        for argument in match.arguments:
            self._expressions.evaluate(argument)
        self._out.set_depth(max(self._out.depth, first + arguments_covered(match)))
        self._out.plain(Op.STORE)
        return first

    def _bind_pattern(self, pattern: tree.Pattern, first: int) -> Expr:
        """Declare a pattern's variables, and give its bound condition on the cells from `first`."""
        variables: _Variables = []
        test = self._test(
            pattern, lambda n: tree.Cell(pattern.where, Storage.LOCAL, first + n), variables
        )
        self._scope.check_distinct((name for name, _ in variables), "this pattern")
        for name, cell in variables:
            self._out.describe(self._scope.declare_local(name, SymbolKind.PATTERN_VARIABLE, cell))
        return self._binder.condition(test)

    def _test(self, pattern: tree.Pattern, cell: _CellAt, variables: _Variables) -> Expr:
        """The condition under which a pattern matches. Its variables are added to `variables`."""
        pattern = tree.plain(pattern)
        where = pattern.where
        match pattern:
            case tree.Name() if not pattern.flt and self._is_manifest(pattern):
                return tree.Binary(where, Op.EQ, cell(0), pattern)
            case tree.Name():
                variables.append((pattern, cell(0)))
            case tree.Comparison(op=op, value=value):
                return tree.Binary(where, op, cell(0), value)
            case tree.Jump():
                return pattern
            case tree.Combination(op=op, parts=parts):
                return _joined(op, [self._test(part, cell, variables) for part in parts])
            case tree.Row(parts=parts) if parts:
                tests = [self._test(p, _shifted(cell, n), variables) for n, p in enumerate(parts)]
                return _joined(Op.LOGAND, tests)
            case tree.Pointer(pattern=inner):
                subscript = self._binder.subscript
                return self._test(
                    inner, lambda n: subscript(WHEREVER, cell(0), Constant(where, n)), variables
                )
        return Constant(where, -1)

    def _is_manifest(self, name: tree.Name) -> bool:
        symbol = self._scope.find(name)
        return symbol is not None and isinstance(symbol.meaning, Constant)


def _shifted(cell: _CellAt, offset: int) -> _CellAt:
    return lambda n: cell(offset + n)


def _joined(op: Op, tests: list[Expr]) -> Expr:
    """The tests joined by an operator. Halving keeps the tree shallow, however many they are."""
    if len(tests) == 1:
        return tests[0]
    half = len(tests) // 2
    return tree.Binary(tests[0].where, op, _joined(op, tests[:half]), _joined(op, tests[half:]))
