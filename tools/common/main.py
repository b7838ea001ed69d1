"""How every tool starts and ends: the one place that prints an error and sets the status."""

import os
import signal
import sys
from collections.abc import Callable
from typing import NoReturn

from ...libformats.errors import InputError

BAD_INPUT, BAD_USAGE, FAULT, INTERRUPTED = 1, 2, 70, 130


def run_tool(body: Callable[[list[str]], int | None]) -> NoReturn:
    """Call `body` with the command's arguments, and exit with the status that it returns."""
    try:
        status = body(sys.argv[1:]) or 0
    except InputError as error:
        status = BAD_INPUT
        say(str(error))
    except KeyboardInterrupt:
        status = INTERRUPTED
    except BrokenPipeError:
        # Die as a C program would, which a shell takes in silence.
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        os.kill(os.getpid(), signal.SIGPIPE)
        status = BAD_INPUT
    sys.exit(status)


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def wants_colour() -> bool:
    plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    return sys.stderr.isatty() and not plain
