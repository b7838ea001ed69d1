"""Windows 10 and later. `posix/` gives the contract of each of these names."""

# ruff: noqa: E402
import sys

assert sys.platform == "win32"  # For another system, mypy reads no further.

from .channels import (
    SURE_BYTES,
    Channel,
    is_terminal,
    lead_to_one_place,
    never_block,
    watching,
)
from .files import (
    copy_permissions,
    open_descriptor,
    others_may_write,
    replace,
    usual_cache_home,
)
from .process import (
    ALARM,
    CLOSED_PIPE,
    STOPPING_SIGNALS,
    cancel_alarm,
    die_of,
    for_popen,
    map_zeros,
    prepare_process,
    set_alarm,
    stack_size,
)
from .sockets import allow_early_reuse, connection_state

HAS_READLINE = False  # The console edits a line by itself.

__all__ = [
    "ALARM",
    "CLOSED_PIPE",
    "HAS_READLINE",
    "STOPPING_SIGNALS",
    "SURE_BYTES",
    "Channel",
    "allow_early_reuse",
    "cancel_alarm",
    "connection_state",
    "copy_permissions",
    "die_of",
    "for_popen",
    "is_terminal",
    "lead_to_one_place",
    "map_zeros",
    "never_block",
    "open_descriptor",
    "others_may_write",
    "prepare_process",
    "replace",
    "set_alarm",
    "stack_size",
    "usual_cache_home",
    "watching",
]
