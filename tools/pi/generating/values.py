"""Code for expressions: places, constants, calls and comparisons.

A number takes 2, 4 or 8 bytes on the stack: its *width*. Loads can widen for nothing, so whoever
asks for a value may say which width it would like, and is told which it has got.
"""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import assert_never

from ....libformats.pascal.architecture import RELATIONS, closure_size
from ..symbols import Routine
from ..typed import (
    Address,
    Alias,
    Call,
    Closure,
    Comparison,
    Component,
    Constant,
    Element,
    Expression,
    Input,
    InRange,
    Operation,
    Place,
    Pointee,
    Rebounded,
    SetOf,
    Whole,
    Window,
)
from ..types import CHAR, INTEGER, REAL, TEXT, File, Ordinal, Pointer, Set, Type, stack_size
from .assembler import Assembler, Target
from .frames import Frames, Slot, argument_size, storage_of

SHORT, LONG, DOUBLE = 2, 4, 8  # widths

_CONVERSIONS = {
    (SHORT, LONG): "STOI",
    (SHORT, DOUBLE): "STOD",
    (LONG, DOUBLE): "ITOD",
    (LONG, SHORT): "ITOS",
}
_OPPOSITES = {"=": "<>", "<>": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}
_READS: dict[Type, tuple[str, int]] = {
    CHAR: ("READC", SHORT),
    INTEGER: ("READ4", LONG),
    REAL: ("READ8", DOUBLE),
}


def is_scalar(type_: Type) -> bool:
    return isinstance(type_, Ordinal | Pointer) or type_ is REAL


def sizes(top: int, other: int) -> str:
    """The suffix of an instruction for operands of these sizes."""
    return str(top) if top == other else f"{top}{other}"


def size_letter(type_: Type) -> str:
    """How an instruction's suffix names a scalar in memory."""
    return "B" if isinstance(type_, Ordinal) and type_.host is CHAR else str(type_.size)


def element_size(file: Type) -> int:
    """As the machine wants it: 0 for a text."""
    assert isinstance(file, File)
    return 0 if file is TEXT else file.element.size


class Values:
    """`operate` writes the code for an operation or a set constructor, and gives its width."""

    def __init__(self, depth: int, operate: Callable[["Values", Operation | SetOf], int]) -> None:
        self.code, self.frames = Assembler(), Frames()
        self.emit = self.code.emit
        self._depth, self._operate = depth, operate
        self._held: list[ExitStack] = []  # what the calls under way need until they return

    def push(self, value: Expression, wish: int = 0) -> int:
        """Push a value, and give its width or, if it is a structure, its size on the stack."""
        match value:
            case Whole() | Element() | Component() | Pointee() | Window() | Alias():
                return self._load(value, wish)
            case Constant():
                return self._constant(value, wish)
            case Operation(name="ord", arguments=[inner]):
                return self.push(inner, wish)
            case Operation() | SetOf():
                return self._operate(self, value)
            case Comparison():
                return self._compare(value.relation, value.left, value.right)
            case Call():
                return self.call(value)
            case InRange():
                return self._test_range(self.push(value.value, wish), value.type)
            case Address():
                return self._address_of_any(value.of)
            case Closure():
                return self._closure(value.routine)
            case Rebounded():
                return self._rebound(value)
            case Input():
                return self._input(value)
            case _:
                assert_never(value)

    def push_as(self, value: Expression, width: int) -> None:
        if (found := self.push(value, width)) != width:
            self.emit(_CONVERSIONS[found, width])

    def push_number(self, number: int) -> None:
        self.push(Constant(INTEGER, number), LONG)

    def _test_range(self, width: int, bounds: Ordinal) -> int:
        if bounds.low:
            self.emit(f"RANG{width}", bounds.low, bounds.high)
        else:
            self.emit(f"RSNG{width}", bounds.high)
        return width

    def _constant(self, constant: Constant, wish: int) -> int:
        value = constant.value
        if isinstance(value, bytes):
            self.emit("CON", constant.type.size, value.ljust(constant.type.size))
            return stack_size(constant.type)
        if isinstance(value, float) or wish == DOUBLE:
            self.emit("CON8", float(value))
            return DOUBLE
        size = Ordinal(value, value).size
        width = LONG if LONG in (wish, size) or isinstance(constant.type, Pointer) else SHORT
        self.emit(f"CON{sizes(size, LONG) if width == LONG else size}", value)
        return width

    # Places

    def _load(self, place: Place, wish: int) -> int:
        suffix, extra, width = _load_form(place.type, wish)
        if slot := self.frames.slot_of(place):
            self._at_slot("RV" + suffix, slot, *extra)
        else:
            self.address(place)
            self.emit("IND" + suffix, *extra)
        return width

    def _at_slot(self, name: str, slot: Slot, *extra: int) -> None:
        self.emit(name if abs(slot.offset) < 1 << 15 else "L" + name, *slot, *extra)

    def address(self, place: Place) -> None:
        if slot := self.frames.slot_of(place):
            return self._at_slot("LV", slot)
        match place:
            case Whole():
                self._at_slot("RV4", self.frames.slots[place.variable])
            case Alias():
                self.address(self.frames.aliases[place])
            case Component():
                self._component(place)
            case Element():
                self._element(place)
            case Pointee():
                self.push(place.pointer)
                if place.is_tested:
                    self.emit("NIL")
            case Window():
                self._window(place)

    def _component(self, place: Place) -> None:
        offset = 0
        while isinstance(place, Component):
            offset += place.field.offset
            place = place.record
        self.address(place)
        self.emit("OFF", offset)

    def _element(self, place: Element) -> None:
        self.address(place.array)
        width, size, low = self.push(place.index, LONG), place.type.size, place.bounds.low
        if place.is_tested:
            self.emit(f"INX{width}", size, low, place.bounds.high - low)
        elif size.bit_count() == 1:
            self.emit(f"INXP{width}", size.bit_length() - 1, low)
        else:
            self.push_number(low)
            self.emit(f"SUB{sizes(LONG, width)}", False)
            self.push_number(size)
            self.emit("MUL4", False)
            self.emit("INXP4", 0, 0)

    def _window(self, place: Window) -> None:
        if place.file is None:
            return self.emit("FILE")
        self.address(place.file)
        if place.may_be_closed:
            self.emit("FNILS", element_size(place.file.type))
        else:
            self.emit("FNIL")

    def store(self, target: Place, value: Expression) -> None:
        self.address(target)
        type_ = target.type
        if not is_scalar(type_):
            self.push(value)
            return self.emit("AS", type_.size)
        is_result = isinstance(target, Whole) and target.variable in self.frames.results
        size = stack_size(type_) if is_result else type_.size  # A result is left on the stack.
        self.emit("AS" + sizes(self.push(value, size), size))

    def point_at(self, reference: Whole, place: Place) -> None:
        """Make a nameless reference stand for a place."""
        self._at_slot("LV", self.frames.slots[reference.variable])
        self.address(place)
        self.emit("AS4")

    @contextmanager
    def holding(self) -> Iterator[ExitStack]:
        """Any copy or closure whose address is pushed within this lasts until its end."""
        with ExitStack() as held:
            self._held.append(held)
            yield held
            self._held.pop()

    def held_temporary(self, type_: Type) -> Whole:
        return self._held[-1].enter_context(self.frames.temporary(type_))

    def _address_of_any(self, value: Expression) -> int:
        if isinstance(value, Place):
            self.address(value)
        elif isinstance(value, Constant) and isinstance(value.value, bytes):
            self.emit("LVCON", len(value.value), value.value)
        else:
            self.store(copy := self.held_temporary(value.type), value)
            self.address(copy)
        return LONG

    # Calls

    def call(self, call: Call) -> int:
        """Give the width of the result."""
        routine = call.routine
        width = stack_size(routine.result.type) if routine.result else 0
        if width:
            self.emit("PUSH", width)
        with self.holding():
            for parameter, argument in zip(routine.parameters, call.arguments, strict=True):
                self.push_as(argument, argument_size(parameter))
            self._enter(routine)
        if routine.parameters:
            self.emit("POP", sum(map(argument_size, routine.parameters)))
        return width

    def _enter(self, routine: Routine) -> None:
        if not routine.is_parameter:
            return self.emit("CALL", routine.level + 1, routine)
        self._closure(routine)
        self.address(self.held_temporary(storage_of(closure_size(self._depth))))
        self.emit("FCALL", self._depth)

    def _closure(self, routine: Routine) -> int:
        if routine.is_parameter:
            self._at_slot("RV4", self.frames.slots[routine])
        else:
            self.address(self.held_temporary(storage_of(closure_size(self._depth))))
            self.emit("FSAV", routine.level + 1, routine, self._depth)
        return LONG

    # Conditions

    def push_pair(self, left: Expression, right: Expression) -> tuple[int, int]:
        """Push the operands of an operation on numbers, and give their widths."""
        wish = DOUBLE if REAL in (left.type, right.type) else LONG
        return self.push(left, wish), self.push(right, wish)

    def _compare(self, relation: str, left: Expression, right: Expression) -> int:
        if is_scalar(left.type):
            first, second = self.push_pair(left, right)
            self.emit("REL" + sizes(second, first), RELATIONS[relation])
        else:
            self.push(left)
            self.push(right)
            name = "RELT" if isinstance(left.type, Set) else "RELG"
            self.emit(name, RELATIONS[relation], left.type.size)
        return SHORT

    def jump_unless(self, test: Expression, target: Target) -> None:
        self.push_as(test, SHORT)
        self.emit("IF", target)

    def jump_if(self, test: Expression, target: Target) -> None:
        match test:
            case Operation(name="not", arguments=[opposite]):
                self.push_as(opposite, SHORT)
            case Comparison(left=left) if isinstance(left.type, Ordinal | Pointer):
                self._compare(_OPPOSITES[test.relation], left, test.right)
            case _:
                self.push_as(test, SHORT)
                self.emit("NOT")
        self.emit("IF", target)

    # The rest

    def _rebound(self, value: Rebounded) -> int:
        source, target = value.value.type, value.type
        assert isinstance(source, Set)
        self.push(value.value)
        self.emit("TTOT", source.low, source.span, target.low, target.span)
        return target.size

    def _input(self, value: Input) -> int:
        """GET leaves in the window the element that it passes."""
        if not value.is_text:
            self.emit("GET")
            return self._load(Window(value.type, None), 0)
        if value.type in _READS:
            name, width = _READS[value.type]
            self.emit(name)
            return width
        assert isinstance(value.type, Ordinal)
        self.emit("READE", self.code.names_of(value.type))
        return LONG


def _load_form(type_: Type, wish: int) -> tuple[str, tuple[int, ...], int]:
    """The suffix of a load, its last operand if it has one, and the width that it pushes."""
    if not is_scalar(type_):
        return "", (type_.size,), stack_size(type_)
    if type_.size < LONG <= wish:
        return f"{size_letter(type_)}4", (), LONG
    return size_letter(type_), (), stack_size(type_)
