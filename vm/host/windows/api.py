"""The functions of Windows that Python does not offer. One that fails gives a false value."""

import ctypes
import errno
import msvcrt
import os
import sys
from ctypes.wintypes import BOOL, DWORD, HANDLE, LPCWSTR, LPVOID
from typing import Any

assert sys.platform == "win32"

BROKEN_PIPE = 109
CUT_SHORT = 995, 1223  # how a read fails after Ctrl-C or CancelIoEx
_CLOSED_PIPE = BROKEN_PIPE, 232, 233
_IN_USE = 32, 33  # by another process, which "permission denied" would not say
DISC_FILE = 1  # as GetFileType says
NO_HANDLE = HANDLE(-1).value

_kernel = ctypes.WinDLL("kernelbase", use_last_error=True)


def _function(name: str, result: Any, *parameters: Any) -> Any:
    function = getattr(_kernel, name)
    function.restype, function.argtypes = result, parameters
    return function


_TRANSFER = BOOL, HANDLE, LPVOID, DWORD, LPVOID, LPVOID

CancelIoEx = _function("CancelIoEx", BOOL, HANDLE, LPVOID)
CloseHandle = _function("CloseHandle", BOOL, HANDLE)
CompareObjectHandles = _function("CompareObjectHandles", BOOL, HANDLE, HANDLE)
CreateFileW = _function("CreateFileW", HANDLE, LPCWSTR, DWORD, DWORD, LPVOID, DWORD, DWORD, HANDLE)
GetConsoleMode = _function("GetConsoleMode", BOOL, HANDLE, LPVOID)
GetCurrentThreadStackLimits = _function("GetCurrentThreadStackLimits", None, LPVOID, LPVOID)
GetFileType = _function("GetFileType", DWORD, HANDLE)
GetNumberOfConsoleInputEvents = _function("GetNumberOfConsoleInputEvents", BOOL, HANDLE, LPVOID)
PeekNamedPipe = _function("PeekNamedPipe", *_TRANSFER, LPVOID)
ReadConsoleInputW = _function("ReadConsoleInputW", BOOL, HANDLE, LPVOID, DWORD, LPVOID)
ReadConsoleW = _function("ReadConsoleW", *_TRANSFER)
ReadFile = _function("ReadFile", *_TRANSFER)
SetConsoleMode = _function("SetConsoleMode", BOOL, HANDLE, DWORD)
SetNamedPipeHandleState = _function("SetNamedPipeHandleState", BOOL, HANDLE, LPVOID, LPVOID, LPVOID)
WaitForSingleObject = _function("WaitForSingleObject", DWORD, HANDLE, DWORD)
WriteConsoleW = _function("WriteConsoleW", *_TRANSFER)
WriteFile = _function("WriteFile", *_TRANSFER)


def handle_of(descriptor: int) -> int:
    """For a closed descriptor, a handle on which every call fails."""
    try:
        return msvcrt.get_osfhandle(descriptor)
    except OSError:
        return 0


def last_failure() -> int:
    """Windows's number for what has just gone wrong on this thread."""
    return ctypes.get_last_error()


def last_error(path: str | None = None) -> OSError:
    """What has just gone wrong, in the words that other systems use where they have any."""
    error = ctypes.WinError(last_failure())
    number = error.errno or errno.EINVAL
    if error.winerror in _CLOSED_PIPE:
        number = errno.EPIPE
    is_known = number != errno.EINVAL and error.winerror not in _IN_USE
    return OSError(number, os.strerror(number) if is_known else _words_of(error), path)


def _words_of(error: OSError) -> str:
    return (error.strerror or "").rstrip(". \r\n")
