"""What the command line asks for. Most give no option, and those never import the parser."""

from collections.abc import Sequence
from typing import NamedTuple

CLI_FLAGS = ("-c", "--", "-s")


class Request(NamedTuple):
    words: Sequence[str] = ()  # a program and its arguments, or one of CLI_FLAGS and commands
    edition: int | None = None
    word: int | None = None
    system: str | None = None
    engine: str = "jit"
    memory: int | None = None
    globals: int | None = None
    tally: int | None = None
    stack: int = 50_000
    load: Sequence[str] = ()
    path_variable: str | None = None
    listen: str = "127.0.0.1"
    quiet: bool = False
    dumps: bool = False
    traces_files: bool = False
    boot_trace: int = 0
    debug: bool = False
    breakpoints: Sequence[str] = ()
    profile: str | None = None
    coverage: bool = False
    time_limit: float | None = None
    instruction_limit: int | None = None
    sandbox: str | None = None


def read_request(tool: str, words: list[str]) -> Request:
    quiet = words[:1] == ["-q"]
    rest = words[quiet:]
    if not rest or rest[0] in ("-", "-c", "--") or not rest[0].startswith("-"):
        return Request(rest, quiet=quiet)
    from .command_line import parse

    return parse(tool, words)
