"""Where a helper's process starts. `helpers.py` starts one, and says how it talks."""

import json
import os
import sys
from contextlib import suppress
from importlib import import_module

from ..host import system


def tell(remark: object) -> None:
    """Say a line. If the program has long stopped listening, it is dropped."""
    with suppress(OSError):
        os.write(sys.stdout.fileno(), json.dumps(remark).encode() + b"\n")


def _help(module: str, *numbers: str) -> None:
    """Call a module's `serve`. If that fails before its greeting, the failure is the greeting."""
    system.never_block(sys.stdout.fileno())
    try:
        import_module(f".{module}", __package__).serve(*map(int, numbers))
    except Exception as error:  # A broken installation may raise anything.
        tell((str(error) or repr(error)).splitlines()[0])
    os._exit(0)  # A thread may still be reading.


if __name__ == "__main__":
    _help(*sys.argv[1:])
