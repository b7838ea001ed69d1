"""From the files that `interp` is given to a machine that is ready to run."""

import os
from argparse import Namespace
from collections.abc import Sequence

from ...libformats import intcode_machines
from ...libformats.errors import InputError, Place
from ...libformats.identify import FileKind, kind_of
from ...libformats.intcode import Text
from ...libformats.ocode import classic
from ...libformats.ocode.outline import Outline, outline
from ...libformats.ocode.statements import Section
from ...libformats.target import DEFAULT_TARGET, Target
from ...vm.engine.machine import Limits
from ...vm.portable.machine import PortableMachine, Setup
from ..common.arguments import chosen_target
from ..common.files import Input, read_input
from ..common.installation import COMPILED
from ..common.ocode_input import ocode_in
from ..common.text import clean_text
from ..running.hosts import host_for

_MEMORY_WORDS = {16: 32_000, "kit": 1_000_000, "reference": 8_000_000}


def load(files: Sequence[Input], options: Namespace) -> PortableMachine:
    files = [Input(name, clean_text(data, name).encode("latin-1")) for name, data in files]
    is_ocode = [_is_ocode(file) for file in files]
    if any(is_ocode) and not all(is_ocode):
        raise InputError(
            "OCODE cannot be linked with INTCODE", Place(files[is_ocode.index(True)].name)
        )
    return (_ocode if is_ocode[0] else _intcode)(files, options)


def _is_ocode(file: Input) -> bool:
    if not file.data.strip():
        raise InputError("the file is empty", Place(file.name))
    kind, name = kind_of(file.data), file.name.lower()
    is_named_as_code = name.endswith(("ocode", "intcode", ".int", ".i"))
    if kind is FileKind.SOURCE and (is_named_as_code or _is_all_comment(file)):
        kind = FileKind.INTCODE  # If it is damaged, its reader says where.
    if kind not in (FileKind.OCODE, FileKind.INTCODE):
        message = "this is not INTCODE or OCODE; run it with cintsys, or see bcpl --emit"
        raise InputError(message, Place(file.name))
    return kind is FileKind.OCODE or name.endswith("ocode")


def _is_all_comment(file: Input) -> bool:
    return all(line.startswith(b"/") for line in map(bytes.strip, file.data.splitlines()) if line)


def _setup(options: Namespace, target: Target, memory_words: int) -> Setup:
    host = host_for(options.files, options.sandbox)
    limits = Limits(options.time_limit, options.instruction_limit)
    arguments = os.fsencode(options.args and f" {options.args}\n")
    setup = Setup(host, limits, options.engine, target, memory_words, options.stack, arguments)
    return setup._replace(traces=options.trace, name=options.files[0])


def _library(target: Target, suffix: str) -> list[Input]:
    folder = os.path.join(COMPILED, target._replace(system="intcode").name)
    names = ["blib", "boot", "classic"] if target.system == "classic" else ["blib", "boot"]
    return [read_input(os.path.join(folder, name + suffix)) for name in names]


def _intcode(files: Sequence[Input], options: Namespace) -> PortableMachine:
    from ...vm.portable.intcode.machine import IntcodeMachine

    texts = [Text(file.data, file.name) for file in files]
    marked = [(target, text.file) for text in texts if (target := text.target())]
    target = chosen_target(options, _agreed(marked) if marked else DEFAULT_TARGET)
    is_kit = options.variant == "kit"
    if is_kit and marked:
        raise InputError("this was compiled for the reference variant", Place(marked[0][1]))
    if target.word_bits not in ((16, 32) if is_kit else (32,)):
        raise InputError(f"the {options.variant} variant has no {target.word_bits}-bit words")
    words = options.memory or _MEMORY_WORDS.get(target.word_bits) or _MEMORY_WORDS[options.variant]
    if is_kit:
        words = min(words, 2 ** (target.word_bits - 1) - 1)
        machine = IntcodeMachine(
            intcode_machines.kit(target.word_bits), _setup(options, target, words)
        )
        machine.load_kit(texts)
    else:
        machine = IntcodeMachine(
            intcode_machines.reference(target.edition), _setup(options, target, words)
        )
        machine.load_reference(texts, [Text(data, name) for name, data in _library(target, ".int")])
    return machine


def _agreed(targets: Sequence[tuple[Target, str]]) -> Target:
    first, first_file = targets[0]
    for target, file in targets:
        if len({(each.edition, each.system == "classic") for each in (target, first)}) > 1:
            message = f"this is for {target.name}, but {first_file} is for {first.name}"
            raise InputError(message, Place(file))
    return max(target for target, _ in targets)


def _ocode(files: Sequence[Input], options: Namespace) -> PortableMachine:
    from ...vm.portable.ocode.machine import OcodeMachine

    read = [(file.name, *ocode_in(file, options.edition)) for file in files]
    found = _agreed([(target, name) for name, target, _ in read])
    target = chosen_target(options, found)._replace(edition=found.edition)
    if target.word_bits == 16:
        raise InputError("OCODE runs with 32-bit or 64-bit words")
    library = _library(target, ".ocode")

    def outlines(name: str, sections: list[Section], is_classic: bool = False) -> list[Outline]:
        placed = map(classic.relocated, sections) if is_classic else sections
        return [outline(section, target.word_bits, name) for section in placed]

    machine = OcodeMachine(_setup(options, target, options.memory or _MEMORY_WORDS["reference"]))
    is_classic = target.system == "classic"
    machine.load(
        [each for name, _, sections in read for each in outlines(name, sections, is_classic)],
        [file.data for file in library],
        lambda: [each for file in library for each in outlines(file.name, ocode_in(file)[1])],
    )
    return machine
