"""The expressions that are shown at every stop."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count

from ..keys import Mistake
from .commands import Command, number_in
from .data import printed
from .view import View


class Displays:
    def __init__(self, view: View) -> None:
        self._view, self._numbers = view, count(1)
        self._operands: dict[int, str] = {}  # as for `print`

    def commands(self) -> Iterator[Command]:
        yield Command("display[/NF] [EXPR]", "Print it at every stop", self._display)
        yield Command("undisplay [N...]", "Stop doing so", self._undisplay)

    def show(self) -> None:
        """Print those that have a value here."""
        for number, operands in self._operands.items():
            with suppress(Mistake):
                self._view.say(f"{number}: {printed(self._view, operands)}")

    def _display(self, operands: str) -> None:
        if not operands:
            self.show()
            return
        line = printed(self._view, operands)
        self._operands[number := next(self._numbers)] = operands
        self._view.say(f"{number}: {line}")

    def _undisplay(self, operands: str) -> None:
        for number in list(map(number_in, operands.split())) or list(self._operands):
            if self._operands.pop(number, None) is None:
                raise Mistake(f"there is no display {number}")
