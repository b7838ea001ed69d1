"""Where the Cintcode machine keeps its registers, its tables and its memory.

Locals and globals are reached without a check. That is safe because p and g always lie within
memory, and a margin follows it that is larger than any offset in a short operand. Likewise
a relative jump, or running off the end, reaches zeros that no program can write: opcode 0.
"""

from enum import IntEnum
from typing import NamedTuple

from ...libformats.target import Target
from ..engine.arena import BYTE, HALF, INDEX, INT64, Type
from ..engine.jit.units import MOST_UNITS, UnitTables
from ..engine.marks import MarkTables
from ..engine.state import MachineState, Probe
from ..engine.stitch.places import Places
from .grants import GrantTables

LARGEST_MEMORY = (1 << 29) - (1 << 18)  # words; a byte address must fit a 32-bit word
ARRIVALS_MASK = (1 << 18) - 1  # Places this far apart share a count.
MOST_WATCHED = 128
TRAIL_MASK = (1 << 18) - 1  # the last index of the trail
UNIT_PROBES, STITCHED_PROBES = Probe.COUNT, Probe.COUNT | Probe.TALLY  # that each can make
_MARGIN_WORDS = (1 << 16) + 16
_ZERO_BYTES = 1 << 19  # more than the largest switch table and the longest jump together
_CHECK_BYTES = 256
_SMALLEST_CAPACITY = 12 << 20  # words; the default memory, with room for a larger stack


class Stop(IntEnum):
    """Why code has returned to its caller, if not for a fault or for want of fuel."""

    NONE = 0
    HOST = -2  # a sys call
    SAMPLE = -3  # the countdown has run out
    CODE_WRITTEN = -4  # a store is about to change code that has been translated
    INTERPRET = -5  # native code cannot do the next instruction
    LINGER = -6  # the same, and is likely to meet that instruction again soon
    MISUSE = -7  # the checker objects to the next instruction


class Shape(NamedTuple):
    """All that an interpreter depends on. Memories of one capacity share an interpreter."""

    edition: int
    word_bits: int
    has_kernel: bool
    capacity: int

    @classmethod
    def of(cls, target: Target, memory_words: int) -> "Shape":
        capacity = _SMALLEST_CAPACITY
        if memory_words > capacity:
            capacity = 1 << (memory_words - 1).bit_length()
        return cls(target.edition, target.word_bits, target.system == "cintpos", capacity)


class State(MachineState):
    def __init__(self, shape: Shape) -> None:
        super().__init__(("cintcode", *shape), word := Type(shape.word_bits))
        self.shape = shape
        self.a, self.b, self.c = self.add("a", word), self.add("b", word), self.add("c", word)
        self.p, self.g = self.add("p", INDEX), self.add("g", INDEX)  # word addresses
        self.pc = self.add("pc", INDEX)
        self.st, self.mw = self.add("st", word), self.add("mw", word)

        self.words = self.add("words", INDEX)  # the size of memory
        self.stack_end = self.add("stack_end", INDEX)  # the running stack's last word, in bytes
        self.countdown = self.add("countdown", INDEX)  # arrivals until the next sample
        self.digressed = self.add("digressed", BYTE)  # a unit or the host has run since the last
        self.floor = self.add("floor", INDEX)  # a return below this frame leaves the interpreter
        self.lingering = self.add("lingering", INDEX)  # units that the interpreter is to pass by

        self.attention = self.add("attention", BYTE)  # set by another thread: return to Python
        self.pending = self.add("pending", BYTE)  # an interrupt is waiting for ST to be 0
        self.host_room = self.add("host_room", INDEX)  # bytes of the host's stack, for units
        self.host_floor = self.add("host_floor", INDEX)  # the address at which that room ends
        self.code_end = self.add("code_end", INDEX)  # no word from here up has been translated

        self.grants = GrantTables(self)

        # Only the probes heed these.
        self.count = self.add("count", word)  # as the slice began
        self.first_fuel = self.add("first_fuel", INDEX)  # likewise
        self.watches = self.add("watches", INDEX)  # how many words are watched
        self.watched = self.add("watched", INDEX, MOST_WATCHED)
        self.watched_value = self.add("watched_value", word, MOST_WATCHED)
        self.tallied = self.add("tallied", INDEX)  # the length of the next
        self.tallies = self.add_annex("tallies", INT64)  # for each pc, its executions
        self.trail = self.add_annex("trail", INT64)  # the byte address of each access, in order
        self.trail_length = self.add("trail_length", INDEX)
        self.for_checks = self.add("for_checks", BYTE, _CHECK_BYTES)  # `checking` lays it out

        self._add_arrays(shape.capacity + _MARGIN_WORDS)

    def _add_arrays(self, words: int) -> None:
        """A negative index reaches the zeros before an array or, in Python, those at its end."""
        code_bytes = words * self.word.size + _ZERO_BYTES
        self.units = self.add("units", INDEX, MOST_UNITS)  # the addresses of native functions
        self.arrivals = self.add("arrivals", Type(32, "unsigned"), ARRIVALS_MASK + 1)
        self.places = Places(self, self.pc)
        self.add("zeros", BYTE, _ZERO_BYTES)
        self.bytes = self.add("bytes", BYTE, code_bytes, alignment=4096)
        self.memory = self.bytes.seen_as("memory", self.word)
        self.translated = self.add("translated", BYTE, words)  # nonzero for each word of such code
        self.add("no_entries", HALF, _ZERO_BYTES)
        self.entries = self.add("entries", HALF, code_bytes)  # for each pc, its unit or 0
        self.unit_tables = UnitTables(self.units, self.entries)
        self.mark_tables = MarkTables(self.translated, self.code_end)
