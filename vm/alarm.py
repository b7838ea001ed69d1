"""The timer behind every machine's time limit. A signal also ends a sleep or a blocked read."""

import signal
from collections.abc import Callable
from types import FrameType

_INSISTENCE_SECONDS = 0.1


def set_alarm(seconds: float, ring: Callable[[FrameType | None], object]) -> None:
    """`ring` is called after so long, and then again and again. 0 seconds cancels."""
    signal.signal(signal.SIGALRM, lambda _, frame: ring(frame))
    signal.setitimer(signal.ITIMER_REAL, seconds, _INSISTENCE_SECONDS)
