"""The cells of one call's frame, and where each really is.

A cell is a variable of LLVM's, and so a register, unless the function's variables are exposed to
addresses; then it is the word that Cintcode would use. A value that has just been pushed is
*pending*: it reaches its cell only if it must.
"""

from ....libformats.ocode.statements import LINK_WORDS
from ...engine.emit.emitter import Variable
from ...engine.emit.values import Value
from ...engine.faults import FaultCode
from ..conventions import LIMIT, REGISTER_ARGUMENTS, TOP
from .core import Core
from .survey import Survey


class Frame:
    def __init__(self, m: Core, needs: Survey, start: Value) -> None:
        self._m, self._emitter, self._needs = m, m.emitter, needs
        self.start = start  # P, which is of no use to most functions
        self.depth = LINK_WORDS  # S
        self._pending: dict[int, Value] = {}
        self._variables: dict[int, Variable] = {}

    def _variable(self, cell: int) -> Variable:
        if cell not in self._variables:
            self._variables[cell] = self._emitter.zeroed(f"p{cell}", self._m.word_type)
        return self._variables[cell]

    def get(self, cell: int) -> Value:
        if cell in self._pending:
            return self._pending[cell]
        if self._needs.is_exposed:
            return self._emitter.load(self._m.words, self.start + cell)
        return self._emitter.get(self._variable(cell))

    def set(self, cell: int, value: Value) -> None:
        self._pending.pop(cell, None)
        if self._needs.is_exposed:
            self._emitter.store(self._m.words, value, self.start + cell)
        else:
            self._emitter.set(self._variable(cell), value)

    def push(self, value: Value) -> None:
        self._pending[self.depth] = value
        self.depth += 1

    def pop(self) -> Value:
        self.depth -= 1
        value = self.get(self.depth)
        self._pending.pop(self.depth, None)
        return value

    def resize(self, depth: int) -> None:
        self._pending = {cell: value for cell, value in self._pending.items() if cell < depth}
        self.depth = depth

    def settle(self) -> None:
        """Put every pending value in its cell, as a jump or a label needs."""
        for cell, value in list(self._pending.items()):
            self.set(cell, value)

    def address_of(self, cell: int) -> Value:
        self.settle()
        return self._m.address(self.start + cell)

    def need(self, words: int) -> None:
        """Fault unless the coroutine has room for so many words from P."""
        is_full = self.start + words > self._emitter.load(LIMIT)
        self._m.stop_if(is_full, FaultCode.STACK_OVERFLOW)

    def take_arguments(self, registers: list[Value], parameters: int) -> None:
        """Give the parameters their values. Through @, a function may read more than it has."""
        kept = registers if self._needs.is_exposed else registers[:parameters]
        for cell, value in enumerate(kept, LINK_WORDS):
            self.set(cell, value)
        if not self._needs.is_exposed:
            for cell in range(LINK_WORDS + len(registers), LINK_WORDS + parameters):
                self.set(cell, self._emitter.load(self._m.words, self.start + cell))

    def pass_arguments(self, arguments: list[Value]) -> list[Value]:
        """Make ready for a call whose frame is at S, and give the arguments for the registers."""
        if self._needs.is_exposed:
            self.settle()
        callee = self.depth if self._needs.has_frame else 0
        if self._needs.has_frame:
            self._emitter.store(TOP, self.start + callee)
        if len(arguments) > REGISTER_ARGUMENTS:
            self.need(callee + LINK_WORDS + len(arguments))
        for at, value in list(enumerate(arguments))[REGISTER_ARGUMENTS:]:
            self._emitter.store(self._m.words, value, self.start + (callee + LINK_WORDS + at))
        if self._needs.shows_level:
            self._emitter.store(self._m.words, self.start, self.start + callee)
        return arguments[:REGISTER_ARGUMENTS]

    def release(self) -> None:
        """Give the frame back, for a return."""
        if self._needs.has_frame and self._needs.calls:
            self._emitter.store(TOP, self.start)
