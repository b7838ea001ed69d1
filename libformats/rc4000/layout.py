"""Where things lie in the core, and the fields of the monitor's and the file processor's records.

Every address and offset counts 12-bit bytes. docs/do.md says which rest on a source.
"""

__all__: list[str] = []

CORE_BYTES = 262144
CORE_WORDS = CORE_BYTES // 2
SEGMENT_BYTES, SEGMENT_CHARACTERS = 512, 768

# The monitor
TIME = 108  # two words, in tenths of a millisecond
DEVICES = range(1004, 1404, 100)
AREAS = range(2004, 2260, 32)  # the places for area and pseudo processes
INTERNALS = range(3004, 3556, 92)
PROCESSES = (*DEVICES, *AREAS, *INTERNALS)  # in the order of the name table
NAME_TABLE = 300
BUFFERS = range(4000, 4384, 24)
CLOCK, DISC, TERMINAL, PRINTER = DEVICES
PROCFUNC, SYSTEM, USER = INTERNALS[:3]
INTERVAL, BASE = (-8388607, 8388606), (-8388607, 8388605)

# The process `user`, in which `do` runs
USER_CORE = range(200000, 250000)
FP = USER_CORE.start
ZONES = {19: FP + 300, 20: FP + 360, 21: FP + 420}  # by their h-numbers
RESULT_ZONE, CURRENT_INPUT, CURRENT_OUTPUT = ZONES.values()
VARIABLES = range(202000, 202016, 2)  # w0 to w3, and z0 to z3
FIELDS = range(202100, 202236, 34)
H_NAMES, LINK, BUFFER_AREA, CALL_END = 202400, 203000, 210000, 247998
BIT_TABLE = CORE_BYTES - 6


class Process:
    """The fields that every process description has."""

    interval, kind, name = -4, 0, 2


class Kind:
    internal, clock, area, terminal, printer, disc, pseudo = 0, 2, 4, 8, 14, 62, 64


class External:
    """The further fields of a device, and of an area process."""

    device, reserver, users, queue, segments = 10, 12, 14, 16, 18


class Internal:
    state, bit, events, queue, first, top, claims = 10, 12, 14, 18, 22, 24, 28
    interrupt_mask, interrupt_address, registers, ex, ic, parent, bases = 34, 36, 38, 46, 48, 50, 68


class Buffer:
    """A message buffer. An answer has its result in place of the receiver."""

    next, previous, receiver, sender, message = 0, 2, 4, 6, 8


MESSAGE_WORDS = 8


class Entry:
    """An entry of the catalog, and the fields of its tail."""

    key, base, name, tail = 0, 2, 6, 14
    size, document, rest = 0, 2, 10


TAIL_WORDS = 10


class Zone:
    """`base` is one less than the address of its buffer."""

    base, mode_and_kind, document, blocks = -36, -26, -24, -10
    partial_word, record_base, last_byte = -4, 0, 2


ZONE_WORDS = 25  # from Zone.base


class Share:
    first, last = 2, 4
