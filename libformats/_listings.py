"""What reading a listing back takes, whether it is of OCODE or of SIAL.

A statement starts a line with its name, and its operands may go on over further lines. Blank lines
are skipped, and `//` starts a remark.
"""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from .errors import InputError, Place, quoted, without_byte_order_mark

# A character in quotes may be a space, a quote or a slash.
_WORD = re.compile(rb"//.*|'.'(?![^\s/])|(?>[^\s/\x1a]|/(?!/))++")
_OPERAND = re.compile(rb"[-+\d']|[A-Z][-+]?\d")
_LOWEST, _HIGHEST = -(2**63), 2**63 - 1


class Word(NamedTuple):
    """A word of a listing, with its line and column."""

    text: bytes
    line: int
    column: int


class Listed:
    """The words of one statement. Its operands are taken in order."""

    def __init__(self, file: str, first: Word, line_text: bytes) -> None:
        self._file, self.first, self.line_text = file, first, line_text
        self.name = first.text.decode("latin-1")
        self.operands: list[Word] = []
        self.form = ""  # the operands that it should have, for messages
        self._taken = 0

    @property
    def left(self) -> int:
        """How many operands have not been taken."""
        return len(self.operands) - self._taken

    @property
    def last(self) -> Word:
        """The word that was taken last."""
        return self.operands[self._taken - 1] if self._taken else self.first

    def error(self, message: str, word: Word | None = None) -> InputError:
        """An error at a word, by default the one that was taken last."""
        _, line, column = word or self.last
        return InputError(message, Place(self._file, line, column))

    def unknown(self, language: str, known: Collection[str]) -> InputError:
        """The error for a statement whose name is none of the known ones."""
        from difflib import get_close_matches

        close = get_close_matches(self.name[:20].upper(), known, 1, 0.7)
        advice = f"; did you mean {close[0]}?" if close else ""
        return self.error(f"{quoted(self.first.text)} is not a statement of {language}{advice}")

    def take(self, pattern: bytes, what: str) -> re.Match[bytes]:
        """The next operand, which must match the pattern. `what` says what that stands for."""
        if not self.left:
            raise self.error(f"{what} is missing: {self._usage}")
        self._taken += 1
        if not (found := re.fullmatch(pattern, self.last.text)):
            raise self.error(f"expected {what}, found {quoted(self.last.text)}: {self._usage}")
        return found

    def number(self, what: str, letter: str = "") -> int:
        """The next operand: a decimal number, after any letter that is asked for."""
        return self.checked(int(self.take(letter.encode() + rb"([-+]?\d{1,30})", what)[1]))

    def checked(self, number: int) -> int:
        """The value of the operand that was taken last, if a file can hold it."""
        if not _LOWEST <= number <= _HIGHEST:
            raise self.error(f"{number} does not fit in 64 bits")
        return number

    def check_count(self, count: int, word: Word, found: int, things: str) -> None:
        """Refuse a count that is not the number of things that follow it."""
        if count != found:
            raise self.error(f"{self.name} counts {count}, but its {things} number {found}", word)

    def end(self) -> None:
        """Refuse any operand that is left."""
        if self.left:
            extra = self.operands[self._taken]
            raise self.error(f"{quoted(extra.text)} is one operand too many: {self._usage}", extra)

    @property
    def _usage(self) -> str:
        return f"{self.name} takes {self.form.replace(')', ')...') or 'no operand'}"


def listed_statements(text: bytes, file: str) -> Iterator[Listed]:
    """The statements of a listing, which must have some."""
    statement = None
    for number, line in enumerate(without_byte_order_mark(text, file).splitlines(), 1):
        found = (each for each in _WORD.finditer(line) if not each[0].startswith(b"//"))
        words = [Word(each[0], number, each.start() + 1) for each in found]
        if words and not (statement and _OPERAND.match(words[0].text)):
            if statement:
                yield statement
            statement = Listed(file, words.pop(0), line)
        if statement:
            statement.operands += words
    if not statement:
        raise InputError("the listing has no statements", Place(file))
    yield statement
