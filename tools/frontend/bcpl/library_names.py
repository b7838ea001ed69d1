"""The names that libhdr declares for a target."""

from functools import cache

from ....libformats.declared_names import NameKind, Nonlocal
from ....libformats.target import Target
from ...common.files import read_input
from ...common.installation import LIBHDR
from .analysis import Options, analyse
from .syntax import tree


@cache
def library_names(target: Target) -> list[Nonlocal]:
    """Its globals and manifests, in the header's order. They belong to no stretch of code."""
    references = analyse(read_input(LIBHDR), Options(target)).references
    names = []
    for name, symbol in {each.name.text: each.symbol for each in references}.items():
        match symbol.meaning:
            case tree.Cell(number=number):
                names.append(Nonlocal(name, NameKind.GLOBAL, number, 0, 0, symbol.flt))
            case tree.Constant(value=value):
                names.append(Nonlocal(name, NameKind.MANIFEST, value, 0, 0, symbol.flt))
    return names
