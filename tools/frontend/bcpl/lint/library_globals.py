"""The globals that the library has a name for, and which of them it has a use for."""

from functools import cache

from .....libformats.target import Target
from ....common.files import Input
from ....common.installation import SYSB
from ..analysis import Options, analyse
from ..older_libraries import CLASSIC_SIGNS
from ..signatures import signature
from ..syntax.headers import read_header
from .program import key_of

KEPT = range(189, 200)  # These last from one command to the next, so another may have set them.
# Programs that are older than ug use these, and only Cintpos is harmed if they do.
_ONCE_FREE = range(150, 189)
# How the names start of those in which the system keeps something other than a routine.
_VARIABLES = tuple(
    "globsize rootnode result2 currco colist cis cos currentdir randseed cli_ tcb taskid".split()
)


@cache
def library_names(target: Target) -> dict[int, list[str]]:
    """The names of each global, as our own header has them."""
    is_classic = target.system == "classic"
    header = Input("", b'GET "LIBHDR"' if is_classic else b'GET "libhdr"')
    found: dict[int, list[str]] = {}
    for name, symbol, _ in analyse(header, Options(target), _read_installed).references:
        if isinstance(number := key_of(symbol), int):
            found.setdefault(number, []).append(name.text)
    for text, number in CLASSIC_SIGNS.items() if is_classic else ():
        found.setdefault(number, []).append(text)
    return found


def _read_installed(path: str) -> bytes | None:
    """Pass over any header of that name in the current folder."""
    return read_header(path) if path.startswith(SYSB) else None


def is_in_use(number: int, target: Target) -> bool:
    """Whether the system needs what it keeps in a global. The classic library gives way."""
    if target.system == "classic" or (number in _ONCE_FREE and target.system != "cintpos"):
        return False
    name, *_ = library_names(target).get(number, [""])
    routine = signature("libhdr", name)
    return routine.is_on(target) if routine else name.startswith(_VARIABLES)
