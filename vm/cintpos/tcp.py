"""The TCP device, whose packets sysb/headers/cintpos/tcphdr.h describes."""

from contextlib import suppress

from ...libformats.libhdr import Pkt
from ..engine.memory import Memory
from ..network.jobs import Job
from ..network.operations import SocketOperations
from ..network.sockets import Sockets, port_named


class TcpDevice:
    def __init__(self, memory: Memory, sockets: Sockets) -> None:
        self._memory, self._sockets = memory, sockets
        self._operations = SocketOperations(memory, sockets)

    def job(self, packet: int) -> Job:
        kind = self._memory.word(packet + Pkt.type)
        return self._operations.job(kind, *self._memory.read_words(packet + Pkt.arg1, 4))

    def open(self, names: int) -> int:
        host, port = map(self._operations.text, self._memory.read_words(names, 2))
        with suppress(OSError):
            return self._sockets.open(host, port_named(port))
        return -1

    def close(self, number: int) -> None:
        with suppress(OSError):
            self._sockets.close(number)
