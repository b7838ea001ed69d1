"""Facts about the host, found without the cost of loading LLVM."""

import os
import resource
import sys
from contextlib import suppress
from functools import cache

_CPU_FACTS = (b"model name", b"flags", b"Features", b"CPU part", b"isa")
_WANTED_STACK = 100 << 20  # Linux leaves at least 128 MB for the main stack to grow into.
_BYTES_PER_CALL = 1024  # generous


@cache
def identity() -> tuple[object, ...]:
    """What tells this host's machine code from another's. They may share a home folder."""
    system = os.uname()
    with suppress(OSError), open("/proc/cpuinfo", "rb", buffering=0) as file:
        first_cpu = file.read(4096).partition(b"\n\n")[0]
        return system.machine, [row for row in first_cpu.split(b"\n") if row.startswith(_CPU_FACTS)]
    return system.sysname, system.machine, system.nodename


@cache
def calls_that_fit() -> int:
    """How deep native code may recurse, once the stack has been made as large as it can be."""
    size, most = resource.getrlimit(resource.RLIMIT_STACK)
    if sys.platform == "linux" and 0 <= size < _WANTED_STACK:
        size = _WANTED_STACK if most < 0 else min(most, _WANTED_STACK)
        resource.setrlimit(resource.RLIMIT_STACK, (size, most))
    return (_WANTED_STACK if size < 0 else min(size, _WANTED_STACK)) * 3 // 4 // _BYTES_PER_CALL
