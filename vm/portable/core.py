"""A machine as an instruction's meaning sees it. Every address is checked."""

from functools import partial

from ...libformats.libhdr import COROUTINE_WORDS, Co, Sys
from ..engine.arena import BYTE, INDEX, Region
from ..engine.emit.interpreter import Cpu
from ..engine.emit.values import Operand, Value
from ..engine.faults import FaultCode
from ..engine.operators import arithmetic, floats, ocode
from ..engine.operators.calculator import Calculator
from .state import HOST, PortableState

DYADIC = frozenset((*ocode.RELATIONS, *arithmetic.OPERATORS, "GETBYTE"))
_FIRST_ARGUMENT = 3


class PortableCore(Calculator):
    """Until an instruction ends, pc stays on it, so that is where a fault is reported."""

    def __init__(self, cpu: Cpu, state: PortableState, code_size: Region) -> None:
        super().__init__(cpu.emitter, state.word, state.edition)
        self.cpu, self.state = cpu, state
        self.next_pc = cpu[state.pc] + 1
        self._code_size = code_size

    @property
    def a(self) -> Value:
        return self.cpu[self.state.a]

    @property
    def b(self) -> Value:
        return self.cpu[self.state.b]

    @property
    def p(self) -> Value:
        return self.cpu[self.state.p]

    @property
    def g(self) -> Value:
        return self.cpu[self.state.g]

    def set_a(self, value: Value) -> None:
        self.cpu[self.state.a] = value

    def stop_if(self, condition: Value, code: int, detail: Operand = 0) -> None:
        self.cpu.stop_if(condition, code, detail)

    def ask_host(self, service: Operand) -> None:
        self.cpu[self.state.resume] = self.next_pc
        self.cpu.stop(HOST, service)

    # Memory

    def checked(self, address: Value, code: int = FaultCode.BAD_ADDRESS) -> Value:
        index = address.to(INDEX)
        self.stop_if(index.outside(self.cpu[self.state.words]), code, address)
        return index

    def load(self, address: Value) -> Value:
        return self.emitter.load(self.state.memory, self.checked(address))

    def store(self, address: Value, value: Operand) -> None:
        self.emitter.store(self.state.memory, value, self.checked(address))

    def set_global(self, number: Operand, value: Value) -> None:
        self.store(self.g + number, value)

    def _byte_address(self, vector: Value, offset: Value, from_top: bool) -> Value:
        size = self.word_type.size
        self.checked(vector + (offset >> size.bit_length() - 1))
        address = vector.to(INDEX) * size + offset.to(INDEX)
        self.stop_if(
            address.outside(self.cpu[self.state.words] * size), FaultCode.BAD_ADDRESS, vector
        )
        return address ^ (size - 1) if from_top else address

    def load_byte(self, vector: Value, offset: Value, from_top: bool = False) -> Value:
        """`from_top` if the first byte of a word is its highest."""
        address = self._byte_address(vector, offset, from_top)
        return self.word(self.emitter.load(self.state.bytes, address))

    def store_byte(self, vector: Value, offset: Value, byte: Value, from_top: bool = False) -> None:
        address = self._byte_address(vector, offset, from_top)
        self.emitter.store(self.state.bytes, byte.to(BYTE), address)

    # Operators, by their names in OCODE

    def monadic(self, name: str, x: Value) -> Value:
        return ocode.monadic(self, name, x)

    def dyadic(self, name: str, left: Value, right: Value) -> Value:
        if name == "GETBYTE":
            return self.load_byte(left, right)
        return ocode.dyadic(self, name, left, right)

    def system_call(self, service: int) -> None:
        """The body of `sys`. Asking the host takes microseconds, so arithmetic is done here."""
        op, *arguments = (self.load(self.p + _FIRST_ARGUMENT + n) for n in range(5))
        with self.emitter.when(op.differs(Sys.flt) & op.differs(Sys.muldiv)):
            self.ask_host(service)
        muldiv = partial(arithmetic.muldiv, self, *arguments[:3])
        floating = partial(floats.service, self, *arguments)
        self.set_a(self.emitter.choose(op, {Sys.muldiv: muldiv}, floating))

    # Control

    def check_destination(self, pc: Value) -> None:
        """No code lies at 0, which is what an unset global of the kit holds."""
        self.stop_if(
            (pc.to(INDEX) - 1).outside(self.cpu[self._code_size] - 1), FaultCode.BAD_PC, pc
        )

    def jump(self, pc: Value, frame: Value | None = None) -> None:
        """It ends the instruction."""
        self.check_destination(pc)
        if frame is not None:
            self.cpu[self.state.p] = frame
        self.cpu[self.state.pc] = pc.to(INDEX)
        self.cpu.proceed()

    def call(self, function: Value, frame: Value, link_words: int) -> None:
        self.check_destination(function)
        self._check_stack(frame + link_words)
        for offset, link in enumerate((self.p, self.word(self.next_pc), function)[:link_words]):
            self.store(frame + offset, link)
        self.jump(function, frame)

    def _check_stack(self, top: Value) -> None:
        """It ends with memory, or with the current coroutine if the frame is in that."""
        self.checked(top, FaultCode.STACK_OVERFLOW)
        with self.emitter.when(self.cpu[self.state.currco].differs(0)):
            coroutine = self.emitter.load(self.state.memory, self.cpu[self.state.currco])
            with self.emitter.when((coroutine > 0) & (coroutine <= self.p)):
                end = coroutine + self.load(coroutine + Co.size) + COROUTINE_WORDS
                self.stop_if((self.p <= end) & (top > end), FaultCode.STACK_OVERFLOW)

    def return_(self) -> None:
        self.jump(self.load(self.p + 1), self.load(self.p))

    def switch(self, key: Value, table: Value) -> None:
        """The table holds a count, the default's address, and pairs of key and address."""
        emitter = self.emitter
        left, pair = emitter.variable(self.load(table)), emitter.variable(table + 2)
        chosen = emitter.variable(table + 1)
        with emitter.loop(lambda: emitter.get(left) > 0):
            emitter.set(left, emitter.get(left) - 1)
            with emitter.when(self.load(emitter.get(pair)).equals(key)):
                emitter.set(chosen, emitter.get(pair) + 1)
                emitter.set(left, 0)
            emitter.set(pair, emitter.get(pair) + 2)
        self.jump(self.load(emitter.get(chosen)))
