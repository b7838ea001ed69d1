"""Output that reaches its file whole or not at all.

It is written to a hidden file beside the real one, which a rename then replaces. However the
process ends before that, short of being killed outright, the hidden file is removed.
"""

import os
from collections.abc import Callable, Iterable
from contextlib import closing, suppress

from . import system
from .files import is_not_plain, open_file, pieces_of
from .signals import signals
from .streams import Stream

Opener = Callable[[str, int], Stream]  # given a path and the flags of `os.open`

_NEW_FILE = os.O_RDWR | os.O_CREAT | os.O_EXCL


class Output:
    """What is written to `stream` counts once it is kept. This kind has nothing to hold back."""

    def __init__(self, stream: Stream) -> None:
        self.stream = stream

    def fill(self, pieces: Iterable[bytes]) -> None:
        """Write these, and keep them."""
        with closing(self):
            for piece in pieces:
                self.stream.write(piece)
            self.keep()

    def keep(self) -> None:
        """Close the stream, and put what it holds in its place."""
        self.stream.close()

    def abandon(self) -> None:
        """Leave the file as it was. The stream stays open."""

    def close(self) -> None:
        """Give up whatever has not been kept."""
        self.abandon()
        self.stream.close()


class Replacement(Output):
    """It takes the place of whatever has this name, even a link or a pipe."""

    def __init__(self, path: str, mode: int | None) -> None:
        self._path = path
        self._hidden = os.path.join(os.path.dirname(self._path), f".cintkit-{os.urandom(6).hex()}")
        signals.tidying.append(self.abandon)
        descriptor = system.open_descriptor(self._hidden, _NEW_FILE, mode or 0o666)
        super().__init__(Stream(descriptor, path, True))
        if mode is None:  # Do it before anything is written, since the file may be private.
            with suppress(OSError):
                system.copy_permissions(path, descriptor)

    def keep(self) -> None:
        self.stream.close()
        with signals.deferred():  # On Windows it may take two steps.
            system.replace(self._hidden, self._path)

    def abandon(self) -> None:
        with suppress(OSError):
            os.unlink(self._hidden)
        signals.forget(self.abandon)


class _Addition(Output):
    """A rename would lose what others append meanwhile, so a failed addition is cut off again."""

    def __init__(self, path: str) -> None:
        from tempfile import TemporaryFile

        self._path, folder = path, os.path.dirname(os.path.realpath(path))
        is_shut = os.path.exists(path) and not os.access(folder, os.W_OK)
        with TemporaryFile(prefix=".cintkit-", dir=None if is_shut else folder) as gathering:
            super().__init__(Stream(os.dup(gathering.fileno()), path, True))

    def keep(self) -> None:
        os.lseek(self.stream.descriptor, 0, os.SEEK_SET)
        flags = os.O_WRONLY | os.O_CREAT | os.O_APPEND
        with signals.deferred(), open_file(self._path, flags) as file:
            size = os.fstat(file.descriptor).st_size
            try:
                for piece in pieces_of(self.stream):
                    file.write(piece)
            except OSError:
                os.ftruncate(file.descriptor, size)
                raise
        self.stream.close()


def replacing(path: str, mode: int | None = None, open_: Opener = open_file) -> Output:
    """New contents for a file. It keeps its permissions, unless `mode` gives others."""
    if is_not_plain(path):
        return Output(open_(path, os.O_WRONLY))
    return Replacement(os.path.realpath(path), mode)


def appending(path: str, open_: Opener = open_file) -> Output:
    """An addition to the end of a file, which need not exist."""
    return Output(open_(path, os.O_WRONLY)) if is_not_plain(path) else _Addition(path)
