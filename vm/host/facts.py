"""What the host has to offer."""

import os
import sys

MSECS_PER_DAY = 86_400_000


def variable(name: str) -> str:
    """The value of a variable of the environment; empty if it is not set."""
    return os.environ.get(name, "")


def set_variable(name: str, value: str) -> None:
    """For this process, and those that it starts."""
    os.environ[name] = value


def folders_listed(value: str) -> list[str]:
    """The folders in a variable such as BCPLPATH."""
    return [folder for folder in value.replace(";", ":").split(":") if folder]


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def cache_home() -> str | None:
    """The folder for the user's caches, which need not exist. None if the user has no home."""
    if os.path.isabs(named := variable("XDG_CACHE_HOME")):
        return named
    home = os.environ.get("HOME", os.path.expanduser("~"))
    return os.path.join(home, ".cache") if os.path.isabs(home) else None
