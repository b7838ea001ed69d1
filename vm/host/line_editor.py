"""Reading a command from the process's terminal, with editing, history and completion."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from types import ModuleType

from . import system
from .facts import host_text
from .signals import signals
from .stops import Stopped
from .streams import STDIN, write_standard_output
from .terminal import keys


class LineEditor:
    """Each has a history of its own. It completes the names of commands and of files."""

    delimiters = ' \t\n;="'  # of the word that is completed

    def __init__(self, commands: Callable[[], Iterable[str]]) -> None:
        self._commands = commands
        self._choices: list[str] = []
        self._history: list[str] = []

    def read_command(self, prompt: bytes, at_ctrl_c: bytes = b"\n") -> bytes:
        """A line with its newline, or nothing after Ctrl-D."""
        keys.restore()
        try:
            with self._editing(), signals.deferred(), signals.at_prompt(raises=bool(self._editor)):
                return self._read_line(prompt.replace(b"\0", b""))
        except Stopped as stop:
            signals.forgive(stop)
            line = at_ctrl_c
        except (EOFError, OSError):
            line = b""
        write_standard_output(b"\n")
        return line

    def _read_line(self, prompt: bytes) -> bytes:
        if self._editor:
            return os.fsencode(input(host_text(prompt))) + b"\n"
        write_standard_output(prompt)
        if line := STDIN.read():
            return line
        raise EOFError

    def choices(self, before: str, word: str) -> Iterable[str]:
        """What a word might be, given the text before it. It may offer too much."""
        is_command = not before.rpartition(";")[2].strip()
        return [*(f"{name} " for name in self._commands() if is_command), *_files_beside(word)]

    @contextmanager
    def _editing(self) -> Iterator[None]:
        """The process has but one readline, so it is lent for a line at a time."""
        if editor := self._editor:
            editor.set_completer(self._complete)
            editor.set_completer_delims(self.delimiters)
            editor.clear_history()
            for line in self._history:
                editor.add_history(line)
        yield
        if editor and editor.get_current_history_length() > len(self._history):
            self._history.append(editor.get_history_item(editor.get_current_history_length()))

    @cached_property
    def _editor(self) -> ModuleType | None:
        """Importing readline is what gives `input` its editing and history."""
        if not system.HAS_READLINE:
            return None
        for stream in (sys.stdin, sys.stdout):
            stream.reconfigure(errors="surrogateescape")  # type: ignore[union-attr]
        try:
            import readline
        except ImportError:
            return None
        is_libedit = "libedit" in (readline.__doc__ or "")
        readline.parse_and_bind("bind ^I rl_complete" if is_libedit else "tab: complete")
        return readline

    def _complete(self, word: str, index: int) -> str | None:
        if index == 0 and self._editor:
            before = self._editor.get_line_buffer()[: self._editor.get_begidx()]
            found = set(self.choices(before, word))
            self._choices = sorted(choice for choice in found if choice.startswith(word))
        return self._choices[index] if index < len(self._choices) else None


def _files_beside(word: str) -> list[str]:
    folder = os.path.dirname(word)
    with suppress(OSError), os.scandir(folder or ".") as entries:
        return [
            os.path.join(folder, each.name) + ("/" if each.is_dir() else " ") for each in entries
        ]
    return []
