"""How the debugger shares the console with the program."""

from ..cintsys.system import System
from .keys import Keys


class Dialogue:
    """The debugger's use of the console."""

    def __init__(self, system: System) -> None:
        self._host, self._console = system.host, system.console
        self._keys_ahead = b""
        self.keys = Keys(self.read_key, self.answer)

    def read_key(self) -> bytes:
        if self._console.is_typed_at:
            self._host.take_keys(echo=False)
        return self._read_byte()

    def read_in_line(self) -> bytes:
        """The next byte, with a terminal left to gather and echo a whole line."""
        self._host.restore_terminal()
        return self._read_byte()

    def _read_byte(self) -> bytes:
        key, self._keys_ahead = self._keys_ahead or self._host.stdin.read_input(1), b""
        self._console.reads += len(key)
        return key

    @property
    def _is_apart(self) -> bool:
        """Whether the dialogue goes to standard error, and not where the program's output does."""
        return self._console.is_typed_at and not self._console.shows_lines

    def start_line(self) -> None:
        """End any line of output that the program has left unfinished."""
        self._console.drain()
        if self._host.is_mid_line and not self._is_apart:
            self.keys.write("\n")

    def answer(self, data: bytes) -> None:
        """Someone who is typing must see it, wherever the program's output goes."""
        self._host.stops.heed()  # A listing may be long.
        self._console.drain()
        if self._is_apart:
            self._host.stderr.write_error(data)
        else:
            self._host.write(data)

    def skip_line_end(self) -> None:
        """From a pipe, the end of the line that the last key was on is no input for the program."""
        if not self._console.is_typed_at and self._host.stdin.has_input():
            self._keys_ahead = self.read_key().strip(b"\n")
