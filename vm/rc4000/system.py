"""All that the monitor's and the file processor's procedures work on."""

from itertools import count

from ...libformats.rc4000.core_file import Rest
from .catalog import Catalog
from .core import Core
from .peripherals import Folder, Terminal
from .tables import Buffers, Clock, Processes
from .zones import Zones

_MOST_GENERATED = 0o1000000  # A generated name has six octal digits.


class System:
    """`rest` is what the core file holds besides the core."""

    def __init__(self, core: Core, rest: Rest, terminal: Terminal, folder: Folder) -> None:
        self.core, self.rest, self.terminal = core, rest, terminal
        self.processes, self.buffers, self.clock = Processes(core), Buffers(core), Clock(core)
        self.catalog = Catalog(folder, rest.entries)
        self.zones = Zones(core, rest, terminal, self.catalog, self.processes)

    def is_unused(self, name: str) -> bool:
        return not self.processes.named(name) and self.catalog.has_room_for(name)

    def generate_name(self) -> str:
        numbers = (each % _MOST_GENERATED for each in count(self.rest.names_generated + 1))
        number = next(each for each in numbers if self.is_unused(f"wrk{each:06o}"))
        self.rest.names_generated = number
        return f"wrk{number:06o}"
