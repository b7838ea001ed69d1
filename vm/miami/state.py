"""Where the Miami machine keeps its registers, its buffers and its memory.

One array holds the stack region and then low memory.
"""

from enum import IntEnum
from typing import NamedTuple

from ...libformats.miami.architecture import MEMORY_WORDS, STACK_TOP, STACK_WORDS
from ...libformats.miami.instructions import FP, REGISTERS, SP
from ..engine.arena import BYTE, HALF, INDEX, INT32, INT64, Region
from ..engine.marks import MarkTables
from ..engine.state import MachineState
from ..engine.stitch.places import Places

_BUFFER_BYTES = 1 << 14


class Stop(IntEnum):
    """Why the interpreter has returned, if not to raise an interrupt or for want of fuel."""

    PAUSED = 0  # between instructions, as the output is full
    HOST = -2  # the host is to do the instruction, whose operand is in `detail`
    KEYBOARD = -3  # the instruction wants a key, and is to be tried again
    CODE_WRITTEN = -4  # it would change stitched code, and is to be tried again without that


PAGING, TRANSLATION = 1, 2  # variants of the instruction set; 0 does without paging


class Shape(NamedTuple):
    memory_words: int = MEMORY_WORDS
    stack_words: int = STACK_WORDS


class Extent(NamedTuple):
    """A range of physical addresses, and where in the array it starts."""

    address: int
    words: int
    start: int


class State(MachineState):
    def __init__(self, shape: Shape) -> None:
        super().__init__(("miami", *shape), INT32)
        self.shape = shape
        stack = Extent(STACK_TOP - shape.stack_words, shape.stack_words, 0)
        self.regions = stack, Extent(0, shape.memory_words, stack.words)
        self.registers = self.add("registers", INT32, len(REGISTERS))
        self.busy = {  # Compiled code uses few others, so an interpreter has copies of these.
            number: Region(f"r{number}", INT32, self.registers.offset + number * INT32.size, 1)
            for number in (1, 2, SP, FP)
        }
        self.pc = self.add("pc", INT32)  # The one among the registers is only a copy.
        self.instruction, self.flags = self.add("instruction", INT32), self.add("flags", INT32)
        self.directory = self.add("directory", INT32)
        self.seed = self.add("seed", INT64)

        self.typed = self.add("typed", INDEX)
        self.output = self.add("output", BYTE, _BUFFER_BYTES)
        self.next_key, self.last_key = self.add("next_key", INDEX), self.add("last_key", INDEX)
        self.keys = self.add("keys", BYTE, _BUFFER_BYTES)
        self.no_key = self.add("no_key", BYTE)  # The host has just looked, and found none.

        self.forms = self.add("forms", HALF, 1 << 16)  # by the top half of an instruction
        self.memory = self.add("memory", INT32, sum(shape), alignment=4096)
        self.places = Places(self, self.pc)
        self.mark_tables = MarkTables(self.add("marks", BYTE, sum(shape)), self.add("end", INDEX))
