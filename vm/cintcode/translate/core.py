"""The core from which native code is made, where every operand is a constant."""

from typing import NamedTuple

from ....libformats.cintcode.encoding import Instruction, encode
from ....libformats.cintcode.table import Family
from ....libformats.libhdr import Sys
from ....libformats.ocode.statements import LINK_WORDS
from ....libformats.target import DEFAULT_TARGET
from ...engine.arena import INDEX
from ...engine.emit.llvm import LlvmEmitter
from ...engine.emit.values import Operand, Value
from ...engine.memory import Memory
from .. import kernel
from ..core import Core
from ..dispatching import unit_results
from ..state import State, Stop
from .exits import Exits, Place, Registers
from .frames import Frames
from .fuel import Fuel
from .inlining import MOST_INLINED, Activation, Inliner

_RETURN = (encode(Family.RTN, (), DEFAULT_TARGET) or b"")[0]


class Snapshot(NamedTuple):
    """The running program, from which the targets of calls are guessed."""

    memory: Memory
    p: int
    g: int


def known(value: Operand) -> int:
    number = value if isinstance(value, int) else value.constant
    assert number is not None
    return number


class TranslatingCore(Core):
    emitter: LlvmEmitter

    def __init__(
        self, root: Activation, state: State, snapshot: Snapshot, inliner: Inliner, counts: bool
    ) -> None:
        emitter = LlvmEmitter()
        super().__init__(emitter, state)
        self.root, self._snapshot, self._inliner = root, snapshot, inliner
        self.frames = Frames(emitter, state, root.is_large)
        self.fuel = Fuel(emitter, state.fuel if counts else None, len(root.members) + MOST_INLINED)
        self.exits = Exits(emitter, state, self.frames, self.fuel)
        self._registers = {name: emitter.declare(f"r_{name}", state.word) for name in "ab"}
        self.g = emitter.declare("r_g", INDEX)  # Whoever changes it makes the unit return.
        self._guesses: dict[str, int] = {}  # what some values are in the snapshot
        self.activation, self.instruction = root, root.function.instructions[root.start]
        self._side_exit = ""
        self.labels: dict[Place, str] = {}  # of the segments
        self.pending: list[Place] = []  # those that are yet to be written
        self.following: Place = (root, root.start)  # what comes after this instruction
        self.calling: set[Activation] = set()  # inlined, and often making calls themselves

    def begin(self, activation: Activation, instruction: Instruction) -> None:
        self.activation, self.instruction = activation, instruction
        self.following = (activation, instruction.end)
        self._before, self._side_exit = self.held(), ""
        self.exits.b_matters[activation, instruction.address] = None
        self.fuel.spend()

    def stop_if(self, condition: Value, code: int, detail: Operand = 0) -> None:
        if condition.constant != 0:
            place = (self.activation, self.instruction.address)
            self._side_exit = self._side_exit or self.exits.side_exit(place, self._before)
            self.emitter.jump_if(condition, self._side_exit, rare=True)

    # Registers

    def held(self) -> Registers:
        """This does not count as a use of B."""
        a, b = (self.emitter.get(self._registers[name]) for name in "ab")
        return Registers(a, b, self.fuel.left)

    def put_down_b(self) -> None:
        """Leave B in the arena, for the code that runs next."""
        self.emitter.store(self.state.b, self.b)

    def take_up_b(self) -> None:
        self.emitter.set(self._registers["b"], self.emitter.load(self.state.b))

    def note_b(self, is_read: bool) -> None:
        place = (self.activation, self.instruction.address)
        if self.exits.b_matters.get(place) is None:
            self.exits.b_matters[place] = is_read

    def register(self, name: str) -> Value:
        if name == "b":
            self.note_b(True)
        if name in self._registers:
            return self.emitter.get(self._registers[name])
        if name == "p":
            return self.frames.start + self.activation.offset
        if name == "fuel":
            return self.fuel.left
        if name == "g":
            return self.emitter.get(self.g)
        return self.emitter.load(getattr(self.state, name))

    def set_register(self, name: str, value: Operand) -> None:
        if name == "b":
            self.note_b(False)
        if name in self._registers:
            self.emitter.set(self._registers[name], value)
        else:
            self.emitter.store(getattr(self.state, name), value)

    @property
    def frame(self) -> Value:
        return self.frames.pointer(self.activation)

    @property
    def next_pc(self) -> Value:
        return self.word(self.instruction.end)

    # Memory

    @property
    def memory_words(self) -> Value:
        return self.emitter.constant(self._snapshot.memory.size, INDEX)

    def likely(self, value: Value) -> int | None:
        return self._guesses.get(value.text) if value.constant is None else value.constant

    def _guess(self, value: Value, address: int | None) -> Value:
        memory = self._snapshot.memory
        if address is not None and 0 <= address < memory.size:
            self._guesses.setdefault(value.text, memory.word(address))
        return value

    def local(self, offset: Operand) -> Value:
        address = None if self.activation.caller else self._snapshot.p + known(offset)
        return self._guess(self.frames.read(self.activation, known(offset)), address)

    def check_locals(self, offset: Value, count: int) -> None:
        """The unit checks all of `frames.assigned` as it starts."""

    def set_local(self, offset: Operand, value: Value) -> None:
        self.frames.write(self.activation, known(offset), value)

    def global_(self, number: Operand) -> Value:
        return self._guess(super().global_(number), self._snapshot.g + known(number))

    def load(self, address: Value) -> Value:
        return self._guess(super().load(address), address.constant)

    def protect(self, index: Value, is_fixed: bool = False) -> None:
        """A store may also reach any word of a frame, so each is either guarded or loaded again."""
        guarded = self._unlikely_targets(is_fixed)
        if is_fixed or self.root.is_large:  # One test is quicker to compile than two.
            self._guard(index, guarded)
        else:
            with self.emitter.when(index < self.emitter.get(self.frames.plain_from), rare=True):
                self._guard(index, guarded)
        self.frames.slots.spoil(*guarded)

    def protect_run(self, start: Value, end: Value) -> None:
        super().protect_run(start, end)
        self.frames.slots.spoil()

    def _guard(self, index: Value, guarded: list[range]) -> None:
        self.stop_if_translated(index)
        if guarded:
            place = (self.activation, self.instruction.address)
            exit_ = self.exits.side_exit(place, self._before, Stop.LINGER)
            for slots in guarded:
                self.emitter.jump_if(self.frames.holds(index, slots), exit_, rare=True)
                self.frames.guarded = max(self.frames.guarded, slots.stop)

    def _unlikely_targets(self, is_fixed: bool) -> list[range]:
        """The slots in use that a store is not expected to reach. Only speed depends on it."""
        if self.root.is_large:  # It keeps words in registers only briefly.
            return []
        function, chain = self.root.function, self.activation.chain
        end = self.activation.offset + self.activation.function.frame_words
        if is_fixed or function.exposed_from is None:
            return [range(LINK_WORDS, end)]
        own = range(LINK_WORDS, min(function.exposed_from, end))
        inlined = range(chain[1].offset, end) if chain[1:] else range(0)
        return [slots for slots in (own, inlined) if slots]

    # Jumps

    def edge(self, activation: Activation, address: int, is_return: bool = False) -> str:
        """The label to jump to in order to reach a place, which may lie outside the unit."""
        if address not in activation.members:
            return self.exits.side_exit((activation, address), self.held())
        if (activation, address) not in self.labels:
            self.labels[activation, address] = self.emitter.new_name("at")
            self.pending.append((activation, address))
        return self.frames.slots.edge_to(self.labels[activation, address], may_reload=is_return)

    def jump_if(self, condition: Value, target: Value) -> None:
        if condition.constant != 0:
            self.emitter.jump_if(condition, self.edge(self.activation, known(target)))

    def jump_by_table(self, key: Value, is_tree: bool) -> None:
        cases, (default,) = self.instruction.cases, self.instruction.arguments
        targets = _searchable(cases) if is_tree else dict(cases)
        edges = {to: self.edge(self.activation, to) for to in {*targets.values(), default}}
        self.emitter.jump_by(key, {case: edges[to] for case, to in targets.items()}, edges[default])

    def go_to(self, pc: Value) -> None:
        self._leave(pc, self.frame)

    def _is_wild(self, address: Value) -> Value:
        return address.outside(self.word(self.memory_words << self.word_shift))

    def _leave_if(self, condition: Value, pc: Value, frame: Value) -> None:
        if condition.constant != 0:
            with self.emitter.when(condition, rare=True):
                self.emitter.give_back(pc, frame, self.a)

    # Calls

    def check_call(self, offset: Value) -> None:
        self.frames.top = max(self.frames.top, self.activation.offset + known(offset) + LINK_WORDS)

    def enter(self, offset: Value, function: Value) -> None:
        caller, return_pc, frames = self.activation, self.instruction.end, self.frames
        entry, is_known_service = self.likely(function), self._is_known_service(offset)
        callee = entry and self._inliner.open(
            caller, entry, known(offset), return_pc, is_known_service
        )
        if not callee:
            if self._inliner.is_often(caller, return_pc):
                self.calling.update(caller.chain[1:])
            self._call(offset, function)
            return
        if function.constant is None:
            before = frames.slots.progress
            with self.emitter.when(function.differs(callee.start), rare=True):
                self._call(offset, function)
                self.emitter.jump(self.edge(caller, return_pc))
            frames.slots.progress = before
        self.link(offset, function.like(callee.start))
        self.following = (callee, callee.start)

    def _is_known_service(self, offset: Value) -> bool:
        if self.a.constant == Sys.flt:
            return self.local(offset + LINK_WORDS + 1).constant is not None
        is_kernel_call = self.state.shape.has_kernel and self.a.constant in kernel.CALLS
        return is_kernel_call or self.a.constant in (Sys.muldiv, Sys.fill)

    def _call(self, offset: Value, function: Value) -> None:
        emitter, state = self.emitter, self.state
        if function.constant != self.root.start or not self._overwrites_b_at_once():
            self.put_down_b()
        self.fuel.put_down()
        self.link(offset, function)
        frame = self.frames.address(self.activation.offset + known(offset))
        if function.constant == self.root.start:
            callee = "@unit"
        else:
            self._leave_if(self._is_wild(function), function, self.word(frame))
            callee = emitter.pointer(state.units, emitter.load(state.entries, function.unsigned()))
        pc, frame, self.a = emitter.call(callee, unit_results(state), function, frame, self.a)
        self._leave_if(pc.differs(self.next_pc) | frame.differs(self.frame), pc, frame)
        self.fuel.take_up()
        self._leave_if(self.fuel.is_low, pc, frame | 1)
        self.frames.slots.spoil()
        self.take_up_b()

    def _overwrites_b_at_once(self) -> bool:
        return self.exits.b_matters[self.root, self.root.start] is False

    def return_to(self, pc: Value, frame: Value) -> None:
        """The link words of an inlined call, like any others, may have been changed."""
        caller, return_pc = self.activation.caller, self.activation.return_pc
        if caller:
            is_diverted = pc.differs(return_pc) | frame.differs(self.frames.pointer(caller))
            with self.emitter.when(is_diverted, rare=True):
                self._leave(pc, frame)
            self.emitter.jump(self.edge(caller, return_pc, is_return=True))
        else:
            self._leave(pc, frame)

    def _leave(self, pc: Value, frame: Value) -> None:
        self.put_down_b()
        self.fuel.put_down()
        self.emitter.give_back(pc, frame, self.a)

    # Other stacks. An odd frame makes every native caller return.

    def resume(self, pc: Value, frame: Value) -> None:
        self._leave(pc, frame | 1)

    def switch_to(self, pc: Value, frame: Value) -> None:
        """The next instruction is nearly always RTN, and doing it now saves a dispatch."""
        emitter, memory = self.emitter, self.state.memory
        self.put_down_b()
        self.fuel.put_down()
        self._leave_if(self._is_wild(pc) | self._is_wild(frame), pc, frame | 1)
        self._leave_if(emitter.load(self.state.bytes, pc).differs(_RETURN), pc, frame | 1)
        self.fuel.spend()
        self.fuel.put_down()
        p = frame.unsigned().to(INDEX) >> self.word_shift
        pc, frame = emitter.load(memory, p + 1), emitter.load(memory, p)
        if self.root.start != self.root.function.entry:
            self._pass_on(pc, frame)
        self.emitter.give_back(pc, frame | 1, self.a)

    def _pass_on(self, pc: Value, frame: Value) -> None:
        """No native caller waits for this unit, so it can do what the dispatcher would do next."""
        emitter, state = self.emitter, self.state
        self._leave_if(self._is_wild(pc) | self._is_wild(frame), pc, frame | 1)
        unit = emitter.load(state.entries, pc.unsigned())
        with emitter.when(unit.differs(0)):
            arguments = pc, (frame & -self.word_bytes).unsigned().to(INDEX), self.a
            emitter.tail_call(emitter.pointer(state.units, unit), unit_results(state), *arguments)


def _searchable(nodes: tuple[tuple[int, int], ...]) -> dict[int, int]:
    """The cases of a search tree that the search would find: all, unless it is malformed."""

    def search(key: int) -> int | None:
        node = 1
        while node <= len(nodes) and nodes[node - 1][0] != key:
            node = 2 * node + (key < nodes[node - 1][0])
        return nodes[node - 1][1] if node <= len(nodes) else None

    return {key: target for key, _ in nodes if (target := search(key)) is not None}
