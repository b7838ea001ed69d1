"""The processor as an instruction's meaning sees it. Every value is a signed number of 64 bits."""

from ...libformats.rc4000.instructions import FIELDS
from ...libformats.rc4000.layout import CORE_BYTES, USER, Internal
from ...libformats.rc4000.words import BYTE_BITS, BYTE_MASK, WORD_BITS, WORDS
from ..engine.arena import INDEX, INT32, INT64
from ..engine.emit.interpreter import Cpu
from ..engine.emit.values import Operand, Value
from .state import INTERRUPTS, OVERFLOW_BIT, State, Stop
from .troubles import Cause


def cut(value: Value, bits: int) -> Value:
    """The low bits of a value, as two's complement."""
    half = 1 << bits - 1
    return (value + half & 2 * half - 1) - half


class Processor:
    """Making one passes the instruction, and works out its address part, `a`."""

    def __init__(self, cpu: Cpu, state: State) -> None:
        self.cpu, self.emitter, self.state = cpu, cpu.emitter, state
        self._instruction, address = cpu[state.instruction], cpu[state.ic]
        self.register = self._field("register")
        cpu[state.ic] = self.next = address + 2
        self.a = self._address_part(address)

    def number(self, value: Operand) -> Value:
        return self.emitter.value(value, INT64)

    def _field(self, name: str) -> Value:
        return self._instruction >> FIELDS[name].shift & FIELDS[name].mask

    def _address_part(self, own_address: Value) -> Value:
        index = self._field("index")
        total = cut(self._field("displacement"), BYTE_BITS) + self.cpu[self.state.modifier]
        total += self._field("is_relative").differs(0).select(own_address, 0)
        total += index.differs(0).select(self._cell(index), 0)
        self.cpu[self.state.modifier] = 0
        part = self.emitter.variable(cut(total, WORD_BITS))
        with self.emitter.when(self._field("is_indirect").differs(0)):
            self.emitter.set(part, self.word(self.emitter.get(part)))
        return self.emitter.get(part)

    # The core

    def _cell(self, index: Operand) -> Value:
        return self.emitter.load(self.state.core, self.number(index).to(INDEX)).to(INT64)

    def _set_cell(self, index: Value, value: Operand) -> None:
        word = cut(self.number(value), WORD_BITS).to(INT32)
        self.emitter.store(self.state.core, word, index.to(INDEX))

    def _checked(self, address: Value) -> Value:
        self.cpu.stop_if(address.outside(CORE_BYTES), Stop.BAD_ADDRESS, address)
        return address >> 1

    def word(self, address: Value | None = None) -> Value:
        """The word at an address, or else at a."""
        return self._cell(self._checked(self.a if address is None else address))

    def set_word(self, value: Operand) -> None:
        self._set_cell(self._checked(self.a), value)

    def byte(self) -> Value:
        """The byte at a, without a sign."""
        return self.word() >> self._byte_shift & BYTE_MASK

    def set_byte(self, value: Operand) -> None:
        changes = (self.byte() ^ value) & BYTE_MASK
        self.set_word(self.word() ^ changes << self._byte_shift)

    @property
    def _byte_shift(self) -> Value:
        return (~self.a & 1) * BYTE_BITS

    def double(self) -> Value:
        """The words at a - 2 and at a."""
        return self.word(self.a - 2) << WORD_BITS | self.word() & WORDS.mask

    def set_double(self, value: Value) -> None:
        high, low = self._checked(self.a - 2), self._checked(self.a)
        self._set_cell(high, value >> WORD_BITS)
        self._set_cell(low, value)

    @property
    def interrupt_mask(self) -> Value:
        return self._cell((USER + Internal.interrupt_mask) // 2)

    # The registers

    @property
    def w(self) -> Value:
        return self._cell(self.register)

    def set_w(self, value: Operand) -> None:
        self._set_cell(self.register, value)

    @property
    def ww(self) -> Value:
        """The register before W, and W."""
        return self._cell(self.register - 1 & 3) << WORD_BITS | self.w & WORDS.mask

    def set_ww(self, value: Value) -> None:
        self._set_cell(self.register - 1 & 3, value >> WORD_BITS)
        self.set_w(value)

    def conclude(self, overflows: Value, carries: Value | None = None) -> None:
        """Set ex, and break if it shows an overflow that the interrupt mask asks about."""
        ex = overflows.to(INT64) * OVERFLOW_BIT
        self.cpu[self.state.ex] = ex if carries is None else ex + carries.to(INT64)
        is_wanted = (self.interrupt_mask & INTERRUPTS[Cause.OVERFLOW]).differs(0)
        self.cpu.stop_if(overflows & is_wanted, Stop.OVERFLOW)

    def skip_if(self, condition: Value) -> None:
        self.cpu[self.state.ic] = condition.select(self.next + 2, self.next)
