"""What the command line asks for. Most give no option, and those never import the parser."""

from collections.abc import Sequence
from typing import NamedTuple

from ..running.booting import STACK_WORDS
from ..running.launcher import SourceOptions

CLI_FLAGS = ("-c", "--", "-s")


class Invocation(NamedTuple):
    words: Sequence[str] = ()  # a program and its arguments, or one of CLI_FLAGS and commands
    edition: int | None = None
    word: int | None = None
    system: str | None = None
    engine: str = "jit"
    memory: int | None = None
    globals: int | None = None
    tally: int | None = None
    stack: int = STACK_WORDS
    folders: Sequence[str] = ()
    tags: Sequence[str] = ()
    load: Sequence[str] = ()
    path_variable: str | None = None
    listen: str = "127.0.0.1"
    frames: str | None = None
    events: str | None = None
    audio: str | None = None
    midi: str | None = None
    ext: str | None = None
    quiet: bool = False
    dumps: bool = False
    traces_files: bool = False
    boot_trace: int = 0
    debug: bool = False
    breakpoints: Sequence[str] = ()
    line_mode: bool = False
    profile: str | None = None
    coverage: bool = False
    lcov: str | None = None
    check: bool = False
    leaks: bool = False
    time_limit: float | None = None
    instruction_limit: int | None = None
    sandbox: str | None = None

    @property
    def is_for_cli(self) -> bool:
        return not self.words or self.words[0] in CLI_FLAGS

    @property
    def is_debugged(self) -> bool:
        return self.debug or bool(self.breakpoints) or self.line_mode

    @property
    def is_counted(self) -> bool:
        return self.coverage or self.profile is not None or self.lcov is not None

    @property
    def is_inspected(self) -> bool:
        return self.is_debugged or self.is_counted or self.check or self.leaks

    @property
    def reaches_outside(self) -> bool:
        return {self.frames, self.events, self.audio, self.midi, self.ext} != {None}

    @property
    def source_options(self) -> SourceOptions:
        return SourceOptions(self.folders, self.tags)

    @property
    def files(self) -> list[str]:
        """Those that it names to be run: what is loaded, and then any program or script."""
        first, *rest = self.words or ["--"]
        return [*self.load, *(rest[:1] if first == "-s" else [] if self.is_for_cli else [first])]
