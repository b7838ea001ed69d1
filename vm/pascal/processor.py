"""What a meaning is written against: its operands, the stack, memory, jumps and the host.

One opcode may stand for several instructions, whose meanings are written one after another. So a
value that is pushed is at first only remembered, and it reaches memory only if nothing pops it.

An integer or an address is an `INDEX`, whatever its width. Fuel is tested only at a jump.
"""

from collections.abc import Callable

from ...libformats.pascal.architecture import MAXINT
from ..engine.arena import BYTE, DOUBLE, INDEX, INT8, INT16, INT32, Region, Type
from ..engine.emit.interpreter import Cpu
from ..engine.emit.values import Operand, Value
from ..engine.state import SPENT
from .faults import Trouble
from .state import MOST_CELLS, PascalState, Service

# By the characters of a suffix
TYPES = {"1": INT8, "B": BYTE, "2": INT16, "4": INT32, "8": DOUBLE}
_BYTES_PER_UNIT_LOG = 7


class Processor:
    def __init__(self, cpu: Cpu, state: PascalState) -> None:
        self.cpu, self.state, self.emitter = cpu, state, cpu.emitter
        self.when, self.loop = cpu.emitter.when, cpu.emitter.loop
        self.cell = cpu[state.pc]  # of the present instruction
        self.suffix = ""
        self.has_left = False  # whether control has gone for good
        self._pushed: list[tuple[Value, Type]] = []
        self._popped = 0  # bytes beyond the stack pointer

    def __getitem__(self, register: Region) -> Value:
        return self.cpu[register]

    def __setitem__(self, register: Region, value: Operand) -> None:
        self.cpu[register] = value

    def number(self, value: Operand) -> Value:
        return self.emitter.value(value, INDEX)

    def operand(self, index: int) -> Value:
        return self.emitter.load_code(self.state.operands[index], self.cell, INT32).to(INDEX)

    def display(self, level: Operand) -> Value:
        return self.emitter.load(self.state.display, level).to(INDEX)

    def each(self, count: Value, body: Callable[[Value], None], step: int = 1) -> None:
        """Write a loop in which the body is given 0, and each step from it that is below count."""
        self._charge(count)
        index = self.emitter.variable(self.number(0))
        with self.loop(lambda: self.emitter.get(index) < count):
            body(self.emitter.get(index))
            self.emitter.set(index, self.emitter.get(index) + step)

    def _charge(self, size: Value) -> None:
        """Work on many bytes takes more fuel, so that a slice is short whatever is in it."""
        self.cpu[self.state.fuel] -= (size & MAXINT) >> _BYTES_PER_UNIT_LOG

    # Memory

    def confined(self, address: Value) -> Value:
        return address & self.state.memory_size - 1

    def load(self, address: Value, type_: Type = INT32, offset: int = 0) -> Value:
        """`offset` is small, and not negative."""
        return self._load(self.confined(address) + offset, type_)

    def _load(self, confined: Value, type_: Type) -> Value:
        value = self.emitter.load_unaligned(self.state.memory, confined, type_)
        return value if type_ == DOUBLE else value.to(INDEX)

    def store(self, address: Value, value: Operand, type_: Type = INT32, offset: int = 0) -> None:
        self._store(self.confined(address) + offset, value, type_)

    def _store(self, confined: Value, value: Operand, type_: Type) -> None:
        self.emitter.store_unaligned(self.state.memory, confined, self.emitter.value(value, type_))

    def stretch(self, address: Value, size: Value) -> Value:
        """The start of so many bytes. It is a fault if they do not lie within memory."""
        start = self.confined(address)
        self.fault_if(size.outside(-start + (self.state.memory_size + 1)), Trouble.POINTER)
        return start

    def move(self, target: Value, source: Value, size: Value) -> None:
        starts = self.stretch(target, size), self.stretch(source, size)
        self._charge(size)
        self.emitter.move(self.state.memory, *starts, size)

    def fill(self, address: Value, size: Value, byte: int = 0) -> None:
        self._charge(size)
        self.emitter.fill(self.state.memory, self.stretch(address, size), size, byte)

    # The stack. None of this may be done under a condition, unless control then leaves.

    def push(self, value: Operand, size: str = "4") -> None:
        """The value must fit the size, which is a character of a suffix."""
        type_ = TYPES[size]
        exact = self.emitter.value(value, DOUBLE if type_ == DOUBLE else INDEX)
        self._pushed.append((exact, type_))

    def pop(self, size: str = "4") -> Value:
        type_ = TYPES[size]
        if self._pushed and self._pushed[-1][1] == type_:
            return self._pushed.pop()[0]
        if self._pushed:
            self.top()
        self._popped += type_.size
        return self._load(self.cpu[self.state.sp] + (self._popped - type_.size), type_)

    def top(self) -> Value:
        """The stack pointer, with all that has been pushed in memory."""
        self._write_stack()
        self._pushed, self._popped = [], 0
        return self.cpu[self.state.sp]

    def _write_stack(self) -> None:
        offset = sum(type_.size for _, type_ in self._pushed)
        if self._popped != offset:
            self.cpu[self.state.sp] = self.confined(
                self.cpu[self.state.sp] + (self._popped - offset)
            )
        for value, type_ in self._pushed:
            offset -= type_.size
            self._store(self.cpu[self.state.sp] + offset, value, type_)

    def set_top(self, address: Value) -> None:
        self.top()
        self.cpu[self.state.sp] = self.confined(address)

    def drop(self, size: Value) -> Value:
        """Pop so many bytes, and give their address."""
        self.set_top((top := self.top()) + size)
        return top

    def room_below(self, address: Value, size: Value) -> Value:
        """The start of so many bytes of the free stack."""
        self.fault_if(address - size < self.cpu[self.state.stack_floor], Trouble.STACK)
        return address - size

    def reserve(self, size: Value) -> Value:
        """Push so many bytes as they are, and give their address."""
        self.set_top(self.room_below(self.top(), size))
        return self.top()

    # Control

    def fault_if(self, condition: Value, trouble: Trouble, detail: Operand = 0) -> None:
        self.cpu.stop_if(condition, trouble, detail)

    def cell_at(self, untrusted: Value) -> Value:
        return untrusted & MOST_CELLS - 1

    def jump(self, cell: Value) -> None:
        self._write_stack()
        self._go_to(cell)
        self.has_left = True

    def jump_if(self, condition: Value, cell: Callable[[], Value]) -> None:
        self.top()
        with self.when(condition):
            self._go_to(cell())

    def _go_to(self, cell: Value) -> None:
        self.cpu[self.state.pc] = cell
        self.cpu.stop_if(self.cpu[self.state.fuel] <= 0, SPENT)
        self.cpu.arrive()

    def finish(self) -> None:
        """Go on to the cell after the present one."""
        self._write_stack()
        self.cpu[self.state.pc] = self.cell + 1

    def ask(self, service: Service, *arguments: Operand) -> None:
        """End the instruction with a service. One that gives a result stores it on the top."""
        self.finish()
        self._stop_for(service, arguments)

    def ask_and_retry(self, service: Service, *arguments: Operand) -> None:
        """Have a service done, and start the instruction again from the stack as `top` left it."""
        self.cpu[self.state.pc] = self.cell
        self.cpu[self.state.fuel] += 1
        self._stop_for(service, arguments)

    def _stop_for(self, service: Service, arguments: tuple[Operand, ...]) -> None:
        for index, argument in enumerate(arguments):
            self.emitter.store(self.state.arguments, argument, index)
        self.cpu.stop(-service, len(arguments))


Meaning = Callable[[Processor], None]
