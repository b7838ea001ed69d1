"""The compiler's errors and the linter's findings in one file, as the editor shows them."""

import os
from collections.abc import Collection, Iterator
from typing import NamedTuple

from lsprotocol import types

from ..common.diagnostics import Diagnostic, Severity, Span
from ..frontend.bcpl.lint.linter import lint
from ..frontend.bcpl.lint.program import STORING
from ..frontend.bcpl.lint.rules import OPTIONAL_RULES, Rule
from ..frontend.bcpl.references import Usage
from .module import Mention, Module
from .occurrences import Occurrences
from .positions import Positions
from .project import Project


class _Checked(NamedTuple):
    """What was last found in a file."""

    module: Module
    linted: list[Diagnostic]  # all that the module has
    shown: list[types.Diagnostic] | None = None


class Findings:
    def __init__(self, project: Project, rules: Collection[Rule], positions: Positions) -> None:
        self._project, self._rules, self._positions = project, rules, positions
        self._checked: dict[str, _Checked] = {}

    def news(self, path: str) -> list[types.Diagnostic] | None:
        """The findings in a file, or None if neither they nor its module have changed."""
        module, last = self._project.home(path), self._checked.get(path)
        if last is None or last.module is not module:
            last = _Checked(module, [] if module.is_miami else lint([module.analysis], self._rules))
        shown = list(self._in_file(path, last))
        self._checked[path] = last._replace(shown=shown)
        return None if shown == last.shown else shown

    def forget(self, path: str) -> None:
        self._checked.pop(path, None)

    def _in_file(self, path: str, checked: _Checked) -> Iterator[types.Diagnostic]:
        """An error in a header is shown at the GET that leads to it."""
        for each in checked.linted:
            gets = (note.span for note in each.notes if note.is_inclusion and note.span)
            spans = [each.span, *gets] if each.severity is Severity.ERROR else [each.span]
            here = next((span for span in spans if os.path.realpath(span.file) == path), None)
            if here and not _is_set_by_another_module(self._project, checked.module, each):
                yield _for_editor(each, here, checked.module, self._positions)


def _is_set_by_another_module(project: Project, module: Module, finding: Diagnostic) -> bool:
    """The linter is given one module, so it misses the others that set that module's globals."""
    span = finding.span
    source = module.sources.named(span.file) if finding.rule == Rule.UNSET_GLOBAL else None
    reference = source and module.references.at(source.position(span.line, span.column))
    if not reference:
        return False
    return any(
        each.module.path != module.path and each.reference.usage in (*STORING, Usage.TAKES_ADDRESS)
        for each in Occurrences(project, Mention(module, reference)).mentions
    )


def _for_editor(
    diagnostic: Diagnostic, here: Span, module: Module, positions: Positions
) -> types.Diagnostic:
    is_error = diagnostic.severity is Severity.ERROR
    lines = [diagnostic.message, *(note.message for note in diagnostic.notes if not note.span)]
    others = [(note.span, note.message) for note in diagnostic.notes if not note.is_inclusion]
    if here != diagnostic.span:
        lines[0] = f"{os.path.basename(diagnostic.span.file)}:{diagnostic.span.line}: {lines[0]}"
        others.insert(0, (diagnostic.span, diagnostic.message))
    related = [
        types.DiagnosticRelatedInformation(positions.of_span(module.sources, span), message)
        for span, message in others
        if span
    ]
    return types.Diagnostic(
        positions.of_span(module.sources, here).range,
        "\n".join(lines),
        types.DiagnosticSeverity.Error if is_error else types.DiagnosticSeverity.Warning,
        code=diagnostic.rule,
        source="bcpl-lint" if diagnostic.rule else "bcpl",
        tags=[types.DiagnosticTag.Unnecessary] if diagnostic.rule in OPTIONAL_RULES else None,
        related_information=related or None,
    )
