"""Opening a file by its name, and reading one within a limit."""

import errno
import os
import stat
from collections.abc import Iterator
from contextlib import ExitStack, suppress

from ...libformats.errors import InputError, Place
from . import system
from .stops import Stops, process_stops
from .streams import Stream

MOST_BYTES = 256 << 20  # in a file that is read whole, unless its format allows another size

_STANDARD_NAMES = {"/dev/stdin": 0, "/dev/stdout": 1, "/dev/stderr": 2}
_MOST_LINKS = 40
_PIPE_RETRY_SECONDS = 0.01


def host_error(number: int, path: str) -> OSError:
    return OSError(number, os.strerror(number), path)


def named_descriptor(path: str) -> int | None:
    """The descriptor that a name such as /dev/stdout or /dev/fd/3, or a link to one, stands for."""
    for _ in range(_MOST_LINKS):
        folder, name = os.path.split(path)
        if _without_drive(path) in _STANDARD_NAMES:
            return _STANDARD_NAMES[_without_drive(path)]
        if name.isascii() and name.isdigit() and len(name) < 9 and _lists_descriptors(folder):
            return int(name)
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None


def _without_drive(path: str) -> str:
    """Joining a name such as /dev/null to a folder gives it that folder's drive."""
    return os.path.splitdrive(path)[1]


def _own_name(path: str) -> str:
    """/dev/null means the same on any host."""
    return os.devnull if _without_drive(path) == "/dev/null" else path


def _lists_descriptors(folder: str) -> bool:
    own = map(os.path.realpath, ("/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"))
    return os.path.realpath(folder) in own


def is_not_plain(path: str) -> bool:
    """Whether it names a descriptor, a device, a pipe or a folder. A missing file is plain."""
    if named_descriptor(path) is not None or path.endswith((os.sep, "/")):
        return True
    try:
        return not stat.S_ISREG(os.stat(_own_name(path)).st_mode)
    except FileNotFoundError:
        return False


def open_file(path: str, flags: int, stops: Stops = process_stops) -> Stream:
    """As `os.open`, but a folder is refused, and a descriptor's name gives that descriptor."""
    named = named_descriptor(path)
    descriptor = _open(_own_name(path), flags, stops) if named is None else _inherited(named, path)
    kind = os.fstat(descriptor).st_mode
    if stat.S_ISDIR(kind):
        os.close(descriptor)
        raise host_error(errno.EISDIR, path)
    return Stream(descriptor, path, stat.S_ISREG(kind), stops)


def need_descriptors(count: int) -> None:
    """Raise OSError unless so many are free."""
    with ExitStack() as taken:
        for _ in range(count):
            taken.callback(os.close, os.open(os.devnull, os.O_RDONLY))


def _inherited(descriptor: int, path: str) -> int:
    """A copy of a descriptor that the process was started with. Our own are out of reach."""
    if descriptor not in _STANDARD_NAMES.values() and not os.get_inheritable(descriptor):
        raise host_error(errno.EBADF, path)
    return os.dup(descriptor)


def _open(path: str, flags: int, stops: Stops) -> int:
    """Open without blocking, so that the wait for a named pipe's reader can be stopped."""
    while True:
        try:
            return system.open_descriptor(path, flags)
        except OSError as error:
            if error.errno != errno.ENXIO or not stat.S_ISFIFO(os.stat(path).st_mode):
                raise
            if stops.is_ending:
                raise
        stops.sleep(_PIPE_RETRY_SECONDS)


def pieces_of(stream: Stream) -> Iterator[bytes]:
    return iter(stream.read, b"")


def read_all(stream: Stream, limit: int = MOST_BYTES) -> bytes:
    """The rest of a stream. One that is too long is refused without reading all of it."""
    too_long = InputError(f"it is larger than the limit of {limit >> 20} MB", Place(stream.name))
    if _size_left(stream) > limit:
        raise too_long
    pieces, size = [], 0
    for piece in pieces_of(stream):
        pieces.append(piece)
        if (size := size + len(piece)) > limit:
            raise too_long
    return b"".join(pieces)


def _size_left(stream: Stream) -> int:
    """0 if that cannot be known beforehand."""
    with suppress(OSError):
        return os.fstat(stream.descriptor).st_size - os.lseek(stream.descriptor, 0, os.SEEK_CUR)
    return 0


def read_file(path: str) -> bytes:
    with open_file(path, os.O_RDONLY) as stream:
        return read_all(stream)
