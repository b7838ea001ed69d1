"""Where the BCPL half of cintkit lies, and how one tool starts another."""

import os
import sys

from ...libformats.target import Target
from ...vm.host.facts import folders_listed, variable

_ROOT = os.path.dirname(os.path.dirname(os.path.dirname(os.path.abspath(__file__))))

SYSB = os.path.join(_ROOT, "sysb")
COM = os.path.join(_ROOT, "com")
LIBHDR = os.path.join(SYSB, "headers", "libhdr.h")
COMPILED = os.path.join(SYSB, "cin")
LIBRARY_FOLDERS = (SYSB, COM)


def header_folders(target: Target) -> list[str]:
    """Our folders that GET searches: the system's, the edition's, then the one they share."""
    shared = os.path.join(SYSB, "headers")
    own = (os.path.join(shared, name) for name in (target.system, str(target.edition)))
    return [*filter(os.path.isdir, own), shared]


def optional_folders(edition: int) -> list[str]:
    """Our folders that GET tries last, since a user may well have a sial.h or a graphics.h too.

    They hold the optional libraries, and the headers that are made from the tables of opcodes.
    """
    shared = os.path.join(SYSB, "optional")
    made = os.path.join(COMPILED, "headers", str(edition))
    return [os.path.join(shared, str(edition)), shared, made]


def variable_prefix(target: Target) -> str:
    """What the names of the reference's variables start with, as in BCPLHDRS."""
    if target.system == "cintpos":
        return "POS"
    return "BCPL64" if target.word_bits == 64 else "BCPL"


def header_variables(target: Target) -> list[str]:
    """The variables that list folders of headers. BCPLHDRS does for either word size."""
    own = variable_prefix(target) + "HDRS"
    return [own, "BCPLHDRS"] if own == "BCPL64HDRS" else [own]


def folders_in(*variables: str) -> list[str]:
    """The folders that these variables of the environment list."""
    return folders_listed(";".join(map(variable, variables)))


def tool_command(name: str) -> list[str]:
    """The command that starts one of our tools.

    PATH plays no part, and -P keeps the current folder's modules out of the way.
    """
    return [sys.executable, "-P", "-m", "cintkit.tools.start", name]
