"""A parser's place in its tokens: looking at one, stepping on, and reporting what was expected."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, NoReturn, TypeVar

from .diagnostics import Diagnostics, Remark
from .room import MAX_NESTING
from .source import Position

# Repeated operands may add this many tokens to a program, and so many for each that is written.
_FREE_REPEATS, _REPEATS_PER_TOKEN = 10_000, 3
BRACE_DEPTHS = {"{": 1, "}": -1}  # what each kind of token adds to the number that are open
T = TypeVar("T")

_DESCRIPTIONS = {
    "end": "the end of the file",
    "number": "a number",
    "float": "a number",
    "fraction": "a number",
    "string": "a string",
}


class Token(NamedTuple):
    kind: str  # "name", "number", "float", "string", "end", "bad", or a symbol or reserved word
    value: Any  # for a bad token, the position and message of its error
    where: Position
    end: Position  # just after its last character
    starts_line: bool


class ParseError(Exception):
    """Abandons the present command or declaration. The error is already recorded."""


class TokenCursor:
    """The current token and the one before it, with limits on how far a source may nest."""

    nesting_things = "expressions and commands"

    def __init__(self, tokens: Iterator[Token], diagnostics: Diagnostics) -> None:
        """`tokens` must repeat its "end" for ever."""
        self.diagnostics = diagnostics
        self.nesting = 0
        self.weight = 0  # the tokens passed, each as often as it will be compiled
        self._repeated_weight = 0
        self.names: list[str] = []  # every name passed
        self._to_come = tokens
        self.token = self.previous = next(tokens)

    def advance(self) -> Token:
        """Step on, and return the token that was current."""
        passed = self.previous = self.token
        self.weight += 1
        kind = passed.kind
        if kind == "name":
            self.names.append(passed.value)
        elif kind in {"string", "assembly"}:
            self.weight += len(passed.value)
        self.token = next(self._to_come)
        return passed

    def accept(self, kind: str) -> bool:
        """Step over a token of this kind, and say whether there was one."""
        if self.token.kind != kind:
            return False
        self.advance()
        return True

    def expect(self, kind: str, purpose: str = "") -> Token:
        """Step over a token that must be there. A salvage makes up an empty one if it is not."""
        if self.token.kind == kind:
            return self.advance()
        self.lacks(f"{_DESCRIPTIONS.get(kind) or _quoted(kind)} {purpose}".strip())
        return Token(
            kind, b"" if kind == "string" else "", self.previous.end, self.previous.end, False
        )

    def close(self, kind: str, opener: Token) -> None:
        """Step over the bracket that matches `opener`."""
        if not self.accept(kind):
            self.lacks(_quoted(kind), Remark(f"to close this '{opener.kind}'", opener.where))

    def separated(self, item: Callable[[], T]) -> tuple[T, ...]:
        """item { , item }"""
        items = [item()]
        while self.token.kind == ",":
            self.advance()
            items.append(item())
        return tuple(items)

    def lacks(self, what: str, *notes: Remark) -> None:
        """Report what was expected, unless this is a salvage, which goes on without it."""
        if not self.diagnostics.is_lenient:
            self.expected(what, *notes)

    def complain(self, message: str, *notes: Remark, where: Position | None = None) -> None:
        """Fail, unless this is a salvage, which puts up with the fault."""
        if not self.diagnostics.is_lenient:
            self.fail(message, *notes, where=where)

    def expected(self, what: str, *notes: Remark) -> NoReturn:
        self.fail(f"expected {what}, found {describe(self.token)}", *notes)

    def fail(self, message: str, *notes: Remark, where: Position | None = None) -> NoReturn:
        """Record a syntax error, by default at the current token, and raise `ParseError`."""
        if self.token.kind == "bad":
            self.diagnostics.error(*self.token.value)
        else:
            self.diagnostics.error(self.token.where if where is None else where, message, *notes)
        raise ParseError

    def deeper(self) -> None:
        """Count a level of nesting. The caller takes it off again."""
        self.nesting += 1
        if self.nesting > MAX_NESTING:
            message = f"{self.nesting_things} are nested more than {MAX_NESTING} deep"
            self.diagnostics.fatal(self.token.where, message)

    def repeat(self, weight: int, where: Position) -> None:
        """Count an operand that will be compiled once more. Each nested one doubles the code."""
        self.weight += weight
        self._repeated_weight += weight
        written = self.weight - self._repeated_weight
        if self._repeated_weight > _FREE_REPEATS + _REPEATS_PER_TOKEN * written:
            message = (
                "operands that are evaluated twice are nested so deep that the code is too big"
            )
            self.diagnostics.fatal(
                where, message, Remark("give this one a name with a declaration")
            )


def describe(token: Token) -> str:
    """A token as a message names it."""
    spelt = token.value if str(token.value).isalpha() or token.kind == "name" else token.kind
    return _DESCRIPTIONS.get(token.kind) or f"'{spelt}'"


def _quoted(kind: str) -> str:
    return kind if kind.isupper() else "a name" if kind == "name" else f"'{kind}'"
