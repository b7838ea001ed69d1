"""The frames of a unit's activations, all addressed from the unit's own.

The link words of an inlined call are constants, and nothing looks at them while control stays in
the unit. They are written only on the way out: before a real call, or at a side exit.
"""

from ...libformats.ocode.statements import LINK_WORDS
from ..arena import INDEX, Region
from ..cintcode.state import State
from ..emit.llvm import LlvmEmitter
from ..emit.values import Value
from .inlining import Activation
from .slots import Slots

_LONGEST_SHORT_OFFSET = 0xFFFF  # The margin after memory covers these.


class Frames:
    def __init__(self, emitter: LlvmEmitter, state: State) -> None:
        self._emitter, self._state = emitter, state
        self._base = emitter.parameter("frame", INDEX)
        self.slots = Slots(emitter, state.word, self._load)
        self.top = 0  # the highest offset that must lie within the stack
        self.linked: frozenset[Activation] = frozenset()  # on every path to here, in this segment

    def address(self, offset: int) -> Value:
        """In bytes."""
        return self._base + offset * self._state.word.size

    def pointer(self, activation: Activation) -> Value:
        """What a frame above holds to refer to this one."""
        return self._base.to(self._state.word) + activation.offset * self._state.word.size

    def _region(self, slot: int) -> Region:
        """Memory, displaced so that the unit's frame address is the slot's index."""
        if slot > _LONGEST_SHORT_OFFSET:
            self.top = max(self.top, slot)
        memory = self._state.bytes
        return memory._replace(offset=memory.offset + slot * self._state.word.size)

    def _load(self, slot: int) -> Value:
        return self._emitter.load_unaligned(self._region(slot), self._base, self._state.word)

    def read(self, activation: Activation, offset: int) -> Value:
        """The unit's own link words are wanted once, at the end, so they are left in memory."""
        if offset >= LINK_WORDS:
            return self.slots.read(activation.offset + offset)
        return self._links(activation)[offset] if activation.caller else self._load(offset)

    def write(self, activation: Activation, offset: int, value: Value) -> None:
        slot = activation.offset + offset
        self._emitter.store_unaligned(self._region(slot), self._base, value)
        self.slots.written(slot, value)

    def _links(self, activation: Activation) -> tuple[Value, Value, Value]:
        assert activation.caller
        caller = self.pointer(activation.caller)
        return caller, caller.like(activation.return_pc), caller.like(activation.start)

    def write_links(self, activation: Activation) -> None:
        """Those of this activation and of all that it is inlined in."""
        for each in activation.chain[1:]:
            if each not in self.linked:
                self.linked |= {each}
                for slot, value in enumerate(self._links(each), each.offset):
                    self._emitter.store_unaligned(self._region(slot), self._base, value)
