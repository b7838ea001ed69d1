"""Cintcode's instruction set, with checks.

What the code itself does not show, such as the size of a VEC, is listed as events. The host notes
them when it loads a section, and they are obeyed just before the instructions that they belong to.
"""

from collections.abc import Callable

from ....libformats.cintcode.table import FORMS, Family
from ....libformats.ocode.statements import LINK_WORDS
from ...engine.arena import INDEX
from ...engine.emit.interpreter import Cpu
from ...engine.emit.values import Value
from ...engine.state import Probe
from ..interpreting import CintcodeInstructions
from ..state import State
from .core import CheckingCore
from .heap import Heap
from .stack import Stack
from .tables import Tables
from .tags import CODE_MARGIN, EVENT_WORDS, CheckState, Event, Misuse

_BRK = next(form for form in FORMS if form.family is Family.BRK)


class CheckedInstructions(CintcodeInstructions):
    has_preludes = True

    def __init__(self, state: State, probes: Probe) -> None:
        super().__init__(state, probes)
        self._checks = checks = CheckState(state)
        shadows = (*checks.shadows["a"], *checks.shadows["b"])
        self.busy_registers = (state.pc, state.p, state.a, state.b, *shadows)

    def execute(self, cpu: Cpu, opcode: int) -> None:
        CheckingCore(Tables(cpu, self.state, self._checks), FORMS[opcode], self._probes).execute()

    def needs_prelude(self, cpu: Cpu) -> Value:
        return self._first_event(cpu).differs(0)

    def _first_event(self, cpu: Cpu) -> Value:
        index = cpu[self.state.pc] + CODE_MARGIN
        return cpu.emitter.load(self._checks.first_event, index).to(INDEX)

    def prelude(self, cpu: Cpu) -> None:
        """Under a breakpoint the events wait, or they would happen twice."""
        emitter, events = cpu.emitter, self._checks.events
        tables = Tables(cpu, self.state, self._checks)
        first = self._first_event(cpu)
        row = emitter.variable(self.fetch(cpu).differs(_BRK.opcode).select(first, 0))
        with emitter.loop(lambda: emitter.load(events, emitter.get(row)).differs(Event.NONE)):
            at = emitter.get(row)
            event, *details = (emitter.load(events, at + n).to(INDEX) for n in range(EVENT_WORDS))
            emitter.switch(event, self._actions(tables, *details), lambda: None)
            emitter.set(row, at + EVENT_WORDS)

    def _actions(
        self, tables: Tables, offset: Value, words: Value, site: Value
    ) -> dict[int, Callable[[], None]]:
        stack, heap = Stack(tables), Heap(tables)

        def declare_vector() -> None:
            CheckingCore(tables, _BRK, self._probes).check_call(offset + words - 1 - LINK_WORDS)
            stack.declare_vector(offset, words, site)

        def check_output() -> None:
            unset, tag = tables.of_word(tables.cpu[self.state.p] + offset)
            tables.object_if((unset & 255).differs(0), Misuse.OUTPUT, tag)

        return {
            Event.DECLARE: lambda: stack.declare(offset, site),
            Event.VECTOR: declare_vector,
            Event.ADDRESS: lambda: stack.take_address(offset, words, site),
            Event.RELEASE: lambda: stack.release(offset),
            Event.LEAP: stack.leap,
            Event.GOT: heap.got,
            Event.FREE: heap.free,
            Event.OUTPUT: check_output,
        }
