"""The options of cintsys: ours, and the flags of the reference."""

import argparse
from collections.abc import Callable

from ...vm.cintcode.state import LARGEST_MEMORY
from ...vm.engine.interpreters import ENGINES
from ..common.arguments import CommandLine, size
from ..running.booting import GLOBALS_SIZES, MEMORY_SIZES, RESIDENT_WORDS, STACK_SIZES
from ..running.options import limit_options
from ..running.systems import SYSTEMS
from .request import CLI_FLAGS, Invocation

_MOST_BREAKPOINTS = 9

_DESCRIPTION = """\
Run one PROGRAM: an object file, a .b source or a command. Options end at PROGRAM.
With no PROGRAM, run the command language interpreter:

  -c WORD...        obey these words, and never read standard input
  -- WORD...        obey these words, then standard input
  -s FILE ARG...    obey the script FILE, and pass it each ARG as one word"""

_EXAMPLES = """\
A number of words may end in k, M or G, for thousands, millions or thousands of millions.

  {0} hello.b
  {0} -m 30M --stack 1M deep.b 30 < data > result
  {0} -I include -D TRACE main.b
  {0} -c "bcpl hello.b to hello; hello\""""


def _between(lowest: int, highest: int) -> Callable[[str], int]:
    def bounded(text: str) -> int:
        if not lowest <= size(text) <= highest:
            raise argparse.ArgumentTypeError(f"expected {lowest} to {highest}, not {text}")
        return size(text)

    return bounded


def _address(text: str) -> str:
    from ipaddress import IPv4Address

    try:
        return str(IPv4Address(text))
    except ValueError:
        raise argparse.ArgumentTypeError(f"expected an IPv4 address, not {text}") from None


def _command_line(tool: str) -> CommandLine:
    usage = f"{tool} [OPTION...] [PROGRAM [ARG...] | -c WORD... | -- WORD... | -s FILE ARG...]"
    line = CommandLine(tool, usage, _DESCRIPTION, _EXAMPLES.format(tool))

    def words(flag: str, name: str, lowest: int, highest: int, text: str) -> None:
        line.option(flag, dest=name, type=_between(lowest, highest), metavar="WORDS", help=text)

    line.target_options(list(SYSTEMS))
    line.option("--engine", choices=ENGINES, help="default jit")
    words("-m", "memory", *MEMORY_SIZES, "memory; default 8M")
    words("--stack", "stack", *STACK_SIZES, "a command's stack; default 50k")
    words("-g", "globals", *GLOBALS_SIZES, "the highest global; default 2000, or PROGRAM's")
    words("-t", "tally", 0, LARGEST_MEMORY, "the size of the tally vector; default 2M")
    line.source_options()
    line.option("--load", action="append", metavar="FILE", help="load this object or source too")
    line.option("-cin", dest="path_variable", metavar="NAME", help="use NAME in place of BCPLPATH")
    line.switch("-q", dest="quiet", help="no banner or prompts, even on a terminal")
    line.switch("-d", dest="dumps", help="on a fault, write DUMP.mem")
    line.option(
        "-slow", dest="engine", action="store_const", const="interp", help="--engine interp"
    )
    line.switch("-f", dest="traces_files", help="show each file that is looked for")
    line.option("-v", dest="boot_trace", action="count", help="show what is loaded at boot")
    _outside_options(line)
    _debugging_options(line)
    limit_options(line)
    return line


def _outside_options(line: CommandLine) -> None:
    line.option("--frames", metavar="DIR", help="save each frame that is shown there, as a PNG")
    line.option("--events", metavar="FILE", help="play the keys and clicks that it lists")
    line.option("--audio", metavar="FILE", help="write sound to this WAV file, not the speaker")
    line.option("--midi", metavar="FILE", help="write MIDI to this file, not to a device")
    line.option("--ext", metavar="FILE", help="serve Sys_ext from this shared library or .py file")
    line.option("--listen", type=_address, metavar="ADDRESS", help="bind ports to it, not loopback")


def _debugging_options(line: CommandLine) -> None:
    line.switch("--check", help="fault at any misuse of memory, or use of a word never set")
    line.switch("--leaks", help="--check, and at the end list the blocks that were not freed")
    line.switch("--debug", help="on a fault or Ctrl-C, open the debugger")
    line.option(
        "--break",
        dest="breakpoints",
        action="append",
        metavar="WHERE",
        help="open it at this function or FILE:LINE too",
    )
    line.switch("--line-mode", help="debug with commands like gdb's, from the program's start")
    line.option("--profile", metavar="FILE", help="write counts there, in callgrind's format")
    line.switch("--coverage", help="list the source with how often each line was run")
    line.option("--lcov", metavar="FILE", help="write that coverage there, in lcov's format")


def parse(tool: str, words: list[str]) -> Invocation:
    line = _command_line(tool)
    options = line.leading_options(words, CLI_FLAGS)
    parsed = vars(line.parse(words[:options]))
    given = {name: parsed[name] for name in Invocation._fields if parsed.get(name) is not None}
    request = Invocation(words[options:], **given)
    if request.words == ["-s"]:
        line.error("-s needs the name of a script")
    if len(request.breakpoints) > _MOST_BREAKPOINTS and not request.line_mode:
        line.error(f"--break may be given {_MOST_BREAKPOINTS} times at most")
    if request.memory and request.memory < RESIDENT_WORDS + (request.globals or 0):
        line.error(f"-m {request.memory} leaves no room for -g {request.globals}")
    return request
