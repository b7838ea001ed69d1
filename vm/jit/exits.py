"""The ways out of a unit.

Whatever is unusual (a fault, a sys call, a store into code, a frame that may not fit) takes a side
exit: the unit returns the state as it was before the instruction, and the interpreter does it.
So the native code has no second definition of any of them.
"""

from typing import NamedTuple

from ..cintcode.state import State, Stop
from ..emit.llvm import LlvmEmitter
from ..emit.values import Value
from .frames import Frames
from .inlining import Activation

Place = tuple[Activation, int]


class _SideExit(NamedTuple):
    label: str
    a: Value
    b: Value
    place: Place


class Exits:
    def __init__(self, emitter: LlvmEmitter, state: State, frames: Frames) -> None:
        self._emitter, self._state, self._frames = emitter, state, frames
        self._side_exits: list[_SideExit] = []
        self._results = [
            emitter.declare(f"out_{name}", state.word) for name in ("pc", "frame", "a")
        ]
        self.b_matters: dict[Place, bool | None] = {}  # read; or overwritten; or neither

    def side_exit(self, place: Place, a: Value, b: Value) -> str:
        """The label of a new one."""
        self._side_exits.append(_SideExit(self._emitter.new_name("exit"), a, b, place))
        return self._side_exits[-1].label

    def leave(self, pc: Value, frame: Value, a: Value) -> None:
        for variable, value in zip(self._results, (pc, frame, a), strict=True):
            self._emitter.set(variable, value)
        self._emitter.jump("leave")

    def finish(self) -> None:
        emitter, state = self._emitter, self._state
        out_pc, out_frame, out_a = self._results
        shared: dict[Activation, str] = {}  # What the side exits of each have in common.
        for label, a, b, (activation, pc) in self._side_exits:
            emitter.place(label)
            if self._is_b_live(activation, pc):
                emitter.store(state.b, b)
            emitter.set(out_pc, pc)
            emitter.set(out_a, a)
            emitter.jump(shared.setdefault(activation, emitter.new_name("exit")))
        for activation, label in shared.items():
            emitter.place(label)
            self._frames.linked = frozenset()
            self._frames.write_links(activation)
            emitter.store(state.stop, Stop.INTERPRET)
            emitter.set(out_frame, self._frames.pointer(activation))
            emitter.jump("leave")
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
