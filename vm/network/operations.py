"""What a program can do with a socket. The kinds are those of sysb/headers/cintpos/tcphdr.h."""

import errno
import socket
from collections.abc import Callable
from contextlib import suppress

from ...libformats.libhdr import ENDSTREAMCH, Tcp
from ..engine.memory import Memory
from ..host.facts import host_text
from .jobs import Job, Results, Wait, Work
from .sockets import Connection, Sockets, accepted, connect, port_named

_CLOSED = (errno.EBADF, errno.EPIPE, errno.ECONNRESET, errno.ECONNABORTED, errno.ENOTCONN)
_OPTIONS: dict[int, int] = {
    Tcp.reuseaddr: socket.SO_REUSEADDR,
    Tcp.sndbufsz: socket.SO_SNDBUF,
    Tcp.rcvbufsz: socket.SO_RCVBUF,
}
_LARGEST_READ = 1 << 20
_LARGEST_OPTION = (1 << 31) - 1


def _dotted(address: int) -> str:
    return socket.inet_ntoa((address & 0xFFFFFFFF).to_bytes(4))


def _number(dotted: str) -> int:
    return int.from_bytes(socket.inet_aton(dotted))


def _failing_softly(work: Work) -> Work:
    try:
        return (yield from work)
    except OSError as error:
        if isinstance(error, TimeoutError) and error.errno is None:  # the packet's own timeout
            raise
        return -1, ENDSTREAMCH if error.errno in _CLOSED else error.errno or errno.EINVAL


class SocketOperations:
    def __init__(self, memory: Memory, sockets: Sockets) -> None:
        self._memory, self._sockets = memory, sockets
        self._waiting: dict[int, Callable[[Connection, int, int], Work]] = {
            Tcp.connect: self._connect,
            Tcp.accept: self._accept,
            Tcp.recv: self._receive,
            Tcp.send: self._send,
            Tcp.peer: self._peer,
        }

    def job(self, kind: int, number: int, second: int, third: int, msecs: int) -> Job:
        """`msecs` limits any waiting, as a `Job`'s timeout does."""
        work = _failing_softly(self._work(kind, number, second, third))
        return Job(work, (kind, number), msecs / 1000) if kind in self._waiting else Job(work)

    def text(self, address: int) -> str:
        return host_text(self._memory.string(address)) if address else ""

    def _work(self, kind: int, first: int, second: int, third: int) -> Work:
        if kind in self._waiting:
            return (yield from self._waiting[kind](self._sockets.end(first), second, third))
        if kind == Tcp.name2ipaddr:
            return _number((yield from self._sockets.resolve(self.text(first) or "0"))), 0
        return self._at_once(kind, first, second, third), 0

    def _at_once(self, kind: int, first: int, second: int, third: int) -> int:
        sockets = self._sockets
        match kind:
            case Tcp.name2port:
                return port_named(self.text(first))
            case Tcp.socket:
                return sockets.add(Connection(sockets.new()))
            case Tcp.reuseaddr | Tcp.sndbufsz | Tcp.rcvbufsz:
                value = max(0, min(second, _LARGEST_OPTION))
                sockets.end(first).own_socket().setsockopt(socket.SOL_SOCKET, _OPTIONS[kind], value)
            case Tcp.bind:
                sockets.bind(sockets.end(first).own_socket(), _dotted(second), third)
            case Tcp.listen:
                sockets.listen(sockets.end(first).own_socket(), second)
            case Tcp.close:
                sockets.close(first)
            case _:
                raise OSError(errno.EINVAL, "no such type of packet")
        return 0

    def _connect(self, end: Connection, address: int, port: int) -> Work:
        yield from connect(end.own_socket(), _dotted(address), port)
        return 0, 0

    def _accept(self, end: Connection, *_: int) -> Work:
        listener = end.own_socket()
        while not (own := accepted(listener)):
            yield Wait(readable=listener)
        return self._sockets.add(Connection(own)), _peer_of(own)

    def _peer(self, end: Connection, *_: int) -> Work:
        own = yield from self._sockets.connected(end)
        if not (address := _peer_of(own)):
            raise OSError(errno.ENOTCONN, "not connected")
        return 0, address

    def _receive(self, end: Connection, buffer: int, room: int) -> Work:
        own = yield from self._sockets.connected(end)
        while room > 0:
            with suppress(BlockingIOError):
                return self._store(own.recv(min(room, _LARGEST_READ)), buffer)
            yield Wait(readable=own)
        return 0, 0

    def _store(self, data: bytes, buffer: int) -> Results:
        self._memory.write_bytes(buffer * self._memory.word_bytes, data)
        return len(data), 0 if data else ENDSTREAMCH

    def _send(self, end: Connection, buffer: int, length: int) -> Work:
        """Running out of time is no failure once something has gone."""
        data, sent = self._memory.read_bytes(buffer * self._memory.word_bytes, length), 0
        own = yield from self._sockets.connected(end)
        try:
            while sent < length:
                try:
                    sent += own.send(data[sent:])
                except BlockingIOError:
                    yield Wait(writable=own)
        except TimeoutError:
            if not sent:
                raise
        return sent, 0


def _peer_of(own: socket.socket) -> int:
    """0 if it has gone."""
    with suppress(OSError):
        return _number(own.getpeername()[0])
    return 0
