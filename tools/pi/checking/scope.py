"""What the checker knows at a point of the program: the names in scope, and the open blocks."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from ...frontend.diagnostics import Remark, did_you_mean
from ...frontend.pascal import tree
from ...frontend.pascal.reporter import IGNORE_CASE, Reporter
from ...frontend.pascal.scanner import RESERVED_WORDS
from ...frontend.scopes import NestedNames
from ...frontend.source import Position
from ..symbols import Builtin, Routine, Symbol, Variable
from ..typed import Alias
from ..types import TEXT, Field

_FROM_OTHER_PASCALS = {
    "string": "use a type such as packed array [1..80] of char",
    **dict.fromkeys(("longint", "byte", "word"), "use integer, or a subrange of it"),
    **dict.fromkeys(("inc", "dec"), "write n := n + 1 or n := n - 1"),
    **dict.fromkeys(("exit", "break", "continue"), "use goto, or a Boolean variable"),
    **dict.fromkeys(("assign", "close"), "reset(f, 'name') and rewrite(f, 'name') open a file"),
    "randomize": "write n := seed(wallclock)",
}


@dataclass(eq=False)
class WithField(Symbol):
    """A field that a `with` has brought into scope."""

    noun = "field"

    record: Alias
    field: Field


@dataclass
class OpenBlock:
    """What a block has declared so far. `first_use` numbers the first use of a name within it."""

    first_use: int
    symbols: list[Symbol] = field(default_factory=list)
    fields: list[Field] = field(default_factory=list)


class Scope:
    def __init__(self, reporter: Reporter, doubtful_names: Iterable[str]) -> None:
        self.reporter = reporter
        self.error, self.nonstandard = reporter.error, reporter.nonstandard
        self.names = NestedNames[Symbol]()
        self.blocks: list[OpenBlock] = []
        self.input, self.output = (Variable(name, None, TEXT, True) for name in ("input", "output"))
        self.unlisted = {self.input, self.output}  # in the heading, and not yet remarked on
        self.doubtful_names = set(doubtful_names)
        self.records: list[Alias | None] = []  # that `with` has opened; None for one with an error
        self._uses = 0

    @property
    def level(self) -> int:
        return len(self.blocks)

    def is_tested(self, where: Position) -> bool:
        return self.reporter.options_at(where).tests

    def is_standard(self, where: Position) -> bool:
        return self.reporter.options_at(where).standard

    @contextmanager
    def block(self) -> Iterator[OpenBlock]:
        with self.names.nested():
            self.blocks.append(OpenBlock(self._uses))
            yield self.blocks[-1]
            self.blocks.pop()

    def declare(self, symbol: Symbol) -> None:
        """Add a name to the innermost block. If it is there already, it is unknown from now on."""
        place = symbol.where
        assert place is not None
        symbol.level, hidden = self.level, self.names.visible.get(symbol.name)
        if hidden and hidden.level == self.level and hidden.where is not None:
            self.repeated(symbol.name, place, hidden.where)
            symbol = Symbol(symbol.name, place, level=self.level)
        elif hidden and hidden.last_use:
            number, where = hidden.last_use
            if number > self.blocks[-1].first_use:
                message = f"'{symbol.name}' is used in this block before it is defined anew"
                self.nonstandard(place, message, Remark("it is used here", where))
        self.names.add(symbol.name, symbol)
        self.blocks[-1].symbols.append(symbol)

    def repeated(self, name: str, where: Position, first: Position) -> None:
        self.error(where, f"'{name}' is already declared", Remark("this is the first", first))

    def meaning(self, name: str) -> Symbol | None:
        """What a name means here, if anything. This counts as no use of it."""
        for alias in reversed(self.records):
            if alias and (field := alias.type.fields.get(name)):
                return WithField(name, field.where, alias, field)
        return self.names.visible.get(name)

    def find(self, name: tree.Name) -> Symbol:
        """What a name means where it is used. A plain `Symbol` means that it has an error."""
        symbol = self.meaning(name.text)
        if symbol is None:
            return self._undeclared(name)
        self._uses += 1
        symbol.last_use = self._uses, name.where
        if symbol.is_extension:
            self.nonstandard(name.where, f"ISO Pascal has no '{name.text}'")
        elif symbol in self.unlisted:
            self.note_file(symbol, name.where)
        return symbol

    def note_file(self, file: Symbol, where: Position) -> None:
        """Remark on the first use of input or output, if the heading does not list it."""
        if file in self.unlisted:
            self.unlisted -= {file}
            say = self.nonstandard if self.is_standard(where) else self.reporter.warning
            say(where, f"'{file.name}' is used, but is not in the program's heading")

    def _undeclared(self, name: tree.Name) -> Symbol:
        """Each name is reported once."""
        if name.text in self.doubtful_names or None in self.records:
            self.reporter.errors += 1
        else:
            self.doubtful_names.add(name.text)
            fields = [field for alias in self.records if alias for field in alias.type.fields]
            word = [name.text.lower()] if name.text.lower() in RESERVED_WORDS else []
            advice = guess(name.text, [*fields, *self.names.visible, *word])
            if instead := _FROM_OTHER_PASCALS.get(name.text.lower()):
                advice = (Remark(f"this Pascal has none; {instead}"), *advice)
            self.error(name.where, f"'{name.text}' is not declared", *advice)
        return Symbol(name.text, name.where)

    def misused(self, name: tree.Name, symbol: Symbol, wanted: str) -> None:
        """Report that a name is of the wrong sort, unless it has an error already."""
        if type(symbol) is not Symbol:
            message = f"'{name.text}' is a {noun_for(symbol)}, not {wanted}"
            self.error(name.where, message, *declared_at(symbol))


def noun_for(symbol: Symbol) -> str:
    if isinstance(symbol, Routine):
        return "function" if symbol.result else "procedure"
    if isinstance(symbol, Builtin):
        return "predefined function" if symbol.is_function else "predefined procedure"
    return "parameter" if isinstance(symbol, Variable) and symbol.is_parameter else symbol.noun


def declared_at(symbol: Symbol) -> list[Remark]:
    return [] if symbol.where is None else [Remark("it is declared here", symbol.where)]


def guess(name: str, known: Iterable[str]) -> tuple[Remark, ...]:
    """Remarks on which of the known names was meant."""
    candidates = list(known)
    for each in candidates:
        if each.lower() == name.lower():
            return Remark(f"did you mean '{each}'?"), IGNORE_CASE
    return did_you_mean(name, candidates)
