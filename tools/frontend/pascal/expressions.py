"""Parsing expressions and constants."""

from ..diagnostics import Remark
from . import tree
from .cursor import Cursor

RELATION, SUM, TERM, FACTOR = range(4)
PRECEDENCE = {
    **dict.fromkeys(("=", "<>", "<", ">", "<=", ">=", "IN"), RELATION),
    **dict.fromkeys(("+", "-", "OR"), SUM),
    **dict.fromkeys(("*", "/", "DIV", "MOD", "AND"), TERM),
}
SIGNS = ("+", "-")
_LITERALS = ("number", "float", "string")


def expression(tokens: Cursor) -> tree.Expression:
    """expression = simple-expression [relation simple-expression]"""
    left = _operation(tokens, SUM)
    if PRECEDENCE.get(tokens.token.kind) != RELATION:
        return left
    operator = tokens.advance()
    right = _operation(tokens, SUM)
    if PRECEDENCE.get(tokens.token.kind) == RELATION:
        advice = Remark("'and' and 'or' bind more tightly, so write (a < b) and (c < d)")
        tokens.fail("a comparison needs brackets to be part of another", advice)
    return tree.Binary(operator.where, operator.kind, left, right)


def _operation(tokens: Cursor, level: int) -> tree.Expression:
    """simple-expression = [sign] term {adding-operator term}
    term = factor {multiplying-operator factor}
    """
    nesting, left = tokens.nesting, None
    if level == SUM and tokens.token.kind in SIGNS:
        sign = tokens.advance()
        left = tree.Unary(sign.where, sign.kind, _operation(tokens, TERM))
    result = left or _factor(tokens)
    while (precedence := PRECEDENCE.get(tokens.token.kind, RELATION)) >= level:
        tokens.deeper()
        operator = tokens.advance()
        right = _factor(tokens) if precedence == TERM else _operation(tokens, TERM)
        result = tree.Binary(operator.where, operator.kind, result, right)
    tokens.nesting = nesting
    return result


def _factor(tokens: Cursor) -> tree.Expression:
    """factor = access | call | literal | nil | set | "(" expression ")" | not factor"""
    token = tokens.token
    if token.kind in _LITERALS or token.kind == "NIL":
        return tree.Literal(tokens.advance().where, None if token.kind == "NIL" else token.value)
    tokens.deeper()
    result = _nested_factor(tokens)
    tokens.nesting -= 1
    return result


def _nested_factor(tokens: Cursor) -> tree.Expression:
    token = tokens.token
    if token.kind == "name":
        name = tokens.name()
        return call(tokens, name) if tokens.token.kind == "(" else access(tokens, name)
    if token.kind == "[":
        return _set(tokens)
    if tokens.accept("("):
        inner = expression(tokens)
        tokens.close(")", token)
        return tree.Bracketed(token.where, inner)
    if token.kind in SIGNS:
        tokens.reporter.nonstandard(token.where, "ISO Pascal needs brackets round a sign here")
    elif token.kind != "NOT":
        advice = [Remark("a real needs a digit before its point")] if token.kind == "." else []
        tokens.expected("an expression", *advice)
    return tree.Unary(tokens.advance().where, token.kind, _factor(tokens))


def access(tokens: Cursor, name: tree.Name) -> tree.Expression:
    """access = name {"[" expression {"," expression} "]" | "." name | "^"}"""
    result: tree.Expression = name
    nesting = tokens.nesting
    while (token := tokens.token).kind in ("[", ".", "^"):
        tokens.deeper()
        tokens.advance()
        if token.kind == "[":
            result = tree.Index(token.where, result, tokens.separated(lambda: _subscript(tokens)))
            tokens.close("]", token)
        elif token.kind == ".":
            result = tree.Selection(token.where, result, tokens.name())
        else:
            result = tree.Dereference(token.where, result)
    tokens.nesting = nesting
    return result


def _subscript(tokens: Cursor) -> tree.Expression:
    tokens.deeper()
    return expression(tokens)


def call(tokens: Cursor, name: tree.Name) -> tree.Call:
    """call = name ["(" argument {"," argument} ")"]"""
    opener = tokens.token
    if not tokens.accept("("):
        return tree.Call(name.where, name, ())
    if tokens.token.kind == ")":
        tokens.expected("an argument", Remark("a call without arguments has no brackets"))
    arguments = tokens.separated(lambda: _argument(tokens))
    tokens.close(")", opener)
    return tree.Call(name.where, name, arguments)


def _argument(tokens: Cursor) -> tree.Argument:
    """argument = expression [":" expression [":" expression]] [oct | hex]"""
    where, value = tokens.token.where, expression(tokens)
    width = expression(tokens) if tokens.accept(":") else None
    places = expression(tokens) if tokens.accept(":") else None
    has_radix = tokens.token.kind == "name" and tokens.token.value in ("oct", "hex")
    return tree.Argument(where, value, width, places, tokens.name() if has_radix else None)


def _set(tokens: Cursor) -> tree.SetConstructor:
    """set = "[" [member {"," member}] "]"; member = expression [".." expression]"""

    def member() -> tuple[tree.Expression, tree.Expression | None]:
        return expression(tokens), expression(tokens) if tokens.accept("..") else None

    opener = tokens.advance()
    members = () if tokens.token.kind == "]" else tokens.separated(member)
    tokens.close("]", opener)
    return tree.SetConstructor(opener.where, members)


def constant(tokens: Cursor) -> tree.Expression:
    """constant = [sign] (number | name) | string"""
    if tokens.token.kind not in SIGNS:
        return _unsigned_constant(tokens)
    sign = tokens.advance()
    return tree.Unary(sign.where, sign.kind, _unsigned_constant(tokens))


def _unsigned_constant(tokens: Cursor) -> tree.Expression:
    if tokens.token.kind == "name":
        return tokens.name()
    if tokens.token.kind not in _LITERALS:
        tokens.expected("a constant")
    token = tokens.advance()
    return tree.Literal(token.where, token.value)
