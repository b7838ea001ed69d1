"""Events as a program is given them, and the script of them that `--events` plays.

A script has a command on each line. docs/graphics.md lists the commands.
"""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ..errors import InputError, Place
from ..libhdr import Sdle
from .keys import MODIFIERS, key_number

__all__: list[str] = []

_LEFT_BUTTON = 1
_PLAYERS_JOYSTICK = 0


class Event(NamedTuple):
    """As eventtype and eventa1 to eventa4. A mouse button's `fourth` is the buttons now held."""

    type: int
    first: int = 0
    second: int = 0
    third: int = 0
    fourth: int = 0


class Wait(NamedTuple):
    """What follows comes when so many more frames have been shown."""

    frames: int


Step = Event | Wait


def read_events(text: str, file: str) -> list[Step]:
    reader, steps = _Reader(), []
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip() and not line.lstrip().startswith("#"):
            try:
                steps += reader.steps(*line.strip().split(None, 1))
            except ValueError as error:
                raise InputError(str(error), Place(file, number)) from None
    return steps


class _Reader:
    """A bad command raises ValueError."""

    def __init__(self) -> None:
        self._buttons = 0
        # Each command's form, and the function of its numbers or of its one text.
        self._commands: dict[str, tuple[str, Callable[..., list[Step]]]] = {
            "wait": ("FRAMES", lambda frames: [Wait(frames)]),
            "key": ("KEY", _stroke),
            "keydown": ("KEY", lambda key: _stroke(key)[:1]),
            "keyup": ("KEY", lambda key: _stroke(key)[1:]),
            "type": ("TEXT", lambda text: [step for key in text for step in _stroke(key)]),
            "move": ("X Y", lambda x, y: [Event(Sdle.mousemotion, self._buttons, x, y)]),
            "click": ("X Y", lambda x, y: self._mouse(True, x, y) + self._mouse(False, x, y)),
            "mousedown": ("X Y", partial(self._mouse, True)),
            "mouseup": ("X Y", partial(self._mouse, False)),
            "axis": ("N VALUE", partial(_joystick, Sdle.joyaxismotion)),
            "hat": ("N VALUE", partial(_joystick, Sdle.joyhatmotion)),
            "buttondown": ("N", lambda n: _joystick(Sdle.joybuttondown, n, 1)),
            "buttonup": ("N", lambda n: _joystick(Sdle.joybuttonup, n, 0)),
            "quit": ("", lambda: [Event(Sdle.quit)]),
        }

    def steps(self, command: str, rest: str = "") -> list[Step]:
        if command not in self._commands:
            raise ValueError(f"'{command}' is none of the commands: {', '.join(self._commands)}")
        form, function = self._commands[command]
        if form in ("KEY", "TEXT") and rest:
            return function(rest)
        numbers = rest.split()
        if len(numbers) != len(form.split()) or not all(map(_is_number, numbers)):
            raise ValueError(f"expected '{f'{command} {form}'.strip()}'")
        return function(*map(int, numbers))

    def _mouse(self, is_down: bool, x: int, y: int) -> list[Step]:
        self._buttons = _LEFT_BUTTON if is_down else 0
        kind = Sdle.mousebuttondown if is_down else Sdle.mousebuttonup
        return [Event(kind, int(is_down), x, y, self._buttons)]


def _is_number(text: str) -> bool:
    return bool(re.fullmatch(r"-?[0-9]{1,9}", text))


def _joystick(kind: int, which: int, value: int) -> list[Step]:
    return [Event(kind, _PLAYERS_JOYSTICK, which, value)]


def _stroke(key: str) -> list[Step]:
    """A press and a release of a key such as q, Q, left or ctrl+c."""
    *held, name = re.split(r"(?<=[a-z])\+(?=.)", key)
    if (number := key_number(name)) is None or not set(held) <= MODIFIERS.keys():
        raise ValueError(f"'{key}' is no key; try a character, or a name such as left or return")
    if len(name) == 1 and name.isupper():
        held.append("shift")
    typed, modifiers = number, sum(MODIFIERS[each] for each in set(held))
    if len(name) == 1 and name.isalpha() and name.isascii() and "ctrl" in held:
        typed &= 0x1F
    elif len(name) == 1 and "shift" in held:
        typed = ord(name.upper()[0])
    return [Event(Sdle.keydown, modifiers, typed), Event(Sdle.keyup, modifiers, number)]
