"""Files that behave as they do elsewhere: one that is open can be renamed, deleted or replaced."""

import errno
import msvcrt
import os
import sys
from contextlib import suppress

from . import api

assert sys.platform == "win32"

_READ, _WRITE = 0x8000_0000, 0x4000_0000
_SHARE_ALL, _NORMAL = 7, 0x80
_ACCESS = {os.O_RDONLY: _READ, os.O_WRONLY: _WRITE, os.O_RDWR: _READ | _WRITE}
_CREATE_NEW, _OPEN_EXISTING, _OPEN_ALWAYS = 1, 3, 4


def usual_cache_home() -> str:
    return os.environ.get("LOCALAPPDATA") or os.path.expanduser(r"~\AppData\Local")


def open_descriptor(path: str, flags: int, mode: int = 0o666) -> int:
    """A new file has the permissions of its folder, whatever the mode."""
    handle = open_handle(path, flags)
    try:
        descriptor = msvcrt.open_osfhandle(handle, flags & os.O_APPEND | os.O_NOINHERIT)
    except OSError:
        api.CloseHandle(handle)
        raise
    if flags & os.O_TRUNC and api.GetFileType(handle) == api.DISC_FILE:
        _empty(descriptor)
    return descriptor


def open_handle(path: str, flags: int = os.O_RDWR) -> int:
    if "\0" in path:  # Windows would take the name to end there.
        raise OSError(errno.ENOENT, os.strerror(errno.ENOENT), path)
    access = _ACCESS[flags & (os.O_WRONLY | os.O_RDWR)]
    handle = api.CreateFileW(path, access, _SHARE_ALL, None, _disposition(flags), _NORMAL, None)
    if handle == api.NO_HANDLE:
        error = api.last_error(path)
        is_folder = os.path.isdir(path)
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR), path) if is_folder else error
    return int(handle)


def _disposition(flags: int) -> int:
    if flags & os.O_CREAT:
        return _CREATE_NEW if flags & os.O_EXCL else _OPEN_ALWAYS
    return _OPEN_EXISTING


def _empty(descriptor: int) -> None:
    """Windows could do so as it opens the file, but would refuse a hidden one."""
    try:
        os.ftruncate(descriptor, 0)
    except OSError:
        os.close(descriptor)
        raise


def replace(old: str, new: str) -> None:
    """Windows will not rename over a file that is open, so that is first moved aside."""
    try:
        os.replace(old, new)
    except PermissionError:
        if not (os.path.isfile(old) and os.path.isfile(new) and os.access(new, os.W_OK)):
            raise
        _replace_in_steps(old, new)


def _replace_in_steps(old: str, new: str) -> None:
    aside = os.path.join(os.path.dirname(new), f".cintkit-{os.urandom(6).hex()}")
    os.rename(new, aside)
    try:
        os.rename(old, new)
    except OSError:
        os.rename(aside, new)
        raise
    with suppress(OSError):
        os.unlink(aside)


def copy_permissions(path: str, descriptor: int) -> None:
    """There is nothing to do: both files have those of their folder."""


def others_may_write(status: os.stat_result) -> bool:
    """The status does not tell, so the folder is taken to be as private as the user's own are."""
    return False
