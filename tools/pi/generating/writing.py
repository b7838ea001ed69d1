"""Code that writes one value to the active text file."""

from ..typed import Address, Constant, Expression, Write
from ..types import BOOLEAN, CHAR, INTEGER, REAL, Array, Ordinal, host_of, string_of
from .values import DOUBLE, LONG, SHORT, Values

_INTEGER_WIDTH, _REAL_WIDTH, _RADIX_WIDTHS = 10, 21, {"oct": 11, "hex": 8}
_REAL_TRIMMINGS = 7  # the sign, the first digit, the point and the exponent
_NARROWEST_STANDARD_REAL = 8


def write(values: Values, item: Write) -> None:
    host = host_of(item.value.type)
    with values.holding():
        if item.radix:
            letter = "o" if item.radix == "oct" else "x"
            _whole(values, item, letter, _RADIX_WIDTHS[item.radix])
        elif host is REAL or item.places:
            _real(values, item)
        elif host is INTEGER:
            _whole(values, item, "d", _INTEGER_WIDTH)
        elif host is CHAR:
            _character(values, item)
        elif isinstance(host, Array):
            _string(values, item, host.size)
        else:
            assert isinstance(host, Ordinal)
            _name(values, item, host)


def _push_measure(values: Values, item: Write, measure: Expression) -> None:
    """Push a width or a number of places, tested."""
    least = int(item.is_standard)
    values.push_as(measure, LONG)
    if not (isinstance(measure, Constant) and int(measure.value) >= least):
        values.emit("WIDTH", least)


def _kept_width(values: Values, item: Write, default: int) -> Expression:
    """Work out and test the width, and give a way to push it again."""
    width = item.width or Constant(INTEGER, default)
    if isinstance(width, Constant) and width.value:
        return width
    values.address(kept := values.held_temporary(INTEGER))
    _push_measure(values, item, width)
    values.emit("AS4")
    return kept


def _by_format(values: Values, text: str, words: int) -> None:
    """`words` are on the stack already."""
    values.push(Address(INTEGER, Constant(string_of(len(text)), text.encode())))
    values.emit("FILE")
    values.emit("WRITEF", words + 2)


def _whole(values: Values, item: Write, letter: str, default: int) -> None:
    values.push_as(item.value, LONG)
    _push_measure(values, item, item.width or Constant(INTEGER, default))
    _by_format(values, "%*" + letter, 2)


def _character(values: Values, item: Write) -> None:
    if item.width:
        return _whole(values, item, "c", 1)
    values.push_as(item.value, SHORT)
    values.emit("FILE")
    values.emit("WRITEC")


def _real(values: Values, item: Write) -> None:
    values.push_as(item.value, DOUBLE)
    width = _kept_width(values, item, _REAL_WIDTH)
    if item.places:
        _push_measure(values, item, item.places)
    else:
        values.push_as(width, LONG)
        values.emit("MAX", _REAL_TRIMMINGS, 1)
    values.push_as(width, LONG)
    if item.is_standard and not item.places:
        values.emit("MAX", 0, _NARROWEST_STANDARD_REAL)
    _by_format(values, "%*.*f" if item.places else "%*.*e", 4)


def _name(values: Values, item: Write, enumeration: Ordinal) -> None:
    values.push_as(item.value, LONG)
    values.emit("NAM", values.code.names_of(enumeration))
    _push_measure(values, item, item.width or Constant(INTEGER, 1))
    if item.width and item.is_standard and enumeration is BOOLEAN:
        values.emit("SDUP4")
        _by_format(values, "%*.*s", 3)
    else:
        _by_format(values, "%*s", 2)


def _string(values: Values, item: Write, length: int) -> None:
    """Any blanks are written first, as an empty string in a field."""
    values.push(Address(item.value.type, item.value))
    width = _kept_width(values, item, length)
    if item.width:
        values.emit("LVCON", 0, b"")
        values.push_as(width, LONG)
        values.emit("MAX", length, 0)
        _by_format(values, "%*s", 2)
    values.push_number(1)
    values.push_as(width, LONG)
    if item.width:
        values.emit("MIN", length)
    values.emit("FILE")
    values.emit("WRITES")
