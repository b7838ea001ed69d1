"""What the tools that read SIAL share: their arguments, and the warning about the edition."""

from argparse import Namespace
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
    """The SIAL that a tool was given."""

    file: str
    text: Iterable[bytes]
    edition: int  # that it was read as


def declare_sial_options(line: CommandLine) -> None:
    """Declare the file, the output and the edition."""
    default = f"default: standard input, or else '{_DEFAULT_INPUT}'"
    line.operand("file", "FROM", metavar="FILE", help=default)
    line.option("-o", key="TO", dest="output", metavar="FILE", help="default: standard output")
    line.option("--edition", type=int, choices=EDITIONS, help="whose opcodes; default 2024")


def read_request(
    options: Namespace, keep: Callable[[Section, int], _Kept]
) -> tuple[SialRequest, list[_Kept]]:
    """Check the SIAL that the options name, with a warning if the edition seems wrong.

    The list has what `keep` makes of each section and its edition.
    """
    file, text = rereadable_input_or(options.file, _DEFAULT_INPUT)
    refuse_to_overwrite(options.output, [file])
    asked = options.edition or DEFAULT_TARGET.edition
    edition, kept, warning = survey_sial(text, file, asked, keep)
    if warning:
        say(f"{Place(file)}: warning: {warning}")
    return SialRequest(file, text, edition), kept
