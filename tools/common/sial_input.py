"""What the tools that read SIAL share: their arguments, and the warning about the edition."""

from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeVar

from ...libformats.errors import Place
from ...libformats.sial.statements import Section
from ...libformats.sial.text import survey_sial
from ...libformats.target import DEFAULT_TARGET, EDITIONS
from .arguments import CommandLine
from .files import refuse_to_overwrite, rereadable_input_or
from .main import say

_DEFAULT_INPUT = "prog.sial"

_Kept = TypeVar("_Kept")


class SialRequest(NamedTuple):
    """The SIAL that a tool was given, and the file to write, or None for standard output."""

    file: str
    text: Iterable[bytes]
    edition: int  # that it was read as
    output: str | None


def read_request(
    tool: str, description: str, words: list[str], keep: Callable[[Section, int], _Kept]
) -> tuple[SialRequest, list[_Kept]]:
    """Parse a tool's command line and check its SIAL, with a warning if the edition seems wrong.

    The list has what `keep` makes of each section and its edition.
    """
    line = CommandLine(tool, f"{tool} [FILE] [-o FILE] [--edition YEAR]", description)
    default = f"default: standard input, or else '{_DEFAULT_INPUT}'"
    line.operand("file", "FROM", metavar="FILE", help=default)
    line.option("-o", key="TO", dest="output", metavar="FILE", help="default: standard output")
    line.option("--edition", type=int, choices=EDITIONS, help="whose opcodes; default 2024")
    options = line.parse(words)
    file, text = rereadable_input_or(options.file, _DEFAULT_INPUT)
    refuse_to_overwrite(options.output, [file])
    asked = options.edition or DEFAULT_TARGET.edition
    edition, kept, warning = survey_sial(text, file, asked, keep)
    if warning:
        say(f"{Place(file)}: warning: {warning}")
    return SialRequest(file, text, edition, options.output), kept
