"""Where the host says which sys calls native code may make by itself.

There is a slot for the console, one for each of the first files by its number, and one for each
clock. A clock's number stands where a descriptor would.
"""

from ..engine.arena import BYTE, INDEX, INT32, INT64, Layout

CONSOLE, MOST_FILES = 0, 29
PROCESSOR_CLOCK, WALL_CLOCK = MOST_FILES + 1, MOST_FILES + 2
SLOTS = WALL_CLOCK + 1
NO_BYTE = -1


class Grant:
    """The kinds, as bits. An empty slot has 0."""

    READING, WRITING, WRITING_IF_READY = 1, 2, 4


class GrantTables:
    def __init__(self, layout: Layout) -> None:
        self.kinds = layout.add("grants", BYTE, SLOTS)
        self.descriptors = layout.add("descriptors", INT32, SLOTS)
        self.functions = layout.add("c_functions", INDEX, 4)  # addresses, by `Function`
        self.by_address = layout.add("by_address", BYTE)  # whether a file's number is in a word
        self.readiness = layout.add("readiness", BYTE, 8)  # what `poll` is asked of the console
        self.room = layout.add("room", INDEX)  # the bytes that it is sure to take at once
        self.last_byte = layout.add("last_byte", INT32)  # that has gone to it, or `NO_BYTE`
        self.time = layout.add("time", INT64, 2)  # seconds and nanoseconds, from a clock
        self.time_origin = layout.add("time_origin", INT64)  # where Sys_cputime starts
