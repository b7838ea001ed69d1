"""The checker's tables and registers, as its generated code reads and writes them."""

from ...engine.arena import INDEX, Region
from ...engine.emit.interpreter import Cpu
from ...engine.emit.values import Operand, Value
from ..state import State, Stop
from .rules import Shadow
from .tags import KIND_MASK, RECORD_MASK, TAG, UNSET, CheckState, Kind, Misuse, Owner, Record


class Tables:
    """Its values have no shadows. Any index that it is given must lie within memory."""

    def __init__(self, cpu: Cpu, state: State, checks: CheckState) -> None:
        self.cpu, self.emitter, self.state, self.checks = cpu, cpu.emitter, state, checks
        self.word_shift = state.word.size.bit_length() - 1

    def object_if(self, condition: Value, misuse: Misuse, tag: Value, address: Operand = 0) -> None:
        """Stop, unless this instruction has been excused."""
        cpu, checks = self.cpu, self.checks
        with self.emitter.when(condition, rare=True):
            cpu[checks.misuse], cpu[checks.culprit] = misuse, tag
            cpu.stop_if(cpu[self.state.pc].differs(cpu[checks.excused]), Stop.MISUSE, address)

    # Shadows

    def of_register(self, name: str) -> Shadow:
        return Shadow(*(self.cpu[part] for part in self.checks.shadows[name]))

    def set_register(self, name: str, unset: Operand, tag: Operand) -> None:
        for part, value in zip(self.checks.shadows[name], (unset, tag), strict=True):
            self.cpu[part] = value

    def of_word(self, index: Value) -> Shadow:
        load = self.emitter.load
        return Shadow(load(self.checks.unset, index), load(self.checks.tags, index))

    def set_word(self, index: Value, unset: Operand, tag: Operand) -> None:
        self.emitter.store(self.checks.unset, unset, index)
        self.emitter.store(self.checks.tags, tag, index)

    def set_words(self, start: Value, count: Value, unset: Operand, tag: Operand) -> None:
        self._repeat(self.checks.unset, start, count, unset)
        self._repeat(self.checks.tags, start, count, tag)

    def forget(self, start: Value, count: Value, origin: Operand) -> None:
        """Make some words unset."""
        self.set_words(start, count, -1, self.emitter.value(origin, TAG) | UNSET)

    # Owners

    def owner(self, index: Value) -> Value:
        return self.emitter.load(self.checks.owners, index)

    def give(self, start: Value, count: Value, owner: Operand) -> None:
        self._repeat(self.checks.owners, start, count, owner)

    def _repeat(self, region: Region, start: Value, count: Value, value: Operand) -> None:
        self.emitter.repeat(region, start, count, self.emitter.value(value, region.type))

    def code_owner(self, pc: Value | None = None) -> Value:
        """That of the instruction at a byte address, or else of the running one."""
        return self.owner((self.cpu[self.state.pc] if pc is None else pc) >> self.word_shift)

    def is_library(self, pc: Value | None = None) -> Value:
        return self.code_owner(pc) <= Owner.LIBRARY_CODE

    # Records

    def record_of(self, tag: Value) -> Value:
        """The index of the first field of a block's record."""
        return (tag & RECORD_MASK).to(INDEX) * Record.WORDS

    def field(self, record: Value, field: Operand) -> Value:
        return self.emitter.load(self.checks.records, record + field)

    def set_field(self, record: Value, field: Operand, value: Operand) -> None:
        self.emitter.store(self.checks.records, value, record + field)


def is_of_kind(tag: Value, kind: Kind) -> Value:
    return (tag & (UNSET | KIND_MASK)).equals(kind)


def is_loose(tag: Value) -> Value:
    """Whether a pointer with this tag is held to no owner."""
    return tag - 1 >= Kind.WILD - 1
