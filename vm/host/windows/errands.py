"""Calls that block, each made by a thread of its own, so that the wait for one can be stopped.

Windows has no `poll` for pipes and consoles, and no signal cuts a call short.
"""

import _thread
from collections.abc import Callable
from typing import Generic, TypeVar

from ..threads import start_thread

T = TypeVar("T")


class Errand(Generic[T]):
    """The call starts at once. It goes on until it returns, whether or not anyone waits."""

    def __init__(self, call: Callable[[], T]) -> None:
        self._outcome: list[T | OSError] = []
        self._running = _thread.allocate_lock()
        self._running.acquire()
        start_thread(self._run, call)

    def _run(self, call: Callable[[], T]) -> None:
        try:
            self._outcome.append(call())
        except OSError as error:
            self._outcome.append(error)
        self._running.release()

    def ends_within(self, seconds: float) -> bool:
        return bool(self._outcome) or self._running.acquire(timeout=seconds)

    def result(self) -> T:
        """What the call has returned. If it has raised an error, so does this."""
        if isinstance(outcome := self._outcome[0], OSError):
            raise outcome
        return outcome
