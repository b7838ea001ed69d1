"""The debugger's means of reading BCPL: the compiler's front end, loaded at the first need."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...libformats.target import Target

if TYPE_CHECKING:
    from ...libformats.declared_names import Local, Nonlocal
    from ...libformats.ocode.statements import Section


def compile_fragment(
    text: str, names: "Sequence[Local | Nonlocal]", target: Target, is_assignment: bool
) -> "tuple[Section, bool]":
    """The `Compiler` of `vm.debug.subject`."""
    from ..frontend.bcpl import fragments

    return fragments.compile_fragment(text, names, target, is_assignment)
