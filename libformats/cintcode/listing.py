"""Cintcode instructions as text, for the disassembler and the debugger."""

from functools import lru_cache

from ..editions import names, spelling
from .encoding import Instruction
from .table import FORMS, Family, Operand

__all__ = ["global_used", "instruction_text"]

_BYTES_SHOWN = 5  # enough for any instruction but a switch
_ESCAPES = {ord("\n"): "*n", ord("\t"): "*t", ord("*"): "**", ord('"'): '*"'}
_GLOBAL_FAMILIES = frozenset(
    {Family.LG, Family.SG, Family.LLG, Family.AG, Family.LKG, Family.SKG, Family.KG}
)


def instruction_text(instruction: Instruction, edition: int) -> str:
    """An instruction as it is listed, such as `K4G 94`. A switch shows no case but its default."""
    return _text(instruction.form.opcode, instruction.arguments, len(instruction.cases), edition)


@lru_cache(maxsize=8192)  # Most instructions of a program are repeats.
def _text(opcode: int, arguments: tuple[int, ...], cases: int, edition: int) -> str:
    form = FORMS[opcode]
    operands = _operands(form.operand, arguments[len(form.implied) :], cases, edition)
    return " ".join((f"{spelling(form.mnemonic, edition):6}", *operands)).rstrip()


def instruction_lines(
    instruction: Instruction, code: bytes, edition: int, note: str | None
) -> list[str]:
    """An instruction with its address, its `code` and any note; and then any cases."""
    digits, text = code[:_BYTES_SHOWN].hex(" ").upper(), instruction_text(instruction, edition)
    text = f"{text:16}; {note}" if note else text
    lines = [f"{str(instruction.address).rjust(6)}:  {digits.ljust(14)}  {text}"]
    if instruction.cases:
        lines += (f"{'':27}case {key}: {target}" for key, target in sorted(instruction.cases))
    return lines


def spelt_string(text: bytes) -> str:
    """Bytes as they would be written in a BCPL string."""
    return "".join(
        _ESCAPES.get(code) or (chr(code) if 32 <= code < 127 else f"*x{code:02X}") for code in text
    )


def string_note(data: bytes) -> str | None:
    """The string that some bytes start with, if they look like one: nothing marks a string."""
    length = data[0] if data else 0
    text = data[1 : 1 + length]
    return f'"{spelt_string(text)}"' if length and len(text) == length and all(text) else None


def _operands(kind: Operand, fields: tuple[int, ...], cases: int, edition: int) -> list[str]:
    numbers = list(map(str, fields))
    match kind:
        case Operand.FLOAT_OP:
            name = _sub_op("float_ops", fields[0], edition)
            return [name, numbers[1]] if name == "MK" else [name]
        case Operand.FIELD_UPDATE:
            return [_sub_op("field_ops", fields[0], edition), *numbers[1:]]
        case Operand.LABEL_TABLE | Operand.SEARCH_TREE:
            return [f"{cases} cases, default", *numbers]
        case _:
            return numbers


def _sub_op(table: str, number: int, edition: int) -> str:
    return spelling(names(table, edition).get(number, str(number)), edition)


def global_used(instruction: Instruction) -> int | None:
    """The number of the global that an instruction names, if it names one."""
    return instruction.arguments[-1] if instruction.form.family in _GLOBAL_FAMILIES else None
