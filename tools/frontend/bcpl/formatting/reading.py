"""Finding the dialect in which a file is well formed, without its headers.

A header or a library has no dialect of its own: it has that of the program which GETs it. So the
formatter cannot ask the compiler. It tries each dialect, with every header taken to be empty.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from .....libformats.target import EDITIONS, Target
from ....common.diagnostics import Diagnostic
from ....common.files import Input
from ...diagnostics import Diagnostics, Remark, StopError
from ...source import Sources
from ..analysis import Options
from ..syntax.cursor import Cursor
from ..syntax.declarations import parse
from ..syntax.dialect import Dialect, tags_tested
from ..syntax.directives import ClassicSourceError, TokenStream
from ..syntax.lexemes import Lexeme, lexemes, scanner_for
from ..syntax.miami import miami_lexemes

_PARTNERS = {"(": ")", "[": "]", "{": "}"}
_MOST_TAGS = 8  # that are tried one at a time


class Reading(NamedTuple):
    """One way to read a file. With no `dialect` it is Miami's."""

    dialect: Dialect | None

    def __str__(self) -> str:
        if self.dialect is None:
            return "the Miami dialect"
        return "classic BCPL" if self.dialect.classic else f"edition {self.dialect.edition}"

    def lexemes(self, text: str) -> list[Lexeme]:
        return list(lexemes(text, self.dialect) if self.dialect else miami_lexemes(text))

    def errors(self, source: Input, text: str) -> list[Diagnostic] | None:
        """The syntax errors, or None if the file says that it is in another dialect.

        A header may set tags, so it is enough that the file be right with any one, or with all.
        """
        if self.dialect is None:
            return _miami_errors(source)
        with suppress(ClassicSourceError):
            errors = _syntax_errors(source, self.dialect, ())
            tags = tags_tested(text, self.dialect) if errors else []
            choices = [*([tag] for tag in tags[:_MOST_TAGS]), tags] if tags else []
            return (
                errors
                if all(_syntax_errors(source, self.dialect, each) for each in choices)
                else []
            )
        return None


MIAMI = Reading(None)


def readings(text: str, options: Options) -> list[Reading]:
    """Every reading that `bcpl` might give a text, in the order in which to try them."""
    target = options.target
    editions = dict.fromkeys([target.edition, *EDITIONS])
    targets = [*(target._replace(edition=each) for each in editions), Target(system="classic")]
    styles = (options.fold_case, False), (options.fold_case, True), (True, True)
    dialects = (
        Dialect.of(each, text, fold_case=folds, old_style=is_old, has_older_routines=False)
        for each in targets
        for folds, is_old in styles
    )
    return list(map(Reading, dict.fromkeys(dialects)))


def may_be_miami(text: str) -> bool:
    """Whether a file that imports nothing might still be meant for `miami`."""
    tokens = [each for each in miami_lexemes(text) if each.kind != "comment"]
    has_foreign_word = any(re.fullmatch("(?i)get|global|section", each.text) for each in tokens)
    return bool(tokens) and tokens[0].text.islower() and not has_foreign_word


def _syntax_errors(source: Input, dialect: Dialect, tags: Sequence[str]) -> list[Diagnostic]:
    sources = Sources()
    diagnostics = Diagnostics(sources, "GET")
    scanner = scanner_for(dialect, diagnostics)
    with suppress(StopError):
        tokens = TokenStream(sources.add(*source), scanner, (), lambda _: b"", tags, diagnostics)
        for _ in parse(Cursor(tokens, dialect, diagnostics), word_bits=64):
            pass
    return diagnostics.records() if diagnostics.has_errors else []


def _miami_errors(source: Input) -> list[Diagnostic]:
    """The first token that cannot be read, or bracket that has no partner."""
    sources = Sources()
    diagnostics = Diagnostics(sources, "import")
    if fault := next(_miami_faults(sources.add(*source).text), None):
        diagnostics.error(fault[0].start, fault[1], Remark("miami bcpl would say more"))
    return diagnostics.records()


def _miami_faults(text: str) -> Iterator[tuple[Lexeme, str]]:
    opened: list[Lexeme] = []
    for each in miami_lexemes(text):
        if each.kind == "bad":
            yield each, "no token of the Miami dialect can be read here"
        elif each.kind in _PARTNERS:
            opened.append(each)
        elif each.kind in _PARTNERS.values() and not (
            opened and _PARTNERS[opened.pop().kind] == each.kind
        ):
            yield each, "this bracket has no partner"
    yield from ((each, "this bracket is never closed") for each in reversed(opened))
