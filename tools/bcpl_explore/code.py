"""The panes of code: each tool's listing, with a source line and a meaning for every row."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from ...libformats._listings import listed_statements
from ...libformats._meaning import Meaning
from ...libformats._statement_lines import read_statement_lines
from ...libformats.cintcode._meanings import MEANINGS as CINTCODE
from ...libformats.cintcode.table import FORMS
from ...libformats.debug_table import SourceLine, read_debug_table
from ...libformats.editions import spelling
from ...libformats.errors import printable
from ...libformats.objects import read_object
from ...libformats.ocode._meanings import MEANINGS as OCODE
from ...libformats.sial._meanings import MEANINGS as SIAL
from ...libformats.target import EDITIONS
from .rows import Explanation, Pane, Piece, Row

CINTCODE_TITLE = "Cintcode"

_TABLES = {
    code: {spelling(name, edition): each for name, each in table.items() for edition in EDITIONS}
    for code, table in (("ocode", OCODE), ("sial", SIAL))
}
# A line of hunkdump: the address and the bytes, the opcode among those, and the rest in three.
_INSTRUCTION = re.compile(r"( *\d+:  ([0-9A-F]{2})(?: [0-9A-F]{2})* +)(\S+)([^;]*)(.*)")
_NAME_AND_REST = re.compile(r"( *)(\S*)(.*)")


def code_panes(made: Mapping[str, bytes]) -> Iterator[Pane]:
    """A pane for each listing that was made."""
    if "procode" in made:
        rows = _statement_rows("ocode", made["procode"], made["ocode-lines"])
        yield Pane("OCODE", "procode", rows)
    if "hunkdump" in made:
        rows = list(_cintcode_rows(made["hunkdump"], made["object"]))
        yield Pane(CINTCODE_TITLE, "hunkdump", rows)
    if "sial_sasm" in made:
        sial = _statement_rows("sial", made["sial_sasm"], made["sial-lines"])
        yield Pane("SIAL", "sial-sasm", sial)
        if "sial_386" in made:
            rows = list(_assembler_rows(made["sial_386"], sial))
            yield Pane("Assembler", "sial-386", rows)


def _lines(listing: bytes) -> list[str]:
    return [printable(line.decode(errors="replace")) for line in listing.splitlines()]


@lru_cache(maxsize=4096)  # Most instructions of a program are repeats.
def _explained(name: str, meaning: Meaning, values: tuple[object, ...]) -> Explanation:
    effect = meaning.effect_with(dict(zip(meaning.names, values, strict=False)))
    return Explanation(f"{name} {meaning.operands.replace(')', ')...')}".rstrip(), effect)


def _named(text: str) -> list[Piece]:
    """A line whose first word is the name of an instruction."""
    found = _NAME_AND_REST.match(text)
    assert found
    return [Piece(found[1]), Piece(found[2], "name"), Piece(found[3])]


def _statement_rows(code: str, listing: bytes, lines_file: bytes) -> list[Row]:
    """The rows of a listing of OCODE or SIAL. A statement may take several."""
    texts = _lines(listing)
    rows = [Row([Piece(text, "comment")]) for text in texts]
    lines = read_statement_lines(lines_file, code).lines
    for listed, line in zip(listed_statements(listing, code), lines, strict=True):
        meaning = _TABLES[code][listed.name]
        words = (word.text.decode() for word in listed.operands[: len(meaning.names)])
        values = tuple(re.sub(r"^[A-Z](?=-?\d)", "", word) for word in words)
        explanation = _explained(listed.name, meaning, values)
        first, last = listed.first.line - 1, (listed.operands or [listed.first])[-1].line
        rows[first] = Row(_named(texts[first]), line, explanation)
        for index in range(first + 1, last):
            rows[index] = Row([Piece(texts[index])], line, explanation)
    return rows


def _cintcode_rows(listing: bytes, object_file: bytes) -> Iterator[Row]:
    """The rows of hunkdump's listing, less those that name a file or a line of the source."""
    tables = [read_debug_table(hunk.debug) for hunk in read_object(object_file, "object").hunks]
    marks = {f"; {line}": line for table in tables if table for _, line in table.lines}
    sections = iter(tables)
    entries: Iterator[SourceLine | None] = iter(())  # the first line of each function to come
    line: SourceLine | None = None
    explanation = None
    for text in _lines(listing)[2:]:
        if text in marks:
            line = marks[text]
        elif found := _INSTRUCTION.fullmatch(text):
            code, opcode, name, operands, note = found.groups()
            form = FORMS[int(opcode, 16)]
            given = operands.rpartition("default")[2].split()  # A switch shows a count first.
            explanation = _explained(form.family, CINTCODE[form.family], (*form.implied, *given))
            pieces = [Piece(code, "faint"), *_named(name + operands), Piece(note, "comment")]
            yield Row(pieces, line, explanation)
        elif text.lstrip().startswith("case "):
            yield Row([Piece(text)], line, explanation)
        elif text.endswith(":"):
            yield Row([Piece(text)], next(entries, None))
        else:
            if text.startswith("section ") and (table := next(sections)):
                entries = iter([table.line_at(entry - 1) for entry in sorted(table.functions)])
            yield Row([Piece(text, "faint")])


def _assembler_rows(listing: bytes, sial: Sequence[Row]) -> Iterator[Row]:
    """Each row of SIAL stands as a comment before its code, which takes its line and meaning."""
    statements = (row for row in sial if row.explanation)
    made_from = Row([])
    for index, text in enumerate(_lines(listing)):
        if text.startswith("#"):
            if index:  # The first comment is a title.
                made_from = _as_origin(next(statements))
            pieces = [Piece(text, "comment")]
        elif text.startswith(" "):
            pieces = _named(text)
        else:
            pieces = [Piece(text, "" if text.endswith(":") else "faint")]
        yield made_from._replace(pieces=pieces)


def _as_origin(sial: Row) -> Row:
    assert sial.explanation
    form, effect = sial.explanation
    return sial._replace(explanation=Explanation(f"For SIAL's {form}", effect))
