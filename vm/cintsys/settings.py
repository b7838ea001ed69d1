"""What a run is given: the parts of an installation, and the user's choices."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from ...libformats.target import Target
from ..host.host import Host
from ..host.streams import Stream
from ..media.choices import MediaChoices
from ..syscalls.console import ConsoleInput
from .modules import LoadModule

if TYPE_CHECKING:
    from .extension import Frame


class ToolRun(NamedTuple):
    name: str
    words: list[str]
    folder: str  # where it runs; empty for the current folder
    header_variable: str  # the name of the one that lists header folders
    reads_input: bool  # whether standard input is its to read
    output: Stream | None  # where it writes, if not to the program's two streams


class Installation(NamedTuple):
    """A system, as compiled for one target."""

    target: Target
    resident: Sequence[str]  # object files; later ones override the globals of earlier ones
    variables: Sequence[str]  # the names of the root, path, headers and scripts variables
    own_folders: Mapping[int, Sequence[str]]  # as `Names` takes them
    tool_stand_in: str
    tools: Mapping[str, object]
    start_tool: Callable[[Host, ToolRun], int]
    companions: Mapping[str, Sequence[str]] = {}  # what another system's programs need to run here


class Settings(NamedTuple):
    memory_upb: int = 8_000_000
    globals_upb: int = 2000
    tally_upb: int = 2_000_000
    stack_words: int = 50_000
    program: LoadModule | None = None  # to be run in place of the CLI
    extras: Sequence[LoadModule] = ()
    input: ConsoleInput = ConsoleInput()
    listen: str = "127.0.0.1"  # the address to which a program's ports are bound
    media: MediaChoices = MediaChoices()
    extension: Callable[["Frame"], int] | None = None  # what serves Sys_ext
    dumps: bool = False
    traces_files: bool = False
    boot_trace: int = 0
