"""The names that libhdr declares for a target, as the compiler's own front end finds them."""

import os
from typing import NamedTuple

from ...libformats.target import Target
from ...vm.engine import cache
from ..common.files import Input, read_input
from ..common.installation import SYSB


class HeaderNames(NamedTuple):
    """Each is in the order of the header."""

    globals: dict[str, int]
    manifests: dict[str, int]


def header_names(target: Target) -> HeaderNames:
    """A classic program's dump has the system's own globals, with its own among them."""
    target = target._replace(system="cintsys") if target.system == "classic" else target
    header = read_input(os.path.join(SYSB, "headers", "libhdr.h"))
    key = (tuple(target), header.data)
    return HeaderNames(*cache.remembered("libhdr", key, lambda: _declared(header, target)))


def _declared(header: Input, target: Target) -> tuple[dict[str, int], dict[str, int]]:
    from ..frontend.bcpl.analysis import Options, analyse  # It is slow to import.
    from ..frontend.bcpl.syntax import tree

    symbols = {each.name.text: each.symbol for each in analyse(header, Options(target)).references}
    meanings = [(name, symbol.meaning) for name, symbol in symbols.items()]
    return (
        {name: cell.number for name, cell in meanings if isinstance(cell, tree.Cell)},
        {name: each.value for name, each in meanings if isinstance(each, tree.Constant)},
    )
