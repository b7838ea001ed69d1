"""The table in which a machine finds the stitched code for a pc.

A pc has one slot, which it shares with those that are a multiple of `SLOTS` away.
"""

from ..arena import INDEX, INT32, Layout, Region

SLOTS = 1 << 18
HOT = -100  # the stop of an interpreter that has often missed stitched code for its pc

# Stitched code spends fuel for a whole run of instructions at once. No run is longer than this, and
# with less fuel than this the interpreter takes over. So the count is exact wherever it stops.
LONGEST_RUN = 64


class Places:
    def __init__(self, layout: Layout, pc: Region) -> None:
        self.pc = pc
        self.enough = layout.add("enough", INT32)  # the misses that make a place hot
        self.keys = layout.add("place_keys", pc.type, SLOTS)  # the pc that each slot holds
        self.addresses = layout.add("place_addresses", INDEX, SLOTS)
        self.misses = layout.add("place_misses", INT32, SLOTS)


def no_key(slot: int) -> int:
    """A key for an empty slot, which no pc of that slot equals."""
    return 0 if slot else 1
