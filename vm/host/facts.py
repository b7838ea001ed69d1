"""What the host has to offer."""

import os
import sys

from . import system

MSECS_PER_DAY = 86_400_000


def variable(name: str) -> str:
    """The value of a variable of the environment; empty if it is not set."""
    return os.environ.get(name, "")


def set_variable(name: str, value: str) -> None:
    """For this process, and those that it starts."""
    os.environ[name] = value


def host_text(data: bytes) -> str:
    """A name or a command from a program. On Windows `os.fsdecode` would refuse some bytes."""
    return data.decode(sys.getfilesystemencoding(), "surrogateescape")


def folders_listed(value: str) -> list[str]:
    """The folders in a variable such as BCPLPATH. On any host, a semicolon may part them."""
    return [folder for folder in value.replace(";", os.pathsep).split(os.pathsep) if folder]


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def cache_home() -> str | None:
    """The folder for the user's caches, which need not exist. None if the user has no home."""
    if os.path.isabs(named := variable("XDG_CACHE_HOME")):
        return named
    usual = system.usual_cache_home()
    return usual if os.path.isabs(usual) else None
