"""The host's processor, and memory in which it can run code that this process has made.

A block is never writable and executable at once, so macOS needs no MAP_JIT for it. LLVM's own
linker protects its blocks in the same way.
"""

import mmap
import os
import sys
from functools import cache
from typing import Any

from . import memory

_PROCESSORS = {"x86_64": "x86-64", "amd64": "x86-64", "aarch64": "arm64", "arm64": "arm64"}


@cache
def processor() -> str:
    """That for which this Python was built: `x86-64`, `arm64`, or the system's name for another."""
    if sys.platform == "win32":
        name = next((each for each in _PROCESSORS if f"({each})" in sys.version.lower()), "x86")
    else:
        name = os.uname().machine
    return processor_named(name) if sys.maxsize >> 32 else f"{name} with 32 bits"


def processor_named(name: str) -> str:
    """Our name for what a system or LLVM calls so."""
    return _PROCESSORS.get(name, name)


@cache
def _system_call(name: str, count: int, gives_address: bool = False) -> Any:
    """A C function of so many addresses or sizes. Its usual result is an `int`."""
    import ctypes  # The Python engine does without it.

    from .c_library import address_of

    result = ctypes.c_size_t if gives_address else ctypes.c_int
    return ctypes.CFUNCTYPE(result, *[ctypes.c_size_t] * count)(address_of(name))


if sys.platform == "win32":
    _COMMIT_AND_RESERVE, _RELEASE, _THIS_PROCESS = 0x3000, 0x8000, -1
    _READ_AND_WRITE, _READ_AND_EXECUTE = 0x04, 0x20

    class _Pages:
        """Those that `mmap` gives here can never be made executable."""

        address = 0

        def __init__(self, size: int) -> None:
            import ctypes

            self._free = _system_call("VirtualFree", 3)  # It may be wanted as Python shuts down.
            allocate = _system_call("VirtualAlloc", 4, gives_address=True)
            self.address = allocate(0, size, _COMMIT_AND_RESERVE, _READ_AND_WRITE)
            if not self.address:
                raise MemoryError
            self.bytes = memoryview((ctypes.c_char * size).from_address(self.address)).cast("B")

        def _protect(self, as_code: bool) -> bool:
            import ctypes

            access, old = _READ_AND_EXECUTE if as_code else _READ_AND_WRITE, ctypes.c_uint32()
            protect = _system_call("VirtualProtect", 4)
            return bool(protect(self.address, len(self.bytes), access, ctypes.addressof(old)))

        def close(self) -> None:
            if self.address:
                self.bytes.release()
                self._free(self.address, 0, _RELEASE)
                self.address = 0

        __del__ = close

else:

    class _Pages:
        def __init__(self, size: int) -> None:
            self._block = memory.map_zeros(size)
            self.address, self.bytes = memory.address_of(self._block), memoryview(self._block)

        def _protect(self, as_code: bool) -> bool:
            access = mmap.PROT_READ | (mmap.PROT_EXEC if as_code else mmap.PROT_WRITE)
            return not _system_call("mprotect", 3)(self.address, len(self.bytes), access)

        def close(self) -> None:
            self.bytes.release()
            memory.unmap(self._block)


class CodeBlock(_Pages):
    """`bytes` lie at `address`, which starts a page. They are zeros at first, and writable.

    The block goes when it is closed, or when nothing refers to it.
    """

    def make_executable(self, *written: range) -> bool:
        """Tell whether the host allows it. These offsets have changed since the last time."""
        if not self._protect(as_code=True):
            return False
        for span in filter(None, written):
            _flush_instruction_cache(self.address + span.start, len(span))
        return True

    def make_writable(self) -> None:
        if not self._protect(as_code=False):
            raise MemoryError


def _flush_instruction_cache(address: int, size: int) -> None:
    """Unless it is told, an ARM processor may run what used to lie there."""
    if sys.platform == "win32":
        _system_call("FlushInstructionCache", 3)(_THIS_PROCESS, address, size)
    elif sys.platform == "darwin":
        _system_call("sys_icache_invalidate", 2)(address, size)
    elif processor() == "arm64":
        _system_call("__clear_cache", 2)(address, address + size)
