"""When to translate, and keeping track of the units that are in use.

The interpreter returns to Python after every so many arrivals, which samples the places where
time goes. A function is translated once the time spent in it is a fair part of what translating
would cost. A unit starts at the function's entry or, if the function is seldom called, at its
hottest place. Any other place that stays hot, such as the point at which a coroutine resumes,
gets a unit of its own in the same way.

Most of the cost is LLVM's, so with a second core the program goes on while a unit is compiled.

Units are cached by function. Each holds the bytes from which it was made, and is used again only
if they are all in memory at the same addresses. A change to any of them drops the unit.
"""

import functools
import os
import sys
from collections import Counter, defaultdict
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from ...libformats.target import Target
from .. import cache
from ..arena import Arena
from ..cintcode.state import ARRIVALS_MASK, MOST_UNITS, State
from ..memory import Memory
from ..native import host

if TYPE_CHECKING:
    from concurrent.futures import Future, ThreadPoolExecutor

    from .functions import Function

EAGER_VARIABLE = "CINTKIT_JIT_EAGER"  # If set, translate almost everything: for testing the engine.
LOG_VARIABLE = "CINTKIT_JIT_LOG"  # If set, report each translation on standard error.

_KEY_BYTES = 16  # on each side of an entry point
_UNITS_PER_FUNCTION = 16  # in the cache
_SYS_WEIGHT = 300  # SYS holds all of Sys_flt, and costs as much as this many instructions.


class Policy(NamedTuple):
    """Costs are in samples, each of which stands for about a tenth of a millisecond."""

    period: int = 10_000  # arrivals between samples
    first_cost: int = 300  # of loading LLVM
    unit_cost: int = 16
    instruction_cost: float = 0.5
    waits: bool = False  # for each unit to be compiled


_EAGER = Policy(period=7, first_cost=0, unit_cost=2, instruction_cost=0, waits=True)


class Unit(NamedTuple):
    start: int
    sources: list[tuple[int, bytes]]  # each span's byte address and content
    code: bytes


class _Job(NamedTuple):
    entry: int
    key: object
    unit: "Future[Unit]"


@functools.cache
def _worker() -> "ThreadPoolExecutor":
    """Python waits for it at the end of the run, so the next run gets its last unit."""
    from concurrent.futures import ThreadPoolExecutor

    return ThreadPoolExecutor(max_workers=1)


def _compile(key: object, start: int, sources: list[tuple[int, bytes]], module: str) -> Unit:
    from ..native.compiler import compile_module

    unit, earlier = (
        Unit(start, sources, compile_module(module, thorough=True)),
        cache.load("units", key),
    )
    cache.store("units", key, [tuple(unit), *(earlier or ())][:_UNITS_PER_FUNCTION])
    return unit


class Jit:
    def __init__(
        self,
        target: Target,
        state: State,
        arena: Arena,
        memory: Memory,
        interrupt: Callable[[], None],
    ) -> None:
        self._target, self._state, self._arena, self._memory = target, state, arena, memory
        self._interrupt = interrupt
        self._policy = _EAGER if os.environ.get(EAGER_VARIABLE) else Policy()
        self._periods = self._total = 0
        self._samples: defaultdict[int, Counter[int]] = defaultdict(Counter)  # by function, by pc
        self._costs: dict[int, float] = {}
        self._in_use: dict[int, Unit] = {}  # by number
        self._job: _Job | None = None
        self._is_prepared = False
        memory.before_write = self.forget

    def next_period(self) -> int:
        """A fixed period could keep step with a loop, and always land on the same place."""
        self._periods += 1
        return self._policy.period + self._periods * 2654435761 % 4093 % self._policy.period

    def sample(self) -> None:
        if self._job and self._job.unit.done():
            self._finish(self._job)
        pc, p = self._arena[self._state.pc][0], self._arena[self._state.p][0]
        size = self._memory.size * self._memory.word_bytes
        if not 0 <= pc < size or self._unit_at(pc):
            return
        entry = self._arena[self._state.memory][p + 2]
        entry = entry if _KEY_BYTES <= entry < size - _KEY_BYTES else _KEY_BYTES
        if entry not in self._samples:
            self._restore(entry)
        samples = self._samples[entry]
        samples[pc] += 1
        self._total += 1
        if not self._job and self._has_earned_it(entry, samples.total()):
            hottest = samples.most_common(1)[0][0]
            samples.clear()
            self._translate(entry, hottest)

    def _has_earned_it(self, entry: int, samples: int) -> bool:
        if self._total < self._policy.first_cost or samples < self._policy.unit_cost:
            return False
        if entry not in self._costs:
            function = self._function(entry)
            size = len(function) + _SYS_WEIGHT * function.has("SYS")
            self._costs[entry] = self._policy.unit_cost + size * self._policy.instruction_cost
        return samples >= self._costs[entry]

    def _function(self, entry: int) -> "Function":
        from .functions import Function

        return Function(entry, self._memory, self._target)

    def _translate(self, entry: int, start: int) -> None:
        from .core import Snapshot
        from .inlining import OFTEN_REACHED, Inliner
        from .translator import translate

        if self._arrivals(entry) >= OFTEN_REACHED and not self._unit_at(entry):
            start = entry
        function = self._function(entry)
        if start not in function.instructions:  # A GOTO or a longjump has led here.
            function = self._function(start)
            function.exposed_from = 0
        if start not in function.instructions:
            return
        state, arena, memory = self._state, self._arena, self._memory
        inliner = Inliner(functools.cache(self._function), self._arrivals, self._unit_at)
        root = inliner.outermost(function, start)
        snapshot = Snapshot(memory, arena[state.p][0], arena[state.g][0])
        module, functions = translate(root, state, snapshot, inliner), inliner.used
        spans = {span for each in functions for span in each.spans}
        sources = [(span.start, memory.read_bytes(span.start, len(span))) for span in spans]
        if os.environ.get(LOG_VARIABLE):
            sizes = "+".join(str(len(each)) for each in functions)
            print(f"jit: {root.start} in {entry}: {sizes} instructions", file=sys.stderr)
        key = self._key(entry)
        self._job = _Job(entry, key, _worker().submit(_compile, key, root.start, sources, module))
        if self._policy.waits or host.usable_cores() == 1:
            self._finish(self._job)

    def _finish(self, job: _Job) -> None:
        """The code, or the size of memory, may have changed meanwhile."""
        unit, self._job = job.unit.result(), None
        if job.key == self._key(job.entry):
            self._install_if_current(unit)
            self._samples[job.entry].clear()

    def _arrivals(self, pc: int) -> int:
        return self._arena[self._state.arrivals][pc & ARRIVALS_MASK]

    def _unit_at(self, pc: int) -> int:
        return self._arena[self._state.entries][pc]

    def _key(self, entry: int) -> object:
        context = self._memory.read_bytes(entry - _KEY_BYTES, 2 * _KEY_BYTES)
        return host.identity(), tuple(self._state.shape), self._memory.size, entry, context

    def _restore(self, entry: int) -> None:
        for unit in cache.load("units", self._key(entry)) or ():
            self._install_if_current(Unit._make(unit))

    def _install_if_current(self, unit: Unit) -> None:
        is_current = (self._memory.read_bytes(at, len(code)) == code for at, code in unit.sources)
        if not self._unit_at(unit.start) and all(is_current):
            self._install(unit)

    def _install(self, unit: Unit) -> None:
        from ..native import linker

        number = next((n for n in range(len(self._in_use) + 1, 0, -1) if n not in self._in_use), 0)
        if number < MOST_UNITS:
            self._prepare()
            self._in_use[number] = unit
            self._arena[self._state.units][number] = linker.link(unit.code)["unit"]
            self._arena[self._state.entries][unit.start] = number
            self._mark(unit, 1)

    def _prepare(self) -> None:
        """Only native units run for long without returning."""
        from ..native import signals

        if not self._is_prepared:
            self._is_prepared = True
            signals.call_on_signal(self._interrupt)

    def _words_of(self, unit: Unit) -> list[range]:
        size = self._memory.word_bytes
        return [range(at // size, (at + len(code) - 1) // size + 1) for at, code in unit.sources]

    def _mark(self, unit: Unit, flag: int) -> None:
        code_end = self._arena[self._state.code_end]
        for words in self._words_of(unit):
            code_end[0] = max(code_end[0], words.stop)
            self._arena[self._state.translated][words.start : words.stop] = bytes([flag]) * len(
                words
            )

    def forget(self, address: int, count: int) -> None:
        """Drop the units that were made from any of these words."""
        end = address + count
        if not self._in_use or 1 not in self._arena[self._state.translated][address:end].tobytes():
            return
        for number, unit in list(self._in_use.items()):
            if any(words.start < end and address < words.stop for words in self._words_of(unit)):
                self._arena[self._state.entries][unit.start] = 0
                self._mark(self._in_use.pop(number), 0)
        for unit in self._in_use.values():
            self._mark(unit, 1)
        self._samples.clear()
        self._costs.clear()
