"""The docs' tables that are made from the source. Run it to bring the pages up to date.

A page has the line `<!-- derived: KEY -->`, and the table reaches from there to an empty line.
"""

import re

from cintkit.libformats.editions import numbering, spelling
from cintkit.libformats.ocode._meanings import MEANINGS as OCODE
from cintkit.libformats.sial._meanings import MEANINGS as SIAL
from cintkit.tools.frontend.bcpl.library_reference import entries

from tests.support import ROOT

PAGES = [ROOT / "docs" / name for name in ("reference.md", "std.md", "porting.md")]
MARKED_TABLE = re.compile(r"(?m)^<!-- derived: (.*) -->\n(?:.+\n)*")


def _library_rows():
    for entry in entries():
        header = "| Call | Does |" if "(" in entry.signature else "| Name | Is |"
        yield entry.topic, f"{header}\n|---|---|", f"| `{entry.signature}` | {entry.text} |"


def _statement_rows(code, meanings):
    header = "| Statement | 2024 | 2015 | Effect |\n|---|--:|--:|---|"
    for name, meaning in meanings.items():
        new, old = (numbering(code.lower(), edition).get(name, "") for edition in (2024, 2015))
        written = f"{name} {meaning.operands}".strip()
        old_name = spelling(name, 2015)
        remark = f" Edition 2015 calls it {old_name}." if old and old_name != name else ""
        row = f"| `{written}` | {new} | {old} | {meaning.effect}{remark} |"
        yield f"{code} {meaning.topic}", header, row


def _field_operator_rows():
    header = "| Operator | 2024 | 2015 |\n|---|--:|--:|"
    for name, number in numbering("field_ops", 2024).items():
        old = numbering("field_ops", 2015).get(name, "")
        yield "Field operators", header, f"| `{name}` | {number} | {old} |"


def tables():
    """The text of each table, by its key."""
    found = {}
    statements = (*_statement_rows("OCODE", OCODE), *_statement_rows("SIAL", SIAL))
    for key, header, row in (*_library_rows(), *statements, *_field_operator_rows()):
        found[key] = found.get(key, f"<!-- derived: {key} -->\n{header}\n") + f"{row}\n"
    return found


def up_to_date(text):
    """A page, with each marked table as it should be."""
    wanted = tables()
    return MARKED_TABLE.sub(lambda table: wanted[table[1]], text)


if __name__ == "__main__":
    for page in PAGES:
        page.write_text(up_to_date(page.read_text()))
