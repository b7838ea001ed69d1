"""All that is written in one file, comments included, for tools that show or arrange the text.

No directive is obeyed, and nothing is refused: what the compiler could not read is "bad".
"""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from .....libformats.target import Target
from ...diagnostics import Diagnostics
from ...source import Source, Sources
from .dialect import Dialect
from .scanner import Scanner, comment_end

CONDITIONALS = frozenset(("$$", "$<", "$~", "$>"))
_COMMENT = re.compile(r"(?P<line>(?://|\|\|)[^\n]*)|[/|]\*")


class Category(Enum):
    """What a lexeme is, as far as its colour goes."""

    COMMENT = auto()
    DIRECTIVE = auto()
    KEYWORD = auto()
    NAME = auto()
    NUMBER = auto()
    STRING = auto()  # or a character constant
    OPERATOR = auto()
    PUNCTUATION = auto()
    ERROR = auto()


_CATEGORIES = {
    "comment": Category.COMMENT,
    "name": Category.NAME,
    "number": Category.NUMBER,
    "float": Category.NUMBER,
    "string": Category.STRING,
    "assembly": Category.STRING,
    "bad": Category.ERROR,
    **dict.fromkeys(CONDITIONALS, Category.DIRECTIVE),
    **dict.fromkeys("( ) [ ] { } , ; : .".split(), Category.PUNCTUATION),
}


class Lexeme(NamedTuple):
    """A token, with the kind that the scanner gives it, or a "comment"."""

    kind: str
    text: str
    start: int  # its offset in the file's text

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def category(self) -> Category:
        if self.kind == "number" and self.text.startswith("'"):
            return Category.STRING
        is_word = self.text[-1].isalpha()
        return _CATEGORIES.get(self.kind, Category.KEYWORD if is_word else Category.OPERATOR)


def scanner_for(dialect: Dialect, diagnostics: Diagnostics) -> Scanner:
    """A scanner that takes the constants of either word size."""
    return Scanner(dialect, Target(dialect.edition, 64), False, diagnostics)


def lexemes(text: str, dialect: Dialect) -> Iterator[Lexeme]:
    """The lexemes of a clean text, in order. Only white space lies between them."""
    scanner = scanner_for(dialect, Diagnostics(Sources(), "GET", is_lenient=True))
    offset = 0
    for token in scanner.scan(Source("", text, 0, None)):
        if token.where - offset > 1:
            yield from _comments(text, offset, token.where, dialect)
        offset = token.end
        yield Lexeme(token.kind, text[token.where : offset], token.where)
    yield from _comments(text, offset, len(text), dialect)


def _comments(text: str, start: int, end: int, dialect: Dialect) -> Iterator[Lexeme]:
    """The comments in a stretch that holds no token."""
    while found := _COMMENT.search(text, start, end):
        start = found.end() if found["line"] else comment_end(text, found.end(), dialect) or end
        yield Lexeme("comment", text[found.start() : start], found.start())
