"""SIAL files: a row of tokens, each a letter and a decimal number. F starts a statement.

construct declares the operands of a statement over its tokens, packed as a letter and a 64-bit
word each. The editions number their operators differently, and a file does not name its edition.
"""

import io
import re
import struct
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from itertools import chain
from typing import Any, NamedTuple, TypeVar

import construct as cs

from ..editions import names, numbering
from ..errors import InputError, Place, quoted
from ..target import DEFAULT_TARGET, EDITIONS
from ._memo import Memo
from .checks import each_checked_section
from .statements import INSTRUCTIONS, Section, Statement

__all__ = ["Sial", "read_sial", "write_sial"]

_PER_LINE = 10
_FIRST_LABEL = {2015: 1, 2024: 10}
_PACKED = struct.Struct("=cq")
_TOKEN = re.compile(rb"\S+")
_WELL_FORMED = re.compile(rb"[A-Z][-+]?\d{1,19}")
_STATEMENT = re.compile(rb"\S++(?>\s++[^F\s]\S*+)*+\s*+")

_Kept = TypeVar("_Kept")


class Sial(NamedTuple):
    """The sections of a file, and the edition that they were read as."""

    edition: int
    sections: list[Section]
    warning: str | None = None  # why the edition that was asked for seems wrong


class _BadTokenError(Exception):
    """A fault at the token of this index in a statement."""

    def __init__(self, index: int, message: str) -> None:
        self.index, self.message = index, message


class _Tokens(cs.Construct):
    """A tuple of numbers that must have these letters. `cs.Sequence` is much slower."""

    def __init__(self, letters: str) -> None:
        super().__init__()
        self.letters = [letter.encode() for letter in letters]

    def _parse(self, stream: io.BytesIO, context: Any, path: str) -> Any:
        numbers = []
        for expected in self.letters:
            if not (token := stream.read(_PACKED.size)):
                raise cs.StreamError("expected a token", path=path)
            letter, number = _PACKED.unpack(token)
            if letter != expected:
                stream.seek(-_PACKED.size, io.SEEK_CUR)
                raise cs.ConstError("wrong letter", path=path)
            numbers.append(number)
        return tuple(numbers)

    def _build(self, numbers: Any, stream: io.BytesIO, context: Any, path: str) -> Any:
        for index, letter in enumerate(self.letters):
            stream.write(letter)
            cs.Int64sn._build(numbers[index], stream, context, path)
        return numbers


@cache
def _layout(op: str) -> Any:
    """The operands of a statement, as one flat tuple."""
    head, repeated, tail = INSTRUCTIONS[op].parts
    before, group, after = map(_Tokens, (head, repeated, tail))
    if not repeated:
        return before

    def split(numbers: tuple[int, ...], _: Any) -> tuple[Any, ...]:
        end = len(numbers) - len(tail)
        groups = [numbers[i : i + len(repeated)] for i in range(len(head), end, len(repeated))]
        return numbers[: len(head)], groups, numbers[end:]

    return cs.ExprAdapter(
        cs.Sequence("head" / before, group[cs.this.head[head.index("K")]], after),
        decoder=lambda parts, _: (*parts[0], *chain.from_iterable(parts[1]), *parts[2]),
        encoder=split,
    )


def write_sial(sections: Iterable[Section], edition: int) -> bytes:
    """A file of the sections. InputError is raised for an operator that the edition lacks."""
    return b"".join(
        b"".join(_write_statement(op, operands, edition) for op, operands, _ in section) + b"\n"
        for section in sections
    )


@lru_cache(maxsize=4096)  # Most statements of a file are repeats.
def _write_statement(op: str, operands: tuple[int, ...], edition: int) -> bytes:
    opcodes = numbering("sial", edition)
    if op not in opcodes:
        raise InputError(f"the SIAL of edition {edition} has no {op}")
    tokens = enumerate(_PACKED.iter_unpack(_layout(op).build(operands)), 1)
    pieces = ((b" %c%d" if count % _PER_LINE else b"\n %c%d") % token for count, token in tokens)
    return b"\nF%d" % opcodes[op] + b"".join(pieces)


def read_sial(text: bytes, file: str, edition: int = DEFAULT_TARGET.edition) -> Sial:
    """The checked sections of a file of this edition.

    A file that makes sense only in the other edition is read as that, with a warning.
    """
    return Sial(*survey_sial([text], file, edition, lambda section, _: section))


def survey_sial(
    pieces: Iterable[bytes], file: str, edition: int, keep: Callable[[Section, int], _Kept]
) -> tuple[int, list[_Kept], str | None]:
    """As `read_sial`, but it holds only what `keep` makes of each section and its edition.

    `pieces` must give the text from its start each time that it is iterated.
    """

    def read_as(edition: int) -> tuple[list[_Kept], _Evidence]:
        evidence = _Evidence()
        sections = each_checked_section(_read_statements(pieces, file, edition), file)
        return [keep(evidence.note(section), edition) for section in sections], evidence

    (other,) = set(EDITIONS) - {edition}
    try:
        kept, evidence = read_as(edition)
    except InputError as error:
        try:
            kept, evidence = read_as(other)
        except InputError:
            raise error from None
        if evidence.numbered_as() != other and other != max(EDITIONS):
            raise error from None  # More likely a damaged file than an old one.
        return other, kept, f"this is SIAL of edition {other}, and is read as that"
    if evidence.numbered_as() == other and evidence.is_ambiguous():
        advice = f"its labels suggest edition {other}; if that is right, give --edition {other}"
        return edition, kept, advice
    return edition, kept, None


class _Evidence:
    """What the sections of a file show of its edition."""

    def __init__(self) -> None:
        self._ops: set[str] = set()
        self._lowest_labels: set[int] = set()

    def note(self, section: Section) -> Section:
        self._ops |= {statement.op for statement in section}
        if labels := [each.operands[0] for each in section if each.op in ("LAB", "STATIC")]:
            self._lowest_labels.add(min(labels))
        return section

    def numbered_as(self) -> int | None:
        """The edition whose compiler would have numbered the labels so."""
        lowest = min(self._lowest_labels, default=0)
        return max((each for each in EDITIONS if lowest >= _FIRST_LABEL[each]), default=None)

    def is_ambiguous(self) -> bool:
        """Whether the other edition would read the same tokens as other statements."""
        old, new = (numbering("sial", edition) for edition in sorted(EDITIONS))
        last = max(old.values())
        return all(new[op] <= last for op in self._ops - old.keys()) and any(
            old.get(op) != new[op] for op in self._ops
        )


def reread_sections(pieces: Iterable[bytes], file: str, edition: int) -> Iterator[Section]:
    """The sections, one at a time, of a text that `survey_sial` has accepted as of this edition."""
    section: Section = []
    for statement in _read_statements(pieces, file, edition):
        section.append(statement)
        if statement.op == "MODEND":
            yield section
            section = []


def _read_statements(pieces: Iterable[bytes], file: str, edition: int) -> Iterator[Statement]:
    line, is_empty = 1, True
    for text in _whole_statements(pieces):
        lines_before, first = line - 1, _TOKEN.search(text)
        line += text.count(b"\n", 0, first.start() if first else None)
        for found in _STATEMENT.finditer(text):
            try:
                op, operands, newlines = _read_statement[edition, found[0]]
            except _BadTokenError as failure:
                tokens = list(_TOKEN.finditer(text, *found.span()))
                offset = tokens[min(failure.index, len(tokens) - 1)].start()
                _, within, column, _ = Place.in_text(file, text, offset)
                place = Place(file, lines_before + (within or 1), column)
                raise InputError(failure.message, place) from None
            yield tuple.__new__(Statement, (op, operands, line))  # Statement() is slower.
            line, is_empty = line + newlines, False
    if is_empty:
        raise InputError("the file is empty, so it holds no SIAL", Place(file))


def _whole_statements(pieces: Iterable[bytes]) -> Iterator[bytes]:
    """The same text, cut only where a line starts with a statement."""
    held: list[bytes] = []
    for piece in pieces:
        if held and (cut := piece.rfind(b"\nF") + 1):
            yield b"".join([*held, piece[:cut]])
            held, piece = [], piece[cut:]
        held.append(piece)
    yield b"".join(held)


@Memo
def _read_statement(edition: int, text: bytes) -> tuple[str, tuple[int, ...], int]:
    """The operator, the operands and the number of newlines in a statement's text."""
    tokens = text.split()
    if b"" in (packed := list(map(_pack, tokens))):
        found = quoted(tokens[index := packed.index(b"")])
        raise _BadTokenError(index, f"expected a letter and a number of SIAL, not {found}")
    row = io.BytesIO(b"".join(packed))
    letter, opcode = _PACKED.unpack(row.read(_PACKED.size))
    op = names("sial", edition).get(opcode) if letter == b"F" else None
    if op is None:
        raise _BadTokenError(0, f"{tokens[0].decode()} is not a SIAL opcode")
    try:
        operands = _layout(op).parse_stream(row)
    except cs.ConstructError as error:
        raise _explain(error, op, tokens, row.tell() // _PACKED.size) from None
    if (index := row.tell() // _PACKED.size) < len(tokens):
        raise _BadTokenError(index, f"{tokens[index].decode()} is one operand too many for {op}")
    return op, operands, text.count(b"\n")


@lru_cache(maxsize=1024)
def _pack(token: bytes) -> bytes:
    """The result is empty for a token that is not well formed."""
    if not _WELL_FORMED.fullmatch(token) or not -(2**63) <= int(token[1:]) < 2**63:
        return b""
    return _PACKED.pack(token[:1], int(token[1:]))


def _explain(error: Exception, op: str, tokens: list[bytes], index: int) -> _BadTokenError:
    shape = INSTRUCTIONS[op].shape
    if isinstance(error, cs.ConstError):
        found = tokens[index].decode()
        return _BadTokenError(index, f"{found} has the wrong letter: {op} takes {shape}")
    if isinstance(error, cs.RangeError):
        return _BadTokenError(index - 1, f"{op} has a negative count")
    return _BadTokenError(index, f"{op} is cut off: it takes {shape}")
