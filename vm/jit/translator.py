"""Writing a unit: following its code, and the control side of the core."""

from ...libformats.cintcode.encoding import Instruction, encode
from ...libformats.cintcode.table import Flow
from ...libformats.ocode.statements import LINK_WORDS
from ...libformats.target import DEFAULT_TARGET
from ..arena import INDEX, TRUTH
from ..cintcode import kernel
from ..cintcode.dispatching import unit_heading, unit_results
from ..cintcode.meanings import MEANINGS
from ..cintcode.state import State, Stop
from ..conventions import SYS_FLT, SYS_MULDIV
from ..emit.values import Value
from .core import Snapshot, TranslatingCore, known
from .exits import Place
from .inlining import Activation, Inliner

_RETURN = (encode("RTN", (), DEFAULT_TARGET) or b"")[0]
_FRAME_FAMILIES = ("LP", "SP", "AP", "K")


def translate(root: Activation, state: State, snapshot: Snapshot, inliner: Inliner) -> str:
    """A module that defines `unit`. The inliner is left with the functions that it depends on."""
    return _Translator(root, state, snapshot, inliner).module()


class _Translator(TranslatingCore):
    def __init__(
        self, root: Activation, state: State, snapshot: Snapshot, inliner: Inliner
    ) -> None:
        super().__init__(root, state, snapshot)
        self._inliner = inliner
        self._labels: dict[Place, str] = {}
        self._pending: list[Place] = []
        self._following: Place = (root, root.start)
        self._calling: set[Activation] = set()  # inlined, and often making calls themselves

    def module(self) -> str:
        emitter = self.emitter
        emitter.jump("check")
        emitter.place("checked")
        emitter.jump(self._edge(self.root, self.root.start))
        while self._pending:
            self._segment(*self._pending.pop())
        self._check_stacks()
        returns = ((each.caller, each.return_pc) for each in self._calling if each.caller)
        self.frames.slots.finish(
            {self._labels[place] for place in returns if place in self._labels}
        )
        self.exits.finish()
        unit = emitter.function(unit_heading("unit", self.state))
        return "\n".join((*sorted(emitter.declarations), unit))

    def _check_stacks(self) -> None:
        """One test of each stack serves all the unit's calls. An interrupt fails the second."""
        emitter, state = self.emitter, self.state
        emitter.place("check")
        self.a = emitter.parameter("a", self.word_type)
        self.set_register("b", emitter.load(state.b))
        if self.frames.top:
            exit_ = self.exits.side_exit((self.root, self.root.start), *self.accumulators())
            overflows = self.frames.address(self.frames.top) > emitter.load(state.stack_end)
            emitter.jump_if(overflows, exit_, rare=True)
            is_deep = emitter.stack_pointer() < emitter.poll(state.host_floor)
            emitter.jump_if(is_deep, exit_, rare=True)
        emitter.jump("checked")

    # Following the code

    def _edge(self, activation: Activation, address: int, is_return: bool = False) -> str:
        if address not in activation.members:
            return self.exits.side_exit((activation, address), *self.accumulators())
        if (activation, address) not in self._labels:
            self._labels[activation, address] = self.emitter.new_name("at")
            self._pending.append((activation, address))
        return self.frames.slots.edge_to(self._labels[activation, address], may_reload=is_return)

    def _segment(self, activation: Activation, address: int) -> None:
        self.frames.slots.start_segment(self._labels[activation, address])
        self.frames.linked = frozenset()
        while not self.emitter.ended:
            self._translate(activation, activation.function.instructions[address])
            activation, address = self._following
            is_join = address in activation.function.joins or address in activation.loop_heads
            if not self.emitter.ended and (is_join or address not in activation.members):
                self.emitter.jump(self._edge(activation, address))

    def _translate(self, activation: Activation, instruction: Instruction) -> None:
        self.begin(activation, instruction)
        self._following = (activation, instruction.end)
        if instruction.address in activation.loop_heads:
            self.stop_if(self.emitter.poll(self.state.attention).differs(0), Stop.INTERPRET)
        instruction = self._with_high_word(instruction)
        family, arguments = instruction.form.family, instruction.arguments
        if family == "MW" or (
            family in _FRAME_FAMILIES and not LINK_WORDS <= arguments[0] < 1 << 30
        ):
            self.stop_if(
                self.emitter.constant(True, TRUTH), Stop.INTERPRET
            )  # No compiler makes it.
            return
        if family in ("SYS", "CHGCO"):  # They record where they are, to be resumed there.
            self.frames.write_links(activation)
        MEANINGS[family](self, *map(self.word, arguments))
        if instruction.form.flow in (Flow.CALL, Flow.LEAVE):
            self.note_b(False)

    def _with_high_word(self, instruction: Instruction) -> Instruction:
        """MW and the constant that it extends are done as one."""
        low = self.activation.function.instructions.get(instruction.end)
        is_pair = instruction.form.family == "MW" and self.word_bits == 64
        if is_pair and low and low.form.mnemonic in ("LW", "AW"):
            self._following = (self.activation, low.end)
            return low._replace(arguments=((instruction.arguments[0] << 32) + low.arguments[0],))
        return instruction

    # Jumps

    def jump_if(self, condition: Value, target: Value) -> None:
        if condition.constant != 0:
            self.emitter.jump_if(condition, self._edge(self.activation, known(target)))

    def jump_by_table(self, key: Value, is_tree: bool) -> None:
        cases, (default,) = self.instruction.cases, self.instruction.arguments
        targets = _searchable(cases) if is_tree else dict(cases)
        edges = {to: self._edge(self.activation, to) for to in {*targets.values(), default}}
        self.emitter.jump_by(key, {case: edges[to] for case, to in targets.items()}, edges[default])

    def go_to(self, pc: Value) -> None:
        self.exits.leave(pc, self.frame, self.a)

    def _is_wild(self, address: Value) -> Value:
        return address.outside(self.word(self.memory_words << self.word_shift))

    def _leave_if(self, condition: Value, pc: Value, frame: Value) -> None:
        if condition.constant != 0:
            with self.emitter.when(condition, rare=True):
                self.exits.leave(pc, frame, self.a)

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
                self._calling.update(caller.chain[1:])
            self._call(offset, function)
            return
        if function.constant is None:
            before = frames.slots.progress, frames.linked
            with self.emitter.when(function.differs(callee.start), rare=True):
                self._call(offset, function)
                self.emitter.jump(self._edge(caller, return_pc))
            frames.slots.progress, frames.linked = before
        self._following = (callee, callee.start)

    def _is_known_service(self, offset: Value) -> bool:
        if self.a.constant == SYS_FLT:
            return self.local(offset + LINK_WORDS + 1).constant is not None
        is_kernel_call = self.state.shape.has_kernel and self.a.constant in kernel.CALLS
        return is_kernel_call or self.a.constant == SYS_MULDIV

    def _call(self, offset: Value, function: Value) -> None:
        emitter, state = self.emitter, self.state
        self.frames.write_links(self.activation)
        self.link(offset, function)
        frame = self.frames.address(self.activation.offset + known(offset))
        if function.constant == self.root.start:
            callee = "@unit"
        else:
            self._leave_if(self._is_wild(function), function, self.word(frame))
            callee = emitter.pointer(state.units, emitter.load(state.entries, function.unsigned()))
        pc, frame, self.a = emitter.call(callee, unit_results(state), function, frame, self.a)
        self._leave_if(pc.differs(self.next_pc) | frame.differs(self.frame), pc, frame)
        self.frames.slots.spoil()
        self.set_register("b", 0)

    def return_to(self, pc: Value, frame: Value) -> None:
        if caller := self.activation.caller:
            self.emitter.jump(self._edge(caller, known(pc), is_return=True))
        else:
            self.exits.leave(pc, frame, self.a)

    # Other stacks

    def resume(self, pc: Value, frame: Value) -> None:
        self.emitter.store(self.state.b, self.accumulators()[1])
        self.exits.leave(pc, frame, self.a)

    def switch_to(self, pc: Value, frame: Value) -> None:
        """The next instruction is nearly always RTN, and doing it now saves a dispatch."""
        emitter, memory = self.emitter, self.state.memory
        self._leave_if(self._is_wild(pc) | self._is_wild(frame), pc, frame)
        self._leave_if(emitter.load(self.state.bytes, pc).differs(_RETURN), pc, frame)
        p = frame.unsigned().to(INDEX) >> self.word_shift
        pc, frame = emitter.load(memory, p + 1), emitter.load(memory, p)
        if self.root.start != self.root.function.entry:
            self._pass_on(pc, frame)
        self.exits.leave(pc, frame, self.a)

    def _pass_on(self, pc: Value, frame: Value) -> None:
        """No native caller waits for this unit, so it can do what the dispatcher would do next."""
        emitter, state = self.emitter, self.state
        self._leave_if(self._is_wild(pc) | self._is_wild(frame), pc, frame)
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
