"""The tokens of one file.

A token's kind is "name", "number", "float", "string", "end", "bad" (its value says why), or the
usual spelling of a symbol or reserved word: `LOGAND` has the kind "&", and `$(` has "{". Its value
is a name or tag, a word, the bytes of a string, or the operator of an assignment.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from .....libformats.target import Target
from .....libformats.words import Words
from ...cursor import Token
from ...diagnostics import Diagnostics, describe_character
from ...source import BLANK, Position, Source
from . import classic, literals
from .dialect import Dialect

_ASSIGNING = frozenset("! * / MOD + - #* #/ #MOD #+ #- << >> & | EQV XOR".split())
_SPELLINGS = {"\\": "~", "\\=": "~=", "#\\=": "#~=", "::": "OF", "/\\": "&", "\\/": "|"}
_CLASSIC_SPELLINGS = {"_": ":=", "[": "(", "]": ")"}
_WITHDRAWN = frozenset(("/\\", "\\/"))  # from edition 2024
_FLOATING_WORDS = ("ABS", "MOD")
_COMMENT_BRACKET = re.compile(r"/\*|\*/")
_GAP = 1  # the group of the token pattern that holds what comes before the token


@cache
def _token_pattern(dialect: Dialect) -> re.Pattern[str]:
    """Matches any blanks, comments and line ends, and then a token, in a group for its class."""
    tail = r"(?>\w++|\.(?!\.))*+" if dialect.modern else r"[\w.]*+"
    tail = r"[A-Za-z0-9.]*+" if dialect.underline_assigns else tail
    comment = r"//|\|\|" if dialect.classic else "//"
    digits = r"\d++" if dialect.underline_assigns else r"\d[\d_]*+"
    alternatives = {
        "word": rf"[A-Za-z]{tail}",
        "comment": r"[/|]\*" if dialect.classic else r"/\*",
        "symbol": r":=|::|->|<<|>>|<=|>=|~=|\\=|/\\|\\/|<>"
        + (r"|=>|\.\." if dialect.modern else "")
        + ("|_" if dialect.classic else "")
        + r"|[-+*/=<>~\\&|!%@?,;:.()\[\]{}]",
        "float": rf"{digits}\.{digits}(?:[eE]-?{digits})?"
        if dialect.classic
        else rf"{digits}(?:\.(?!\.)[\d_]*+(?:[eE]-?[\d_]*+)?|[eE]-?[\d_]*+)",
        "number": digits,
        "string": rf'"{literals.STRING_BODY}"?',
        "character": rf"'{literals.CHARACTER_BODY}'?",
        "radix": r"\#(?:[xX][0-9A-Fa-f_]*+|[bB][01_]*+|[oO][0-7_]*+|[0-7][0-7_]*+|\d)",
        "sharp": r"\#[ \t]*+(?:->|<=|>=|~=|\\=|:=|\.\.|[-+*/=<>(]|[A-Za-z]++)",
        "tagged": rf"\$[()$<>~]{tail}",
        "end": r"\Z",
        "other": r"[\xc2-\xf4][\x80-\xbf]{1,3}|.",
    }
    groups = "|".join(f"(?P<{name}>{pattern})" for name, pattern in alternatives.items())
    gap = rf"[ \t\n]*+(?>(?:{BLANK}|(?:{comment})[^\n]*+)[ \t\n]*+)*+"
    return re.compile(rf"({gap})(?:{groups})", re.ASCII)


def token_end(source: Source, where: Position, dialect: Dialect) -> Position:
    """The end of the token that starts at a position, or the position itself if none does."""
    offset = where - source.start
    found = _token_pattern(dialect).match(source.text, offset)
    if not found or found.start(found.lastgroup or 0) > offset:
        return where
    return source.start + found.end()


def comment_end(text: str, offset: int, dialect: Dialect) -> int | None:
    """The offset after the comment whose opener ends at an offset, or None if it is not closed.

    Classic comments do not nest.
    """
    opener, depth = text[offset - 2 : offset], 1
    if dialect.classic:
        found = text.find(opener[::-1], offset)
        return found + len(opener) if found >= 0 else None
    for bracket in _COMMENT_BRACKET.finditer(text, offset):
        depth += 1 if bracket[0] == opener else -1
        if depth == 0:
            return bracket.end()
    return None


class Scanner:
    """Cuts the files of one program into tokens."""

    def __init__(
        self, dialect: Dialect, target: Target, gb2312: bool, diagnostics: Diagnostics
    ) -> None:
        self.dialect = dialect
        self._words = Words(target.word_bits)
        self._byte_order = target.byte_order
        self._gb2312 = gb2312
        self._diagnostics = diagnostics
        self._reserved = dict(dialect.reserved)
        self._spellings = _SPELLINGS | (_CLASSIC_SPELLINGS if dialect.classic else {})
        self._known: dict[str, tuple[str, Any]] = {}  # the kind and value of spellings met so far

    def release(self, word: str) -> None:
        """From here on, a reserved word is a name."""
        self._reserved.pop(word.upper(), None)
        self._known.clear()

    def scan(self, source: Source) -> Iterator[Token]:
        """The tokens of a file, with no "end" after them."""
        if self.dialect.old_style:
            for word in classic.words_used_as_names(list(self._tokens(source))):
                self.release(word)
        return self._tokens(source)

    def _tokens(self, source: Source) -> Iterator[Token]:
        text, start, next_match = source.text, source.start, _token_pattern(self.dialect).match
        known, new = self._known.get, tuple.__new__  # Token(...) takes twice as long.
        offset, starts_line = 0, True
        while found := next_match(text, offset):
            spelt, offset = found[found.lastindex or 0], found.end()
            where = start + offset - len(spelt)
            if "\n" in found[_GAP]:
                starts_line = True
            if meaning := known(spelt):
                kind, value = meaning
            elif (group := found.lastgroup or "") == "end":
                return
            elif group == "comment":
                offset = self._skip_comment(text, offset, spelt, where)
                continue
            else:
                kind, value = self._learn(group, spelt, where)
            if kind in _ASSIGNING and text.startswith(":=", offset):
                kind, value, offset = ":=", kind, offset + 2
            yield new(Token, (kind, value, where, start + offset, starts_line))
            starts_line = False

    def _learn(self, group: str, spelt: str, where: Position) -> tuple[str, Any]:
        """The kind and value of a spelling. They are kept, unless each use has to be reported."""
        doubts = len(self._diagnostics.doubts)
        kind, value = self._classify(group, spelt, where)
        if kind != "bad" and len(self._diagnostics.doubts) == doubts:
            self._known[spelt] = kind, value
        return kind, value

    def _skip_comment(self, text: str, offset: int, opener: str, where: Position) -> int:
        """The offset after the comment that has just opened."""
        end = comment_end(text, offset, self.dialect)
        if end is None:
            message = f"this comment is never closed by {opener[::-1]}"
            self._diagnostics.fatal_unless_lenient(where, message)
        return end or len(text)

    def _classify(self, group: str, spelt: str, where: Position) -> tuple[str, Any]:
        try:
            match group:
                case "word":
                    word = spelt.upper() if self.dialect.fold_case else spelt
                    return self._reserved.get(word, "name"), spelt
                case "symbol" if spelt not in _WITHDRAWN:
                    return self._spellings.get(spelt, spelt), ""
                case "symbol":
                    return self._withdrawn_symbol(spelt), ""
                case "number" | "radix":
                    exact = literals.integer(spelt)
                    if exact > self._words.mask:
                        self._diagnostics.doubts.append(where)
                    return "number", self._words.wrap(exact)
                case "float":
                    return "float", literals.floating(spelt, self._words)
                case "string" | "character":
                    return self._quoted(spelt)
                case "sharp":
                    return self._sharp(spelt[1:].lstrip())
                case "tagged":
                    tag = spelt[2:].upper() if self.dialect.fold_case else spelt[2:]
                    return {"$(": "{", "$)": "}"}.get(spelt[:2], spelt[:2]), tag
                case _:
                    raise literals.LiteralError(f"unexpected {describe_character(spelt)}")
        except literals.LiteralError as error:
            return "bad", (where + error.offset, error.message)

    def _withdrawn_symbol(self, spelt: str) -> str:
        meant = self._spellings[spelt]
        if self.dialect.modern and not self.dialect.old_style:
            raise literals.LiteralError(f"edition 2024 has no {spelt}; write {meant} instead")
        return meant

    def _sharp(self, operator: str) -> tuple[str, str]:
        """The kind and value of the floating operator that is written after a #."""
        if operator == ":=":
            return ":=", "#"
        if operator.isalpha():
            word = self.dialect.reserved.get(
                operator.upper() if self.dialect.fold_case else operator
            )
            if word not in _FLOATING_WORDS:
                raise literals.LiteralError("expected a number or a floating operator after '#'")
            if word == "MOD" and self.dialect.edition == 2015:
                raise literals.LiteralError("edition 2015 has no floating MOD")
            operator = word
        return self._spellings.get("#" + operator, "#" + operator), ""

    def _quoted(self, spelt: str) -> tuple[str, Any]:
        quote = spelt[0]
        what = "string" if quote == '"' else "character constant"
        body = spelt[1:-1]
        if len(spelt) < 2 or spelt[-1] != quote or _ends_in_escape(body):
            raise literals.LiteralError(f"this {what} is not closed on its line")
        try:
            found = literals.characters(body, self._gb2312, self._byte_order)
        except literals.LiteralError as error:
            raise literals.LiteralError(error.message, error.offset + 1) from None
        if quote == "'" and len(found) == 1:
            return "number", self._words.wrap(found[0].code)
        if quote == "'" and not self.dialect.classic:
            message = "a character constant holds one byte or escape; a string is in double quotes"
            raise literals.LiteralError(message)
        text = b"".join(character.encoded for character in found)
        if len(text) > literals.MAX_STRING:
            limit = literals.MAX_STRING
            raise literals.LiteralError(f"this string has {len(text)} bytes; the most is {limit}")
        return "string", text


def _ends_in_escape(body: str) -> bool:
    """Whether the quote after `body` is escaped, and so closes nothing."""
    return body.endswith("*") and bool(re.fullmatch(literals.DANGLING_STAR, body))
