"""Formatting expressions and calls."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from ..frontend.pascal import tree
from ..frontend.pascal.expressions import FACTOR, PRECEDENCE, RELATION, SUM, TERM
from .typist import Typist

T = TypeVar("T")


def listed(typist: Typist, items: Sequence[T], copy: Callable[[T], None]) -> None:
    """Items with the commas or semicolons between them."""
    for index, item in enumerate(items):
        if index:
            typist.copy_close()
        copy(item)


def enclosed(typist: Typist, items: Sequence[T], copy: Callable[[T], None], is_close: bool) -> None:
    """A list in brackets. It `is_close` if no blank comes before it."""
    if is_close:
        typist.copy_close()
    else:
        typist.copy()
    typist.glue()
    listed(typist, items, copy)
    typist.copy_close()


def constant(typist: Typist, node: tree.Expression) -> None:
    if isinstance(node, tree.Unary):
        typist.copy()
        typist.glue()
    typist.copy()


def _binding(node: tree.Expression) -> int:
    """How tightly it holds together."""
    if isinstance(node, tree.Binary):
        return PRECEDENCE[node.operator]
    return SUM if isinstance(node, tree.Unary) and node.operator != "NOT" else FACTOR


class ExpressionFormatter:
    """With `keeps_brackets` they stay as they are, since some may lie in a file that does."""

    def __init__(self, typist: Typist, brackets_all: bool, keeps_brackets: bool) -> None:
        self._typist, self._keeps_brackets = typist, keeps_brackets
        self._brackets_all = brackets_all and not keeps_brackets

    def expression(self, node: tree.Expression, least: int = RELATION) -> None:
        """`least` is the binding that it needs, to do without brackets where it stands."""
        typist = self._typist
        is_operand = least > RELATION and self._brackets_all
        if not isinstance(node, tree.Bracketed):
            if is_operand and isinstance(node, tree.Unary | tree.Binary):
                return self._add_brackets(node)
            return self._bare(node, least)
        inner = node.inner
        is_wanted = is_operand and isinstance(inner, tree.Unary | tree.Binary)
        if self._keeps_brackets or is_wanted or _binding(inner) < least:
            return enclosed(typist, [inner], self.expression, is_close=False)
        typist.drop()
        self.expression(inner, least)
        typist.drop()

    def _add_brackets(self, node: tree.Expression) -> None:
        self._typist.add("(", is_opening=True)
        self._typist.glue()
        self._bare(node, RELATION)
        self._typist.glue()
        self._typist.add(")")

    def _bare(self, node: tree.Expression, least: int) -> None:
        typist = self._typist
        match node:
            case tree.Binary():
                binding = PRECEDENCE[node.operator]
                self.expression(node.left, max(binding, SUM))
                typist.copy()
                self.expression(node.right, binding + 1)
            case tree.Unary():
                typist.copy()
                if node.operator != "NOT":
                    typist.glue()
                takes_a_term = node.operator != "NOT" and least <= SUM
                self.expression(node.operand, TERM if takes_a_term else FACTOR)
            case tree.Index():
                self.expression(node.array)
                enclosed(typist, node.subscripts, self.expression, is_close=True)
            case tree.Selection():
                self.expression(node.record)
                typist.copy_close()
                typist.copy_close()
            case tree.Dereference():
                self.expression(node.pointer)
                typist.copy_close()
            case tree.SetConstructor():
                enclosed(typist, node.members, self._member, is_close=False)
            case _:
                typist.copy()
                if isinstance(node, tree.Call) and node.arguments:
                    enclosed(typist, node.arguments, self._argument, is_close=True)

    def _member(self, member: tuple[tree.Expression, tree.Expression | None]) -> None:
        low, high = member
        self.expression(low)
        if high:
            self._typist.copy_close()
            self._typist.glue()
            self.expression(high)

    def _argument(self, node: tree.Argument) -> None:
        parts = [each for each in (node.value, node.width, node.places) if each]
        listed(self._typist, parts, self.expression)
        if node.radix:
            self._typist.copy()
