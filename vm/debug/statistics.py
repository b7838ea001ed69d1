"""The three reports of the command `stats`, on what was last tallied."""

from collections import Counter
from collections.abc import Callable, Iterator

from ...libformats.cintcode.listing import instruction_text
from ...libformats.cintcode.table import FORMS
from ...libformats.editions import spelling
from ...libformats.errors import printable
from .counts import SectionCounts

_COLUMNS, _ROWS = 4, 32  # Related opcodes lie 32 apart.


def _obeyed(results: list[SectionCounts]) -> Iterator[tuple[int, int]]:
    """The opcode and count of each instruction."""
    for each in results:
        code, start = each.section.content, each.section.start
        yield from ((code[pc - start], count) for pc, count in each.counts.items())


def _frequencies(results: list[SectionCounts], edition: int) -> Iterator[str]:
    counts: Counter[int] = Counter()
    for opcode, count in _obeyed(results):
        counts[opcode] += count
    yield f"Instruction frequencies (total executed {counts.total()})"
    for table in range(0, len(FORMS), _COLUMNS * _ROWS):
        yield ""
        for first in range(table, table + _ROWS):
            forms = FORMS[first : table + _COLUMNS * _ROWS : _ROWS]
            cells = (f"{spelling(f.mnemonic, edition):>7} {counts[f.opcode]:9}" for f in forms)
            yield "  ".join(cells)


def _profile(results: list[SectionCounts], edition: int) -> Iterator[str]:
    for each in results:
        for function, code in each.functions.items():
            if total := sum(each.counts.get(pc, 0) for pc in code):
                where = "the library" if each.section.is_resident else each.section.file
                yield from (printable(f"Function: {function.name} in {where}: {total}"), "")
                for pc, instruction in code.items():
                    text, count = instruction_text(instruction, edition), each.counts.get(pc, 0)
                    yield f"{count:12} {pc:8}:  {text}"
                yield ""


def _analysis(results: list[SectionCounts], edition: int) -> Iterator[str]:
    counts: Counter[str] = Counter()
    places: Counter[str] = Counter()
    for opcode, count in _obeyed(results):
        counts[FORMS[opcode].family] += count
        places[FORMS[opcode].family] += 1
    yield from (f"Instructions {counts.total()}, at {places.total()} places", "")
    yield f"{'family':>8} {'executed':>12} {'share':>7} {'places':>7}"
    for family, count in counts.most_common():
        share = count / counts.total()
        yield f"{spelling(family, edition):>8} {count:12} {share:7.1%} {places[family]:7}"


# In the order of Report_... in syshdr.h.
REPORTS: tuple[Callable[[list[SectionCounts], int], Iterator[str]], ...] = (
    _frequencies,
    _profile,
    _analysis,
)
