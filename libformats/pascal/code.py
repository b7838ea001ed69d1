"""Instructions as bytes: an opcode, a sub-opcode, and then any operands that it does not hold."""

import struct
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from ..errors import InputError, Place
from .architecture import RELATIONS
from .instructions import BY_OPCODE, CASES, DATA, KINDS, LABEL_FIELDS, Form

__all__: list[str] = []

_LONG_SIZE = struct.Struct("<I")


class Instruction(NamedTuple):
    """There is an operand for each letter of the form. Any place counts from the code's start.

    That of `DATA` is bytes, and that of `CASES` is a sequence of pairs: a label and its place.
    """

    offset: int
    form: Form
    operands: tuple[Any, ...]

    @property
    def targets(self) -> list[int]:
        """The places in the code that it names."""
        if CASES in self.form.operands:
            return [place for _, place in self.operands[-1]]
        pairs = zip(self.form.operands, self.operands, strict=True)
        return [operand for kind, operand in pairs if kind in "aA"]


class _Shape(NamedTuple):
    first: str  # the kind of the operand in the sub-opcode, if there is one
    fields: struct.Struct
    last: str  # DATA, CASES or nothing


@cache
def _shape(letters: str) -> _Shape:
    first = letters[0] if letters and KINDS[letters[0]].field is None else ""
    last = letters[-1] if letters.endswith((DATA, CASES)) else ""
    fields: list[Any] = [KINDS[each].field for each in letters[len(first) :].removesuffix(last)]
    return _Shape(first, struct.Struct("<" + "".join(each.fmtstr[1] for each in fields)), last)


def _case_layout(form: Form, count: int) -> struct.Struct:
    label = LABEL_FIELDS[form.suffix].fmtstr[1]
    return struct.Struct(f"<{count}i{count}{label}{count * int(form.suffix) % 2}x")


def encode(instruction: Instruction) -> bytes:
    """Its length does not depend on the places that it names."""
    offset, form, operands = instruction
    first, fields, last = _shape(form.operands)
    if form.operands == "a":
        operands = (operands[0] - offset,)
    if first == "s" and not 0 < operands[0] < 256:
        head = bytes([form.opcode, 0]) + _LONG_SIZE.pack(operands[0])
    else:
        head = bytes([form.opcode, operands[0] & 255 if first else 0])
    if not last:
        return head + fields.pack(*operands[len(first) :])
    head += fields.pack(*operands[len(first) : -1])
    if last == DATA:
        return head + bytes(operands[-1]) + bytes(operands[0] % 2)
    labels, places = [label for label, _ in operands[-1]], instruction.targets
    return head + _case_layout(form, len(labels)).pack(*places, *labels)


def decode(code: bytes, file: str) -> list[Instruction]:
    """All the instructions of some code, in order. Damage raises InputError."""
    instructions = list(_instructions(code, file))
    starts = {each.offset for each in instructions}
    for each in instructions:
        if _names_places(each.form.operands) and not starts.issuperset(each.targets):
            raise _damage("leads to no instruction", each.offset, file)
    return instructions


@cache
def _names_places(letters: str) -> bool:
    return not {"a", "A", CASES}.isdisjoint(letters)


def _instructions(code: bytes, file: str) -> Iterator[Instruction]:
    offset = 0
    while offset < len(code):
        if code[offset] not in BY_OPCODE:
            raise _damage(f"has the unknown opcode {code[offset]}", offset, file)
        form = BY_OPCODE[code[offset]]
        try:
            operands, end = _operands(form, code, offset)
        except (struct.error, IndexError):
            raise _damage("is cut short", offset, file) from None
        if _is_impossible(form, operands):
            raise _damage("has an impossible operand", offset, file)
        yield Instruction(offset, form, operands)
        offset = end


def _operands(form: Form, code: bytes, offset: int) -> tuple[tuple[Any, ...], int]:
    """Those of the instruction at an offset, and where it ends."""
    first, fields, last = _shape(form.operands)
    small, at = code[offset + 1], offset + 2
    if first == "s" and not small:
        (small,), at = _LONG_SIZE.unpack_from(code, at), at + _LONG_SIZE.size
    elif first == "c" and small > 127:
        small -= 256
    operands, at = fields.unpack_from(code, at), at + fields.size
    if form.operands == "a":
        return (offset + operands[0],), at
    if not last:
        return (small, *operands) if first else operands, at
    layout = struct.Struct(f"{small}s{small % 2}x") if last == DATA else _case_layout(form, small)
    rest = layout.unpack_from(code, at)
    tail = rest[0] if last == DATA else tuple(zip(rest[small:], rest[:small], strict=True))
    return (small, *operands, tail), at + layout.size


def _is_impossible(form: Form, operands: tuple[Any, ...]) -> bool:
    first = form.operands[:1]
    if first == "r":
        return operands[0] not in RELATIONS.values()
    return first == "s" and operands[0] >= 1 << 31


def _damage(what: str, offset: int, file: str) -> InputError:
    return InputError(f"the object is damaged: the instruction at {offset} {what}", Place(file))
