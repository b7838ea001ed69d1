"""One Pascal file: its record in the heap, and what lies behind that on the host."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from ..engine.faults import Fault, Refusal
from ..host.files import host_error
from ..host.host import Host
from ..host.streams import PIECE_BYTES, Stream
from .faults import Trouble
from .state import Mode, Record
from .store import Store

_BUFFER_SIZE = 1 << 14
_KEPT_IN_MEMORY = 1 << 20  # bytes of a temporary file


def record_size(element_size: int) -> int:
    return Record.WINDOW + max(element_size, 1) + max(element_size, _BUFFER_SIZE)


@contextmanager
def refusing(verb: str, name: str) -> Iterator[None]:
    """Turn an OSError into a fault. A closed pipe is none, and ends the run quietly."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise Refusal(f"Could not {verb} {name}: {error.strerror}") from None


class File:
    """`name` is the one that messages use. It is a host file's too, if the file `is_named`."""

    def __init__(self, store: Store, host: Host, record: int, element_size: int, name: str) -> None:
        self._store, self._host = store, host
        self.record, self.element_size, self.name = record, element_size, name
        self.window = record + Record.WINDOW
        self._buffer = self.window + max(element_size, 1)
        self._capacity = record + record_size(element_size) - self._buffer
        self.mode = Mode.CLOSED
        self.is_named = self.is_standard = False
        self._channel: Stream | IO[bytes] | None = None
        self._last_byte = b"\n"  # that has passed through the channel
        self._has_moved_on = False  # whether any of what has been read is gone from the buffer
        store.write(record, bytes(self._buffer - record))
        self[Record.ELEMENT_SIZE] = element_size

    def __getitem__(self, field: Record) -> int:
        return self._store.word(self.record + field)

    def __setitem__(self, field: Record, value: int) -> None:
        self._store.set_word(self.record + field, value)

    def _offset(self, field: Record) -> int:
        """A place in the buffer, whatever the program has done to the record."""
        return min(max(self[field] - self._buffer, 0), self._capacity)

    # Opening and closing

    def _start(self, mode: Mode) -> None:
        self.mode, self._last_byte, self._has_moved_on = mode, b"\n", False
        self[Record.MODE], self[Record.POSITION], self[Record.IS_STALE] = mode, self._buffer, 1
        self[Record.READ_END] = self[Record.IS_DRAINED] = self[Record.LINES] = 0
        self.set_buffered(True)

    def set_buffered(self, is_buffered: bool) -> None:
        has_room = is_buffered and self.mode is Mode.WRITING
        self[Record.WRITE_END] = self._buffer + self._capacity if has_room else 0

    def attach(self, stream: Stream, mode: Mode) -> None:
        """Make it one of the standard streams."""
        self._channel, self.is_standard = stream, True
        self._start(mode)

    def rename(self, name: str) -> None:
        self.close()
        self.name, self.is_named, self.is_standard = name, True, False

    def close(self) -> None:
        """What a temporary file held is lost."""
        try:
            self.flush()
        finally:
            if self._channel and not self.is_standard:
                self._channel.close()
            self._channel = None
            self._start(Mode.CLOSED)

    def reset(self) -> None:
        if self.is_standard:
            return self._reset_standard_stream()
        self.flush()
        with refusing("open", self.name):
            if self.is_named:
                self.close()
                self._channel = self._host.open(self.name, os.O_RDONLY)
            elif self._channel and not isinstance(self._channel, Stream):
                self._channel.seek(0)
            else:
                raise host_error(errno.ENOENT, self.name)
        self._start(Mode.READING)

    def _reset_standard_stream(self) -> None:
        self._insist_on(Mode.READING)
        if self._channel and (self._has_moved_on or self._offset(Record.POSITION)):
            with refusing("reset", self.name):
                os.lseek(self._channel.fileno(), 0, os.SEEK_SET)
            self._start(Mode.READING)

    def rewrite(self) -> None:
        if self.is_standard:
            return self._insist_on(Mode.WRITING)
        self.close()
        with refusing("create", self.name):
            if self.is_named:
                self._channel = self._host.open(self.name, os.O_WRONLY | os.O_CREAT | os.O_TRUNC)
            else:
                from tempfile import SpooledTemporaryFile  # Most runs have no use for it.

                self._channel = SpooledTemporaryFile(_KEPT_IN_MEMORY)  # noqa: SIM115
        self._start(Mode.WRITING)

    def _insist_on(self, mode: Mode) -> None:
        if self.mode is Mode.CLOSED:
            raise Fault(Trouble.INACTIVE)
        if self.mode is not mode:
            trouble = Trouble.NOT_READING if mode is Mode.READING else Trouble.NOT_WRITING
            raise Fault(trouble, self.window)

    # Reading

    def refill(self) -> None:
        """Add to what is left in the buffer, or note that there is no more."""
        self._insist_on(Mode.READING)
        assert self._channel
        start, end = self._offset(Record.POSITION), self._offset(Record.READ_END)
        left = self._store.read(self._buffer + start, max(end - start, 0))
        if len(left) == self._capacity:
            raise Fault(Trouble.TOO_LONG, self.window)
        with refusing("read", self.name):
            more = self._channel.read(self._capacity - len(left))
        if not more:
            self[Record.IS_DRAINED] = 1
            more = b"" if self.element_size or self._last_byte == b"\n" else b"\n"
        self._last_byte, self._has_moved_on = more[-1:], self._has_moved_on or start > 0
        self._store.write(self._buffer, left + more)
        self[Record.POSITION], self[Record.READ_END] = self._buffer, self._buffer + len(left + more)

    # Writing

    def write(self, data: bytes, padding: int = 0) -> None:
        """Write so many blanks and then the data, past the buffer."""
        self._insist_on(Mode.WRITING)
        self.flush()
        for done in range(0, padding, PIECE_BYTES):
            self._host.stops.heed()
            self._send(b" " * min(padding - done, PIECE_BYTES))
        self._send(data)

    def _send(self, data: bytes) -> None:
        if data and self._channel:
            self._last_byte = data[-1:]
            with refusing("write to", self.name):
                self._channel.write(data)

    def flush(self, whole_lines: bool = False) -> None:
        """What cannot be written is dropped, so that the fault is met once."""
        if self.mode is not Mode.WRITING or not (length := self._offset(Record.POSITION)):
            return
        held = self._store.read(self._buffer, length)
        end = held.rfind(b"\n") + 1 if whole_lines else length
        self._store.write(self._buffer, held[end:])
        self[Record.POSITION] = self._buffer + length - end
        self._send(held[:end])

    def page(self, ends_line: bool) -> None:
        self.flush()
        self.write(b"\n\f" if ends_line and self._last_byte not in b"\n\f" else b"\f")
