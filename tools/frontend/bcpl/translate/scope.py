"""What each name means, as declarations come into scope and leave it."""

from collections.abc import Iterable

from ...diagnostics import Diagnostics, Remark, did_you_mean
from ...scopes import NestedNames
from ..older_libraries import CLASSIC_ONLY, IMPLIED_GLOBALS, OLDER_ROUTINES, OlderRoutineError
from ..references import NameReference, References, Symbol, SymbolKind, Usage
from ..standard_library import part_that_defines
from ..syntax import tree
from ..syntax.dialect import Dialect
from ..syntax.directives import ClassicSourceError
from ..syntax.tree import Storage

_GLOBAL = SymbolKind.GLOBAL  # Python 3.11 is slow to look up a member, and every name is asked.


class Scope:
    """The names of one section. It reports those that are misused, and records the references.

    `excused` names may have been declared in text that could not be parsed.
    """

    def __init__(
        self,
        dialect: Dialect,
        diagnostics: Diagnostics,
        excused: Iterable[str],
        references: References | None,
    ) -> None:
        self.dialect = dialect
        self._diagnostics = diagnostics
        self._names = NestedNames[Symbol]()
        self._symbols, self.nested = self._names.visible, self._names.nested
        self._lacks_library = False
        self._excused = set(map(self._key, excused))
        self._declared_later: dict[str, tree.Name] = {}
        self.frame = 0  # the label of the function that is being translated
        self.references = references
        self.global_names: dict[int, str] = {}  # of the globals that are used

    def _key(self, text: str) -> str:
        return text.upper() if self.dialect.fold_case else text

    def declare(self, symbol: Symbol, usage: Usage = Usage.DECLARES) -> None:
        self._names.add(self._key(symbol.declared.text), symbol)
        if self.references:
            self.references.as_translated.append(NameReference(symbol.declared, symbol, usage))

    def declare_local(self, name: tree.Name, kind: SymbolKind, meaning: tree.Expr) -> Symbol:
        symbol = Symbol(name, kind, meaning, name.flt, self.frame)
        self.declare(symbol, Usage.DECLARES_LOCAL)
        return symbol

    def foresee(self, names: Iterable[tree.Name]) -> None:
        """Note the functions that are further on, to explain a use that comes too early."""
        self._declared_later.update((self._key(name.text), name) for name in names)

    def check_distinct(self, names: Iterable[tree.Name], where: str) -> None:
        """Report any name that is among these twice. `where` says in words what holds them."""
        seen: dict[str, tree.Name] = {}
        for name in names:
            first = seen.setdefault(self._key(name.text), name)
            if first is not name:
                message = f"'{name.text}' is declared twice in {where}"
                self._diagnostics.error(name.where, message, Remark("first here", first.where))

    def find(self, name: tree.Name) -> Symbol | None:
        return self._symbols.get(name.text.upper() if self.dialect.fold_case else name.text)

    def use(self, name: tree.Name, usage: Usage = Usage.READS) -> Symbol | None:
        """Record a use of a name, and give its symbol, or None after an error."""
        symbol = self.find(name) or self._from_older_library(name)
        if symbol is None:
            self._undeclared(name)
            return None
        if self.references:
            self.references.as_translated.append(NameReference(name, symbol, usage))
        if symbol.frame is None:
            if symbol.kind is _GLOBAL and isinstance(symbol.meaning, tree.Cell):
                self.global_names[symbol.meaning.number] = symbol.declared.text
        elif symbol.frame != self.frame:
            message = f"'{name.text}' is a local of an enclosing function, which is out of reach"
            note = Remark("pass it as an argument, or make it a static", symbol.declared.where)
            self._diagnostics.error(name.where, message, note)
            return None
        return symbol

    def _from_older_library(self, name: tree.Name) -> Symbol | None:
        """Declare a name that only the older libraries have, for the rest of the section.

        In a modern program that takes another reading, which an exception asks for.
        """
        key, dialect = self._key(name.text), self.dialect
        if dialect.classic and key in IMPLIED_GLOBALS:
            cell = tree.Cell(name.where, Storage.GLOBAL, IMPLIED_GLOBALS[key])
            return self._symbols.setdefault(key, Symbol(name, SymbolKind.GLOBAL, cell))
        if dialect.classic or key in self._declared_later:
            return None
        if key in map(self._key, OLDER_ROUTINES) and not dialect.has_older_routines:
            raise OlderRoutineError
        if dialect.old_style and key.upper() in CLASSIC_ONLY:
            raise ClassicSourceError
        return None

    def _undeclared(self, name: tree.Name) -> None:
        key = self._key(name.text)
        if not (key in self._excused or self._lacks_library or self._diagnostics.is_lenient):
            self._excused.add(key)
            message = f"'{name.text}' is not declared"
            self._diagnostics.error(name.where, message, *self._hints(name))

    def _hints(self, name: tree.Name) -> tuple[Remark, ...]:
        if later := self._declared_later.get(self._key(name.text)):
            return (Remark("it is defined later; join the two definitions with AND", later.where),)
        if name.text.upper() in self.dialect.reserved:
            return (Remark(f"did you mean the reserved word {name.text.upper()}?"),)
        known = (symbol.declared.text for symbol in self._symbols.values())
        if not self.dialect.classic and (part := part_that_defines(name.text)):
            return (Remark(f'it is defined by GET "{part}"'), *did_you_mean(name.text, known))
        if not any(symbol.kind is SymbolKind.GLOBAL for symbol in self._symbols.values()):
            self._lacks_library = True  # One message does for all of its names.
            return (Remark('the library is declared by GET "libhdr", once in each section'),)
        return did_you_mean(name.text, known)
