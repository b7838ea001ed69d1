"""SIAL read back from what `listing.py` makes of it.

A listing does not name its edition. Without advice it is written so that a tool that is given no
edition reads it as the same statements, unless it has a spelling that only 2015 has.
"""

from collections.abc import Iterator
from contextlib import suppress

from .._listings import Listed, listed_statements
from ..editions import numbering, spelling
from ..errors import InputError
from ..target import EDITIONS
from ._meanings import MEANINGS
from .checks import checked_sections
from .statements import INSTRUCTIONS, Section, Statement
from .text import Sial, read_sial, write_sial

_OLD, _NEW = sorted(EDITIONS)
_OLD_SPELLINGS = {spelling(op, _OLD): op for op in ("MOD", "XMOD")}
_OPS = {op: op for op in INSTRUCTIONS} | _OLD_SPELLINGS
_KINDS = {
    "P": "a frame offset",
    "G": "a global",
    "K": "a constant",
    "W": "a word",
    "C": "a character",
    "L": "a label",
    "M": "a label",
}


def read_listing(text: bytes, file: str, edition: int | None = None) -> Sial:
    """The checked sections of a listing. Each statement has its line there."""
    spellings: set[str] = set()

    def statements() -> Iterator[Statement]:
        for listed in listed_statements(text, file):
            spellings.add(listed.name)
            yield _statement(listed, edition or _NEW)

    sections = checked_sections(statements(), file)
    if edition:
        return Sial(edition, sections)
    ops = {statement.op for section in sections for statement in section}
    if not ops <= numbering("sial", _OLD).keys():
        return Sial(_NEW, sections)
    if spellings & _OLD_SPELLINGS.keys():
        return Sial(_OLD, sections)
    return _as_it_will_be_read(sections, file)


def _as_it_will_be_read(sections: list[Section], file: str) -> Sial:
    """Of edition 2015 if the file will show that, and else of 2024, with any reader's warning."""
    with suppress(InputError):
        if read_sial(write_sial(sections, _OLD), file).edition == _OLD:
            return Sial(_OLD, sections)
    return Sial(_NEW, sections, read_sial(write_sial(sections, _NEW), file).warning)


def _statement(listed: Listed, edition: int) -> Statement:
    if not (op := _OPS.get(listed.name)):
        raise listed.unknown("SIAL", _OPS)
    if op == "JGE0" and listed.operands and listed.operands[0].text.startswith(b"M"):
        op = "JGE0M"
    if op not in numbering("sial", edition):
        raise listed.error(f"the SIAL of edition {edition} has no {op}")
    listed.form = MEANINGS[op].operands
    head, repeated, tail = INSTRUCTIONS[op].parts
    if op in ("SELST", "XSELST"):
        operands = [_update(listed), *_numbers(listed, head[1:])]
    else:
        operands = _numbers(listed, head)
    if repeated:
        found = 0
        while listed.left > len(tail):
            operands += _numbers(listed, repeated)
            found += 1
        operands += _numbers(listed, tail)
        at, things = head.index("K"), "characters" if repeated == "C" else "entries"
        listed.check_count(operands[at], listed.operands[at], found, things)
    listed.end()
    return Statement(op, tuple(operands), listed.first.line)


def _numbers(listed: Listed, letters: str) -> list[int]:
    return [listed.number(f"{_KINDS[letter]} such as {letter}1", letter) for letter in letters]


def _update(listed: Listed) -> int:
    updates = numbering("field_ops", _NEW)
    name = listed.take("|".join(updates).encode(), "an operator such as NULL or ADD")[0]
    return updates[name.decode()]
