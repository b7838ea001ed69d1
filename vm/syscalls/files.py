"""The sys calls on files. A program sees small numbers of our own, never a descriptor."""

import errno
import os
from contextlib import suppress
from functools import partial
from itertools import count

from ...libformats.confinement import Confinement
from ...libformats.libhdr import FALSE, TRUE, Sys
from ..host.files import host_error, named_descriptor
from ..host.outputs import Output
from ..host.streams import Stream, failure
from .clock import days_and_msecs
from .console import Console
from .names import Names
from .table import Caller, Calls, truth

_LARGEST_READ = 1 << 20
_FLAGS = {
    Sys.openread: os.O_RDONLY,
    Sys.openwrite: os.O_WRONLY | os.O_CREAT | os.O_TRUNC,
    Sys.openappend: os.O_WRONLY | os.O_CREAT | os.O_APPEND,
    Sys.openreadwrite: os.O_RDWR | os.O_CREAT,
}
_WRITERS = (Sys.openwrite, Sys.openappend, Sys.openreadwrite, Sys.openreplacement, Sys.openaddition)


class _OpenFile:
    def __init__(self, output: Output, name: str, op: Sys) -> None:
        self.output, self.stream = output, output.stream
        self.name, self.has_failed = name, False
        self.is_writable, self.is_updated = op in _WRITERS, op == Sys.openreadwrite
        self.may_be_console = named_descriptor(output.stream.name) is not None


_NO_FILE = _OpenFile(Output(Stream(-1, "", is_plain=True)), "", Sys.openread)


class Files:
    """In edition 2024 a program passes the address of a file's number; in 2015, the number."""

    def __init__(self, caller: Caller, names: Names, console: Console) -> None:
        self._memory, self._host, self._names = caller.memory, caller.host, names
        self.by_address = caller.target.edition == 2024 and caller.target.system != "cintpos"
        self._console, self._maxint = console, (1 << caller.target.word_bits - 1) - 1
        self._open: dict[int, _OpenFile] = {}
        self._failed_reads = 0
        self.unwritten: set[str] = set()  # the files that a write has failed on
        self.calls: Calls = {
            **{op: (2, partial(self._open_to_write, op)) for op in _WRITERS},
            Sys.openread: (3, self._open_to_read),
            Sys.read: (3, self._read),
            Sys.write: (3, self._write),
            Sys.close: (1, self._close),
            Sys.keepfile: (1, self._keep),
            Sys.failedreads: (0, lambda: self._failed_reads),
            Sys.seek: (2, lambda file, offset: truth(self._seek(file, offset, os.SEEK_SET) >= 0)),
            Sys.tell: (1, lambda file: self._seek(file, 0, os.SEEK_CUR)),
            Sys.filesize: (1, self._size),
            Sys.deletefile: (1, self._delete),
            Sys.renamefile: (2, self._rename),
            Sys.filemodtime: (2, self._modified),
            Sys.samefile: (2, self._are_the_same),
            Sys.liesinside: (1, self._lies_inside),
        }

    @property
    def writable_count(self) -> int:
        return sum(file.is_writable for file in self._open.values())

    def abandon_outputs(self) -> None:
        """Leave as they were the files that were to be written whole."""
        for file in self._open.values():
            file.output.abandon()

    def plain_descriptor(self, file: int, op: int) -> tuple[int, int] | None:
        """A file's number and descriptor, if Sys_read or Sys_write has only to pass on the call."""
        opened = self._file(file)
        is_plain = opened.stream.is_plain and opened.stream.is_bare and not opened.may_be_console
        is_unchecked = op == Sys.read or not opened.is_updated
        if opened is not _NO_FILE and is_plain and is_unchecked:
            return self._number(file), opened.stream.descriptor
        return None

    def _number(self, file: int) -> int:
        return self._memory.word(file) if self.by_address else file

    def _file(self, file: int) -> _OpenFile:
        return self._open.get(self._number(file), _NO_FILE)

    def _open_to_write(self, op: Sys, name: int, file: int) -> int:
        return self._open_first([self._names.name(name)], op, file)

    def _open_to_read(self, name: int, variable: int, file: int) -> int:
        text = self._names.name(name)
        places = self._names.input_places(text, self._names.text(variable)) if variable else [text]
        return self._open_first(list(places), Sys.openread, file)

    def _open_first(self, places: list[str], op: Sys, file: int) -> int:
        if self.by_address:
            self._memory.write_words(file, [0, 0])
        number = next(filter(None, (self._try_to_open(place, op) for place in places)), 0)
        if not self.by_address:
            return number
        self._memory.set_word(file, number)
        return int(number != 0)

    def _try_to_open(self, name: str, op: Sys) -> int:
        try:
            path = self._names.prefixed(name)
            if op in _FLAGS:
                output = Output(self._host.open(path, _FLAGS[op]))
            else:
                output = self._host.open_whole(path, appends=op == Sys.openaddition)
        except OSError:
            return 0
        number = next(number for number in count(1) if number not in self._open)
        self._open[number] = _OpenFile(output, name, op)
        return number

    def _read(self, file: int, buffer: int, wanted: int) -> int:
        """Fewer bytes than were wanted means the end of the file, even if it is a pipe."""
        opened, start, done = self._file(file), buffer * self._memory.word_bytes, 0
        try:
            while done < wanted and (data := opened.stream.read(min(wanted - done, _LARGEST_READ))):
                self._memory.write_bytes(start + done, data)
                done += len(data)
        except OSError as error:
            if not opened.is_writable:
                self._fail(opened, error)
            return -1
        return done

    def _write(self, file: int, buffer: int, length: int, done: int = 0) -> int:
        opened = self._file(file)
        data = self._memory.read_bytes(buffer * self._memory.word_bytes, length)
        if opened.may_be_console:
            self._console.drain()
        try:
            if opened.is_updated and self._seek(file, 0, os.SEEK_CUR) + length > self._maxint:
                raise host_error(errno.EFBIG, opened.name)  # The library cannot count so far.
            opened.stream.write(data[done:])
        except OSError as error:
            is_wanted = not self._host.stops.is_stopping
            if opened.may_be_console and error.errno == errno.EPIPE and is_wanted:
                raise
            if opened.is_writable:
                self._fail(opened, error)
            return 0
        return len(data)

    def _fail(self, file: _OpenFile, error: OSError) -> None:
        """Say so, the first time."""
        if file is _NO_FILE or file.has_failed:
            return
        file.has_failed = True
        if file.is_writable:
            self.note_unwritten(file.name, error)
        else:
            self._failed_reads += 1
            self._console.say(str(failure(file.name, "read", error)))

    def note_unwritten(self, name: str, error: OSError) -> None:
        """Say that a write has failed, and keep the run from ending with status 0."""
        self.unwritten.add(name)
        self._console.say(str(failure(name, "write", error)))

    def _close(self, file: int) -> int:
        opened = self._open.pop(self._number(file), _NO_FILE)
        try:
            opened.output.close()
        except OSError as error:
            self._fail(opened, error)
            return FALSE
        return FALSE if opened is _NO_FILE else TRUE

    def _keep(self, number: int) -> int:
        """Put a whole file in its place, unless a write to it has failed."""
        opened = self._open.get(number, _NO_FILE)
        if opened.has_failed or not opened.is_writable:
            return FALSE
        try:
            opened.output.keep()
        except OSError as error:
            self._fail(opened, error)
            return FALSE
        return TRUE

    def _seek(self, file: int, offset: int, whence: int) -> int:
        with suppress(OSError):
            return os.lseek(self._file(file).stream.descriptor, offset, whence)
        return -1

    def _size(self, file: int) -> int:
        with suppress(OSError):
            return min(os.fstat(self._file(file).stream.descriptor).st_size, self._maxint)
        return -1

    def _path(self, name: int) -> str:
        return self._names.prefixed(self._names.name(name))

    def _delete(self, name: int) -> int:
        with suppress(OSError):
            self._host.delete(self._path(name))
            return 1
        return 0

    def _rename(self, old: int, new: int) -> int:
        with suppress(OSError):
            self._host.rename(self._path(old), self._path(new))
            return 1
        return 0

    def _are_the_same(self, first: int, second: int) -> int:
        with suppress(OSError):
            paths = (self._host.path(self._path(name)) for name in (first, second))
            return truth(os.path.samefile(*paths))
        return FALSE

    def _lies_inside(self, name: int) -> int:
        """The current folder is the one that the prefix names, if there is a prefix."""
        with suppress(OSError):
            folder = Confinement(self._host.path(self._names.prefixed(os.curdir)))
            return truth(folder.allows(self._host.path(self._path(name)), writing=True))
        return FALSE

    def _modified(self, name: int, stamp: int) -> int:
        try:
            seconds = int(self._host.modified(self._path(name)))
        except OSError:
            self._memory.write_words(stamp, [0, 0, -1])
            return FALSE
        self._memory.write_words(stamp, [*days_and_msecs(self._memory, seconds), -1])
        return TRUE
