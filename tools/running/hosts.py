"""What a tool gives a machine for a host: its sandbox, and the sources that a report may quote."""

import os
from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager
from functools import cache

from ...libformats.confinement import Confinement
from ...libformats.errors import InputError, Place
from ...vm.engine.faults import Halt
from ...vm.host.host import Host
from ...vm.host.signals import signals
from ..common.files import SANDBOX_VARIABLE
from ..common.installation import LIBRARY_FOLDERS
from ..common.main import FAULT, say

_STARTING_SECONDS = 0.75  # for loading the compiler, which a short limit would not allow


def sandbox_in(
    folder: str | os.PathLike[str] | None, programs: Iterable[str] = ()
) -> Confinement | None:
    """Our own files may be read too, and so may the programs that the user has named."""
    if folder is None:
        return None
    if not os.path.isdir(folder):
        raise InputError("the sandbox is not a folder", Place(os.fspath(folder)))
    named = map(os.path.abspath, filter(os.path.isfile, programs))
    return Confinement(os.path.realpath(folder), (*LIBRARY_FOLDERS, *named))


def quoter(beside: str, sandbox: Confinement | None) -> Callable[[str], Sequence[str]]:
    """A `source_reader` that is made at its first use, since only a fault needs one."""

    @cache
    def reader() -> Callable[[str], Sequence[str]]:
        from ..common.quoting import source_reader

        return source_reader(beside, sandbox.allows) if sandbox else source_reader(beside)

    return lambda file: reader()(file)


def host_for(programs: Sequence[str], sandbox_folder: str | None) -> Host:
    """This process, for a run of these files."""
    sandbox = sandbox_in(sandbox_folder, programs)
    return Host(sandbox, quoter(programs[-1] if programs else "", sandbox))


def tool_environment(host: Host) -> dict[str, str]:
    """It confines a tool as the program is confined."""
    return {**host.environment, **({SANDBOX_VARIABLE: host.sandbox.folder} if host.sandbox else {})}


def compile_limit(seconds: float | None, file: str) -> AbstractContextManager[None]:
    """A limit on reading and compiling a program, which is apart from that on running it."""

    def give_up() -> int:
        say(f"{Place(file)}: fault: {Halt.out_of_time(seconds).cause} while compiling")
        return FAULT

    return signals.time_limit(seconds and seconds + _STARTING_SECONDS, give_up)
