"""Reading and writing descriptors, whether they block or not, and messages to the user."""

import os
import re
import stat
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from typing import Self

from ...libformats.errors import InputError, Place, printable
from . import system
from .stops import Stops, process_stops

PIECE_BYTES = 1 << 16
SURE_BYTES = system.SURE_BYTES


class Stream:
    """An open descriptor. Waiting for it can be stopped; a plain file never has to wait."""

    listener: Callable[[bytes], None] | None = None  # is given a copy of all that is written

    def __init__(
        self, descriptor: int, name: str, is_plain: bool = False, stops: Stops = process_stops
    ) -> None:
        self.descriptor, self.name, self.is_plain, self.stops = descriptor, name, is_plain, stops

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def fileno(self) -> int:
        return self.descriptor

    @property
    def is_terminal(self) -> bool:
        return system.is_terminal(self.descriptor)

    @property
    def is_bare(self) -> bool:
        """Whether writing to the descriptor is all that `write` has to do."""
        return self.listener is None

    def has_input(self, seconds: float = 0) -> bool:
        """Whether, within so long, there is something to read or the input has ended."""
        return self.is_plain or self.channel.has_input(seconds)

    def read(self, most: int = PIECE_BYTES) -> bytes:
        """What has arrived, after waiting for there to be any. Nothing means the end."""
        return os.read(self.descriptor, most) if self.is_plain else self.channel.read(most)

    def write(self, data: bytes | memoryview) -> None:
        """All of it, unless the run is ending and the reader has had its chance."""
        if self.listener:
            self.listener(bytes(data))
        if not self.is_plain:
            return self.channel.write(data)
        while data:
            written = os.write(self.descriptor, data)
            data = memoryview(data)[written:] if written < len(data) else b""

    # As one of the three standard streams

    def read_input(self, most: int = PIECE_BYTES) -> bytes:
        """As `read`, but input that cannot be read has ended."""
        try:
            return self.read(most)
        except OSError:
            return b""

    def write_output(self, data: bytes | memoryview) -> None:
        """As `write`, but a failure is an InputError, or nothing if the run is stopping anyway."""
        try:
            self.write(data)
        except OSError:
            if not self.stops.is_stopping:
                with blaming(self.name, "write"):
                    raise

    def write_error(self, data: bytes) -> None:
        """As `write`, but there is nowhere to report a failure."""
        with suppress(OSError):
            self.write(data)

    def say(self, message: str, keeps_colour: bool = False) -> None:
        """Write lines for the user. Any other control character but a tab is spelt out."""
        kept = r"([\n\t]|\x1b\[[0-9;]*m)" if keeps_colour else r"([\n\t])"
        pieces = re.split(kept, message + "\n")
        pieces[::2] = map(printable, pieces[::2])
        self.write_error("".join(pieces).encode(sys.getfilesystemencoding(), "backslashreplace"))

    @cached_property
    def channel(self) -> system.Channel:
        """What does the waiting, unless the stream is plain."""
        return system.Channel(self.descriptor, self.stops)

    def give_up(self) -> None:
        """As `close`, but leave the descriptor for its owner to close."""
        if not self.is_plain and self.descriptor >= 0:
            self.channel.give_up()
        self.descriptor, self.is_plain = -1, True

    def close(self) -> None:
        """Any later use fails at once, with OSError."""
        descriptor = self.descriptor
        self.give_up()
        if descriptor >= 0:
            os.close(descriptor)


STDIN, STDOUT, STDERR = Stream(0, "<stdin>"), Stream(1, "<stdout>"), Stream(2, "<stderr>")
write_standard_output, write_standard_error, say = (
    STDOUT.write_output,
    STDERR.write_error,
    STDERR.say,
)


class _Notices:
    """Remarks on the installation. They are dropped unless a tool owns the process's streams."""

    def __init__(self) -> None:
        self.are_wanted = False
        self._topics: set[str] = set()

    def give(self, topic: str, message: str) -> None:
        """Say it, unless something has been said on this topic."""
        if self.are_wanted and topic not in self._topics:
            self._topics.add(topic)
            say(f"cintkit: {message}")


notices = _Notices()


def claim_standard_streams() -> None:
    """Fill any that is closed with one that refuses writes, or a file would take its place."""
    notices.are_wanted = True
    for stream in (STDIN, STDOUT, STDERR):
        try:
            stream.is_plain = stat.S_ISREG(os.fstat(stream.descriptor).st_mode)
        except OSError:
            os.set_inheritable(os.open(os.devnull, os.O_RDONLY), True)


def reason(error: Exception) -> str:
    """What has gone wrong, in words that can follow a colon."""
    if isinstance(error, MemoryError):
        return ": ".join(("there is not enough memory", *map(str, error.args)))
    if isinstance(error, OSError) and error.strerror:
        return error.strerror[0].lower() + error.strerror[1:]
    return str(error)


def failure(name: str, action: str, error: OSError) -> InputError:
    """The error that says, for instance, `x: error: cannot write it: permission denied`."""
    return InputError(f"cannot {action} it: {reason(error)}", Place(name))


@contextmanager
def blaming(name: str, action: str) -> Iterator[None]:
    """Turn an OSError into a `failure`. A closed pipe is none, and ends a tool quietly."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise failure(name, action, error) from None
