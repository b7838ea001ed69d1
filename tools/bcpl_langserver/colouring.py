"""Semantic tokens. They cover all of the text, since few editors have a grammar of BCPL."""

from collections.abc import Iterator

from lsprotocol import types

from ..frontend.bcpl.references import NameReference, SymbolKind
from ..frontend.bcpl.syntax.lexemes import Category, Lexeme
from .module import Module, View
from .occurrences import DECLARING
from .positions import Positions

_BY_CATEGORY = {
    Category.COMMENT: "comment",
    Category.DIRECTIVE: "macro",
    Category.KEYWORD: "keyword",
    Category.NUMBER: "number",
    Category.STRING: "string",
    Category.OPERATOR: "operator",
}
_BY_SYMBOL = {
    SymbolKind.MANIFEST: "enumMember",
    SymbolKind.FUNCTION: "function",
    SymbolKind.PARAMETER: "parameter",
}
_TYPES = [*_BY_CATEGORY.values(), *_BY_SYMBOL.values(), "variable"]
_MODIFIERS = ["declaration", "static", "defaultLibrary"]
LEGEND = types.SemanticTokensLegend(_TYPES, _MODIFIERS)


def semantic_tokens(view: View, positions: Positions) -> list[int]:
    """Five numbers for each token, whose place is counted from that of the one before."""
    text, numbers, last = view.source.text, list[int](), 0
    for lexeme, kind, modifiers in _classified(view):
        start = lexeme.start
        for part in lexeme.text.split("\n"):  # Not every editor takes a token of several lines.
            if part:
                passed = text[last:start]
                lines, along = passed.count("\n"), positions.length(passed.rpartition("\n")[2])
                if not numbers:
                    along = positions.to_editor(view.source, view.source.start + start).character
                numbers += lines, along, positions.length(part), _TYPES.index(kind), modifiers
                last = start
            start += len(part) + 1
    return numbers


def _classified(view: View) -> Iterator[tuple[Lexeme, str, int]]:
    """Each lexeme that has a colour, with its type and the bits of its modifiers."""
    module, lexemes = view.module, view.lexemes
    references = {each.name.where: each for each in module.references}
    for at, lexeme in enumerate(lexemes):
        if reference := references.get(view.source.start + lexeme.start):
            is_called = [each.kind for each in lexemes[at + 1 : at + 2]] == ["("]
            yield lexeme, _type_of(reference, module, is_called), _modifiers_of(reference, module)
        elif kind := _BY_CATEGORY.get(lexeme.category):
            yield lexeme, kind, 0


def _type_of(reference: NameReference, module: Module, is_called: bool) -> str:
    symbol = reference.symbol
    if symbol.kind is SymbolKind.GLOBAL and (is_called or symbol.declared in module.definitions):
        return "function"
    return _BY_SYMBOL.get(symbol.kind, "variable")


def _modifiers_of(reference: NameReference, module: Module) -> int:
    holds = {
        "declaration": reference.usage in DECLARING,
        "static": reference.symbol.kind in (SymbolKind.STATIC, SymbolKind.GLOBAL),
        "defaultLibrary": module.is_installed(reference.symbol),
    }
    return sum(1 << bit for bit, name in enumerate(_MODIFIERS) if holds[name])
