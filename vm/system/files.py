"""The sys calls on files. A program sees small numbers of our own, never a descriptor."""

import os
import stat
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from typing import NamedTuple

from ..memory import Memory
from .clock import days_and_msecs
from .names import Names
from .numbers import FALSE, TRUE, Sys

_FLAGS = {
    Sys.openwrite: os.O_WRONLY | os.O_CREAT | os.O_TRUNC,
    Sys.openappend: os.O_WRONLY | os.O_CREAT | os.O_APPEND,
    Sys.openreadwrite: os.O_RDWR | os.O_CREAT,
}


class _File(NamedTuple):
    descriptor: int
    name: str
    is_writable: bool


_NO_FILE = _File(-1, "", False)


class Files:
    """In edition 2024 a program passes the address of a file's number; in 2015, the number."""

    def __init__(
        self, memory: Memory, names: Names, by_address: bool, say: Callable[[str], None]
    ) -> None:
        self._memory, self._names, self._by_address, self._say = memory, names, by_address, say
        self._open: dict[int, _File] = {}
        self.unwritten: set[str] = set()  # the files that a write has failed on
        self.calls: dict[Sys, Callable[..., int]] = {
            **{op: self._opener(flags) for op, flags in _FLAGS.items()},
            Sys.openread: self._open_to_read,
            Sys.read: self._read,
            Sys.write: self._write,
            Sys.close: self._close,
            Sys.seek: lambda file, offset: TRUE * (self._seek(file, offset, os.SEEK_SET) >= 0),
            Sys.tell: lambda file: self._seek(file, 0, os.SEEK_CUR),
            Sys.filesize: self._size,
            Sys.deletefile: self._delete,
            Sys.renamefile: self._rename,
            Sys.filemodtime: self._modified,
        }

    @property
    def writable_count(self) -> int:
        return sum(file.is_writable for file in self._open.values())

    def _number(self, file: int) -> int:
        return self._memory.word(file) if self._by_address else file

    def _file(self, file: int) -> _File:
        return self._open.get(self._number(file), _NO_FILE)

    def _opener(self, flags: int) -> Callable[[int, int], int]:
        return lambda name, file: self._open_first([self._names.name(name)], flags, file)

    def _open_to_read(self, name: int, variable: int, file: int) -> int:
        text = self._names.name(name)
        places = self._names.input_places(text, self._names.text(variable)) if variable else [text]
        return self._open_first(list(places), os.O_RDONLY, file)

    def _open_first(self, places: list[str], flags: int, file: int) -> int:
        if self._by_address:
            self._memory.write_words(file, [0, 0])
        number = next(filter(None, (self._try_to_open(place, flags) for place in places)), 0)
        if not self._by_address:
            return number
        self._memory.set_word(file, number)
        return int(number != 0)

    def _try_to_open(self, name: str, flags: int) -> int:
        writing = flags != os.O_RDONLY
        try:
            descriptor = os.open(self._names.host_path(name, writing), flags, 0o666)
        except OSError:
            return 0
        if stat.S_ISDIR(os.fstat(descriptor).st_mode):
            os.close(descriptor)
            return 0
        number = next(number for number in count(1) if number not in self._open)
        self._open[number] = _File(descriptor, name, writing)
        return number

    def _read(self, file: int, buffer: int, wanted: int) -> int:
        """Fewer bytes than were wanted means the end of the file, even if it is a pipe."""
        descriptor, start, done = self._file(file).descriptor, buffer * self._memory.word_bytes, 0
        try:
            while done < wanted and (data := os.read(descriptor, min(wanted - done, 1 << 20))):
                self._memory.write_bytes(start + done, data)
                done += len(data)
        except OSError:
            return -1
        return done

    def _write(self, file: int, buffer: int, length: int) -> int:
        opened, done = self._file(file), 0
        data = self._memory.read_bytes(buffer * self._memory.word_bytes, length)
        try:
            while done < length:
                done += os.write(opened.descriptor, data[done:])
        except OSError as error:
            self._lost(opened, error)
        return done

    def _lost(self, file: _File, error: OSError) -> None:
        if file.is_writable and file.name not in self.unwritten:
            self.unwritten.add(file.name)
            self._say(f"{file.name}: error: cannot write it: {str(error.strerror).lower()}")

    def _close(self, file: int) -> int:
        opened = self._open.pop(self._number(file), _NO_FILE)
        try:
            os.close(opened.descriptor)
        except OSError as error:
            self._lost(opened, error)
            return FALSE
        return TRUE

    def _seek(self, file: int, offset: int, whence: int) -> int:
        with suppress(OSError):
            return os.lseek(self._file(file).descriptor, offset, whence)
        return -1

    def _size(self, file: int) -> int:
        with suppress(OSError):
            return os.fstat(self._file(file).descriptor).st_size
        return -1

    def _to_change(self, name: int) -> str:
        return self._names.host_path(self._names.name(name), writing=True)

    def _delete(self, name: int) -> int:
        with suppress(OSError):
            os.unlink(self._to_change(name))
            return 1
        return 0

    def _rename(self, old: int, new: int) -> int:
        with suppress(OSError):
            os.replace(self._to_change(old), self._to_change(new))
            return 1
        return 0

    def _modified(self, name: int, stamp: int) -> int:
        try:
            seconds = int(os.stat(self._names.host_path(self._names.name(name))).st_mtime)
        except OSError:
            self._memory.write_words(stamp, [0, 0, -1])
            return FALSE
        self._memory.write_words(stamp, [*days_and_msecs(self._memory, seconds), -1])
        return TRUE
