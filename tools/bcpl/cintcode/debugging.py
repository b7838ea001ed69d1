"""The debug table of a section that has been laid out."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ....libformats._code_notes import VARIABLE_LOADS, CodeNotes, Reuse
from ....libformats.cintcode.table import Family
from ....libformats.debug_table import DebugTable, SourceLine, write_debug_table
from ....libformats.declared_names import Local, NameKind, Nonlocal
from ....libformats.ocode._declarations import Declaration
from ....libformats.ocode.classic import GLOBAL_BASE
from ....libformats.ocode.outline import Outline
from ....libformats.ocode.statements import Op, Plain
from ....libformats.source_names import SourceName
from ....libformats.target import Target
from ..accumulator.code import Reused
from .assembler import SectionLayout


@dataclass(eq=False, repr=False)
class _Stretch:
    """Code that can see a declaration, from offset `start` to just before `end`."""

    declared: Declaration
    start: int
    end: int


def debug_table(
    section: Outline,
    layout: SectionLayout,
    size: int,
    target: Target,
    sources: Mapping[str, SourceName],
) -> bytes:
    """The JSON for a section of `size` bytes."""
    lines = [
        (offset, SourceLine(sources.get(file, file), line))
        for offset, (file, line) in dict(layout.lines).items()
    ]
    entries = {layout.addresses[each.label]: each for each in section.functions}
    functions = {entry: each.name.decode("latin-1") for entry, each in entries.items()}
    parameters = {entry: each.parameters for entry, each in entries.items()}
    table = DebugTable(lines, functions, section.global_names, parameters)
    routines = [entry for entry, each in entries.items() if Plain(Op.FNRN) not in each.body]
    reuses: dict[int, list[Reuse]] = {}
    for offset, reused in layout.reused:
        reuses.setdefault(offset, []).append(_reuse(reused, layout))
    return write_debug_table(table, list(_names(layout, size, target)), CodeNotes(routines, reuses))


def _reuse(reused: Reused, layout: SectionLayout) -> Reuse:
    register, (load, numbers) = reused
    if not isinstance(load, Family) or load not in VARIABLE_LOADS:
        return Reuse(register)
    return Reuse(register, load, (layout.addresses[numbers[0]],) if load is Family.LL else numbers)


def _stretches(layout: SectionLayout, size: int) -> list[_Stretch]:
    """The stretches of every declaration, each after those that enclose it.

    Only those of the outermost level reach the end of the section.
    """
    stretches: list[_Stretch] = []
    unfinished: dict[Declaration, _Stretch] = {}  # outermost first
    for offset, (declared,) in layout.scopes:
        entered = []
        while declared and declared not in unfinished:
            entered.append(declared)
            declared = declared.outer
        while unfinished and next(reversed(unfinished)) is not declared:
            unfinished.popitem()[1].end = offset
        for each in reversed(entered):
            unfinished[each] = _Stretch(each, offset, size)
            stretches.append(unfinished[each])
    return stretches


def _names(layout: SectionLayout, size: int, target: Target) -> Iterator[Local | Nonlocal]:
    for stretch in _stretches(layout, size):
        frame = stretch.declared.frame
        if frame is None:
            yield from _nonlocal(stretch, layout, target)
        elif stretch.end > layout.addresses[frame]:
            # An inner function cannot use these locals, and its code comes before their owner's.
            yield _local(stretch.declared, max(stretch.start, layout.addresses[frame]), stretch.end)


def _local(declared: Declaration, start: int, end: int) -> Local:
    return Local(
        declared.name,
        declared.value,
        start,
        end,
        vector=declared.vector,
        is_unset=declared.is_unset,
        is_parameter=declared.kind == NameKind.PARAMETER,
        is_float=declared.is_float,
        any_case=declared.any_case,
        path=declared.path,
        line=declared.line,
    )


def _nonlocal(stretch: _Stretch, layout: SectionLayout, target: Target) -> Iterator[Nonlocal]:
    """Nothing, for a label that has been tidied away."""
    declared = stretch.declared
    kind, value = NameKind(declared.kind), declared.value
    if kind in (NameKind.STATIC, NameKind.CODE):
        if value not in layout.addresses:
            return
        value = layout.addresses[value]
    elif kind is NameKind.GLOBAL and target.system == "classic":
        value += GLOBAL_BASE
    yield Nonlocal(
        declared.name, kind, value, stretch.start, stretch.end, declared.is_float, declared.any_case
    )
