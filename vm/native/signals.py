"""Python's signal handlers wait while native code runs, so a thread must make that code return."""

import _thread
import os
import signal
import time
from collections.abc import Callable
from contextlib import suppress

_callbacks: list[Callable[[], None]] = []


def call_on_signal(callback: Callable[[], None]) -> None:
    """Call it, on another thread, for each signal that has a handler in Python."""
    if not _callbacks:
        reading, writing = os.pipe()
        os.set_blocking(writing, False)
        with suppress(ValueError):  # Only the main thread has signals.
            signal.set_wakeup_fd(writing, warn_on_full_buffer=False)
            _thread.start_new_thread(_watch, (reading,))
    _callbacks.append(callback)


def _watch(pipe: int) -> None:
    while os.read(pipe, 64):
        for delay in (0, 0.01):  # The first call can cross with native code that undoes it.
            time.sleep(delay)
            for callback in _callbacks:
                callback()
