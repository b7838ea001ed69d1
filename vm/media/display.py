"""Where the frames that a program shows go: to a window if there can be one, and to any files."""

import marshal
import os
import re
from collections.abc import Callable
from typing import Any

from ...libformats.libhdr import Sdle
from ...libformats.media.events import Event
from ...libformats.media.pictures import Picture, write_png
from ..host import outputs
from ..host.host import Host
from ..host.streams import blaming
from .choices import MediaChoices
from .helpers import Helper, UnavailableError
from .joysticks import Joystick

_FRAME_NAME = r"frame-\d{6,}\.png"
_LONGEST_SIDE = 16384
_PIPE_BYTES = 1 << 20  # A whole frame can then be sent without waiting.


class Display:
    """`say` writes a line for the user."""

    def __init__(self, host: Host, choices: MediaChoices, say: Callable[[str], None]) -> None:
        self._host, self._say, self._folder = host, say, choices.frames
        self._may_open = choices.has_devices
        self._window: Helper | None = None
        self._looks: dict[str, Any] = {}  # what a new window is to be told
        self.frames = 0  # that have been shown
        self.joysticks: list[Joystick] = []

    @property
    def is_watched(self) -> bool:
        """Whether a frame goes anywhere."""
        return bool(self._window) or self._folder is not None

    def open(self, width: int, height: int) -> None:
        """Make the window this size. If there can be none, say why, but only once."""
        if not 0 < min(width, height) <= max(width, height) <= _LONGEST_SIDE:
            self.close()
        elif self._window:
            self._order("size", (width, height))
        elif self._may_open:
            try:
                self._start(width, height)
            except UnavailableError as why:
                self._may_open = False
                hint = "" if self._folder else "; --frames DIR saves what it would show"
                self._say(f"cintkit: no window: {why}{hint}")

    def _start(self, width: int, height: int) -> None:
        if self._host.environment.get("SDL_VIDEODRIVER") == "dummy":
            raise UnavailableError("SDL_VIDEODRIVER is dummy")
        self._window = Helper(self._host, "window_process", width, height, room=_PIPE_BYTES)
        self.joysticks = [Joystick(*each) for each in self._window.greeting]
        for look in self._looks.items():
            self._order(*look)

    def close(self) -> None:
        window, self._window, self.joysticks = self._window, None, []
        self._looks.pop("cursor", None)
        if window:
            window.close()

    def set(self, look: str, value: str | bool) -> None:
        """Set the "title", or whether there is a "cursor"."""
        self._looks[look] = value
        self._order(look, value)

    def show(self, picture: Picture) -> None:
        """Show the frame that `frames` has just counted."""
        self._order("picture", tuple(picture))
        if self._folder is not None and picture.rgb:
            if self.frames == 1:
                self._delete_old_frames(self._folder)
            path = os.path.join(self._folder, f"frame-{self.frames:06}.png")
            with blaming(path, "write"):
                outputs.replacing(path).fill([write_png(picture)])

    def _delete_old_frames(self, folder: str) -> None:
        """Those of a longer run would otherwise seem to be the end of this one."""
        with blaming(folder, "write"):
            for name in os.listdir(folder):
                if re.fullmatch(_FRAME_NAME, name):
                    os.unlink(os.path.join(folder, name))

    def events(self) -> list[Event]:
        """Those that have come from the window. If it has been destroyed, the last is a quit."""
        if not self._window:
            return []
        events = [Event(*each) for each in self._window.remarks()]
        if self._window.has_ended:
            self.close()
            self._say("cintkit: the window has gone")
            events.append(Event(Sdle.quit))
        return events

    def _order(self, kind: str, order: Any) -> None:
        if self._window:
            self._window.send(marshal.dumps((kind, order)))
