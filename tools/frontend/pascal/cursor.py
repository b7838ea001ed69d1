"""The parser's place in its tokens, and how it gets past an error without making more of it."""

from collections import Counter
from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import chain, repeat
from typing import NoReturn

from ..cursor import ParseError, Token, TokenCursor, describe
from ..diagnostics import Remark, StopError, closest_spellings
from ..source import Position
from . import tree
from .reporter import IGNORE_CASE, Reporter
from .scanner import RESERVED_WORDS

PART_STARTS = frozenset({"LABEL", "CONST", "TYPE", "VAR", "PROCEDURE", "FUNCTION"})

_QUIET_TOKENS = 3  # So many must be passed after an error before another is believed.
_BRACKETING_WORDS = {"begin", "end", "case", "record", "repeat", "until"} | {
    kind.lower() for kind in PART_STARTS
}
_ONLY_IN_STATEMENTS = frozenset({":=", "IF", "THEN", "WHILE", "DO", "REPEAT", "FOR", "WITH", "END"})
_WANTED = {"name": "a name", "number": "a label"}


class Cursor(TokenCursor):
    nesting_things = "expressions, statements and types"

    def __init__(self, tokens: Sequence[Token], reporter: Reporter) -> None:
        super().__init__(chain(tokens, repeat(tokens[-1])), reporter.diagnostics)
        self.reporter, self._tokens = reporter, tokens
        self.mishaps = 0  # the syntax errors, reported or not
        self.doubtful_names: set[str] = set()
        self._quiet_until = 0

    def name(self) -> tree.Name:
        token = self.expect("name")
        return tree.Name(token.where, token.value)

    def label(self) -> tree.Label:
        token = self.expect("number")
        return tree.Label(token.where, token.value)

    def expect(self, kind: str, purpose: str = "") -> Token:
        """Step over a token that must be there. A misspelt word is reported, and passes for it."""
        if self.token.kind != kind:
            wanted = f"{_WANTED.get(kind) or repr(kind.lower())} {purpose}".strip()
            if kind == "name" and self.token.kind.isupper():
                self.expected(wanted, Remark(f"'{self.token.value}' is a reserved word"))
            if self._word_meant_by(self.token) != kind.lower():
                self.expected(wanted)
            self.report_expected(wanted)
        return self.advance()

    def close(self, kind: str, opener: Token) -> None:
        if not self.accept(kind):
            self.expected(
                repr(kind.lower()), Remark(f"to close this '{opener.value}'", opener.where)
            )

    def report_expected(self, what: str, *notes: Remark) -> None:
        """Report what was expected, for a caller that knows how to go on without it."""
        self.report(f"expected {what}, found {describe(self.token)}", *notes)

    def give_up(self, what: str, *notes: Remark) -> NoReturn:
        """End the parse, since its brackets do not match. An earlier error may be the cause."""
        if not self.mishaps:
            self.report_expected(what, *notes)
        raise StopError

    def fail(self, message: str, *notes: Remark, where: Position | None = None) -> NoReturn:
        self.report(message, *notes, where=where)
        raise ParseError

    def report(self, message: str, *notes: Remark, where: Position | None = None) -> None:
        """Record a syntax error, unless it follows closely on another."""
        self.mishaps += 1
        if self.token.kind == "bad":
            self.reporter.error(*self.token.value)
        elif self.weight >= self._quiet_until:
            self._report_with_advice(self.token.where if where is None else where, message, notes)
        self._quiet_until = self.weight + _QUIET_TOKENS

    def _report_with_advice(self, where: Position, message: str, notes: Sequence[Remark]) -> None:
        """A misspelt word that opens or closes something leaves no hope for what follows."""
        for token in (self.token, self.previous):
            if word := self._word_meant_by(token):
                is_case = token.value.lower() == word
                guess = Remark(f"did you mean '{word}' for '{token.value}'?")
                self.reporter.error(where, message, guess, *([IGNORE_CASE] if is_case else []))
                if is_case or word in _BRACKETING_WORDS:
                    raise StopError
                return
        self.reporter.error(where, message, *notes)

    def _word_meant_by(self, token: Token) -> str | None:
        """The reserved word that a name seems to stand for. A slip is not made twice."""
        if token.kind != "name":
            return None
        if token.value.lower() in RESERVED_WORDS:
            return str(token.value.lower())
        if self._uses[token.value] > 1 or len(token.value) < 3:
            return None
        shuffled = [word for word in RESERVED_WORDS if sorted(word) == sorted(token.value)]
        return next(iter(shuffled or closest_spellings(token.value, RESERVED_WORDS)), None)

    @cached_property
    def _uses(self) -> Counter[str]:
        return Counter(token.value for token in self._tokens if token.kind == "name")

    # Getting past an error

    def skip_to(self, kinds: Collection[str]) -> None:
        """Pass tokens until one of these kinds, or one that ends the statement or the block."""
        depth = 0
        while (kind := self.token.kind) != "end" and kind not in PART_STARTS:
            if not depth and (kind in kinds or kind in (";", "END", "UNTIL")):
                break
            depth += (kind in ("BEGIN", "CASE", "REPEAT")) - (kind in ("END", "UNTIL"))
            self.advance()
        self._quiet_until = self.weight + 1

    def skip_declaration(self, start: Token) -> None:
        """Pass the rest of the declaration that has this first token, and doubt all its names.

        If that leads among statements, the shape of the program is lost and the parse ends.
        """
        first, at = self._indices[start.where], self._indices[self.token.where]
        records = brackets = 0
        for index in range(first, len(self._tokens)):
            token = self._tokens[index]
            if index >= at:
                if self._ends_declaration(records, brackets > 0 and start.kind != "name"):
                    break
                self.advance()
            records += (token.kind == "RECORD") - (token.kind == "END")
            brackets += (token.kind == "(") - (token.kind == ")")
            if token.kind == "name":
                self.doubtful_names.add(token.value)
        self.accept(";")
        self._quiet_until = self.weight + 1

    def _ends_declaration(self, open_records: int, is_among_parameters: bool) -> bool:
        kind = self.token.kind
        if kind == "end" or (kind in _ONLY_IN_STATEMENTS and not (kind == "END" and open_records)):
            raise StopError
        if is_among_parameters:
            return kind in ("BEGIN", "LABEL", "CONST", "TYPE")
        return kind == "BEGIN" or kind in PART_STARTS or (kind == ";" and not open_records)

    @cached_property
    def _indices(self) -> dict[Position, int]:
        return {token.where: index for index, token in enumerate(self._tokens)}
