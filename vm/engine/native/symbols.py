"""The addresses of the C library's functions."""

import ctypes
from functools import cache

_PROCESS = ctypes.CDLL(None)


@cache
def address_of(name: str) -> int:
    function = getattr(_PROCESS, name, None) or getattr(_maths_library(), name)
    return ctypes.cast(function, ctypes.c_void_p).value or 0


def _maths_library() -> ctypes.CDLL:
    """Most Pythons have loaded it already."""
    from ctypes.util import find_library

    return ctypes.CDLL(find_library("m"))
