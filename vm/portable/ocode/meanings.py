"""What each OCODE statement does. `m[-1]` is the top of the stack, and `m[0]` the cell above it."""

from collections.abc import Callable
from functools import partial

from ....libformats.libhdr import G
from ....libformats.ocode import statements as oc
from ....libformats.ocode.statements import LINK_WORDS, Op
from ...engine.arena import INDEX
from ...engine.emit.interpreter import Cpu, InstructionSet
from ...engine.emit.values import Operand, Value
from ...engine.faults import FaultCode
from ...engine.operators import arithmetic
from ..core import PortableCore
from .program import FIELD_BITS, OPCODES, SYS
from .state import OcodeState


class OcodeInstructions(InstructionSet):
    opcodes = len(OPCODES)
    state: OcodeState

    def __init__(self, state: OcodeState) -> None:
        super().__init__(state, (state.pc, state.a, state.p, state.g, state.fuel, state.words))

    def fetch(self, cpu: Cpu) -> Value:
        """Jumps are checked, and nothing runs past the ENDPROC that ends the code."""
        return cpu.emitter.load(self.state.opcodes, cpu[self.state.pc])

    def execute(self, cpu: Cpu, opcode: int) -> None:
        m = _OcodeCore(cpu, self.state)
        _MEANINGS.get(OPCODES[opcode], lambda m: None)(m)
        cpu[self.state.pc] = m.next_pc


class _OcodeCore(PortableCore):
    state: OcodeState

    def __init__(self, cpu: Cpu, state: OcodeState) -> None:
        super().__init__(cpu, state, state.length)

    @property
    def n(self) -> Value:
        """The statement's number, or the address of its label, string or table."""
        return self.emitter.load(self.state.operands, self.cpu[self.state.pc])

    def cell(self, offset: int) -> Value:
        return self.p + self.emitter.load(self.state.depths, self.cpu[self.state.pc]) + offset

    def __getitem__(self, offset: int) -> Value:
        return self.load(self.cell(offset))

    def put(self, offset: int, value: Operand) -> None:
        self.store(self.cell(offset), value)

    def jump_if(self, condition: Value) -> None:
        with self.emitter.when(condition):
            self.jump(self.n)

    def result(self) -> None:
        self.set_a(self[-1])
        self.jump(self.n)

    def return_value(self, value: Value) -> None:
        """It is pushed if the call wants it, which need not be the one that made this frame."""
        pc, frame = self.load(self.p + 1), self.load(self.p)
        self.check_destination(pc)
        call = pc.to(INDEX) - 1
        with self.emitter.when(self.emitter.load(self.state.opcodes, call).equals(_FNAP)):
            self.store(frame + self.emitter.load(self.state.operands, call), value)
        self.jump(pc, frame)

    def finish(self) -> None:
        for argument in range(2):
            self.put(LINK_WORDS + argument, 0)
        self.call(self.load(self.g + G.stop), self.cell(0), LINK_WORDS)

    def _selector(self) -> list[Value]:
        """Length, shift and update."""
        return [self.n >> FIELD_BITS * part & (1 << FIELD_BITS) - 1 for part in range(3)]

    def load_field(self) -> None:
        self.put(-1, arithmetic.field(self, self.load(self[-1]), *self._selector()[:2]))

    def store_field(self) -> None:
        (length, shift, update), word = self._selector(), self.load(self[-1])
        old = arithmetic.field(self, word, length, shift)
        new = self.emitter.choose(
            update, arithmetic.field_updates(self, old, self[-2]), lambda: old
        )
        self.store(self[-1], arithmetic.with_field(self, word, length, shift, new))


_FNAP = OPCODES.index(Op.FNAP)


def _monadic(op: Op, m: _OcodeCore) -> None:
    m.put(-1, m.monadic(op, m[-1]))


def _dyadic(op: Op, m: _OcodeCore) -> None:
    m.put(-2, m.dyadic(op, m[-2], m[-1]))


_MEANINGS: dict[str, Callable[[_OcodeCore], None]] = {
    **dict.fromkeys((Op.LN, Op.LF, Op.LLL, Op.LSTR), lambda m: m.put(0, m.n)),
    Op.TRUE: lambda m: m.put(0, -1),
    Op.FALSE: lambda m: m.put(0, 0),
    Op.LP: lambda m: m.put(0, m.load(m.p + m.n)),
    Op.LG: lambda m: m.put(0, m.load(m.g + m.n)),
    Op.LL: lambda m: m.put(0, m.load(m.n)),
    Op.LLP: lambda m: m.put(0, m.p + m.n),
    Op.LLG: lambda m: m.put(0, m.g + m.n),
    Op.SP: lambda m: m.store(m.p + m.n, m[-1]),
    Op.SG: lambda m: m.store(m.g + m.n, m[-1]),
    Op.SL: lambda m: m.store(m.n, m[-1]),
    Op.STIND: lambda m: m.store(m[-1], m[-2]),
    Op.PUTBYTE: lambda m: m.store_byte(m[-2], m[-1], m[-3]),
    Op.SELLD: _OcodeCore.load_field,
    Op.SELST: _OcodeCore.store_field,
    **{op: partial(_monadic, op) for op in oc.MONADIC},
    **{op: partial(_dyadic, op) for op in oc.DYADIC},
    Op.JUMP: lambda m: m.jump(m.n),
    Op.JT: lambda m: m.jump_if(m[-1].differs(0)),
    Op.JF: lambda m: m.jump_if(m[-1].equals(0)),
    Op.GOTO: lambda m: m.jump(m[-1]),
    Op.SWITCHON: lambda m: m.switch(m[-1], m.n),
    Op.RES: _OcodeCore.result,
    Op.RSTACK: lambda m: m.store(m.p + m.n, m.a),
    **dict.fromkeys((Op.FNAP, Op.RTAP), lambda m: m.call(m[-1], m.p + m.n, LINK_WORDS)),
    Op.FNRN: lambda m: m.return_value(m[-1]),
    Op.RTRN: lambda m: m.return_value(m.word(0)),
    Op.FINISH: _OcodeCore.finish,
    Op.ENDPROC: lambda m: m.cpu.stop(FaultCode.BAD_PC, m.next_pc),
    SYS: lambda m: m.system_call(0),
}
