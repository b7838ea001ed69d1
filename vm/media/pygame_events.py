"""From pygame's events to those that BCPL programs know, which are SDL 1.2's."""

from contextlib import suppress

import pygame

from ...libformats.libhdr import Sdle
from ...libformats.media.events import Event
from ...libformats.media.keys import key_number

_BUTTONS = 3  # The higher ones are turns of the wheel.
_FULL_TILT = 32767
_HAT_BITS = ({0: 0, 1: 2, -1: 8}, {0: 0, 1: 1, -1: 4})  # for its x, and for its y


class Translator:
    def __init__(self) -> None:
        self._buttons = 0
        self._joysticks: list[pygame.joystick.JoystickType] = []
        with suppress(pygame.error):
            pygame.joystick.init()
            self._joysticks = list(map(pygame.Joystick, range(pygame.joystick.get_count())))

    def joysticks(self) -> list[tuple[str, int, int, int, int]]:
        """The name of each, and how many axes, buttons, balls and hats it has."""
        return [
            (j.get_name(), j.get_numaxes(), j.get_numbuttons(), j.get_numballs(), j.get_numhats())
            for j in self._joysticks
        ]

    def translated(self, event: pygame.event.Event) -> Event | None:
        match event.type:
            case pygame.QUIT:
                return Event(Sdle.quit)
            case pygame.WINDOWFOCUSGAINED | pygame.WINDOWFOCUSLOST:
                return Event(Sdle.active, int(event.type == pygame.WINDOWFOCUSGAINED))
            case pygame.KEYDOWN:
                typed = ord(event.unicode[0]) if event.unicode else _number_of(event.key)
                return Event(Sdle.keydown, event.mod, typed)
            case pygame.KEYUP:
                return Event(Sdle.keyup, event.mod, _number_of(event.key))
            case pygame.MOUSEMOTION:
                return Event(Sdle.mousemotion, self._buttons, *event.pos)
            case pygame.MOUSEBUTTONDOWN | pygame.MOUSEBUTTONUP:
                return self._of_button(event)
        return _of_joystick(event)

    def _of_button(self, event: pygame.event.Event) -> Event:
        is_down = event.type == pygame.MOUSEBUTTONDOWN
        bit = 1 << event.button - 1 if event.button <= _BUTTONS else 0
        self._buttons = self._buttons | bit if is_down else self._buttons & ~bit
        x, y = event.pos
        kind = Sdle.mousebuttondown if is_down else Sdle.mousebuttonup
        return Event(kind, int(is_down), x, y, self._buttons)


def _of_joystick(event: pygame.event.Event) -> Event | None:
    match event.type:
        case pygame.JOYAXISMOTION:
            return Event(Sdle.joyaxismotion, event.joy, event.axis, _tilt(event.value))
        case pygame.JOYBALLMOTION:
            return Event(Sdle.joyballmotion, event.joy, event.ball, *event.rel)
        case pygame.JOYHATMOTION:
            bits = sum(each[way] for each, way in zip(_HAT_BITS, event.value, strict=True))
            return Event(Sdle.joyhatmotion, event.joy, event.hat, bits)
        case pygame.JOYBUTTONDOWN:
            return Event(Sdle.joybuttondown, event.joy, event.button, 1)
        case pygame.JOYBUTTONUP:
            return Event(Sdle.joybuttonup, event.joy, event.button, 0)
    return None


def _number_of(key: int) -> int:
    return key_number(pygame.key.name(key).replace(" ", "-")) or 0


def _tilt(fraction: float) -> int:
    return max(-_FULL_TILT - 1, min(round(fraction * (_FULL_TILT + 1)), _FULL_TILT))
