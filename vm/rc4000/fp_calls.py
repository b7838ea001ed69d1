"""The file processor's procedures. Each lies at fp plus the offset that its h-name holds.

Most take a zone in w1, and have entries just before them that first load it with a current zone.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ...libformats.rc4000.layout import CORE_BYTES, CURRENT_INPUT, CURRENT_OUTPUT, FP
from ...libformats.rc4000.words import BYTE_BITS, characters, parts
from .core import Registers
from .system import System
from .troubles import BreakError, Cause, Finis
from .zones import INPUT, OUTPUT


class FpCall(NamedTuple):
    """What a procedure is given. `spend` counts a step of a long job against the limit."""

    system: System
    w: Registers
    spend: Callable[[], None]


class _Entry(NamedTuple):
    name: str
    offset: int = 0
    zone: int | None = None  # what it loads w1 with


def _inblock(call: FpCall) -> None:
    call.system.zones.read_block(call.w[1])


def _inchar(call: FpCall) -> None:
    call.w[2] = call.system.zones.read_character(call.w[1], call.spend)


def _outchar(call: FpCall) -> None:
    call.system.zones.write_text(call.w[1], bytes([call.w[2] & 255]))


def _outend(call: FpCall) -> None:
    _outchar(call)
    call.system.zones.flush(call.w[1])


def _outtext(call: FpCall) -> None:
    core, text = call.system.core, bytearray()
    for address in range(call.w[0], max(call.w[0], CORE_BYTES) + 2, 2):
        text += characters([core[address]])
        if 0 in text[-3:]:
            break
    call.system.zones.write_text(call.w[1], bytes(text).partition(b"\0")[0])


def _outinteger(call: FpCall) -> None:
    """The word at the link has the character to fill with, and the width."""
    fill, width = parts(call.system.core[call.w[3]], BYTE_BITS)
    call.system.zones.write_text(call.w[1], (b"%d" % call.w[0]).rjust(width, bytes([fill & 255])))


def _connect(direction: str) -> Callable[[FpCall], None]:
    def connect(call: FpCall) -> None:
        name = call.system.core.name(call.w[2])
        call.w[0] = call.system.zones.connect(call.w[1], name, direction)

    return connect


def _terminate(call: FpCall) -> None:
    if call.system.zones.is_output(call.w[1]):
        call.system.zones.flush(call.w[1])


def _finis(call: FpCall) -> None:
    raise Finis


def _break(call: FpCall) -> None:
    raise BreakError(Cause.MESSAGE, "the file processor was told to break")


def _with_current(name: str, zone: int) -> list[_Entry]:
    return [_Entry(name), _Entry(f"{name} current", -2, zone)]


def _with_both(name: str, stem: str) -> list[_Entry]:
    current = [
        _Entry(f"{stem} input", -4, CURRENT_INPUT),
        _Entry(f"{stem} output", -2, CURRENT_OUTPUT),
    ]
    return [_Entry(name), *current]


def _with_input(stem: str) -> list[_Entry]:
    return _with_both(f"{stem} zone", stem)[:2]


def _connecting(direction: str, zone: int) -> list[_Entry]:
    return [_Entry(f"connect {direction}"), _Entry(f"connect current {direction}", -2, zone)]


# By h-number: a procedure's entries, and what it does.
_PROCEDURES: dict[int, tuple[list[_Entry], Callable[[FpCall], None]]] = {
    14: ([_Entry("finis message")], _finis),
    22: (_with_current("inblock", CURRENT_INPUT), _inblock),
    23: (_with_current("outblock", CURRENT_OUTPUT), lambda c: c.system.zones.write_block(c.w[1])),
    24: (_with_both("wait ready", "wait ready"), lambda call: None),
    25: (_with_current("inchar", CURRENT_INPUT), _inchar),
    26: (_with_current("outchar", CURRENT_OUTPUT), _outchar),
    27: (_connecting(INPUT, CURRENT_INPUT), _connect(INPUT)),
    28: (_connecting(OUTPUT, CURRENT_OUTPUT), _connect(OUTPUT)),
    29: (_with_input("stack"), lambda call: call.system.zones.stack(call.w[1])),
    30: (_with_input("unstack"), lambda call: call.system.zones.unstack(call.w[1])),
    31: (_with_current("outtext", CURRENT_OUTPUT), _outtext),
    32: (_with_current("outinteger", CURRENT_OUTPUT), _outinteger),
    33: (_with_current("outend", CURRENT_OUTPUT), _outend),
    34: (_with_current("closeup", CURRENT_OUTPUT), _outend),
    35: ([_Entry("parent message")], lambda call: None),
    48: (_with_both("wait free", "wait free"), lambda call: None),
    65: ([_Entry("break message")], _break),
    79: (_with_both("terminate zone", "terminate"), _terminate),
}
H_NUMBERS = tuple(_PROCEDURES)


def entry_offset(h_number: int) -> int:
    return 1000 + 10 * h_number


def _entries() -> Iterator[tuple[int, _Entry, Callable[[FpCall], None]]]:
    for number, (entries, procedure) in _PROCEDURES.items():
        yield from ((entry_offset(number) + each.offset, each, procedure) for each in entries)


FP_OFFSETS = {entry.name: offset for offset, entry, _ in _entries()}
_AT_ADDRESS = {FP + offset: (entry.zone, procedure) for offset, entry, procedure in _entries()}


def is_fp_entry(address: int) -> bool:
    return address in _AT_ADDRESS


def call_fp(address: int, call: FpCall) -> int:
    """Call the procedure that has an entry at an address, and give the address to return to."""
    zone, procedure = _AT_ADDRESS[address]
    if zone is not None:
        call.w[1] = zone
    procedure(call)
    return call.w[3] + 2 if procedure is _outinteger else call.w[3]
