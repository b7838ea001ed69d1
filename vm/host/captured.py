"""A host for a run inside someone else's process."""

import errno
import os
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import Any

from ...libformats.confinement import Confinement
from .files import host_error, named_descriptor
from .host import Host
from .processes import Child
from .stops import Reason, Stops
from .streams import Stream

OUTPUT_LIMIT = 100_000_000  # bytes, unless another is given

_REPORT_ROOM = 1 << 16  # Standard error takes this much whatever the limit.
_STACK_ROOM = 64 << 10  # There is no telling how large a thread's stack is.
_WAKING_SECONDS = 0.1


class _Capture(Stream):
    """A file in memory that takes only so many bytes. An attempt to write more stops the run."""

    is_bare = False

    def __init__(self, descriptor: int, name: str, stops: Stops, room: int) -> None:
        super().__init__(descriptor, name, True, stops)
        self.room = room

    def write(self, data: bytes | memoryview) -> None:
        left = max(0, self.room - os.lseek(self.descriptor, 0, os.SEEK_CUR))
        super().write(data[:left])
        if len(data) > left:
            self.stops.request(Reason.OUTPUT_LIMIT)
            self.stops.heed()

    def content(self) -> bytes:
        """Another process may have written more."""
        size = min(self.room, os.lseek(self.descriptor, 0, os.SEEK_END))
        with open(self.descriptor, "rb", closefd=False) as file:
            file.seek(0)
            return file.read(size)


class CapturedHost(Host):
    """Its streams are files in memory. It installs no handler, and may serve on any thread.

    Since they are real files, the commands that a program starts can share them.
    """

    stack_room = _STACK_ROOM

    def __init__(
        self,
        sandbox: Confinement | None = None,
        read_source: Callable[[str], Sequence[str]] = lambda file: (),
        folder: str = "",
        environment: Mapping[str, str] | None = None,
        stdin: bytes = b"",
        output_limit: int = OUTPUT_LIMIT,
    ) -> None:
        super().__init__(sandbox, read_source, folder)
        self.stops = Stops()
        self.environment = self.environment if environment is None else environment
        rooms = {
            "<stdin>": len(stdin),
            "<stdout>": output_limit,
            "<stderr>": max(output_limit, _REPORT_ROOM),
        }
        self.stdin, self.stdout, self.stderr = self._streams = [
            self.closing.enter_context(_Capture(_nameless_file(), name, self.stops, room))
            for name, room in rooms.items()
        ]
        self.stdin.write(stdin)
        os.lseek(self.stdin.descriptor, 0, os.SEEK_SET)

    def written(self) -> tuple[bytes, bytes]:
        """All of standard output, and all of standard error."""
        return self._streams[1].content(), self._streams[2].content()

    @contextmanager
    def running(self, seconds: float | None, request: Callable[[Reason], None]) -> Iterator[None]:
        self.stops.begin_run()
        if seconds is not None:
            self._every(seconds, lambda: request(Reason.TIME_LIMIT))
        yield

    def wake_for_signals(self, wake: Callable[[], None]) -> None:
        """The handlers are not ours, so they are just given a regular chance to run."""
        if threading.current_thread() is threading.main_thread():
            self._every(_WAKING_SECONDS, wake)

    def _every(self, seconds: float, action: Callable[[], None]) -> None:
        """Have another thread do this at intervals, until `close`."""
        is_over = threading.Event()

        def repeat() -> None:
            while not is_over.wait(seconds):
                action()

        thread = threading.Thread(target=repeat, daemon=True)
        thread.start()
        self.closing.callback(thread.join)
        self.closing.callback(is_over.set)

    def _open(self, path: str, flags: int) -> Stream:
        """A name such as /dev/stdout means the run's own stream."""
        if (number := named_descriptor(path)) is None:
            return super()._open(path, flags)
        if number >= len(self._streams):
            raise host_error(errno.EBADF, path)
        own = self._streams[number]
        return _Capture(os.dup(own.descriptor), path, self.stops, own.room)

    def start(self, command: Sequence[str] | bytes, **settings: Any) -> Child:
        return super().start(command, close_fds=True, **settings)

    def processor_seconds(self) -> float:
        return time.thread_time()

    def processor_clock(self) -> tuple[int, float]:
        return time.CLOCK_THREAD_CPUTIME_ID, 0


def _nameless_file() -> int:
    if hasattr(os, "memfd_create"):
        return os.memfd_create("cintkit")
    with TemporaryFile() as file:
        return os.dup(file.fileno())
