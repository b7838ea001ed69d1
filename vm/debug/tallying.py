"""Who wants instructions counted: the user, for a profile, and the program, through Sys_tally."""

from ...libformats.libhdr import Sys
from ..cintsys.observer import Observer
from ..cintsys.sections import LoadedSection
from ..cintsys.system import System
from ..engine.state import Probe
from .counts import Recorder, SectionCounts, TallyVector
from .statistics import REPORTS


class Tallying(Observer):
    """If there is a list for the `profile`, the counts of every command are added to it."""

    def __init__(self, system: System, profile: list[SectionCounts] | None) -> None:
        self._processor = processor = system.processor
        self._sections = system.sections
        self._is_profiled = profile is not None
        self._profile = Recorder(processor, [] if profile is None else profile)
        self._own = Recorder(processor, [])
        settings = system.settings
        self._vector = TallyVector(processor, settings.memory_upb + 1, settings.tally_upb)
        self._commands = 0  # that are running
        self._report = b""
        if self._is_profiled:
            system.counting = Probe.COUNT | Probe.TALLY
        system.table.add({Sys.tally: (1, self._tally), Sys.statistics: (2, self._report_byte)})

    def on_load(self, section: LoadedSection) -> None:
        (placed,) = self._sections.symbols_of(section).sections
        self._profile.add(placed)
        self._own.add(placed)

    def on_unload(self, section: LoadedSection) -> None:
        for recorder in (self._profile, self._own):
            recorder.drop(section.address * self._processor.memory.word_bytes)

    def on_command(self, is_starting: bool) -> None:
        """A profile leaves out what the CLI does between commands."""
        self._commands = max(0, self._commands + (1 if is_starting else -1))
        if not self._commands:
            self._profile.stop()
        elif self._is_profiled and not self._profile.is_on:
            self._profile.start(self._sections.symbols.sections)
        self._processor.tally(self._profile.is_on or self._own.is_on)

    def on_end(self) -> None:
        self._profile.stop()

    def _tally(self, is_on: int) -> None:
        if is_on:
            self._own = Recorder(self._processor, [])
            self._own.start(self._sections.symbols.sections)
            self._vector.start()
        else:
            self._own.stop()
            self._vector.stop()
        self._processor.tally(self._profile.is_on or self._own.is_on)

    def _report_byte(self, kind: int, index: int) -> int:
        if index == 0 and 0 <= kind < len(REPORTS):
            results = [each for each in self._own.results if each.counts]
            lines = REPORTS[kind](results, self._processor.target.edition) if results else ()
            self._report = "".join(f"{line}\n" for line in lines).encode(errors="replace")
        return self._report[index] if 0 <= index < len(self._report) else -1
