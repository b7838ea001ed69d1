"""sial.h, bcplfecg.h and cintcode.h: the tables of opcodes as manifests, for back ends in BCPL."""

from collections.abc import Iterable, Iterator

from ....libformats.cintcode.table import FORMS
from ....libformats.editions import numbering, spelling
from ....libformats.target import EDITIONS
from .plan import OUTPUT_FOLDER


def opcode_headers() -> dict[str, bytes]:
    """The text of each header in each edition, by its path from the root."""
    return {
        f"{OUTPUT_FOLDER}/headers/{edition}/{name}": text.encode()
        for edition in EDITIONS
        for name, text in (
            ("sial.h", _header("sial", "f_", edition)),
            ("bcplfecg.h", _header("ocode", "s_", edition)),
            ("cintcode.h", _cintcode_header()),
        )
    }


def _header(table: str, prefix: str, edition: int) -> str:
    title = f"// The opcodes of {table.upper()} in edition {edition}. The build makes this file.\n"
    parts = [title, _manifests(prefix, _rows(table, edition))]
    if "SELST" in numbering(table, edition):
        parts += ["// The operations of SELST", _manifests("sf_", _rows("field_ops", edition))]
    return "\n".join(parts)


def _cintcode_header() -> str:
    title = "// The opcodes of Cintcode. One such as J$ is op_j_ind. The build makes this file.\n"
    rows = ((form.mnemonic.replace("$", "_ind"), form.opcode) for form in FORMS)
    return "\n".join((title, _manifests("op_", rows)))


def _manifests(prefix: str, rows: Iterable[tuple[str, int]]) -> str:
    lines = (f"  {prefix}{name.lower()} = {number}\n" for name, number in rows)
    return f"MANIFEST\n{{\n{''.join(lines)}}}\n"


def _rows(table: str, edition: int) -> Iterator[tuple[str, int]]:
    """Each name and its number. Edition 2015 has its own spellings as well as those of today."""
    for name, number in numbering(table, edition).items():
        for each in dict.fromkeys((name, spelling(name, edition))):
            yield "NONE" if each == "NULL" else each, number
