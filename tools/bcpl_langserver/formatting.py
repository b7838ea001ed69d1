"""The formatter's work as edits. Each is to one line, so the editor's cursor and marks stay put."""

from collections.abc import Callable, Iterator

from lsprotocol import types

from ..common.files import Input
from ..frontend.bcpl.analysis import Options
from ..frontend.bcpl.formatting.formatter import formatted
from .files import LINE_END, Document


def formatting_edits(
    path: str, document: Document, options: Options, units_in: Callable[[str], int]
) -> Iterator[types.TextEdit]:
    """Raises what `formatted` does."""
    data, encoding = document.encoded
    old = LINE_END.split(document.text)
    new = formatted(Input(path, data), options).decode(encoding).split("\n")

    def edit(first: int, last: int, text: str) -> types.TextEdit:
        ends = types.Position(first, 0), types.Position(last, units_in(old[last]))
        return types.TextEdit(types.Range(*ends), text)

    paired = min(len(old), len(new)) - 1  # Only at the end of a file do lines come or go.
    yield from (edit(at, at, new[at]) for at in range(paired) if old[at] != new[at])
    if old[paired:] != new[paired:]:
        line_end = LINE_END.search(document.text)
        yield edit(paired, len(old) - 1, (line_end[0] if line_end else "\n").join(new[paired:]))
