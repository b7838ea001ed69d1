"""What to translate, and when.

The interpreter returns to Python after every so many arrivals, which samples the places where
time goes. Code is translated once the time spent in it is a fair part of what translating would
cost. A unit starts at a function's entry or, if the function is seldom called, at its hottest
place. Any other place that stays hot, such as the point at which a coroutine resumes, gets a unit
of its own in the same way. Long stretches of straight code make few arrivals, so a sample that
has taken the interpreter unusually long counts as several.

Most of the cost is LLVM's, so with a second core the program goes on while a unit is compiled.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection
from contextlib import closing, suppress
from time import thread_time
from typing import TYPE_CHECKING, NamedTuple, Protocol

from ...host.facts import usable_cores, variable
from ...host.host import Host
from ...host.stops import Stopped
from ...host.streams import notices, reason
from ..memory import Memory
from ..native.target import EAGER_VARIABLE, NoNativeCodeError, Product
from .units import KEY_BYTES, Sources, Unit, Units, remember

if TYPE_CHECKING:
    from ..native.compilations import Llvm

LOG_VARIABLE = "CINTKIT_JIT_LOG"  # If set, report each translation on standard error.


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
    """Costs are in samples, each of which stands for about a tenth of a millisecond."""

    period: int = 10_000  # arrivals between samples
    slow_period: float = 0.00025  # seconds; a sample counts once for each that it has taken
    first_cost: int = 300  # of loading LLVM
    unit_cost: int = 16
    instruction_cost: float = 0.25
    large_instruction_cost: float = 1  # A large unit takes seconds, so it must nearly earn them.
    waits: bool = False  # for each unit to be compiled


_EAGER = Policy(
    period=7, first_cost=0, unit_cost=2, instruction_cost=0, large_instruction_cost=0, waits=True
)


class _PendingUnit:
    """A unit that LLVM is working on."""

    def __init__(self, entry: int, key: object, plan: Plan, sources: Sources, llvm: "Llvm") -> None:
        self.entry, self.key, self.plan, self.sources, self.llvm = entry, key, plan, sources, llvm


class Jit:
    def __init__(self, host: Host, memory: Memory, units: Units, planner: Planner) -> None:
        self._host, self._memory, self._units, self._planner = host, memory, units, planner
        self._has_given_up = variable(EAGER_VARIABLE) == "stitch"
        self._policy = _EAGER if variable(EAGER_VARIABLE) and not self._has_given_up else Policy()
        self._periods = self._total = 0
        self._period_began = 0.0
        self._samples: defaultdict[int, Counter[int]] = defaultdict(Counter)  # by function, by pc
        self._due: dict[int, float] = {}  # the samples at which to look at a function again
        self._job: _PendingUnit | None = None
        self._idle: Llvm | None = None  # Loading it is slow, so it is used again.

    def next_period(self) -> int:
        """A fixed period could keep step with a loop, and always land on the same place."""
        self._periods, self._period_began = self._periods + 1, thread_time()
        return self._policy.period + self._periods * 2654435761 % 4093 % self._policy.period

    def forget(self, address: int, count: int) -> None:
        """Some of these words, from which units were made, are about to change."""
        self._units.drop(address, count)
        self._samples.clear()
        self._due.clear()

    def sample(self, pc: int, entry: int, is_timed: bool) -> None:
        """Note where the program is, and translate what has become hot, if the host allows.

        `is_timed` says that nothing but the interpreter has run since `next_period`.
        """
        if not self._has_given_up:
            seconds = thread_time() - self._period_began if is_timed else 0
            try:
                self._sample(pc, entry, max(1, int(seconds / self._policy.slow_period)))
            except Stopped:
                pass  # The request stands, and the machine heeds it at a better place.
            except (NoNativeCodeError, MemoryError, OSError) as obstacle:
                self._has_given_up, self._job = True, None
                notices.give("engine", f"{reason(obstacle)}, so hot code stays in the interpreter")

    def keep_last_unit(self) -> None:
        """Wait for one that is being compiled, so that the next run finds it in the cache."""
        if self._job:
            with suppress(NoNativeCodeError, Stopped):
                self._unit_from(self._job)

    def _sample(self, pc: int, entry: int, weight: int) -> None:
        if self._job and self._job.llvm.is_done:
            self._finish(self._job)
        size = self._memory.size * self._memory.word_bytes
        if not 0 <= pc < size or self._units.at(pc):
            return
        entry = entry if KEY_BYTES <= entry < size - KEY_BYTES else KEY_BYTES
        if entry not in self._samples:
            self._units.restore(entry)
        samples, policy = self._samples[entry], self._policy
        samples[pc] += weight
        self._total += weight
        is_due = samples.total() >= self._due.get(entry, policy.unit_cost)
        if is_due and self._total >= policy.first_cost and not self._job:
            self._consider(entry, samples)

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
        module, spans = plan.translate()
        sources = [(span.start, self._memory.read_bytes(span.start, len(span))) for span in spans]
        if variable(LOG_VARIABLE):
            self._host.stderr.say(f"jit: {plan.start} in {entry}: {plan}")
        llvm, self._idle = self._idle or self._new_llvm(), None
        llvm.start(module, Product.PLAIN if plan.is_large else Product.OPTIMISED)
        self._job = _PendingUnit(entry, self._units.key(entry), plan, sources, llvm)
        if self._policy.waits or usable_cores() == 1:
            self._finish(self._job)

    def _new_llvm(self) -> "Llvm":
        from ..native.compilations import Llvm

        return self._host.closing.enter_context(closing(Llvm(self._host.stops)))

    def _unit_from(self, job: _PendingUnit) -> Unit:
        remember(job.key, unit := Unit(job.plan.start, job.sources, job.llvm.result()))
        self._job, self._idle = None, job.llvm
        return unit

    def _finish(self, job: _PendingUnit) -> None:
        """The code, or the size of memory, may have changed meanwhile."""
        unit = self._unit_from(job)
        if job.key == self._units.key(job.entry):
            self._units.offer(unit)
        for pc in job.plan.members if job.entry in self._samples else ():
            del self._samples[job.entry][pc]
