"""The sockets that a program may have. It sees small numbers of our own, never a descriptor.

Every port that is listened on is bound to one address, which the user chooses.
"""

import errno
import socket
from collections.abc import Generator, Iterator
from contextlib import suppress

from ..host import system
from ..host.files import need_descriptors
from ..host.threads import start_thread
from .jobs import Jobs, Wait

ANY_ADDRESS = "0.0.0.0"
_HIGHEST_PORT = 65535
_UNREAD_BYTES = 1 << 20

Waiting = Generator[Wait, None, None]


def port_named(name: str) -> int:
    try:
        port = int(name) if name.isascii() and name.isdigit() else socket.getservbyname(name, "tcp")
    except ValueError:
        port = -1
    return checked_port(port)


def checked_port(port: int) -> int:
    if not 0 <= port <= _HIGHEST_PORT:
        raise OSError(errno.EINVAL, "no such port")
    return port


def _usable(new: socket.socket) -> socket.socket:
    try:
        need_descriptors(1)
    except OSError:
        new.close()
        raise
    new.setblocking(False)
    with suppress(OSError):
        new.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
    return new


def accepted(listener: socket.socket) -> socket.socket | None:
    """None if nobody is waiting."""
    with suppress(BlockingIOError, ConnectionAbortedError):
        return _usable(listener.accept()[0])
    return None


def connect(own: socket.socket, address: str, port: int) -> Waiting:
    while error := system.connection_state(own, (address, checked_port(port))):
        if error != errno.EINPROGRESS:
            raise OSError(error, "cannot connect")
        yield Wait(writable=own)


class Connection:
    """One end of a connection. It may still have a peer to accept, or a `host` to call."""

    def __init__(self, own: socket.socket | None = None, host: str = "", port: int = 0) -> None:
        self.own, self.host, self.port = own, host, port
        self.listener: socket.socket | None = None
        self.is_closed = False

    def own_socket(self) -> socket.socket:
        if not self.own:
            raise OSError(errno.ENOTCONN, "not connected")
        return self.own


class Sockets:
    """Each new one gets the next of the `numbers`."""

    def __init__(self, jobs: Jobs, listen_address: str, numbers: Iterator[int]) -> None:
        self._jobs, self._listen_address, self._numbers = jobs, listen_address, numbers
        self._ends: dict[int, Connection] = {}

    def __contains__(self, number: int) -> bool:
        return number in self._ends

    def add(self, end: Connection) -> int:
        number = next(self._numbers)
        self._ends[number] = end
        return number

    def new(self) -> socket.socket:
        """A port that a program has just finished with must not be in use when it is run again."""
        own = _usable(socket.socket())
        system.allow_early_reuse(own)
        return own

    def end(self, number: int) -> Connection:
        if number not in self._ends:
            raise OSError(errno.EBADF, "no such socket")
        return self._ends[number]

    def open(self, host: str, port: int) -> int:
        """With no host, it will take the next peer on that port."""
        end = Connection(host=host, port=port)
        if not host:
            end.listener = self._listener_on(port) or self._new_listener(port)
        return self.add(end)

    def bind(self, own: socket.socket, address: str, port: int) -> None:
        is_allowed = self._listen_address in (address, ANY_ADDRESS) or address.startswith("127.")
        if address != ANY_ADDRESS and not is_allowed:
            raise OSError(errno.EACCES, "not the address that may be listened on")
        own.bind((self._listen_address if address == ANY_ADDRESS else address, checked_port(port)))

    def listen(self, own: socket.socket, backlog: int) -> None:
        """The host would bind an unbound socket to every address."""
        if own.getsockname()[1] == 0:
            self.bind(own, ANY_ADDRESS, 0)
        if own.getsockname()[0] == ANY_ADDRESS != self._listen_address:
            raise OSError(errno.EACCES, "not the address that may be listened on")
        own.listen(max(0, min(backlog, socket.SOMAXCONN)))

    def close(self, number: int) -> None:
        end = self.end(number)
        del self._ends[number]
        end.is_closed = True
        if end.listener and not self._listener_on(end.port):
            end.listener.close()  # First, or a peer that calls again at once would be cut off.
        if end.own:
            with suppress(OSError):
                end.own.recv(_UNREAD_BYTES)  # Unread bytes would make it discard the unsent ones.
            end.own.close()
        self._jobs.retry_all()

    def close_all(self) -> None:
        for number in list(self._ends):
            self.close(number)

    def connected(self, end: Connection) -> Generator[Wait, None, socket.socket]:
        if end.host:
            yield from self._call(end)
        while not end.own and end.listener and not end.is_closed:
            end.own = accepted(end.listener)
            if end.own:
                self._jobs.retry_all()  # Other jobs for this end are waiting on the listener.
            else:
                yield Wait(readable=end.listener)
        if end.is_closed or not end.own:
            raise OSError(errno.EBADF, "closed")
        return end.own

    def resolve(self, name: str) -> Generator[Wait, None, str]:
        """A name server may be slow, so another thread asks it."""
        with suppress(OSError, ValueError):
            return socket.inet_ntoa(socket.inet_aton(name))
        answers: list[str] = []
        start_thread(self._look_up, name, answers)
        while not answers:
            yield Wait(readable=self._jobs.bell)
        if not answers[0]:
            raise OSError(errno.EHOSTUNREACH, "no such host")
        return answers[0]

    def _look_up(self, name: str, answers: list[str]) -> None:
        try:
            answers.append(socket.gethostbyname(name))
        except (OSError, ValueError, TypeError):
            answers.append("")
        self._jobs.bell.ring()

    def _call(self, end: Connection) -> Waiting:
        host, end.host = end.host, ""
        address = yield from self.resolve(host)
        if not end.is_closed:
            end.own = self.new()
            yield from connect(end.own, address, end.port)

    def _listener_on(self, port: int) -> socket.socket | None:
        ends = self._ends.values()
        return next((end.listener for end in ends if end.listener and end.port == port), None)

    def _new_listener(self, port: int) -> socket.socket:
        address = (self._listen_address, port)
        return _usable(socket.create_server(address, backlog=socket.SOMAXCONN))
