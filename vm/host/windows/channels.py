"""Reading and writing pipes, devices and the console, with waits that can be stopped.

Only handles are used, since the C library locks a descriptor for as long as a call on it blocks.
"""

import ctypes
import os
import sys
import time
from collections.abc import Callable, Collection
from ctypes.wintypes import DWORD
from functools import partial
from typing import Any

from ..stops import Stops
from . import api, console
from .errands import Errand

assert sys.platform == "win32"

SURE_BYTES = 512

_LOOK_SECONDS = 0.002  # between looks at what cannot be waited for
_PIECE_BYTES = 1 << 16
_NO_WAIT = 1


def is_terminal(descriptor: int) -> bool:
    """`os.isatty` would take NUL for one."""
    return console.mode_of(api.handle_of(descriptor)) is not None


def lead_to_one_place(first: int, second: int) -> bool:
    """`os.path.sameopenfile` would take any two pipes for the same."""
    handles = api.handle_of(first), api.handle_of(second)
    if all(api.GetFileType(each) == api.DISC_FILE for each in handles):
        return os.path.sameopenfile(first, second)
    return (is_terminal(first) and is_terminal(second)) or bool(api.CompareObjectHandles(*handles))


def never_block(pipe: int) -> None:
    api.SetNamedPipeHandleState(api.handle_of(pipe), ctypes.byref(DWORD(_NO_WAIT)), None, None)


class _Reader:
    """Of a pipe or a device. It reads ahead only if it cannot look, or if a wait is stopped."""

    def __init__(self, handle: int) -> None:
        self._handle, self._held = handle, b""
        self._errand: Errand[bytes] | None = None

    @property
    def is_busy(self) -> bool:
        return self._errand is not None

    def has_data(self, seconds: float) -> bool:
        if self._held or self._errand or (is_ready := self._look()) is None:
            return self.fetch(_PIECE_BYTES, seconds)
        if not is_ready:
            time.sleep(min(seconds, _LOOK_SECONDS))
        return is_ready

    def fetch(self, most: int, seconds: float) -> bool:
        """Wait at most so long until `give` would not have to, and tell whether that is so."""
        if self._held or (not self._errand and self._look()):
            return True
        self._errand = self._errand or Errand(partial(self._read, most))
        return self._errand.ends_within(seconds)

    def give(self, most: int) -> bytes:
        """What `fetch` has found. Nothing means the end."""
        if not self._held:
            errand, self._errand = self._errand, None
            self._held = errand.result() if errand else self._read(most)
        data, self._held = self._held[:most], self._held[most:]
        return data

    def _look(self) -> bool | None:
        """Whether a read would return at once. None unless it is a pipe that can be asked."""
        if api.PeekNamedPipe(self._handle, None, 0, None, ctypes.byref(count := DWORD()), None):
            return count.value > 0
        return True if api.last_failure() == api.BROKEN_PIPE else None

    def _read(self, most: int) -> bytes:
        buffer, count = ctypes.create_string_buffer(most), DWORD()
        while api.ReadFile(self._handle, buffer, most, ctypes.byref(count), None):
            if count.value or self._look() is None:  # An empty write does not end a pipe.
                return ctypes.string_at(buffer, count.value)
        if isinstance(error := api.last_error(), BrokenPipeError):
            return b""
        raise error


class Channel:
    def __init__(self, descriptor: int, stops: Stops) -> None:
        self._handle, self._stops = api.handle_of(descriptor), stops
        self._is_console = is_terminal(descriptor)
        self._reader = console.keyboard if self._is_console else _Reader(self._handle)
        self._screen = console.Screen(self._handle)
        self._writing: Errand[None] | None = None  # It is still going on if its wait was stopped.

    def take_sole_use(self) -> None:
        """Every write can be stopped as it is."""

    def has_input(self, seconds: float) -> bool:
        return self._stops.wait(self._reader.has_data, seconds)

    def read(self, most: int) -> bytes:
        has_come = self._stops.wait(partial(self._reader.fetch, most))
        return self._reader.give(most) if has_come else b""

    def write(self, data: bytes | memoryview) -> None:
        if self._is_console:
            self._screen.write(bytes(data))
        elif data and self._finish_writing():
            self._writing = Errand(partial(_write_all, self._handle, bytes(data)))
            self._finish_writing()

    def _finish_writing(self) -> bool:
        if writing := self._writing:
            if not self._stops.wait_for_room(writing.ends_within):
                return False
            self._writing = None
            writing.result()
        return True

    def give_up(self) -> None:
        if self._writing or (isinstance(self._reader, _Reader) and self._reader.is_busy):
            api.CancelIoEx(self._handle, None)


def _write_all(handle: int, data: bytes) -> None:
    done, count = 0, DWORD()
    while piece := data[done : done + _PIECE_BYTES]:
        if not api.WriteFile(handle, piece, len(piece), ctypes.byref(count), None):
            raise api.last_error()
        done += count.value
        if not count.value:  # The pipe is full, and someone has made it non-blocking.
            time.sleep(_LOOK_SECONDS)


def watching(
    to_read: Collection[Any], to_write: Collection[Any]
) -> Callable[[float], tuple[set[Any], set[Any]]]:
    """`select` takes only sockets, so the streams are asked in turn. They count as having room."""
    from select import select
    from socket import socket

    receivers, senders = (
        [f for f in files if isinstance(f, socket)] for files in (to_read, to_write)
    )

    def ready(seconds: float) -> tuple[set[Any], set[Any]]:
        readable = {file for file in to_read if file not in receivers and file.has_input()}
        writable = {file for file in to_write if file not in senders}
        seconds = 0 if readable or writable else min(seconds, _LOOK_SECONDS)
        if not (receivers or senders):
            time.sleep(seconds)
            return readable, writable
        have_data, have_room, have_failed = select(receivers, senders, senders, seconds)
        return readable.union(have_data), writable.union(have_room, have_failed)

    return ready
