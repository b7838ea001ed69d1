"""The ways out of a unit.

Whatever is unusual (a fault, a sys call, a store into code, a frame that may not fit) takes a side
exit: the unit returns the state as it was before the instruction, and the interpreter does it.
So the native code has no second definition of any of them.
"""

from typing import NamedTuple

from ..cintcode.state import State, Stop
from ..emit.llvm import LlvmEmitter
from ..emit.values import Value
from .inlining import Activation

Place = tuple[Activation, int]


class _SideExit(NamedTuple):
    label: str
    a: Value
    b: Value
    place: Place


class Exits:
    def __init__(self, emitter: LlvmEmitter, state: State, frame: Value) -> None:
        self._emitter, self._state, self._frame = emitter, state, frame
        self._side_exits: list[_SideExit] = []
        self._results = [
            emitter.declare(f"out_{name}", state.word) for name in ("pc", "frame", "a")
        ]
        self.b_matters: dict[Place, bool | None] = {}  # read; or overwritten; or neither

    def side_exit(self, place: Place, a: Value, b: Value) -> str:
        """The label of a new one."""
        self._side_exits.append(_SideExit(self._emitter.new_name("exit"), a, b, place))
        return self._side_exits[-1].label

    def leave(self, pc: Value, frame: Value, a: Value, label: str = "leave") -> None:
        for variable, value in zip(self._results, (pc, frame, a), strict=True):
            self._emitter.set(variable, value)
        self._emitter.jump(label)

    def finish(self) -> None:
        emitter, state = self._emitter, self._state
        for label, a, b, (activation, pc) in self._side_exits:
            emitter.place(label)
            if self._is_b_live(activation, pc):
                emitter.store(state.b, b)
            self.leave(a.like(pc), a.like(activation.offset * state.word.size), a, "interpret")
        emitter.place("interpret")
        emitter.store(state.stop, Stop.INTERPRET)
        emitter.set(self._results[1], self._frame.to(state.word) + emitter.get(self._results[1]))
        emitter.place("leave")
        emitter.give_back(*map(emitter.get, self._results))

    def _is_b_live(self, activation: Activation, pc: int) -> bool:
        """Saving B at every exit would keep a dead value in a register all round a loop."""
        seen, pending = {pc}, [pc]
        while pending:
            address = pending.pop()
            matters = self.b_matters.get((activation, address), True)
            if matters:
                return True
            if matters is None:
                new = set(activation.function.instructions[address].successors) - seen
                seen |= new
                pending += new
        return False
