"""The SIAL back end. It shares `outline` and `select` with Cintcode's, and then has its own passes.

lower       steps -> SIAL, in which each load is preceded by ATB
improve     drop the moves that nothing needs, fuse statements, and add RES and LDRES
"""

from collections.abc import Iterator
from itertools import chain, count

from ....libformats.ocode.fields import without_fields
from ....libformats.ocode.outline import Outline, outline
from ....libformats.ocode.statements import Line
from ....libformats.sial._classic import NEEDS_CLASSIC, with_finish_apart
from ....libformats.sial.statements import Section, Statement
from ....libformats.sial.text import write_sial
from ....libformats.target import Target
from ..accumulator.code import Pseudo, SelectedFunction
from ..accumulator.select import select
from ..pipeline import OcodeProgram
from .improve import improve
from .lower import LineMarks, Lowering, Pool


def write(program: OcodeProgram, names: bool = True) -> bytes:
    return write_sial(_modules(program, names), program.target.edition)


def statement_lines(program: OcodeProgram, names: bool = True) -> Iterator[Line | None]:
    """The source line of each statement that `write` writes."""
    marks = LineMarks()
    return marks.lines_of(chain.from_iterable(_modules(program, names, marks)))


def _modules(program: OcodeProgram, names: bool, marks: LineMarks | None = None) -> list[Section]:
    target, sections = program.target, program.sections
    if target.edition == 2015:  # The OCODE of its extended compiler has fields; its SIAL has none.
        sections = [without_fields(section, target.word_bits) for section in sections]
    is_classic = target.system == "classic"
    if is_classic:
        sections = [list(with_finish_apart(section)) for section in sections]
    outlines = (outline(section, target.word_bits, program.name) for section in sections)
    modules = [list(_section(each, target, names, marks)) for each in outlines]
    return [*modules, list(NEEDS_CLASSIC)] if is_classic else modules


def _section(
    section: Outline, target: Target, names: bool, marks: LineMarks | None
) -> Iterator[Statement]:
    routines = select(section, target.word_bits)
    new_label = count(_highest_label(section, routines) + 1).__next__
    pool = Pool()
    yield Statement("MODSTART")
    if names and section.name is not None:
        yield Statement("SECTION", (len(section.name), *section.name))
    for routine in routines:
        function = routine.source
        line = marks.mark(function.line) if marks else 0
        if names:
            yield Statement("ENTRY", (len(function.name), *function.name), line)
        yield Statement("LAB", (function.label,), line)
        yield from improve(Lowering(routine, pool).code(marks), new_label)
        yield from _statics(function.data)
        yield from pool.take()
    yield from _statics(section.data)
    entries = (number for entry in section.globals.items() for number in entry)
    yield Statement("GLOBAL", (len(section.globals), *entries, section.highest_global))
    yield Statement("MODEND")


def _highest_label(section: Outline, routines: list[SelectedFunction]) -> int:
    steps = (step for routine in routines for step in routine.steps)
    return max([section.highest_label, *(s.arguments[0] for s in steps if s.family is Pseudo.LAB)])


def _statics(data: dict[int, list[int]]) -> Iterator[Statement]:
    return (Statement("STATIC", (label, len(words), *words)) for label, words in data.items())
