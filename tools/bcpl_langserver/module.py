"""One analysed source, with its headers."""

import os
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from ...libformats.errors import InputError
from ..common.files import Input, NotingReader
from ..common.installation import SYSB
from ..frontend.bcpl.analysis import Options, analyse
from ..frontend.bcpl.lint.program import DEFINING, START, Code, key_of
from ..frontend.bcpl.references import NameReference, Symbol
from ..frontend.bcpl.syntax import tree
from ..frontend.bcpl.syntax.dialect import first_word, is_miami, tags_tested
from ..frontend.bcpl.syntax.headers import HeaderReader
from ..frontend.bcpl.syntax.lexemes import Lexeme, lexemes
from ..frontend.bcpl.syntax.miami import miami_lexemes
from ..frontend.source import Position, Source


class Module:
    def __init__(self, path: str, options: Options, read: HeaderReader) -> None:
        self.path, self.options = path, options
        self._reader = NotingReader(read)
        self.analysis = analyse(Input(path, self._reader(path) or b""), options, self._reader)
        self.sources, self.references = self.analysis.sources, self.analysis.references
        self.paths = {source: os.path.realpath(source.name) for source in self.sources.all}
        self._lexemes: dict[Source, list[Lexeme]] = {}

    def is_current(self, read: HeaderReader) -> bool:
        """Whether every file that it read, or looked for, is as it was."""
        with suppress(InputError):
            return all(read(path) == data for path, data in self._reader.found.items())
        return False

    def source_of(self, path: str) -> Source | None:
        """The first reading of a file, if it was read."""
        return next((source for source, real in self.paths.items() if real == path), None)

    def lexemes(self, source: Source) -> list[Lexeme]:
        if source not in self._lexemes:
            text, dialect = source.text, self.analysis.dialect
            found = miami_lexemes(text) if self.is_miami else lexemes(text, dialect)
            self._lexemes[source] = list(found)
        return self._lexemes[source]

    @cached_property
    def is_miami(self) -> bool:
        """If it is, it has no trees and no references."""
        return any(is_miami(first_word(source.text)) for source in self.sources.all[:1])

    @cached_property
    def has_start(self) -> bool:
        found = self.references
        return any(each.usage in DEFINING and key_of(each.symbol) == START for each in found)

    @cached_property
    def functions(self) -> dict[tree.Name, Code]:
        """Every function and routine, by the name in its definition."""
        nodes = (node for section in self.analysis.trees for node in tree.walk(section))
        return {node.name: node for node in nodes if isinstance(node, Code)}

    @cached_property
    def definitions(self) -> dict[tree.Name, Code]:
        """The function that a name stands for, or that fills its global, by its declaration."""
        named = (each for each in self.references if each.name in self.functions)
        return {each.symbol.declared: self.functions[each.name] for each in named}

    def is_installed(self, symbol: Symbol) -> bool:
        """Whether one of cintkit's own headers or libraries declares a name."""
        return _is_installed(self.sources.at(symbol.declared.where))

    def tags_around(self, name: str) -> list[str]:
        """The tags that are tested in those of the user's files that may hold a name."""
        texts = (each.text for each in self.sources.all if not _is_installed(each))
        holders = (text for text in texts if name.lower() in text.lower())
        return tags_tested("\n".join(holders), self.analysis.dialect)

    def folded(self, name: str) -> str:
        """A name in the form in which two are compared."""
        return name.upper() if self.analysis.dialect.fold_case else name


def _is_installed(source: Source) -> bool:
    return source.inclusion is not None and source.name.startswith(SYSB)


class View(NamedTuple):
    """A file, as it is read within some module."""

    module: Module
    source: Source

    def holds(self, where: Position) -> bool:
        return 0 <= where - self.source.start <= len(self.source.text)

    def is_on_name(self, where: Position) -> bool:
        offset = where - self.source.start
        return any(
            each.kind == "name" and each.start <= offset <= each.end for each in self.lexemes
        )

    @property
    def lexemes(self) -> list[Lexeme]:
        return self.module.lexemes(self.source)


class Mention(NamedTuple):
    """A name that has a meaning, in some module."""

    module: Module
    reference: NameReference

    @property
    def source(self) -> Source:
        return self.module.sources.at(self.reference.name.where)

    @property
    def spot(self) -> tuple[str, int]:
        """Its file and its offset in that, which are the same in every module that reads it."""
        return self.module.paths[self.source], self.reference.name.where - self.source.start
