"""What the host has to offer."""

import os
import sys


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def cache_home() -> str | None:
    """The folder for the user's caches, which need not exist. None if the user has no home."""
    if os.path.isabs(named := os.environ.get("XDG_CACHE_HOME", "")):
        return named
    home = os.environ.get("HOME", os.path.expanduser("~"))
    return os.path.join(home, ".cache") if os.path.isabs(home) else None
