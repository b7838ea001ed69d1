"""The events that wait for a program: those of the user's script, and those of the window."""

from collections import deque
from collections.abc import Sequence
from time import monotonic

from ...libformats.libhdr import Sdle
from ...libformats.media.events import Event, Step, Wait
from .display import Display
from .joysticks import JOYSTICK_EVENTS, Joystick

_IDLE_SECONDS = 1  # of asking for events with no new frame, after which a wait is given up
_MOST_WAITING = 4096  # events from the window; a program need never ask for them


class Script:
    """The steps of `--events`, each of which comes when it is due."""

    def __init__(self, steps: Sequence[Step]) -> None:
        self._steps = deque(steps)
        self._due = 0  # the count of frames that the next step waits for
        self._idle: tuple[int, float] | None = None  # a count of frames, and since when
        has_joystick = any(isinstance(s, Event) and s.type in JOYSTICK_EVENTS for s in steps)
        self.joysticks = [Joystick("events", 8, 16, 0, 1)] if has_joystick else []

    def take(self, frames: int, is_polled: bool) -> list[Event]:
        """The events that are due when so many frames have been shown."""
        if is_polled and self._is_idle(frames):
            self._due, self._idle = frames, None
        events = []
        while self._steps and frames >= self._due:
            if isinstance(step := self._steps.popleft(), Wait):
                self._due += step.frames
            else:
                events.append(step)
        return events

    def _is_idle(self, frames: int) -> bool:
        """Whether the program seems to be waiting for an event, as we are for a frame."""
        if not self._idle or self._idle[0] != frames:
            self._idle = frames, monotonic()
        return frames < self._due and monotonic() - self._idle[1] > _IDLE_SECONDS


class Inputs:
    """The mouse and the joysticks are as all the events so far have left them, taken or not."""

    def __init__(self, display: Display, steps: Sequence[Step]) -> None:
        self._display, self._script = display, Script(steps)
        self._waiting: deque[Event] = deque(maxlen=len(steps) + _MOST_WAITING)
        self._mouse = (0, 0, 0)
        self.wants_joysticks = True  # whether their events are to be given

    def next_event(self) -> Event | None:
        if not self._waiting:
            self._gather(is_polled=True)
        return self._waiting.popleft() if self._waiting else None

    def mouse(self) -> tuple[int, int, int]:
        """The buttons that are held, x and y."""
        self._gather()
        return self._mouse

    def joysticks(self) -> list[Joystick]:
        self._gather()
        return self._joysticks

    @property
    def _joysticks(self) -> list[Joystick]:
        return self._script.joysticks or self._display.joysticks

    def _gather(self, is_polled: bool = False) -> None:
        for event in self._script.take(self._display.frames, is_polled) + self._display.events():
            self._note(event)
            if self.wants_joysticks or event.type not in JOYSTICK_EVENTS:
                self._waiting.append(event)

    def _note(self, event: Event) -> None:
        if event.type == Sdle.mousemotion:
            self._mouse = event.first, event.second, event.third
        elif event.type in (Sdle.mousebuttondown, Sdle.mousebuttonup):
            self._mouse = event.fourth, event.second, event.third
        elif event.type in JOYSTICK_EVENTS and event.first < len(self._joysticks):
            self._joysticks[event.first].note(event)
