"""All that the language needs of what it works on, which is the RC 4000's core or a dump."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Protocol

from ...libformats.errors import Place
from ...libformats.words import Words
from ...vm.host.stops import FAULT_STATUS
from ...vm.rc4000.troubles import TroubleError
from .formats import Format
from .scanner import Call
from .tree import Deposit, Illegal, Phrase, Slang


class Changes(Protocol):
    """The commands that a store has if it can be changed."""

    def obey(
        self, command: Deposit | Slang | Phrase, report: Callable[[Illegal], None]
    ) -> None: ...


def explanation(trouble: TroubleError, place: Place) -> str:
    """The line that standard error gets for a message."""
    return f"{place}: {'fault' if trouble.status == FAULT_STATUS else 'error'}: {trouble.reason}"


class Store(ABC):
    words: Words
    word_length: int  # in the units that addresses count
    formats: Mapping[str, Format]
    changes: Changes | None = None  # It is None if the store can only be read.

    @abstractmethod
    def word(self, address: int) -> int:
        """The word at an address. One outside the store raises `OutsideCoreError`."""

    @abstractmethod
    def variable(self, number: int) -> int: ...

    @abstractmethod
    def set_variable(self, number: int, value: int) -> None: ...

    @abstractmethod
    def value_of(self, name: str) -> int | None:
        """What a name stands for as an operand in the present call, or None if it is no operand."""

    @abstractmethod
    def clear(self) -> None: ...

    @abstractmethod
    def spend(self) -> None:
        """Count a command. This raises `Halt` if the limit is reached."""

    @abstractmethod
    def show(self, text: str) -> None:
        """Write some of an action's lines."""

    @abstractmethod
    def report(self, trouble: TroubleError, place: Place) -> None: ...

    def begin_call(self, call: Call) -> None:  # noqa: B027
        """Get ready for a call, before it is parsed."""

    def end_call(self) -> None:  # noqa: B027
        """Tidy up after a call, however it has ended."""
