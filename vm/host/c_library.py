"""The addresses of the C library's functions, which generated code calls."""

import ctypes
import sys
from functools import cache

_PYTHON = "python"

# Each is loaded only if those before it lack a function.
if sys.platform == "win32":  # A function with a large frame calls ntdll's __chkstk.
    _LIBRARIES = ("ucrtbase", "kernel32", _PYTHON, "ntdll")
else:  # None is all that the process has loaded. The last has __clear_cache, for ARM.
    _LIBRARIES = (None, "libm.so.6", "libgcc_s.so.1")


@cache
def address_of(name: str) -> int:
    """It raises `OSError` if the host has no such function."""
    if sys.platform == "win32" and name == "snprintf":
        name = "PyOS_snprintf"  # There it is compiled into each program, so we borrow Python's.
    for library in _LIBRARIES:
        if function := getattr(_loaded(library), name, None):
            return ctypes.cast(function, ctypes.c_void_p).value or 0
    raise OSError(f"the C library has no {name}")


@cache
def _loaded(library: str | None) -> ctypes.CDLL | None:
    try:
        return ctypes.pythonapi if library == _PYTHON else ctypes.CDLL(library)
    except OSError:
        return None
