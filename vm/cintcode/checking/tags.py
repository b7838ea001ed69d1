"""What the checker's native code and its Python agree on.

A tag has 32 bits. The top one says that its value is wholly or partly unset, and the others then
tell where that value came from. Three bits give a `Kind`, which says what the rest hold.
"""

from enum import IntEnum, auto

from ...engine.arena import INDEX, INT32, Layout, Type
from ..state import State

TAG = Type(32, "unsigned")
PLAIN = 0  # the tag of a number, and of a pointer that has lost its own
UNSET, KIND_MASK, DETAIL_MASK = 1 << 31, 7 << 28, (1 << 28) - 1
RECORD_MASK, GENERATION = (1 << 24) - 1, 1 << 24
SERIAL_BITS, MOST_SITES = 8, 1 << 20
REMEMBERED = 1 << 15  # The record of a block is kept until so many more have been freed.
TRACED_CALLS = 4
EVENT_WORDS, MOST_EVENTS = 4, 1 << 22
CODE_MARGIN = 1 << 19  # A wild jump may go so many bytes below memory.


class Kind(IntEnum):
    """From WILD up, a pointer is not held to one owner."""

    FIXED = 0 << 28  # an `Owner`
    BLOCK = 1 << 28  # a generation, and the number of a `Record`
    LOCAL = 2 << 28  # the number of a site, which is a VEC, a frame or a variable; and a serial
    WILD = 4 << 28  # nothing: it was made from pointers to two owners
    EXTENT = 5 << 28  # on a frame's return address, the words of the frame that have owners
    GLOBAL = 6 << 28  # the number of an unset global
    ANYWHERE = 7 << 28  # nothing: it leads into the free store, and is never checked


class Owner(IntEnum):
    """A pointer with no tag may reach any owner from a certain one up."""

    NOBODY = 0
    ALLOCATOR = auto()  # the code that keeps the free store, whose accesses are not checked
    LIBRARY_CODE = auto()
    SYSTEM = auto()  # The library may use this and what follows.
    ROOTNODE = auto()  # A program may read this and what follows.
    PROBING_CODE = auto()  # It may compare words that are unset.
    CODE = auto()
    STATIC = auto()  # A program may set this and what follows.
    GLOBALS = auto()
    STACK = auto()


class Event(IntEnum):
    """What happens just before an instruction. Offsets are within the frame."""

    NONE = 0  # It ends a list of events.
    DECLARE = auto()  # offset, 0, site: a variable has no value yet
    VECTOR = auto()  # offset, words, site: A is the address of a new VEC
    ADDRESS = auto()  # offset, words, site: a pointer to one of these variables is being made
    RELEASE = auto()  # offset: nothing from there up is in scope
    LEAP = auto()  # longjump is about to return
    GOT = auto()  # getvec is about to return
    FREE = auto()  # freevec has been called
    OUTPUT = auto()  # offset: that variable's low byte is to be written to a stream


class Misuse(IntEnum):
    """Why the checker has stopped. The first three concern an address; the rest, an unset value."""

    LOAD = auto()
    STORE = auto()
    FREE = auto()
    DECISION = auto()
    ADDRESS = auto()
    DESTINATION = auto()
    OUTPUT = auto()
    ARGUMENT = auto()  # of sys


class Record:
    """The fields of what is known of a block.

    A trace is the library's function that the program called, and then some return addresses.
    """

    tag, first, size = range(3)
    reach = 3  # its size until it is freed, and then 0
    next = 4  # the record of the block that was freed after it
    got, freed = 5, 6 + TRACED_CALLS  # two traces
    WORDS = 16


class CheckState(Layout):
    """The checker's registers, which lie in room that the machine's state keeps for them."""

    def __init__(self, state: State) -> None:
        super().__init__()
        self.size, word = state.for_checks.offset, state.word
        self.shadows = {
            name: (self.add(f"{name}_unset", word), self.add(f"{name}_tag", TAG)) for name in "abc"
        }
        self.misuse, self.culprit = self.add("misuse", INDEX), self.add("culprit", TAG)
        self.excused = self.add("excused", INDEX)  # the pc of an instruction that is let through
        self.pointer = self.add("pointer", TAG)  # the tag for the address that is being made
        self.serial = self.add("serial", TAG)
        self.records_used = self.add("records_used", INDEX)
        self.oldest, self.newest = self.add("oldest", INDEX), self.add("newest", INDEX)  # freed
        self.remembered = self.add("remembered", INDEX)  # the records from one to the other

        self.owners, self.tags = self.add_annex("owners", TAG), self.add_annex("tags", TAG)
        self.unset = self.add_annex("unset", word)
        self.records = self.add_annex("records", TAG)
        self.events = self.add_annex("events", INT32)
        self.first_event = self.add_annex("first_event", INT32)  # for each pc, after the margin
        self.most_records = min(state.memory.length // 10 + REMEMBERED, RECORD_MASK)
        assert self.size <= state.for_checks.offset + state.for_checks.length
