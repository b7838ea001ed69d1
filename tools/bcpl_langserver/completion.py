"""The names that are in scope at a position, and the reserved words."""

from bisect import bisect_left
from collections.abc import Iterator

from lsprotocol import types

from ..frontend.bcpl.lint.program import Code
from ..frontend.bcpl.references import Symbol, SymbolKind
from ..frontend.bcpl.syntax import tree
from ..frontend.bcpl.syntax.dialect import has_lower_case_words
from ..frontend.bcpl.syntax.lexemes import Category, Lexeme
from ..frontend.source import Position
from .descriptions import summary
from .module import Module, View

_Kind = types.CompletionItemKind
_PROSE = (Category.COMMENT, Category.STRING, Category.ERROR)


def completions(
    view: View, where: Position, markup: types.MarkupKind
) -> list[types.CompletionItem]:
    """All that could be typed here, the nearest names first. The editor picks those that match."""
    module, offset = view.module, where - view.source.start
    passed = view.lexemes[: bisect_left(view.lexemes, offset, key=lambda each: each.start)]
    if module.is_miami or (passed and _is_within_prose(passed[-1], offset)):
        return []
    last = next((each for each in reversed(passed) if each.kind != "comment"), Lexeme("", "", 0))
    symbols = _Scope(view, last, is_after=offset > last.end).symbols()
    items = [_item(module, symbol, markup) for symbol in reversed(symbols)]
    spelt = str.lower if has_lower_case_words(view.source.text) else str.upper
    words = sorted(map(spelt, module.analysis.dialect.reserved))
    items += [types.CompletionItem(word, kind=_Kind.Keyword) for word in words]
    for rank, item in enumerate(items):
        item.sort_text = f"{rank:05}"
    return items


def _is_within_prose(lexeme: Lexeme, offset: int) -> bool:
    is_open = lexeme.text.startswith(("//", "||")) or lexeme.kind == "bad"
    return lexeme.category in _PROSE and (offset < lexeme.end or (is_open and offset == lexeme.end))


def _item(module: Module, symbol: Symbol, markup: types.MarkupKind) -> types.CompletionItem:
    name, about = symbol.declared.text, summary(module, symbol)
    kind = _Kind.Constant if symbol.kind is SymbolKind.MANIFEST else _Kind.Variable
    return types.CompletionItem(
        name,
        kind=_Kind.Function if about.is_callable else kind,
        detail=about.nature if about.heading == name else about.heading.partition("\n")[0],
        documentation=types.MarkupContent(markup, about.text) if about.text else None,
    )


class _Scope:
    """What is in scope at or just after a token, which is the last that the user has typed."""

    def __init__(self, view: View, last: Lexeme, is_after: bool) -> None:
        self._module, self._order = view.module, view.module.sources.reading_order
        self._view, self._last = view, last
        self._here = self._order(view.source.start + last.start)
        self._typed = None if is_after else view.source.start + last.start

    def symbols(self) -> list[Symbol]:
        """The innermost come last. The locals of an enclosing function are out of reach."""
        visible: dict[str, Symbol] = {}
        for node in self._enclosing():
            if isinstance(node, Code):
                visible = {key: each for key, each in visible.items() if each.frame is None}
            for name in self._declared_by(node):
                reference = self._module.references.at(name.where)
                if reference and reference.name is name and name.where != self._typed:
                    key = self._module.folded(name.text)
                    visible.pop(key, None)
                    visible[key] = reference.symbol
        return list(visible.values())

    def _has_begun(self, node: tree.Node) -> bool:
        return self._order(node.start) <= self._here

    def _enclosing(self) -> Iterator[tree.Node]:
        """The nodes round the token, from its section inwards. A closing bracket ends its own."""
        trees = self._module.analysis.trees
        begun: list[tree.Node] = [*trees[:1], *filter(self._has_begun, trees[1:])]
        while begun:
            yield (node := begun[-1])
            begun = [each for each in tree.children(node) if self._holds_token(each)]

    def _holds_token(self, node: tree.Node) -> bool:
        end = self._view.source.start + self._last.end
        if node.end == end and self._last.kind == "}" and self._is_closed(node):
            return False
        return self._has_begun(node) and self._order(node.end) > self._here

    def _is_closed(self, node: tree.Node) -> bool:
        """Whether a node ends with its own }, and not just with the last that has been typed."""
        offset = node.start - self._view.source.start
        kinds = [
            each.kind for each in self._view.lexemes if offset <= each.start <= self._last.start
        ]
        return kinds.count("{") <= kinds.count("}")

    def _declared_by(self, node: tree.Node) -> Iterator[tree.Name]:
        """The names that a node has declared, so far, for what lies within it."""
        match node:
            case tree.Section() | tree.Block():
                for declaration in filter(self._has_begun, node.declarations):
                    yield from self._names_in(declaration)
                yield from node.labels if isinstance(node, tree.Block) else ()
            case tree.Function() | tree.Routine():
                yield from node.parameters
            case tree.For():
                yield node.variable
            case tree.ValueItem() | tree.CommandItem():
                yield from (each for each in tree.walk(node.pattern) if isinstance(each, tree.Name))

    def _names_in(self, declaration: tree.Declaration) -> Iterator[tree.Name]:
        if isinstance(declaration, tree.Let):
            return (each.name for each in declaration.definitions)
        return (name for name, _ in declaration.entries if self._has_begun(name))
