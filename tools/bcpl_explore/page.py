"""Panes as one page of HTML.

Every row is in the page as text, so the browser's search finds it. A row names its source line by
`data-line`, and its explanation by `data-says`, an index in the list that ends the page. The page's
policy lets it load nothing, and run no script but our own.
"""

import math
import re
from base64 import b64encode
from collections.abc import Iterator, Sequence
from hashlib import sha256
from html import escape
from importlib.resources import files

from ...libformats.debug_table import SourceLine
from ...libformats.errors import printable
from .rows import Explanation, Pane, Piece, Row

_COLOURS = 6  # as many as page.css has
_ROWS_IN_BLOCK = 100  # A block that is out of sight is not laid out.
_NARROWEST, _WIDEST = 18, 90  # the columns that a pane asks for
_TAGS = {"name": "b", "comment": "i", "faint": "small", "string": "samp", "number": "var"}
_HELP = (
    "Point at a line to light its code, and click to hold it. "
    "<kbd>↑</kbd> <kbd>↓</kbd> move; <kbd>←</kbd> <kbd>→</kbd> change pane; "
    "<kbd>1</kbd>…<kbd>{}</kbd> show or hide one; <kbd>Esc</kbd> lets go."
)


def page(title: str, facts: str, panes: Sequence[Pane], unit: str = "") -> Iterator[str]:
    """The lines of the page. The first pane is the source, and `unit` is what its counts count."""
    style, script = (_resource(name) for name in ("page.css", "page.js"))
    digest = b64encode(sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    yield from ("<!DOCTYPE html>", '<html lang="en">', '<meta charset="utf-8">')
    yield f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
    yield '<meta name="viewport" content="width=device-width, initial-scale=1">'
    yield f"<title>{_text(title)} - bcpl-explore</title>"
    yield f"<style>{style}</style>"
    yield f'<header><h1>{_text(title)}</h1><p>{_text(facts)}</p><nav aria-label="Panes">'
    yield from (f'<button type="button">{each.title}</button>' for each in panes)
    yield '</nav><button type="button" id="theme" aria-label="Light or dark">◐</button></header>'
    writer = _PaneWriter(panes)
    yield f'<main data-unit="{unit}">'
    for pane in panes:
        yield from writer.pane(pane)
    yield "</main>"
    yield '<footer aria-live="polite"><p id="place"></p>'
    yield f'<p id="says">{_HELP.format(len(panes))}</p></footer>'
    yield '<ol id="explanations" hidden>'
    for form, effect in writer.explanations:
        sentences = re.sub("`(.*?)`", r"<code>\1</code>", _text(effect))
        yield f"<li><b>{_text(form)}</b> {sentences}</li>"
    yield from ("</ol>", f"<script>{script}</script>", "</html>")


def _resource(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _text(text: str) -> str:
    return escape(printable(text))


class _PaneWriter:
    """Numbers the source lines and the explanations, which all the panes share."""

    def __init__(self, panes: Sequence[Pane]) -> None:
        source, *others = panes
        lines = dict.fromkeys(row.line for row in source.rows if row.line)
        self._ids = {line: index for index, line in enumerate(lines, 1)}
        with_code = {row.line for pane in others for row in pane.rows if row.explanation}
        coloured = filter(with_code.__contains__, lines)
        self._colours: dict[SourceLine | None, int] = {
            line: index % _COLOURS for index, line in enumerate(coloured)
        }
        self._highest = max((row.tally or 0 for row in source.rows), default=0)
        self.explanations: dict[Explanation, int] = {}

    def pane(self, pane: Pane) -> Iterator[str]:
        widths = sorted(_columns(row.text) for row in pane.rows) or [0]
        usual = min(max(widths[len(widths) * 9 // 10], _NARROWEST), _WIDEST)
        numbers = max((row.number or 0 for row in pane.rows), default=0)
        has_counts = any(row.tally is not None for row in pane.rows)
        sizes = {
            "usual": usual,
            "widest": widths[-1],
            "numbers": len(str(numbers)) + 2 if numbers else 0,
            "counts": len(f"{self._highest:,}") + 2 if has_counts else 0,
        }
        yield f'<section style="{"; ".join(f"--{name}: {n}" for name, n in sizes.items())}">'
        yield f"<h2>{pane.title} <small>{_text(pane.remark)}</small></h2>"
        yield f'<div class="rows" tabindex="0" role="group" aria-label="{pane.title}">'
        for start in range(0, len(pane.rows), _ROWS_IN_BLOCK):
            block = pane.rows[start : start + _ROWS_IN_BLOCK]
            yield f'<div style="--rows: {len(block)}">'
            yield from map(self._row, block)
            yield "</div>"
        yield "</div></section>"

    def _row(self, row: Row) -> str:
        colour = self._colours.get(row.line)
        kind = row.kind or ("" if colour is None else f"c{colour}")
        attributes = f' class="{kind}"' if kind else ""
        if row.line and row.line in self._ids:
            attributes += f' data-line="{self._ids[row.line]}"'
        if row.explanation:
            index = self.explanations.setdefault(row.explanation, len(self.explanations))
            attributes += f' data-says="{index}"'
        if row.number:
            attributes += f' data-number="{row.number}"'
        if row.tally is not None:
            heat = math.sqrt(row.tally / (self._highest or 1))
            attributes += f' data-count="{row.tally:,}" style="--heat: {heat:.0%}"'
        return f"<p{attributes}>{''.join(map(_piece, row.pieces))}</p>"


def _piece(piece: Piece) -> str:
    text = escape(piece.text, quote=False)
    return f"<{tag}>{text}</{tag}>" if text and (tag := _TAGS.get(piece.style)) else text


def _columns(text: str) -> int:
    """At least the width of a row. A character that is not ASCII may be a wide one."""
    return len(text.expandtabs()) + (0 if text.isascii() else sum(c > "\u02ff" for c in text))
