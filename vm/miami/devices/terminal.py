"""The keyboard and the screen, as standard input and output.

Both pass through buffers in the arena, which `inch` and `type` use without calling the host.
"""

import os
import select
from contextlib import suppress
from typing import Any

from ....libformats.errors import InputError, Place
from ...arena import Arena
from ..state import State

_INPUT, _OUTPUT = 0, 1


class Terminal:
    def __init__(self, state: State, arena: Arena) -> None:
        self._typed, self._output = arena[state.typed], arena[state.output]
        self._next, self._last = arena[state.next_key], arena[state.last_key]
        self._keys = arena[state.keys]
        self._usual_mode: list[Any] | None = None  # while keys are wanted one at a time
        self.has_ended = False
        self.keys_read = 0

    def flush(self) -> None:
        if count := self._typed[0]:
            self._typed[0] = 0
            self.write(bytes(self._output[:count]))

    def write(self, text: bytes) -> None:
        while text:
            try:
                text = text[os.write(_OUTPUT, text) :]
            except BlockingIOError:
                select.select([], [_OUTPUT], [])
            except BrokenPipeError:
                raise
            except OSError as error:
                raise InputError(f"cannot write it: {error.strerror}", Place("<stdout>")) from None

    @property
    def waiting(self) -> int:
        """Keys that have been read from the host, and not yet taken."""
        return self._last[0] - self._next[0]

    def look_for_keys(self, seconds: float | None = 0, by_lines: bool = False) -> bool:
        """Wait so long, or for ever, and tell whether more have come.

        Unless `by_lines`, the program has its own keyboard driver, which edits and echoes.
        """
        kept = bytes(self._keys[self._next[0] : self._last[0]])
        if self.has_ended or len(kept) == len(self._keys):
            return False
        self._choose_mode(by_lines)
        keys = kept + self._read(len(self._keys) - len(kept), seconds)
        self._keys[: len(keys)] = keys
        self._next[0], self._last[0] = 0, len(keys)
        self.keys_read += len(keys) - len(kept)
        return len(keys) > len(kept)

    def _read(self, most: int, seconds: float | None) -> bytes:
        try:
            if not select.select([_INPUT], [], [], seconds)[0]:
                return b""
            keys = os.read(_INPUT, most)
        except OSError:
            keys = b""
        self.has_ended = not keys
        return keys

    def take_keys(self, most: int) -> bytes:
        if self.waiting < most:
            self.look_for_keys()
        first = self._next[0]
        self._next[0] += min(most, self.waiting)
        return bytes(self._keys[first : self._next[0]])

    def _choose_mode(self, by_lines: bool) -> None:
        if by_lines == (self._usual_mode is None) or not os.isatty(_INPUT):
            return
        import termios

        with suppress(termios.error):
            usual, self._usual_mode = self._usual_mode, None
            if usual is None:
                self._usual_mode, usual = termios.tcgetattr(_INPUT), termios.tcgetattr(_INPUT)
                usual[3] &= ~(termios.ICANON | termios.ECHO)
                usual[6][termios.VMIN], usual[6][termios.VTIME] = 1, 0
            termios.tcsetattr(_INPUT, termios.TCSANOW, usual)

    def close(self) -> None:
        self._choose_mode(by_lines=True)
        self.flush()
