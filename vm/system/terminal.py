"""A terminal as the console: edited command lines, and single keys for programs that ask."""

import os
import sys
import termios
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property
from types import ModuleType

_STDIN = 0
_LOCAL_MODES, _SPECIAL_CHARACTERS = 3, 6


class Terminal:
    def __init__(self, commands: Callable[[], Iterable[str]]) -> None:
        self._commands = commands
        self._found: list[object] | None = None  # its modes, while we have changed them
        self._choices: list[str] = []

    def take_keys(self, echo: bool) -> None:
        """Have each key passed on as it is pressed, until `restore`."""
        with suppress(termios.error):
            self._found = self._found or termios.tcgetattr(_STDIN)
            modes = termios.tcgetattr(_STDIN)
            modes[_LOCAL_MODES] &= ~(termios.ICANON | termios.ECHO)
            modes[_LOCAL_MODES] |= termios.ECHO * echo
            modes[_SPECIAL_CHARACTERS][termios.VMIN] = 1
            modes[_SPECIAL_CHARACTERS][termios.VTIME] = 0
            termios.tcsetattr(_STDIN, termios.TCSANOW, modes)

    def restore(self) -> None:
        if self._found:
            with suppress(termios.error):
                termios.tcsetattr(_STDIN, termios.TCSANOW, self._found)  # type: ignore[arg-type]
            self._found = None

    def read_command(self, prompt: bytes) -> bytes:
        """A line with its newline, or nothing after Ctrl-D. Ctrl-C gives an empty line."""
        self.restore()
        if self._editor:
            self._editor.set_completer(self._complete)
        try:
            return os.fsencode(input(os.fsdecode(prompt).replace("\0", ""))) + b"\n"
        except KeyboardInterrupt:
            print(flush=True)
            return b"\n"
        except EOFError:
            print(flush=True)
            return b""

    @cached_property
    def _editor(self) -> ModuleType | None:
        """Importing readline is what gives `input` its editing and history."""
        for stream in (sys.stdin, sys.stdout):
            stream.reconfigure(errors="surrogateescape")  # type: ignore[union-attr]
        try:
            import readline
        except ImportError:
            return None
        is_libedit = "libedit" in (readline.__doc__ or "")
        readline.parse_and_bind("bind ^I rl_complete" if is_libedit else "tab: complete")
        readline.set_completer_delims(' \t\n;="')
        return readline

    def _complete(self, word: str, index: int) -> str | None:
        if index == 0 and self._editor:
            before = self._editor.get_line_buffer()[: self._editor.get_begidx()]
            is_command = not before.rpartition(";")[2].strip()
            commands = (f"{name} " for name in self._commands() if is_command)
            found = {*commands, *_files_beside(word)}
            self._choices = sorted(choice for choice in found if choice.startswith(word))
        return self._choices[index] if index < len(self._choices) else None


def _files_beside(word: str) -> list[str]:
    folder = os.path.dirname(word)
    with suppress(OSError), os.scandir(folder or ".") as entries:
        return [os.path.join(folder, each.name) + " /"[each.is_dir()] for each in entries]
    return []
