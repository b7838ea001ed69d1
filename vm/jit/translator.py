"""The core from which native code is made: every operand is a constant."""

from typing import NamedTuple

from ...libformats.cintcode.encoding import Instruction, encode
from ...libformats.cintcode.table import Flow
from ...libformats.ocode.statements import LINK_WORDS
from ...libformats.target import DEFAULT_TARGET
from ..arena import INDEX, Region
from ..cintcode import kernel
from ..cintcode.core import Core
from ..cintcode.dispatching import unit_heading, unit_results
from ..cintcode.meanings import MEANINGS, SYS_FLT, SYS_MULDIV
from ..cintcode.state import State, Stop
from ..emit.llvm import LlvmEmitter
from ..emit.values import Operand, Value
from ..memory import Memory
from .exits import Exits, Place
from .functions import Function
from .inlining import Activation, Inliner
from .slots import Slots

_LONGEST_SHORT_OFFSET = 0xFFFF  # The margin after memory covers these.
_RETURN = (encode("RTN", (), DEFAULT_TARGET) or b"")[0]


class Snapshot(NamedTuple):
    """The running program, from which the targets of calls are guessed."""

    memory: Memory
    p: int
    g: int


def translate(
    function: Function, start: int, state: State, snapshot: Snapshot, inliner: Inliner
) -> str:
    """A module that defines `unit`. The inliner is left with the functions that it depends on."""
    return _Translator(inliner.outermost(function, start), state, snapshot, inliner).module()


class _Translator(Core):
    emitter: LlvmEmitter

    def __init__(
        self, root: Activation, state: State, snapshot: Snapshot, inliner: Inliner
    ) -> None:
        emitter = LlvmEmitter()
        super().__init__(emitter, state)
        self._root, self._snapshot, self._inliner = root, snapshot, inliner
        self._unit_frame = emitter.parameter("frame", INDEX)
        self._registers = {name: emitter.declare(f"r_{name}", state.word) for name in "ab"}
        self._slots = Slots(emitter, state.word, self._load_slot)
        self._exits = Exits(emitter, state, self._unit_frame)
        self._labels: dict[Place, str] = {}
        self._pending: list[Place] = []
        self._guesses: dict[str, int] = {}  # what some values are in the snapshot
        self._calling: set[Activation] = set()  # inlined, and often making calls themselves
        self._top = 0  # the highest frame offset that must lie within the stack
        self._begin_with(root.function.instructions[root.start], root)

    def module(self) -> str:
        emitter = self.emitter
        emitter.jump("check")
        emitter.place("checked")
        emitter.jump(self._edge(self._root, self._root.start))
        while self._pending:
            self._segment(*self._pending.pop())
        self._check_stack()
        returns = ((each.caller, each.return_pc) for each in self._calling if each.caller)
        self._slots.finish({self._labels[place] for place in returns if place in self._labels})
        self._exits.finish()
        unit = emitter.function(unit_heading("unit", self.state))
        return "\n".join((*emitter.declarations, unit))

    def _check_stack(self) -> None:
        """One test of each stack serves all the unit's calls. An interrupt fails the second."""
        emitter = self.emitter
        emitter.place("check")
        self.set_register("a", emitter.parameter("a", self.word_type))
        self.set_register("b", emitter.load(self.state.b))
        if self._top:
            top = self._unit_frame + self._top * self.word_bytes
            exit_ = self._exits.side_exit((self._root, self._root.start), self.a, self._b())
            emitter.jump_if(top > emitter.load(self.state.stack_end), exit_, rare=True)
            is_deep = emitter.stack_pointer() < emitter.poll(self.state.host_floor)
            emitter.jump_if(is_deep, exit_, rare=True)
        emitter.jump("checked")

    # Following the code

    def _edge(self, activation: Activation, address: int, is_return: bool = False) -> str:
        if address not in activation.members:
            return self._exits.side_exit((activation, address), self.a, self._b())
        if (activation, address) not in self._labels:
            self._labels[activation, address] = self.emitter.new_name("at")
            self._pending.append((activation, address))
        return self._slots.edge_to(self._labels[activation, address], may_reload=is_return)

    def _segment(self, activation: Activation, address: int) -> None:
        self._slots.start_segment(self._labels[activation, address])
        while True:
            self._translate(activation.function.instructions[address], activation)
            if self.emitter.ended:
                return
            activation, address = self._following
            starts_segment = (
                address in activation.function.joins or address in activation.loop_heads
            )
            if starts_segment or address not in activation.members:
                self.emitter.jump(self._edge(activation, address))
                return

    def _begin_with(self, instruction: Instruction, activation: Activation) -> None:
        self._instruction, self._activation = instruction, activation
        self._place = (activation, instruction.address)
        self._following = (activation, instruction.end)
        self._side_exit = ""

    def _translate(self, instruction: Instruction, activation: Activation) -> None:
        self._begin_with(instruction, activation)
        self._before = self.a, self._b()
        self._exits.b_matters[self._place] = None
        if instruction.address in activation.loop_heads:
            self.stop_if(self.emitter.poll(self.state.attention).differs(0), Stop.INTERPRET)
        instruction = self._with_high_word(instruction)
        family, arguments = instruction.form.family, instruction.arguments
        if family == "MW" or (
            family in ("LP", "SP", "AP", "K") and not 0 <= arguments[0] < 1 << 30
        ):
            self.emitter.jump(self._exit())
            return
        MEANINGS[family](self, *map(self.word, arguments))
        if instruction.form.flow in (Flow.CALL, Flow.LEAVE):
            self._note_b(False)

    def _with_high_word(self, instruction: Instruction) -> Instruction:
        """MW and the constant that it extends are done as one."""
        low = self._activation.function.instructions.get(instruction.end)
        is_pair = instruction.form.family == "MW" and self.word_bits == 64
        if is_pair and low and low.form.mnemonic in ("LW", "AW"):
            self._following = (self._activation, low.end)
            return low._replace(arguments=((instruction.arguments[0] << 32) + low.arguments[0],))
        return instruction

    def _exit(self) -> str:
        self._side_exit = self._side_exit or self._exits.side_exit(self._place, *self._before)
        return self._side_exit

    def stop_if(self, condition: Value, code: int, detail: Operand = 0) -> None:
        if condition.constant != 0:
            self.emitter.jump_if(condition, self._exit(), rare=True)

    # Registers

    def _b(self) -> Value:
        return self.emitter.get(self._registers["b"])

    def _note_b(self, is_read: bool) -> None:
        if self._exits.b_matters.get(self._place) is None:
            self._exits.b_matters[self._place] = is_read

    def register(self, name: str) -> Value:
        match name:
            case "p":
                return (self._unit_frame >> self.word_shift) + self._activation.offset
            case "g":
                return self.emitter.load_fixed(self.state.g)
            case "a":
                return self.emitter.get(self._registers[name])
            case "b":
                self._note_b(True)
                return self._b()
            case _:
                return self.emitter.load(getattr(self.state, name))

    def set_register(self, name: str, value: Operand) -> None:
        if name == "b":
            self._note_b(False)
        if name in self._registers:
            self.emitter.set(self._registers[name], value)
        else:
            self.emitter.store(getattr(self.state, name), value)

    def fixed(self, register: Region) -> Value:
        return self.emitter.load_fixed(register)

    def _frame_of(self, activation: Activation) -> Value:
        return self.word(self._unit_frame) + activation.offset * self.word_bytes

    @property
    def frame(self) -> Value:
        return self._frame_of(self._activation)

    # Memory

    @property
    def memory_words(self) -> Value:
        return self.emitter.constant(self._snapshot.memory.size, INDEX)

    def _guess(self, value: Value, address: int | None) -> Value:
        memory = self._snapshot.memory
        if address is not None and 0 <= address < memory.size:
            self._guesses.setdefault(value.text, memory.word(address))
        return value

    def _slot(self, offset: Operand) -> int:
        slot = self._activation.offset + _known(self.word(offset))
        if slot > _LONGEST_SHORT_OFFSET:
            self._top = max(self._top, slot)
        return slot

    def _slot_region(self, slot: int) -> Region:
        """Memory, displaced so that the unit's frame address is the slot's index."""
        return self.state.bytes._replace(offset=self.state.bytes.offset + slot * self.word_bytes)

    def _load_slot(self, slot: int) -> Value:
        return self.emitter.load_unaligned(
            self._slot_region(slot), self._unit_frame, self.word_type
        )

    def local(self, offset: Operand) -> Value:
        """The unit's own link words are wanted once, at the end, so they are left in memory."""
        slot = self._slot(offset)
        value = self._load_slot(slot) if slot < LINK_WORDS else self._slots.read(slot)
        return self._guess(value, None if self._activation.caller else self._snapshot.p + slot)

    def set_local(self, offset: Operand, value: Value) -> None:
        slot = self._slot(offset)
        self.emitter.store_unaligned(self._slot_region(slot), self._unit_frame, value)
        self._slots.written(slot, value)

    def global_(self, number: Operand) -> Value:
        return self._guess(super().global_(number), self._snapshot.g + _known(self.word(number)))

    def load(self, address: Value) -> Value:
        return self._guess(super().load(address), address.constant)

    def protect_code(self, index: Value) -> None:
        """Every store through a pointer comes here. No pointer reaches an inlined frame."""
        super().protect_code(index)
        exposed, inlined = self._root.function.exposed_from, self._activation.chain[1:]
        if exposed is not None and index.constant is None:
            self._slots.spoil(exposed, *(each.offset for each in inlined[:1]))

    # Control

    @property
    def next_pc(self) -> Value:
        return self.word(self._instruction.end)

    def jump_if(self, condition: Value, target: Value) -> None:
        if condition.constant != 0:
            self.emitter.jump_if(condition, self._edge(self._activation, _known(target)))

    def jump_by_table(self, key: Value, is_tree: bool) -> None:
        cases, (default,) = self._instruction.cases, self._instruction.arguments
        targets = _searchable(cases) if is_tree else dict(cases)
        edges = {to: self._edge(self._activation, to) for to in {*targets.values(), default}}
        self.emitter.jump_by(key, {case: edges[to] for case, to in targets.items()}, edges[default])

    def go_to(self, pc: Value) -> None:
        self._exits.leave(pc, self.frame, self.a)

    def check_call(self, offset: Value) -> None:
        self._top = max(self._top, self._slot(offset) + LINK_WORDS)
        self.stop_if(offset < LINK_WORDS, Stop.INTERPRET)  # The frames would overlap.

    def enter(self, offset: Value, function: Value) -> None:
        emitter, caller, return_pc = self.emitter, self._activation, self._instruction.end
        likely = (
            self._guesses.get(function.text) if function.constant is None else function.constant
        )
        is_known_service = self._is_known_service(offset)
        callee = likely and self._inliner.open(
            caller, likely, _known(offset), return_pc, is_known_service
        )
        if not callee:
            if self._inliner.is_often(caller, return_pc):
                self._calling.update(caller.chain[1:])
            self._call(offset, function)
            return
        if function.constant is None:
            progress = self._slots.progress
            with emitter.when(function.differs(callee.start), rare=True):
                self._call(offset, function)
                emitter.jump(self._edge(caller, return_pc))
            self._slots.progress = progress
        self._following = (callee, callee.start)

    def _is_known_service(self, offset: Value) -> bool:
        if self.a.constant == SYS_FLT:
            return self.local(offset + LINK_WORDS + 1).constant is not None
        is_kernel_call = self.state.shape.has_kernel and self.a.constant in kernel.CALLS
        return is_kernel_call or self.a.constant == SYS_MULDIV

    def _call(self, offset: Value, function: Value) -> None:
        emitter, state = self.emitter, self.state
        frame = self._unit_frame + self._slot(offset) * self.word_bytes
        if function.constant == self._root.start:
            callee = "@unit"
        else:
            is_wild = function.outside(self.word(self.memory_words << self.word_shift))
            self._leave_if(is_wild, function, self.word(frame), self.a)
            callee = emitter.pointer(state.units, emitter.load(state.entries, function.unsigned()))
        pc, frame, self.a = emitter.call(callee, unit_results(state), function, frame, self.a)
        self._leave_if(pc.differs(self.next_pc) | frame.differs(self.frame), pc, frame, self.a)
        self._slots.spoil()
        emitter.set(self._registers["b"], 0)

    def _leave_if(self, condition: Value, pc: Value, frame: Value, a: Value) -> None:
        if condition.constant != 0:
            with self.emitter.when(condition, rare=True):
                self._exits.leave(pc, frame, a)

    def return_to(self, pc: Value, frame: Value) -> None:
        caller, return_pc = self._activation.caller, self._activation.return_pc
        if caller is None:
            self._exits.leave(pc, frame, self.a)
            return
        self._leave_if(
            pc.differs(return_pc) | frame.differs(self._frame_of(caller)), pc, frame, self.a
        )
        self.emitter.jump(self._edge(caller, return_pc, is_return=True))

    def resume(self, pc: Value, frame: Value) -> None:
        self.emitter.store(self.state.b, self._b())
        self._exits.leave(pc, frame, self.a)

    def switch_to(self, pc: Value, frame: Value) -> None:
        """The next instruction is nearly always RTN, and doing it now saves a dispatch."""
        emitter, size = self.emitter, self.word(self.memory_words << self.word_shift)
        self._leave_if(pc.outside(size) | frame.outside(size), pc, frame, self.a)
        self._leave_if(emitter.load(self.state.bytes, pc).differs(_RETURN), pc, frame, self.a)
        p = frame.unsigned().to(INDEX) >> self.word_shift
        pc, frame = emitter.load(self.state.memory, p + 1), emitter.load(self.state.memory, p)
        if self._root.start != self._root.function.entry:
            self._pass_on(pc, frame, size)
        self._exits.leave(pc, frame, self.a)

    def _pass_on(self, pc: Value, frame: Value, size: Value) -> None:
        """No native caller waits for this unit, so it can do what the dispatcher would do next."""
        emitter = self.emitter
        self._leave_if(pc.outside(size) | frame.outside(size), pc, frame, self.a)
        unit = emitter.load(self.state.entries, pc.unsigned())
        with emitter.when(unit.differs(0)):
            arguments = pc, (frame & -self.word_bytes).unsigned().to(INDEX), self.a
            emitter.tail_call(
                emitter.pointer(self.state.units, unit), unit_results(self.state), *arguments
            )


def _known(value: Value) -> int:
    assert value.constant is not None
    return value.constant


def _searchable(nodes: tuple[tuple[int, int], ...]) -> dict[int, int]:
    """The cases of a search tree that the search would find: all, unless it is malformed."""

    def search(key: int) -> int | None:
        node = 1
        while node <= len(nodes) and nodes[node - 1][0] != key:
            node = 2 * node + (key < nodes[node - 1][0])
        return nodes[node - 1][1] if node <= len(nodes) else None

    return {key: target for key, _ in nodes if (target := search(key)) is not None}
