"""The interpreter's core, with a shadow for every value and a check at every access."""

from ....libformats.cintcode.table import Family, Form
from ....libformats.libhdr import GLOBWORD, STACKWORD
from ....libformats.ocode.statements import LINK_WORDS
from ...engine.arena import INDEX, Region
from ...engine.emit.values import Operand, Value
from ...engine.state import Probe
from ..core import Access, Use
from ..interpreting import InterpretingCore
from .rules import Shadow
from .shadowing import Shadowing, bare, shadow_if_any
from .stack import Stack
from .tables import Tables, is_loose, is_of_kind
from .tags import PLAIN, TAG, UNSET, Kind, Misuse, Owner, Record

_GLOBALS = 1 << 16  # the most that there can be


class CheckingCore(InterpretingCore):
    emitter: Shadowing

    def __init__(self, tables: Tables, form: Form, probes: Probe) -> None:
        super().__init__(tables.cpu, tables.state, form, probes)
        self.emitter, self._tables = Shadowing(tables.emitter, self.word_type), tables

    # Registers

    def word(self, value: Operand) -> Value:
        word = super().word(value)
        return self.emitter.shadowed(word, shadow_if_any(word))

    def register(self, name: str) -> Value:
        is_shadowed = name in self._tables.checks.shadows
        shadow = self._tables.of_register(name) if is_shadowed else None
        return self.emitter.shadowed(super().register(name), shadow)

    def set_register(self, name: str, value: Operand) -> None:
        super().set_register(name, value if isinstance(value, int) else bare(value))
        if name in self._tables.checks.shadows:
            self._tables.set_register(name, *self.emitter.shadow_of(value))

    # New pointers

    def address_of_local(self, offset: Value) -> Value:
        """An event has just chosen its tag, unless nothing is known of the frame."""
        pointer = self._tables.checks.pointer
        tag, self._cpu[pointer] = self._cpu[pointer], PLAIN
        return self._tagged(super().address_of_local(offset), tag)

    def address_of_fixed(self, address: Value) -> Value:
        index = bare(address).to(INDEX)
        owner = self._tables.owner(index.outside(self.memory_words).select(index.like(0), index))
        return self._tagged(address, owner)

    def _tagged(self, address: Value, tag: Value) -> Value:
        return self.emitter.shadowed(address, self.emitter.blank._replace(tag=tag))

    # Shadows in memory

    def read(self, region: Region, index: Value) -> Value:
        """To a program that walks the free store, every word is set."""
        value, is_word = super().read(region, index), region is self.state.memory
        word, position = (bare(index), 0) if is_word else self._place_of_byte(index)
        unset, tag = self._tables.of_word(word)
        if pointer := shadow_if_any(index):
            unset = pointer.tag.differs(Kind.ANYWHERE).select(unset, 0)
        shadow = Shadow(unset, tag) if is_word else _of_bytes(unset >> position & 255, tag)
        return self.emitter.shadowed(value, shadow)

    def write(self, region: Region, value: Operand, index: Value) -> None:
        super().write(region, value, index)
        new = self.emitter.shadow_of(value)
        if region is self.state.memory:
            self._tables.set_word(bare(index), *new)
            return
        word, position = self._place_of_byte(index)
        old, in_byte = self._tables.of_word(word), new.unset & 255
        unset = old.unset & ~(position.like(255) << position) | in_byte << position
        self._tables.set_word(word, *_of_bytes(unset, in_byte.equals(0).select(old.tag, new.tag)))

    def _place_of_byte(self, address: Value) -> tuple[Value, Value]:
        """The index of its word, and its lowest bit there."""
        address = bare(address)
        return address >> self.word_shift, (address & self.word_bytes - 1).to(self.word_type) << 3

    def global_(self, number: Operand) -> Value:
        """One that still holds its first value is unset, except to the library, which asks."""
        value, emitter = super().global_(number), self._tables.emitter
        number = bare(self.word(number))
        unset, tag = map(emitter.variable, self.emitter.shadow_of(value))
        is_marked = bare(value).equals(number + GLOBWORD)
        with emitter.when(is_marked, rare=True), emitter.when(~self._tables.is_library()):
            emitter.set(unset, -1)
            emitter.set(tag, number.to(TAG) | UNSET | Kind.GLOBAL)
        return self.emitter.shadowed(value, Shadow(emitter.get(unset), emitter.get(tag)))

    def fill(self, start: Value, count: Value, value: Value) -> None:
        """An owner's words lie together, so its two ends stand for a stretch."""
        self.rely_on(start + count, Use.ADDRESS)
        first, words, tag = bare(start), bare(count), self.emitter.shadow_of(start).tag
        with self.emitter.when(words > 0):
            for end in (first, first + words - 1):
                self._check(Access.STORE, end, tag)
        super().fill(start, count, value)
        self._tables.set_words(first, words, *self.emitter.shadow_of(value))

    # Checks

    def rely_on(self, value: Value, use: Use) -> None:
        if shadow := shadow_if_any(value):
            with self.emitter.when(shadow.unset.differs(0), rare=True):
                self._tables.object_if(~self._looks_for_mark(), Misuse[use.name], shadow.tag)

    def _looks_for_mark(self) -> Value:
        """Whether it asks on purpose if a word holds a mark, such as the filling of a stack."""
        found = self._tables.code_owner().equals(Owner.PROBING_CODE)
        for name in "ab" if self._form.family in (Family.JEQ, Family.JNE) else ():
            value = bare(self.register(name))
            is_mark = value.equals(STACKWORD) | ~(value - GLOBWORD).outside(_GLOBALS)
            found |= is_mark & self._tables.of_register(name).unset.equals(0)
        return found

    def note_access(self, access: Access, region: Region, index: Value) -> None:
        """Only an address that the program has computed has a shadow, and needs a check."""
        super().note_access(access, region, bare(index))
        if access is not Access.FETCH and (shadow := shadow_if_any(index)):
            shift = self.word_shift if region is self.state.bytes else 0
            self._check(access, bare(index) >> shift, shadow.tag)

    def _check(self, access: Access, index: Value, tag: Value) -> None:
        tables, emitter = self._tables, self._tables.emitter
        owner = tables.owner(index)
        with emitter.when(owner.differs(tag) | tag.equals(PLAIN)):
            code = tables.code_owner()
            least = owner.like(Owner.STATIC if access is Access.STORE else Owner.ROOTNODE)
            least = (code > Owner.LIBRARY_CODE).select(least, Owner.SYSTEM)
            is_trusted = code.equals(Owner.ALLOCATOR) | tag.equals(Kind.ANYWHERE)
            with emitter.when(~(is_loose(tag) & (owner >= least) | is_trusted), rare=True):
                tables.object_if(~self._is_in_block(index, tag), Misuse[access.name], tag, index)

    def _is_in_block(self, index: Value, tag: Value) -> Value:
        """A pointer to a stack or a segment reaches all of it, though its parts have owners."""
        tables = self._tables
        record = is_of_kind(tag, Kind.BLOCK).select(tables.record_of(tag), 0)
        first, reach = (tables.field(record, at).to(INDEX) for at in (Record.first, Record.reach))
        return tables.field(record, Record.tag).equals(tag) & ~(index - first).outside(reach)

    def check_locals(self, offset: Value, count: int) -> None:
        """Without the checker, only a call finds that the stack is full."""
        if count == 1:
            self.check_call(offset - LINK_WORDS)

    # Frames

    def return_to(self, pc: Value, frame: Value) -> None:
        Stack(self._tables).leave_frame()
        super().return_to(bare(pc), bare(frame))

    def switch_to(self, pc: Value, frame: Value) -> None:
        Stack(self._tables).change_stack(bare(frame))
        super().return_to(bare(pc), bare(frame))


def _of_bytes(unset: Value, tag: Value) -> Shadow:
    """Bytes are no pointer, so they have a tag only while they are unset."""
    return Shadow(unset, unset.equals(0).select(tag.like(PLAIN), tag))
