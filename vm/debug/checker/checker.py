"""The observer that has a system check its program's use of memory."""

from typing import NoReturn

from ...cintcode.checking.shadows import Objection, Shadows
from ...cintcode.checking.tags import KIND_MASK, UNSET, Kind, Misuse
from ...cintsys.observer import Observer
from ...cintsys.sections import LoadedSection
from ...cintsys.system import System
from ...engine.faults import Fault, FaultCode, Refusal
from .bad_pointers import BadPointers
from .code import CodeMap
from .host_calls import HostCalls
from .leaks import keep_origins, leak_report
from .origins import Origins
from .unset_values import USES, UnsetValues


class Checker(Observer):
    """It must be made before the system runs, so that it sees every block being got."""

    def __init__(self, system: System, lists_leaks: bool) -> None:
        self._system, self._lists_leaks, processor = system, lists_leaks, system.processor
        self._shadows = processor.shadows = Shadows(system.arena, processor.state, self._consider)
        self._code, self._origins = CodeMap(system, self._shadows), Origins(system)
        HostCalls(system, self._shadows, self._refuse)

    def on_load(self, section: LoadedSection) -> None:
        self._code.add(section)

    def on_unload(self, section: LoadedSection) -> None:
        self._code.remove(section)
        if self._lists_leaks:
            code = section.extent(self._system.memory.word_bytes)
            keep_origins(self._shadows, self._origins, code)

    def on_failure(self, fault: Fault, cause: str) -> None:
        """A program that was stopped has had no chance to free anything."""
        self._lists_leaks = False

    def on_end(self) -> None:
        if self._lists_leaks:
            self._lists_leaks = False
            self._system.console.say("\n".join(leak_report(self._shadows, self._origins)))

    def _consider(self, objection: Objection) -> None:
        if not self._is_excused(objection):
            self._refuse(objection)

    def _is_excused(self, objection: Objection) -> bool:
        """A call of an unset global fails at once anyway, with a better report.

        When no program is running, the system may look at whatever one has left in a global. But
        a stale pointer is still a mistake, as when a program has freed a packet that it has sent.
        """
        misuse, tag, _ = objection
        if misuse is Misuse.DESTINATION and tag & KIND_MASK == Kind.GLOBAL:
            return True
        is_held = tag & (UNSET | KIND_MASK) in (Kind.BLOCK, Kind.LOCAL)
        return not is_held and not any(self._origins.frames())

    def _refuse(self, objection: Objection) -> NoReturn:
        explainer = UnsetValues if objection.misuse in USES else BadPointers
        parts = self._system, self._shadows, self._code, self._origins
        cause, lines = explainer(*parts).account(objection)
        fault = Refusal(cause, FaultCode.MISUSE)
        fault.appendix = list(lines)
        raise fault
