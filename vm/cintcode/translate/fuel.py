"""Counting instructions in a unit.

Each instruction takes one from a variable, and LLVM makes that one subtraction for a whole block.
The fuel is tested only as the unit starts, at a loop's head and after a call. Unless it is then
enough for every instruction of the unit the interpreter takes over, so a slice ends exactly.
"""

from ...engine.arena import INDEX, TRUTH, Region
from ...engine.emit.llvm import LlvmEmitter
from ...engine.emit.values import Value


class Fuel:
    """Without a `register` the unit counts nothing, and none of this writes any code."""

    def __init__(self, emitter: LlvmEmitter, register: Region | None, longest_run: int) -> None:
        self._emitter, self._register, self._longest_run = emitter, register, longest_run
        self._left = emitter.declare("r_fuel", INDEX)

    @property
    def left(self) -> Value:
        return self._emitter.get(self._left) if self._register else self._emitter.constant(0, INDEX)

    @property
    def is_low(self) -> Value:
        if self._register:
            return self.left < self._longest_run
        return self._emitter.constant(False, TRUTH)

    def spend(self) -> None:
        if self._register:
            self._emitter.set(self._left, self.left - 1)

    def take_up(self) -> None:
        if self._register:
            self._emitter.set(self._left, self._emitter.load(self._register))

    def put_down(self, left: Value | None = None) -> None:
        """Leave it in the arena, as it is or as it was."""
        if self._register:
            self._emitter.store(self._register, self.left if left is None else left)
