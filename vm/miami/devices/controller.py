"""Carries out a request: a vector of an operation's number and then its arguments."""

import time
from collections.abc import Callable
from contextlib import suppress

from ....libformats.miami.architecture import WORDS, Request, pack_words, unpack_words
from ...host.host import Host
from .network import Network
from .requests import Bus, Failure, RequestError, read_bytes, read_string, require
from .storage import Disc, Discs, Tapes
from .terminal import Terminal

_YEAR_2000 = 946_684_800  # in seconds since 1970


class Controller:
    def __init__(self, bus: Bus, terminal: Terminal, discs: dict[int, Disc], host: Host) -> None:
        self._bus, self._terminal = bus, terminal
        drives, tapes, network = Discs(discs, bus, host), Tapes(bus, host), Network(bus, host)
        self._request = 0
        # With the number of arguments that each takes.
        self._operations: dict[int, tuple[Callable[..., int], int]] = {
            Request.DISC_CHECK: (drives.check, 1),
            Request.DISC_READ: (drives.read, 4),
            Request.DISC_WRITE: (drives.write, 4),
            Request.TAPE_CHECK: (tapes.check, 1),
            Request.TAPE_READ: (tapes.read, 2),
            Request.TAPE_WRITE: (tapes.write, 3),
            Request.TAPE_REWIND: (tapes.rewind, 1),
            Request.TAPE_LOAD: (tapes.load, 3),
            Request.TAPE_UNLOAD: (tapes.unload, 1),
            Request.TAPE_LENGTH: (tapes.length, 1),
            Request.TERMINC: (self._read_characters, 2),
            Request.TERMINW: (self._read_words, 2),
            Request.TERMOUTC: (self._write_characters, 2),
            Request.TERMOUTW: (self._write_words, 2),
            Request.SECONDS: (lambda: _now()[0], 0),
            Request.USECONDS: (self._microseconds, 0),
            Request.DATETIME: (self._calendar, 1),
            Request.NETSS: (network.switch, 3),
            Request.NETSEND: (network.send, 4),
            Request.NETRECV: (network.receive, 3),
        }

    def perform(self, request: int) -> int:
        """A negative result is a failure."""
        self._request = request
        try:
            (number,) = self._request_words(0, 1)
            require(number in self._operations, Failure.UNKNOWN_OPERATION)
            operation, count = self._operations[number]
            return operation(*self._request_words(1, count))
        except RequestError as error:
            return error.failure
        except BrokenPipeError:
            raise
        except OSError:
            return Failure.DEVICE_FAILED

    def _request_words(self, first: int, count: int) -> list[int]:
        with suppress(RequestError):
            return unpack_words(self._bus.read(self._request + first, count))
        raise RequestError(Failure.UNREADABLE_REQUEST)

    def _read_characters(self, most: int, address: int) -> int:
        keys = self._keys(most)
        self._bus.write(address, keys + b"\0")
        return len(keys)

    def _read_words(self, most: int, address: int) -> int:
        keys = self._keys(most)
        self._bus.write(address, pack_words(keys))
        return len(keys)

    def _keys(self, most: int) -> bytes:
        require(most >= 0, Failure.BAD_PARAMETER)
        return self._terminal.take_keys(most)

    def _write_characters(self, count: int, address: int) -> int:
        require(count >= 0, Failure.BAD_PARAMETER)
        bus = self._bus
        return self._print(read_bytes(bus, address, count) if count else read_string(bus, address))

    def _write_words(self, count: int, address: int) -> int:
        require(count >= 0, Failure.BAD_PARAMETER)
        if not count:
            while any(self._bus.read(address + count, 1)):
                count += 1
        return self._print(self._bus.read(address, count)[::4])

    def _print(self, text: bytes) -> int:
        self._terminal.write(text)
        return len(text)

    def _microseconds(self) -> int:
        self._bus.write(self._request + 1, pack_words(_now()))
        return 1

    def _calendar(self, seconds: int) -> int:
        from datetime import datetime, timedelta  # Windows's gmtime knows no date before 1970.

        date = (datetime(2000, 1, 1) + timedelta(seconds=seconds)).timetuple()
        weekday = (date.tm_wday + 1) % 7
        self._bus.write(self._request + 2, pack_words([*date[:3], weekday, *date[3:6]]))
        return 1


def _now() -> tuple[int, int]:
    """Seconds and microseconds since 2000 began, by the local clock."""
    seconds, microseconds = divmod(time.time_ns() // 1000, 1_000_000)
    return WORDS.wrap(seconds + time.localtime(seconds).tm_gmtoff - _YEAR_2000), microseconds
