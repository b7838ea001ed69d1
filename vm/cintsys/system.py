"""Cintsys as a machine: it boots the CLI, serves its sys calls, and keeps observers informed."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack, suppress
from typing import TYPE_CHECKING, NoReturn

from ...libformats.libhdr import COROUTINE_WORDS, FALSE, ROOTNODE, TRUE, G, Rtn, Setting, Sys
from ..cintcode.processor import Processor
from ..cintcode.state import Shape, State, Stop
from ..engine.faults import Fault
from ..engine.machine import NEVER, Limits, Machine
from ..engine.state import Probe
from ..host.host import Host
from ..host.stops import Reason, Stopped
from ..syscalls.console import Console
from ..syscalls.library import Abort, Library
from ..syscalls.names import Names
from ..syscalls.table import Calls, truth
from .host_calls import HostCalls
from .image import lay_out
from .loader import Loader
from .nested import NestedRuns
from .observer import Observer, Resume, Verdict
from .optional import FIRST_ARGUMENT, OptionalCalls
from .sections import LoadedSection, Sections
from .settings import Installation, Settings

if TYPE_CHECKING:
    from ...libformats._backtraces import Report, Site
    from ..engine.emit.interpreter import InstructionSet
    from .diagnosis import Diagnosis

_INTERRUPTED = 130  # a return code
_HOST = int(Stop.HOST)  # A member of an enum is slow to reach.
_SURELY_A_WORD = 1 << 29  # Most results are no larger, and need no wrapping.
_QUIT_AND_RESUME, _QUIT_AND_DUMP = -1, -2
_DUMP_ON_REQUEST = 4  # a context
_SERVED_BY_OBSERVERS = (
    *(Sys.tracing, Sys.settracing, Sys.tally, Sys.statistics),
    *(Sys.dumpmem, Sys.setraster),
)


class System(Machine):
    """Unless it is given `observers` before it runs, `equip` makes them at the first need."""

    def __init__(
        self,
        host: Host,
        limits: Limits,
        engine: str,
        installation: Installation,
        settings: Settings,
        equip: Callable[["System"], Sequence[Observer]],
    ) -> None:
        self.target, self.settings, self._equip = installation.target, settings, equip
        words, spare = settings.memory_upb + 1, settings.tally_upb + 1
        super().__init__(state := State(Shape.of(self.target, words + spare)), host, limits, engine)
        self.allow(None)  # The CLI's own start does not count.
        self.processor = processor = Processor(self, self.target, state, words, spare)
        self.memory, self.registers = processor.memory, processor.registers
        self.before_slice = processor.before_slice  # type: ignore[method-assign]
        self._call_registers = [self.registers.views[name] for name in ("a", "p", "pc")]
        self.on_pause: list[Callable[[], None]] = []  # called often, between instructions
        self.observers: Sequence[Observer] = ()
        self.counting = 0 if limits.instructions is None else Probe.COUNT  # probes to come
        self._has_begun, self._reads = False, -1
        self.nested = NestedRuns(processor)
        self.image = image = lay_out(self.memory, installation, settings)
        self.sections = Sections(processor, image.sections, self._note_change)
        processor.native.loaded_code = self.sections.code
        self._connect(installation)
        for section in image.sections if settings.boot_trace else ():
            self.console.say(f"loaded {section.file} at {section.address}")
        self._call_from_root(image.entry, FALSE)

    def _connect(self, installation: Installation) -> None:
        """Make the host's side of the library."""
        settings, program = self.settings, self.settings.program
        self.console = console = Console(self, settings.input)
        self.names = names = Names(self, self.image.prefix, installation.own_folders)
        if settings.traces_files:
            names.on_try = lambda path: console.say(f"trying {path}")
        self.loader = Loader(self, installation, names, self.sections, console, bool(program))
        console.command_names = self.loader.command_names
        answers = {
            Setting.stack: settings.stack_words,
            Setting.program: self.loader.handle_of([program] if program else []),
            Setting.extras: self.loader.handle_of(settings.extras),
            Setting.resident: self.image.root,
            Setting.noarguments: truth(program and not settings.input.first),
        }
        name = program.name if program else ""
        self.library = Library(self, console, names, answers, self._refuse, name)
        self.table = self.library.table
        self.host_calls = HostCalls(self, self.processor, self.library)
        self.table.add(self.loader.calls, self._own_calls())
        self.table.add_later(_SERVED_BY_OBSERVERS, self.observe)
        self.table.add_later([Sys.record], self._add_recording)
        self._optional = OptionalCalls(self, self.library, self.processor, settings)

    def _add_recording(self) -> None:
        from ..syscalls.recording import Recording

        self.table.add(Recording(self.host, self.console, self.names, self.library.files).calls)

    def observe(self) -> Sequence[Observer]:
        self.observers = self.observers or self._equip(self)
        return self.observers

    def _note_change(self, section: LoadedSection, is_loaded: bool) -> None:
        for observer in self.observers:
            (observer.on_load if is_loaded else observer.on_unload)(section)

    @property
    def is_interactive(self) -> bool:
        """Whether someone is typing at the CLI."""
        return (
            self.console.is_typed_at and self.settings.input.goes_on and not self.settings.program
        )

    # Running

    def instructions(self, variant: int) -> "InstructionSet":
        return self.processor.instructions(Probe(variant))

    def interrupt(self) -> None:
        self.processor.interrupt()

    def stitch(self) -> None:
        self.processor.native.stitch()

    def variants(self) -> Iterable[int]:
        usual = Probe.CHECK if self.processor.shadows else 0
        return [usual, usual | self.counting]

    def proceed(self) -> None:
        with ExitStack() as running:
            for observer in self.observers:
                running.enter_context(observer.while_running())
            self._run_nested(NEVER)

    def step(self) -> None:
        """Obey one instruction."""
        self.processor.is_stepping = True
        try:
            with suppress(Resume):
                self._run_nested(self.executed + 1)
        finally:
            self.processor.is_stepping = False

    def _run_nested(self, executed: int) -> None:
        while True:
            self.processor.paused_in = None
            try:
                return self.run_until(executed)
            except Fault as fault:
                if not self.nested.catches(fault):
                    raise

    def serve(self, stop: int, detail: int) -> None:
        if granting := self.host_calls.granting:
            granting.catch_up()
        self.processor.after_slice(stop)
        if stop == _HOST:
            a, p, pc = self._call_registers
            pc[0] += 1
            result = self.host_calls.call(a[0], p[0] + FIRST_ARGUMENT, detail)
            a[0] = result if 0 <= result <= _SURELY_A_WORD else self.registers.wrap(result)
        else:
            self.processor.attend_to(stop, detail)
        self.processor.attention[0] = False
        for attend in self.on_pause:
            attend()

    def flush(self) -> None:
        self.console.drain()

    def is_in_library(self) -> bool:
        first, last = (self.image.sections[at].extent(self.memory.word_bytes) for at in (0, -1))
        return first.start <= self.registers.pc < last.stop

    def end(self, code: int) -> NoReturn:
        self._note_end()
        self.flush()
        self.processor.native.keep_last_unit()
        super().end(code)

    def save_files(self) -> None:
        self._note_end()
        self.library.save_files()

    def _note_end(self) -> None:
        for observer in self.observers:
            observer.on_end()

    def close(self) -> None:
        """Whatever has a view of memory must let go of it first."""
        self.observers, self.table.calls = (), {}
        self.sections.close()
        self.processor.close()
        super().close()

    # Faults

    def recover(self, trouble: Fault | Stopped) -> None:
        self.host_calls.revoke_grants()
        if isinstance(trouble, Fault):
            verdict = self._verdict_on(trouble)
        elif trouble.reason is Reason.CTRL_C and self.is_interactive:
            self.host.forgive(trouble)
            self.library.return_code, verdict = _INTERRUPTED, Verdict.END_COMMAND
            self.console.write_error(b"\n")
        else:
            self.give_up(trouble)
        if verdict is not Verdict.CONTINUE:
            self._abandon_command(verdict)

    def _verdict_on(self, fault: Fault) -> Verdict:
        if not isinstance(fault, Resume):
            self.memory.set_word(ROOTNODE + Rtn.abortcode, fault.code)
        for observer in self.observe():
            if verdict := observer.on_fault(fault):
                return verdict
        return Verdict.CONTINUE if isinstance(fault, Resume) else self.give_up(fault)

    def _abandon_command(self, verdict: Verdict) -> None:
        """A CLI that fails again before anything more is typed would do so for ever."""
        reads, self._reads = self._reads, self.console.reads
        if verdict is Verdict.QUIT or self.settings.program or reads == self._reads:
            self.save_files()
            self.library.exit()
        self.console.drop_pending()
        self.restart()

    def restart(self) -> None:
        """Have the CLI give up its command, and read the next."""
        self.library.files.abandon_outputs()
        self.end_command()
        self._call_from_root(self.image.entry, TRUE)

    def end_command(self) -> None:
        """Close the window, the speaker and the sockets, if the command has not."""
        self._optional.end_command()

    def fail(self, fault: Fault) -> None:
        self.memory.set_word(ROOTNODE + Rtn.abortcode, fault.code)
        super().fail(fault)
        for observer in self.observe():
            observer.on_failure(fault, self.cause(fault))

    @property
    def diagnosis(self) -> "Diagnosis":
        from .diagnosis import Diagnosis

        return Diagnosis(self.sections.symbols, self.registers.block())

    def cause(self, fault: Fault) -> str:
        return self.diagnosis.cause(fault)

    def calls(self) -> "Iterable[Site | str]":
        return self.diagnosis.calls()

    def report(self, fault: Fault) -> "Report":
        return super().report(fault)._replace(notes=list(self.diagnosis.notes(fault)))

    # As a caller of sys

    def set_global(self, number: int, value: int) -> None:
        self.memory.set_word(self.registers.g + number, value)

    def divert(self, function: int) -> int:
        self.memory.set_word(self.registers.p + 2, function)
        self.registers.pc = function
        return self.registers.a

    def call_briefly(self, function: int, argument: int, slices: int) -> None:
        self._call_from_root(function, argument)
        self.processor.watch(0)
        self.processor.native.allow(False)
        self.run_briefly(slices)

    def _call_from_root(self, function: int, argument: int) -> None:
        image, memory, registers = self.image, self.memory, self.registers
        frame = image.root + COROUTINE_WORDS
        memory.set_word(image.globals + G.currco, image.root)
        memory.write_words(frame, [image.root * memory.word_bytes, 0, function, argument])
        registers.a, registers.p, registers.g = argument, frame, image.globals
        registers.pc, registers.count, self.processor.paused_in = function, -1, None
        self.nested.outer.clear()

    def _own_calls(self) -> Calls:
        return {
            Sys.command: (1, self._note_command),
            Sys.quit: (1, self._quit),
            Sys.setcount: (1, self._set_count),
            Sys.watch: (1, self.processor.watch),
            Sys.interpret: (1, self.nested.interpret),
            Sys.interpreter: (1, self._choose_engine),
        }

    def _refuse(self, number: int) -> int:
        self.console.say(f"Bad sys number: {number}")
        return number

    def _note_command(self, is_starting: int) -> None:
        if is_starting and not self._has_begun:
            self._has_begun = True
            self.allow(self.limits.instructions)
        if not is_starting:
            self.end_command()
        for observer in self.observers:
            observer.on_command(bool(is_starting))

    def _quit(self, code: int) -> int:
        if self.nested.outer:
            raise Abort(code)
        if code == _QUIT_AND_DUMP:
            self.observe()
            self.table.calls[Sys.dumpmem][1](_DUMP_ON_REQUEST)
        return 0 if code in (_QUIT_AND_RESUME, _QUIT_AND_DUMP) else self.library.quit(code)

    def _set_count(self, count: int) -> int:
        old, self.registers.count = self.registers.count, count
        return old

    def _choose_engine(self, is_slow: int) -> None:
        self.processor.native.allow(not is_slow)
