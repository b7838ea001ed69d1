"""The table of commands: finding one from its name or an abbreviation, and giving help."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ..keys import Mistake

_WORD = re.compile(r"\s*([A-Za-z]*)\s*(.*?)\s*", re.DOTALL)
_USAGE_COLUMNS = 30
_LONGEST_NUMBER = 18


class Command(NamedTuple):
    """`run` is given the rest of the line. The name of a subject of `info` is both words."""

    name: str
    operands: str
    summary: str
    run: Callable[[str], None]
    short: tuple[str, ...] = ()  # other names, which need not be unambiguous prefixes
    repeats: bool = False  # at an empty line

    @property
    def usage(self) -> str:
        space = "" if self.operands.startswith("[/") else " "
        return f"{self.name}{space}{self.operands}".rstrip()


def first_word(text: str) -> tuple[str, str]:
    """The letters that a text starts with, and the rest."""
    found = _WORD.fullmatch(text)
    assert found
    return found[1], found[2]


def number_in(text: str, default: int | None = None) -> int:
    """A count, or the number of a frame, a breakpoint or the like."""
    if not text and default is not None:
        return default
    if not (text.isascii() and text.isdigit() and len(text) <= _LONGEST_NUMBER):
        raise Mistake(f"expected a number, not '{text}'" if text else "expected a number")
    return int(text)


class CommandTable:
    """`absence` is added to the message for a command that is not in it."""

    def __init__(self, commands: Iterable[Command], absence: str) -> None:
        self._commands, self._absence = list(commands), absence

    def find(self, line: str) -> tuple[Command, str]:
        """The command that a line starts with, and its operands."""
        word, rest = first_word(line)
        name = self._expand(word or line.strip(), "")
        if name == "info":
            word, rest = first_word(rest)
            if not word:
                raise Mistake(f"info needs one of: {', '.join(self.words_after('info '))}")
            name = "info " + self._expand(word, "info ")
        command = next(each for each in self._commands if each.name == name)
        if rest and not command.operands:
            raise Mistake(f"{name} takes nothing after it")
        return command, rest

    def words_after(self, prefix: str) -> list[str]:
        """The words that can come next in a command's name."""
        names = (each.name for each in self._commands if each.name.startswith(prefix))
        return sorted({name.removeprefix(prefix).split()[0] for name in names})

    def _expand(self, word: str, prefix: str) -> str:
        words, word = self.words_after(prefix), word.lower()
        word = "info" if prefix + word == "i" else word
        short = [each.name for each in self._commands if prefix + word in each.short]
        if short or word in words:
            return short[0].removeprefix(prefix) if short else word
        match [each for each in words if each.startswith(word)]:
            case [name]:
                return name
            case []:
                raise Mistake(f"there is no command '{prefix}{word}'{self._absence}; try help")
            case names:
                raise Mistake(f"'{word}' could be {', '.join(names[:-1])} or {names[-1]}")

    def help(self, subject: str) -> Iterator[str]:
        """A line for each command, or for those that a subject names."""
        word, rest = first_word(subject)
        is_whole = subject and not rest and self._expand(word or subject, "") == "info"
        wanted = "info " if is_whole else self.find(subject)[0].name if subject else ""
        for each in self._commands:
            if each.name.startswith(wanted) if is_whole or not subject else each.name == wanted:
                others = f" ({', '.join(each.short)})" if each.short else ""
                yield f"{each.usage:{_USAGE_COLUMNS}} {each.summary}{others}"
        if not subject:
            yield "An expression is BCPL's. A name may be cut short. An empty line repeats a step."
