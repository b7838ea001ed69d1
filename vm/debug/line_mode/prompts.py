"""Reading a line: with editing if both sides are a terminal, and with an echo if it is piped in."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ...host.facts import host_text
from ...host.line_editor import LineEditor
from ..keys import Keys

PROMPT = "(bcpl) "
_CANCELLED = b"#\n"  # a comment
_LONGEST_LINE = 100_000

Choices = Callable[[str], Iterable[str]]  # what may follow some text


class Keyboard(NamedTuple):
    read_byte: Callable[[], bytes]  # It gives none at the end of the input.
    is_typed_at: bool
    has_screen: bool  # whether standard output is a terminal too


class _Editor(LineEditor):
    delimiters = "".join(re.findall(r"[^\w.]", "".join(map(chr, range(9, 127)))))

    def __init__(self, choices: Choices) -> None:
        super().__init__(list)
        self._choices_after = choices

    def choices(self, before: str, word: str) -> Iterable[str]:
        return self._choices_after(before)


class Prompter:
    def __init__(self, keyboard: Keyboard, keys: Keys, choices: Choices) -> None:
        self._keyboard, self._keys = keyboard, keys
        self._editor = _Editor(choices) if keyboard.is_typed_at and keyboard.has_screen else None

    def read(self) -> str:
        """The next line, without its end. EOFError is raised if there is none."""
        self._keys.show()
        if self._editor:
            line = self._editor.read_command(PROMPT.encode(), at_ctrl_c=_CANCELLED)
        else:
            line = self._read_plainly()
        if not line:
            raise EOFError
        return host_text(line).strip()

    def _read_plainly(self) -> bytes:
        """A byte at a time, so that the program gets the rest."""
        self._keys.write(PROMPT)
        line = bytearray()
        while (
            len(line) < _LONGEST_LINE
            and line[-1:] != b"\n"
            and (byte := self._keyboard.read_byte())
        ):
            line += byte
        if line and self._keyboard.is_typed_at:
            self._keys.note_line_end()
        else:
            self._keys.say(host_text(bytes(line)).rstrip().expandtabs())
        return bytes(line)
