"""Parsing statements. One with an error becomes `Broken`, and its neighbours are still parsed."""

from collections.abc import Callable

from ..cursor import ParseError, Token
from ..diagnostics import Remark
from . import tree
from .cursor import PART_STARTS, Cursor
from .expressions import access, call, constant, expression

_CLOSERS = frozenset({"END", "UNTIL", ".", "end"}) | PART_STARTS  # No statement list passes these.
_FOLLOWERS = _CLOSERS | {";", "ELSE"}


def compound(tokens: Cursor) -> tree.Compound:
    """compound = begin statement {";" statement} end"""
    opener = tokens.expect("BEGIN")
    return tree.Compound(opener.where, _statements(tokens, opener, "END"))


def _statements(tokens: Cursor, opener: Token, closer: str) -> tuple[tree.Statement, ...]:
    statements = [_in_a_list(tokens, closer)]
    while tokens.accept(";") or tokens.token.kind not in _CLOSERS:
        statements.append(_in_a_list(tokens, closer))
    _close(tokens, opener, closer)
    return tuple(statements)


def _close(tokens: Cursor, opener: Token, closer: str) -> None:
    """Without the closer there is no telling what belongs to what, so the parse ends."""
    if not tokens.accept(closer):
        tokens.give_up(
            repr(closer.lower()), Remark(f"to close this '{opener.value}'", opener.where)
        )


def _in_a_list(tokens: Cursor, closer: str) -> tree.Statement:
    """A statement, after which comes a semicolon, a closer, or a statement that lacks the first."""
    where, nesting = tokens.token.where, tokens.nesting
    try:
        if tokens.token.kind == "ELSE":
            advice = Remark("no ';' goes before 'else'")
            tokens.report("this 'else' belongs to no 'if'", advice)
            tokens.advance()
        result = _statement(tokens)
        _check_separator(tokens, closer)
    except ParseError:
        tokens.nesting = nesting
        tokens.skip_to(())
        return tree.Broken(where)
    return result


def _check_separator(tokens: Cursor, closer: str) -> None:
    token = tokens.token
    if token.kind in _FOLLOWERS:
        return
    if token.kind in _STATEMENTS and (token.starts_line or token.kind.isupper()):
        tokens.report("expected ';' after this statement", where=tokens.previous.end)
    else:
        tokens.expected(f"';' or '{closer.lower()}'")


def _statement(tokens: Cursor) -> tree.Statement:
    """statement = [label ":"] unlabelled-statement"""
    if tokens.token.kind != "number":
        return _unlabelled(tokens)
    label = tokens.label()
    tokens.expect(":", "after a label")
    return tree.Labelled(label.where, label, _unlabelled(tokens))


def _unlabelled(tokens: Cursor) -> tree.Statement:
    if tokens.token.kind in _FOLLOWERS:
        return tree.Empty(tokens.token.where)
    if tokens.token.kind not in _STATEMENTS:
        tokens.expected("a statement")
    tokens.deeper()
    result = _STATEMENTS[tokens.token.kind](tokens)
    tokens.nesting -= 1
    return result


def _expression_before(tokens: Cursor, word: str) -> tree.Expression:
    """An expression and the word that follows it. An error here spares the statement within."""
    where, nesting = tokens.token.where, tokens.nesting
    try:
        result = expression(tokens)
        _pass_word(tokens, word)
    except ParseError:
        tokens.nesting = nesting
        tokens.skip_to({word, "BEGIN"})
        if not tokens.accept(word) and tokens.token.kind != "BEGIN":
            raise
        return tree.Broken(where)
    return result


def _pass_word(tokens: Cursor, word: str) -> None:
    if tokens.token.kind in _STATEMENTS and tokens.token.starts_line:
        tokens.report(f"expected '{word.lower()}' here", where=tokens.previous.end)
    elif tokens.token.kind == ":=":
        tokens.expected(f"'{word.lower()}'", Remark("':=' assigns, and '=' compares"))
    else:
        tokens.expect(word)


def _simple(tokens: Cursor) -> tree.Statement:
    """assignment = access ":=" expression; or a call"""
    name = tokens.name()
    if tokens.token.kind not in (":=", "[", ".", "^", "=", ":"):
        return call(tokens, name)
    target = access(tokens, name)
    if tokens.token.kind == "=":
        tokens.expected("':='", Remark("':=' assigns, and '=' compares"))
    tokens.expect(":=")
    return tree.Assignment(name.where, target, expression(tokens))


def _if(tokens: Cursor) -> tree.If:
    """if expression then statement [else statement]"""
    where, test = tokens.advance().where, _expression_before(tokens, "THEN")
    then = _statement(tokens)
    return tree.If(where, test, then, _statement(tokens) if tokens.accept("ELSE") else None)


def _case(tokens: Cursor) -> tree.Case:
    """case expression of arm {";" arm} [";"] end"""
    opener = tokens.advance()
    try:
        selector = _expression_before(tokens, "OF")
    except ParseError:
        selector = tree.Broken(opener.where)
        tokens.accept(";")
    arms = [_arm(tokens)]
    while tokens.token.kind not in _CLOSERS:
        if not (tokens.accept(";") and tokens.token.kind in _CLOSERS):
            arms.append(_arm(tokens))
    _close(tokens, opener, "END")
    return tree.Case(opener.where, selector, tuple(arms))


def _arm(tokens: Cursor) -> tree.Arm:
    """arm = constant {"," constant} ":" statement"""
    first = tokens.token
    try:
        labels = () if first.kind == "ELSE" else tokens.separated(lambda: constant(tokens))
        if first.value in ("else", "otherwise") and tokens.token.kind != ":":
            advice = Remark("test the value with 'if' and 'in' before the case")
            tokens.fail(f"a case has no '{first.value}'", advice, where=first.where)
        if tokens.token.kind == "..":
            tokens.fail("the labels of a case must be listed, and cannot be a range")
        tokens.expect(":", "after the labels of a case")
    except ParseError:
        tokens.skip_to(())
        return tree.Arm(first.where, (), tree.Broken(first.where))
    return tree.Arm(first.where, labels, _in_a_list(tokens, "END"))


def _while(tokens: Cursor) -> tree.While:
    """while expression do statement"""
    where, test = tokens.advance().where, _expression_before(tokens, "DO")
    return tree.While(where, test, _statement(tokens))


def _repeat(tokens: Cursor) -> tree.Repeat:
    """repeat statement {";" statement} until expression"""
    opener = tokens.advance()
    return tree.Repeat(opener.where, _statements(tokens, opener, "UNTIL"), expression(tokens))


def _for(tokens: Cursor) -> tree.For:
    """for name ":=" expression (to | downto) expression do statement"""
    where, variable = tokens.advance().where, tokens.name()
    tokens.expect(":=", "after the control variable")
    first = expression(tokens)
    is_upward = not tokens.accept("DOWNTO")
    if is_upward:
        tokens.expect("TO", "or 'downto'")
    last = _expression_before(tokens, "DO")
    return tree.For(where, variable, first, is_upward, last, _statement(tokens))


def _with(tokens: Cursor) -> tree.With:
    """with access {"," access} do statement"""
    where = tokens.advance().where
    records = tokens.separated(lambda: access(tokens, tokens.name()))
    _pass_word(tokens, "DO")
    return tree.With(where, records, _statement(tokens))


def _goto(tokens: Cursor) -> tree.Goto:
    """goto label"""
    return tree.Goto(tokens.advance().where, tokens.label())


_STATEMENTS: dict[str, Callable[[Cursor], tree.Statement]] = {
    "name": _simple,
    "BEGIN": compound,
    "IF": _if,
    "CASE": _case,
    "WHILE": _while,
    "REPEAT": _repeat,
    "FOR": _for,
    "WITH": _with,
    "GOTO": _goto,
}
