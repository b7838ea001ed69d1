"""The core of a machine that has just been started."""

from ...libformats.rc4000 import layout
from ...libformats.rc4000.layout import External, Internal, Kind, Share, Zone
from .fp_calls import H_NUMBERS, entry_offset
from .system import System
from .tables import State, bit_of
from .zones import INPUT, OUTPUT

_DEVICES = {"clock": Kind.clock, "disc": Kind.disc, "terminal": Kind.terminal, "lp": Kind.printer}
_SHARES = (layout.FP + 500, layout.FP + 524, layout.FP + 548)  # of the three zones
_BUFFERS = (249024, 248000, 248512)
_DEVICE_SCALE = 64


def lay_out(system: System) -> None:
    """Fill a core of zeros."""
    _lay_out_monitor(system)
    _lay_out_processes(system)
    _lay_out_file_processor(system)
    system.core.put(layout.BIT_TABLE, [-1, -1, -1])


def _lay_out_monitor(system: System) -> None:
    core, buffers = system.core, layout.BUFFERS
    areas = layout.NAME_TABLE + 2 * len(layout.DEVICES)
    internals = areas + 2 * len(layout.AREAS)
    end = internals + 2 * len(layout.INTERNALS)
    core[66] = layout.USER  # the current process
    core.put(72, [layout.NAME_TABLE, layout.NAME_TABLE, areas, internals, end])
    core.put(86, [buffers.start, buffers.stop, buffers.step])
    core[102], core[116] = 256, layout.CORE_BYTES  # the time slice, and the size of the core
    core.put(layout.NAME_TABLE, layout.PROCESSES)
    for buffer in buffers:
        core.put(buffer, [buffer, buffer])


def _lay_out_processes(system: System) -> None:
    core, processes, user = system.core, system.processes, layout.USER_CORE
    for number, (name, kind) in enumerate(_DEVICES.items()):
        device, queue = layout.DEVICES[number], layout.DEVICES[number] + External.queue
        users = bit_of(layout.SYSTEM) | (0 if kind == Kind.disc else bit_of(layout.USER))
        processes.create(layout.DEVICES, kind, name)
        core.put(device + External.device, [_DEVICE_SCALE * number, 0, users, queue, queue])
    processes.create_internal("procfunc", 141, (0, 0), 0)
    processes.create_internal("s", 143, (32304, layout.CORE_BYTES), 0)
    processes.create_internal("user", State.running, (user.start, user.stop), layout.SYSTEM)
    core[layout.SYSTEM + Internal.claims], core[layout.USER + Internal.claims] = 4095, 208


def _lay_out_file_processor(system: System) -> None:
    core = system.core
    for (number, zone), share, buffer in zip(layout.ZONES.items(), _SHARES, _BUFFERS, strict=True):
        end = buffer + layout.SEGMENT_BYTES
        core.put(zone + Zone.base, [buffer - 1, end - 1, share, share, share])
        core.put(share + Share.first, [buffer, end - 2])
        core[layout.H_NAMES + 2 * number] = zone - layout.FP
    for number in H_NUMBERS:
        core[layout.H_NAMES + 2 * number] = entry_offset(number)
    system.zones.attach(layout.CURRENT_INPUT, Kind.terminal, "terminal", INPUT)
    system.zones.attach(layout.CURRENT_OUTPUT, Kind.terminal, "terminal", OUTPUT)
