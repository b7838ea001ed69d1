"""The Pascal machine on the engine's run loop: how a run starts, and how it ends."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple, NoReturn

from ...libformats.errors import printable_bytes
from ...libformats.pascal.architecture import INPUT_OFFSET, MAIN_LEVEL, MARK_SIZE, OUTPUT_OFFSET
from ..engine.faults import Fault, FaultCode, Refusal
from ..engine.machine import NEVER, Limits, Machine, Outcome
from ..host.host import Host
from ..host.streams import blaming
from . import surroundings
from .faults import Trouble
from .files import Files
from .image import ENTRY, Image
from .state import HEAP_START, MARGIN, Mark, PascalState, Service
from .store import Store

if TYPE_CHECKING:
    from ...libformats._backtraces import Call, Report
    from ..engine.emit.interpreter import InstructionSet

USUAL_MEMORY, LEAST_MEMORY, MOST_MEMORY = 1 << 28, 1 << 22, 1 << 31
_STACK_SHARE = 4  # The stack may take one part in so many of memory, besides the globals.
_HALT = "Call to procedure halt"


class Settings(NamedTuple):
    arguments: Sequence[str] = ()  # The program's own name comes first.
    statement_limit: int | None = None
    memory: int | None = None  # in bytes; by default enough for the largest variables


def _memory_size(image: Image, wanted: int | None) -> int:
    globals_, *others = [size for _, _, size in image.blocks.values()]
    needed = 2 * (globals_ + len(image.constants))
    roomy = max(USUAL_MEMORY, 2 * _STACK_SHARE * max(others, default=0))
    return min(1 << (max(wanted or roomy, needed, LEAST_MEMORY) - 1).bit_length(), MOST_MEMORY)


class PascalMachine(Machine):
    def __init__(
        self, image: Image, settings: Settings, host: Host, limits: Limits, engine: str
    ) -> None:
        self.state = state = PascalState(_memory_size(image, settings.memory))
        super().__init__(state, host, limits, engine)
        self._image, self._store = image, Store(state, self.arena)
        self._arguments, self._sp = self.arena[state.arguments], self.arena[state.sp]
        self._allowance = self.arena[state.allowance]
        self._limit = NEVER if settings.statement_limit is None else settings.statement_limit
        self._allowance[0], self.arena[state.seed][0] = self._limit, 1
        self._load_code()
        self._files = self._start_main_block()
        services = {
            **self._files.services,
            **surroundings.services(self._store, host, settings.arguments),
            Service.FINISH: self._finish,
            Service.HALT: self._halt,
            Service.FAIL_ASSERTION: self._fail_assertion,
            Service.SET_LIMIT: self._set_limit,
        }
        self._services: dict[int, Callable[..., int | None]] = {
            -number: service for number, service in services.items()
        }

    def _load_code(self) -> None:
        state, image = self.state, self._image
        regions = state.operations, state.cases, *state.operands
        for region, data in zip(
            regions, (image.operations, image.cases, *image.operands), strict=True
        ):
            self.arena[region].cast("B")[: len(data)] = data

    def _start_main_block(self) -> Files:
        """Lay out memory as if a call with the arguments input and output had just been made."""
        state, arena, store = self.state, self.arena, self._store
        constants = (store.size - len(self._image.constants)) & ~7
        frame = constants - MARK_SIZE - 8
        floor = frame - self._image.blocks[ENTRY][2] - store.size // _STACK_SHARE
        store.write(constants, self._image.constants)
        arena[state.stack_floor][0] = max(floor, HEAP_START + 2 * MARGIN)
        arena[state.display][0], arena[state.level][0] = constants, MAIN_LEVEL
        arena[state.pc][0], self._sp[0] = ENTRY, frame + Mark.SAVED_DISPLAY
        files = Files(state, arena, store, self.host)
        files.bind(frame + INPUT_OFFSET, files.input)
        files.bind(frame + OUTPUT_OFFSET, files.output)
        arena[state.input][0], arena[state.output][0] = files.input.window, files.output.window
        return files

    @property
    def statements(self) -> int:
        """How many have been counted."""
        return self._limit - self._allowance[0]

    # What the engine asks for

    def instructions(self, variant: int) -> "InstructionSet":
        from .instruction_set import PascalInstructions

        return PascalInstructions(self.state)

    def serve(self, stop: int, detail: int) -> None:
        if stop > 0:
            raise Fault(stop, detail)
        if service := self._services.get(stop):
            result = service(*self._arguments[:detail])
            if result is not None:
                self._store.set_word(self._sp[0], result)
        self._files.flush_lines()

    def calls(self) -> "Iterator[Call | str]":
        from .backtrace import active_blocks

        return active_blocks(self._image, self.state, self.arena, self._store)

    def cause(self, fault: Fault) -> str:
        if fault.code == FaultCode.INTERRUPT:
            return ""
        if isinstance(fault, Refusal):
            return fault.cause[0].upper() + fault.cause[1:]
        detail = self.statements if fault.code == Trouble.STATEMENT_LIMIT else fault.detail
        return Trouble.of(fault.code).worded(detail, self._files.name_at)

    def report(self, fault: Fault) -> "Report":
        from ...libformats._backtraces import Report
        from .backtrace import shortened

        return Report(self.cause(fault), shortened(self.calls()))

    def tell(self, report: "Report") -> None:
        from .backtrace import report_lines

        self.flush()
        verb = {"": "Interrupted", _HALT: "Halted"}.get(report.cause, "Error")
        self.host.stderr.say("\n".join(report_lines(report, verb, self.host.read_source)))

    def flush(self) -> None:
        """A file that cannot be written has had its fault, or comes second to another."""
        with suppress(Refusal):
            self._files.flush_all()

    def run(self) -> Outcome:
        self.interpreters[0]  # It may take seconds to make, which are not the program's.
        started = self.host.processor_seconds()
        try:
            outcome = super().run()
        finally:
            self._save_counts()
        if self._image.has_lines:
            seconds = self.host.processor_seconds() - started
            closing = f"{self.statements} statements executed in {seconds:.2f} seconds cpu time."
            self.host.stderr.say("\n" + closing)
        return outcome

    def close(self) -> None:
        with suppress(Refusal):
            self._files.close()
        super().close()

    def _save_counts(self) -> None:
        if self._image.counters:
            from ...libformats.pascal.counts import COUNTS_FILE, Counts, write_counts

            counters = self.arena[self.state.counters][: self._image.counters].tolist()
            data = write_counts(Counts(self._image.fingerprint, int(time.time()), counters))
            with blaming(COUNTS_FILE, "write"):
                self.host.open_whole(COUNTS_FILE).fill([data])

    # Services

    def _finish(self) -> NoReturn:
        """Control has come to an empty cell, as it does when the main program returns."""
        if self.arena[self.state.level][0]:
            raise Fault(Trouble.WRECKED)
        self._files.flush_all()
        self.end(0)

    def _halt(self) -> NoReturn:
        self._files.flush_all()
        if self._image.has_lines:
            self.tell(self.report(Refusal(_HALT)))
        self.end(0)

    def _fail_assertion(self, address: int, length: int) -> NoReturn:
        text = printable_bytes(self._store.read(address, length))
        raise Refusal(f"Assertion failed: {text}" if text else "Assertion failed")

    def _set_limit(self, limit: int) -> None:
        self._allowance[0], self._limit = limit - self.statements, limit
        if self._allowance[0] <= 0:
            raise Fault(Trouble.STATEMENT_LIMIT)
