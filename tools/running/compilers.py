"""Having a source compiled by another process, and keeping the result in the cache.

An *entry* is a result, with the content of every file that the compiler read and None for every
path where it found nothing. It is used only while all of them are still so.
"""

import marshal
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ...libformats.errors import InputError, Place
from ...vm.engine import cache
from ...vm.host.files import read_all
from ...vm.host.host import Host
from ...vm.host.streams import blaming
from ..common.files import SANDBOX_VARIABLE, content_if_any
from ..common.installation import tool_command
from ..common.main import wants_colour
from .hosts import tool_environment

if TYPE_CHECKING:
    from ...vm.host.processes import Child


def remembered(
    kind: str, request: object, host: Host, make_entry: Callable[[], Any], renews: bool = False
) -> Any:
    """The result for a request, from the cache if its entry there still holds.

    `renews` has even such an entry stored again, which makes the cache newer than its source.
    """
    key = (request, tool_environment(host).get(SANDBOX_VARIABLE))
    entry = cache.load(kind, key)
    if entry is None or any(content_if_any(path) != data for path, data in entry[1]):
        cache.store(kind, key, entry := make_entry())
    elif renews:
        cache.store(kind, key, entry)
    return entry[0]


def reply_of(
    compiler: str, request: Any, name: str, host: Host, started: "Child | None" = None
) -> Any:
    """What one of the `for_running` tools makes of the source that has this name.

    `started` is that tool, if it is already waiting.
    """
    from subprocess import PIPE  # A warm run does without it.

    settings = {"stdin": PIPE, "stdout": PIPE, "env": tool_environment(host)}
    with (
        blaming(name, "compile"),
        started or host.start(tool_command(compiler), **settings) as child,
    ):
        child.give(marshal.dumps(request))
        reply, status = read_all(child.output), child.wait()
    if status:
        raise InputError(f"the compiler stopped with status {status}", Place(name))
    return marshal.loads(reply)


def has_colour(host: Host) -> bool:
    """Whether a compiler's messages may."""
    return host.stderr.is_terminal and wants_colour()
