"""The compiler's passes, in order.

    analyse       source text -> OCODE, by the front end
    outline       OCODE -> checked functions and data
    select        stack code -> steps for the registers A, B and C
    generate      steps -> a hunk of Cintcode

The passes after `analyse` see nothing but OCODE, so `--from ocode` starts at `outline`.
"""

from dataclasses import dataclass, field

from ...libformats.objects import Hunk, ObjectFile
from ...libformats.ocode import statements as oc
from ...libformats.ocode.classic import relocated
from ...libformats.ocode.outline import outline
from ...libformats.target import Target
from ..common.diagnostics import Diagnostic
from ..common.files import Input
from ..frontend.bcpl.analysis import Analysis, Options, analyse
from ..frontend.bcpl.references import References
from ..frontend.bcpl.syntax import tree
from ..frontend.bcpl.syntax.headers import HeaderReader, read_header
from ..frontend.rendering import SourceError
from ..frontend.room import room_to_work
from ..frontend.source import Sources
from .accumulator.select import select
from .cintcode.generate import generate


@dataclass(eq=False, repr=False)
class OcodeProgram:
    """A program as OCODE and, if it came from source, what the listings need to know of that."""

    name: str
    target: Target
    sections: list[oc.Section]
    sources: Sources = field(default_factory=Sources)
    trees: list[tree.Section] = field(default_factory=list)
    references: References = field(default_factory=References)
    warnings: list[Diagnostic] = field(default_factory=list)

    def placed_sections(self) -> list[oc.Section]:
        """The sections with their globals numbered as the machine has them."""
        is_classic = self.target.system == "classic"
        return list(map(relocated, self.sections)) if is_classic else self.sections


@room_to_work()
def front_end(
    source: Input,
    options: Options,
    read: HeaderReader = read_header,
    *,
    for_listings: bool = False,
    warns: bool = False,
    colour: bool = False,
) -> OcodeProgram:
    """Compile a source to OCODE, or raise a `SourceError` that holds its diagnostics.

    `warns` asks for the warnings of mistakes that are certain.
    """
    options = options._replace(keeps_trees=for_listings, keeps_doubtful=warns, salvages=False)
    found = analyse(source, options, read)
    if not found.sections:
        raise SourceError(found.diagnostics, found.sources, colour)
    warnings = _warnings(found) if warns and found.has_doubts else []
    syntax = found.sources, found.trees, found.references
    return OcodeProgram(source.name, found.target, found.sections, *syntax, warnings)


def _warnings(found: Analysis) -> list[Diagnostic]:
    from ..frontend.bcpl.lint.certain import certain_findings  # Few compilations come here.

    return certain_findings(found)


@room_to_work()
def object_file(program: OcodeProgram, names: bool = True, debug: bool = False) -> ObjectFile:
    """Compile OCODE to Cintcode, with the names of functions and with a debug table if asked."""
    target = program.target
    hunks: list[Hunk] = []
    sources = {each.name: each.identity for each in program.sources.all} if debug else None
    for section in program.placed_sections():
        functions = outline(section, target.word_bits, program.name)
        routines = select(functions, target.word_bits)
        hunks.append(generate(functions, routines, target, names, sources))
    return ObjectFile(target, hunks)
