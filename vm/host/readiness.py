"""Waiting for any of several files to be ready. An error or a hang-up counts as readiness."""

from collections.abc import Set
from typing import Protocol

from . import system
from .stops import Stops


class HasDescriptor(Protocol):
    """A socket, or a `Stream`."""

    def fileno(self) -> int: ...


def wait_for_any(
    to_read: Set[HasDescriptor], to_write: Set[HasDescriptor], seconds: float, stops: Stops
) -> tuple[set[HasDescriptor], set[HasDescriptor]]:
    """Those that can be read and those that can be written, after waiting at most so long."""
    watch = system.watching(to_read, to_write)
    ready: tuple[set[HasDescriptor], set[HasDescriptor]] = set(), set()

    def any_is_ready(seconds: float) -> bool:
        nonlocal ready
        ready = watch(seconds)
        return any(ready)

    stops.wait(any_is_ready, seconds)
    return ready
