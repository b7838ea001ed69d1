"""Discs and tapes, as host files. Nothing is buffered, so what is written outlives any stop."""

import os
import re
from typing import NamedTuple

from ....libformats.errors import InputError, Place
from ...host.facts import host_text
from ...host.host import Host
from ...host.streams import Stream
from .requests import (
    BLOCK_BYTES,
    BLOCK_WORDS,
    Bus,
    Failure,
    RequestError,
    read_bytes,
    read_string,
    require,
)

SETUP_FILE = "system.setup"
_UNITS = range(1, 9)
_DISC_LINE = re.compile(rb"disc\s+([1-8])\s+([^\s\0]+)\s+(\d{1,9})", re.IGNORECASE)
_READING, _WRITING = b"RW"
_TAPE_FLAGS = {_READING: os.O_RDONLY, _WRITING: os.O_WRONLY | os.O_CREAT | os.O_TRUNC}


class Disc(NamedTuple):
    file: str
    blocks: int


DEFAULT_DISCS = {1: Disc("maindrive.disc", 6000)}


def read_setup(text: bytes, file: str) -> dict[int, Disc]:
    """Lines about anything but discs are passed over."""
    discs: dict[int, Disc] = {}
    for number, line in enumerate(text.splitlines(), 1):
        words = line.partition(b"//")[0].strip()
        if words.lower().split()[:1] != [b"disc"]:
            continue
        if not (found := _DISC_LINE.fullmatch(words)):
            message = "expected 'disc UNIT NAME BLOCKS', with a unit from 1 to 8"
            raise InputError(message, Place(file, number))
        if int(found[1]) in discs:
            raise InputError(f"disc {int(found[1])} is set up twice", Place(file, number))
        discs[int(found[1])] = Disc(host_text(found[2]) + ".disc", int(found[3]))
    return discs


class Discs:
    def __init__(self, discs: dict[int, Disc], bus: Bus, host: Host) -> None:
        self._discs, self._bus, self._host = discs, bus, host
        self._files: dict[int, Stream] = {}

    def check(self, unit: int) -> int:
        require(unit in _UNITS, Failure.BAD_UNIT)
        return self._discs[unit].blocks if unit in self._discs else 0

    def read(self, unit: int, first: int, count: int, address: int) -> int:
        file = self._seek(unit, first, count)
        self._bus.read(address, count * BLOCK_WORDS)  # A bad count must fail before it is read.
        self._bus.write(address, file.read(count * BLOCK_BYTES).ljust(count * BLOCK_BYTES, b"\0"))
        return count

    def write(self, unit: int, first: int, count: int, address: int) -> int:
        self._seek(unit, first, count).write(self._bus.read(address, count * BLOCK_WORDS))
        return count

    def _seek(self, unit: int, first: int, count: int) -> Stream:
        require(unit in self._discs, Failure.BAD_UNIT)
        name, blocks = self._discs[unit]
        require(0 <= first < blocks and 0 <= count <= blocks - first, Failure.BAD_BLOCK)
        if unit not in self._files:
            self._files[unit] = self._host.open(name, os.O_RDWR | os.O_CREAT)
        os.lseek(self._files[unit].descriptor, first * BLOCK_BYTES, os.SEEK_SET)
        return self._files[unit]


class Tapes:
    def __init__(self, bus: Bus, host: Host) -> None:
        self._bus, self._host = bus, host
        self._files: dict[int, Stream] = {}
        self._modes: dict[int, int] = {}

    def check(self, unit: int) -> int:
        require(unit in _UNITS, Failure.BAD_UNIT)
        return self._modes[unit] if unit in self._files else 0

    def load(self, unit: int, name_address: int, mode: int) -> int:
        require(not self.check(unit), Failure.IN_USE)
        require(mode in (_READING, _WRITING), Failure.BAD_PARAMETER)
        name = host_text(read_string(self._bus, name_address))
        try:
            self._files[unit], self._modes[unit] = self._host.open(name, _TAPE_FLAGS[mode]), mode
        except OSError:
            raise RequestError(Failure.NOT_FOUND) from None
        return 1

    def unload(self, unit: int) -> int:
        require(bool(self.check(unit)), Failure.NOT_FOUND)
        self._files.pop(unit).close()
        return 1

    def read(self, unit: int, address: int) -> int:
        block = self._loaded(unit, _READING).read(BLOCK_BYTES)
        self._bus.write(address, block)
        return len(block)

    def write(self, unit: int, address: int, count: int) -> int:
        file = self._loaded(unit, _WRITING)
        require(0 <= count <= BLOCK_BYTES, Failure.BAD_PARAMETER)
        file.write(read_bytes(self._bus, address, count))
        return count

    def rewind(self, unit: int) -> int:
        os.lseek(self._loaded(unit).descriptor, 0, os.SEEK_SET)
        return 1

    def length(self, unit: int) -> int:
        return min(os.fstat(self._loaded(unit).fileno()).st_size, 2**31 - 1)

    def _loaded(self, unit: int, mode: int | None = None) -> Stream:
        require(unit in self._files, Failure.BAD_UNIT)
        require(mode in (None, self.check(unit)), Failure.BAD_PARAMETER)
        return self._files[unit]
