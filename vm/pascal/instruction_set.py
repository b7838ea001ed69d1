"""The table of meanings, as the engine wants it."""

from ...libformats.pascal.instructions import FORMS
from ..engine.arena import INT32
from ..engine.emit.interpreter import Cpu, InstructionSet
from ..engine.emit.values import Value
from .meanings import control, data, files, numbers, reading, sets, writing
from .operations import OPERATIONS, STRAY
from .processor import Processor
from .state import PascalState, Service

MEANINGS = {
    family: meaning
    for part in (control, data, numbers, sets, files, reading, writing)
    for family, meaning in part.MEANINGS.items()
}


class PascalInstructions(InstructionSet):
    opcodes = len(OPERATIONS)
    has_stencils = True
    spends_fuel = False  # An opcode spends its own, and a jump tests it.
    state: PascalState

    def __init__(self, state: PascalState) -> None:
        busy = state.pc, state.sp, state.fuel, state.allowance, state.line, state.level
        super().__init__(state, busy)

    def fetch(self, cpu: Cpu) -> Value:
        return cpu.emitter.load_code(self.state.operations, cpu[self.state.pc], INT32)

    def execute(self, cpu: Cpu, opcode: int) -> None:
        m = Processor(cpu, self.state)
        if opcode == STRAY:
            return m.ask_and_retry(Service.FINISH)
        m[self.state.fuel] -= len(OPERATIONS[opcode])
        first = m.cell
        for index, name in enumerate(OPERATIONS[opcode]):
            m.cell, m.suffix = first + index, FORMS[name].suffix
            MEANINGS[FORMS[name].family](m)
        if not m.has_left:
            m.finish()
