"""The interface that a meaning is written against."""

from abc import abstractmethod
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from typing import NamedTuple

from ..arena import INDEX, Region, Type
from .values import Operand, Operations, Value, wrap

REAL_ROOM = 320  # for the sign, the digits of the largest double, a point and a zero byte


class Variable(NamedTuple):
    """Unlike a value, it can change, and so carry a result out of `when` or round a loop."""

    name: str
    type: Type


class Emitter(Operations):
    """A value may be used only in code that cannot be reached without computing it."""

    def __init__(self) -> None:
        self._names = 0

    def new_name(self, prefix: str = "t") -> str:
        self._names += 1
        return f"{prefix}{self._names}"

    def constant(self, number: float, type_: Type) -> Value:
        if type_.kind == "float":
            return Value(self, type_, self._float_literal(float(number)))
        whole = wrap(int(number), type_)
        return Value(self, type_, str(whole), whole)

    def value(self, operand: Operand, type_: Type) -> Value:
        return self.constant(operand, type_) if isinstance(operand, int) else operand.to(type_)

    def load(self, region: Region, index: Operand = 0) -> Value:
        """Nothing checks the index."""
        return self._load(region, self.value(index, INDEX))

    def store(self, region: Region, value: Operand, index: Operand = 0) -> None:
        self._store(region, self.value(value, region.type), self.value(index, INDEX))

    def load_code(self, region: Region, index: Value, type_: Type) -> Value:
        """A part of the program's code, or of a table that never changes. A stencil has it ready.

        The type is that of the region, unless that is one of bytes.
        """
        if type_ == region.type:
            return self.load(region, index)
        return self.load_unaligned(region, index, type_)

    def variable(self, initial: Value) -> Variable:
        variable = self.declare(self.new_name("v"), initial.type)
        self.set(variable, initial)
        return variable

    def declare(self, name: str, type_: Type) -> Variable:
        return Variable(name, type_)

    def word_or(self, number: Value, nan: int) -> Value:
        """Arithmetic on the result goes back to the float, so a chain is tested only once."""
        bits = self.variable(number.as_word())
        with self.when(number.differs(number), rare=True):
            self.set(bits, nan)
        word = self.get(bits)
        word.known_float = number
        return word

    def choose(
        self, key: Value, cases: Mapping[int, Callable[[], Value]], default: Callable[[], Value]
    ) -> Value:
        """The result of the case that `key` selects. Each gives a value of the key's type."""
        if key.constant is not None:
            return cases.get(key.constant, default)()
        result = self.declare(self.new_name("v"), key.type)

        def keep(case: Callable[[], Value]) -> Callable[[], None]:
            return lambda: self.set(result, case())

        self.switch(key, {number: keep(case) for number, case in cases.items()}, keep(default))
        return self.get(result)

    @abstractmethod
    def get(self, variable: Variable) -> Value: ...

    @abstractmethod
    def set(self, variable: Variable, value: Operand) -> None: ...

    @abstractmethod
    def load_unaligned(self, region: Region, index: Value, type_: Type) -> Value:
        """A number that starts at any index of a region of bytes."""

    @abstractmethod
    def store_unaligned(self, region: Region, index: Value, value: Value) -> None: ...

    @abstractmethod
    def repeat(self, region: Region, start: Value, count: Value, value: Value) -> None:
        """Set so many elements of a region of integers. The count is never negative."""

    # Stretches of a region of bytes. Nothing checks their ends, and a count is never negative.

    @abstractmethod
    def move(self, region: Region, target: Value, source: Value, count: Value) -> None:
        """Copy bytes. The two stretches may overlap."""

    @abstractmethod
    def fill(self, region: Region, start: Value, count: Value, byte: int) -> None: ...

    @abstractmethod
    def order(self, region: Region, left: Value, right: Value, count: Value) -> Value:
        """An index that is negative, 0 or positive as the left bytes sort before, with or after."""

    @abstractmethod
    def spell_real(
        self, region: Region, start: Value, letter: str, places: Value, number: Value
    ) -> Value:
        """Store a double as C's `%.*e` or `%.*f` would, by the letter, and give the length.

        It needs `REAL_ROOM` bytes besides those for the places.
        """

    @abstractmethod
    def parse_real(self, region: Region, start: Value) -> Value:
        """The double nearest to a well-formed decimal number, which a zero byte ends."""

    @abstractmethod
    def when(self, condition: Value, rare: bool = False) -> AbstractContextManager[None]:
        """The code written in this `with` runs only if the condition holds."""

    @abstractmethod
    def loop(self, condition: Callable[[], Value]) -> AbstractContextManager[None]:
        """The code written in this `with` runs for as long as the condition holds."""

    @abstractmethod
    def switch(
        self, key: Value, cases: Mapping[int, Callable[[], None]], default: Callable[[], None]
    ) -> None: ...

    @abstractmethod
    def _load(self, region: Region, index: Value) -> Value: ...

    @abstractmethod
    def _store(self, region: Region, value: Value, index: Value) -> None: ...

    @abstractmethod
    def _float_literal(self, number: float) -> str: ...
