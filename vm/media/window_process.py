"""The helper that keeps the window.

Its greeting lists the joysticks, and all that it says after that are events. It is sent pairs, each
marshalled: ("size", (w, h)), ("title", text), ("cursor", is_shown) and ("picture", (w, h, rgb)).
"""

import marshal
import sys
import threading
from contextlib import suppress
from typing import Any

import pygame

from .helping import tell
from .pygame_events import Translator

_NO_SCREEN = ("dummy", "offscreen")  # SDL's drivers of last resort


class Window:
    def __init__(self, size: tuple[int, int]) -> None:
        pygame.display.init()
        if pygame.display.get_driver() in _NO_SCREEN:
            raise RuntimeError("there is no display")
        pygame.display.set_mode(size)
        self._orders: dict[str, Any] = {}  # Only the last of each kind matters.
        self._lock = threading.Lock()

    def serve(self) -> None:
        translator = Translator()
        tell(translator.joysticks())
        threading.Thread(target=self._take_orders, daemon=True).start()
        while "end" not in self._obey():
            for event in (pygame.event.wait(), *pygame.event.get()):
                if event.type == pygame.WINDOWEXPOSED:
                    pygame.display.flip()
                if translated := translator.translated(event):
                    tell(translated)

    def _take_orders(self) -> None:
        with suppress(EOFError):
            while True:
                self._note(*marshal.load(sys.stdin.buffer))
        self._note("end", None)

    def _note(self, kind: str, order: Any) -> None:
        with self._lock:
            if not self._orders:
                pygame.event.post(pygame.event.Event(pygame.USEREVENT))
            self._orders.pop(kind, None)
            self._orders[kind] = order

    def _obey(self) -> dict[str, Any]:
        """Carry out the orders that have come, and give them."""
        with self._lock:
            orders, self._orders = self._orders, {}
        for kind, order in orders.items():
            if kind == "size":
                pygame.display.set_mode(order)
            elif kind == "title":
                pygame.display.set_caption(order)
            elif kind == "cursor":
                pygame.mouse.set_visible(order)
            elif kind == "picture" and (screen := pygame.display.get_surface()):
                width, height, rgb = order
                screen.blit(pygame.image.frombuffer(rgb, (width, height), "RGB"), (0, 0))
                pygame.display.flip()
        return orders


def serve(width: int, height: int) -> None:
    Window((width, height)).serve()
