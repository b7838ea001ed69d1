"""Running a Pascal object, for `px` and `pix`."""

from argparse import Namespace
from collections.abc import Sequence
from typing import Any

from ...vm.engine import cache
from ...vm.engine.interpreters import ENGINES
from ...vm.engine.machine import Limits
from ...vm.host.host import Host
from ...vm.pascal.image import Image
from ...vm.pascal.machine import MOST_MEMORY, PascalMachine, Settings
from ..common.arguments import CommandLine, count, size
from .options import limit_options


def run_options(line: CommandLine) -> None:
    line.option("--limit", type=size, metavar="N", help="fault at the Nth statement")
    line.option("--memory", type=count, metavar="MB", help="for the stack and heap; default 256")
    line.option("--engine", choices=ENGINES, default="jit", help="default jit")
    limit_options(line)


def check_run_options(line: CommandLine, options: Namespace) -> None:
    if options.memory is not None and not 0 < options.memory <= MOST_MEMORY >> 20:
        line.error(f"memory has from 1 to {MOST_MEMORY >> 20} MB")


def image_of(data: bytes, file: str) -> Image:
    """The image of an object file. Damage raises InputError."""

    def load() -> tuple[object, ...]:
        from ...libformats.pascal.objects import read_program  # A warm run does without these.
        from ...vm.pascal.loading import loaded

        return tuple(loaded(read_program(data, file), file))

    fields: Any = cache.remembered("pascal", data, load)
    return Image(*fields)


def run_image(image: Image, arguments: Sequence[str], host: Host, options: Namespace) -> int:
    """Give the exit status. The program's own name is the first of its arguments."""
    settings = Settings(arguments, options.limit, options.memory and options.memory << 20)
    limits = Limits(options.time_limit, options.instruction_limit)
    with PascalMachine(image, settings, host, limits, options.engine) as machine:
        return machine.run().status
