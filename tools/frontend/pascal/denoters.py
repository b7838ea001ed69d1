"""Parsing types."""

from ..diagnostics import Remark
from . import tree
from .cursor import Cursor
from .expressions import PRECEDENCE, RELATION, SIGNS, constant

_STRUCTURES = ("ARRAY", "SET", "FILE", "RECORD")


def denoter(tokens: Cursor) -> tree.Denoter:
    """type = name | enumeration | subrange | "^" name | [packed] structure"""
    token = tokens.token
    if token.kind == "PACKED" or token.kind in _STRUCTURES:
        nesting = tokens.nesting
        structure = _structure(tokens)
        tokens.nesting = nesting
        return structure
    if tokens.accept("^"):
        return tree.PointerTo(token.where, type_name(tokens))
    if tokens.accept("("):
        names = tokens.separated(tokens.name)
        tokens.close(")", token)
        return tree.Enumeration(token.where, names)
    if token.kind not in ("name", "number", "float", "string", *SIGNS):
        tokens.expected("a type")
    low = lone_constant(tokens)
    if isinstance(low, tree.Name) and tokens.token.kind != "..":
        return low
    tokens.expect("..")
    return tree.Subrange(token.where, low, lone_constant(tokens))


def lone_constant(tokens: Cursor) -> tree.Expression:
    """A constant, which a newcomer may take for the start of an expression."""
    result = constant(tokens)
    if PRECEDENCE.get(tokens.token.kind, RELATION) > RELATION:
        tokens.fail("a constant cannot be an expression")
    return result


def type_name(tokens: Cursor) -> tree.Name:
    if tokens.token.kind != "name":
        tokens.expected("the name of a type", Remark("a type part can give the type a name"))
    return tokens.name()


def _structure(tokens: Cursor) -> tree.Denoter:
    """array "[" type {"," type} "]" of type | set of type | file of type | record fields end"""

    def index() -> tree.Denoter:
        tokens.deeper()
        return denoter(tokens)

    tokens.deeper()
    where, is_packed = tokens.token.where, tokens.accept("PACKED")
    if tokens.token.kind not in _STRUCTURES:
        tokens.expected("'array', 'record', 'set' or 'file'")
    word = tokens.advance()
    if word.kind == "RECORD":
        fields = _fields(tokens)
        tokens.close("END", word)
        return tree.RecordOf(where, is_packed, fields)
    if word.kind == "ARRAY":
        opener, indices = tokens.expect("["), tokens.separated(index)
        tokens.close("]", opener)
        tokens.expect("OF")
        return tree.ArrayOf(where, is_packed, indices, denoter(tokens))
    tokens.expect("OF")
    return (tree.SetOf if word.kind == "SET" else tree.FileOf)(where, is_packed, denoter(tokens))


def variables(tokens: Cursor) -> tree.Variables:
    """variables = name {"," name} ":" type"""
    where, names = tokens.token.where, tokens.separated(tokens.name)
    tokens.expect(":")
    return tree.Variables(where, names, denoter(tokens))


def _fields(tokens: Cursor) -> tree.Fields:
    """fields = {variables ";"} [variables | variant-part]"""
    where, fixed = tokens.token.where, []
    while tokens.token.kind == "name":
        fixed.append(variables(tokens))
        if not _goes_on(tokens):
            break
    variant_part = _variant_part(tokens) if tokens.token.kind == "CASE" else None
    return tree.Fields(where, tuple(fixed), variant_part)


def _goes_on(tokens: Cursor) -> bool:
    """Pass the semicolon after a field or a variant, and tell whether another follows."""
    if tokens.token.kind not in ("END", ")"):
        tokens.expect(";")
    return tokens.token.kind not in ("END", ")")


def _variant_part(tokens: Cursor) -> tree.VariantPart:
    """variant-part = case [name ":"] name of variant {";" variant} [";"]"""
    tokens.deeper()
    where, first = tokens.advance().where, type_name(tokens)
    tag, type_ = (first, type_name(tokens)) if tokens.accept(":") else (None, first)
    tokens.expect("OF")
    variants = [_variant(tokens)]
    while _goes_on(tokens):
        variants.append(_variant(tokens))
    tokens.nesting -= 1
    return tree.VariantPart(where, tag, type_, tuple(variants))


def _variant(tokens: Cursor) -> tree.Variant:
    """variant = constant {"," constant} ":" "(" fields ")" """
    where, labels = tokens.token.where, tokens.separated(lambda: constant(tokens))
    tokens.expect(":")
    opener, fields = tokens.expect("("), _fields(tokens)
    tokens.close(")", opener)
    return tree.Variant(where, labels, fields)
