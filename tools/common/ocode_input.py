"""OCODE in whichever form a tool is given it: as numbers, as a listing, or as the classic kit's."""

from ...libformats.identify import is_ocode_listing
from ...libformats.ocode import classic
from ...libformats.ocode._notes import from_notes
from ...libformats.ocode.statements import Section
from ...libformats.target import Target
from .files import Input


def ocode_in(file: Input, edition: int | None = None) -> tuple[Target, list[Section]]:
    """The target that the file shows, and its sections. Only a listing heeds `edition`."""
    if is_ocode_listing(file.data):
        from ...libformats.ocode._listing import read_listing

        ocode = read_listing(file.data, file.name, edition)
    elif classic.is_classic(file.data):
        sections = classic.read_classic(file.data, file.name)
        return Target(system="classic"), list(map(classic.modernised, sections))
    else:
        from ...libformats.ocode.text import read_ocode  # INTCODE does without construct.

        ocode = read_ocode(file.data, file.name)
    target = Target(ocode.edition, ocode.word_bits, classic.system_of(ocode.sections))
    return target, [list(from_notes(section)) for section in ocode.sections]
