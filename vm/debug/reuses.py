"""Keeping the registers in step with a variable that the user has changed.

Compiled code does not fetch a variable that A or B already holds, so a change to its word alone
might be lost. The debug table says where the code takes a register for a variable or a constant.
"""

from collections.abc import Iterator

from ...libformats._code_notes import Reuse
from ...libformats.cintcode.encoding import Instruction
from ...libformats.cintcode.table import Family, Flow
from ...libformats.dump.symbols import Placed
from .evaluation import Viewpoint
from .subject import Subject

_REGISTERS = "AB"  # in the order of a block of registers
_LOADS = {Family[name] for name in "L LM LP LLP LG LLG LKG LL LLL LF LKP".split()}
_STORES = {Family.SP: Family.LP, Family.SG: Family.LG, Family.SL: Family.LL}
_HARMLESS = {Family[name] for name in "SKG ST STP STKP PBYT XPBYT ATC BTC NOP MW".split()}
_JUMPING = (Flow.BRANCH, Flow.JUMP, Flow.SWITCH)

_Source = tuple[Family | None, tuple[int, ...]]  # a load and its numbers


def refresh_registers(subject: Subject, registers_at: int) -> bool:
    """Give A and B, in a block of registers, the values that the code ahead takes them to have.

    False if one stands for two things that are no longer equal, and so has been left alone.
    """
    registers = subject.symbols.memory.registers(registers_at)
    section, viewpoint = subject.symbols.section_at(registers.pc), subject.viewpoint_of(registers)
    is_consistent = True
    for index, register in enumerate(_REGISTERS if section else ""):
        assert section
        values = {
            _value_of(reuse, section, subject, viewpoint) if reuse.load else registers[index]
            for reuse in _reuses_ahead(section, registers.pc, register)
        }
        if len(values) == 1:
            subject.memory.set_word(registers_at + index, *values)
        is_consistent &= len(values) <= 1
    return is_consistent


def _reuses_ahead(section: Placed, start: int, register: str) -> Iterator[Reuse]:
    """Follow what a register holds for as long as any holds it, on every path from an address."""
    seen = set()
    pending: list[tuple[int, str, frozenset[_Source]]] = [(start, register, frozenset())]
    while pending:
        pc, holders, overwritten = pending.pop()
        if not holders or pc not in section.code or (pc, holders) in seen:
            continue
        seen.add((pc, holders))
        for reuse in section.notes.reuses.get(pc - section.start, ()):
            if reuse.register in holders and reuse[1:] not in overwritten:
                yield reuse
        instruction = section.code[pc]
        after = _holders_after(instruction, holders), overwritten | _stored_by(instruction, section)
        pending += [(successor, *after) for successor in instruction.successors]


def _holders_after(instruction: Instruction, holders: str) -> str:
    """The registers that hold a value after an instruction, given those that held it before."""
    family, flow = instruction.form.family, instruction.form.flow
    if family in _STORES or family in _HARMLESS or flow in _JUMPING:
        return holders
    if family in _LOADS:
        return "B" if "A" in holders else ""
    if family is Family.ATB:
        return "AB" if "A" in holders else ""
    if family is Family.XCH:
        return {"A": "B", "B": "A"}.get(holders, holders)
    return "" if flow is Flow.CALL else holders.replace("A", "")


def _stored_by(instruction: Instruction, section: Placed) -> set[_Source]:
    if not (load := _STORES.get(instruction.form.family)):
        return set()
    (number,) = instruction.arguments
    return {(load, (number - section.start if load is Family.LL else number,))}


def _value_of(reuse: Reuse, section: Placed, subject: Subject, viewpoint: Viewpoint) -> int:
    """What the load that was left out would fetch now."""
    memory, (*subscripts, number) = subject.symbols.memory, reuse.numbers
    if reuse.load is Family.LL:
        return memory.word((section.start + number) // memory.word_bytes)
    base = viewpoint.frame if reuse.load in (Family.LP, Family.LKP) else viewpoint.globals
    word = memory.word(base + number)
    return memory.word(word + subscripts[0]) if subscripts else word
