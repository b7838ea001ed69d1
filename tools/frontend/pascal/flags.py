"""The flags that `pi` and `pix` share."""

from ...common.arguments import CommandLine
from .options import LETTERS

_LISTING = {
    "i": "list only the routines and included files whose names follow",
    "n": "start a page of the listing at each included file",
}


def declare_flags(line: CommandLine) -> None:
    """They give the list `letters`."""
    effects = {letter: each.effect for letter, each in LETTERS.items()} | _LISTING
    for letter, effect in effects.items():
        line.option(f"-{letter}", dest="letters", action="append_const", const=letter, help=effect)
    line.set_defaults(letters=[])
