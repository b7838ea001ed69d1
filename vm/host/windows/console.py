"""The console as a terminal of UTF-8, whatever its code page.

Single keys are read as events, and lines through the console's own editor. So the modes of its
input never change, and there is nothing to put back however the process ends.
"""

import codecs
import ctypes
import re
import struct
import sys
import time
from ctypes.wintypes import DWORD
from functools import cached_property

from . import api, files
from .errands import Errand

assert sys.platform == "win32"

_OBEYS_ESCAPES = 0x5  # ENABLE_PROCESSED_OUTPUT and ENABLE_VIRTUAL_TERMINAL_PROCESSING
_MOST_UNITS = 4096  # of UTF-16, in one call
_CTRL_C_SECONDS = 0.1  # It ends a read a little before its handler is called.

# Ctrl-D and Ctrl-Z pass on the line so far. If that is empty, the input has ended.
_ENDINGS = "\x04\x1a"
_LINE_CONTROL = struct.pack("<4I", 16, 0, sum(1 << ord(each) for each in _ENDINGS), 0)

_EVENT = struct.Struct("<H2xiHH2x2s4x")  # its kind; is the key down; repeats; key; character
_KEY_EVENT, _ALT_KEY = 1, 0x12
# What a terminal sends for End, Home, the arrows and Delete, which have no characters
_SEQUENCES = {0x23: "F", 0x24: "H", 0x25: "D", 0x26: "A", 0x27: "C", 0x28: "B", 0x2E: "3~"}


def mode_of(handle: int) -> int | None:
    """None unless it is a console's."""
    return mode.value if api.GetConsoleMode(handle, ctypes.byref(mode := DWORD())) else None


class Screen:
    def __init__(self, handle: int) -> None:
        self._handle = handle
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")

    def write(self, data: bytes) -> None:
        """A character may be split between two writes. An escape sequence is obeyed."""
        text, mode = self._decoder.decode(data), mode_of(self._handle)
        if "\x1b" in text and mode is not None:
            api.SetConsoleMode(self._handle, mode | _OBEYS_ESCAPES)
        for start in range(0, len(text), _MOST_UNITS):
            units = text[start : start + _MOST_UNITS].encode("utf-16-le")
            written = ctypes.byref(DWORD())
            if not api.WriteConsoleW(self._handle, units, len(units) // 2, written, None):
                raise api.last_error()


class Keyboard:
    """The process has only one, however many descriptors lead to it."""

    def __init__(self) -> None:
        self._echoes: bool | None = None  # None unless single keys are wanted
        self._held: bytes | None = None  # Nothing, as against None, means the end of the input.
        self._line: Errand[str | None] | None = None
        self._decoder = codecs.getincrementaldecoder("utf-16-le")("replace")

    @cached_property
    def _handle(self) -> int:
        return files.open_handle("CONIN$")

    @cached_property
    def _screen(self) -> Screen:
        return Screen(files.open_handle("CONOUT$"))

    def take(self, echo: bool) -> None:
        """Have each key passed on as it is pressed, until `restore`."""
        if self._line:
            api.CancelIoEx(self._handle, None)
        self._echoes = echo

    def restore(self) -> None:
        self._echoes = None

    def has_data(self, seconds: float) -> bool:
        if self._held is None and (self._echoes is None or self._line):
            self._await_line(seconds)
        elif self._held is None:
            self._await_keys(seconds)
        return self._held is not None

    def fetch(self, most: int, seconds: float) -> bool:
        return self.has_data(seconds)

    def give(self, most: int) -> bytes:
        data = self._held or b""
        self._held = data[most:] or None
        return data[:most]

    def _await_line(self, seconds: float) -> None:
        line = self._line = self._line or Errand(self._read_line)
        if line.ends_within(seconds):
            self._line = None
            if (text := line.result()) is not None:
                self._held = re.split(f"[{_ENDINGS}]", text)[0].replace("\r", "").encode()

    def _read_line(self) -> str | None:
        """None if the read is cut short."""
        buffer, count = ctypes.create_string_buffer(2 * _MOST_UNITS), DWORD()
        control = ctypes.create_string_buffer(_LINE_CONTROL)
        is_read = api.ReadConsoleW(self._handle, buffer, _MOST_UNITS, ctypes.byref(count), control)
        if not is_read and api.last_failure() not in api.CUT_SHORT:
            raise api.last_error()
        if is_read and (text := self._decoder.decode(buffer.raw[: 2 * count.value])).strip("\r"):
            return text
        time.sleep(_CTRL_C_SECONDS)
        return None

    def _await_keys(self, seconds: float) -> None:
        api.WaitForSingleObject(self._handle, int(seconds * 1000))
        while self._held is None and self._has_events():
            event = ctypes.create_string_buffer(_EVENT.size)
            if not api.ReadConsoleInputW(self._handle, event, 1, ctypes.byref(DWORD())):
                raise api.last_error()
            self._held = self._typed(*_EVENT.unpack(event.raw)).encode() or None
        if self._held and self._echoes:
            self._screen.write(self._held)

    def _has_events(self) -> bool:
        if not api.GetNumberOfConsoleInputEvents(self._handle, ctypes.byref(count := DWORD())):
            raise api.last_error()
        return count.value > 0

    def _typed(self, kind: int, is_down: int, repeats: int, key: int, unit: bytes) -> str:
        """What an event adds to the input. A character typed by its number comes as Alt rises."""
        if kind != _KEY_EVENT or not (is_down or key == _ALT_KEY):
            return ""
        if any(unit):
            return self._decoder.decode(unit).replace("\r", "\n") * max(repeats, 1)
        return f"\x1b[{_SEQUENCES[key]}" * repeats if key in _SEQUENCES else ""


keyboard = Keyboard()
