"""A section of Cintcode from the routines that the selector has made."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from ....libformats import sections
from ....libformats.cintcode.encoding import encode, relative_opcode
from ....libformats.cintcode.table import FORMS, Family, Flow, Operand
from ....libformats.editions import numbering
from ....libformats.errors import InputError
from ....libformats.objects import Hunk
from ....libformats.ocode.outline import Outline
from ....libformats.ocode.statements import Op
from ....libformats.source_names import SourceName
from ....libformats.target import Target
from ....libformats.words import Words
from ..accumulator.code import DEAD_ENDS, LAB, AnyFamily, Pseudo, SelectedFunction, Step
from .assembler import (
    Align,
    Item,
    LabelUse,
    Mark,
    OutOfReachError,
    PoolSite,
    SectionLayout,
    SwitchTable,
    assemble,
)

_REFERRING = frozenset(form.family for form in FORMS if form.operand is Operand.DIRECT)
_SWITCHES: dict[AnyFamily, int] = {
    form.family: form.opcode for form in FORMS if form.flow is Flow.SWITCH
}
_HALVES = Words(32)  # of a 64-bit word
_POOL_SITE = PoolSite()
_NEGATIVE_FAMILIES: dict[AnyFamily, Family] = {Family.L: Family.LM, Family.A: Family.S}


def generate(
    section: Outline,
    routines: list[SelectedFunction],
    target: Target,
    names: bool,
    sources: Mapping[str, SourceName] | None,
) -> Hunk:
    """A section as a hunk, with a debug table unless `sources`, which are by name, is None."""
    items: list[Item] = []
    if names and section.name is not None:
        items.append(sections.write_name_block(sections.SECTION_MARK, section.name, target))
    for routine in routines:
        items += _routine(routine, target, names, sources is not None)
    items += [_POOL_SITE, *filter(None, [section.visible]), *_data(section.data, target)]
    try:
        layout = assemble(items, target.word_bytes, target)
    except OutOfReachError as error:
        raise _too_far(section, error.layout, error.address) from None
    entries = [(number, layout.addresses[label]) for number, label in section.globals.items()]
    body = bytes(layout.code[target.word_bytes :])
    code = sections.write_section(body, entries, section.highest_global, target)
    if sources is None:
        return Hunk(code)
    from .debugging import debug_table  # Without -g the compiler does without json.

    return Hunk(code, debug_table(section, layout, len(code), target, sources))


def _routine(routine: SelectedFunction, target: Target, names: bool, debug: bool) -> list[Item]:
    function, line, visible = routine.source, routine.source.line, None
    items: list[Item] = [_POOL_SITE, Align(target.word_bytes), *filter(None, [line])]
    if names:
        items.append(sections.write_name_block(sections.ENTRY_MARK, function.name, target))
    items.append(Mark(function.label))
    for step in routine.steps:
        family = step.family
        if family is LAB:
            items.append(Mark(*step.arguments))
            continue
        if debug:
            if step.line and step.line != line:
                items.append(line := step.line)
            if step.visible and step.visible is not visible:
                items.append(visible := step.visible)
            items += step.reused
        if family in _REFERRING:
            items.append(LabelUse(relative_opcode(family), *step.arguments))
        elif family in _SWITCHES:
            items.append(_switch_table(step))
        else:
            items.append(_instructions(target, family, step.arguments))
        if family in DEAD_ENDS:
            items.append(_POOL_SITE)
    for label, text in routine.strings.items():
        items += (Align(target.word_bytes), Mark(label), bytes([len(text)]) + text)
        items += (Align(target.word_bytes), _POOL_SITE)
    return [*items, *_data(function.data, target)]


def _data(data: dict[int, list[int]], target: Target) -> Iterator[Item]:
    """Statics and tables. No pool comes between them, since programs index from one to the next."""
    for label, words in data.items():
        yield from (Align(target.word_bytes), Mark(label))
        yield bytes(sections.word_layout(target)[len(words)].build(words))


def _switch_table(step: Step) -> SwitchTable:
    default, *rest = step.arguments
    cases = (
        zip(rest[1::2], rest[::2], strict=True)
        if step.family is Family.SWB
        else ((None, x) for x in rest)
    )
    return SwitchTable(_SWITCHES[step.family], default, list(cases))


@cache
def _instructions(target: Target, family: AnyFamily, arguments: tuple[Any, ...] = ()) -> bytes:
    """The code of a step that refers to no label."""
    match family, arguments:
        case Pseudo.REL, (branch,):
            hop = _instructions(target, Family.FHOP) + _instructions(target, Family.L, (-1,))
            return bytes((relative_opcode(branch), 2)) + hop
        case Pseudo.ABS, ():
            return bytes((relative_opcode(Family.JGE0), 2)) + _instructions(target, Family.NEG)
        case Family.FLTOP, (op,):
            name = op.value if op in (Op.FLOAT, Op.FIX) else op.removeprefix("F")
            arguments = (_sub_op("float_ops", name, target), 0)
        case Family.SELST, (name, length, shift):
            arguments = (_sub_op("field_ops", name, target), length, shift)
        case Family.L | Family.A, (value,) if -0xFFFF <= value < 0:
            family, arguments = _NEGATIVE_FAMILIES[family], (-value,)
        case Family.L | Family.A, (value,) if value != (low := _HALVES.wrap(value)):
            high = _HALVES.wrap(value - low >> 32)
            return _instructions(target, Family.MW, (high,)) + _wide(target, family, low)
    code = encode(family, arguments, target)
    assert code is not None, f"no form of {family} takes {arguments}"
    return code


def _wide(target: Target, family: AnyFamily, value: int) -> bytes:
    """The form with a word operand, which is the one that takes up MW."""
    form = next(form for form in FORMS if (form.family, form.operand) == (family, Operand.WORD))
    return bytes([form.opcode]) + value.to_bytes(4, target.byte_order, signed=True)


def _sub_op(table: str, name: str, target: Target) -> int:
    numbers = numbering(table, target.edition)
    if name not in numbers:
        raise InputError(
            f"the machine of edition {target.edition} has no floating {name.lstrip('F')}"
        )
    return numbers[name]


def _too_far(section: Outline, layout: SectionLayout, address: int) -> InputError:
    before = (each for each in section.functions if layout.addresses[each.label] <= address)
    function = max(before, key=lambda each: layout.addresses[each.label])
    return InputError(
        f"'{function.name.decode('latin-1')}' refers to something more than 32 KB away, which"
        " Cintcode cannot reach; split the section with '.', and link the parts through globals",
        function.place(section.file),
    )
