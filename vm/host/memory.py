"""Blocks of memory from the host."""

import mmap
from contextlib import suppress
from typing import Any

from . import system

_MOST_STACK = 4 << 20


def map_zeros(size: int) -> mmap.mmap:
    """A block that takes up real memory only where it is written."""
    try:
        return system.map_zeros(size)
    except (OSError, OverflowError):
        raise MemoryError(f"the host refuses a block of {-(-size >> 20)} MB") from None


def unmap(block: mmap.mmap) -> None:
    """Give a block back. While a view of it remains, only its pages can go."""
    try:
        block.close()
    except BufferError:
        _advise(block, "MADV_DONTNEED")


def address_of(block: mmap.mmap) -> int:
    import ctypes  # The Python engine does without it.

    return ctypes.addressof(ctypes.c_char.from_buffer(block))


def prefer_huge_pages(block: mmap.mmap, start: int, end: int) -> None:
    start -= start % mmap.PAGESIZE
    _advise(block, "MADV_HUGEPAGE", start, end - start)


def _advise(block: Any, advice: str, *start_and_size: int) -> None:
    """A host that does not know the advice does without it."""
    with suppress(OSError, AttributeError, ValueError):
        block.madvise(getattr(mmap, advice), *start_and_size)


def stack_room() -> int:
    """Bytes of the main thread's stack for native code. It unwinds when they are used up."""
    size = system.stack_size()
    return _MOST_STACK if size < 0 else min(size // 2, _MOST_STACK)
