"""Telling the user of a fault."""

from ...libformats.debug_table import read_debug_table
from ...libformats.sections import read_section
from ..cintcode.machine import Machine
from ..fault import Code, Fault
from .numbers import GLOBWORD
from .sections import Sections

_LARGEST_GLOBAL = 0xFFFF
_CAUSES: dict[int, str] = {
    Code.ILLEGAL_INSTRUCTION: "illegal instruction",
    Code.BREAKPOINT: "BRK instruction",
    Code.ZERO_COUNT: "the instruction count has run out",
    Code.BAD_PC: "jump to {}, which is outside memory",
    Code.DIVISION_BY_ZERO: "division by zero",
    Code.BAD_ADDRESS: "address {} is outside memory",
    Code.BAD_BYTE_ADDRESS: "byte address {} is outside memory",
    Code.BAD_FLOAT_OP: "unknown floating-point operation {}",
    Code.BAD_FRAME: "the frame pointer {} is outside memory",
    Code.STACK_OVERFLOW: "stack overflow; give more with --stack WORDS",
}


class Abort(Fault):
    """The program itself has asked to stop with this code."""


def report(fault: Fault, machine: Machine, sections: Sections) -> str:
    function = _function_at(machine.registers.pc, machine, sections)
    return f"fault: {_cause(fault)}" + (f", in {function}" if function else "")


def _cause(fault: Fault) -> str:
    if isinstance(fault, Abort) or fault.code not in _CAUSES:
        return f"abort {fault.code}"
    if fault.code == Code.BAD_PC and 0 <= fault.detail - GLOBWORD <= _LARGEST_GLOBAL:
        return f"global {fault.detail - GLOBWORD} is called but has not been set"
    return _CAUSES[fault.code].format(fault.detail)


def _function_at(pc: int, machine: Machine, sections: Sections) -> str | None:
    if not (found := sections.find(pc)):
        return None
    section, offset = found
    if table := read_debug_table(section.debug):
        names = table.functions
    else:
        functions = read_section(section.code, machine.target).functions
        names = {entry: name.decode("latin-1") for entry, name in functions.items()}
    return names.get(max((entry for entry in names if entry <= offset), default=0))
