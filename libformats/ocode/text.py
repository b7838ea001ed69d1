"""OCODE files: signed decimal numbers, 16 to a line, with no header.

The text is only a way of writing a row of numbers. construct declares the statements over that
row, packed as 64-bit words. Most opcodes differ between the editions, so a reader tries both.
"""

import io
import re
from array import array
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from itertools import chain, islice
from typing import Any, NamedTuple

import construct as cs

from ..editions import names, numbering
from ..errors import InputError, Place, quoted, without_byte_order_mark
from ..target import EDITIONS
from . import statements as oc
from .statements import Op, Section, Statement

__all__ = ["Ocode", "read_ocode", "write_ocode"]

_PER_LINE = 16
_TOKEN = re.compile(rb"\S+")
_DECIMAL = re.compile(rb"[-+]?\d{1,19}")
_DOUBTFUL = re.compile(rb"(?<!\S)(?![-+]?\d{1,18}(?!\S))\S+")  # Any other token is sure to fit.

_NUMBER = cs.Int64sn
_COUNT = cs.ExprValidator(_NUMBER, cs.obj_ >= 0)
_CHARACTERS = cs.ExprAdapter(
    cs.PrefixedArray(_COUNT, _NUMBER),
    decoder=lambda codes, _: bytes(code & 255 for code in codes),
    encoder=lambda text, _: list(text),
)
_PAIR = cs.ExprAdapter(_NUMBER[2], lambda pair, _: tuple(pair), lambda pair, _: pair)


class Ocode(NamedTuple):
    """The sections of a file, and the edition whose numbering it uses."""

    edition: int
    sections: list[Section]

    @property
    def word_bits(self) -> int:
        """The smallest word that holds every constant. The file does not say which was meant."""
        constants = (
            statement.number
            for section in self.sections
            for statement in section
            if isinstance(statement, oc.Numbered) and statement.op in (Op.LN, Op.ITEMN)
        )
        return 32 if all(-(2**31) <= number < 2**31 for number in constants) else 64


class _Operands(cs.Adapter):
    """The operands of a statement, as the fields of its record that follow the implied ones."""

    def __init__(self, record: type, implied: tuple[Op, ...], *operands: Any) -> None:
        super().__init__(cs.Sequence(*operands))
        self.record, self.implied = record, implied

    def _decode(self, operands: list[Any], context: Any, path: str) -> Any:
        return self.record(*self.implied, *operands)

    def _encode(self, statement: tuple[Any, ...], context: Any, path: str) -> Any:
        return statement[len(self.implied) :]


@cache
def _layouts(edition: int) -> dict[Op, Any]:
    """What follows each opcode."""
    update = cs.Mapping(_NUMBER, numbering("field_ops", edition))
    pairs = cs.ExprAdapter(cs.PrefixedArray(_COUNT, _PAIR), lambda p, _: tuple(p), cs.obj_)
    switch = cs.ExprAdapter(
        cs.Sequence("count" / _COUNT, _NUMBER, _PAIR[cs.this.count]),
        decoder=lambda fields, _: oc.Switch(fields[1], tuple(fields[2])),
        encoder=lambda statement, _: (len(statement.cases), *statement),
    )
    return {
        **{op: _Operands(oc.Plain, (op,)) for op in Op},
        **{op: _Operands(oc.Numbered, (op,), _NUMBER) for op in oc.NUMBERED},
        **{op: _Operands(oc.Labelled, (op,), _NUMBER) for op in oc.LABELLED},
        **{op: _Operands(oc.Text, (op,), _CHARACTERS) for op in oc.TEXTUAL},
        Op.ENTRY: _Operands(oc.Entry, (), _NUMBER, _CHARACTERS),
        Op.SELLD: _Operands(oc.FieldLoad, (), _COUNT, _COUNT),
        Op.SELST: _Operands(oc.FieldStore, (), update, _COUNT, _COUNT),
        Op.GLOBAL: _Operands(oc.Globals, (), pairs),
        Op.SWITCHON: switch,
    }


def write_ocode(sections: Iterable[Section], edition: int) -> bytes:
    """A file of the sections. InputError is raised for an operator that the edition lacks."""
    return b"".join(_write_section(section, edition) for section in sections)


def _write_section(section: Section, edition: int) -> bytes:
    opcodes, layouts = numbering("ocode", edition), _layouts(edition)
    row = array("q")
    for statement in section:
        if op := oc.operator_of(statement):
            if op not in opcodes:
                raise InputError(f"the OCODE of edition {edition} has no {op}")
            row.append(opcodes[op])
            row.frombytes(layouts[op].build(statement))
    lines = (row[start : start + _PER_LINE] for start in range(0, len(row) + 1, _PER_LINE))
    return b"".join(b"".join(b" %d" % number for number in line) + b"\n" for line in lines)


class _MisreadError(Exception):
    """A fault at the number of this index, in the edition that is being tried."""

    def __init__(self, index: int, message: str) -> None:
        self.index, self.message = index, message


def read_ocode(text: bytes, file: str) -> Ocode:
    """The sections of a file of either edition.

    Only the right edition meets known opcodes alone and stops at the end of a GLOBAL.
    """
    text = without_byte_order_mark(text, file)
    row = _read_numbers(text, file)
    failures = []
    for edition in EDITIONS:
        try:
            return Ocode(edition, _read_sections(row, edition))
        except _MisreadError as failure:
            failures.append(failure)
    furthest = max(failures, key=lambda failure: failure.index)
    token = next(islice(_TOKEN.finditer(text), furthest.index, None), None)
    offset = token.start() if token else len(text.rstrip())
    raise InputError(furthest.message, Place.in_text(file, text, offset))


def _read_numbers(text: bytes, file: str) -> bytes:
    for token in _DOUBTFUL.finditer(text):
        if not _DECIMAL.fullmatch(token[0]) or not -(2**63) <= int(token[0]) < 2**63:
            message = f"this is not OCODE: expected a decimal number, found {quoted(token[0])}"
            raise InputError(message, Place.in_text(file, text, token.start()))
    row = array("q", map(int, chain.from_iterable(map(bytes.split, io.BytesIO(text)))))
    if not row:
        raise InputError("the file is empty, so it holds no OCODE", Place(file))
    return row.tobytes()


def _read_sections(row: bytes, edition: int) -> list[Section]:
    stream = io.BytesIO(row)
    sections: list[Section] = [[]]
    for statement in _read_statements(stream, edition):
        sections[-1].append(statement)
        if isinstance(statement, oc.Globals):
            sections.append([])
    if sections.pop() or not sections:
        index = stream.tell() // _NUMBER.sizeof()
        raise _MisreadError(index, "the OCODE is cut off: its last section has no GLOBAL")
    return sections


def _read_statements(stream: io.BytesIO, edition: int) -> Iterator[Statement]:
    """Most statements are repeats, so one of a fixed size is parsed only when it is first met."""
    row, sizes, opcode_size = stream.getvalue(), _fixed_sizes(edition), _NUMBER.sizeof()
    known: dict[bytes, Statement] = {}
    while (start := stream.tell()) < len(row):
        numbers = stream.read(sizes.get(row[start : start + opcode_size], 0))
        if (statement := known.get(numbers)) is None:
            stream.seek(start)
            if (statement := _read_statement(stream, edition)) is None:
                return
            if numbers:
                known[numbers] = statement
        yield statement


@cache
def _fixed_sizes(edition: int) -> dict[bytes, int]:
    """The bytes in each statement that has no count, by its packed opcode."""
    sizes = {}
    for opcode, name in names("ocode", edition).items():
        with suppress(cs.SizeofError):
            sizes[_NUMBER.build(opcode)] = _NUMBER.sizeof() + _layouts(edition)[Op(name)].sizeof()
    return sizes


def _read_statement(stream: io.BytesIO, edition: int) -> Statement | None:
    """The next statement, or None at opcode 0, which ends a file early."""
    index = stream.tell() // _NUMBER.sizeof()
    opcode = _NUMBER.parse_stream(stream)
    if opcode == 0:
        return None
    name = names("ocode", edition).get(opcode)
    if name is None:
        raise _MisreadError(index, f"{opcode} is not an OCODE operator")
    try:
        statement: Statement = _layouts(edition)[Op(name)].parse_stream(stream)
    except cs.StreamError:
        raise _MisreadError(index, f"the OCODE is cut off in the middle of {name}") from None
    except cs.ConstructError:
        raise _MisreadError(index, f"{name} has an impossible operand") from None
    return statement
