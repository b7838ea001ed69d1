"""The command line of sial-386."""

import gc

from ...libformats.sial.text import reread_sections
from ..common.files import write_output
from ..common.main import run_tool
from ..common.sial_input import read_request
from .sections import outline, translate

_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # Hardly any are in cycles.


def _sial_386(words: list[str]) -> None:
    """The file is read twice, so that a fault is found before any output, with little held."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    description = "Translate SIAL to i386 assembler."
    request, outlines = read_request("sial-386", description, words, lambda each, _: outline(each))
    sections = reread_sections(request.text, request.file, request.edition)
    pieces = translate(outlines, sections, request.edition, request.file)
    write_output(request.output, map(str.encode, pieces))


def main() -> None:
    run_tool(_sial_386)


if __name__ == "__main__":
    main()
