"""Collecting instructions whose places are still open, and turning them into code.

A jump is near unless its block is too long for that, so no jump's length depends on another's.
"""

from collections.abc import Hashable
from typing import Any, NamedTuple

from ....libformats.pascal.code import Instruction, encode
from ....libformats.pascal.instructions import CASES, FORMS, Form
from ....libformats.pascal.objects import Origin, Program
from ..types import Ordinal

Target = Hashable  # Anything can name a place in the code: a label, a routine or a new `object()`.

_LONGEST_NEAR_BLOCK = 32_000
_FAR_FORMS = {"TRA": FORMS["TRA4"], "IF": FORMS["IF4"]}
_PLACES = frozenset({"a", "A", CASES})


class _Open(NamedTuple):
    """An instruction that names places."""

    form: Form
    operands: tuple[Any, ...]

    def encoded(self, offset: int, places: dict[Target, int]) -> bytes:
        """A place that is not known yet counts as its own."""
        operands = list(self.operands)
        for index, kind in enumerate(self.form.operands):
            if kind == CASES:
                operands[index] = [(label, places.get(to, offset)) for label, to in operands[index]]
            elif kind in _PLACES:
                operands[index] = places.get(operands[index], offset)
        return encode(Instruction(offset, self.form, tuple(operands)))


class _Mark(NamedTuple):
    target: Target


_Piece = bytes | _Open | _Mark | str  # A string is the file that the code after it comes from.


class Assembler:
    def __init__(self) -> None:
        self._finished: list[_Piece] = []
        self._block: list[_Piece] = []
        self._file = ""
        self._name_tables = bytearray()
        self._table_offsets: dict[Ordinal, int] = {}

    def emit(self, name: str, *operands: Any) -> None:
        self._block.append(_piece(name, operands))

    def mark(self, target: Target) -> None:
        self._block.append(_Mark(target))

    def set_file(self, file: str) -> None:
        if file is not self._file:
            self._block.append(file)
            self._file = file

    def finish_block(self, entry: Target, file: str, name: str, *operands: Any) -> None:
        """Put an instruction at the head of those since the last block, and keep them all."""
        pieces = [_Mark(entry), file, _piece(name, operands), *self._block]
        if sum(map(_length, pieces)) > _LONGEST_NEAR_BLOCK:
            pieces = list(map(_far, pieces))
        self._finished += pieces
        self._block, self._file = [], ""

    def names_of(self, enumeration: Ordinal) -> int:
        """The place of its name table."""
        if enumeration not in self._table_offsets:
            self._table_offsets[enumeration] = len(self._name_tables)
            self._name_tables += enumeration.name_table or b""
        return self._table_offsets[enumeration]

    def program(self, fingerprint: bytes) -> Program:
        places: dict[Target, int] = {}
        origins: list[Origin] = []
        offset = 0
        for piece in self._finished:
            if isinstance(piece, _Mark):
                places[piece.target] = offset
            elif isinstance(piece, str) and not (origins and origins[-1].file == piece):
                origins.append(Origin(offset, piece))
            offset += _length(piece)
        code = bytearray()
        for piece in self._finished:
            if isinstance(piece, bytes | _Open):
                code += piece if isinstance(piece, bytes) else piece.encoded(len(code), places)
        return Program(bytes(code), bytes(self._name_tables), origins, fingerprint)


def _piece(name: str, operands: tuple[Any, ...]) -> _Piece:
    form = FORMS[name]
    if _PLACES.isdisjoint(form.operands):
        return encode(Instruction(0, form, operands))
    return _Open(form, operands)


def _length(piece: _Piece) -> int:
    if isinstance(piece, bytes):
        return len(piece)
    return len(piece.encoded(0, {})) if isinstance(piece, _Open) else 0


def _far(piece: _Piece) -> _Piece:
    if isinstance(piece, _Open) and piece.form.name in _FAR_FORMS:
        return _Open(_FAR_FORMS[piece.form.name], piece.operands)
    return piece
