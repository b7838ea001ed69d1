"""Network units: UDP ports on the loopback interface, and nowhere else.

An address is two words: the IP address, with its first byte highest, and the port.
"""

import errno
from typing import TYPE_CHECKING

from ....libformats.miami.architecture import pack_words, unpack_words
from ...host.host import Host
from .requests import Bus, Failure, RequestError, read_bytes, require

if TYPE_CHECKING:
    from socket import socket

_UNITS = range(1, 3)
_PORTS = range(0x10000)
_MOST_BYTES = 1024
_LARGEST_DATAGRAM = 0x10000  # Windows would not cut one short, but fail.
_HOST, _HOST_WORD = "127.0.0.1", 0x7F000001


class Network:
    def __init__(self, bus: Bus, host: Host) -> None:
        self._bus, self._allowed = bus, not host.sandbox
        self._sockets: dict[int, socket] = {}
        host.closing.callback(self._close)

    def switch(self, unit: int, on: int, address: int) -> int:
        if on:
            self._start(unit, address)
        else:
            self._started(unit).close()
            del self._sockets[unit]
        return 1

    def _start(self, unit: int, address: int) -> None:
        require(self._allowed and unit in _UNITS, Failure.BAD_UNIT)
        require(unit not in self._sockets, Failure.IN_USE)
        self._sockets[unit] = _bound(self._port(address))
        self._report(address, self._sockets[unit].getsockname()[1])

    def send(self, unit: int, address: int, count: int, buffer: int) -> int:
        port = self._started(unit)
        require(0 <= count <= _MOST_BYTES, Failure.BAD_PARAMETER)
        return port.sendto(read_bytes(self._bus, buffer, count), (_HOST, self._port(address)))

    def receive(self, unit: int, address: int, buffer: int) -> int:
        try:
            data, (_, sender) = self._started(unit).recvfrom(_LARGEST_DATAGRAM)
        except (BlockingIOError, ConnectionResetError):  # So Windows says that a send was lost.
            raise RequestError(Failure.NO_DATA) from None
        self._report(address, sender)
        self._bus.write(buffer, data := data[:_MOST_BYTES])
        return len(data)

    def _started(self, unit: int) -> "socket":
        require(unit in self._sockets, Failure.BAD_UNIT)
        return self._sockets[unit]

    def _port(self, address: int) -> int:
        host, port = unpack_words(self._bus.read(address, 2))
        require(host in (0, _HOST_WORD) and port in _PORTS, Failure.BAD_PARAMETER)
        return port

    def _report(self, address: int, port: int) -> None:
        self._bus.write(address, pack_words([_HOST_WORD, port]))

    def _close(self) -> None:
        for port in self._sockets.values():
            port.close()


def _bound(number: int) -> "socket":
    from socket import AF_INET, SOCK_DGRAM, socket  # Few runs need it.

    port = socket(AF_INET, SOCK_DGRAM)
    try:
        port.bind((_HOST, number))
    except OSError as error:
        port.close()
        in_use = error.errno == errno.EADDRINUSE
        raise RequestError(Failure.IN_USE if in_use else Failure.DEVICE_FAILED) from None
    port.setblocking(False)
    return port
