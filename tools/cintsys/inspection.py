"""A run with the options for debugging and profiling."""

from collections.abc import Iterable

from ...libformats.errors import printable
from ...vm.cintsys.system import System
from ...vm.debug.counts import SectionCounts
from ...vm.debug.coverage import coverage, lcov
from ...vm.debug.observers import observers_of
from ...vm.debug.profile import Profile
from ...vm.host.signals import signals
from ..common.files import write_output
from ..common.main import FAULT, say
from ..running.expressions import compile_fragment
from .request import Invocation


def run_inspected(system: System, request: Invocation) -> int:
    counts: list[SectionCounts] = []
    system.observers = observers_of(
        system,
        compile_fragment,
        request.is_debugged,
        request.breakpoints,
        counts if request.is_counted else None,
        request.line_mode,
    )
    if request.check or request.leaks:
        from ...vm.debug.checker.checker import Checker

        system.observers = [Checker(system, request.leaks), *system.observers]
    status = system.run().status
    with signals.deferred(), signals.time_limit(request.time_limit, lambda: FAULT):
        if request.coverage:
            say("\n".join(coverage(counts, system.host.read_source)))
        if request.profile is not None:
            profile = Profile(counts)
            say("\n".join(profile.summary()))
            _write_lines(request.profile, profile.callgrind(" ".join(request.words)))
        if request.lcov is not None:
            _write_lines(request.lcov, lcov(counts, say))
    return status


def _write_lines(path: str, lines: Iterable[str]) -> None:
    write_output(path, "".join(printable(line) + "\n" for line in lines).encode())
