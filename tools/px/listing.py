"""The disassembly of an object, with each line of its source before the code for that line."""

import struct
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ...libformats._backtraces import ReadSource
from ...libformats.errors import printable, printable_bytes
from ...libformats.pascal.architecture import RELATIONS, names_in
from ...libformats.pascal.code import Instruction, decode
from ...libformats.pascal.instructions import CASES, DATA
from ...libformats.pascal.objects import Program, read_program
from ..common.files import Input

_RELATIONS = {number: name for name, number in RELATIONS.items()}


def listing(file: Input, read_source: ReadSource) -> Iterator[bytes]:
    program = read_program(file.data, file.name)
    lines = _lines(program, decode(program.code, file.name), read_source)
    return (f"{line}\n".encode(errors="backslashreplace") for line in lines)


def _lines(program: Program, code: list[Instruction], read_source: ReadSource) -> Iterator[str]:
    blocks = {each.offset: each for each in code if each.form.name in ("BEG", "NODUMP")}
    names = {offset: printable_bytes(each.operands[-1]) for offset, each in blocks.items()}
    quoted: list[str] = []
    for instruction in code:
        offset, form, operands = instruction
        if offset in names:
            yield from ["", f"{names[offset]}:"] if offset else [f"{names[offset]}:"]
        if form.name == "LINO" and quoted != (
            line := _quotation(program, instruction, read_source)
        ):
            yield from (quoted := line)
        pairs = zip(form.operands, operands, strict=True)
        spelt = ", ".join(_spelt(kind, operand, program) for kind, operand in pairs)
        callee = f"  ; {names.get(operands[1], '?')}" if form.name in ("CALL", "FSAV") else ""
        yield f"{offset:8}  {form.name:8} {spelt}{callee}".rstrip()


def _quotation(program: Program, lino: Instruction, read_source: ReadSource) -> list[str]:
    origin = bisect_right(program.origins, lino.offset, key=lambda each: each.offset)
    (number,), lines = (
        lino.operands,
        read_source(program.origins[origin - 1].file) if origin else (),
    )
    return [
        f"; {number}: {printable(text.strip().expandtabs())}" for text in lines[number - 1 : number]
    ]


def _spelt(kind: str, operand: Any, program: Program) -> str:
    if kind == DATA:
        is_text = operand.isascii() and operand.decode().isprintable()
        return "'" + operand.decode().replace("'", "''") + "'" if is_text else f"#{operand.hex()}"
    if kind == CASES:
        return ", ".join(f"{label}: {place}" for label, place in operand)
    if kind == "N" and operand >= 0:
        with suppress(struct.error):
            return f"({', '.join(map(printable_bytes, names_in(program.name_tables, operand)))})"
    return _RELATIONS[operand] if kind == "r" else str(operand)
