"""Some analysed sources as one program: where each node lies, and which cell each name means."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import takewhile
from typing import TypeVar

from ....common.installation import SYSB
from ...source import Source
from ..analysis import Analysis
from ..references import NameReference, Symbol, SymbolKind, Usage
from ..syntax import tree

Code = tree.Function | tree.Routine
# What several names may share: a global's number, or else the declaration of the name.
CellKey = int | tree.Name

START = 1  # The global that is called first.
DEFINING = (Usage.DEFINES_FUNCTION, Usage.DEFINES_ROUTINE, Usage.SETS_LABEL)
STORING = (*DEFINING, Usage.ASSIGNS)
_Node = TypeVar("_Node", bound=tree.Node)


class Program:
    """One or more sources that have no errors, and whose sections meet in the global vector.

    `is_partial` says that the program has, or may have, other sources too.
    """

    def __init__(self, modules: Sequence[Analysis], is_partial: bool) -> None:
        self.modules, self._is_partial, self.target = modules, is_partial, modules[0].target
        self._module_of = {section: module for module in modules for section in module.trees}
        self._references = {
            each.name: each for module in modules for each in module.references.as_translated
        }
        self._parents: dict[tree.Node, tree.Node] = {}
        self._by_kind: dict[type, list[tree.Node]] = defaultdict(list)
        self._index(list(reversed(self._module_of)))

    def _index(self, pending: list[tree.Node]) -> None:
        while pending:
            node = pending.pop()
            self._by_kind[type(node)].append(node)
            for child in reversed(tree.children(node)):
                self._parents[child] = node
                pending.append(child)

    def every(self, kind: type[_Node]) -> list[_Node]:
        """All the nodes of one class, in reading order."""
        return self._by_kind[kind]  # type: ignore[return-value]

    @property
    def functions(self) -> list[Code]:
        """All the functions and routines."""
        return [*self.every(tree.Function), *self.every(tree.Routine)]

    def ancestors(self, node: tree.Node) -> Iterator[tree.Node]:
        """The nodes around a node, from the nearest to its section."""
        while node in self._parents:
            yield (node := self._parents[node])

    def context(self, node: tree.Node) -> tuple[tree.Node, tree.Node]:
        """The node with any brackets around it, and the node that holds those."""
        while isinstance(parent := self._parents[node], tree.Bracketed | tree.Plus):
            node = parent
        return node, parent

    def parent(self, node: tree.Node) -> tree.Node:
        """The node that holds this one, brackets apart."""
        return self.context(node)[1]

    def function_of(self, node: tree.Node) -> Code | None:
        """The innermost function or routine that holds a node."""
        return next((each for each in self.ancestors(node) if isinstance(each, Code)), None)

    @cached_property
    def with_jumps(self) -> set[tree.Node]:
        """The nodes that hold a BREAK, a RESULTIS, a GOTO or any other jump."""
        found: set[tree.Node] = set()
        for jump in *self.every(tree.Jump), *self.every(tree.Resultis), *self.every(tree.Goto):
            found.update(list(takewhile(lambda each: each not in found, self.ancestors(jump))))
        return found

    def section_of(self, node: tree.Node) -> tree.Section:
        *_, section = node, *self.ancestors(node)
        assert isinstance(section, tree.Section)
        return section

    def module_of(self, node: tree.Node) -> Analysis:
        return self._module_of[self.section_of(node)]

    def source_of(self, node: tree.Node) -> Source:
        return self.module_of(node).sources.at(node.where)

    def text_of(self, token: tree.Node) -> str:
        """How a node of one token is spelt."""
        source = self.source_of(token)
        return source.text[token.start - source.start : token.end - source.start]

    def reading_order(self, node: tree.Node) -> list[int]:
        """A key that sorts nodes by their modules, and then as they are read."""
        module = self.module_of(node)
        return [self.place_of(module), *module.sources.reading_order(node.where)]

    def place_of(self, module: Analysis) -> int:
        return next(at for at, each in enumerate(self.modules) if each is module)

    def is_same_text(self, one: tree.Node, other: tree.Node) -> bool:
        """Whether two nodes are readings of one place in one file."""
        first, second = self.source_of(one), self.source_of(other)
        return one.where - first.start == other.where - second.start and first.text == second.text

    def is_installed(self, node: tree.Node) -> bool:
        """Whether a node lies in one of cintkit's own headers or libraries, and came by a GET."""
        source = self.source_of(node)
        return source.inclusion is not None and source.name.startswith(SYSB)

    def is_written(self, node: tree.Node) -> bool:
        """Whether a node is in a tree, and is not just a part of what some form means."""
        return node in self._parents

    def reference(self, expr: tree.Node) -> NameReference | None:
        """What an expression refers to, if it is a name."""
        name = tree.plain(expr)
        return self._references.get(name) if isinstance(name, tree.Name) else None

    def symbol(self, expr: tree.Node) -> Symbol | None:
        found = self.reference(expr)
        return found.symbol if found else None

    @cached_property
    def cells(self) -> dict[CellKey, list[NameReference]]:
        """The mentions of each cell, constant and function, in the order of translation."""
        groups: dict[CellKey, list[NameReference]] = defaultdict(list)
        for reference in self._references.values():
            groups[key_of(reference.symbol)].append(reference)
        return dict(groups)

    @property
    def globals(self) -> dict[int, list[NameReference]]:
        """The mentions of each global number."""
        return {key: each for key, each in self.cells.items() if isinstance(key, int)}

    def mentions(self, symbol: Symbol) -> list[NameReference]:
        """All that mention a symbol or, if it is a global, its number in any section."""
        return self.cells[key_of(symbol)]

    @cached_property
    def is_whole(self) -> bool:
        """Whether no other source belongs to the program: none was left out, and it has a start."""
        has_start = any(each.usage in DEFINING for each in self.cells.get(START, ()))
        return has_start and not self._is_partial

    def is_shared(self, symbol: Symbol) -> bool:
        """Whether a source that is not here may use a symbol."""
        return symbol.kind is SymbolKind.GLOBAL and not self.is_whole

    def has_address_taken(self, name: tree.Name) -> bool:
        """Whether @ is anywhere applied to the variable that this name means."""
        symbol = self.symbol(name)
        return symbol is not None and key_of(symbol) in self._addressed

    @cached_property
    def _addressed(self) -> set[CellKey]:
        found = self._references.values()
        return {key_of(each.symbol) for each in found if each.usage is Usage.TAKES_ADDRESS}

    @cached_property
    def changed(self) -> set[CellKey]:
        """The variables that are assigned to, or that a pointer may reach."""
        found = self._references.values()
        return self.exposed | {key_of(each.symbol) for each in found if each.usage is Usage.ASSIGNS}

    @cached_property
    def exposed(self) -> set[CellKey]:
        """The variables that a pointer may reach: from its own, or from one declared just before.

        The cells of one declaration are consecutive, as are parameters.
        """
        found = set(self._addressed)
        for names in self._rows_of_names():
            taken = [at for at, name in enumerate(names) if self.has_address_taken(name)]
            symbols = filter(None, map(self.symbol, names[taken[0] :] if taken else ()))
            found.update(map(key_of, symbols))
        return found

    def _rows_of_names(self) -> Iterator[Sequence[tree.Name]]:
        yield from (function.parameters for function in self.functions)
        yield from ([each.name for each in let.definitions] for let in self.every(tree.Let))
        yield from ([name for name, _ in each.entries] for each in self.every(tree.NameList))


def key_of(symbol: Symbol) -> CellKey:
    if symbol.kind is SymbolKind.GLOBAL:
        assert isinstance(symbol.meaning, tree.Cell)
        return symbol.meaning.number
    return symbol.declared


def body_of(function: Code) -> tree.Expr | tree.Command:
    return function.result if isinstance(function, tree.Function) else function.body


def patterns_of(function: Code) -> tree.Match | None:
    """The match list, if the function is just one."""
    body = body_of(function)
    return body if isinstance(body, tree.Match) and body.arguments is None else None
