"""The host's side of the kit's streams: opening, closing, and filling or emptying their buffers."""

import os
from contextlib import suppress
from typing import NamedTuple

from ....libformats.libhdr import ENDSTREAMCH
from ...engine.arena import Arena
from ...engine.faults import Refusal
from ...host.facts import host_text
from ...host.host import Host
from ...host.streams import Stream, blaming
from .state import BUFFER_BYTES, STREAMS, IntcodeState

_STANDARD_INPUT, _STANDARD_OUTPUT = 1, 2


class _OpenStream(NamedTuple):
    file: Stream
    is_output: bool


class KitStreams:
    def __init__(self, host: Host, arena: Arena, state: IntcodeState) -> None:
        self._host = host
        self._input, self._output = arena[state.input], arena[state.output]
        self._positions, self._buffers = arena[state.positions], arena[state.buffers]
        self._read_ends, self._write_ends = arena[state.read_ends], arena[state.write_ends]
        self._open: dict[int, _OpenStream] = {}
        self._input[0] = self._add(_OpenStream(host.stdin, False))
        self._output[0] = self._add(_OpenStream(host.stdout, True))

    def _add(self, stream: _OpenStream) -> int:
        number = min(set(range(1, STREAMS)) - self._open.keys())
        self._open[number] = stream
        self._write_ends[number] = BUFFER_BYTES if stream.is_output else 0
        return number

    def find(self, name: bytes, is_output: bool) -> int:
        """0 if it cannot be opened."""
        if name == (b"SYSPRINT" if is_output else b"SYSIN"):
            return _STANDARD_OUTPUT if is_output else _STANDARD_INPUT
        flags = os.O_WRONLY | os.O_CREAT | os.O_TRUNC if is_output else os.O_RDONLY
        with suppress(OSError):
            if len(self._open) < STREAMS - 1:
                return self._add(_OpenStream(self._host.open(host_text(name), flags), is_output))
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
            data = self._open[number].file.read(BUFFER_BYTES)
        self._buffers[number * BUFFER_BYTES :][: len(data)] = data
        self._positions[number], self._read_ends[number] = min(len(data), 1), len(data)
        return data[0] if data else ENDSTREAMCH

    def unread(self) -> None:
        number = self._selected(False)
        self._positions[number] = max(self._positions[number] - 1, 0)

    def rewind(self) -> None:
        number = self._selected(False)
        with suppress(OSError):
            os.lseek(self._open[number].file.descriptor, 0, os.SEEK_SET)
            self._positions[number] = self._read_ends[number] = 0

    def write(self, character: int) -> None:
        """When the buffer is full."""
        self._empty(number := self._selected(True))
        self._buffers[number * BUFFER_BYTES], self._positions[number] = character & 255, 1

    def _empty(self, number: int) -> None:
        stream, data = self._open[number], self._buffers[number * BUFFER_BYTES :]
        data, self._positions[number] = data[: self._positions[number]], 0
        if stream.file is self._host.stdout:
            self._host.write(data)
        else:
            with blaming(stream.file.name, "write"):
                stream.file.write(data)

    def flush(self) -> None:
        """Standard output comes last, since its reader may have gone."""
        for number, stream in reversed(self._open.items()):
            if stream.is_output:
                self._empty(number)

    def end(self, is_output: bool) -> None:
        """Close the selected stream, unless it is a standard one, and select that."""
        number = self._selected(is_output)
        self.flush()
        if number > _STANDARD_OUTPUT:
            self._open.pop(number).file.close()
            self._positions[number] = self._read_ends[number] = self._write_ends[number] = 0
        if is_output:
            self._output[0] = _STANDARD_OUTPUT
        else:
            self._input[0] = _STANDARD_INPUT
