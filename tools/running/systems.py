"""The systems that can be booted, and where their parts lie in this installation."""

import os
from functools import partial
from typing import NamedTuple

from ...libformats.errors import InputError
from ...libformats.libhdr import Rtn
from ...libformats.target import DEFAULT_TARGET, Target
from ...vm.cintsys.settings import Installation
from ..common import installation
from .launcher import NO_OPTIONS, SourceOptions, start_tool, tools_of


class Parts(NamedTuple):
    """Paths lie within the folder that is compiled for the system `built_as`."""

    built_as: str
    resident: tuple[str, ...]  # loaded in this order; the last `start` is where the system starts


_CINTSYS = ("sys/blib", "sys/cli")
_CINTPOS = tuple(
    f"sys/{name}" for name in "blib klib cli debug cohand fh0 mbxhand tcphand boot".split()
)

SYSTEMS = {
    "cintsys": Parts("cintsys", _CINTSYS),
    "cintpos": Parts("cintpos", _CINTPOS),
    "classic": Parts("cintsys", (*_CINTSYS, "sys/classic")),
}


def _compiled(target: Target, path: str) -> str:
    built = target._replace(system=SYSTEMS[target.system].built_as)
    return os.path.join(installation.COMPILED, built.name, path)


def _companions(target: Target) -> dict[str, list[str]]:
    """For each system that is laid over this one, the modules that it adds."""
    own = SYSTEMS[target.system]
    return {
        name: [_compiled(target, module) for module in other.resident if module not in own.resident]
        for name, other in SYSTEMS.items()
        if other.built_as == own.built_as
    }


def installation_of(
    target: Target, path_variable: str | None = None, options: SourceOptions = NO_OPTIONS
) -> Installation:
    if target.system == "cintpos" and target.edition != DEFAULT_TARGET.edition:
        raise InputError(f"Cintpos has only edition {DEFAULT_TARGET.edition}")
    prefix = installation.variable_prefix(target)
    root, path, headers, scripts = (prefix + name for name in ("ROOT", "PATH", "HDRS", "SCRIPTS"))
    optional = installation.optional_folders(target.edition)
    return Installation(
        target,
        resident=[_compiled(target, module) for module in SYSTEMS[target.system].resident],
        companions=_companions(target),
        variables=(root, path_variable or path, headers, scripts),
        own_folders={
            Rtn.pathvar: [_compiled(target, "com"), _compiled(target, "lib")],
            Rtn.hdrsvar: [*installation.header_folders(target), *optional],
            Rtn.scriptsvar: [os.path.join(installation.COM, "scripts")],
        },
        tool_stand_in=_compiled(target, "sys/tool"),
        tools=tools_of(target),
        start_tool=partial(start_tool, target, options),
    )
