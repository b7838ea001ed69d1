"""The one table of the monitor's procedures: their numbers, their names and what they do."""

from collections.abc import Callable
from functools import partial

from ....libformats.rc4000.layout import TIME
from ..catalog import document_of
from ..core import Registers
from ..system import System
from ..troubles import bad_parameter, endless_wait
from . import entries, messages, processes
from .names import RefusedError, generate_name

Procedure = Callable[[System, Registers], int | None]

_FORBIDDEN = 1  # a result


def _get_clock(system: System, w: Registers) -> int:
    w[1] = system.core[TIME + 2]
    return system.core[TIME]


_PROCEDURES: dict[int, tuple[str, Procedure]] = {
    0: ("set interrupt", processes.set_interrupt),
    4: ("process description", processes.process_description),
    6: ("initialize process", processes.initialize_process),
    8: ("reserve process", lambda system, w: processes.reserve(system, w.name())),
    10: ("release process", processes.release_process),
    12: ("include user", partial(processes.set_user, True)),
    14: ("exclude user", partial(processes.set_user, False)),
    16: ("send message", messages.send_message),
    18: ("wait answer", messages.wait_answer),
    20: ("wait message", messages.wait_message),
    22: ("send answer", messages.send_answer),
    24: ("wait event", messages.wait_event),
    26: ("get event", messages.get_event),
    36: ("get clock", _get_clock),
    38: ("set clock", lambda system, w: system.core.put(TIME, [w[0], w[1]])),
    40: ("create entry", entries.create_entry),
    42: ("look up entry", entries.look_up_entry),
    44: ("change entry", entries.change_entry),
    46: ("rename entry", entries.rename_entry),
    48: ("remove entry", entries.remove_entry),
    50: ("permanent entry", partial(entries.permanent_entry, False)),
    52: ("create area process", partial(entries.create_entry_process, True)),
    54: ("create peripheral process", processes.create_peripheral_process),
    56: ("create internal process", processes.create_internal_process),
    58: ("start internal process", processes.start_internal_process),
    60: ("stop internal process", processes.stop_internal_process),
    62: ("modify internal process", processes.modify_internal_process),
    64: ("remove process", processes.remove_process),
    68: ("generate name", generate_name),
    70: ("copy", messages.copy),
    72: ("set catalog base", processes.set_catalog_base),
    74: ("set entry base", entries.set_entry_base),
    76: ("lookup head and tail", entries.look_up_head_and_tail),
    78: ("set backing storage claims", processes.set_backing_storage_claims),
    80: ("create pseudo process", processes.create_pseudo_process),
    82: ("regret message", messages.regret_message),
    84: ("create backing storage", lambda system, w: _FORBIDDEN),
    86: ("insert entry", lambda system, w: _FORBIDDEN),
    88: ("remove backing storage", lambda system, w: _FORBIDDEN),
    90: ("permanent entry in auxiliary catalog", partial(entries.permanent_entry, True)),
    92: ("create entry lock process", partial(entries.create_entry_process, False)),
}
_OF_MONITOR_2 = (
    *("modify backing store", "select backing store", "select mask", "test log", "return status"),
)
_NO_NUMBER = -1
MONITOR_NUMBERS = {name: number for number, (name, _) in _PROCEDURES.items()}
MONITOR_NUMBERS |= dict.fromkeys(_OF_MONITOR_2, _NO_NUMBER)


def call_monitor(number: int, system: System, w: Registers) -> None:
    if number not in _PROCEDURES:
        which = "such procedure" if number == _NO_NUMBER else f"procedure {number}"
        raise bad_parameter(f"this monitor has no {which}")
    try:
        result = _PROCEDURES[number][1](system, w)
    except RefusedError as refusal:
        result = refusal.result
    if result is not None:
        w[0] = result


def wait_to_reserve(system: System, name: str) -> None:
    """Reserve the process of this name or, if there is none, the document of the entry."""
    entry = None if system.processes.named(name) else system.catalog.get(name)
    try:
        processes.reserve(system, document_of(entry) if entry else name)
    except RefusedError:
        raise endless_wait(f"{name} is nothing that the process can reserve") from None
