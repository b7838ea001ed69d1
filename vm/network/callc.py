"""Sys_callc: the socket calls of C, each of which waits until it is done.

Numbers 0, 1 and 2 are the standard streams, and a new socket gets the lowest that is free, so that
it has a place in a set. A failure gives -1, and leaves the host's code for it in result2.
"""

import errno
from functools import partial
from itertools import count
from math import inf

from ...libformats.libhdr import C, G, Read, Sys, Tcp
from ..host.readiness import HasDescriptor, wait_for_any
from ..syscalls.console import Console
from ..syscalls.table import Caller, Calls, Operations, by_operation
from .jobs import Jobs
from .operations import SocketOperations
from .sockets import Sockets

_FAILED = -1
_INPUT, _OUTPUT, _ERRORS = range(3)
_SET_BYTES = 128
_DONT_WAIT, _NO_SIGNAL = 0x40, 0x4000  # the flags of recv and send that there are, as Linux's
_AS_PACKETS = {
    **{C.name2ipaddr: Tcp.name2ipaddr, C.name2port: Tcp.name2port, C.newsocket: Tcp.socket},
    **{C.reuseaddr: Tcp.reuseaddr, C.setsndbufsz: Tcp.sndbufsz, C.setrcvbufsz: Tcp.rcvbufsz},
    **{C.tcpbind: Tcp.bind, C.tcpconnect: Tcp.connect, C.tcplisten: Tcp.listen},
    **{C.tcpaccept: Tcp.accept, C.tcpclose: Tcp.close},
}


class CCalls:
    def __init__(self, caller: Caller, console: Console, listen_address: str) -> None:
        self._caller, self._memory, self._console = caller, caller.memory, console
        self._jobs = Jobs(caller.host)
        self._sockets = Sockets(self._jobs, listen_address, iter(self._lowest_free, None))
        self._operations = SocketOperations(caller.memory, self._sockets)
        self.close = self._sockets.close_all
        operations: Operations = {
            **{op: (3, partial(self._obey, kind)) for op, kind in _AS_PACKETS.items()},
            C.recv: (4, partial(self._transfer, Tcp.recv)),
            C.send: (4, partial(self._transfer, Tcp.send)),
            C.read: (3, self._read),
            C.write: (3, self._write),
            C.fd_zero: (1, lambda vector: self._put_set(vector, set())),
            C.fd_set: (2, self._add_to_set),
            C.fd_isset: (2, lambda number, vector: int(number in self._set_at(vector))),
            C.select: (5, self._select),
        }
        self.calls: Calls = {Sys.callc: by_operation(operations, unknown=_FAILED)}

    def _lowest_free(self) -> int:
        return next(number for number in count(_ERRORS + 1) if number not in self._sockets)

    def _failure(self, code: int) -> int:
        self._caller.set_global(G.result2, code)
        return _FAILED

    def _obey(self, kind: int, first: int, second: int, third: int, msecs: int = 0) -> int:
        self._console.drain()
        self._jobs.start(job := self._operations.job(kind, first, second, third, msecs))
        while not self._jobs.finished:
            self._jobs.poll(inf)
        self._jobs.finished.clear()
        self._caller.set_global(G.result2, job.results[1])
        return job.results[0]

    # Data

    def _transfer(self, kind: int, number: int, vector: int, length: int, flags: int) -> int:
        if flags & ~(_DONT_WAIT | _NO_SIGNAL):
            return self._failure(errno.EINVAL)
        return self._obey(kind, number, vector, length, -1 if flags & _DONT_WAIT else 0)

    def _read(self, number: int, vector: int, room: int) -> int:
        if number == _INPUT:
            return self._console.read(vector, max(room, 0), Read.line)
        return self._obey(Tcp.recv, number, vector, room)

    def _write(self, number: int, vector: int, length: int) -> int:
        if number not in (_OUTPUT, _ERRORS):
            return self._obey(Tcp.send, number, vector, length)
        data = self._memory.read_bytes(vector * self._memory.word_bytes, length)
        self._console.drain()
        (self._caller.host.write if number == _OUTPUT else self._console.write_error)(data)
        return len(data)

    # Sets. The vector 0 is an empty one.

    def _set_at(self, vector: int) -> set[int]:
        data = self._memory.read_bytes(
            vector * self._memory.word_bytes, _SET_BYTES if vector else 0
        )
        bits = int.from_bytes(data, "little")
        return {number for number in range(bits.bit_length()) if bits >> number & 1}

    def _put_set(self, vector: int, numbers: set[int]) -> None:
        data = sum(1 << number for number in numbers).to_bytes(_SET_BYTES, "little")
        if vector:
            self._memory.write_bytes(vector * self._memory.word_bytes, data)

    def _add_to_set(self, number: int, vector: int) -> int:
        if not 0 <= number < 8 * _SET_BYTES:
            return self._failure(errno.EINVAL)
        self._put_set(vector, self._set_at(vector) | {number})
        return 0

    def _select(self, limit: int, to_read: int, to_write: int, troubled: int, timeout: int) -> int:
        """A socket in trouble counts as ready to read and to write, so the third set is emptied."""
        seconds, usecs = self._memory.read_words(timeout, 2) if timeout else (inf, 0)
        wanted = [{n for n in self._set_at(each) if n < limit} for each in (to_read, to_write)]
        try:
            readable, writable = self._ready(*wanted, seconds=seconds + usecs / 1e6)
        except OSError as error:
            return self._failure(error.errno or errno.EBADF)
        for vector, ready in ((troubled, set()), (to_read, readable), (to_write, writable)):
            self._put_set(vector, ready)
        return len(readable) + len(writable)

    def _ready(self, *wanted: set[int], seconds: float) -> tuple[set[int], set[int]]:
        """Of the numbers to read and those to write, the ones that are ready within so long."""
        to_read, to_write = ({self._file(n): n for n in numbers} for numbers in wanted)
        held = set() if self._console.must_fetch else {_INPUT} & wanted[0]
        self._console.drain()
        readable, writable = wait_for_any(
            to_read.keys(), to_write.keys(), 0 if held else seconds, self._caller.host.stops
        )
        return held | {to_read[each] for each in readable}, {to_write[each] for each in writable}

    def _file(self, number: int) -> HasDescriptor:
        host = self._caller.host
        streams = host.stdin, host.stdout, host.stderr
        return streams[number] if number <= _ERRORS else self._sockets.end(number).own_socket()
