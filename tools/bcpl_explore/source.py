"""The pane of source text: the main file, and then its GET files."""

import re
from collections.abc import Iterator, Mapping, Sequence

from ...libformats.debug_table import SourceLine
from ...libformats.errors import printable
from ..common.text import readable
from ..frontend.bcpl.syntax.dialect import Dialect, first_word, looks_old
from .rows import Piece, Row, Style

# It only chooses colours, so it need not be as exact as the scanner, which obeys GET and $<.
_TOKEN = re.compile(
    r"""(?P<comment>//.*|/\*)
    |(?P<string>"(?>[^"*\n]|\*\s++\*|\*.)*+"|'(?>[^'*\n]|\*.)*+')
    |(?P<number>(?:\#[XxOoBb]?+[0-9A-Fa-f_]++(?!\w)|\d[\d_]*+(?:\.\d++)?(?:[Ee][-+]?\d++)?))
    |(?P<name>[A-Za-z](?>\w|\.(?!\.))*+)
    |(?P<bars>\|\|.*)""",
    re.VERBOSE | re.ASCII,
)
_COMMENT_BRACKET = re.compile(r"/\*|\*/")
_STYLES: dict[str | None, Style] = {"string": "string", "number": "number"}


def source_rows(
    texts: Mapping[str, str],
    edition: int,
    complaints: Mapping[SourceLine, Sequence[Row]],
    counts: Mapping[SourceLine, int],
) -> Iterator[Row]:
    """The rows of some clean texts, of which the first is the main source."""
    main = next(iter(texts.values()))
    reserved = set(Dialect(edition).reserved)
    if looks_old(main) or first_word(main) == "||":
        reserved |= {spelt for word in reserved for spelt in (word.lower(), word.title())}
    for index, (file, text) in enumerate(texts.items()):
        if index:
            yield Row([Piece(printable(file))], kind="heading")
        lines = _lines(_pieces(text, reserved))
        for number, pieces in enumerate(lines, 1):
            line = SourceLine(file, number)
            if pieces or number < len(lines) or line in complaints:  # A last LF starts no line.
                yield Row(pieces, line, number=number, tally=counts.get(line))
            yield from complaints.get(line, ())


def _pieces(text: str, reserved: set[str]) -> Iterator[Piece]:
    """The whole text, in pieces that may span lines."""
    done = at = 0
    while found := _TOKEN.search(text, at):
        at = _end_of_comment(text, found.start()) if found[0] == "/*" else found.end()
        if found.lastgroup != "name" or found[0] in reserved:
            style = "name" if found.lastgroup == "name" else _STYLES.get(found.lastgroup, "comment")
            yield from (Piece(text[done : found.start()]), Piece(text[found.start() : at], style))
            done = at
    yield Piece(text[done:])


def _end_of_comment(text: str, start: int) -> int:
    depth = 0
    for bracket in _COMMENT_BRACKET.finditer(text, start):
        depth += 1 if bracket[0] == "/*" else -1
        if not depth:
            return bracket.end()
    return len(text)


def _lines(pieces: Iterator[Piece]) -> list[list[Piece]]:
    lines: list[list[Piece]] = [[]]
    for text, style in pieces:
        for index, part in enumerate(text.split("\n")):
            if index:
                lines.append([])
            if part:
                shown = "\t".join(map(printable, readable(part).split("\t")))
                lines[-1].append(Piece(shown, style))
    return lines
