"""`miami run`: setting up the machine, keeping it to its limits, and reporting how it stops."""

import argparse
import os
import re
from contextlib import suppress
from functools import cache

from ...libformats.confinement import Confinement
from ...libformats.miami.executables import read_source_map
from ...vm.host.signals import signals
from ...vm.host.stops import Stopped, stops
from ...vm.miami.devices.storage import DEFAULT_DISCS, SETUP_FILE, Disc, read_setup
from ...vm.miami.faults import Backtrace, MachineError
from ...vm.miami.machine import Machine, Settings
from ...vm.miami.state import Shape
from ..common.files import Input, check_sandbox, read_input
from ..common.main import FAULT, say
from .report import fault_report, place

_ESCAPES = {b"n": b"\n", b"t": b"\t", **{each: each for each in (b" ", b"\\", b"'", b'"')}}


def run(program: Input, options: argparse.Namespace) -> int:
    machine = Machine(program.data, command_words(options.command), _settings(options))

    @cache
    def backtrace() -> Backtrace:
        return Backtrace(machine.memory, read_source_map(program.data), len(program.data) // 4)

    def remark(text: str) -> None:
        say(f"{place(backtrace().origin(machine.current), program.name)}: {text}")

    def report(cause: str) -> None:
        calls = backtrace().calls(machine.current, machine.processor)
        say(fault_report(cause, calls, program.name))

    with signals.running(options.time_limit, lambda: FAULT):
        try:
            machine.run(remark)
        except MachineError as error:
            report(str(error))
        except Stopped as stop:
            stops.begin_ending()
            if cause := stop.cause(options.time_limit):
                report(cause)
        else:
            return 0
    return FAULT


def command_words(command: str) -> list[bytes]:
    """Split at spaces. A backslash that starts no escape stands for itself."""
    words = re.findall(rb"(?:\\.|[^ ])+", os.fsencode(command), re.DOTALL)
    return [re.sub(rb"\\(.)", lambda found: _ESCAPES.get(found[1], found[0]), w) for w in words]


def _settings(options: argparse.Namespace) -> Settings:
    return Settings(
        options.engine,
        Shape(options.memory, options.stack),
        _discs(),
        Confinement(options.sandbox) if options.sandbox else None,
        options.instruction_limit,
    )


def _discs() -> dict[int, Disc]:
    with suppress(PermissionError):
        check_sandbox(SETUP_FILE)
        if os.path.isfile(SETUP_FILE):
            return read_setup(read_input(SETUP_FILE).data, SETUP_FILE)
    return DEFAULT_DISCS
