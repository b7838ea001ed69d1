"""A run with the options for debugging and profiling."""

from ...libformats.errors import printable
from ...vm.cintsys.system import System
from ...vm.debug.counts import SectionCounts
from ...vm.debug.observers import observers_of
from ...vm.debug.profile import Profile, coverage
from ...vm.host.signals import signals
from ..common.files import write_output
from ..common.main import FAULT, say
from .request import Invocation


def run_inspected(system: System, request: Invocation) -> int:
    counts: list[SectionCounts] = []
    is_counted = request.coverage or request.profile is not None
    debugs = request.debug or bool(request.breakpoints)
    system.observers = observers_of(
        system, debugs, request.breakpoints, counts if is_counted else None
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
            lines = profile.callgrind(" ".join(request.words))
            write_output(
                request.profile, "".join(printable(line) + "\n" for line in lines).encode()
            )
    return status
