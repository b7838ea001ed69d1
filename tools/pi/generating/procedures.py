"""Code for the predefined procedures."""

from collections.abc import Callable

from ..typed import Constant, Operation
from ..types import Array, Pointer
from .values import LONG, SHORT, Values, element_size

Generator = Callable[[Values, Operation], None]


def perform(values: Values, operation: Operation) -> None:
    with values.holding():
        _GENERATORS[operation.name](values, operation)


def _push_all(values: Values, operation: Operation) -> None:
    for argument in operation.arguments:
        values.push_as(argument, LONG)


def _plain(name: str, *operands: int) -> Generator:
    def generate(values: Values, operation: Operation) -> None:
        _push_all(values, operation)
        values.emit(name, *operands)

    return generate


def _assert(values: Values, operation: Operation) -> None:
    test, text = operation.arguments
    assert isinstance(text, Constant) and isinstance(text.value, bytes)
    values.push_as(test, SHORT)
    values.emit("ASRT", len(text.value), text.value)


def _argv(values: Values, operation: Operation) -> None:
    _push_all(values, operation)
    values.emit("ARGV", operation.arguments[1].type.size)


def _page(values: Values, operation: Operation) -> None:
    values.emit("PAGE", operation.is_standard)


def _remove(values: Values, operation: Operation) -> None:
    _push_all(values, operation)
    values.push_number(operation.arguments[0].type.size)
    values.emit("REMOVE")


def _open(values: Values, operation: Operation) -> None:
    file, *name = operation.arguments
    _push_all(values, operation)
    if not name:
        values.push_number(0)
    values.push_number(name[0].type.size if name else 0)
    values.push_number(element_size(file.type))
    values.emit("DEFNAME" if operation.name == "name" else operation.name.upper())


def _new_or_dispose(values: Values, operation: Operation) -> None:
    pointer = operation.arguments[0].type
    assert isinstance(pointer, Pointer)
    closes_files = operation.name == "dispose" and pointer.target.holds_files
    _push_all(values, operation)
    values.emit("DISPOSEF" if closes_files else operation.name.upper(), pointer.target.size)


def _pack_or_unpack(values: Values, operation: Operation) -> None:
    first, second, third = (each.type for each in operation.arguments)
    loose, tight = (first, third) if operation.name == "pack" else (second, first)
    assert isinstance(loose, Array) and isinstance(tight, Array)
    low, last = loose.index.low, loose.index.high - tight.length + 1
    if last < low:  # No index will do.
        low, last = 1, 0
    _push_all(values, operation)
    values.emit(operation.name.upper(), loose.element.size, low, last, tight.size)


_GENERATORS: dict[str, Generator] = {
    **{name: _plain(name.upper()) for name in ("get", "put", "readln", "halt", "date", "time")},
    **dict.fromkeys(("name", "reset", "rewrite"), _open),
    **dict.fromkeys(("new", "dispose"), _new_or_dispose),
    **dict.fromkeys(("pack", "unpack"), _pack_or_unpack),
    "writeln": _plain("WRITLN"),
    "flush": _plain("FLUSH", 0),
    "flush all": _plain("FLUSH", 1),
    "linelimit": _plain("LLIMIT"),
    "stlimit": _plain("STLIM"),
    "argv": _argv,
    "assert": _assert,
    "page": _page,
    "remove": _remove,
}
