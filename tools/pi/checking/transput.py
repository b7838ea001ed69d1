"""Checking a call of a predefined procedure that reads or writes."""

from contextlib import suppress

from ...frontend.pascal import tree
from ..symbols import Variable
from ..typed import (
    Activate,
    Assign,
    Constant,
    Expression,
    Input,
    Operation,
    Place,
    Statements,
    Whole,
    Window,
    Write,
)
from ..types import (
    BOOLEAN,
    CHAR,
    INTEGER,
    REAL,
    TEXT,
    UNKNOWN,
    File,
    Ordinal,
    Type,
    host_of,
    is_string,
)
from ..usage import SET, USED, USED_AND_SET
from .arguments import (
    A_FILE,
    A_NUMBERED,
    A_TEXT,
    AN_INTEGER,
    ANYTHING,
    Arguments,
    BadCallError,
    Kind,
)
from .conversions import assignable, check_string_type
from .warnings import note

_READABLE = Kind(
    "a character, a number, a Boolean or an enumeration",
    lambda type_: isinstance(type_, Ordinal) or type_ is REAL,
)
_WRITABLE = Kind(
    "a string, " + _READABLE.description, lambda type_: _READABLE.admits(type_) or is_string(type_)
)


def _unlisted(arguments: Arguments, file: Variable) -> Place:
    arguments.scope.note_file(file, arguments.where)
    return Whole(TEXT, file)


def _check_shape(arguments: Arguments, file: Place, items: int) -> None:
    if arguments.name.endswith("ln"):
        arguments.insist(arguments.where, file.type, A_TEXT)
    elif not items:
        arguments.fail(arguments.where, f"'{arguments.name}' needs something to {arguments.name}")


def _line_end(arguments: Arguments, name: str) -> Statements:
    return [] if arguments.name in ("read", "write") else [Operation(UNKNOWN, name)]


def read(arguments: Arguments) -> Statements:
    places = {}
    for index in range(len(arguments)):
        with suppress(BadCallError):
            places[index] = arguments.place(index, ANYTHING, SET)
    if arguments and 0 not in places:
        raise BadCallError
    if arguments and isinstance(places[0].type, File):
        note(arguments.scope, arguments.where, file := places.pop(0), USED)
        _check_shape(arguments, file, len(arguments) - 1)
    else:
        _check_shape(arguments, file := _unlisted(arguments, arguments.scope.input), len(arguments))
    steps = [_read_into(arguments, index, place, file.type) for index, place in places.items()]
    return [Activate(file), *steps, *_line_end(arguments, "readln")]


def _read_into(arguments: Arguments, index: int, place: Place, file: Type) -> Assign:
    assert isinstance(file, File)
    where, value = arguments.nodes[index].where, Input(file.element, is_text=False)
    if file is TEXT:
        arguments.insist(where, place.type, _READABLE)
        value = Input(host_of(place.type), is_text=True)
        if value.type not in (CHAR, INTEGER, REAL):
            _check_names(arguments, index, value.type, "read")
    return Assign(place, assignable(arguments.scope, where, value, place.type, "the variable"))


def _check_names(arguments: Arguments, index: int, type_: Type, verb: str) -> None:
    assert isinstance(type_, Ordinal)
    where = arguments.nodes[index].where
    if (type_, verb) != (BOOLEAN, "write"):
        arguments.scope.nonstandard(where, f"ISO Pascal does not {verb} values of {type_}")
    if type_.name_table is None:
        arguments.fail(where, f"{type_} has too many names to {verb}")


def write(arguments: Arguments) -> Statements:
    """`message` is like `writeln`, but takes no file."""
    values = [arguments.checker.value(node.value) for node in arguments.nodes]
    if values and values[0].type is UNKNOWN:
        raise BadCallError
    file: Place | None = None
    if arguments.name != "message":
        file = _file_written(arguments, values)
    first = int(bool(values) and values[0] is file)
    if file:
        _check_shape(arguments, file, len(values) - first)
    steps: Statements = [Activate(file)]
    for index in range(first, len(values)):
        with suppress(BadCallError):
            steps += _written(arguments, index, values[index], file.type if file else TEXT)
    return steps + _line_end(arguments, "writeln")


def _file_written(arguments: Arguments, values: list[Expression]) -> Place:
    if not (values and isinstance(values[0].type, File) and isinstance(values[0], Place)):
        return _unlisted(arguments, arguments.scope.output)
    if not isinstance(arguments.plain(0), tree.Access):
        arguments.fail(arguments.nodes[0].where, "a file does not go in brackets")
    note(arguments.scope, arguments.where, values[0], SET)
    return values[0]


def _written(arguments: Arguments, index: int, value: Expression, file: Type) -> Statements:
    assert isinstance(file, File)
    if file is TEXT:
        return [_text_item(arguments, index, value)]
    arguments.plain(index)
    where, role = arguments.nodes[index].where, "an element of the file"
    element = assignable(arguments.scope, where, value, file.element, role)
    return [Assign(Window(file.element, None), element), Operation(UNKNOWN, "put")]


def _text_item(arguments: Arguments, index: int, value: Expression) -> Write:
    scope, node, host = arguments.scope, arguments.nodes[index], host_of(value.type)
    arguments.insist(node.where, value.type, A_NUMBERED if node.radix else _WRITABLE)
    if node.radix:
        scope.nonstandard(node.radix.where, f"ISO Pascal has no '{node.radix.text}'")
    elif is_string(host):
        check_string_type(scope, node.where, host)
    elif host not in (CHAR, INTEGER, REAL):
        _check_names(arguments, index, host, "write")
    if node.places and (node.radix or host not in (INTEGER, REAL)):
        arguments.fail(tree.start_of(node.places), "only a real has a number of decimal places")
    if node.places and host is INTEGER:
        scope.nonstandard(node.where, "ISO Pascal does not write an integer with decimal places")
    width, places = _measure(arguments, node.width), _measure(arguments, node.places)
    radix = node.radix.text if node.radix else ""
    return Write(value, width, places, radix, scope.is_standard(node.where))


def _measure(arguments: Arguments, node: tree.Expression | None) -> Expression | None:
    if node is None:
        return None
    value = arguments.value_of(node, AN_INTEGER)
    if isinstance(value, Constant) and int(value.value) < 0:
        arguments.fail(tree.start_of(node), "a width or a number of places cannot be negative")
    return value


def get_or_put(arguments: Arguments) -> Statements:
    arguments.count(1)
    file = arguments.place(0, A_FILE, USED if arguments.name == "get" else USED_AND_SET)
    return [Activate(file), Operation(UNKNOWN, arguments.name)]


def page(arguments: Arguments) -> Statements:
    arguments.count(0, 1)
    scope = arguments.scope
    file = arguments.place(0, A_TEXT, USED) if arguments else _unlisted(arguments, scope.output)
    return [
        Activate(file),
        Operation(UNKNOWN, "page", is_standard=scope.is_standard(arguments.where)),
    ]


def flush(arguments: Arguments) -> Statements:
    arguments.count(0, 1)
    if not arguments:
        return [Operation(UNKNOWN, "flush all")]
    return [Activate(arguments.place(0, A_FILE, USED)), Operation(UNKNOWN, "flush")]
