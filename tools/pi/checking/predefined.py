"""The names that every program starts with."""

from collections.abc import Iterator

from ....libformats.pascal.architecture import MAXINT, MININT
from ..symbols import Builtin, NamedConstant, NamedType, Symbol
from ..types import ALFA, BOOLEAN, CHAR, INTEGER, INTSET, REAL, TEXT
from .functions import EXTRA_FUNCTIONS, FUNCTIONS
from .procedures import EXTRA_PROCEDURES, PROCEDURES

_TYPES = {
    **dict.fromkeys(("boolean", "Boolean"), BOOLEAN),
    **{type_.name: type_ for type_ in (INTEGER, REAL, CHAR, TEXT, ALFA, INTSET)},
}
_CONSTANTS = {
    **dict.fromkeys(("false", "FALSE"), (BOOLEAN, 0)),
    **dict.fromkeys(("true", "TRUE"), (BOOLEAN, 1)),
    "maxint": (INTEGER, MAXINT),
    "minint": (INTEGER, MININT),
    "minchar": (CHAR, CHAR.low),
    "maxchar": (CHAR, CHAR.high),
    "bell": (CHAR, 7),
    "tab": (CHAR, 9),
}
_EXTENSIONS = {"alfa", "intset", "minint", "minchar", "maxchar", "bell", "tab"}
_EXTENSIONS |= {*EXTRA_FUNCTIONS, *EXTRA_PROCEDURES}


def predefined_symbols() -> Iterator[Symbol]:
    """All but input and output."""
    for symbol in (
        *(NamedType(name, None, type_) for name, type_ in _TYPES.items()),
        *(NamedConstant(name, None, *meaning) for name, meaning in _CONSTANTS.items()),
        *(Builtin(name, None, name in FUNCTIONS) for name in FUNCTIONS | PROCEDURES),
    ):
        symbol.is_extension = symbol.name in _EXTENSIONS
        yield symbol
