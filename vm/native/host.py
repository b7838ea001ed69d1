"""What tells one host's machine code from another's, found without the cost of loading LLVM."""

import os
from contextlib import suppress
from functools import cache

_CPU_FACTS = (b"model name", b"flags", b"Features", b"CPU part", b"isa")


@cache
def identity() -> tuple[object, ...]:
    """A home folder may be shared by unlike machines."""
    system = os.uname()
    with suppress(OSError), open("/proc/cpuinfo", "rb", buffering=0) as file:
        first_cpu = file.read(4096).partition(b"\n\n")[0]
        return system.machine, [row for row in first_cpu.split(b"\n") if row.startswith(_CPU_FACTS)]
    return system.sysname, system.machine, system.nodename
