"""The grammar of expressions, by precedence climbing."""

from collections.abc import Callable

from .....libformats.ocode.statements import Op
from ...cursor import Token
from ...diagnostics import Remark
from . import tree
from .cursor import Cursor
from .hints import LINE_BREAK

# An operator's level is how tightly it binds. An operand "above n" holds only tighter operators.
CONDITIONAL, RELATION, POSTFIX = 1, 4, 9

# fmt: off
RELATIONS = {
    "=": Op.EQ, "~=": Op.NE, "<": Op.LS, ">": Op.GR, "<=": Op.LE, ">=": Op.GE,
    "#=": Op.FEQ, "#~=": Op.FNE, "#<": Op.FLS, "#>": Op.FGR, "#<=": Op.FLE, "#>=": Op.FGE,
}
BINARY = {
    "%": (8, Op.GETBYTE),
    "*": (6, Op.MUL), "/": (6, Op.DIV), "MOD": (6, Op.MOD),
    "#*": (6, Op.FMUL), "#/": (6, Op.FDIV), "#MOD": (6, Op.FMOD),
    "+": (5, Op.ADD), "-": (5, Op.SUB), "#+": (5, Op.FADD), "#-": (5, Op.FSUB),
    "<<": (4, Op.LSHIFT), ">>": (4, Op.RSHIFT),
    "&": (3, Op.LOGAND),
    "|": (2, Op.LOGOR),
    "EQV": (1, Op.EQV), "XOR": (1, Op.XOR),
}
_PREFIX = {
    "!": (7, Op.RV), "FLOAT": (7, Op.FLOAT), "FIX": (7, Op.FIX),
    "-": (5, Op.NEG), "ABS": (5, Op.ABS), "#-": (5, Op.FNEG), "#ABS": (5, Op.FABS),
    "~": (3, Op.NOT),
}
_INFIX_LEVELS = {
    "(": POSTFIX + 1, "#(": POSTFIX + 1, "[": POSTFIX + 1, "!": 8, "OF": 8,
    **{kind: level for kind, (level, _) in BINARY.items()},
    **dict.fromkeys(RELATIONS, RELATION),
    "->": CONDITIONAL, "#->": CONDITIONAL,
}
# fmt: on
JUMPS = frozenset(("BREAK", "LOOP", "ENDCASE", "NEXT", "EXIT", "RETURN"))
STARTERS = frozenset(
    (*_PREFIX, *"name number float string ( @ + #+ ? TRUE FALSE VALOF TABLE SLCT".split())
)
_COMPOUNDS = frozenset(("VALOF", "MATCH", "EVERY"))
_OPERANDS = STARTERS | {"BITSPERBCPLWORD"}
_LEAVES: dict[str, Callable[..., tree.Expr]] = {
    "name": tree.Name,
    "number": tree.Number,
    "string": tree.String,
}


class ExpressionParser:
    """Parses expressions, but leaves VALOF, MATCH and EVERY, which hold commands, to `compound`."""

    def __init__(self, cursor: Cursor, word_bits: int, compound: Callable[[], tree.Expr]) -> None:
        self._cursor, self._compound = cursor, compound
        self._keywords = {"TRUE": -1, "FALSE": 0, "BITSPERBCPLWORD": word_bits}

    def expressions(self) -> tuple[tree.Expr, ...]:
        return self._cursor.separated(self.expression)

    def values_for(self, count: int, noun: str, operator: Token) -> tuple[tree.Expr, ...]:
        """The right side for so many names or targets. A salvage may give more, but never fewer."""
        values = self.expressions()
        if len(values) != count:
            counts = f"{_counted(count, noun)} but {_counted(len(values), 'value')}"
            self._cursor.complain(f"this has {counts}", where=operator.where)
        return (*values, *(self._cursor.missing() for _ in range(len(values), count)))

    def expression(self, above: int = 0) -> tree.Expr:
        """operand { infix operand }, where an operator that starts a line ends the expression."""
        cursor = self._cursor
        nesting = cursor.nesting
        cursor.deeper()
        left = self.operand()
        while (token := cursor.token).kind in _INFIX_LEVELS:
            if _INFIX_LEVELS[token.kind] <= above or token.starts_line:
                break
            cursor.deeper()
            left = cursor.since(left.start, self._infix(left, cursor.advance()))
        cursor.nesting = nesting
        return left

    def operand(self) -> tree.Expr:
        """name | constant | ( expression ) | prefix expression | VALOF command | ..."""
        cursor = self._cursor
        token = cursor.token
        kind, where = token.kind, token.where
        if kind in _LEAVES:  # Most operands are, so this way is kept short.
            cursor.advance()
            leaf = _LEAVES[kind](where, token.value)
            leaf.start, leaf.end = where, token.end
            return leaf
        if kind in _COMPOUNDS:
            return cursor.since(where, self._compound())
        if kind in _OPERANDS or (kind == "[" and cursor.dialect.old_style):
            return cursor.since(where, self._operand_after(cursor.advance()))
        if kind in JUMPS and cursor.dialect.modern:
            return cursor.since(where, tree.Jump(cursor.advance().where, kind))
        cursor.lacks("an expression", *line_break_hint(cursor.token))
        return cursor.missing()

    def _operand_after(self, first: Token) -> tree.Expr:
        kind, value, where, _, _ = first
        match kind:
            case "(" | "[":
                inner = self.expression()
                self._cursor.close(")" if kind == "(" else "]", first)
                return tree.Bracketed(inner.where, inner)
            case "float":
                return tree.Constant(where, value, is_float=True)
            case "TRUE" | "FALSE" | "BITSPERBCPLWORD":
                return tree.Keyword(where, kind, self._keywords[kind])
            case "?":
                return tree.Query(where)
            case "@":
                return tree.Address(where, self.expression(7))
            case "+":
                inner = self.expression(5)
                return tree.Plus(inner.where, inner)
            case "#+":
                return tree.Floating(where, self.expression(5))
            case "TABLE":
                return tree.Table(where, self.expressions())
            case "SLCT":
                return self._selector(first)
            case _:
                level, op = _PREFIX[kind]
                return tree.Unary(where, op, self.expression(level))

    def _selector(self, slct: Token) -> tree.Expr:
        """SLCT [ [ length : ] shift : ] offset"""
        parts = [self.expression(POSTFIX)]
        while len(parts) < 3 and self._cursor.accept(":"):
            parts.append(self.expression(POSTFIX))
        if len(parts) < 3:
            return tree.ShortSelector(slct.where, tuple(parts))
        return tree.Selector(slct.where, *parts)

    def _infix(self, left: tree.Expr, operator: Token) -> tree.Expr:
        kind, where = operator.kind, operator.where
        if kind in BINARY:
            level, op = BINARY[kind]
            return tree.Binary(where, op, left, self.expression(level))
        match kind:
            case "(":
                return tree.Call(left.where, left, self.arguments(operator))
            case "!":
                return tree.Subscript(where, left, self.expression(8))
            case "[":
                index = self.expression()
                self._cursor.close("]", operator)
                return tree.Subscript(where, left, index, "[")
            case "OF":
                return tree.Of(where, left, self.expression(8))
            case "#(":
                return self._method_call(left, operator)
            case "->" | "#->":
                return self._conditional(left, operator)
            case _:
                return self._relations(left, operator)

    def arguments(self, opener: Token) -> tuple[tree.Expr, ...]:
        """( [ expression { , expression } ] ), after the opener"""
        arguments = () if self._cursor.token.kind == ")" else self.expressions()
        self._cursor.close(")", opener)
        return arguments

    def _method_call(self, method: tree.Expr, opener: Token) -> tree.Expr:
        """method #( object { , expression } )"""
        cursor = self._cursor
        if cursor.token.kind == ")":
            cursor.complain("a method call needs the object as its first argument")
        receiver, weight = self._weighed(0)
        cursor.repeat(weight, receiver.where)
        others = self.expressions() if cursor.accept(",") else ()
        cursor.close(")", opener)
        return tree.MethodCall(opener.where, method, (receiver, *others))

    def _conditional(self, test: tree.Expr, arrow: Token) -> tree.Expr:
        """test -> expression , expression"""
        then = self.expression()
        self._cursor.expect(",", "between the two results of ->")
        form = tree.FloatingConditional if arrow.kind == "#->" else tree.Conditional
        return form(arrow.where, test, then, self.expression())

    def _relations(self, left: tree.Expr, operator: Token) -> tree.Expr:
        """left relation operand { relation operand }"""
        cursor = self._cursor
        right, weight = self._weighed(RELATION)
        if cursor.token.kind not in RELATIONS:
            return tree.Binary(operator.where, RELATIONS[operator.kind], left, right)
        links = [self.comparison(operator, right)]
        while cursor.token.kind in RELATIONS:
            cursor.deeper()
            cursor.repeat(weight, right.where)
            operator = cursor.advance()
            right, weight = self._weighed(RELATION)
            links.append(self.comparison(operator, right))
        return tree.Chain(operator.where, left, tuple(links))

    def comparison(self, relation: Token, value: tree.Expr) -> tree.Comparison:
        """The node for a relation and the operand that has just been parsed after it."""
        node = tree.Comparison(relation.where, RELATIONS[relation.kind], value)
        return self._cursor.since(relation.where, node)

    def _weighed(self, above: int) -> tuple[tree.Expr, int]:
        """An operand that may be evaluated twice, with its weight."""
        before = self._cursor.weight
        return self.expression(above), self._cursor.weight - before


def _counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count} {noun}s"


def line_break_hint(token: Token) -> tuple[Remark, ...]:
    """A hint, if the token is an operator that has been cut off from the line above."""
    return (Remark(LINE_BREAK),) if token.starts_line and token.kind in _INFIX_LEVELS else ()
