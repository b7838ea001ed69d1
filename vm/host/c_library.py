"""The addresses of the C library's functions, which generated code calls."""

import ctypes
import sys
from collections.abc import Iterator
from functools import cache


@cache
def address_of(name: str) -> int:
    """It raises `OSError` if the host has no such function."""
    if sys.platform == "win32" and name == "snprintf":
        name = "PyOS_snprintf"  # There it is compiled into each program, so we borrow Python's.
    for library in _libraries():
        if function := getattr(library, name, None):
            return ctypes.cast(function, ctypes.c_void_p).value or 0
    raise OSError(f"the C library has no {name}")


def _libraries() -> Iterator[ctypes.CDLL]:
    """Each is loaded only if those before it lack a function."""
    if sys.platform == "win32":
        yield _library("ucrtbase")
        yield _library("kernel32")
        yield ctypes.pythonapi
        yield _library("ntdll")  # It has __chkstk, which a function with a large frame calls.
    else:
        yield _library(None)
        if sys.platform == "linux":  # Most Pythons have loaded the first already.
            yield _library("libm.so.6")
            yield _library("libgcc_s.so.1")  # It has __clear_cache, and llvmlite needs it too.


_library = cache(ctypes.CDLL)
