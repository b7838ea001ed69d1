"""The registers that every machine has, through which the run loop and an interpreter meet."""

from collections.abc import Hashable
from enum import IntFlag

from .arena import INDEX, Layout, Type
from .stitch.places import Places

SPENT = -1  # The value of `stop` when the fuel has run out, or a slice ends for no other reason.


class Probe(IntFlag):
    """What an interpreter can be made to do for each instruction. Each has a cost."""

    COUNT = 1  # spend fuel
    WATCH = 2  # stop if a chosen word has changed
    TRAIL = 4  # list the address of every access to memory; it needs COUNT too
    CHECK = 8  # stop at a misuse of memory
    TALLY = 16  # count the executions of each instruction; it needs COUNT too


class MachineState(Layout):
    """A machine adds its own registers and memory to these.

    `identity` names the machine, and all that its layout and its meanings depend on. Interpreters
    are cached under it, so it is made of strings, numbers and tuples.
    """

    places: Places | None = None  # if its code can be stitched

    def __init__(self, identity: tuple[Hashable, ...], word: Type) -> None:
        super().__init__()
        self.identity, self.word = identity, word
        # Why the interpreter has returned. A fault's code is positive; other reasons are negative.
        self.stop = self.add("stop", INDEX)
        self.detail = self.add("detail", word)  # the address or other number that goes with it
        self.fuel = self.add("fuel", INDEX)  # instructions to go, under `Probe.COUNT`
