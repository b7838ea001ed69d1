"""Starting the compiler while `cintsys x.b` is still being imported, if x.b has just been edited.

It is only a guess, and so must be cheap: a source that is newer than all that is in the cache is
most likely not there. The compiler loads on another core, and then waits for its request.
"""

import os
import sys
import time
from contextlib import suppress
from typing import TYPE_CHECKING

from ...vm.host.facts import cache_home

if TYPE_CHECKING:
    from ...vm.host.processes import Child

_waiting: "list[Child]" = []


def start_compiler_if_edited() -> None:
    """Only a command with no options is looked at, since one could confine the compiler."""
    program = sys.argv[1] if len(sys.argv) > 1 else ""
    with suppress(MemoryError, OSError, ImportError, SystemError):  # The usual way will report it.
        if program.endswith(".b") and not program.startswith("-") and _is_edited(program):
            _waiting.append(_start_compiler())


def waiting_compiler() -> "Child | None":
    """The compiler that has been started, if one has. It is given only once."""
    return _waiting.pop() if _waiting else None


def _is_edited(source: str) -> bool:
    stored = 0.0
    with suppress(OSError):
        stored = os.path.getmtime(os.path.join(cache_home() or "", "cintkit"))
    return stored < os.path.getmtime(source) <= time.time()


def _start_compiler() -> "Child":
    from subprocess import PIPE  # A warm run does without these.

    from ...vm.host.processes import Child
    from ...vm.host.streams import claim_standard_streams
    from ..common.installation import tool_command

    claim_standard_streams()
    return Child(tool_command("for_running"), stdin=PIPE, stdout=PIPE)
