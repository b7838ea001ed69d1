"""The name that w3 points to, and the refusals that most procedures share."""

from ....libformats.rc4000.core_file import CatalogEntry
from ....libformats.rc4000.words import NAME_WORDS, name_words
from ..core import Registers
from ..system import System

DONE, NO_PLACE, NOT_ALLOWED, NO_SUCH, OUT_OF_RANGE, MALFORMED = 0, 1, 2, 3, 4, 6
TAKEN = NO_SUCH


class RefusedError(Exception):
    """A procedure ends with this result in w0."""

    def __init__(self, result: int) -> None:
        super().__init__(result)
        self.result = result


def require(condition: object, refusal: int) -> None:
    if not condition:
        raise RefusedError(refusal)


def found(thing: int | None, refusal: int = NO_SUCH) -> int:
    if thing is None:
        raise RefusedError(refusal)
    return thing


def proper_name(w: Registers, register: int = 3) -> str:
    if (name := w.name(register)) is None:
        raise RefusedError(MALFORMED)
    return name


def is_blank(w: Registers) -> bool:
    """Whether the name's first word is 0."""
    return w.words(3, NAME_WORDS)[0] == 0


def generate_name(system: System, w: Registers) -> int:
    w.place(3, NAME_WORDS)
    w.put(3, name_words(system.generate_name()))
    return DONE


def new_name(system: System, w: Registers) -> str:
    """The name for something new. One is generated in place of a blank."""
    if is_blank(w):
        generate_name(system, w)
    require(system.is_unused(name := proper_name(w)), TAKEN)
    return name


def named_entry(system: System, w: Registers) -> tuple[str, CatalogEntry]:
    if (entry := system.catalog.get(name := proper_name(w))) is None:
        raise RefusedError(NO_SUCH)
    return name, entry


def named_child(system: System, w: Registers) -> int:
    return found(system.processes.child(proper_name(w)))


def require_disc(w: Registers) -> None:
    require(w.name(2) == "disc", NOT_ALLOWED)
