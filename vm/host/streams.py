"""Reading and writing descriptors, whether they block or not, and messages to the user."""

import os
import re
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property

from ...libformats.errors import InputError, Place, printable
from .readiness import watching
from .stops import Attempt, stops

PIECE_BYTES = 1 << 16
_SURE_BYTES = 512  # A pipe that has any room takes this many.


class Stream:
    """An open descriptor. Waiting for it can be stopped; a plain file never has to wait."""

    def __init__(self, descriptor: int, name: str, is_plain: bool = False) -> None:
        self.descriptor, self.name, self.is_plain = descriptor, name, is_plain

    def __enter__(self) -> "Stream":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def fileno(self) -> int:
        return self.descriptor

    @property
    def is_terminal(self) -> bool:
        return os.isatty(self.descriptor)

    def has_input(self, seconds: float = 0) -> bool:
        """Whether, within so long, there is something to read or the input has ended."""
        return self.is_plain or stops.wait(self._has_data, seconds)

    def read(self, most: int = PIECE_BYTES) -> bytes:
        """What has arrived, after waiting for there to be any. Nothing means the end."""
        while self.is_plain or stops.wait(self._has_data):
            with suppress(BlockingIOError):
                return os.read(self.descriptor, most)
        return b""

    def write(self, data: bytes | memoryview) -> None:
        """All of it, unless the run is ending and the reader has had its chance."""
        while data and (self.is_plain or stops.wait_for_room(self._has_room)):
            # A signal cuts a blocked write short. Once that has come, write only what cannot block.
            is_wary = not self.is_plain and stops.is_stopping
            try:
                written = os.write(self.descriptor, data[:_SURE_BYTES] if is_wary else data)
            except BlockingIOError:
                continue
            data = memoryview(data)[written:] if written < len(data) else b""

    @cached_property
    def _has_data(self) -> Attempt:
        return watching([self.descriptor], [])

    @cached_property
    def _has_room(self) -> Attempt:
        return watching([], [self.descriptor])

    def close(self) -> None:
        """Any later use fails at once, with OSError."""
        descriptor, self.descriptor, self.is_plain = self.descriptor, -1, True
        if descriptor >= 0:
            os.close(descriptor)


STDIN, STDOUT, STDERR = Stream(0, "<stdin>"), Stream(1, "<stdout>"), Stream(2, "<stderr>")


def prepare_standard_streams() -> None:
    """Fill any that is closed with one that refuses writes, or a file would take its place."""
    for stream in (STDIN, STDOUT, STDERR):
        try:
            stream.is_plain = stat.S_ISREG(os.fstat(stream.descriptor).st_mode)
        except OSError:
            os.set_inheritable(os.open(os.devnull, os.O_RDONLY), True)


def read_standard_input(most: int = PIECE_BYTES) -> bytes:
    """Input that cannot be read has ended."""
    try:
        return STDIN.read(most)
    except OSError:
        return b""


def write_standard_output(data: bytes | memoryview) -> None:
    """A run that is stopping has files yet to flush, so a failure is then passed over."""
    try:
        STDOUT.write(data)
    except OSError:
        if not stops.is_stopping:
            with blaming(STDOUT.name, "write"):
                raise


def write_standard_error(data: bytes) -> None:
    """There is nowhere to report a failure."""
    with suppress(OSError):
        STDERR.write(data)


@contextmanager
def output_sent_to(descriptor: int) -> Iterator[None]:
    """For this process and those that it starts, both standard output and standard error."""
    saved = {stream.descriptor: os.dup(stream.descriptor) for stream in (STDOUT, STDERR)}
    try:
        for each in saved:
            os.dup2(descriptor, each)
        yield
    finally:
        for each, copy in saved.items():
            os.dup2(copy, each)
            os.close(copy)


# Messages

_topics: set[str] = set()


def say(message: str, keeps_colour: bool = False) -> None:
    """Write lines to standard error. Any other control character but a tab is spelt out."""
    kept = r"([\n\t]|\x1b\[[0-9;]*m)" if keeps_colour else r"([\n\t])"
    pieces = re.split(kept, message)
    pieces[::2] = map(printable, pieces[::2])
    write_standard_error(_encoded("".join(pieces) + "\n"))


def _encoded(text: str) -> bytes:
    return text.encode(sys.getfilesystemencoding(), "backslashreplace")


def say_once(topic: str, message: str) -> None:
    """Say it, unless something has been said on this topic."""
    if topic not in _topics:
        _topics.add(topic)
        say(message)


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
