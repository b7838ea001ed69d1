"""The parser's place in the token stream, with its brackets and its way past a syntax error."""

from collections.abc import Callable
from typing import NoReturn, TypeVar

from ...common.diagnostics import Diagnostics, Note
from ...common.source import Position
from .dialect import Dialect
from .directives import TokenStream
from .scanner import Token

MAX_NESTING = 5000
T = TypeVar("T")

_DESCRIPTIONS = {
    "end": "the end of the file",
    "number": "a number",
    "float": "a number",
    "string": "a string",
}
# A line that starts with one of these carries on the command above it.
_CONTINUATIONS = frozenset("DO ELSE REPEAT REPEATWHILE REPEATUNTIL INTO { : , ) ] := BE".split())


class ParseError(Exception):
    """Abandons the present command or declaration. The error is already recorded."""


class Cursor:
    def __init__(self, stream: TokenStream, dialect: Dialect, diagnostics: Diagnostics) -> None:
        self.dialect = dialect
        self.diagnostics = diagnostics
        self.stream = stream
        self.nesting = 0
        self.brackets: list[Token] = []  # the open section brackets
        self.misaligned: tuple[Token, Token] | None = None  # a pair that is likely no pair
        self.names: list[str] = []  # every name passed in this section
        self.unparsed_names: set[str] = set()
        self._next = iter(stream).__next__
        self.token = self.previous = self._next()

    def advance(self) -> Token:
        """Step on, and return the token that was current."""
        passed = self.previous = self.token
        if passed.kind == "name":
            self.names.append(passed.value)
        self.token = self._next()
        return passed

    def accept(self, kind: str) -> bool:
        if self.token.kind != kind:
            return False
        self.advance()
        return True

    def expect(self, kind: str, purpose: str = "") -> Token:
        if self.token.kind != kind:
            self.expected(f"{_DESCRIPTIONS.get(kind) or _quoted(kind)} {purpose}".strip())
        return self.advance()

    def close(self, kind: str, opener: Token) -> None:
        if not self.accept(kind):
            self.expected(_quoted(kind), Note(f"to close this '{opener.kind}'", opener.where))

    def separated(self, item: Callable[[], T]) -> tuple[T, ...]:
        """item { , item }"""
        items = [item()]
        while self.accept(","):
            items.append(item())
        return tuple(items)

    def expected(self, what: str, *notes: Note) -> NoReturn:
        found = self.token
        described = _DESCRIPTIONS.get(found.kind) or (
            f"'{found.value}'"
            if str(found.value).isalpha() or found.kind == "name"
            else f"'{found.kind}'"
        )
        self.fail(f"expected {what}, found {described}", *notes, *self._case_hint())

    def fail(self, message: str, *notes: Note, where: Position | None = None) -> NoReturn:
        if self.token.kind == "bad":
            self.diagnostics.error(*self.token.value)
        else:
            self.diagnostics.error(self.token.where if where is None else where, message, *notes)
        raise ParseError

    def _case_hint(self) -> tuple[Note, ...]:
        for token in (self.previous, self.token):
            if token.kind == "name" and (word := token.value.upper()) in self.dialect.reserved:
                return (Note(f"'{token.value}' is a name here; the reserved word is {word}"),)
        return ()

    def deeper(self) -> None:
        """Count a level of nesting. The caller takes it off again."""
        self.nesting += 1
        if self.nesting > MAX_NESTING:
            message = f"expressions and commands are nested more than {MAX_NESTING} deep"
            self.diagnostics.fatal(self.token.where, message)

    def open_bracket(self) -> None:
        self.brackets.append(self.expect("{"))

    def close_bracket(self) -> None:
        """A tagged closer also closes the brackets inside its own, so it may be left for later."""
        opener, closer = self.brackets[-1], self.token
        if closer.kind != "}":
            self.unclosed()
        if closer.value == opener.value:
            self._note_alignment(opener, self.advance())
        elif not (closer.value and any(outer.value == closer.value for outer in self.brackets)):
            message = f"this closes no bracket: the open one needs '$){opener.value}'"
            self.diagnostics.fatal(closer.where, message, Note("opened here", opener.where))
        self.brackets.pop()

    def _note_alignment(self, opener: Token, closer: Token) -> None:
        indentation = self.diagnostics.sources.indentation
        if closer.starts_line and indentation(closer.where) < indentation(opener.where):
            self.misaligned = self.misaligned or (opener, closer)

    def unclosed(self) -> NoReturn:
        """After a missing bracket the structure is unknown, so anything more would be a guess."""
        notes = [Note("to close this bracket", self.brackets[-1].where)]
        if self.misaligned:
            notes.append(Note("but its indentation suggests this one", self.misaligned[0].where))
        message = "expected '}' before " + _DESCRIPTIONS.get(self.token.kind, "this")
        self.diagnostics.fatal(self.token.where, message, *notes)

    def recovering(self, parse: Callable[[], T]) -> T | None:
        """Parse a command or declaration; after an error, skip to where the next one starts."""
        first, nesting, brackets, names = (
            self.token,
            self.nesting,
            len(self.brackets),
            len(self.names),
        )
        try:
            return parse()
        except ParseError:
            self._skip_past(first, len(self.brackets) - brackets)
            self.unparsed_names.update(self.names[names:])
            self.nesting = nesting
            del self.brackets[brackets:]
            return None

    def _skip_past(self, first: Token, depth: int) -> None:
        """Layout is the best guide: the next item starts a line that is indented no further."""
        sources = self.diagnostics.sources
        margin = len(sources.at(first.where).line_around(first.where)[0].expandtabs())
        while (token := self.token).kind != "end":
            if depth <= 0 and token is not first:
                if token.kind == "}" and self.brackets:
                    return
                resumes = token.starts_line and token.kind not in (*_CONTINUATIONS, "AND", "}")
                if resumes and sources.indentation(token.where) <= margin:
                    return
            depth += (token.kind == "{") - (token.kind == "}")
            self.advance()


def _quoted(kind: str) -> str:
    return kind if kind.isupper() else "a name" if kind == "name" else f"'{kind}'"
