"""The bytes of a Cintcode instruction: how operands are laid out, and how they are read."""

import io
from contextlib import suppress
from functools import cache, lru_cache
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


class _FixedOperands:
    """Parses the operands whose size the opcode settles. Most are repeats, so it remembers them."""

    def __init__(self, target: Target) -> None:
        self._layouts = operand_layouts(target)
        varying = (Operand.FLOAT_OP, Operand.LABEL_TABLE, Operand.SEARCH_TREE)
        sizes = {kind: self._layouts[kind].sizeof() for kind in Operand if kind not in varying}
        self.sizes: list[int | None] = [sizes.get(form.operand) for form in FORMS]
        self.fields = lru_cache(maxsize=8192)(self._fields)

    def _fields(self, instruction: bytes) -> tuple[int, ...]:
        return tuple(self._layouts[FORMS[instruction[0]].operand].parse(instruction[1:]))


_fixed_operands = cache(_FixedOperands)
_RELATIVE = (Operand.DIRECT, Operand.INDIRECT)


class Decoder:
    """Reads instructions from code whose first byte has the address `origin`, an even one."""

    def __init__(self, code: bytes, target: Target, origin: int = 0) -> None:
        self._code, self.size = code, len(code)
        self._stream = io.BytesIO(code)
        self._origin = origin
        self._target = target
        self._layouts, self._fixed = operand_layouts(target), _fixed_operands(target)

    def decode(self, address: int) -> Instruction | None:
        """The instruction at an address, or None if any of it lies outside the code."""
        if not 0 <= (at := address - self._origin) < self.size:
            return None
        form = FORMS[opcode := self._code[at]]
        size = self._fixed.sizes[opcode]
        if size == 0:
            return Instruction(address, address + 1, form, form.implied)
        if size is None:
            return self._varying(address, form)
        if at + size >= self.size:
            return None
        fields, end = self._fixed.fields(self._code[at : at + 1 + size]), address + 1 + size
        if form.operand in _RELATIVE:
            return self._relative(address, form, fields[0])
        return Instruction(address, end, form, form.implied + fields)

    def _relative(self, address: int, form: Form, offset: int) -> Instruction | None:
        """A jump or another reference. Every offset is relative to its own address."""
        start, end = address + 1, address + 2
        if form.operand is Operand.DIRECT:
            return Instruction(address, end, form, (start + offset,))
        resolver = (start & ~1) + 2 * offset
        half = self._code[resolver - self._origin : resolver - self._origin + 2]
        target = resolver + int.from_bytes(half, self._target.byte_order, signed=True)
        return Instruction(address, end, form, (target,), (), resolver) if len(half) == 2 else None

    def _varying(self, address: int, form: Form) -> Instruction | None:
        """A switch, or FLTOP."""
        start = (address + 2) & ~1 if form.flow is Flow.SWITCH else address + 1
        self._stream.seek(start - self._origin)
        try:
            fields = self._layouts[form.operand].parse_stream(self._stream)
        except cs.StreamError:
            return None
        end = self._origin + self._stream.tell()
        match form.operand:
            case Operand.LABEL_TABLE:
                cases = [(i, start + 4 + 2 * i + to) for i, to in enumerate(fields[2])]
            case Operand.SEARCH_TREE:
                cases = [(key, start + 6 + 4 * i + to) for i, (key, to) in enumerate(fields[2])]
            case _:
                return Instruction(address, end, form, (*form.implied, *fields))
        return Instruction(address, end, form, (start + 2 + fields[1],), tuple(cases))
