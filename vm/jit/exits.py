"""The ways out of a unit.

Whatever is unusual (a fault, a sys call, a store into code or into a word that is kept in a
register, a frame that may not fit) takes a side exit: the unit returns the state as it was before
the instruction, and the interpreter does it. So the native code has no second definition of any
of them.
"""

from collections import defaultdict
from typing import NamedTuple

from ..cintcode.state import State, Stop
from ..emit.llvm import LlvmEmitter
from ..emit.values import Value
from .frames import Frames
from .functions import reached
from .inlining import Activation

Place = tuple[Activation, int]


class _SideExit(NamedTuple):
    label: str
    a: Value
    b: Value
    place: Place
    reason: Stop


class Exits:
    def __init__(self, emitter: LlvmEmitter, state: State, frames: Frames) -> None:
        self._emitter, self._state, self._frames = emitter, state, frames
        self._side_exits: list[_SideExit] = []
        self._results = [
            emitter.declare(f"out_{name}", state.word) for name in ("pc", "frame", "a")
        ]
        self.b_matters: dict[Place, bool | None] = {}  # read; or overwritten; or neither

    def side_exit(self, place: Place, a: Value, b: Value, reason: Stop = Stop.INTERPRET) -> str:
        """The label of a new one."""
        self._side_exits.append(_SideExit(self._emitter.new_name("exit"), a, b, place, reason))
        return self._side_exits[-1].label

    def leave(self, pc: Value, frame: Value, a: Value) -> None:
        for variable, value in zip(self._results, (pc, frame, a), strict=True):
            self._emitter.set(variable, value)
        self._emitter.jump("leave")

    def finish(self) -> None:
        emitter, state = self._emitter, self._state
        out_pc, out_frame, out_a = self._results
        b_is_dead = self._where_b_is_dead()
        shared: dict[tuple[Activation, Stop], str] = {}  # What side exits have in common.
        for label, a, b, (activation, pc), reason in self._side_exits:
            emitter.place(label)
            if (activation, pc) not in b_is_dead:
                emitter.store(state.b, b)
            emitter.set(out_pc, pc)
            emitter.set(out_a, a)
            emitter.jump(shared.setdefault((activation, reason), emitter.new_name("exit")))
        for (activation, reason), label in shared.items():
            emitter.place(label)
            emitter.store(state.stop, reason)
            emitter.set(out_frame, self._frames.pointer(activation))
            emitter.jump("leave")
        emitter.place("leave")
        emitter.give_back(*map(emitter.get, self._results))

    def _where_b_is_dead(self) -> set[Place]:
        """The places from which every path overwrites B before reading it.

        Saving B at every exit would keep a dead value in a register all round a loop.
        """
        passes_from: defaultdict[Place, list[Place]] = defaultdict(list)
        for (activation, address), matters in self.b_matters.items():
            if matters is None:
                for successor in activation.function.instructions[address].successors:
                    passes_from[activation, successor].append((activation, address))
        readers = {
            place for place in (*self.b_matters, *passes_from) if self.b_matters.get(place, True)
        }
        return self.b_matters.keys() - readers - reached(readers, passes_from.__getitem__)
