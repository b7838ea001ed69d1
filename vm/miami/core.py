"""The machine as an instruction's meaning sees it.

Whatever can raise an interrupt comes before any effect, so that the instruction can be tried again.
"""

from ...libformats.miami import instructions
from ...libformats.miami.architecture import (
    PAGE_BITS,
    PAGE_WORDS,
    TABLE_BITS,
    Flag,
    Interrupt,
)
from ...libformats.miami.instructions import FP, PC, SP
from ..engine.arena import INDEX, INT16, INT32, Region
from ..engine.emit.interpreter import Cpu
from ..engine.emit.values import Operand, Value
from .forms import FORMS, OperandForm
from .state import State, Stop

_PRESENT, _SYSTEM_ONLY = 1, 2


class Core:
    def __init__(self, cpu: Cpu, state: State, paging: bool, form: OperandForm = FORMS[0]) -> None:
        self.cpu, self.emitter, self.state = cpu, cpu.emitter, state
        self._paging, self._form = paging, form
        self._copies: dict[int | None, Region] = {PC: state.pc}
        self._copies.update(state.busy.items())
        self.stop, self.stop_if = cpu.stop, cpu.stop_if

    def word(self, value: Operand) -> Value:
        return self.emitter.value(value, INT32)

    # Registers

    @property
    def main(self) -> Value:
        return self._field(instructions.MAIN, self._form.main)

    @property
    def _base(self) -> Value:
        return self._field(instructions.INDEX, self._form.base)

    def _field(self, field: instructions.Field, known: int | None) -> Value:
        if known is not None:
            return self.word(known)
        return (self.cpu[self.state.instruction] >> field.shift) & (1 << field.bits) - 1

    def register(self, number: Operand) -> Value:
        if copy := self._copies.get(self.word(number).constant):
            return self.cpu[copy]
        return self.emitter.load(self.state.registers, number)

    def set_register(self, number: Operand, value: Operand) -> None:
        """It is set in the arena, where a number that is not constant finds it, and in any copy."""
        emitter, number = self.emitter, self.word(number)
        emitter.store(self.state.registers, value, number)
        if copy := self._copies.get(number.constant):
            self.cpu[copy] = value
        elif number.constant is None:
            with emitter.when(number.equals(PC), rare=True):
                self.cpu[self.state.pc] = value
            with emitter.when((self.word(sum(1 << n for n in self.state.busy)) >> number & 1) > 0):
                for copy in self.state.busy.values():
                    self.cpu[copy] = emitter.load(copy)

    @property
    def r(self) -> Value:
        return self.register(self.main)

    @r.setter
    def r(self, value: Value) -> None:
        self.set_register(self.main, value)

    @property
    def flags(self) -> Value:
        return self.cpu[self.state.flags]

    def set_flags(self, **truths: Value) -> None:
        flags = self.flags & ~sum(Flag[name].mask for name in truths)
        for name, truth in truths.items():
            flags |= self.word(truth) << Flag[name]
        self.cpu[self.state.flags] = flags

    @property
    def in_user_mode(self) -> Value:
        return (self.flags & Flag.SYS.mask).equals(0)

    def jump(self, target: Value) -> None:
        self.cpu[self.state.pc] = target
        self.cpu.arrive()

    def jump_if(self, condition: Value, target: Value) -> None:
        """Each way has its own dispatch, which the host then predicts separately."""
        with self.emitter.when(condition):
            self.jump(target)

    # Operands

    def _number(self) -> Value:
        return self.word(self.cpu[self.state.instruction].to(INT16))

    def _sum(self) -> Value:
        base = self._base
        return self._number() + base.differs(0).select(self.register(base), 0)

    def _operand_index(self, writing: bool = False) -> Value:
        return self.index(self._sum(), self._base.constant in (SP, FP), writing)

    def v(self) -> Value:
        if self._form.indirect:
            return self.emitter.load(self.state.memory, self._operand_index())
        return self._sum()

    def destination(self) -> "Destination":
        if self._form.indirect:
            return Destination(self, self._operand_index(writing=True), in_memory=True)
        self.stop_if(self._base.equals(0) | self._number().differs(0), Interrupt.UNWROP)
        return Destination(self, self._base, in_memory=False)

    # Memory

    def physical_index(
        self, address: Value, on_stack: bool = False, writing: bool = False
    ) -> Value:
        """`on_stack` is a guess, which says only which region to try first."""
        emitter, regions = self.emitter, self.state.regions
        likely, other = regions if on_stack else reversed(regions)
        offset = address - likely.address
        index = emitter.variable(offset.unsigned().to(INDEX) + likely.start)
        with emitter.when(offset.outside(likely.words), rare=True):
            offset = address - other.address
            self.stop_if(offset.outside(other.words), Interrupt.MEMORY, address)
            emitter.set(index, offset.unsigned().to(INDEX) + other.start)
            if writing and on_stack:  # No code on the stack is stitched.
                self._protect(emitter.get(index))
        if writing and not on_stack:
            self._protect(emitter.get(index))
        return emitter.get(index)

    def _protect(self, index: Value) -> None:
        """Stop if stitched code was made from this word. There is none while paging is on."""
        if not self._paging:
            is_code = self.emitter.load(self.state.mark_tables.marks, index).differs(0)
            self.stop_if(is_code, Stop.CODE_WRITTEN)

    def translate(self, address: Value) -> Value:
        if not self._paging:
            return address
        directory = self.cpu[self.state.directory]
        table = self._entry(directory + address.zero_fill_right(PAGE_BITS + TABLE_BITS))
        self.stop_if(table.equals(0), Interrupt.PAGEFAULT, address)
        page = self._entry((table & -PAGE_WORDS) + (address >> PAGE_BITS & (1 << TABLE_BITS) - 1))
        self.stop_if((page & _PRESENT).equals(0), Interrupt.PAGEFAULT, address)
        is_guarded = ((table | page) & _SYSTEM_ONLY).differs(0)
        self.stop_if(is_guarded & self.in_user_mode, Interrupt.PAGEPRIV, address)
        return page & -PAGE_WORDS | address & PAGE_WORDS - 1

    def _entry(self, address: Value) -> Value:
        return self.emitter.load(self.state.memory, self.physical_index(address))

    def index(self, address: Value, on_stack: bool = False, writing: bool = False) -> Value:
        return self.physical_index(self.translate(address), on_stack and not self._paging, writing)

    def load(self, address: Value) -> Value:
        return self.emitter.load(self.state.memory, self.index(address))

    def store(self, address: Value, value: Operand) -> None:
        self.emitter.store(self.state.memory, value, self.index(address, writing=True))

    def push(self, value: Value) -> None:
        top = self.register(SP) - 1
        self.emitter.store(self.state.memory, value, self.index(top, on_stack=True, writing=True))
        self.set_register(SP, top)

    def pop(self) -> Value:
        top = self.register(SP)
        value = self.emitter.load(self.state.memory, self.index(top, on_stack=True))
        self.set_register(SP, top + 1)
        return value


class Destination:
    """A word of memory or a register, which is known to be there."""

    def __init__(self, core: Core, index: Value, in_memory: bool) -> None:
        self._core, self._index, self._in_memory = core, index, in_memory

    @property
    def value(self) -> Value:
        state = self._core.state
        return self._core.emitter.load(
            state.memory if self._in_memory else state.registers, self._index
        )

    @value.setter
    def value(self, value: Value) -> None:
        if self._in_memory:
            self._core.emitter.store(self._core.state.memory, value, self._index)
        else:
            self._core.set_register(self._index, value)
