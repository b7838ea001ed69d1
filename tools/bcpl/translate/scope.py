"""What each name means, as declarations come into scope and leave it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from ...common.diagnostics import Diagnostics, Note, did_you_mean
from ..syntax import tree
from ..syntax.dialect import Dialect


class Symbol(NamedTuple):
    declared: tree.Name
    kind: str  # in words, for messages: "manifest constant", "label", ...
    meaning: tree.Expr  # bound
    flt: bool = False
    frame: int | None = None  # the function in whose frame it lives, if it does


class Reference(NamedTuple):
    """A line of the cross-reference listing."""

    use: tree.Name
    symbol: Symbol
    action: str
    function: str


class Scope:
    def __init__(self, dialect: Dialect, diagnostics: Diagnostics, excused: Iterable[str]) -> None:
        """`excused` names may have been declared in text that could not be parsed."""
        self._dialect = dialect
        self._diagnostics = diagnostics
        self._symbols: dict[str, Symbol] = {}
        self._hidden: list[tuple[str, Symbol | None]] = []
        self._excused = set(map(self._key, excused))
        self._declared_later: dict[str, tree.Name] = {}
        self.frame = 0
        self.function = ""
        self.references: list[Reference] | None = None
        self.global_names: dict[int, str] = {}  # of the globals that are used

    def _key(self, text: str) -> str:
        return text.upper() if self._dialect.fold_case else text

    @contextmanager
    def nested(self) -> Iterator[None]:
        mark = len(self._hidden)
        yield
        while len(self._hidden) > mark:
            key, symbol = self._hidden.pop()
            if symbol:
                self._symbols[key] = symbol
            else:
                del self._symbols[key]

    def declare(self, symbol: Symbol) -> None:
        key = self._key(symbol.declared.text)
        self._hidden.append((key, self._symbols.get(key)))
        self._symbols[key] = symbol
        self.record(symbol.declared, symbol, "DEF")

    def foresee(self, names: Iterable[tree.Name]) -> None:
        """Functions further on, to explain a use that comes too early."""
        self._declared_later.update((self._key(name.text), name) for name in names)

    def record(self, use: tree.Name, symbol: Symbol, action: str) -> None:
        if self.references is not None and symbol.frame is None:
            self.references.append(Reference(use, symbol, action, self.function))

    def check_distinct(self, names: Iterable[tree.Name], where: str) -> None:
        seen: dict[str, tree.Name] = {}
        for name in names:
            first = seen.setdefault(self._key(name.text), name)
            if first is not name:
                message = f"'{name.text}' is declared twice in {where}"
                self._diagnostics.error(name.where, message, Note("first here", first.where))

    def find(self, name: tree.Name) -> Symbol | None:
        return self._symbols.get(self._key(name.text))

    def use(self, name: tree.Name, action: str = "USE") -> Symbol | None:
        """The symbol, or None after an error."""
        symbol = self.find(name)
        if symbol is None:
            self._undeclared(name)
        elif symbol.frame not in (None, self.frame):
            message = f"'{name.text}' is a local of an enclosing function, which is out of reach"
            note = Note("pass it as an argument, or make it a static", symbol.declared.where)
            self._diagnostics.error(name.where, message, note)
        else:
            self.record(name, symbol, action)
            if symbol.kind == "global" and isinstance(symbol.meaning, tree.Cell):
                self.global_names[symbol.meaning.number] = symbol.declared.text
            return symbol
        return None

    def _undeclared(self, name: tree.Name) -> None:
        key = self._key(name.text)
        if key not in self._excused:
            self._excused.add(key)
            self._diagnostics.error(
                name.where, f"'{name.text}' is not declared", *self._hints(name)
            )

    def _hints(self, name: tree.Name) -> tuple[Note, ...]:
        if later := self._declared_later.get(self._key(name.text)):
            return (Note("it is defined later; join the two definitions with AND", later.where),)
        if name.text.upper() in self._dialect.reserved:
            return (Note(f"did you mean the reserved word {name.text.upper()}?"),)
        if not any(symbol.kind == "global" for symbol in self._symbols.values()):
            return (Note('the library is declared by GET "libhdr", once in each section'),)
        return did_you_mean(name.text, (symbol.declared.text for symbol in self._symbols.values()))
