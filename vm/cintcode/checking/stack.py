"""Who owns the words of a stack.

A VEC is an owner from its declaration. The other variables of a frame share one, from the time
that the address of any is taken, since programs index from one to the next. A frame notes how far
up it has given out owners, its *extent*, and takes them back at a call or a return.
"""

from ....libformats.libhdr import COROUTINE_WORDS, G
from ....libformats.ocode.statements import LINK_WORDS
from ...engine.arena import INDEX
from ...engine.emit.values import Operand, Value
from .tables import Tables, is_of_kind
from .tags import DETAIL_MASK, SERIAL_BITS, TAG, UNSET, Kind, Owner

_RETURN_ADDRESS = 1  # in a frame
_FORGOTTEN = 24  # the words of a frame, besides its extent, that a return makes unset


class Stack:
    def __init__(self, tables: Tables) -> None:
        self._tables, self._emitter, self._cpu = tables, tables.emitter, tables.cpu
        self._state, self._checks = tables.state, tables.checks
        self._p = self._cpu[self._state.p]

    # Events

    def declare(self, offset: Value, site: Value) -> None:
        with self._emitter.when(self._room(self._p + offset, 1) > 0):
            self._tables.set_word(self._p + offset, -1, _site_tag(site) | UNSET)

    def declare_vector(self, offset: Value, words: Value, site: Value) -> None:
        """The vector must fit on the stack."""
        owner = self._new_owner(site)
        self._give(offset, words, owner)
        self._tables.forget(self._p + offset, words, owner)
        self._tables.set_register("a", 0, owner)

    def take_address(self, offset: Value, words: Value, site: Value) -> None:
        """The frame's first word bears the owner that its variables share."""
        tables, shared = self._tables, self._tables.owner(self._p)
        is_known = (self._extent(self._p) > 0) & is_of_kind(shared, Kind.LOCAL)
        owner = is_known.select(shared, self._new_owner(site))
        tables.give(self._p, offset.like(LINK_WORDS), owner)
        self._give(offset, self._room(self._p + offset, words), owner)
        self._cpu[self._checks.pointer] = owner

    def release(self, offset: Value) -> None:
        extent = self._extent(self._p)
        with self._emitter.when(extent > offset):
            self._take_back(self._p + offset, extent - offset)
            self._set_extent(offset)

    def leap(self) -> None:
        """Give up the frames between this one and the one to which it is to return."""
        target = (
            self._emitter.load(self._state.memory, self._p).to(INDEX) >> self._tables.word_shift
        )
        with self._emitter.when((target >= self._currco()) & ~target.outside(self._p)):
            start = target + self._extent(target)
            self._take_back(start, self._p + _FORGOTTEN - start)

    # Returns

    def leave_frame(self) -> None:
        """What a dead frame held must not pass for the values of the next one's variables."""
        extent, start = self._extent(self._p), self._p + LINK_WORDS
        with self._emitter.when(extent > 0):
            self._take_back(self._p, extent)
        self._tables.forget(start, self._room(start, extent + _FORGOTTEN), Owner.STACK)

    def change_stack(self, frame: Value) -> None:
        """A coroutine is first entered at its very base, when its stack holds only filling."""
        base = frame.to(INDEX) >> self._tables.word_shift
        with self._emitter.when(base.equals(self._currco()), rare=True):
            start = base + COROUTINE_WORDS
            self._tables.forget(start, self._room(start, DETAIL_MASK), Owner.STACK)

    def _currco(self) -> Value:
        index = self._cpu[self._state.g] + G.currco
        return self._emitter.load(self._state.memory, index).to(INDEX)

    # Owners and extents

    def _new_owner(self, site: Value) -> Value:
        self._cpu[self._checks.serial] = serial = self._cpu[self._checks.serial] + 1
        return _site_tag(site) | serial & (1 << SERIAL_BITS) - 1

    def _give(self, offset: Value, words: Value, owner: Value) -> None:
        self._tables.give(self._p + offset, words, owner)
        with self._emitter.when(offset + words > self._extent(self._p)):
            self._set_extent(offset + words)

    def _take_back(self, start: Value, words: Value) -> None:
        self._tables.give(start, self._room(start, words), Owner.STACK)

    def _extent(self, frame: Value) -> Value:
        """A call sets the return address, and so starts the frame with none."""
        tag = self._emitter.load(self._checks.tags, frame + _RETURN_ADDRESS)
        return is_of_kind(tag, Kind.EXTENT).select(tag & DETAIL_MASK, 0).to(INDEX)

    def _set_extent(self, words: Value) -> None:
        self._tables.set_word(self._p + _RETURN_ADDRESS, 0, words.to(TAG) | Kind.EXTENT)

    def _room(self, start: Value, wanted: Operand) -> Value:
        """As many of the words that are wanted as lie on the running stack."""
        room = (self._cpu[self._state.stack_end] >> self._tables.word_shift) + 1 - start
        count = (room < wanted).select(room, wanted)
        return (count > 0).select(count, 0)


def _site_tag(site: Value) -> Value:
    return site.to(TAG) << SERIAL_BITS | Kind.LOCAL
