"""How often each instruction was obeyed, kept together with the code that it was part of.

The machine's tallies are never cleared. A recorder takes the difference over a section's life,
so several can run at once, and commands that are loaded at one address are not confused.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property

from ...libformats.cintcode.encoding import Instruction
from ...libformats.cintcode.table import Family
from ...libformats.dump.symbols import Function, Placed
from ..cintcode.processor import Processor

_PIECE = 4096
_NONE = memoryview(b"").cast("q")


class SectionCounts:
    def __init__(self, section: Placed, counts: dict[int, int]) -> None:
        self.section, self.counts = section, counts  # by pc; none is 0

    @cached_property
    def functions(self) -> dict[Function, dict[int, Instruction]]:
        """One function's code may lie inside another's, so each is followed from its entry."""
        functions = self.section.functions
        return {function: self.section.instructions(at) for at, function in functions.items()}

    def calls_of(self, function: Function) -> int:
        """How often it was called. If it starts with a loop, its returns are counted instead."""
        code, entered = self.functions[function].values(), self.counts.get(function.entry, 0)
        if not any(function.entry in each.successors for each in code):
            return entered
        returns = (self.counts.get(x.address, 0) for x in code if x.form.family == Family.RTN)
        return max(sum(returns), min(entered, 1))

    def by_function(self) -> Iterator[tuple[Function, int, int]]:
        """Each pc with its count. What only a GOTO reaches goes to the function before it."""
        owners = {pc: function for function, code in self.functions.items() for pc in code}
        for pc, count in self.counts.items():
            function = owners.get(pc) or self.section.function_at(pc)
            yield function or Function(self.section.start, "?"), pc, count


class Recorder:
    def __init__(self, processor: Processor, results: list[SectionCounts]) -> None:
        self._processor, self.results = processor, results
        self.is_on = False
        self._open: dict[int, tuple[Placed, list[int]]] = {}

    def start(self, sections: Iterable[Placed]) -> None:
        self.is_on = True
        for section in sections:
            self.add(section)

    def add(self, section: Placed) -> None:
        if self.is_on and section.content:  # which is kept from now on, as it was loaded
            before = self._processor.tallies[section.start : section.end].tolist()
            self._open[section.start] = section, before

    def drop(self, start: int) -> None:
        if start in self._open:
            section, before = self._open.pop(start)
            now = self._processor.tallies[section.start : section.end].tolist()
            changes = enumerate(zip(before, now, strict=True), start)
            counts = {pc: new - old for pc, (old, new) in changes if new > old}
            self.results.append(SectionCounts(section, counts))

    def stop(self) -> None:
        for start in list(self._open):
            self.drop(start)
        self.is_on = False


class TallyVector:
    """Sys_tally's counts, which a program reads from just above its memory when it has stopped."""

    def __init__(self, processor: Processor, address: int, upb: int) -> None:
        self._processor, self._address, self._upb = processor, address, upb
        self._before = _NONE

    @property
    def _tallies(self) -> memoryview:
        return self._processor.tallies[: self._upb + 1]

    def start(self) -> None:
        memory, size = self._processor.memory, len(self._tallies)
        if memory.size <= self._address:
            self._processor.open_spare()
        memory.fill(self._address, size, 0)
        memory.set_word(self._address, size - 1)
        self._before = memoryview(self._tallies.tobytes()).cast("q")

    def stop(self) -> None:
        before, self._before = self._before, _NONE
        for start in range(1, len(before), _PIECE):
            old, new = (each[start : start + _PIECE] for each in (before, self._tallies))
            if bytes(old) != bytes(new):
                counts = (after - earlier for earlier, after in zip(old, new, strict=True))
                self._processor.memory.write_words(self._address + start, counts)
