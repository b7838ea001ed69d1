"""A whole source file: its imports and exports around its declarations."""

import os
from collections.abc import Callable

from ....libformats.miami.objects import Export, Kind
from ....vm.host.facts import host_text
from ...frontend.diagnostics import Diagnostics, did_you_mean
from ...frontend.source import Position, Source
from ..assembler_syntax import AssemblerStatement
from ..literals import quote
from . import tree
from .binder import Binder, Offer
from .listing import Listing
from .statements import Declarations

# Gives what the module of this name exports, or reports an error at the position.
Importer = Callable[[str, Position], list[Export]]

_ENTRIES = {"start": ".start", "pre_start": ".prestart"}


def translate(
    program: list[tree.TopLevel], source: Source, importer: Importer, diagnostics: Diagnostics
) -> list[AssemblerStatement]:
    """The assembler text of a module. Raises `StopError` if it has any error."""
    return _ModuleCompiler(source, importer, diagnostics).translate(program)


def evident_exports(program: list[tree.TopLevel]) -> list[Export]:
    """The exported functions and variables: enough for two modules that import each other."""
    kinds = {name.text: kind for name, kind in _declared(program)}
    return [
        Export(name.text, kinds[name.text], 0)
        for name in _exported(program)
        if kinds.get(name.text, Kind.CONSTANT) is not Kind.CONSTANT
    ]


def _declared(program: list[tree.TopLevel]) -> list[tuple[tree.Name, Kind]]:
    names: list[tuple[tree.Name, Kind]] = []
    for part in program:
        if isinstance(part, tree.Functions):
            names += [(function.name, Kind.LABEL) for function in part.functions]
        elif isinstance(part, tree.Items):
            kind = Kind.CONSTANT if part.keyword == "manifest" else Kind.VARIABLE
            names += [(item.name, kind) for item in part.items]
    return names


def _exported(program: list[tree.TopLevel]) -> list[tree.Name]:
    return [name for part in program if isinstance(part, tree.Exports) for name in part.names]


class _ModuleCompiler:
    def __init__(self, source: Source, importer: Importer, diagnostics: Diagnostics) -> None:
        self._importer, self._diagnostics = importer, diagnostics
        self._listing = Listing(source)
        self._binder = Binder(self._listing, diagnostics)
        self._exports_seen: list[list[Export]] = []
        self._head(
            f'.file {quote(os.fsencode(source.name))}, "{source.identity.digest}"', source.start
        )

    def translate(self, program: list[tree.TopLevel]) -> list[AssemblerStatement]:
        self._binder.defined_later = {name.text: name for name, _ in _declared(program)}
        declarations = Declarations(self._listing, self._binder, self._diagnostics)
        for part in program:
            if isinstance(part, tree.Import):
                self._import(host_text(part.name), part.where)
            elif not isinstance(part, tree.Exports):
                declarations.declare(part)
        for name in _exported(program):
            self._export(name)
        self._name_entries()
        self._diagnostics.stop_if_any()
        return self._listing.statements()

    def _head(self, text: str, where: Position) -> None:
        self._listing.heading.append(AssemblerStatement(text, where))

    def _import(self, module: str, where: Position) -> None:
        exports = self._importer(module, where)
        if any(exports is seen for seen in self._exports_seen):
            return
        self._exports_seen.append(exports)
        self._listing.heading.append(self._listing.line_directive(where))
        self._head(f".link {quote(os.fsencode(module))}", where)
        for export in exports:
            self._binder.offers.setdefault(export.name, []).append(Offer(export, module, where))

    def _export(self, name: tree.Name) -> None:
        symbol = self._binder.visible.get(name.text)
        match symbol and symbol.meaning:
            case None:
                message = f"'{name.text}' is exported, but this module does not declare it"
                hints = did_you_mean(name.text, self._binder.visible)
                self._diagnostics.error(name.where, message, *hints)
            case tree.Number(_, value):
                self._head(f".export {name.text}, {value}", name.where)
            case tree.Unary(_, _, cell):
                self._head(f".export {name.text}, [{cell}]", name.where)
            case address:
                self._head(f".export {name.text}, {address}", name.where)

    def _name_entries(self) -> None:
        for name, directive in _ENTRIES.items():
            symbol = self._binder.visible.get(name)
            if symbol and symbol.kind == "function":
                self._head(f"{directive} {symbol.meaning}", symbol.declared.where)
