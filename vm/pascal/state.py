"""The machine's registers and memory.

Memory holds, from the top down: the constants, the main program's frame, the rest of the stack, a
margin, and the heap. The constants are reached as the variables of level 0.

The code lies apart, as *cells*: an operation and four operands for each instruction.
"""

from enum import IntEnum, auto

from ...libformats.pascal.architecture import DEEPEST_LEVEL
from ..engine.arena import BYTE, INDEX, INT32, INT64
from ..engine.state import MachineState
from ..engine.stitch.places import Places

MOST_CELLS = MOST_COUNTERS = 1 << 22
OPERANDS = 4
HEAP_START = 1 << 12
BLOCK_HEADER = 4  # Before a heap block: `IN_USE`, or the address of the next that is free.
IN_USE = 1
MARGIN = 1 << 17  # below the stack's floor, for values that are pushed without a test

_OVERHANG = 256  # An access may lie this far beyond an address that has been cut down.
_STAGGER = 208  # It keeps a cell's fields from competing for one place in the processor's cache.


class Mark(IntEnum):
    """The words of a block mark, by their offsets from the block's entry in the display."""

    STACK = 0  # the stack pointer between statements
    ACTIVE_FILE = 4
    BEGINNING = 8  # the cell of BEG
    REPLACED = 12  # what the block's entry in the display held before
    SAVED_DISPLAY = 16  # where FCALL has put the caller's, with its depth; otherwise 0
    LEVEL = 20
    RETURN = 24
    LINE = 28


class Closure(IntEnum):
    """The offsets in a closure. A saved display is like one, with its depth for an entry point."""

    ENTRY = 0
    LEVEL = 4
    DISPLAY = 8  # from level 1 on


class Record(IntEnum):
    """The words of a file's record. Its window follows them, and then its buffer."""

    POSITION = 0  # the address of the next byte to read or write
    READ_END = 4  # of what can be read; 0 unless the file is being read
    WRITE_END = 8  # of the room to write; 0 unless the file is being written through the buffer
    MODE = 12
    IS_STALE = 16  # whether the window has yet to be filled
    IS_DRAINED = 20  # whether the buffer holds all that is left of the file
    ELEMENT_SIZE = 24  # 0 for a text
    LINES = 28
    LINE_LIMIT = 32
    WINDOW = 36


class Outcome(IntEnum):
    """Of a comparison. Its operand has a bit for each that makes it true."""

    LESS, EQUAL, GREATER, UNRELATED = range(4)


class Mode(IntEnum):
    CLOSED, READING, WRITING = range(3)


class Service(IntEnum):
    """What an instruction can ask of the host. The stop code is the negative."""

    FINISH = 2
    HALT = auto()
    FAIL_ASSERTION = auto()
    SET_LIMIT = auto()
    ARGC = auto()
    ARGV = auto()
    CLOCK = auto()
    SYSTEM_CLOCK = auto()
    WALL_CLOCK = auto()
    DATE = auto()
    TIME = auto()
    EXPO = auto()
    REFILL = auto()
    WRITE = auto()
    FIND_NAME = auto()
    MAKE_FILE = auto()
    CLOSE_BLOCK = auto()
    CLOSE_STACK = auto()
    MESSAGE = auto()
    PAGE = auto()
    FLUSH = auto()
    SET_BUFFERING = auto()
    NAME = auto()
    RESET = auto()
    REWRITE = auto()
    REMOVE = auto()


class PascalState(MachineState):
    def __init__(self, size: int) -> None:
        """`size` is that of memory, and a power of 2."""
        super().__init__(("pascal", size), INT64)
        self.memory_size = size
        self.pc, self.sp, self.line = (self.add(name, INDEX) for name in ("pc", "sp", "line"))
        self.level = self.add("level", INDEX)  # of the current block
        self.allowance = self.add("allowance", INDEX)  # the statement limit, less the count
        self.active_file = self.add("active_file", INDEX)  # This and the next two are windows.
        self.input, self.output = self.add("input", INDEX), self.add("output", INDEX)
        self.heap_size = self.add("heap_size", INDEX)  # so far
        self.stack_floor = self.add("stack_floor", INDEX)
        self.lowest_file = self.add("lowest_file", INDEX)  # the variable, of those on the stack
        self.seed = self.add("seed", INDEX)
        self.arguments = self.add("arguments", INDEX, OPERANDS)  # of a service
        self.display = self.add("display", INT32, DEEPEST_LEVEL + 1)
        self.places = Places(self, self.pc)
        self.operations = self.add("operations", INT32, MOST_CELLS + _STAGGER)
        self.operands = [
            self.add(f"operand{n}", INT32, MOST_CELLS + _STAGGER) for n in range(OPERANDS)
        ]
        self.cases = self.add("cases", INT32, MOST_CELLS)
        self.counters = self.add("counters", INT64, MOST_COUNTERS)
        self.memory = self.add("memory", BYTE, size + _OVERHANG, alignment=1 << 12)
