"""The names that libhdr declares for a target, as the compiler's own front end finds them."""

from typing import NamedTuple

from ...libformats.target import Target
from ...vm.engine import cache
from ..common.files import read_input
from ..common.installation import LIBHDR


class HeaderNames(NamedTuple):
    """Each is in the order of the header."""

    globals: dict[str, int]
    manifests: dict[str, int]


def header_names(target: Target) -> HeaderNames:
    """A classic program's dump has the system's own globals, with its own among them."""
    target = target._replace(system="cintsys") if target.system == "classic" else target
    key = (tuple(target), read_input(LIBHDR).data)
    return HeaderNames(*cache.remembered("libhdr", key, lambda: _declared(target)))


def _declared(target: Target) -> tuple[dict[str, int], dict[str, int]]:
    from ..frontend.bcpl.library_names import library_names  # It is slow to import.

    names = library_names(target)
    return (
        {each.name: each.value for each in names if each.kind == "global"},
        {each.name: each.value for each in names if each.kind == "manifest"},
    )
