"""The procedures that find, reserve, make, control and remove processes."""

from ....libformats.rc4000.layout import (
    AREAS,
    CLOCK,
    DEVICES,
    INTERNALS,
    MESSAGE_WORDS,
    PRINTER,
    USER,
    USER_CORE,
    Buffer,
    External,
    Internal,
    Kind,
    Process,
)
from ....libformats.rc4000.words import BYTE_MASK, WORD_BITS
from ..core import Registers
from ..system import System
from ..tables import Result, State
from .names import (
    DONE,
    NO_PLACE,
    NO_SUCH,
    NOT_ALLOWED,
    OUT_OF_RANGE,
    found,
    is_blank,
    named_child,
    new_name,
    proper_name,
    require,
    require_disc,
)

_MASKABLE = -1 << WORD_BITS - 3  # the bits of the interrupt mask that a process may set
_BREAK_WORDS = 8  # from the interrupt address: seven that are stored, and an instruction
_REGISTER_WORDS = 6  # w0 to w3, ex and ic


def set_interrupt(system: System, w: Registers) -> None:
    address = w[3] and w.place(3, _BREAK_WORDS)
    mask = system.core[USER + Internal.interrupt_mask] & ~_MASKABLE | w[0] & _MASKABLE
    system.core.put(USER + Internal.interrupt_mask, [mask, address])


def process_description(system: System, w: Registers) -> int:
    return system.processes.named(w.name()) or 0


# Reserving


def _usable(system: System, process: int | None) -> int:
    process = found(process)
    if system.processes.is_external(process):
        require(system.processes.has_bit(process, External.users), NOT_ALLOWED)
    return process


def initialize_process(system: System, w: Registers) -> int:
    if _usable(system, system.processes.named(w.name())) == PRINTER:
        system.processes.set_bit(PRINTER, External.reserver, True)
    return DONE


def reserve(system: System, name: str | None) -> int:
    process = _usable(system, system.processes.named(name))
    require(system.processes.is_external(process) and process != CLOCK, NOT_ALLOWED)
    system.processes.set_bit(process, External.reserver, True)
    return DONE


def release_process(system: System, w: Registers) -> None:
    process = system.processes.named(w.name())
    if process and system.processes.is_external(process):
        system.processes.set_bit(process, External.reserver, False)


def _own_device(system: System, number: int) -> int:
    require(0 <= number < len(DEVICES), OUT_OF_RANGE)
    return _usable(system, DEVICES[number])


def set_user(is_included: bool, system: System, w: Registers) -> int:
    child = found(system.processes.child(w.name()))
    system.processes.set_bit(_own_device(system, w[1]), External.users, is_included, child)
    return DONE


# Making and removing


def create_peripheral_process(system: System, w: Registers) -> int:
    name = new_name(system, w)
    system.core.put_name(_own_device(system, w[1]) + Process.name, name)
    return DONE


def create_pseudo_process(system: System, w: Registers) -> int:
    found(system.processes.create(AREAS, Kind.pseudo, new_name(system, w)), NO_PLACE)
    return DONE


def create_internal_process(system: System, w: Registers) -> int:
    name, (first, top) = new_name(system, w), w.words(1, 2)
    require(USER_CORE.start <= first < top <= USER_CORE.stop, NO_PLACE)
    child = system.processes.create_internal(name, State.stopped, (first, top), USER)
    system.core[found(child, NO_PLACE) + Internal.ic] = first
    return DONE


def remove_process(system: System, w: Registers) -> int:
    """A message that still waits for it is answered."""
    process = _usable(system, system.processes.named(proper_name(w)))
    if process in INTERNALS:
        require(process == system.processes.child(w.name()), NO_SUCH)
        _require_stopped(system, process)
    for buffer in list(system.buffers.queued(process if process in INTERNALS else USER)):
        if system.core[buffer + Buffer.receiver] == process:
            system.buffers.answer(buffer, Result.no_receiver)
    system.processes.free(process)
    return DONE


# Children, which never run


def _require_stopped(system: System, child: int) -> None:
    require(system.core[child + Internal.state] & BYTE_MASK == State.stopped, NOT_ALLOWED)


def _set_state(system: System, child: int, state: int) -> None:
    system.core[child + Internal.state] = system.core[child + Internal.state] & ~BYTE_MASK | state


def start_internal_process(system: System, w: Registers) -> int:
    _require_stopped(system, child := named_child(system, w))
    _set_state(system, child, State.running)
    return DONE


def stop_internal_process(system: System, w: Registers) -> int:
    _set_state(system, child := named_child(system, w), State.stopped)
    if buffer := system.buffers.claim(child, [0] * MESSAGE_WORDS):
        system.buffers.answer(buffer, Result.normal)
    w[2] = buffer or 0
    return DONE


def modify_internal_process(system: System, w: Registers) -> int:
    child, registers = named_child(system, w), w.words(1, _REGISTER_WORDS)
    _require_stopped(system, child)
    require(registers[-1] in range(*system.core.words(child + Internal.first, 2)), NOT_ALLOWED)
    system.core.put(child + Internal.registers, registers)
    return DONE


def set_catalog_base(system: System, w: Registers) -> int:
    process = USER if is_blank(w) else named_child(system, w)
    require(w[0] <= w[1], OUT_OF_RANGE)
    system.core.put(process + Internal.bases, [w[0], w[1]])
    return DONE


def set_backing_storage_claims(system: System, w: Registers) -> int:
    named_child(system, w)
    require_disc(w)
    return DONE
