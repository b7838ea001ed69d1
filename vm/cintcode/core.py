"""The machine as an instruction's meaning sees it.

Every check comes before any effect. So whichever engine meets trouble can stop with the state as
it was before the instruction, and hand it to another engine or to the debugger.

Every access that the program makes to its memory is announced to `Core.note_access`, and every
value that steers it to `Core.rely_on`. They write no code, except in a core made for a probe.
"""

from abc import abstractmethod
from collections.abc import Callable
from contextlib import AbstractContextManager
from enum import Enum, auto

from ...libformats.libhdr import COROUTINE_WORDS, Co
from ..engine.arena import BYTE, INDEX, INT64, Region
from ..engine.emit.emitter import Emitter
from ..engine.emit.values import Operand, Value
from ..engine.faults import FaultCode
from ..engine.operators.calculator import Calculator
from .state import State, Stop


class Access(Enum):
    FETCH = auto()  # of an instruction, or of a table that it jumps by
    LOAD = auto()
    STORE = auto()


class Use(Enum):
    DECISION = auto()
    ADDRESS = auto()
    DESTINATION = auto()  # of a call or a GOTO


class Core(Calculator):
    def __init__(self, emitter: Emitter, state: State) -> None:
        super().__init__(emitter, state.word, state.shape.edition)
        self.state, self.word_bytes = state, state.word.size
        self.word_shift = self.word_bytes.bit_length() - 1

    # Registers

    @abstractmethod
    def register(self, name: str) -> Value:
        """Any register of the state but pc."""

    @abstractmethod
    def set_register(self, name: str, value: Operand) -> None:
        """Any but pc and p. After g is set, the meaning must `resume` without using a global."""

    @property
    def a(self) -> Value:
        return self.register("a")

    @a.setter
    def a(self, value: Value) -> None:
        self.set_register("a", value)

    @property
    def b(self) -> Value:
        return self.register("b")

    @property
    def frame(self) -> Value:
        """p as a byte address, which is how a frame refers to its caller's."""
        return self.word(self.register("p") << self.word_shift)

    def push(self, value: Operand) -> None:
        """What every load does: B := A; A := value."""
        self.set_register("b", self.a)
        self.set_register("a", value)

    # Memory

    def note_access(self, access: Access, region: Region, index: Value) -> None:
        """The program is about to use this element of memory, seen as words or as bytes."""

    def rely_on(self, value: Value, use: Use) -> None:
        """What the program does next depends on this value."""

    def read(self, region: Region, index: Value) -> Value:
        """An element of memory. The index must be known to be safe."""
        self.note_access(Access.LOAD, region, index)
        return self.emitter.load(region, index)

    def write(self, region: Region, value: Operand, index: Value) -> None:
        """Set an element of memory. The index must be known to be writable."""
        self.note_access(Access.STORE, region, index)
        self.emitter.store(region, value, index)

    @property
    @abstractmethod
    def memory_words(self) -> Value: ...

    @abstractmethod
    def local(self, offset: Operand) -> Value: ...

    @abstractmethod
    def check_locals(self, offset: Value, count: int) -> None:
        """Stop unless so many words of the frame, from this offset, may be set."""

    @abstractmethod
    def set_local(self, offset: Operand, value: Value) -> None:
        """`check_locals` must have passed it."""

    def address_of_local(self, offset: Value) -> Value:
        return self.word(self.register("p")) + offset

    def address_of_fixed(self, address: Value) -> Value:
        """The address of a global, a static, a string or a table, as the program is given it."""
        return address

    def global_(self, number: Operand) -> Value:
        return self.read(self.state.memory, self._global_address(number))

    def set_global(self, number: Operand, value: Value) -> None:
        self.write(self.state.memory, value, self.writable_global(number))

    def writable_global(self, number: Operand) -> Value:
        """The index of a global that is about to be set. It need not lie within the vector."""
        index = self._global_address(number)
        self.protect(index, is_fixed=True)
        return index

    def _global_address(self, number: Operand) -> Value:
        return self.register("g") + self.emitter.value(number, INDEX)

    def checked(self, address: Value) -> Value:
        """A word address, as an index of memory."""
        self.rely_on(address, Use.ADDRESS)
        self.stop_if(address.outside(self.word(self.memory_words)), FaultCode.BAD_ADDRESS, address)
        return address.unsigned().to(INDEX)

    def writable(self, address: Value) -> Value:
        """The index of a word that is about to be set."""
        index = self.checked(address)
        self.protect(index, is_fixed=index.constant is not None)
        return index

    def protect(self, index: Value, is_fixed: bool = False) -> None:
        """Stop if native code relies on a word that is about to be set, other than as a local.

        `is_fixed` says that it is a static or a global, and so likely to lie among the code.
        """
        if is_fixed:
            self.stop_if_translated(index)
            return
        with self.among_code(index):
            self.stop_if_translated(index)

    def among_code(self, index: Value) -> AbstractContextManager[None]:
        """The code written in this `with` runs unless the index lies above all translated code.

        Most data does, and a look at the table would cost it a cache line.
        """
        return self.emitter.when(index < self.emitter.load(self.state.code_end), rare=True)

    def stop_if_translated(self, index: Value) -> None:
        is_code = self.emitter.load(self.state.translated, index).differs(0)
        self.stop_if(is_code, Stop.CODE_WRITTEN, index)

    def load(self, address: Value) -> Value:
        return self.read(self.state.memory, self.checked(address))

    def store(self, address: Value, value: Value) -> None:
        self.write(self.state.memory, value, self.writable(address))

    def fill(self, start: Value, count: Value, value: Value) -> None:
        """Set so many words, which must lie within memory. `note_access` is not told of them."""
        self.protect_run(start, start + count)
        self.emitter.repeat(self.state.memory, start, count, value)

    def protect_run(self, start: Value, end: Value) -> None:
        """As `protect`, for all the words from one index up to another."""
        emitter = self.emitter
        with self.among_code(start):
            index = emitter.variable(start)
            with emitter.loop(lambda: emitter.get(index) < end):
                self.stop_if_translated(emitter.get(index))
                emitter.set(index, emitter.get(index) + 1)

    def _checked_byte(self, vector: Value, offset: Value) -> Value:
        """With 32-bit words the sum is exact, so a wild pointer cannot wrap round into memory."""
        wide = vector.type._replace(bits=64)
        address = ((vector.to(wide) << self.word_shift) + offset.to(wide)).to(INDEX)
        self.rely_on(address, Use.ADDRESS)
        is_wild = address.outside(self.memory_words << self.word_shift)
        self.stop_if(is_wild, FaultCode.BAD_BYTE_ADDRESS, address)
        return address

    def load_byte(self, vector: Value, offset: Value) -> Value:
        return self.word(self.read(self.state.bytes, self._checked_byte(vector, offset)))

    def store_byte(self, vector: Value, offset: Value, value: Value) -> None:
        address = self._checked_byte(vector, offset)
        self.protect(address >> self.word_shift)
        self.write(self.state.bytes, value.to(BYTE), address)

    def direct_calls(self, arguments: list[Value]) -> dict[int, Callable[[], Value]]:
        """The calls on the host that this core can make by itself, each by its number."""
        return {}

    def note_stack_end(self, coroutine: Value) -> Value:
        """A quick guess, from the index of a coroutine. A call that it would stop looks again."""
        size = self.emitter.load(self.state.memory, coroutine + Co.size).to(INT64)
        end, last = (
            size + (coroutine + COROUTINE_WORDS).to(INT64),
            (self.memory_words - 1).to(INT64),
        )
        end = end.outside(last).select(last, end).to(INDEX)
        self.emitter.store(self.state.stack_end, end << self.word_shift)
        return end

    def find_stack_end(self, frame: Value, currco: Value) -> Value:
        """Note where the stack that holds a frame ends. Outside `currco`, that is memory's end."""
        words, coroutine = self.memory_words, currco.to(INDEX)
        coroutine = coroutine.outside(words).select(words, coroutine)
        end = self.note_stack_end(coroutine)
        end = ((coroutine > 0) & (frame >= coroutine) & (frame <= end)).select(end, words - 1)
        self.emitter.store(self.state.stack_end, end << self.word_shift)
        return end

    # Control. A meaning calls at most one of these, last.

    @property
    @abstractmethod
    def next_pc(self) -> Value: ...

    @abstractmethod
    def jump_if(self, condition: Value, target: Value) -> None:
        """To a place that the instruction names."""

    @abstractmethod
    def jump_by_table(self, key: Value, is_tree: bool) -> None:
        """By the table that follows the opcode."""

    @abstractmethod
    def go_to(self, pc: Value) -> None:
        """To any address."""

    @abstractmethod
    def check_call(self, offset: Value) -> None:
        """Stop unless a frame at this offset fits on the stack."""

    def link(self, offset: Value, function: Value) -> None:
        """Set the first three words of a new frame."""
        for index, value in enumerate((self.frame, self.word(self.next_pc), function)):
            self.set_local(offset + index, value)

    @abstractmethod
    def enter(self, offset: Value, function: Value) -> None:
        """`link` a frame, move up to it, and go to the function."""

    @abstractmethod
    def return_to(self, pc: Value, frame: Value) -> None:
        """`frame` is a byte address. Whoever carries on from there checks both."""

    def switch_to(self, pc: Value, frame: Value) -> None:
        """The same, when the frame is on another stack."""
        self.return_to(pc, frame)

    @abstractmethod
    def resume(self, pc: Value, frame: Value) -> None:
        """The same, but with every register kept, and by way of the dispatcher."""
