"""Discs and tapes, as host files. Nothing is buffered, so what is written outlives any stop."""

import os
import re
from io import FileIO
from typing import NamedTuple

from ....libformats.errors import InputError, Place
from .requests import (
    BLOCK_BYTES,
    BLOCK_WORDS,
    Bus,
    Failure,
    FileCheck,
    RequestError,
    read_bytes,
    read_string,
    require,
)

SETUP_FILE = "system.setup"
_UNITS = range(1, 9)
_DISC_LINE = re.compile(rb"disc\s+([1-8])\s+([^\s\0]+)\s+(\d{1,9})", re.IGNORECASE)
_READING, _WRITING = b"RW"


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
        discs[int(found[1])] = Disc(os.fsdecode(found[2]) + ".disc", int(found[3]))
    return discs


class Discs:
    def __init__(self, discs: dict[int, Disc], bus: Bus, check_file: FileCheck) -> None:
        self._discs, self._bus, self._check_file = discs, bus, check_file
        self._files: dict[int, FileIO] = {}

    def check(self, unit: int) -> int:
        require(unit in _UNITS, Failure.BAD_UNIT)
        return self._discs[unit].blocks if unit in self._discs else 0

    def read(self, unit: int, first: int, count: int, address: int) -> int:
        file = self._seek(unit, first, count)
        self._bus.read(address, count * BLOCK_WORDS)  # A bad count must fail before it is read.
        self._bus.write(address, file.read(count * BLOCK_BYTES).ljust(count * BLOCK_BYTES, b"\0"))
        return count

    def write(self, unit: int, first: int, count: int, address: int) -> int:
        _write_all(self._seek(unit, first, count), self._bus.read(address, count * BLOCK_WORDS))
        return count

    def _seek(self, unit: int, first: int, count: int) -> FileIO:
        require(unit in self._discs, Failure.BAD_UNIT)
        name, blocks = self._discs[unit]
        require(0 <= first < blocks and 0 <= count <= blocks - first, Failure.BAD_BLOCK)
        if unit not in self._files:
            self._check_file(name, True)
            self._files[unit] = FileIO(os.open(name, os.O_RDWR | os.O_CREAT, 0o666), "r+")
        self._files[unit].seek(first * BLOCK_BYTES)
        return self._files[unit]

    def close(self) -> None:
        for file in self._files.values():
            file.close()


class Tapes:
    def __init__(self, bus: Bus, check_file: FileCheck) -> None:
        self._bus, self._check_file = bus, check_file
        self._files: dict[int, FileIO] = {}

    def check(self, unit: int) -> int:
        require(unit in _UNITS, Failure.BAD_UNIT)
        if unit not in self._files:
            return 0
        return _WRITING if self._files[unit].writable() else _READING

    def load(self, unit: int, name_address: int, mode: int) -> int:
        require(not self.check(unit), Failure.IN_USE)
        require(mode in (_READING, _WRITING), Failure.BAD_PARAMETER)
        name = os.fsdecode(read_string(self._bus, name_address))
        try:
            self._check_file(name, mode == _WRITING)
            self._files[unit] = FileIO(name, chr(mode).lower())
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
        _write_all(file, read_bytes(self._bus, address, count))
        return count

    def rewind(self, unit: int) -> int:
        self._loaded(unit).seek(0)
        return 1

    def length(self, unit: int) -> int:
        return min(os.fstat(self._loaded(unit).fileno()).st_size, 2**31 - 1)

    def _loaded(self, unit: int, mode: int | None = None) -> FileIO:
        require(unit in self._files, Failure.BAD_UNIT)
        require(mode in (None, self.check(unit)), Failure.BAD_PARAMETER)
        return self._files[unit]

    def close(self) -> None:
        for file in self._files.values():
            file.close()


def _write_all(file: FileIO, data: bytes) -> None:
    while data:
        data = data[file.write(data) :]
