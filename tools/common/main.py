"""How every tool starts and ends: the one place that prints an error and sets the status."""

import sys
from collections.abc import Callable
from typing import NoReturn

from ...libformats.errors import InputError, Place
from ...vm.host.facts import variable
from ...vm.host.signals import signals
from ...vm.host.stops import FAULT_STATUS, Stopped, process_stops
from ...vm.host.streams import STDERR, Stream, claim_standard_streams, reason
from ...vm.host.streams import say as say

BAD_INPUT, BAD_USAGE, FAULT = 1, 2, FAULT_STATUS


def run_tool(body: Callable[[list[str]], int | None]) -> NoReturn:
    """Call `body` with the command's arguments, and exit with the status that it returns."""
    signals.take_charge()
    try:
        status = _status_of(body)
    finally:
        signals.tidy()
        signals.die_if_signalled()
    sys.exit(status)


def _status_of(body: Callable[[list[str]], int | None]) -> int:
    try:
        claim_standard_streams()
        return body(sys.argv[1:]) or 0
    except Stopped:
        return FAULT
    except BrokenPipeError:
        signals.die_if_signalled()
        signals.die_of_closed_pipe()
    except InputError as error:
        message = str(error)
    except (MemoryError, OSError, ImportError, SystemError) as error:
        message = str(_host_failure(error))
    if process_stops.pending:
        process_stops.begin_ending()
    say(message, keeps_colour=wants_colour())  # By now whatever filled the memory has been freed.
    return BAD_INPUT


def _host_failure(error: Exception) -> InputError:
    """The wording for a host that has run out of something, wherever that shows."""
    if isinstance(error, ImportError | SystemError):  # An import may give either.
        return InputError(f"Python cannot load one of its modules: {error}")
    file = error.filename if isinstance(error, OSError) else None
    return InputError(reason(error), Place(str(file)) if file else None)


def wants_colour(stream: Stream = STDERR) -> bool:
    plain = variable("NO_COLOR") or variable("TERM") == "dumb"
    return stream.is_terminal and not plain
