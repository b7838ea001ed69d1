"""Findings as diagnostics: in reading order, each once, and none that a comment silences."""

from collections.abc import Iterable, Iterator

from ....common.diagnostics import Diagnostic, Note, Severity, Span
from ...diagnostics import inclusion_notes
from ...source import Position, Source
from ..analysis import Analysis
from ..syntax import tree
from .program import Program
from .rules import Finding, Rule
from .silencing import Silences


class Report:
    """The diagnostics of one program. Nothing is reported in cintkit's own headers."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._silences: dict[Source, Silences] = {}
        self._entries: list[tuple[list[int], Diagnostic]] = []

    def add(self, findings: Iterable[Finding]) -> None:
        for rule, node, message, asides, _ in findings:
            if not self._program.is_installed(node):
                notes = [Note(text, self._span(other) if other else None) for text, other in asides]
                warning = Diagnostic(Severity.WARNING, message, self._span(node), (*notes,), rule)
                self._enter(warning, self._program.module_of(node), node.where)

    def add_bad_comments(self) -> None:
        for module in self._program.modules:
            for source in module.sources.all:
                for message, start, end in self._silences_of(source).flaws:
                    span = module.sources.span(start, end)
                    warning = Diagnostic(Severity.WARNING, message, span, (), Rule.BAD_COMMENT)
                    self._enter(warning, module, start)

    def diagnostics(self) -> Iterator[tuple[Analysis, Diagnostic]]:
        """Each with its module. A header that is read twice has its faults only once."""
        seen = set()
        for order, each in sorted(self._entries, key=lambda entry: entry[0]):
            if (each.span, each.message) not in seen:
                seen.add((each.span, each.message))
                yield self._program.modules[order[0]], each

    def _enter(self, warning: Diagnostic, module: Analysis, where: Position) -> None:
        sources, rule = module.sources, str(warning.rule)
        if not self._silences_of(sources.at(where)).covers(rule, warning.span.line):
            notes = *inclusion_notes(sources, where, "GET"), *warning.notes
            order = [self._program.place_of(module), *sources.reading_order(where)]
            self._entries.append((order, warning._replace(notes=notes, rule=rule)))

    def _silences_of(self, source: Source) -> Silences:
        if source not in self._silences:
            self._silences[source] = Silences(source)
        return self._silences[source]

    def _span(self, node: tree.Node) -> Span:
        """A node's text, as far as the end of its first line."""
        sources = self._program.module_of(node).sources
        source = sources.at(node.start)
        line = source.line_positions(source.line_number(node.start))
        return sources.span(node.start, node.end if node.end in line else line[-1])
