"""OCODE made readable, in the layout of the reference's `procode`, and read back from that.

A listing does not name its edition. It shows it by what only one edition writes, or else by its
first label: they start at 1 in 2015, and at 10 in 2024. A number in hex shows its own width.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from .._listings import Listed, listed_statements
from ..editions import numbering, spelling
from ..errors import InputError, Place, printable_bytes
from ..target import EDITIONS
from . import statements as oc
from ._meanings import MEANINGS
from .statements import Op
from .text import Ocode

_OLD, _NEW = sorted(EDITIONS)
_FIRST_NEW_LABEL = 10
_HEX_FROM = 10_000_000  # Edition 2024 shows larger numbers in hex.
_CHARACTERS_PER_LINE = 15
_ESCAPE = re.compile(rb"\\(?:([tnr])|x([01][0-9a-f]|7f|[89a-f][0-9a-f]))")
_SHORT_ESCAPES = {b"t": b"\t", b"n": b"\n", b"r": b"\r"}


def listing(sections: Iterable[oc.Section], edition: int, word_bits: int) -> Iterator[bytes]:
    """The listing of each section."""

    @lru_cache(maxsize=4096, typed=True)  # Most statements of a file are repeats.
    def listed(statement: oc.Statement) -> bytes:
        if not (op := oc.operator_of(statement)):
            return b""
        if isinstance(statement, oc.Text) and op is Op.COMMENT:
            shown = printable_bytes(statement.text).encode()
            if _unescaped(shown) == statement.text:  # Otherwise it is listed as a string is.
                return b"# %s\n" % shown
        words = (spelling(op, edition), *_operands(statement, edition, word_bits))
        return f"{' '.join(map(str, words))}\n".encode()

    return (b"".join(map(listed, section)) for section in sections)


def _operands(statement: oc.Statement, edition: int, word_bits: int) -> list[object]:
    match statement:
        case oc.Numbered(_, number) if edition == _NEW and abs(number) >= _HEX_FROM:
            bits = word_bits if -(2**31) <= number < 2**31 else 64
            return [f"#{number % 2**bits:0{bits // 4}X}"]
        case oc.Numbered(_, number):
            return [number]
        case oc.Labelled(_, label):
            return [f"L{label}"]
        case oc.Text(_, text):
            return [len(text), _characters(text)]
        case oc.Entry(label, name):
            return [f"L{label}", len(name), _characters(name)]
        case oc.FieldLoad(length, shift):
            return [length, shift]
        case oc.FieldStore(update, length, shift):
            return [spelling(update, edition), length, shift]
        case oc.Switch(default, cases):
            return [len(cases), f"L{default}{_pairs(cases)}"]
        case oc.Globals(entries):
            return [f"{len(entries)}{_pairs(entries)}"]
        case _:
            return []


def _characters(text: bytes) -> str:
    return "".join(
        ("" if count % _CHARACTERS_PER_LINE else "\n")
        + (f" '{code:c}'" if 32 <= code <= 127 else f" {code:3} ")
        for count, code in enumerate(text, 1)
    )


def _pairs(pairs: Iterable[tuple[int, int]]) -> str:
    return "".join(f"\n{number:8}   L{label}" for number, label in pairs) + "\n"


def _unescaped(shown: bytes) -> bytes:
    """The bytes that `printable_bytes` has spelt out, unless they held what looks like that."""
    return _ESCAPE.sub(lambda m: _SHORT_ESCAPES.get(m[1]) or bytes([int(m[2], 16)]), shown)


def read_listing(text: bytes, file: str, edition: int | None = None) -> Ocode:
    """The sections of a listing, for the edition that is asked for or else the one that it shows.

    A `Line` record stands before each statement, so that later errors can name its line.
    """
    reader = _Reader(edition)
    sections: list[oc.Section] = [[]]
    for listed in listed_statements(text, file):
        sections[-1] += oc.Line(file, listed.first.line), reader.statement(listed)
        if isinstance(sections[-1][-1], oc.Globals):
            sections.append([])
    if sections.pop():
        message = "the listing is cut off: its last section has no GLOBAL"
        raise InputError(message, Place(file, listed.first.line))
    return Ocode(edition or reader.edition_shown() or _edition_of_labels(sections), sections)


def _edition_of_labels(sections: list[oc.Section]) -> int:
    for statement in (each for section in sections for each in section):
        match statement:
            case oc.Entry(label, _) | oc.Labelled(Op.DATALAB, label):
                return _OLD if label < _FIRST_NEW_LABEL else _NEW
    return _NEW


@lru_cache
def _names(table: str) -> dict[str, dict[int, str]]:
    """Each spelling in a table of numbers, with its name in 2024 by the editions that write it."""
    names: dict[str, dict[int, str]] = {}
    for edition in EDITIONS:
        for name in numbering(table, edition):
            names.setdefault(spelling(name, edition), {})[edition] = name
    return names


class _Reader:
    """Makes records of statements, and notes what they show of their edition."""

    def __init__(self, edition: int | None) -> None:
        self._asked = edition
        self._suggested: set[int] = set()
        self._needs_new = False

    def edition_shown(self) -> int | None:
        if self._needs_new:
            return _NEW
        return next(iter(self._suggested)) if len(self._suggested) == 1 else None

    def statement(self, listed: Listed) -> oc.Statement:
        if listed.name.startswith("#"):
            remark = listed.line_text[listed.first.column :].removeprefix(b" ")
            self._refuse_operands_below(listed)
            return oc.Text(Op(self._name(listed, "ocode", "COMMENT")), _unescaped(remark))
        if listed.name not in _names("ocode"):
            raise listed.unknown("OCODE", _names("ocode"))
        op = Op(self._name(listed, "ocode", listed.name))
        listed.form = MEANINGS[op].operands
        statement = self._record(op, listed)
        listed.end()
        return statement

    def _refuse_operands_below(self, comment: Listed) -> None:
        for word in comment.operands:
            if word.line > comment.first.line:
                raise comment.error("a # line is a statement, so it cannot split one; use //", word)

    def _name(self, listed: Listed, table: str, spelt: str) -> str:
        """The name in 2024 for a known spelling. Either edition's spelling will do for both."""
        by_edition = _names(table)[spelt]
        name = next(iter(by_edition.values()))
        if len(by_edition) == 1:
            self._suggested |= by_edition.keys()
        if name not in numbering(table, _OLD):
            self._needs_new = True
            if self._asked == _OLD:
                raise listed.error(f"the OCODE of edition {_OLD} has no {name}")
        return name

    def _record(self, op: Op, listed: Listed) -> oc.Statement:
        if op in oc.NUMBERED:
            return oc.Numbered(op, self._number(listed))
        if op in oc.LABELLED:
            return oc.Labelled(op, _label(listed))
        if op in oc.TEXTUAL:
            return oc.Text(op, _string(listed))
        match op:
            case Op.ENTRY:
                return oc.Entry(_label(listed), _string(listed))
            case Op.SELLD:
                return oc.FieldLoad(_count(listed, "a length"), _count(listed, "a shift"))
            case Op.SELST:
                updates = "|".join(_names("field_ops")).encode()
                spelt = listed.take(updates, "an operator such as NULL or ADD")[0].decode()
                update = self._name(listed, "field_ops", spelt)
                return oc.FieldStore(update, _count(listed, "a length"), _count(listed, "a shift"))
            case Op.SWITCHON | Op.GLOBAL:
                count, count_word = _count(listed, "a count"), listed.last
                default = _label(listed) if op is Op.SWITCHON else None
                pairs = tuple(self._pairs(listed))
                listed.check_count(count, count_word, len(pairs), "pairs")
                return oc.Globals(pairs) if default is None else oc.Switch(default, pairs)
            case _:
                return oc.Plain(op)

    def _pairs(self, listed: Listed) -> Iterator[tuple[int, int]]:
        while listed.left:
            yield self._number(listed), _label(listed)

    def _number(self, listed: Listed) -> int:
        """A decimal number, or a signed word in hex: of 32 bits if it has at most 8 digits."""
        decimal, digits = listed.take(rb"([-+]?\d{1,30})|#([\dA-Fa-f]{1,16})", "a number").groups()
        if decimal:
            return listed.checked(int(decimal))
        self._suggested.add(_NEW)
        sign_bit = 1 << (31 if len(digits) <= 8 else 63)
        return (int(digits, 16) ^ sign_bit) - sign_bit


def _label(listed: Listed) -> int:
    return listed.number("a label", "L")


def _count(listed: Listed, what: str) -> int:
    return listed.checked(int(listed.take(rb"\d{1,30}", what)[0]))


def _string(listed: Listed) -> bytes:
    count, count_word, codes = _count(listed, "a count"), listed.last, bytearray()
    while listed.left:
        character, code = listed.take(rb"'(.)'|(\d{1,3})", "a character as 'x' or a code").groups()
        if code and int(code) > 255:
            raise listed.error(f"{int(code)} is too large for a character")
        codes += character or bytes([int(code)])
    listed.check_count(count, count_word, len(codes), "characters")
    return bytes(codes)
