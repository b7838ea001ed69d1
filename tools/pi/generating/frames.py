"""Where each variable lies in the frame of its block."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from ....libformats.pascal.architecture import MARK_SIZE
from ..symbols import Routine, Variable
from ..typed import Alias, Block, Component, Constant, Element, Place, Whole
from ..types import POINTER_SIZE, Type, stack_size


class Slot(NamedTuple):
    level: int
    offset: int


def argument_size(parameter: Variable | Routine) -> int:
    """The bytes that it takes on the stack. A routine is passed as the address of a closure."""
    if isinstance(parameter, Routine) or parameter.is_reference:
        return POINTER_SIZE
    return stack_size(parameter.type)


def storage_of(size: int) -> Type:
    """A type for bytes that only the machine looks into."""
    type_ = Type()
    type_.size = size
    return type_


class Frames:
    """The slots of the blocks so far. `size` is that of the latest one's variables."""

    def __init__(self) -> None:
        self.slots: dict[Variable | Routine, Slot] = {}
        self.aliases: dict[Alias, Place] = {}  # a place that takes no work to find again
        self.results: set[Variable] = set()
        self.level = self.size = self._in_use = 0

    def open(self, block: Block) -> None:
        routine, offset = block.routine, MARK_SIZE
        self.level, self.size, self._in_use = routine.level + 1, 0, 0
        for parameter in reversed(routine.parameters):
            self.slots[parameter] = Slot(self.level, offset)
            offset += argument_size(parameter)
        if routine.result:
            self.slots[routine.result] = Slot(self.level, offset)
            self.results.add(routine.result)
        for variable in sorted(block.variables, key=lambda each: each.type.size):
            self._allocate(variable, variable.type.size)

    def _allocate(self, variable: Variable, size: int) -> None:
        self._in_use += size + -size % 4
        self.slots[variable] = Slot(self.level, -self._in_use)
        self.size = max(self.size, self._in_use)

    @contextmanager
    def temporary(self, type_: Type, is_reference: bool = False) -> Iterator[Whole]:
        """A nameless variable, whose room is free again after this."""
        before, variable = self._in_use, Variable("", None, type_, is_reference=is_reference)
        self._allocate(variable, POINTER_SIZE if is_reference else type_.size)
        yield Whole(type_, variable)
        self._in_use = before

    def slot_of(self, place: Place) -> Slot | None:
        """Where a place lies, if that is known before the program runs."""
        offset = 0
        while True:
            match place:
                case Whole(variable=variable) if not variable.is_reference:
                    level, start = self.slots[variable]
                    return Slot(level, start + offset)
                case Component(record=record, field=field):
                    place, offset = record, offset + field.offset
                case Element(index=Constant(value=int(index)), bounds=bounds) if (
                    bounds.low <= index <= bounds.high
                ):
                    place, offset = place.array, offset + (index - bounds.low) * place.type.size
                case Alias():
                    place = self.aliases[place]
                case _:
                    return None
