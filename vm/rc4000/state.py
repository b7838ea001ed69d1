"""Where the processor keeps its core and registers. w0 to w3 are the first words of the core."""

from enum import IntEnum

from ...libformats.rc4000.layout import CORE_WORDS
from ..engine.arena import INT32, INT64
from ..engine.state import MachineState
from .troubles import Cause

OVERFLOW_BIT = 2  # of ex
# The bit of the interrupt mask that asks for each of these breaks
INTERRUPTS = {Cause.OVERFLOW: 1 << 22, Cause.FLOAT_OVERFLOW: 1 << 21}


class Stop(IntEnum):
    """Why the interpreter has returned. Unless it is at the link, ic has passed the instruction."""

    AT_LINK = -2
    BAD_ADDRESS = -3  # the detail
    PRIVILEGED = -4  # or unassigned; the detail is its address part
    OVERFLOW = -5
    FLOAT = -6  # for the host to do; the detail is its address part


class State(MachineState):
    def __init__(self) -> None:
        super().__init__(("rc4000",), INT64)
        self.ic, self.ex = self.add("ic", INT64), self.add("ex", INT64)
        self.modifier = self.add("modifier", INT64)  # what an `am` has left for the next address
        self.instruction = self.add("instruction", INT64)  # the one that was fetched last
        self.core = self.add("core", INT32, CORE_WORDS)
