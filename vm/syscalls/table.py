"""Which function serves each number, and all that such a function knows of its machine."""

from collections.abc import Callable, Iterable, Mapping
from typing import NoReturn, Protocol

from ...libformats.libhdr import Sys
from ...libformats.target import Target
from ..engine.memory import Memory
from ..host.host import Host

# For each number, how many arguments the call takes and the function that is given them.
# A result of None is 0.
Call = tuple[int, Callable[..., int | None]]
Calls = Mapping[Sys, Call]
Operations = Mapping[int, Call]  # of a call whose first argument chooses one


class Caller(Protocol):
    """A machine whose program is in a call of `sys`."""

    host: Host
    memory: Memory
    target: Target

    def set_global(self, number: int, value: int) -> None: ...

    def divert(self, function: int) -> int:
        """Turn this call into one of a BCPL function, with the same frame. It gives A's value."""

    def call_briefly(self, function: int, argument: int, slices: int) -> None:
        """Abandon the program's stack, and run a function of the library for a short while."""

    def end(self, code: int) -> NoReturn: ...


class SysTable:
    def __init__(self, memory: Memory, unknown: Callable[[int], int]) -> None:
        """`unknown` is given any number that has no function."""
        self._read_words, self._unknown = memory.read_words, unknown
        self.calls: dict[int, Call] = {}
        self._loaders: dict[int, Callable[[], object]] = {}

    def add(self, *groups: Calls) -> None:
        """These take the place of any earlier functions for their numbers."""
        for group in groups:
            self.calls.update(group.items())

    def add_later(self, numbers: Iterable[Sys], load: Callable[[], object]) -> None:
        """Call `load`, which must `add` these numbers, when one of them is first used."""
        for number in numbers:
            self.calls.pop(number, None)
            self._loaders[number] = load

    def waiting_for(self, load: Callable[[], object]) -> list[Sys]:
        """The numbers that `load` is to add, less any that others have since taken over."""
        own = (number for number, each in self._loaders.items() if each == load)
        return [Sys(number) for number in own if number not in self.calls]

    def serve(self, number: int, arguments: int) -> int:
        """Make a call whose arguments lie in memory from this address."""
        if not (call := self.calls.get(number)):
            if number not in self._loaders:
                return self._unknown(number)
            self._loaders[number]()
            del self._loaders[number]
            return self.serve(number, arguments)
        arity, function = call
        return function(*self._read_words(arguments, arity)) or 0

    def finish_write(self, number: int, arguments: int, done: int) -> int:
        """As `serve`, for a call of which native code has already written so many bytes."""
        arity, function = self.calls[number]
        return function(*self._read_words(arguments, arity), done) or 0


def by_operation(operations: Operations, unknown: int) -> Call:
    """The call that has these operations, and gives `unknown` for any other."""

    def serve(op: int, *arguments: int) -> int | None:
        if op not in operations:
            return unknown
        arity, function = operations[op]
        return function(*arguments[:arity])

    return 1 + max(arity for arity, _ in operations.values()), serve


def truth(condition: object) -> int:
    """BCPL's TRUE or FALSE."""
    return -1 if condition else 0
