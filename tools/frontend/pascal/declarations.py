"""Parsing a program and its blocks. A declaration with an error is left out of the tree."""

from collections.abc import Callable
from typing import TypeVar

from ..cursor import ParseError
from ..diagnostics import Remark, StopError, did_you_mean
from . import tree
from .cursor import PART_STARTS, Cursor
from .denoters import denoter, lone_constant, type_name, variables
from .statements import compound

T = TypeVar("T")


def program(tokens: Cursor) -> tree.Program:
    """program = program name ["(" name {"," name} ")"] ";" block "."

    Raises `StopError` if an error leaves no tree.
    """
    where = tokens.token.where
    try:
        tokens.expect("PROGRAM")
        name, parameters = _item(tokens, lambda: _program_heading(tokens)) or (None, ())
        block = _block(tokens)
    except ParseError:
        raise StopError from None
    if not tokens.accept("."):
        closed = Remark("the 'end' before it closes the program's 'begin'", block.body.where)
        tokens.give_up("'.'", *([] if tokens.token.kind == "end" else [closed]))
    if tokens.token.kind != "end":
        tokens.give_up("nothing after the end of the program")
    doubtful = frozenset(tokens.doubtful_names)
    return tree.Program(where, name or tree.Name(where, "program"), parameters, block, doubtful)


def _program_heading(tokens: Cursor) -> tuple[tree.Name, tuple[tree.Name, ...]]:
    name, opener = tokens.name(), tokens.token
    if not tokens.accept("("):
        return name, ()
    parameters = tokens.separated(tokens.name)
    tokens.close(")", opener)
    return name, parameters


def _item(tokens: Cursor, parse: Callable[[], T]) -> T | None:
    """Something and its semicolon, or None if it has an error."""
    start, nesting = tokens.token, tokens.nesting
    try:
        result = parse()
        _semicolon(tokens)
    except ParseError:
        tokens.nesting = nesting
        tokens.skip_declaration(start)
        return None
    return result


def _semicolon(tokens: Cursor) -> None:
    token = tokens.token
    if (
        token.kind in PART_STARTS
        or token.kind == "BEGIN"
        or (token.kind == "name" and token.starts_line)
    ):
        tokens.report("expected ';' here", where=tokens.previous.end)
    else:
        tokens.expect(";")


def _items(tokens: Cursor, parse: Callable[[], T]) -> tuple[T, ...]:
    """One or more, after the word that heads them."""
    tokens.advance()
    items = [_item(tokens, parse)]
    while tokens.token.kind in ("name", "bad"):
        items.append(_item(tokens, parse))
    return tuple(item for item in items if item is not None)


def _block(tokens: Cursor) -> tree.Block:
    """block = {label-part | const-part | type-part | var-part | routine} compound"""
    where, mishaps, declarations = tokens.token.where, tokens.mishaps, []
    while tokens.token.kind != "BEGIN":
        if tokens.token.kind in PART_STARTS:
            declarations.append(_declaration(tokens))
        else:
            tokens.report_expected("'begin' or a declaration")
            tokens.skip_declaration(tokens.token)
    body = compound(tokens)
    is_damaged = tokens.mishaps > mishaps
    return tree.Block(where, tuple(declarations), body, tokens.previous.where, is_damaged)


def _declaration(tokens: Cursor) -> tree.Declaration:
    where = tokens.token.where
    match tokens.token.kind:
        case "LABEL":
            tokens.advance()
            return tree.LabelPart(
                where, _item(tokens, lambda: tokens.separated(tokens.label)) or ()
            )
        case "CONST":
            return tree.ConstPart(where, _items(tokens, lambda: _definition(tokens, lone_constant)))
        case "TYPE":
            return tree.TypePart(where, _items(tokens, lambda: _definition(tokens, denoter)))
        case "VAR":
            return tree.VarPart(where, _items(tokens, lambda: variables(tokens)))
    return _routine(tokens)


def _definition(tokens: Cursor, parse: Callable[[Cursor], T]) -> tuple[tree.Name, T]:
    """definition = name "=" (constant | type)"""
    name = tokens.name()
    if tokens.token.kind in (":", ","):
        tokens.give_up("'='", Remark("variables are declared after the word 'var'"))
    if tokens.token.kind == ":=":
        tokens.report_expected("'='")
        tokens.advance()
    else:
        tokens.expect("=")
    return name, parse(tokens)


def _routine(tokens: Cursor) -> tree.Routine:
    """routine = heading ";" (block | forward) ";" """
    where = tokens.token.where
    tokens.deeper()
    heading, block = _item(tokens, lambda: _heading(tokens)), None
    if tokens.token.value in ("external", "extern") and tokens.token.kind == "name":
        tokens.report("there are no external routines; #include takes in another file")
        tokens.doubtful_names.update([heading.name.text] if heading else [])
        heading = None
    if tokens.token.kind == "name" and tokens.token.value in ("forward", "external", "extern"):
        tokens.advance()
    elif tokens.token.kind == "name" and (advice := did_you_mean(tokens.token.value, ["forward"])):
        tokens.report_expected("a block", *advice)
        tokens.advance()
    else:
        block = _block(tokens)
    if tokens.token.kind == "." and block:
        tokens.give_up("';'", Remark("this routine lacks an 'end', or the program a body", where))
    _semicolon(tokens)
    tokens.nesting -= 1
    return tree.Routine(where, heading, block)


def _heading(tokens: Cursor) -> tree.Heading:
    """heading = (procedure | function) name ["(" section {";" section} ")"] [":" name]"""
    word, name, opener, sections = tokens.advance(), tokens.name(), tokens.token, []
    if tokens.accept("("):
        sections.append(_section(tokens))
        while tokens.accept(";"):
            sections.append(_section(tokens))
        tokens.close(")", opener)
    is_function = word.kind == "FUNCTION"
    result = type_name(tokens) if is_function and tokens.accept(":") else None
    return tree.Heading(word.where, is_function, name, tuple(sections), result)


def _section(tokens: Cursor) -> tree.Variables | tree.Heading:
    """section = [var] name {"," name} ":" name | heading"""
    if tokens.token.kind in ("PROCEDURE", "FUNCTION"):
        tokens.deeper()
        heading = _heading(tokens)
        tokens.nesting -= 1
        return heading
    where, is_var = tokens.token.where, tokens.accept("VAR")
    names = tokens.separated(tokens.name)
    tokens.expect(":")
    return tree.Variables(where, names, type_name(tokens), is_var)
