"""Loading a user's own code into this process: a Python file, or a shared library."""

import ctypes
import os
import runpy
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any

from ...libformats.errors import InputError, Place
from .c_library import address_of
from .files import read_file
from .streams import blaming


def python_function(path: str, name: str) -> Callable[..., Any]:
    """Run a Python file, and give its function of this name."""
    with blaming(path, "read"):
        read_file(path)
    try:
        function = runpy.run_path(path).get(name)
    except (Exception, SystemExit) as error:
        raise raised_in(path, error) from None
    if not callable(function):
        raise InputError(f"it defines no function {name}", Place(path))
    return function  # type: ignore[no-any-return]


def raised_in(path: str, error: BaseException) -> InputError:
    """An exception from a Python file, with the last line of that file that it came through."""
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == path]
    message = str(error)
    if isinstance(error, SyntaxError) and error.filename == path:
        lines, message = [error.lineno], error.msg
    return InputError(f"{type(error).__name__}: {message}", Place(path, *lines[-1:]))


def c_function(path: str, name: str, word_bits: int) -> Callable[..., int]:
    """The function of this name in a shared library. It takes three pointers and a word."""
    with blaming(path, "read"):
        os.stat(path)
    try:
        function = ctypes.CDLL(os.path.abspath(path))[name]
    except OSError as error:
        why = str(error).removeprefix(f"{os.path.abspath(path)}: ")
        message = f"this is no shared library ({why}), and its name does not end in .py"
        raise InputError(message, Place(path)) from None
    except AttributeError:
        raise InputError(f"it has no function {name}", Place(path)) from None
    function.restype = word = ctypes.c_int64 if word_bits == 64 else ctypes.c_int32
    function.argtypes = [ctypes.c_void_p, ctypes.c_void_p, ctypes.c_void_p, word]
    return function


def flush_their_output() -> None:
    """Write out what `print` or `printf` holds, so that it keeps its place in ours."""
    with suppress(OSError, AttributeError):
        sys.stdout.flush()
        _fflush()(None)


@cache
def _fflush() -> Callable[[None], int]:
    return ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p)(address_of("fflush"))
