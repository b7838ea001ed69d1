"""The host's side of the kit's streams: opening, closing, and filling or emptying their buffers."""

import os
from contextlib import suppress
from typing import NamedTuple

from ...libformats.errors import InputError, Place
from ..arena import Arena
from ..plain.faults import Refusal
from .state import BUFFER_BYTES, STREAMS, IntcodeState

_END_OF_STREAM = -1
_STANDARD_INPUT, _STANDARD_OUTPUT = 1, 2


class _Stream(NamedTuple):
    descriptor: int
    name: str
    is_output: bool


class Streams:
    def __init__(self, arena: Arena, state: IntcodeState) -> None:
        self._input, self._output = arena[state.input], arena[state.output]
        self._positions, self._buffers = arena[state.positions], arena[state.buffers]
        self._read_ends, self._write_ends = arena[state.read_ends], arena[state.write_ends]
        self._open: dict[int, _Stream] = {}
        self._input[0] = self._add(_Stream(0, "<stdin>", False))
        self._output[0] = self._add(_Stream(1, "<stdout>", True))

    def _add(self, stream: _Stream) -> int:
        number = min(set(range(1, STREAMS)) - self._open.keys())
        self._open[number] = stream
        self._write_ends[number] = BUFFER_BYTES * stream.is_output
        return number

    def find(self, name: bytes, is_output: bool) -> int:
        """0 if it cannot be opened."""
        if name == (b"SYSPRINT" if is_output else b"SYSIN"):
            return _STANDARD_OUTPUT if is_output else _STANDARD_INPUT
        flags = os.O_WRONLY | os.O_CREAT | os.O_TRUNC if is_output else os.O_RDONLY
        with suppress(OSError, ValueError):
            if len(self._open) < STREAMS - 1 and not os.path.isdir(name):
                return self._add(_Stream(os.open(name, flags, 0o666), os.fsdecode(name), is_output))
        return 0

    def _selected(self, is_output: bool) -> int:
        number = (self._output if is_output else self._input)[0]
        if number not in self._open or self._open[number].is_output != is_output:
            raise Refusal(f"stream {number} is not open for {'output' if is_output else 'input'}")
        return number

    def read(self) -> int:
        """The next character, when the buffer has none."""
        number, data = self._selected(False), b""
        self.flush()
        with suppress(OSError):
            data = os.read(self._open[number].descriptor, BUFFER_BYTES)
        self._buffers[number * BUFFER_BYTES :][: len(data)] = data
        self._positions[number], self._read_ends[number] = min(len(data), 1), len(data)
        return data[0] if data else _END_OF_STREAM

    def unread(self) -> None:
        number = self._selected(False)
        self._positions[number] = max(self._positions[number] - 1, 0)

    def rewind(self) -> None:
        number = self._selected(False)
        with suppress(OSError):
            os.lseek(self._open[number].descriptor, 0, os.SEEK_SET)
            self._positions[number] = self._read_ends[number] = 0

    def write(self, character: int) -> None:
        """When the buffer is full."""
        self._empty(number := self._selected(True))
        self._buffers[number * BUFFER_BYTES], self._positions[number] = character & 255, 1

    def _empty(self, number: int) -> None:
        stream, data = self._open[number], self._buffers[number * BUFFER_BYTES :]
        data, self._positions[number] = data[: self._positions[number]], 0
        try:
            while data:
                data = data[os.write(stream.descriptor, data) :]
        except BrokenPipeError:
            raise
        except OSError as error:
            problem = f"cannot write it: {str(error.strerror).lower()}"
            raise InputError(problem, Place(stream.name)) from None

    def flush(self) -> None:
        for number, stream in self._open.items():
            if stream.is_output:
                self._empty(number)

    def end(self, is_output: bool) -> None:
        """Close the selected stream, unless it is a standard one, and select that."""
        number = self._selected(is_output)
        self.flush()
        if number > _STANDARD_OUTPUT:
            os.close(self._open.pop(number).descriptor)
            self._positions[number] = self._read_ends[number] = self._write_ends[number] = 0
        if is_output:
            self._output[0] = _STANDARD_OUTPUT
        else:
            self._input[0] = _STANDARD_INPUT
