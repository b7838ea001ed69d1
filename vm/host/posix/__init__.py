"""Linux, macOS and their kin. The contracts here hold for the same names in `windows/`.

Every run imports all of this, so it is one module, and imports what few runs need only when asked.
"""

import errno
import os
import select
import signal
import stat
import sys
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..stops import Attempt, Reason, Stops

if TYPE_CHECKING:
    from mmap import mmap
    from socket import socket

assert sys.platform != "win32"

_IS_LINUX = sys.platform == "linux"

# The environment

HAS_READLINE = True  # or at least may have


def usual_cache_home() -> str:
    """Where the user's caches lie. It is no whole path if the user has no home."""
    home = os.environ.get("HOME", os.path.expanduser("~"))
    return os.path.join(home, "Library/Caches" if sys.platform == "darwin" else ".cache")


# Files


def open_descriptor(path: str, flags: int, mode: int = 0o666) -> int:
    """As `os.open`, for bytes, and without waiting. The open file may be renamed or deleted."""
    flags |= 0 if _must_wait(path, flags) else os.O_NONBLOCK
    return os.open(path, flags | os.O_NOCTTY, mode)


def _must_wait(path: str, flags: int) -> bool:
    """Only Linux promises that a named pipe will not seem to have ended before a writer comes."""
    return not _IS_LINUX and flags == os.O_RDONLY and stat.S_ISFIFO(os.stat(path).st_mode)


def replace(old: str, new: str) -> None:
    """Rename a file, in place of any that has the new name, even if we have that open."""
    os.replace(old, new)


def copy_permissions(path: str, descriptor: int) -> None:
    """Give an open file those of another, with its owner if that is allowed."""
    old = os.stat(path)
    with suppress(OSError):
        os.fchown(descriptor, old.st_uid, old.st_gid)
    os.fchmod(descriptor, stat.S_IMODE(old.st_mode))


def others_may_write(status: os.stat_result) -> bool:
    return status.st_uid != os.getuid() or bool(status.st_mode & 0o022)


# Descriptors

SURE_BYTES = 512  # A pipe that has any room takes this many.

_IN, _OUT = 1, 4  # POLLIN and POLLOUT
_SELECT_LIMIT = 1024  # It takes only descriptors below this.


def is_terminal(descriptor: int) -> bool:
    return os.isatty(descriptor)


def lead_to_one_place(first: int, second: int) -> bool:
    return os.path.sameopenfile(first, second)


def never_block(pipe: int) -> None:
    """Have a write to a full pipe raise OSError."""
    os.set_blocking(pipe, False)


class Channel:
    """The descriptor of a pipe or a device, for which there may be a wait that can be stopped."""

    def __init__(self, descriptor: int, stops: Stops) -> None:
        self._descriptor, self._stops = descriptor, stops

    def take_sole_use(self) -> None:
        """No other process shares it, so a write need not rely on a signal to cut it short."""
        never_block(self._descriptor)

    def has_input(self, seconds: float) -> bool:
        return self._stops.wait(self._has_data, seconds)

    def read(self, most: int) -> bytes:
        while self._stops.wait(self._has_data):
            with suppress(BlockingIOError):
                return os.read(self._descriptor, most)
        return b""

    def write(self, data: bytes | memoryview) -> None:
        while data and self._stops.wait_for_room(self._has_room):
            # A signal cuts a blocked write short. Once that has come, write only what cannot block.
            piece = data[:SURE_BYTES] if self._stops.is_stopping else data
            try:
                written = os.write(self._descriptor, piece)
            except BlockingIOError:
                continue
            data = memoryview(data)[written:] if written < len(data) else b""

    def give_up(self) -> None:
        """The descriptor is about to be closed. Nothing of ours is still waiting for it."""

    @cached_property
    def _has_data(self) -> Attempt:
        return _polling([self._descriptor], [])

    @cached_property
    def _has_room(self) -> Attempt:
        return _polling([], [self._descriptor])


def watching(
    to_read: Collection[Any], to_write: Collection[Any]
) -> Callable[[float], tuple[set[Any], set[Any]]]:
    """A function that waits at most so long, and gives the readable and the writable files.

    Each is a socket or a stream. An error or a hang-up counts as readiness.
    """
    poll = _polling({file.fileno() for file in to_read}, {file.fileno() for file in to_write})

    def ready(seconds: float) -> tuple[set[Any], set[Any]]:
        found = poll(seconds)
        readable = {descriptor for descriptor, events in found if events != _OUT}
        writable = {descriptor for descriptor, events in found if events != _IN}
        return (
            {file for file in to_read if file.fileno() in readable},
            {file for file in to_write if file.fileno() in writable},
        )

    return ready


def _polling(
    to_read: Collection[int], to_write: Collection[int]
) -> Callable[[float], list[tuple[int, int]]]:
    """`poll` has no limit on the descriptors' numbers, but macOS's does not work on a terminal."""
    descriptors = {*to_read, *to_write}
    if not _IS_LINUX and max(descriptors, default=0) < _SELECT_LIMIT:
        return lambda seconds: _selected(to_read, to_write, seconds)
    watched = select.poll()
    for each in descriptors:
        watched.register(each, (_IN if each in to_read else 0) | (_OUT if each in to_write else 0))
    return lambda seconds: watched.poll(seconds * 1000)


def _selected(
    to_read: Collection[int], to_write: Collection[int], seconds: float
) -> list[tuple[int, int]]:
    readable, writable, _ = select.select(to_read, to_write, (), seconds)
    return [(each, _IN) for each in readable] + [(each, _OUT) for each in writable]


# Sockets


def allow_early_reuse(own: "socket") -> None:
    """Let it be bound to a port whose last connection has only just been closed."""
    from socket import SO_REUSEADDR, SOL_SOCKET

    own.setsockopt(SOL_SOCKET, SO_REUSEADDR, True)


def connection_state(own: "socket", address: tuple[str, int]) -> int:
    """Start to connect, or go on: 0 once it is done, EINPROGRESS until then, or why it failed."""
    from socket import SO_ERROR, SOL_SOCKET

    failure = 0 if _IS_LINUX else own.getsockopt(SOL_SOCKET, SO_ERROR)  # macOS would say EINVAL.
    state = failure or own.connect_ex(address)
    return {errno.EISCONN: 0, errno.EALREADY: errno.EINPROGRESS}.get(state, state)


# Memory

_NO_RESERVE = 0x4000 if _IS_LINUX else 0  # Most of a block is never touched.


def map_zeros(size: int) -> "mmap":
    """A block that takes up real memory only where it is written."""
    import mmap

    return mmap.mmap(-1, size, flags=mmap.MAP_PRIVATE | mmap.MAP_ANONYMOUS | _NO_RESERVE)


def stack_size() -> int:
    """That of the main thread, in bytes. It is negative if there is no limit."""
    import resource

    return resource.getrlimit(resource.RLIMIT_STACK)[0]


# Signals and processes

STOPPING_SIGNALS = {
    signal.SIGINT: Reason.CTRL_C,
    signal.SIGHUP: Reason.HANG_UP,
    signal.SIGTERM: Reason.TERMINATION,
}
ALARM, CLOSED_PIPE = signal.SIGALRM, signal.SIGPIPE


def prepare_process() -> None:
    """Undo what a tool may have inherited. If SIGCHLD is ignored, no child has a status."""
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)


def set_alarm(seconds: float, interval: float) -> None:
    """Have the signal `ALARM` come after so long, and at intervals from then on."""
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [ALARM])
    signal.setitimer(signal.ITIMER_REAL, seconds, interval)


def cancel_alarm() -> None:
    signal.setitimer(signal.ITIMER_REAL, 0)


def die_of(number: int) -> None:
    """It returns if the signal is blocked, or if this is the first process of a container."""
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)


def for_popen(command: Sequence[Any] | bytes, settings: dict[str, Any]) -> dict[str, Any]:
    """Popen's arguments. The child inherits what we did, so /dev/fd/3 means the same to it."""
    return {"args": command, "close_fds": False, **settings}
