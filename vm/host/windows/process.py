"""This process's memory, signals and end, and the starting of others."""

import _thread
import ctypes
import mmap
import signal
import sys
from collections.abc import Sequence
from typing import Any

from ..stops import Reason
from ..threads import start_thread
from . import api

assert sys.platform == "win32"

STOPPING_SIGNALS = {signal.SIGINT: Reason.CTRL_C, signal.SIGBREAK: Reason.TERMINATION}
ALARM = signal.SIGTERM  # Windows never sends it, so a thread of ours can pretend to.
CLOSED_PIPE = 13  # There is no such signal, but the status is to be as it is elsewhere.

_NEW_PROCESS_GROUP = 0x200  # Ctrl-C does not reach such a process.

_alarms: list[_thread.LockType] = []  # To release one is to cancel its alarm.


def map_zeros(size: int) -> mmap.mmap:
    """All of it counts against the size of the paging file."""
    return mmap.mmap(-1, size)


def stack_size() -> int:
    low, high = ctypes.c_size_t(), ctypes.c_size_t()
    api.GetCurrentThreadStackLimits(ctypes.byref(low), ctypes.byref(high))
    return high.value - low.value


def prepare_process() -> None:
    """A tool inherits nothing that it must undo."""


def set_alarm(seconds: float, interval: float) -> None:
    cancel_alarm()
    _alarms.append(is_set := _thread.allocate_lock())
    is_set.acquire()
    start_thread(_ring, is_set, min(seconds, _thread.TIMEOUT_MAX), interval)


def _ring(is_set: _thread.LockType, seconds: float, interval: float) -> None:
    while not is_set.acquire(timeout=seconds) and is_set in _alarms:
        _thread.interrupt_main(ALARM)
        seconds = interval


def cancel_alarm() -> None:
    while _alarms:
        _alarms.pop().release()


def die_of(number: int) -> None:
    """No process here dies of a signal, so the caller has to give a status."""


def for_popen(command: Sequence[Any] | bytes, settings: dict[str, Any]) -> dict[str, Any]:
    """The child inherits only its three streams."""
    flags = _NEW_PROCESS_GROUP if settings.get("start_new_session") else 0
    words = command.decode(errors="surrogateescape") if isinstance(command, bytes) else command
    return {**settings, "args": words, "start_new_session": False, "creationflags": flags}
