"""Formatting statements, and giving each line its counter."""

from collections.abc import Sequence

from ..frontend.pascal import tree
from ..frontend.pascal.counters import Counters
from .expressions import ExpressionFormatter, constant, listed
from .typist import Bar, Typist


class StatementFormatter:
    """It needs `has_null` to write a needed empty statement so: a program may take the name."""

    def __init__(
        self,
        typist: Typist,
        expressions: ExpressionFormatter,
        counters: Counters,
        unit: int,
        has_null: bool,
    ) -> None:
        self._typist, self._expression = typist, expressions.expression
        self._counters, self._unit, self._has_null = counters, unit, has_null

    def _count_from_here(self, counter: int | None) -> None:
        if counter is not None:
            self._typist.bar = self._typist.bar._replace(counter=counter)

    def _sequence(self, nodes: Sequence[tree.Statement], indent: int) -> None:
        """The semicolon after the last statement that is written goes, as do empty statements."""
        typist = self._typist
        written = [n for n, node in enumerate(nodes) if not isinstance(node, tree.Empty)] or [0]
        is_written = set(written)
        for index, node in enumerate(nodes):
            if index in is_written:
                self._on_new_line(node, indent)
            if index in is_written and index < written[-1]:
                typist.copy_close()
            elif index < len(nodes) - 1:
                typist.drop()
            self._count_from_here(self._counters.after.get(node))
        typist.new_line(indent)
        typist.copy_comments()

    def _on_new_line(self, node: tree.Statement, indent: int) -> None:
        self._typist.new_line(indent)
        self._statement(node, indent)

    def _closer(self, indent: int) -> None:
        self._typist.new_line(indent)
        self._typist.copy()

    def compound(self, node: tree.Compound, indent: int, bar: Bar | None = None) -> None:
        """With a bar, that is the one for its statements."""
        self._typist.copy()
        self._enclosed(node.statements, indent, bar)

    def _enclosed(self, nodes: Sequence[tree.Statement], indent: int, bar: Bar | None) -> None:
        outer = self._typist.bar
        self._typist.bar = bar or outer
        self._sequence(nodes, indent + self._unit)
        if bar:
            self._typist.bar = outer
        self._closer(indent)

    def _branch(self, node: tree.Statement, indent: int) -> None:
        """The statement after `then`, `else` or `do`."""
        typist, outer, counter = self._typist, self._typist.bar, self._counters.before.get(node)
        bar = None if counter is None else Bar(indent, counter)
        if isinstance(node, tree.Compound):
            return self.compound(node, indent, bar)
        typist.bar = bar or outer
        self._on_new_line(node, indent + self._unit)
        if bar:
            typist.bar = outer

    def _statement(self, node: tree.Statement, indent: int) -> None:
        typist = self._typist
        match node:
            case tree.Empty() if self._has_null:
                typist.add("null")
            case tree.Assignment():
                self._expression(node.target)
                typist.copy()
                self._expression(node.value)
            case tree.Call():
                self._expression(node)
            case tree.Goto():
                typist.copy(2)
            case tree.Labelled():
                self._labelled(node, indent)
            case tree.Compound():
                self.compound(node, indent)
            case tree.If():
                self._if(node, indent)
            case tree.Case():
                self._case(node, indent)
            case tree.Repeat():
                typist.copy()
                self._enclosed(node.statements, indent, Bar(indent, self._counters.repeats[node]))
                self._expression(node.test)
            case tree.While() | tree.For() | tree.With():
                self._head(node)
                self._branch(node.body, indent)

    def _head(self, node: tree.If | tree.Case | tree.While | tree.For | tree.With) -> None:
        """From its first word to `then`, `of` or `do`."""
        self._typist.copy()
        match node:
            case tree.For():
                self._typist.copy(2)
                self._expression(node.first)
                self._typist.copy()
                self._expression(node.last)
            case tree.With():
                listed(self._typist, node.records, self._expression)
            case _:
                self._expression(node.selector if isinstance(node, tree.Case) else node.test)
        self._typist.copy()

    def _labelled(self, node: tree.Labelled, indent: int) -> None:
        typist = self._typist
        typist.copy_comments()
        self._count_from_here(self._counters.labels[node])
        typist.new_line(typist.margin)
        typist.copy()
        typist.copy_close()
        self._on_new_line(node.statement, indent)

    def _if(self, node: tree.If, indent: int) -> None:
        typist, outer = self._typist, self._typist.bar
        self._head(node)
        self._branch(node.then, indent)
        if node.otherwise is None:
            return
        if not isinstance(node.then, tree.Compound):
            typist.new_line(indent)
        typist.copy()
        self._count_from_here(self._counters.before[node.otherwise])
        typist.count_on_this_line()
        if isinstance(node.otherwise, tree.If):
            self._if(node.otherwise, indent)
        else:
            self._branch(node.otherwise, indent)
        typist.bar = outer

    def _case(self, node: tree.Case, indent: int) -> None:
        typist, outer = self._typist, self._typist.bar
        self._head(node)
        for arm in node.arms:
            if arm is not node.arms[0]:
                typist.copy_close()
            typist.bar = Bar(indent, self._counters.before[arm.statement])
            typist.new_line(indent + self._unit)
            listed(typist, arm.labels, lambda label: constant(typist, label))
            typist.copy_close()
            self._on_new_line(arm.statement, indent + 2 * self._unit)
        if typist.coming.kind == ";":
            typist.drop()
        typist.bar = outer
        self._closer(indent)
