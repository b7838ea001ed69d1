"""Formatting a program: its headings, its declarations and its routines."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import pairwise

from ..frontend.cursor import Token
from ..frontend.pascal import tree
from ..frontend.pascal.counters import Counters
from ..frontend.pascal.reading import Reading, significant
from ..frontend.source import Sources
from .denoters import TypeFormatter
from .expressions import ExpressionFormatter, constant, enclosed, listed
from .statements import StatementFormatter
from .typist import Bar, Line, Style, Typist

_BEFORE_STATEMENTS = (";", ":", "BEGIN", "THEN", "ELSE", "DO", "REPEAT")
_AFTER_STATEMENTS = (";", "END", "ELSE", "UNTIL")


def formatted(
    reading: Reading,
    sources: Sources,
    style: Style,
    is_shown: Callable[[int], bool] = lambda counter: True,
) -> list[Line]:
    """`is_shown` says whether to write the block of the routine that has a counter."""
    return _BlockFormatter(reading, sources, style, is_shown).program(reading.program)


def _has_null(tokens: list[Token]) -> bool:
    """Whether `null` is only ever a statement, and so still the predefined procedure."""
    return all(
        before.kind in _BEFORE_STATEMENTS and after.kind in _AFTER_STATEMENTS
        for before, token, after in zip(tokens, tokens[1:], tokens[2:], strict=False)
        if token.kind == "name" and token.value.lower() == "null"
    )


def _may_split_an_expression(tokens: list[Token], sources: Sources) -> bool:
    """Whether an included file may start or end within one."""
    return len(sources.all) > 1 and any(
        sources.at(first.where) is not sources.at(second.where)
        and first.kind not in (";", "BEGIN", "CONST", "TYPE", "VAR")
        and second.kind not in (";", "END")
        for first, second in pairwise(tokens)
    )


class _BlockFormatter:
    def __init__(
        self, reading: Reading, sources: Sources, style: Style, is_shown: Callable[[int], bool]
    ) -> None:
        self._style, self._is_shown, self._counters = style, is_shown, Counters(reading.program)
        self._typist = typist = Typist(reading.tokens, sources, style)
        tokens = significant(reading.tokens)
        is_split = not style.expands_includes and _may_split_an_expression(tokens, sources)
        expressions = ExpressionFormatter(typist, style.brackets_all, is_split)
        self._types = TypeFormatter(typist, style.unit)
        self._statements = StatementFormatter(
            typist, expressions, self._counters, style.unit, _has_null(tokens)
        )

    def program(self, node: tree.Program) -> list[Line]:
        typist = self._typist
        typist.copy(2)
        if node.parameters:
            enclosed(typist, node.parameters, self._types.name, is_close=True)
        typist.copy_close()
        self._block(node.block)
        typist.copy_close()
        typist.copy_comments()
        return typist.lines

    @contextmanager
    def _hiding(self, hides: bool) -> Iterator[None]:
        before = self._typist.is_hiding
        if hides:
            self._typist.copy_trailing_comments()
        self._typist.is_hiding |= hides
        yield
        self._typist.copy_trailing_comments()
        self._typist.is_hiding = before

    def _block(self, node: tree.Block) -> None:
        typist = self._typist
        for declaration in node.declarations:
            if isinstance(declaration, tree.Routine):
                self._routine(declaration)
            else:
                with self._hiding(not self._style.keeps_declarations):
                    self._part(declaration)
        if any(isinstance(each, tree.Routine) for each in node.declarations):
            typist.restate_count()
        typist.new_line(typist.margin)
        self._statements.compound(node.body, typist.margin)

    def _part(self, node: tree.LabelPart | tree.ConstPart | tree.TypePart | tree.VarPart) -> None:
        typist, indent = self._typist, self._typist.margin + self._style.unit
        typist.new_line(typist.margin)
        typist.copy()
        match node:
            case tree.LabelPart():
                with self._item(indent):
                    listed(typist, node.labels, self._types.name)
            case tree.ConstPart():
                for _, value in node.definitions:
                    with self._item(indent):
                        typist.copy(2)
                        constant(typist, value)
            case tree.TypePart():
                for _, denoter in node.definitions:
                    with self._item(indent):
                        typist.copy(2)
                        self._types.denoter(denoter, indent)
            case tree.VarPart():
                for group in node.variables:
                    with self._item(indent):
                        self._types.variables(group, indent)

    @contextmanager
    def _item(self, indent: int) -> Iterator[None]:
        """A declaration has its own line, and its semicolon."""
        self._typist.new_line(indent)
        yield
        self._typist.copy_close()

    def _routine(self, node: tree.Routine) -> None:
        assert node.heading
        typist, outer_margin, outer_bar = self._typist, self._typist.margin, self._typist.bar
        typist.margin += self._style.unit if self._style.indents_routines else 0
        if node.block:
            typist.bar = Bar(typist.margin, self._counters.before[node.block])
        typist.empty_line()
        typist.new_line(typist.margin)
        self._heading(node.heading)
        typist.copy_close()
        if node.block:
            with self._hiding(not self._is_shown(typist.bar.counter)):
                self._block(node.block)
                self._closing_name(node.heading.name)
        else:
            typist.copy()
            typist.copy_close()
        typist.empty_line()
        typist.margin, typist.bar = outer_margin, outer_bar

    def _closing_name(self, name: tree.Name) -> None:
        typist = self._typist
        typist.drop_comment(name.text)
        typist.copy_close()
        typist.drop_comment(name.text)
        typist.add(f"{{ {name.text} }}")

    def _heading(self, node: tree.Heading) -> None:
        self._typist.copy(2)
        if node.parameters:
            enclosed(self._typist, node.parameters, self._section, is_close=True)
        if node.result:
            self._typist.copy_close()
            self._typist.copy()

    def _section(self, node: tree.Variables | tree.Heading) -> None:
        if isinstance(node, tree.Heading):
            self._heading(node)
        else:
            self._types.variables(node, self._typist.margin)
