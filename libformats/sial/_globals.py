"""The functions that a section of SIAL puts in globals."""

from collections.abc import Iterator
from itertools import pairwise

from .statements import Label, Section, Statement

__all__: list[str] = []


def filled_globals(section: Section) -> Iterator[tuple[int, tuple[str, object]]]:
    """The number of each global, with its function's name and code. A label has neither."""
    starts = [at for at, each in enumerate(section) if each.op in ("ENTRY", "GLOBAL")]
    parts = (section[start:end] for start, end in pairwise(starts))
    functions = {part[1].operands[0]: part for part in parts if part[1:] and part[1].op == "LAB"}
    for pairs in (each.repeated for each in section if each.op == "GLOBAL"):
        for number, label in zip(pairs[::2], pairs[1::2], strict=True):
            entry, *code = functions.get(label, [Statement("ENTRY", (0,))])
            name = "".join(chr(each & 255) for each in entry.repeated)
            yield number, (name, _renumbered(code) or object())


def _renumbered(code: Section) -> list[tuple[str, list[int]]]:
    """Some code with its labels numbered as they are met, so that two copies of it are equal."""
    numbers: dict[Label, int] = {}

    def operand(letter: str, value: int) -> int:
        return numbers.setdefault(Label(letter, value), len(numbers)) if letter in "LM" else value

    return [(each.op, list(map(operand, each.letters, each.operands))) for each in code]
