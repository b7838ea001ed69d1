"""A joystick, whose state is known from its events."""

from dataclasses import dataclass, field

from ...libformats.libhdr import Sdle
from ...libformats.media.events import Event

JOYSTICK_EVENTS = range(Sdle.joyaxismotion, Sdle.joybuttonup + 1)


@dataclass
class Joystick:
    """The numbers say how many it has of each control."""

    name: str
    axes: int
    buttons: int
    balls: int
    hats: int
    _values: dict[tuple[int, int], int] = field(default_factory=dict)

    def note(self, event: Event) -> None:
        kind = Sdle.joybuttondown if event.type == Sdle.joybuttonup else event.type
        self._values[kind, event.second] = event.third

    def value(self, kind: int, which: int) -> int:
        """The state of a control. `kind` is the type of the events that move or press it."""
        return self._values.get((kind, which), 0)
