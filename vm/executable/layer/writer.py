"""The means of writing the layer's functions."""

from collections.abc import Iterator
from contextlib import contextmanager

from ....libformats.target import Target
from ...engine.arena import INDEX, Region, Type
from ...engine.emit.values import Operand, Value
from ..conventions import BYTES, DATA, PRIVATE, STORE
from ..emitter import KEEP_FRAMES, ModuleEmitter
from ..machine import MACHINE, symbol_of
from ..platforms import KERNEL, SYSTEM_CALLS, TRANSFER, Platform
from ..translate.core import Core

# The layer's own data, after the four registers
SHADOW_END = Region("shadow_end", INDEX, PRIVATE - STORE + 32, 1)  # of what is mapped so far
SCRATCH = PRIVATE + 64  # a few words, for whoever needs them at the moment
SIGNAL_STACK = range(PRIVATE + 4096, PRIVATE + (256 << 10))
COMMAND = SIGNAL_STACK.stop  # a copy of the arguments and the environment

_READ_AND_WRITE = 3
_PRIVATE, _FIXED, _ANONYMOUS, _UNRESERVED = 2, 0x10, 0x20, 0x4000
_KERNEL_ARGUMENTS = 6


class LayerWriter(Core):
    """An *address* here is one of the processor's, in bytes."""

    def __init__(self, emitter: ModuleEmitter, platform: Platform, target: Target) -> None:
        super().__init__(emitter, Type(target.word_bits), target.edition)
        self.platform = platform

    @contextmanager
    def routine(
        self, name: str, words: int, attributes: str = KEEP_FRAMES
    ) -> Iterator[list[Value]]:
        """Define the function of so many words that BCPL knows as Machine_NAME."""
        yield self.emitter.begin(*[self.word_type] * words)
        self.emitter.finish(symbol_of(name), self.word_type, attributes=attributes)

    @contextmanager
    def function(self, symbol: str, numbers: int) -> Iterator[list[Value]]:
        """Define a function whose parameters and result have 64 bits."""
        yield self.emitter.begin(*[INDEX] * numbers)
        self.emitter.finish(symbol, INDEX)

    def number(self, value: Operand) -> Value:
        return self.emitter.value(value, INDEX)

    def peek(self, address: Operand, type_: Type = INDEX) -> Value:
        return self.emitter.load_unaligned(BYTES, self.number(address) - STORE, type_)

    def poke(self, address: Operand, value: Value) -> None:
        self.emitter.store_unaligned(BYTES, self.number(address) - STORE, value)

    def address_of(self, word: Operand) -> Value:
        """That of a word of the store."""
        return self.number(word) * self.word_type.size + STORE

    def machine(self, name: str) -> Value:
        """The word that BCPL knows as machine!Machine_NAME."""
        return self.emitter.load(self.words, DATA + MACHINE.index(name))

    def kernel(self, number: Operand, *arguments: Operand) -> Value:
        """Make the system call that has this number on the platform."""
        padded = (*arguments, *[0] * (_KERNEL_ARGUMENTS - len(arguments)), number)
        return self.emitter.invoke(KERNEL, INDEX, *map(self.number, padded))

    def linux(self, name: str, *arguments: Operand) -> Value:
        generic = SYSTEM_CALLS[name][0]
        return self.kernel(self.platform.system_calls.get(generic, generic), *arguments)

    def map(self, start: Operand, size: Operand) -> Value:
        """Ask for zeros at an address, and give whether they have come."""
        flags = _PRIVATE | _FIXED | _ANONYMOUS | _UNRESERVED
        return self.linux("mmap", start, size, _READ_AND_WRITE, flags, -1).equals(
            self.number(start)
        )

    def transfer(self, save: Operand, stack: Operand, function: Operand, *values: Operand) -> Value:
        """See `platforms.py`."""
        arguments = (save, stack, function, *values, 0, 0)[:5]
        return self.emitter.invoke(TRANSFER, INDEX, *map(self.number, arguments))

    @contextmanager
    def keeping(self, *registers: Region) -> Iterator[None]:
        """Put these registers back after the code that is written in this `with`."""
        kept = [self.emitter.load(each) for each in registers]
        yield
        for register, value in zip(registers, kept, strict=True):
            self.emitter.store(register, value)
