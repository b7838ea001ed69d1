"""The parser's place in the token stream, with its brackets and its way past a syntax error."""

from collections.abc import Callable
from typing import NoReturn, TypeVar

from ...cursor import BRACE_DEPTHS, ParseError, Token, TokenCursor, describe
from ...diagnostics import Diagnostics, Remark, StopError
from ...source import Position
from .dialect import DECLARATIONS, Dialect
from .directives import TokenStream
from .hints import hints
from .tree import Missing, Name, Node

T = TypeVar("T")
N = TypeVar("N", bound=Node)

# A line that starts with one of these carries on the command above it.
_CONTINUATIONS = frozenset(
    "DO ELSE REPEAT REPEATWHILE REPEATUNTIL INTO { } : , ) ] := BE AND".split()
)
_OUTERMOST = DECLARATIONS | {"AND", "."}


class Cursor(TokenCursor):
    """All the state that the parts of the parser share."""

    def __init__(self, stream: TokenStream, dialect: Dialect, diagnostics: Diagnostics) -> None:
        super().__init__(iter(stream), diagnostics)
        self.dialect = dialect
        self.stream = stream
        self.brackets: list[Token] = []  # the open section brackets
        self.misaligned: tuple[Token, Token] | None = None  # a pair that is likely no pair
        self.unparsed_names: set[str] = set()  # those that a syntax error may have hidden

    def expected(self, what: str, *notes: Remark) -> NoReturn:
        super().expected(what, *notes, *hints(self.previous, self.token, self.dialect))

    def since(self, start: Position, node: N) -> N:
        """Give a node its extent: from `start` to the end of the last token passed."""
        node.start, node.end = start, self.previous.end
        return node

    def empty(self, node: N) -> N:
        """Give a node that has no tokens its extent, which is a point after the last one passed."""
        return self.since(self.previous.end, node)

    def missing(self) -> Missing:
        """What a salvage puts for an operand. A token that could not be read is taken to be it."""
        where = self.token.where
        if self.accept("bad"):
            return self.since(where, Missing(where))
        return self.empty(Missing(self.previous.end))

    def declared_name(self) -> Name:
        """[ FLT ] name"""
        if self.token.kind == "name":
            name = self.advance()
            return self.since(name.where, Name(name.where, name.value))
        first, flt = self.token, self.accept("FLT")
        word = self.token
        is_reserved = word.kind != "name" and str(word.value).upper() in self.dialect.reserved
        if is_reserved and not word.starts_line:
            self._refuse_as_name(word)
        name = self.expect("name")
        return self.since(first.where if flt else name.where, Name(name.where, name.value, flt))

    def _refuse_as_name(self, word: Token) -> None:
        """Refuse a reserved word. One that can be spared becomes a name, to spare its uses."""
        notes = []
        if word.kind not in Dialect(2015).reserved.values():
            notes.append(Remark("it is free in edition 2015: --edition 2015"))
            self.stream.release(word.value)
            self.names.append(word.value)
        self.complain(f"'{word.value}' is a reserved word, so it cannot be a name", *notes)
        if notes and word.kind.isalpha():  # and so not a bracket whose tag is such a word
            self.token = word._replace(kind="name")

    def starts_outermost_line(self) -> bool:
        """Whether the token starts a line, unindented, with what belongs outside any bracket."""
        token = self.token
        starts_part = token.starts_line and token.kind in _OUTERMOST
        return starts_part and not self.diagnostics.sources.indentation(token.where)

    def open_bracket(self) -> Token:
        self.brackets.append(opener := self.expect("{"))
        return opener

    def close_bracket(self) -> None:
        """Close the innermost bracket. An outer one's tagged closer does so, and is left for it."""
        opener, closer = self.brackets[-1], self.token
        if closer.kind != "}":
            self._report_unclosed()
        elif closer.value == opener.value:
            self._note_alignment(opener, self.advance())
        elif not (closer.value and any(outer.value == closer.value for outer in self.brackets)):
            message = f"this closes no bracket: the open one needs '$){opener.value}'"
            note = Remark("opened here", opener.where)
            self.diagnostics.fatal_unless_lenient(closer.where, message, note)
            self.advance()
        self.brackets.pop()

    def _note_alignment(self, opener: Token, closer: Token) -> None:
        indentation = self.diagnostics.sources.indentation
        if closer.starts_line and indentation(closer.where) < indentation(opener.where):
            self.misaligned = self.misaligned or (opener, closer)

    def _report_unclosed(self) -> None:
        """A missing bracket is fatal, since the structure after it is unknown."""
        notes = [Remark("to close this bracket", self.brackets[-1].where)]
        if self.misaligned:
            notes.append(Remark("but its indentation suggests this one", self.misaligned[0].where))
        message = f"expected '}}' before {describe(self.token)}"
        self.diagnostics.fatal_unless_lenient(self.token.where, message, *notes)

    def recovering(self, parse: Callable[[], T]) -> T | None:
        """Parse a command or declaration; after an error, skip to where the next one starts."""
        first, nesting = self.token, self.nesting
        brackets, names = len(self.brackets), len(self.names)
        try:
            return parse()
        except (ParseError, StopError) as error:
            if isinstance(error, StopError) and not self.diagnostics.is_lenient:
                raise
            depth = len(self.brackets) - brackets
            del self.brackets[brackets:]
            self._skip_past(first, depth)
            self.unparsed_names.update(self.names[names:])
            self.nesting = nesting
            return None

    def _skip_past(self, first: Token, depth: int) -> None:
        """Skip the item that began at `first`. The next starts a line, indented no further."""
        sources = self.diagnostics.sources
        margin = len(sources.at(first.where).line_around(first.where)[0].expandtabs())
        margin = margin if self.brackets else 0
        while (token := self.token).kind != "end":
            if depth <= 0 and token is not first:
                if token.kind == "}" and self.brackets:
                    return
                if self._may_resume_at(token) and sources.indentation(token.where) <= margin:
                    return
            depth += BRACE_DEPTHS.get(token.kind, 0)
            self.advance()

    def _may_resume_at(self, token: Token) -> bool:
        if self.brackets:
            return token.starts_line and token.kind not in _CONTINUATIONS
        return token.starts_line and (token.kind in DECLARATIONS or token.kind == ".")
