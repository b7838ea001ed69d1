"""What machine code is made for, and by. It is all known without the cost of loading LLVM."""

import os
import sys
from contextlib import suppress
from enum import IntEnum
from functools import cache
from importlib.machinery import PathFinder

from ...host.machine_code import processor

# LLVM is told to use only what every processor of the host's kind has. So cached code is as good on
# another machine that shares the home folder, or under an emulator, and gives the same answers.
CPU, FEATURES = "generic", ""

OLDEST_LLVMLITE = (0, 45)

# For testing the engine: if set, translate almost everything. If "stitch", make no unit.
EAGER_VARIABLE = "CINTKIT_JIT_EAGER"
LOG_VARIABLE = "CINTKIT_JIT_LOG"  # If set, report each translation on standard error.

# Code that is ready to load: its bytes; the offset of each function; that of each word which holds
# an offset, and needs an address; and that of each word for an outside function, with the name.
Image = tuple[bytes, dict[str, int], list[int], list[tuple[int, str]]]
IMAGE_MARK = b"image"  # It is followed by an `Image`, marshalled.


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
    from .processors import PROCESSORS

    return processor() in PROCESSORS


@cache
def identity() -> tuple[object, ...]:
    """All that machine code depends on, besides the text from which it is compiled."""
    return sys.platform, processor(), CPU, FEATURES, _llvmlite_version()


def _llvmlite_version() -> bytes:
    """The text of the file that states it or, failing that, where it is installed."""
    folder = llvmlite_folder() or ""
    with suppress(OSError), open(os.path.join(folder, "_version.py"), "rb") as file:
        return file.read()
    return os.fsencode(folder)
