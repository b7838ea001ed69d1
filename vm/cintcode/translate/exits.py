"""The ways out of a unit.

Whatever is unusual (a fault, a sys call, a store into code or into a word that is kept in a
register, a frame that may not fit) takes a side exit: the unit returns the state as it was before
the instruction, and the interpreter does it. So the native code has no second definition of any
of them.
"""

from collections import defaultdict
from typing import NamedTuple

from ...engine.arena import INDEX
from ...engine.emit.llvm import LlvmEmitter
from ...engine.emit.values import Value
from ..dispatching import unit_heading, unit_results
from ..state import State, Stop
from .frames import Frames
from .fuel import Fuel
from .functions import reached
from .inlining import Activation

Place = tuple[Activation, int]


class Registers(NamedTuple):
    """What a unit holds that the interpreter will need."""

    a: Value
    b: Value
    fuel: Value


class _SideExit(NamedTuple):
    label: str
    registers: Registers
    place: Place
    reason: Stop


class Exits:
    def __init__(self, emitter: LlvmEmitter, state: State, frames: Frames, fuel: Fuel) -> None:
        self._emitter, self._state, self._frames, self._fuel = emitter, state, frames, fuel
        self._side_exits: list[_SideExit] = []
        self.b_matters: dict[Place, bool | None] = {}  # read; or overwritten; or neither

    def side_exit(self, place: Place, registers: Registers, reason: Stop = Stop.INTERPRET) -> str:
        """The label of a new one."""
        self._side_exits.append(_SideExit(self._emitter.new_name("exit"), registers, place, reason))
        return self._side_exits[-1].label

    def finish(self) -> None:
        """Write the side exits.

        Each jumps to a function of its reason. If they met within the unit, LLVM would take
        quadratic time over that place, and would set up its operands in the loops that lead there.
        """
        emitter, state = self._emitter, self._state
        b_is_dead = self._where_b_is_dead()
        for label, (a, b, fuel), (activation, pc), reason in self._side_exits:
            emitter.place(label)
            self._fuel.put_down(fuel)
            if (activation, pc) not in b_is_dead:
                emitter.store(state.b, b)
            arguments = a.like(pc), self._frames.address(activation.offset), a
            emitter.tail_call(f"@{reason.name}", unit_results(state), *arguments)

    def functions(self) -> list[str]:
        """The text of those that the side exits jump to."""
        return [self._stopping(each) for each in sorted({each.reason for each in self._side_exits})]

    def _stopping(self, reason: Stop) -> str:
        emitter, state = LlvmEmitter(), self._state
        emitter.store(state.stop, reason)
        pc, a = emitter.parameter("pc", state.word), emitter.parameter("a", state.word)
        emitter.give_back(pc, emitter.parameter("frame", INDEX).to(state.word), a)
        return emitter.function(f"{unit_heading(reason.name, state, 'internal')} noinline")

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
