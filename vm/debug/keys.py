"""The debugger's dialogue: keys are obeyed as they are typed, and results follow on their line."""

from collections.abc import Callable

from ...libformats.errors import printable

_ERASERS = "\b\x7f"


class Mistake(Exception):
    """A command cannot be obeyed. It may say why."""


class Keys:
    """`read` gives one byte, or none at the end of the input, for which EOFError is raised."""

    def __init__(self, read: Callable[[], bytes], write: Callable[[bytes], None]) -> None:
        self._read, self._write = read, write
        self.prompt: Callable[[], str] = lambda: "* "
        self._ahead = ""
        self._at_line_start = True

    def write(self, text: str) -> None:
        if text:
            self._write(text.encode(errors="replace"))
            self._at_line_start = text.endswith("\n")

    def say(self, text: str) -> None:
        """Finish the line with this."""
        self.write(printable(text) + "\n")

    def show(self, *lines: str) -> None:
        """Give each a line of its own."""
        if not self._at_line_start:
            self.write("\n")
        for line in lines:
            self.say(line)

    def note_line_end(self) -> None:
        """Take it that the terminal has echoed one."""
        self._at_line_start = True

    def _prompt_if_due(self) -> None:
        if self._at_line_start:
            self.write(self.prompt())

    def peek(self) -> str:
        """The next key, in capitals, which is left to be taken."""
        if not self._ahead:
            self._prompt_if_due()
            self._ahead = self._read().decode("latin-1").replace("\r", "\n")
            if self._ahead in ("", "\4"):
                self._ahead = ""
                raise EOFError
        return self._ahead.upper() if self._ahead.isascii() else self._ahead

    @property
    def is_ahead(self) -> bool:
        """Whether a key has been read but not yet taken."""
        return bool(self._ahead)

    def follows(self, choices: str) -> bool:
        """A command may end where the input does."""
        try:
            return self.peek() in choices
        except EOFError:
            return False

    def take_exactly(self) -> str:
        self.peek()
        key, self._ahead = self._ahead, ""
        if key not in _ERASERS:
            self._prompt_if_due()
            self.write(key if key == "\n" else printable(key))
        return key

    def take(self) -> str:
        key = self.peek()
        self.take_exactly()
        return key

    def skip_line_end(self) -> None:
        """The one that ended a number need not prompt again."""
        self._ahead = self._ahead.replace("\n", "")

    def number(self, radix: int = 10) -> int | None:
        """None if no digit follows. Only its low bits are kept."""
        digits, value = "0123456789ABCDEF"[:radix], None
        while self.follows(digits):
            value = ((value or 0) * radix + digits.index(self.take())) % (1 << 64)
        return value

    def quoted(self) -> str:
        """Up to a closing quote or the end of the line."""
        text = ""
        while not self.follows("\n") and (key := self.take_exactly()) != '"':
            if key in _ERASERS and text:
                self.write("\b \b")
            text = text[:-1] if key in _ERASERS else text + key
        return text.encode("latin-1").decode(errors="replace")
