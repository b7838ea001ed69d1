"""Checking a call of a predefined procedure."""

from collections.abc import Callable

from ...frontend.pascal import tree
from ..typed import Address, Constant, Expression, Operation, Place, Statements
from ..types import (
    NIL,
    UNKNOWN,
    Array,
    Pointer,
    Record,
    Type,
    VariantPart,
    host_of,
    string_of,
)
from ..usage import SET, USED, USED_AND_SET, Usage
from . import transput
from .arguments import (
    A_BOOLEAN,
    A_FILE,
    A_POINTER,
    A_STRING,
    A_TEXT,
    AN_ALFA,
    AN_ARRAY,
    AN_INTEGER,
    AN_ORDINAL,
    Arguments,
    BadCallError,
    Kind,
)
from .constants import label_value
from .conversions import text_of

Procedure = Callable[[Arguments], Statements]


def _doing(arguments: Arguments, *operands: Expression) -> Statements:
    return [Operation(UNKNOWN, arguments.name, operands)]


def _address(arguments: Arguments, index: int, kind: Kind, usage: Usage) -> Address:
    place = arguments.place(index, kind, usage)
    return Address(place.type, place)


def _taking(*parameters: tuple[Kind, Usage | None]) -> Procedure:
    """A procedure with fixed parameters. One that has a usage is a variable."""

    def check(arguments: Arguments) -> Statements:
        arguments.count(len(parameters))
        operands = [
            _address(arguments, index, kind, usage) if usage else arguments.value(index, kind)
            for index, (kind, usage) in enumerate(parameters)
        ]
        return _doing(arguments, *operands)

    return check


def _null(arguments: Arguments) -> Statements:
    arguments.count(0)
    return []


def _assert(arguments: Arguments) -> Statements:
    arguments.count(1, 2)
    test, text = arguments.value(0, A_BOOLEAN), b""
    if len(arguments) == 2:
        text = text_of(_string(arguments, 1)) or b""
        if not text:
            arguments.fail(arguments.nodes[1].where, "the text of an assertion must be a constant")
    is_tested = arguments.scope.is_tested(arguments.where)
    return _doing(arguments, test, Constant(UNKNOWN, text)) if is_tested else []


def _string(arguments: Arguments, index: int) -> Expression:
    """A constant character will do."""
    value = arguments.checker.value(arguments.plain(index))
    if text := text_of(value):
        return Constant(string_of(len(text)), text)
    arguments.insist(arguments.nodes[index].where, value.type, A_STRING)
    return value


def _file_name(arguments: Arguments, index: int) -> Address:
    name = _string(arguments, index)
    return Address(name.type, name)


def _remove(arguments: Arguments) -> Statements:
    arguments.count(1)
    return _doing(arguments, _file_name(arguments, 0))


def _open(arguments: Arguments) -> Statements:
    arguments.count(1, 2)
    is_named = len(arguments) == 2
    usage = USED_AND_SET if is_named else USED if arguments.name == "reset" else SET
    file = _address(arguments, 0, A_FILE, usage)
    if not is_named:
        return _doing(arguments, file)
    arguments.scope.nonstandard(arguments.nodes[1].where, "ISO Pascal does not name a file here")
    return _doing(arguments, file, _file_name(arguments, 1))


def _new_or_dispose(arguments: Arguments) -> Statements:
    if not arguments:
        arguments.count(1)
    is_new = arguments.name == "new"
    pointer = arguments.place(0, A_POINTER, SET) if is_new else arguments.value(0, A_POINTER)
    if pointer.type is NIL:
        arguments.fail(arguments.nodes[0].where, "nil points to nothing that can be disposed of")
    assert isinstance(pointer.type, Pointer)
    _check_tags(arguments, pointer.type.target)
    return _doing(arguments, Address(pointer.type, pointer))


def _check_tags(arguments: Arguments, target: Type) -> None:
    """They choose variants, though a block always has room for the largest."""
    part: VariantPart | None = target.variant_part if isinstance(target, Record) else None
    for index in range(1, len(arguments) if target is not UNKNOWN else 0):
        node = arguments.plain(index)
        if part is None:
            arguments.fail(tree.start_of(node), f"{target} has no variant part for this tag")
        value = label_value(arguments.scope, node, part.tag_type, {})
        if value is None:
            raise BadCallError
        if value not in part.variants:
            arguments.scope.nonstandard(node.where, "no variant has this label")
        part = part.variants.get(value)


def _pack_or_unpack(arguments: Arguments) -> Statements:
    """pack(loose, i, tight) or unpack(tight, loose, i)"""
    arguments.count(3)
    is_pack = arguments.name == "pack"
    loose_at, index_at, tight_at = (0, 1, 2) if is_pack else (1, 2, 0)
    loose = arguments.place(loose_at, AN_ARRAY, USED if is_pack else SET)
    tight = arguments.place(tight_at, AN_ARRAY, SET if is_pack else USED)
    index = arguments.value(index_at, AN_ORDINAL)
    _check_packing(arguments, loose, tight, index)
    operands = {loose_at: Address(loose.type, loose), tight_at: Address(tight.type, tight)}
    return _doing(arguments, *(operands.get(at, index) for at in range(3)))


def _check_packing(arguments: Arguments, loose: Place, tight: Place, index: Expression) -> None:
    assert isinstance(loose.type, Array) and isinstance(tight.type, Array)
    name, where, element = arguments.name, arguments.where, loose.type.element
    if element is not tight.type.element or element.holds_files:
        message = f"'{name}' cannot copy between elements of {element} and {tight.type.element}"
        arguments.fail(where, message)
    if host_of(index.type) is not loose.type.index.host:
        arguments.fail(
            where, f"the index is {loose.type.index}, but '{name}' is given {index.type}"
        )
    if loose.type.is_packed or not tight.type.is_packed:
        message = f"in ISO Pascal '{name}' copies between an unpacked array and a packed one"
        arguments.scope.nonstandard(where, message)


STANDARD_PROCEDURES: dict[str, Procedure] = {
    **dict.fromkeys(("read", "readln"), transput.read),
    **dict.fromkeys(("write", "writeln"), transput.write),
    **dict.fromkeys(("get", "put"), transput.get_or_put),
    **dict.fromkeys(("reset", "rewrite"), _open),
    **dict.fromkeys(("new", "dispose"), _new_or_dispose),
    **dict.fromkeys(("pack", "unpack"), _pack_or_unpack),
    "page": transput.page,
}
EXTRA_PROCEDURES: dict[str, Procedure] = {
    **dict.fromkeys(("date", "time"), _taking((AN_ALFA, SET))),
    "argv": _taking((AN_INTEGER, None), (A_STRING, SET)),
    "assert": _assert,
    "flush": transput.flush,
    "halt": _taking(),
    "linelimit": _taking((A_TEXT, USED), (AN_INTEGER, None)),
    "message": transput.write,
    "null": _null,
    "remove": _remove,
    "stlimit": _taking((AN_INTEGER, None)),
}
PROCEDURES = STANDARD_PROCEDURES | EXTRA_PROCEDURES
