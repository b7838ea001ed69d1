"""What to make units of, and when.

Native code returns to Python after every so many arrivals, which samples the places where time
goes. Code is translated once the time spent in it is a fair part of what translating would cost. A
unit starts at a function's entry or, if the function is seldom called, at its hottest place. Any
other place that stays hot, such as the point at which a coroutine resumes, gets a unit of its own
in the same way.

Most of the cost is LLVM's, so with a second core the program goes on while a unit is compiled. A
short run cannot earn that cost. But a program that is run a second time, unchanged, is likely to be
run often, so that run waits for the units which later ones will find in the cache.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection
from contextlib import closing, suppress
from math import inf
from time import monotonic, thread_time
from typing import TYPE_CHECKING, NamedTuple, Protocol

from ...host.facts import usable_cores, variable
from ...host.host import Host
from ...host.stops import Stopped
from ...host.streams import notices, reason
from .. import cache
from ..memory import Memory
from ..native.target import EAGER_VARIABLE, LOG_VARIABLE, NoNativeCodeError, Product
from .units import KEY_BYTES, Sources, Unit, Units, remember

if TYPE_CHECKING:
    from ..native.compilations import Llvm


class Plan(Protocol):
    """The code that a unit would cover. `str` describes it, once it has been translated."""

    start: int
    members: Collection[int]  # the address of each instruction of the function itself
    size: int  # in instructions of ordinary cost
    is_large: bool

    def translate(self) -> tuple[str, Collection[range]]:
        """A module of LLVM text that defines `unit`, and the byte addresses that it relies on."""


# Given a function's entry and its hottest place. None if there is nothing to translate there.
Planner = Callable[[int, int], Plan | None]


class Policy(NamedTuple):
    """Each cost is the microseconds that must have been spent outside units to justify a step."""

    period: int = 60_000  # arrivals between samples
    first_cost: int = 80_000  # of loading LLVM
    unit_cost: int = 3000
    instruction_cost: int = 40
    large_instruction_cost: int = 300  # A large unit takes seconds, so it must nearly earn them.
    patience: float = 0  # the seconds for which the run may wait for units, in all


_WITH_ONE_CORE = Policy(first_cost=200_000, unit_cost=6000, instruction_cost=120, patience=inf)
_KEEN = Policy(first_cost=0, unit_cost=600, instruction_cost=8, patience=0.8)
_EAGER = Policy(7, 0, 2, 0, 0, patience=inf)
_NOTICEABLE = 6000  # microseconds outside units, after which a run is worth remembering
_LONGEST_MIXED_SAMPLE = 600  # microseconds, for one of which units have had an unknown part


class _PendingUnit:
    """A unit that LLVM is working on."""

    def __init__(self, entry: int, key: object, plan: Plan, sources: Sources) -> None:
        self.entry, self.key, self.plan, self.sources = entry, key, plan, sources


class Jit:
    """`program` gives something that differs whenever the code in memory does."""

    def __init__(
        self,
        host: Host,
        memory: Memory,
        units: Units,
        planner: Planner,
        program: Callable[[], object],
    ) -> None:
        self._host, self._memory, self._units = host, memory, units
        self._planner, self._program = planner, program
        self._has_given_up = variable(EAGER_VARIABLE) == "stitch"
        self._policy = self._usual_policy = Policy() if usable_cores() > 1 else _WITH_ONE_CORE
        if variable(EAGER_VARIABLE) and not self._has_given_up:
            self._policy = _EAGER
        self._earlier_runs: int | None = None  # as far as 2; unknown until this one is noticeable
        self._periods = self._total = 0
        self._period_began = self._waited = 0.0
        self._samples: defaultdict[int, Counter[int]] = defaultdict(Counter)  # by function, by pc
        self._due: dict[int, float] = {}  # the time at which to look at a function again
        self._llvm: Llvm | None = None
        self._job: _PendingUnit | None = None

    def next_period(self) -> int:
        """A fixed period could keep step with a loop, and always land on the same place."""
        self._periods, self._period_began = self._periods + 1, thread_time()
        return self._policy.period + self._periods * 2654435761 % 4093 % self._policy.period

    def forget(self, address: int, count: int) -> None:
        """Some of these words, from which units were made, are about to change."""
        self._units.drop(address, count)
        self._samples.clear()
        self._due.clear()

    def restore(self, entry: int) -> bool:
        """Use the function's units from the cache, the first time. Tell whether there were any."""
        try:
            return not self._has_given_up and self._units.restore(self._plausible(entry))
        except (NoNativeCodeError, MemoryError, OSError) as obstacle:
            self._give_up(obstacle)
            return False

    def sample(self, pc: int, entry: int, is_timed: bool) -> None:
        """Note where the program is, and translate what has become hot, if the host allows.

        `is_timed` says that neither a unit nor the host has run since `next_period`.
        """
        spent = max(1, int((thread_time() - self._period_began) * 1e6))
        spent = spent if is_timed else min(spent, _LONGEST_MIXED_SAMPLE)
        self.restore(entry)
        if not self._has_given_up:
            try:
                self._sample(pc, self._plausible(entry), 1 if self._policy is _EAGER else spent)
            except Stopped:
                pass  # The request stands, and the machine heeds it at a better place.
            except (NoNativeCodeError, MemoryError, OSError) as obstacle:
                self._give_up(obstacle)

    def keep_last_unit(self) -> None:
        """Wait for one that is being compiled, if the program is likely to be run again."""
        if self._job and self._earlier_runs:
            with suppress(NoNativeCodeError, Stopped):
                self._unit_from(self._job)

    def _give_up(self, obstacle: Exception) -> None:
        self._has_given_up, self._job = True, None
        notices.give("engine", f"{reason(obstacle)}, so hot code is not optimised")

    def _plausible(self, entry: int) -> int:
        size = self._memory.size * self._memory.word_bytes
        return entry if KEY_BYTES <= entry < size - KEY_BYTES else KEY_BYTES

    def _sample(self, pc: int, entry: int, weight: int) -> None:
        if self._job and self._llvm and self._llvm.is_done:
            self._finish(self._job)
        if not 0 <= pc < self._memory.size * self._memory.word_bytes or self._units.at(pc):
            return
        samples = self._samples[entry]
        samples[pc] += weight
        self._total += weight
        if self._earlier_runs is None and self._total >= _NOTICEABLE and self._policy is not _EAGER:
            self._count_run()
        is_due = samples.total() >= self._due.get(entry, self._policy.unit_cost)
        if is_due and self._total >= self._policy.first_cost and self._llvm_is_ready():
            self._consider(entry, samples)

    def _count_run(self) -> None:
        key = self._program()
        self._earlier_runs = runs = cache.load("runs", key) or 0
        if runs < 2:
            cache.store("runs", key, runs + 1)
        if runs == 1:
            self._policy = _KEEN

    @property
    def _waits(self) -> bool:
        return self._waited < self._policy.patience

    def _llvm_is_ready(self) -> bool:
        """It takes a while to load, and the program might end before a translation was of use."""
        if not self._llvm:
            from ..native.compilations import Llvm

            self._llvm = self._host.closing.enter_context(closing(Llvm(self._host.stops)))
            self._llvm.start("", Product.OPTIMISED)
        return not self._job and (self._llvm.is_done or self._waits)

    def _consider(self, entry: int, samples: Counter[int]) -> None:
        plan = self._planner(entry, samples.most_common(1)[0][0])
        self._due.pop(entry, None)
        if not plan:
            samples.clear()
        elif (lack := self._cost(plan) - sum(samples[pc] for pc in plan.members)) > 0:
            self._due[entry] = samples.total() + max(lack, self._cost(plan) / 4)
        else:
            self._translate(entry, plan)

    def _cost(self, plan: Plan) -> float:
        policy = self._policy
        rate = policy.large_instruction_cost if plan.is_large else policy.instruction_cost
        return policy.unit_cost + plan.size * rate

    def _translate(self, entry: int, plan: Plan) -> None:
        assert self._llvm
        began = monotonic()
        module, spans = plan.translate()
        sources = [(span.start, self._memory.read_bytes(span.start, len(span))) for span in spans]
        if variable(LOG_VARIABLE):
            self._host.stderr.say(f"jit: {plan.start} in {entry}: {plan}")
        self._llvm.result()  # It may still be loading.
        self._llvm.start(module, Product.PLAIN if plan.is_large else Product.OPTIMISED)
        self._job = _PendingUnit(entry, self._units.key(entry), plan, sources)
        if self._waits:
            self._finish(self._job)
            self._waited += monotonic() - began
            if not self._waits:
                self._policy = self._usual_policy._replace(first_cost=0)

    def _unit_from(self, job: _PendingUnit) -> Unit:
        assert self._llvm
        remember(job.key, unit := Unit(job.plan.start, job.sources, self._llvm.result()))
        self._job = None
        return unit

    def _finish(self, job: _PendingUnit) -> None:
        """The code, or the size of memory, may have changed meanwhile."""
        unit = self._unit_from(job)
        if job.key == self._units.key(job.entry):
            self._units.offer(unit)
        for pc in job.plan.members if job.entry in self._samples else ():
            del self._samples[job.entry][pc]
