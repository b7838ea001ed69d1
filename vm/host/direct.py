"""What native code needs to know in order to call the C library by itself."""

import os
import select
import stat
import struct
import sys
import time
from enum import IntEnum

# Other hosts lay out their arguments in other ways, or lack the functions.
IS_POSSIBLE = hasattr(select, "poll") and hasattr(time, "CLOCK_PROCESS_CPUTIME_ID")


class Function(IntEnum):
    READ, WRITE, POLL, CLOCK = range(4)


FUNCTION_NAMES = ("read", "write", "poll", "clock_gettime")


def can_poll(descriptor: int) -> bool:
    """On macOS `poll` answers at once for a device, such as a terminal, whatever its state."""
    return sys.platform != "darwin" or not stat.S_ISCHR(os.fstat(descriptor).st_mode)


def readiness_to_write(descriptor: int) -> bytes:
    """The record by which `poll` is asked whether a descriptor has room."""
    return struct.pack("ihh", descriptor, select.POLLOUT, 0)


def wall_clock() -> int:
    return time.CLOCK_REALTIME
