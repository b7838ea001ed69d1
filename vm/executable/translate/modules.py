"""The sections of an OCODE file as one module of LLVM's."""

from collections.abc import Iterator, Sequence

from ....libformats.ocode import classic
from ....libformats.ocode import statements as oc
from ....libformats.ocode.outline import Function, Outline, outline
from ....libformats.ocode.statements import Op
from ....libformats.target import Target
from ...engine.arena import Type
from ..conventions import DATA_SECTION, DESCRIPTION_SECTION, GLOBALS_SECTION
from ..description import Description, Use
from ..emitter import ModuleEmitter
from .core import Core
from .debug_info import DebugInfo
from .functions import FunctionTranslator
from .labels import Labels
from .survey import steps_of


def translate(
    sections: Sequence[oc.Section], target: Target, file: str, lines: bool, is_small: bool = False
) -> str:
    """The module's text, which suits every platform.

    `lines` keeps them for backtraces. `is_small` asks LLVM to spare bytes where that costs little.
    """
    is_classic = target.system == "classic"
    placed = map(classic.relocated, sections) if is_classic else sections
    outlines = [outline(section, target.word_bits, file) for section in placed]
    m = Core(ModuleEmitter(is_small), Type(target.word_bits), target.edition)
    info = DebugInfo(file, lines)
    data: list[int] = []
    pairs: list[object] = []
    for number, section in enumerate(outlines):
        labels = Labels(m, section, number, data)
        for function in section.functions:
            FunctionTranslator(m, labels, function, section.entered).write(info)
        for cell, label in section.globals.items():
            pairs += cell, labels.constant(label)
    pairs += max(each.highest_global for each in outlines), 0
    description = Description(target.edition, target.word_bits, is_classic, lines, *_uses(outlines))
    m.emitter.table("data", m.word_type, data, DATA_SECTION)
    m.emitter.table("globals", m.word_type, pairs, GLOBALS_SECTION)
    m.emitter.text_table("description", description.encoded(), DESCRIPTION_SECTION)
    return m.emitter.module(*info.text())


def _uses(sections: Sequence[Outline]) -> tuple[list[Use], list[int], list[tuple[int, str]]]:
    """The globals that are read, those that may be changed, and those that are filled."""
    reads: dict[int, Use] = {}
    changes: set[int] = set()
    fills: list[tuple[int, str]] = []
    for section in sections:
        names = {each.label: each.name.decode("latin-1") for each in section.functions}
        fills += [(number, names.get(label, "")) for number, label in section.globals.items()]
        for function in section.functions:
            for op, number, line in _mentions(function):
                if op is not Op.LG:
                    changes.add(number)
                elif number not in reads:
                    name = section.global_names.get(number, "")
                    reads[number] = Use(number, name, names[function.label], *line)
    return list(reads.values()), sorted(changes), fills


def _mentions(function: Function) -> Iterator[tuple[Op, int, oc.Line]]:
    for step in steps_of(function):
        match step.statement:
            case oc.Numbered(Op.LG | Op.SG | Op.LLG as op, number):
                yield op, number, step.line or oc.Line("", 0)
