"""The table of commands: finding one from its name or an abbreviation, and giving help."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ..keys import Mistake

_WORD = re.compile(r"\s*([A-Za-z]*)\s*(.*?)\s*", re.DOTALL)
_USAGE_COLUMNS = 26
_NOTES = (
    "EXPR is a BCPL expression. WHERE is a function, LINE or FILE:LINE.",
    "F is x (hex), o (octal), t (binary), d, u, c (character), s (string) or f (float).",
    "A command may be cut short. An empty line repeats a step.",
)
_LONGEST_NUMBER = 18


class Command(NamedTuple):
    """`run` is given the rest of the line."""

    usage: str  # its name, and then any operands in capitals or brackets
    summary: str
    run: Callable[[str], None]
    short: str = ""  # other names, which need not be unambiguous prefixes, with commas between
    repeats: bool = False  # at an empty line

    @property
    def name(self) -> str:
        """That of a subject of `info` is both words."""
        return re.split(r" ?[\[A-Z]", self.usage)[0]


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
        if rest and command.usage == name:
            raise Mistake(f"{name} takes nothing after it")
        return command, rest

    def words_after(self, prefix: str) -> list[str]:
        """The words that can come next in a command's name."""
        names = (each.name for each in self._commands if each.name.startswith(prefix))
        return sorted({name.removeprefix(prefix).split()[0] for name in names})

    def _expand(self, word: str, prefix: str) -> str:
        words, word = self.words_after(prefix), word.lower()
        word = "info" if prefix + word == "i" else word
        short = [each.name for each in self._commands if prefix + word in each.short.split(", ")]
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
        """A line for each command or, given a word, for those that start with it."""
        word, _ = first_word(subject)
        wanted = self._expand(word or subject, "") if subject else None
        for each in self._commands:
            if wanted in (None, each.name.split()[0]):
                others = f" ({each.short})" if each.short else ""
                yield f"{each.usage:{_USAGE_COLUMNS}} {each.summary}{others}"
        if not subject:
            yield from _NOTES
