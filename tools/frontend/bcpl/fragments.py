"""OCODE for an expression or an assignment that is typed at a debugger.

It goes through the parser, binder and translator of a program, so it means what it would mean in
one. Its names are those of a program that has been loaded: a static or a function has its address
where a label would be. The code starts with a STACK that lies above any real frame.
"""

from collections.abc import Sequence
from contextlib import suppress
from itertools import count
from typing import NoReturn

from ....libformats.declared_names import CELL_LIMIT, Local, NameKind, Nonlocal
from ....libformats.errors import InputError
from ....libformats.ocode import statements as oc
from ....libformats.ocode.fields import without_fields
from ....libformats.target import Target
from ....libformats.words import Words
from ...common.diagnostics import Severity
from ..cursor import ParseError
from ..diagnostics import Diagnostics, StopError
from ..room import room_to_recurse
from ..source import Sources
from .library_names import library_names
from .references import Symbol, SymbolKind
from .syntax import tree
from .syntax.commands import CommandParser
from .syntax.cursor import Cursor
from .syntax.dialect import Dialect
from .syntax.directives import ClassicSourceError, TokenStream
from .syntax.scanner import Scanner
from .syntax.tree import Storage
from .translate.binder import Binder
from .translate.commands import CommandTranslator
from .translate.scope import Scope
from .translate.writer import Writer

_NOWHERE = 0  # the position of whatever was declared in the program
_NO_COMMANDS = "the debugger cannot obey a VALOF or a match"
_WORDING = {"the end of the file": "the end of the line", "is not declared": "is not known here"}


def compile_fragment(
    text: str, names: Sequence[Local | Nonlocal], target: Target, is_assignment: bool
) -> tuple[oc.Section, bool]:
    """The code of a fragment, and whether its value is a float. Raises `InputError`.

    Each of the `names` hides those before it, and those of libhdr.
    """
    sources = Sources()
    sources.add("", text.encode(errors="surrogateescape"))
    diagnostics = Diagnostics(sources, "GET")
    with suppress(ParseError, StopError, ClassicSourceError), room_to_recurse():
        fragment = _Fragment(diagnostics, names, target)
        is_float = fragment.assignment() if is_assignment else fragment.expression()
        diagnostics.stop_if_any()
        return without_fields(fragment.out.statements, target.word_bits), is_float
    raise InputError(_first_error(diagnostics))


def _first_error(diagnostics: Diagnostics) -> str:
    """Its message, with any guess at what was meant, in words that suit a debugger."""
    errors = [each for each in diagnostics.records() if each.severity is Severity.ERROR]
    if not errors:
        return "that is not an expression"
    guesses = [note.message for note in errors[0].notes if note.message.startswith("did you")]
    message = "; ".join([errors[0].message, *guesses])
    for compilers, debuggers in _WORDING.items():
        message = message.replace(compilers, debuggers)
    return message


class _Fragment:
    """The front end's parts, set up for the one source that `diagnostics` has."""

    def __init__(
        self, diagnostics: Diagnostics, names: Sequence[Local | Nonlocal], target: Target
    ) -> None:
        is_classic = target.system == "classic"
        folds = is_classic or any(each.any_case for each in names[-1:])
        # With the older routines taken as present, a use of one is just an unknown name.
        dialect = Dialect(target.edition, is_classic, folds, has_older_routines=True)
        self._diagnostics, self._words = diagnostics, Words(target.word_bits)
        self._cursor = _cursor(dialect, target, diagnostics, names)
        self._parser = CommandParser(self._cursor, target.word_bits, self._refuse)
        scope = Scope(dialect, diagnostics, (), None)
        self._binder = Binder(scope, target.word_bits, dialect.modern, diagnostics, self._refuse)
        for name in [*([] if is_classic else library_names(target)), *names]:
            scope.declare(self._symbol(name))
        self.out = Writer(count(1), diagnostics.sources, None, notes_lines=True)
        self.out.set_depth(CELL_LIMIT)
        self._code = CommandTranslator(self.out, self._binder, False, self._refuse)

    def expression(self) -> bool:
        """Push its value, and tell whether that is a float."""
        expr = self._parser.expressions.expression()
        self._expect_end()
        self._code.expressions.evaluate(expr)
        return self._binder.has_tag(expr)

    def assignment(self) -> bool:
        block = self._parser.body()
        self._expect_end()
        assert isinstance(block, tree.Block)
        if not isinstance(block.body, tree.Assignment | tree.Assignments):
            self._diagnostics.fatal(_NOWHERE, "expected an assignment, such as n := 1")
        self._code.command(block.body)
        return False

    def _expect_end(self) -> None:
        if self._cursor.token.kind != "end":
            self._cursor.expected("an operator")
        self._diagnostics.stop_if_any()

    def _refuse(self, *_: object) -> NoReturn:
        self._diagnostics.fatal(_NOWHERE, _NO_COMMANDS)

    def _symbol(self, name: Local | Nonlocal) -> Symbol:
        kind, meaning = self._local(name) if isinstance(name, Local) else self._nonlocal(name)
        return Symbol(tree.Name(_NOWHERE, name.name), kind, meaning, name.is_float)

    def _local(self, local: Local) -> tuple[SymbolKind, tree.Expr]:
        cell: tree.Expr = tree.Cell(_NOWHERE, Storage.LOCAL, local.cell)
        for index in local.path:
            cell = self._binder.subscript(_NOWHERE, cell, tree.Constant(_NOWHERE, index))
        return SymbolKind.VARIABLE, cell

    def _nonlocal(self, name: Nonlocal) -> tuple[SymbolKind, tree.Expr]:
        match name.kind:
            case NameKind.GLOBAL:
                return SymbolKind.GLOBAL, tree.Cell(_NOWHERE, Storage.GLOBAL, name.value)
            case NameKind.STATIC:
                return SymbolKind.STATIC, tree.Cell(_NOWHERE, Storage.STATIC, name.value)
            case NameKind.CODE:
                return SymbolKind.FUNCTION, tree.Code(_NOWHERE, name.value)
            case _:
                return SymbolKind.MANIFEST, tree.Constant(_NOWHERE, self._words.wrap(name.value))


def _cursor(
    dialect: Dialect, target: Target, diagnostics: Diagnostics, names: Sequence[Local | Nonlocal]
) -> Cursor:
    """A cursor on the fragment. An old program may have a name that has since been reserved."""
    scanner = Scanner(dialect, target, False, diagnostics)
    for each in names:
        if each.any_case:
            scanner.release(each.name)
    tokens = TokenStream(diagnostics.sources.all[0], scanner, (), lambda _: None, (), diagnostics)
    return Cursor(tokens, dialect, diagnostics)
