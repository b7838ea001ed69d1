"""Remembering what has been worked out for a statement, since most in a file are repeats."""

from collections.abc import Callable
from typing import Any, TypeVar

__all__: list[str] = []

_Result = TypeVar("_Result")
_ROOM, _ROOM_FOR_ENTRY = 1_000_000, 40


class Memo(dict[tuple[Any, ...], _Result]):
    """`memo[a, b]` is `function(a, b)`. The last argument is a statement's text or its operands.

    That may be of any length, so the limit is on their total, where `lru_cache` would count them.
    """

    def __init__(self, function: Callable[..., _Result]) -> None:
        self._function, self._taken = function, 0

    def __missing__(self, arguments: tuple[Any, ...]) -> _Result:
        if self._taken > _ROOM:
            self.clear()
            self._taken = 0
        result = self[arguments] = self._function(*arguments)
        self._taken += _ROOM_FOR_ENTRY + len(arguments[-1])
        return result
