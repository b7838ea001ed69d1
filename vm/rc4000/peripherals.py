"""What lies outside the core: the terminal, and the files of the catalog's folder."""

import os
import stat

from ..host.host import Host
from ..host.streams import PIECE_BYTES, Stream, blaming

EM = b"\x19"  # the character that marks the end of a medium
PRINTER_FILE = "lp.txt"

_NO_LINKS = getattr(os, "O_NOFOLLOW", 0)


def without_fillers(text: bytes) -> bytes:
    return text.translate(None, b"\0" + EM)


class Terminal:
    """Standard input and output. Unless someone is watching, output is sent in large pieces."""

    def __init__(self, host: Host) -> None:
        self._host, self._is_watched = host, host.stdout.is_terminal
        self._unread, self._unsent = b"", bytearray()

    def write(self, text: bytes) -> None:
        self._unsent += text
        if self._is_watched or len(self._unsent) >= PIECE_BYTES:
            self.flush()

    def flush(self) -> None:
        text, self._unsent = bytes(self._unsent), bytearray()
        self._host.write(text)

    def say(self, message: str) -> None:
        """Write a line on standard error."""
        self.flush()
        self._host.stderr.say(message)

    def read_line(self, room: int) -> bytes:
        """The next line, or as much of it as there is room for. At the end it is EM."""
        self.flush()
        while b"\n" not in self._unread and len(self._unread) < room:
            if not (more := self._host.stdin.read_input()):
                break
            self._unread += more
        length = min(self._unread.find(b"\n") + 1 or room, room)
        line, self._unread = self._unread[:length], self._unread[length:]
        return line or EM


class Folder:
    """The plain files of a folder, which is made when one is. A link is never followed.

    Whatever the host refuses raises InputError.
    """

    def __init__(self, host: Host, path: str) -> None:
        self._host, self._path = host, path

    def _place(self, name: str) -> str:
        return os.path.join(self._path, name)

    def size(self, name: str) -> int | None:
        """The bytes in a plain file, or None if there is no such file."""
        with blaming(self._place(name), "examine"):
            try:
                status = os.lstat(self._host.path(self._place(name)))
            except FileNotFoundError:
                return None
        return status.st_size if stat.S_ISREG(status.st_mode) else None

    def is_blocked(self, name: str) -> bool:
        """Whether something that is no plain file has this name."""
        return self.size(name) is None and os.path.lexists(self._host.path(self._place(name)))

    def _open(self, name: str, flags: int) -> Stream:
        if flags & os.O_CREAT:
            os.makedirs(self._host.path(self._path, writing=True), exist_ok=True)
        return self._host.open(self._place(name), flags | _NO_LINKS)

    def read(self, name: str, start: int, count: int) -> bytes:
        with blaming(self._place(name), "read"), self._open(name, os.O_RDONLY) as file:
            os.lseek(file.descriptor, start, os.SEEK_SET)
            return file.read(count)

    def write(self, name: str, data: bytes, start: int | None = None) -> None:
        """Write from a place in the file, or else at its end. The file is made if need be."""
        flags = os.O_WRONLY | os.O_CREAT | (os.O_APPEND if start is None else 0)
        with blaming(self._place(name), "write"), self._open(name, flags) as file:
            os.lseek(file.descriptor, start or 0, os.SEEK_SET)
            file.write(data)

    def resize(self, name: str, size: int) -> None:
        """Cut a file or pad it with NULs. It is made if need be."""
        flags = os.O_WRONLY | os.O_CREAT
        with blaming(self._place(name), "write"), self._open(name, flags) as file:
            os.ftruncate(file.descriptor, size)

    def rename(self, old: str, new: str) -> None:
        with blaming(self._place(old), "rename"):
            self._host.rename(self._place(old), self._place(new))

    def delete(self, name: str) -> None:
        with blaming(self._place(name), "delete"):
            self._host.delete(self._place(name))
