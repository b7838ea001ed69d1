"""What machine code is made for, and by. It is all known without the cost of loading LLVM."""

import os
from contextlib import suppress
from enum import IntEnum
from functools import cache
from importlib.machinery import PathFinder

# LLVM is told to use only what every processor of the host's kind has. So cached code is as good on
# another machine that shares the home folder, or under an emulator, and gives the same answers.
CPU, FEATURES = "generic", ""

OLDEST_LLVMLITE = (0, 45)

# For testing the engine: if set, translate almost everything. If "stitch", make no unit.
EAGER_VARIABLE = "CINTKIT_JIT_EAGER"
LOG_VARIABLE = "CINTKIT_JIT_LOG"  # If set, report each translation on standard error.


class Product(IntEnum):
    """What LLVM is to make of a module."""

    PLAIN = 0  # quickly, which is enough for an interpreter's short, straight handlers
    OPTIMISED = 1
    STENCILS = 2


class NoNativeCodeError(Exception):
    """Machine code cannot be made or run here. The message says why."""


@cache
def llvmlite_folder() -> str | None:
    """None if it is not installed."""
    found = PathFinder.find_spec("llvmlite")
    return os.path.dirname(found.origin) if found and found.origin else None


def can_stitch() -> bool:
    """Whether stencils can be cut for this host."""
    system = os.uname()
    return (system.sysname, system.machine) == ("Linux", "x86_64")


@cache
def identity() -> tuple[object, ...]:
    """All that machine code depends on, besides the text from which it is compiled."""
    system = os.uname()
    return system.sysname, system.machine, CPU, FEATURES, _llvmlite_version()


def _llvmlite_version() -> bytes:
    """The text of the file that states it or, failing that, where it is installed."""
    folder = llvmlite_folder() or ""
    with suppress(OSError), open(os.path.join(folder, "_version.py"), "rb") as file:
        return file.read()
    return os.fsencode(folder)
