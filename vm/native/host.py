"""Facts about the host, found without the cost of loading LLVM."""

import os
import resource
import sys
from contextlib import suppress
from functools import cache

_CPU_FACTS = (b"model name", b"flags", b"Features", b"CPU part", b"isa")
_MOST_STACK = 4 << 20


@cache
def identity() -> tuple[object, ...]:
    """What tells this host's machine code from another's. They may share a home folder."""
    system = os.uname()
    with suppress(OSError), open("/proc/cpuinfo", "rb", buffering=0) as file:
        first_cpu = file.read(4096).partition(b"\n\n")[0]
        return system.machine, [row for row in first_cpu.split(b"\n") if row.startswith(_CPU_FACTS)]
    return system.sysname, system.machine, system.nodename


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def host_stack_room() -> int:
    """Bytes of stack for native code. It unwinds when they are used up, so a few MB do."""
    size, _ = resource.getrlimit(resource.RLIMIT_STACK)
    return _MOST_STACK if size < 0 else min(size // 2, _MOST_STACK)
