"""Threads that watch or wait on a run's behalf. The process does not wait for them at its end."""

import _thread
import errno
from collections.abc import Callable


def start_thread(function: Callable[..., None], *arguments: object) -> None:
    try:
        _thread.start_new_thread(function, arguments)
    except RuntimeError:
        raise OSError(errno.EAGAIN, "the host has no thread to spare") from None
