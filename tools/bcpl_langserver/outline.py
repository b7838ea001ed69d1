"""The outline of a file: its functions, with those within them, and the entries of its lists."""

from collections.abc import Iterator

from lsprotocol import types

from ..frontend.bcpl.lint.program import Code
from ..frontend.bcpl.syntax import tree
from .descriptions import heading_of
from .module import View
from .positions import Positions

_KINDS = {
    "MANIFEST": types.SymbolKind.Constant,
    "STATIC": types.SymbolKind.Variable,
    "GLOBAL": types.SymbolKind.Variable,
}


def outline(view: View, positions: Positions) -> list[types.DocumentSymbol]:
    def entry(
        name: tree.Name, last: tree.Node, kind: types.SymbolKind, detail: str
    ) -> types.DocumentSymbol:
        end = last.end if view.holds(last.end) else name.end  # A header may hold the rest.
        start = name.start if view.holds(name.start) else name.where
        whole = positions.range(view.source, start, end)
        own = positions.range(view.source, name.where, name.end)
        return types.DocumentSymbol(name.text, kind, whole, own, detail)

    def within(root: tree.Node) -> Iterator[types.DocumentSymbol]:
        for node in _declarations_in(root):
            if isinstance(node, tree.NameList):
                for name, value in node.entries:
                    if view.holds(name.where) and name.text:
                        yield entry(name, value or name, _KINDS[node.word], node.word)
            elif view.holds(node.name.where) and node.name.text:
                function = entry(node.name, node, types.SymbolKind.Function, heading_of(node))
                function.children = list(within(node))
                yield function
            else:
                yield from within(node)

    return [each for section in view.module.analysis.trees for each in within(section)]


def _declarations_in(root: tree.Node) -> Iterator[Code | tree.NameList]:
    """The outermost functions and lists within a node."""
    pending = tree.children(root)[::-1]
    while pending:
        node = pending.pop()
        if isinstance(node, Code | tree.NameList):
            yield node
        else:
            pending += reversed(tree.children(node))


def flattened(
    symbols: list[types.DocumentSymbol], uri: str, container: str | None = None
) -> Iterator[types.SymbolInformation]:
    """An outline for an editor that takes only a list."""
    for each in symbols:
        location = types.Location(uri, each.range)
        yield types.SymbolInformation(location, each.name, each.kind, container_name=container)
        yield from flattened(list(each.children or ()), uri, each.name)
