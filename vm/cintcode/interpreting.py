"""The core from which the interpreters are made: operands are fetched as the program runs.

A call, a return and a backward jump are *arrivals*. Only there does an interpreter look for native
code to hand over to, keep a profile, and count down to the next sample, when it returns to Python.
"""

from ...libformats.cintcode.table import FORMS, Family, Form
from ...libformats.cintcode.table import Operand as Kind
from ...libformats.editions import numbering
from ...libformats.libhdr import G
from ..engine.arena import BYTE, HALF, INDEX, INT8, INT16, INT32, Region, Type
from ..engine.emit.interpreter import Cpu, InstructionSet, NativeCpu, native_interpreter
from ..engine.emit.values import Operand, Value
from ..engine.faults import FaultCode
from ..engine.state import Probe
from .core import Access, Core, Use
from .direct import direct_calls
from .dispatching import count_arrival, dispatchers
from .meanings import MEANINGS
from .state import STITCHED_PROBES, TRAIL_MASK, UNIT_PROBES, State, Stop

_PLAIN_OPERANDS: dict[Kind, tuple[Type, ...]] = {
    Kind.BYTE: (BYTE,),
    Kind.HALF: (HALF,),
    Kind.FIELD: (BYTE, BYTE),
    Kind.FIELD_UPDATE: (BYTE, BYTE, BYTE),
}


class CintcodeInstructions(InstructionSet):
    """A native interpreter that does no more than count runs beside translated code.

    So only such a one looks for that, and guards the code that it was made from.
    """

    opcodes = len(FORMS)
    state: State

    def __init__(self, state: State, probes: Probe) -> None:
        busy = state.pc, state.p, state.a, state.b, state.g, state.countdown
        super().__init__(state, (*busy, state.fuel) if Probe.COUNT in probes else busy)
        self._probes, self.spends_fuel = probes, Probe.COUNT in probes
        self.has_stencils, self.guarded_code = probes in STITCHED_PROBES, state.bytes

    def probe(self, cpu: Cpu) -> None:
        state, emitter = self.state, cpu.emitter
        if Probe.WATCH in self._probes:
            self._stop_at_change(cpu)
        super().probe(cpu)
        if Probe.TALLY in self._probes:
            pc = cpu[state.pc]
            with emitter.when(~pc.outside(cpu[state.tallied])):
                emitter.store(state.tallies, emitter.load(state.tallies, pc) + 1, pc)

    def _stop_at_change(self, cpu: Cpu) -> None:
        state, emitter = self.state, cpu.emitter
        slot = emitter.variable(cpu[state.watches].like(0))
        with emitter.loop(lambda: emitter.get(slot) < cpu[state.watches]):
            address = emitter.load(state.watched, emitter.get(slot))
            old = emitter.load(state.watched_value, emitter.get(slot))
            cpu.stop_if(emitter.load(state.memory, address).differs(old), FaultCode.WATCH, address)
            emitter.set(slot, emitter.get(slot) + 1)

    def fetch(self, cpu: Cpu) -> Value:
        return cpu.emitter.load_code(self.state.bytes, cpu[self.state.pc], BYTE)

    def execute(self, cpu: Cpu, opcode: int) -> None:
        is_sharing = self.has_stencils and isinstance(cpu, NativeCpu)
        core = _SharingCore if is_sharing else InterpretingCore
        core(cpu, self.state, FORMS[opcode], self._probes).execute()

    def is_stitched(self, opcode: int) -> bool:
        """There is one SYS in all memory, and it is long."""
        return FORMS[opcode].family not in (Family.SYS, Family.BRK, Family.ILLEGAL)

    def native_module(self) -> str:
        others = dispatchers(self.state, has_units=self._probes in UNIT_PROBES)
        return "\n".join((native_interpreter(self, "interpret"), *others))


class InterpretingCore(Core):
    def __init__(self, cpu: Cpu, state: State, form: Form, probes: Probe) -> None:
        super().__init__(cpu.emitter, state)
        self._cpu, self._form, self._probes = cpu, form, probes
        self._pc = cpu[state.pc]
        self._end = self._pc + 1  # of what has been fetched
        self._moved = False

    def execute(self) -> None:
        self.note_access(Access.FETCH, self.state.bytes, self._pc)
        arguments: list[Operand] = [*self._form.implied, *self._operands()]
        MEANINGS[self._form.family](self, *map(self.word, arguments))
        if not self._moved:
            self._cpu[self.state.pc] = self._end

    # Operands

    def _read(self, type_: Type, address: Value) -> Value:
        return self.emitter.load_code(self.state.bytes, address, type_)

    def _take(self, type_: Type) -> Value:
        value, self._end = self._read(type_, self._end), self._end + type_.size
        return value

    def _table_entry(self, type_: Type, address: Value) -> Value:
        """A part of the code that lies outside the instruction."""
        self.note_access(Access.FETCH, self.state.bytes, address)
        return self._read(type_, address)

    def _relative(self, address: Value) -> Value:
        """What the half word at an address refers to."""
        return address + self._table_entry(INT16, address).to(INDEX)

    def _operands(self) -> list[Value]:
        kind, start = self._form.operand, self._end
        match kind:
            case Kind.BYTE_PLUS_256:
                return [self.word(self._take(BYTE)) + 256]
            case Kind.WORD:
                return [self._word_operand()]
            case Kind.DIRECT:
                return [start + self._take(INT8).to(INDEX)]
            case Kind.INDIRECT:
                return [self._relative((start & -2) + (self._take(BYTE).to(INDEX) << 1))]
            case Kind.FLOAT_OP:
                op = self._take(BYTE)
                exponent = self._read(INT8, self._end)
                self._end += op.equals(numbering("float_ops", self.edition)["MK"]).to(INDEX)
                return [op, exponent]
            case _:
                return [self._take(type_) for type_ in _PLAIN_OPERANDS.get(kind, ())]

    def _word_operand(self) -> Value:
        low = self.word(self._take(INT32))
        if self.word_bits == 32 or self._form.family == Family.MW:
            return low
        high = self._cpu[self.state.mw]
        self._cpu[self.state.mw] = 0
        return high + low

    # Registers and memory

    def register(self, name: str) -> Value:
        return self._cpu[getattr(self.state, name)]

    def set_register(self, name: str, value: Operand) -> None:
        self._cpu[getattr(self.state, name)] = value

    def note_access(self, access: Access, region: Region, index: Value) -> None:
        if Probe.TRAIL in self._probes:
            cpu, state = self._cpu, self.state
            length = cpu[state.trail_length]
            self.emitter.store(state.trail, index * region.type.size, length & TRAIL_MASK)
            cpu[state.trail_length] = length + 1

    @property
    def memory_words(self) -> Value:
        return self._cpu[self.state.words]

    def stop_if(self, condition: Value, code: int, detail: Operand = 0) -> None:
        self._cpu.stop_if(condition, code, detail)

    def protect(self, index: Value, is_fixed: bool = False) -> None:
        """There is no native code."""

    def protect_run(self, start: Value, end: Value) -> None:
        """There is no native code."""

    def check_locals(self, offset: Value, count: int) -> None:
        """There is no native code."""

    def _local_address(self, offset: Operand) -> Value:
        if self._form.operand is Kind.WORD:
            return self.checked(self.word(self.register("p")) + offset)
        return self.register("p") + self.emitter.value(offset, INDEX)

    def local(self, offset: Operand) -> Value:
        return self.read(self.state.memory, self._local_address(offset))

    def set_local(self, offset: Operand, value: Value) -> None:
        self.write(self.state.memory, value, self._local_address(offset))

    # Control

    @property
    def next_pc(self) -> Value:
        return self._end

    def _leave_if(self, condition: Value) -> None:
        with self.emitter.when(condition, rare=True):
            self._cpu.leave()

    def _arrive(self, pc: Value) -> None:
        """Samples are for units, and to end a slice that has no fuel."""
        cpu, state = self._cpu, self.state
        if self._probes in UNIT_PROBES or Probe.COUNT not in self._probes:
            count_arrival(self.emitter, state, pc)
            cpu[state.countdown] = countdown = cpu[state.countdown] - 1
            self.stop_if(countdown <= 0, Stop.SAMPLE)

    def _jump(self, target: Value) -> None:
        self._cpu[self.state.pc] = target
        with self.emitter.when(target <= self._pc):
            self._arrive(target)
        self._cpu.proceed()

    def jump_if(self, condition: Value, target: Value) -> None:
        self.rely_on(condition, Use.DECISION)
        with self.emitter.when(condition):
            self._jump(target.to(INDEX))

    def jump_by_table(self, key: Value, is_tree: bool) -> None:
        self.rely_on(key, Use.DECISION)
        emitter, table = self.emitter, self._pc + 2 & -2
        count = self._table_entry(HALF, table).to(INDEX)
        chosen = emitter.variable(table + 2)
        if is_tree:
            node = emitter.variable(count.like(1))
            with emitter.loop(lambda: emitter.get(node) <= count):
                pair = table + (emitter.get(node) << 2)
                label = self.word(self._table_entry(HALF, pair))
                emitter.set(node, (emitter.get(node) << 1) + (key < label).to(INDEX))
                with emitter.when(key.equals(label)):
                    emitter.set(chosen, pair + 2)
                    emitter.set(node, count + 1)
        else:
            with emitter.when(~key.outside(self.word(count))):
                emitter.set(chosen, table + 4 + (key.to(INDEX) << 1))
        self._jump(self._relative(emitter.get(chosen)))

    def go_to(self, pc: Value) -> None:
        self._cpu[self.state.pc] = pc = pc.to(INDEX)
        self._leave_if(pc.outside(self.memory_words << self.word_shift))
        self._arrive(pc)
        self._moved = True

    def check_call(self, offset: Value) -> None:
        """The end that was noted may belong to a stack that the program has since left."""
        frame = self.register("p")
        if self._form.operand is Kind.WORD:
            self.checked(self.word(frame) + offset)
        top = frame + offset.to(INDEX) + 3
        with self.emitter.when(top << self.word_shift > self._cpu[self.state.stack_end], rare=True):
            currco = self.emitter.load(self.state.memory, self._global_address(G.currco))
            self.stop_if(top > self.find_stack_end(frame, currco), FaultCode.STACK_OVERFLOW)

    def enter(self, offset: Value, function: Value) -> None:
        self._cpu.expect_return(self.next_pc)
        self.link(offset, function)
        self._cpu[self.state.p] = self.register("p") + offset.to(INDEX)
        self.go_to(function)

    def return_to(self, pc: Value, frame: Value) -> None:
        cpu, state = self._cpu, self.state
        cpu[state.p] = p = frame.to(INDEX) >> self.word_shift
        cpu[state.pc] = pc
        self._leave_if((p < cpu[state.floor]) | (p >= self.memory_words))
        self.go_to(pc)

    def resume(self, pc: Value, frame: Value) -> None:
        self._cpu[self.state.p] = frame.to(INDEX) >> self.word_shift
        self._cpu[self.state.pc] = pc
        self._cpu.leave()


class _SharingCore(InterpretingCore):
    """The core of an interpreter that shares the program with translated code, and of stencils."""

    protect_run, direct_calls = Core.protect_run, direct_calls

    def protect(self, index: Value, is_fixed: bool = False) -> None:
        self.stop_if_translated(index)

    def check_locals(self, offset: Value, count: int) -> None:
        """A frame that overruns its stack may reach code. One load tests all the words."""
        index, marks = self._local_address(offset), Type(8 * count)
        reaches_code = self.emitter.load_unaligned(self.state.translated, index, marks).differs(0)
        self.stop_if(reaches_code, Stop.CODE_WRITTEN, index)

    def _arrive(self, pc: Value) -> None:
        cpu, state = self._cpu, self.state
        if self._probes in UNIT_PROBES:
            with self.emitter.when(self.emitter.load(state.entries, pc).differs(0), rare=True):
                self._leave_if(cpu[state.lingering].equals(0))
                cpu[state.lingering] -= 1
        super()._arrive(pc)
        cpu.arrive()
