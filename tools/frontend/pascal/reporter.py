"""Where the passes say what they find. The options in force there decide what is kept."""

from bisect import bisect_right
from collections.abc import Callable

from ..diagnostics import Diagnostics, Remark
from ..source import Position, Sources
from .options import Options

IGNORE_CASE = Remark("case matters in Berkeley Pascal; with -s it is ignored")
_MOST_LESSER_MESSAGES = 500


class Reporter:
    def __init__(self) -> None:
        self.sources = Sources()
        self.diagnostics = Diagnostics(self.sources, "#include")
        self.errors = 0  # how many have been found
        self._lesser_messages = 0
        self._starts: list[Position] = []
        self._options: list[Options] = []

    def set_options(self, where: Position, options: Options) -> None:
        """They hold from this position to the next one that is given any."""
        index = bisect_right(self._starts, where)
        self._starts.insert(index, where)
        self._options.insert(index, options)

    def options_at(self, where: Position) -> Options:
        return self._options[bisect_right(self._starts, where) - 1]

    def ever(self, test: Callable[[Options], bool]) -> bool:
        """Whether the options anywhere pass a test."""
        return any(map(test, self._options))

    def error(self, where: Position, message: str, *remarks: Remark) -> None:
        self.errors += 1
        self.diagnostics.error(where, message, *remarks)

    def warning(self, where: Position, message: str, *remarks: Remark) -> None:
        if self.options_at(where).warnings and self._has_room(where):
            self.diagnostics.warning(where, message, *remarks)

    def nonstandard(self, where: Position, message: str, *remarks: Remark) -> None:
        if self.options_at(where).standard and self._has_room(where):
            self.diagnostics.nonstandard(where, message, *remarks)

    def _has_room(self, where: Position) -> bool:
        self._lesser_messages += 1
        if self._lesser_messages == _MOST_LESSER_MESSAGES + 1:
            self.diagnostics.warning(where, f"only {_MOST_LESSER_MESSAGES} warnings are shown")
        return self._lesser_messages <= _MOST_LESSER_MESSAGES
