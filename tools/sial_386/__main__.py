"""The command line of sial-386."""

import gc

from ...libformats.sial.text import reread_sections
from ..common.arguments import CommandLine
from ..common.files import write_output
from ..common.main import run_tool
from ..common.sial_input import declare_sial_options, read_request
from .sections import outline, translate

_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # Hardly any are in cycles.


def _sial_386(words: list[str]) -> None:
    """The file is read twice, so that a fault is found before any output, with little held."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    usage = "sial-386 [FILE] [-o FILE] [--edition YEAR]"
    line = CommandLine("sial-386", usage, "Translate SIAL to i386 assembler.")
    declare_sial_options(line)
    options = line.parse(words)
    request, outlines = read_request(options, lambda each, _: outline(each))
    sections = reread_sections(request.text, request.file, request.edition)
    pieces = translate(outlines, sections, request.edition, request.file)
    write_output(options.output, map(str.encode, pieces))


def main() -> None:
    run_tool(_sial_386)


if __name__ == "__main__":
    main()
