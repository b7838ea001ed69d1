"""An OCODE file of any form, as the sections that a back end or a machine takes."""

from ...libformats.ocode import classic
from ...libformats.ocode._notes import from_notes
from ...libformats.ocode.statements import Section
from ...libformats.ocode.text import read_ocode
from ...libformats.target import Target
from .files import Input


def ocode_in(file: Input) -> tuple[Target, list[Section]]:
    """The target that the file shows, with the least word that it needs, and its sections."""
    if classic.is_classic(file.data):
        sections = classic.read_classic(file.data, file.name)
        return Target(system="classic"), list(map(classic.modernised, sections))
    ocode = read_ocode(file.data, file.name)
    target = Target(ocode.edition, ocode.word_bits, classic.system_of(ocode.sections))
    return target, [list(from_notes(section)) for section in ocode.sections]
