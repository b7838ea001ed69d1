"""The debugger's two modes, of single keys and of whole lines, and the switch between them."""

from collections.abc import Callable
from functools import cached_property
from typing import Generic, NoReturn, Protocol, TypeVar


class DialogueOver(Exception):
    """A command has ended the dialogue."""


class _Switch(Exception):
    pass


def switch_modes(*_: object) -> NoReturn:
    raise _Switch


class Mode(Protocol):
    def look_again(self) -> None:
        """Select the top of the running stack, since the program may have moved."""

    def converse(self) -> None:
        """Obey commands until one raises `DialogueOver`, or the input ends."""


M = TypeVar("M", bound=Mode)


class Modes(Generic[M]):
    """The line mode is made when it is first wanted. The user's last choice is kept."""

    def __init__(self, key_mode: M, new_line_mode: Callable[[], M], uses_lines: bool) -> None:
        self._key_mode, self._new_line_mode = key_mode, new_line_mode
        self.uses_lines = uses_lines

    @cached_property
    def _line_mode(self) -> M:
        return self._new_line_mode()

    @property
    def current(self) -> M:
        return self._line_mode if self.uses_lines else self._key_mode

    def converse(self) -> None:
        while True:
            try:
                return self.current.converse()
            except _Switch:
                self.uses_lines = not self.uses_lines
                self.current.look_again()
