"""The bytes of a Cintcode instruction: how operands are laid out, and how they are read."""

import io
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

import construct as cs

from ..editions import numbering
from ..target import Target
from .table import FORMS, Flow, Form, Operand

__all__ = ["Decoder", "Instruction", "encode", "operand_layouts", "relative_opcode"]

_BARE_OPCODES: dict[tuple[str, tuple[int, ...]], int] = {
    (form.family, form.implied): form.opcode for form in FORMS if form.operand is Operand.NONE
}


class Instruction(NamedTuple):
    """One decoded instruction. A relative operand has become the byte address that it names."""

    address: int
    end: int
    form: Form
    arguments: tuple[int, ...]  # those implied, then those read; a switch has its default
    cases: tuple[tuple[int, int], ...] = ()  # a switch's keys and targets, in table order
    resolver: int | None = None  # the address of an indirect form's resolving half word

    @property
    def successors(self) -> tuple[int, ...]:
        """Where control may go next within the function."""
        match self.form.flow:
            case Flow.NEXT | Flow.CALL:
                return (self.end,)
            case Flow.BRANCH:
                return (self.end, *self.arguments)
            case Flow.JUMP:
                return self.arguments
            case Flow.HOP:
                return (self.end + 1,)
            case Flow.SWITCH:
                return (*self.arguments, *(target for _, target in self.cases))
            case Flow.LEAVE:
                return ()


@cache
def operand_layouts(target: Target) -> dict[Operand, Any]:
    """What follows the opcode, as a sequence. A switch's table starts at an even address."""
    order = "<" if target.byte_order == "little" else ">"
    half, offset, word = (cs.FormatField(order, code) for code in "Hhl")
    count = "count" / half

    def makes_float(fields: Any) -> bool:
        return bool(fields.op == numbering("float_ops", target.edition)["MK"])

    return {
        Operand.NONE: cs.Sequence(),
        Operand.BYTE: cs.Sequence(cs.Byte),
        Operand.BYTE_PLUS_256: cs.Sequence(cs.ExprAdapter(cs.Byte, cs.obj_ + 256, cs.obj_ - 256)),
        Operand.HALF: cs.Sequence(half),
        Operand.WORD: cs.Sequence(word),
        Operand.DIRECT: cs.Sequence(cs.Int8sb),
        Operand.INDIRECT: cs.Sequence(cs.Byte),
        Operand.FLOAT_OP: cs.Sequence(
            "op" / cs.Byte, cs.IfThenElse(makes_float, cs.Int8sb, cs.Computed(0))
        ),
        Operand.FIELD: cs.Sequence(cs.Byte, cs.Byte),
        Operand.FIELD_UPDATE: cs.Sequence(cs.Byte, cs.Byte, cs.Byte),
        Operand.LABEL_TABLE: cs.Sequence(count, offset, offset[cs.this.count]),
        Operand.SEARCH_TREE: cs.Sequence(count, offset, cs.Sequence(half, offset)[cs.this.count]),
    }


@cache
def encode(family: str, arguments: tuple[int, ...], target: Target) -> bytes | None:
    """The shortest instruction of a family with these arguments, or None if no form takes them.

    References and switches depend on their addresses, so they are left to an assembler.
    """
    if (family, arguments) in _BARE_OPCODES:
        return bytes([_BARE_OPCODES[family, arguments]])
    for form in _forms_with_operands(family):
        implied, rest = arguments[: len(form.implied)], arguments[len(form.implied) :]
        if implied == form.implied and rest and (code := _operand(form.operand, rest, target)):
            return bytes([form.opcode]) + code
    return None


@cache
def _operand(kind: Operand, numbers: tuple[int, ...], target: Target) -> bytes | None:
    """The bytes of an operand, or None if the numbers do not fit. Many families share each."""
    layout = operand_layouts(target)[kind]
    with suppress(cs.ConstructError):
        if len(layout.subcons) == 1:  # A lone field is built in a third of the time.
            return bytes(layout.subcons[0].build(numbers[0]))
        return bytes(layout.build(numbers))
    return None


@cache
def relative_opcode(family: str) -> int:
    """The direct form of a jump or another reference. The indirect form is the next opcode."""
    return min((form for form in FORMS if form.family == family), key=_size_order).opcode


@cache
def _forms_with_operands(family: str) -> list[Form]:
    """From the shortest to the longest."""
    forms = (form for form in FORMS if form.family == family and form.operand is not Operand.NONE)
    return sorted(forms, key=_size_order)


def _size_order(form: Form) -> int:
    return form.operand.value


class Decoder:
    """Reads instructions from code whose first byte has the address `origin`, an even one."""

    def __init__(self, code: bytes, target: Target, origin: int = 0) -> None:
        self._code, self.size = code, len(code)
        self._stream = io.BytesIO(code)
        self._origin = origin
        self._target = target
        self._layouts = operand_layouts(target)

    def decode(self, address: int) -> Instruction | None:
        """The instruction at an address, or None if any of it lies outside the code."""
        if not 0 <= address - self._origin < len(self._code):
            return None
        form = FORMS[self._code[address - self._origin]]
        if form.operand is Operand.NONE:
            return Instruction(address, address + 1, form, form.implied)
        start = (address + 2) & ~1 if form.flow is Flow.SWITCH else address + 1
        self._stream.seek(start - self._origin)
        try:
            fields = self._layouts[form.operand].parse_stream(self._stream)
        except cs.StreamError:
            return None
        bare = Instruction(address, self._origin + self._stream.tell(), form, ())
        return self._resolve(bare, start, fields)

    def _resolve(self, bare: Instruction, start: int, fields: list[Any]) -> Instruction | None:
        """Fill in the arguments. Every offset is relative to its own address."""
        match bare.form.operand:
            case Operand.DIRECT:
                return bare._replace(arguments=(start + fields[0],))
            case Operand.INDIRECT:
                resolver = (start & ~1) + 2 * fields[0]
                half = self._code[resolver - self._origin : resolver - self._origin + 2]
                offset = int.from_bytes(half, self._target.byte_order, signed=True)
                found = bare._replace(arguments=(resolver + offset,), resolver=resolver)
                return found if len(half) == 2 else None
            case Operand.LABEL_TABLE:
                cases = [(i, start + 4 + 2 * i + to) for i, to in enumerate(fields[2])]
            case Operand.SEARCH_TREE:
                cases = [(key, start + 6 + 4 * i + to) for i, (key, to) in enumerate(fields[2])]
            case _:
                return bare._replace(arguments=(*bare.form.implied, *fields))
        return bare._replace(arguments=(start + 2 + fields[1],), cases=tuple(cases))
