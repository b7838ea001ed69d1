"""Describing each declared name for the debug table of `bcpl -g`.

The names of libhdr are left out: they are the same for every program, and a debugger can read them.
So are those of the headers that only the system uses.
"""

import os
from functools import cache

from .....libformats.ocode._declarations import Declaration
from .....libformats.ocode.statements import Op
from ...source import Sources
from ..references import Symbol, SymbolKind
from ..syntax import tree
from ..syntax.dialect import Dialect

_LIBRARY_HEADERS = ("libhdr.h", "libhdr-edition.h", "libhdr-system.h")
_PRIVATE_HEADERS = os.path.join("sysb", "private")
_KINDS = {
    SymbolKind.GLOBAL: "global",
    SymbolKind.STATIC: "static",
    SymbolKind.MANIFEST: "manifest",
    SymbolKind.FUNCTION: "code",
    SymbolKind.LABEL: "code",
    SymbolKind.PARAMETER: "parameter",
    SymbolKind.VARIABLE: "variable",
    SymbolKind.VECTOR: "vector",
    SymbolKind.LOOP_VARIABLE: "variable",
    SymbolKind.PATTERN_VARIABLE: "variable",
}


class Descriptions:
    """The declarations that are in force, as a chain from the innermost outwards."""

    def __init__(self, dialect: Dialect, sources: Sources) -> None:
        self.innermost: Declaration | None = None
        self._dialect, self._sources = dialect, sources

    def add(self, symbol: Symbol, vector: range | None, is_unset: bool) -> bool:
        """Put a symbol on the chain. False if it is one that is left out."""
        if symbol.frame is None and self._is_of_library(symbol.declared):
            return False
        (value, path), where = _value_and_path(symbol.meaning), symbol.declared.where
        self.innermost = Declaration(
            self.innermost,
            symbol.declared.text,
            _KINDS[symbol.kind],
            value,
            symbol.frame,
            path=path,
            vector=vector,
            is_unset=is_unset,
            is_float=symbol.flt,
            any_case=self._dialect.fold_case,
            line=self._sources.at(where).line_number(where),
        )
        return True

    def _is_of_library(self, name: tree.Name) -> bool:
        return _is_library_header(self._sources.at(name.where).name, self._dialect.classic)


@cache
def _is_library_header(path: str, is_classic: bool) -> bool:
    folder, file = os.path.split(os.path.normpath(path))
    return not is_classic if file in _LIBRARY_HEADERS else folder.endswith(_PRIVATE_HEADERS)


def _value_and_path(meaning: tree.Expr) -> tuple[int, tuple[int, ...]]:
    """The number in a bound name, and any subscripts that lead on to a pattern's variable."""
    match meaning:
        case tree.Cell(_, _, value) | tree.Constant(_, value) | tree.Code(_, value):
            return value, ()
        case tree.Unary(_, Op.RV, tree.Binary(_, Op.ADD, left, right)):
            pointer, index = (right, left) if isinstance(left, tree.Constant) else (left, right)
            cell, path = _value_and_path(pointer)
            return cell, (*path, _value_and_path(index)[0])
        case tree.Unary(_, Op.RV, pointer):
            cell, path = _value_and_path(pointer)
            return cell, (*path, 0)
        case _:
            raise AssertionError(f"{meaning} is not what a name can mean")
