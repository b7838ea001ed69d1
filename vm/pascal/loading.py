"""From an object's instructions to the machine's cells.

A cell's operands are those of its instruction, with places as cells, except as follows. Far and
short forms become the plain one. A constant goes among the variables of level 0, and is loaded as
one of those. A relation becomes the set of the outcomes that make it true. A jump to END
becomes END.
"""

import struct
from array import array
from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import Any

from ...libformats.errors import InputError, Place
from ...libformats.pascal.architecture import MAXINT, RELATIONS
from ...libformats.pascal.code import Instruction, decode
from ...libformats.pascal.objects import Program
from ...libformats.source_names import recorded_digest
from .image import ENTRY, Image
from .operations import STRAY, opcodes_for
from .state import MOST_CELLS, MOST_COUNTERS, OPERANDS, Outcome

Cell = tuple[str, Sequence[int]]  # the name of a form, and the operands

_OUTCOMES = {
    "=": [Outcome.EQUAL],
    "<>": [Outcome.LESS, Outcome.GREATER, Outcome.UNRELATED],
    "<": [Outcome.LESS],
    ">": [Outcome.GREATER],
    "<=": [Outcome.LESS, Outcome.EQUAL],
    ">=": [Outcome.GREATER, Outcome.EQUAL],
}
_MASKS = {RELATIONS[name]: sum(1 << each for each in true) for name, true in _OUTCOMES.items()}
_CONSTANT_CODES = {"2": "<h", "4": "<i", "8": "<d"}
_SPARSEST_TABLE = 8  # places for each label of a case; with any more, the labels are searched


def loaded(program: Program, file: str) -> Image:
    """Damage raises InputError."""
    instructions = decode(program.code, file)
    loader = _Loader(program, instructions, file)
    cells = [loader.cell(each) for each in instructions]
    if max(ENTRY + len(cells), len(loader.cases)) >= MOST_CELLS:
        raise InputError(f"the program has more than {MOST_CELLS} instructions", Place(file))
    rows = [(*operands, *[0] * OPERANDS)[:OPERANDS] for _, operands in [("", ()), *cells]]
    offsets = [each.offset for each in instructions]
    origins = [
        (ENTRY + bisect_left(offsets, offset), str(name), recorded_digest(name))
        for offset, name in program.origins
    ]
    return Image(
        array("i", [STRAY, *opcodes_for([name for name, _ in cells])]).tobytes(),
        [array("i", column).tobytes() for column in zip(*rows, strict=True)],
        array("i", loader.cases).tobytes(),
        bytes(loader.constants),
        loader.blocks,
        origins,
        loader.counters,
        program.fingerprint,
        instructions[0].form.name == "BEG",
    )


class _Loader:
    def __init__(self, program: Program, instructions: list[Instruction], file: str) -> None:
        self._file = file
        self._cells = {each.offset: cell for cell, each in enumerate(instructions, ENTRY)}
        self._beginnings = {each.offset for each in instructions if each.form.name == "BEG"}
        self._ends = {each.offset for each in instructions if each.form.name == "END"}
        self._offsets: dict[object, int] = {}  # in the constants
        self.constants = bytearray(program.name_tables)
        self.cases: list[int] = []
        self.blocks: dict[int, tuple[str, int, int]] = {}
        self.counters = 0
        if not instructions or instructions[0].form.name not in ("BEG", "NODUMP"):
            raise self._damage("it does not start with a block")

    def _damage(self, what: str) -> InputError:
        return InputError(f"the object is damaged: {what}", Place(self._file))

    def cell(self, instruction: Instruction) -> Cell:
        _, form, operands = instruction
        if rule := _RULES.get(form.family):
            return rule(self, instruction)
        if "a" in form.operands or "A" in form.operands:
            pairs = zip(form.operands, operands, strict=True)
            operands = tuple(self._cells[each] if kind in "aA" else each for kind, each in pairs)
        return "IF" if form.name == "IF4" else form.name, operands

    def _offset_of(self, data: bytes, key: object = None) -> int:
        """Where some bytes lie among the constants. Those with one key share a place."""
        if (key := key or data) not in self._offsets:
            self.constants += bytes(-len(self.constants) % 8)
            self._offsets[key] = len(self.constants)
            self.constants += data
        return self._offsets[key]

    def _number(self, value: float, size: str) -> Cell:
        return f"RV{size}", (0, self._offset_of(struct.pack(_CONSTANT_CODES[size], value)))

    # Each of these makes the cell for a family.

    def begin(self, instruction: Instruction) -> Cell:
        _, size, line, name = instruction.operands
        if size < 0:
            raise self._damage(f"the block at {instruction.offset} has a negative size")
        self.blocks[self._cells[instruction.offset]] = name.decode("latin-1"), line, size
        return "BEG", (size, line)

    def entry(self, instruction: Instruction) -> Cell:
        level, place, *depth = instruction.operands
        if place not in self._beginnings:
            raise self._damage(f"the instruction at {instruction.offset} leads to no block")
        return instruction.form.name, (level, self._cells[place], *depth)

    def constant(self, instruction: Instruction) -> Cell:
        suffix, value = instruction.form.suffix, instruction.operands[-1]
        if not suffix:
            return "RV", (0, self._offset_of(value), len(value))
        return self._number(value, suffix[-1].replace("1", "2"))

    def address(self, instruction: Instruction) -> Cell:
        return "LV", (0, self._offset_of(instruction.operands[-1] + b"\0"))

    def push(self, instruction: Instruction) -> Cell:
        size = str(instruction.operands[0])
        return self._number(0, size) if size in _CONSTANT_CODES else ("PUSH", instruction.operands)

    def jump(self, instruction: Instruction) -> Cell:
        (place,) = instruction.operands
        return ("END", ()) if place in self._ends else ("TRA", (self._cells[place],))

    def far(self, instruction: Instruction) -> Cell:
        return instruction.form.name.removeprefix("L"), instruction.operands

    def from_zero(self, instruction: Instruction) -> Cell:
        return f"RANG{instruction.form.suffix}", (0, *instruction.operands)

    def relation(self, instruction: Instruction) -> Cell:
        relation, *size = instruction.operands
        return instruction.form.name, (_MASKS[relation], *size)

    def index(self, instruction: Instruction) -> Cell:
        size, low, span = instruction.operands
        return instruction.form.name, (size, low, max(0, min(span + 1, MAXINT)))

    def assertion(self, instruction: Instruction) -> Cell:
        length, text = instruction.operands
        return "ASRT", (self._offset_of(text), length)

    def heap(self, instruction: Instruction) -> Cell:
        size = min(instruction.operands[0] + 3, MAXINT) & ~3
        return instruction.form.name, (size, self._offset_of(bytes(4), key=("free", size)))

    def profile(self, instruction: Instruction) -> Cell:
        (self.counters,) = instruction.operands
        if not 0 <= self.counters <= MOST_COUNTERS:
            raise self._damage(f"it has {self.counters} counters")
        return "PXPBUF", ()

    def case(self, instruction: Instruction) -> Cell:
        places = {label: self._cells[place] for label, place in instruction.operands[-1]}
        labels, start = sorted(places), len(self.cases)
        values = range(labels[0], labels[-1] + 1) if labels else range(0)
        name = "CASEOP4" if instruction.form.suffix == "4" else "CASEOP2"
        if len(values) <= _SPARSEST_TABLE * len(labels):
            self.cases += [places.get(value, 0) for value in values]
            return name, (start, len(values), values.start, True)
        self.cases += [*labels, *(places[label] for label in labels)]
        return name, (start, len(labels), values.start, False)


_RULES: dict[str, Callable[[Any, Instruction], Cell]] = {
    **dict.fromkeys(("BEG", "NODUMP"), _Loader.begin),
    **dict.fromkeys(("CALL", "FSAV"), _Loader.entry),
    **dict.fromkeys(("LRV", "LLV"), _Loader.far),
    **dict.fromkeys(("REL", "RELG", "RELT"), _Loader.relation),
    **dict.fromkeys(("NEW", "DISPOSE", "DISPOSEF"), _Loader.heap),
    **dict.fromkeys(("TRA", "TRA4"), _Loader.jump),
    "CON": _Loader.constant,
    "LVCON": _Loader.address,
    "PUSH": _Loader.push,
    "RSNG": _Loader.from_zero,
    "INX": _Loader.index,
    "ASRT": _Loader.assertion,
    "PXPBUF": _Loader.profile,
    "CASEOP": _Loader.case,
}
