"""The keys that need a live machine: breakpoints, steps and carrying on."""

from collections.abc import Callable
from functools import partial

from ...libformats.dump.structures import CLI_REGISTERS
from ..cintsys.observer import Verdict
from ..engine.faults import Fault
from .breakpoints import Hit
from .control import SAME_FAULT, Control, Recovery
from .inspector import Inspector
from .keys import Keys, Mistake
from .styles import state_line, traditional_cause

_CLIHOOK, _RETURN_ADDRESS, _SPARE_BREAKPOINT = 4, 1, 9
_HELP = """\
B Bn 0Bn              List the breakpoints; set number n (0 to 9) at the value; clear it
X Z                   Set breakpoint 9 at clihook, or at the return address, and continue
\\ J TRn               Obey one instruction; go on to the next source line; trace n instructions
M 0M                  Stop when the word at the value changes; cancel that
C E                   Continue; end the command that was running
D                     Write DUMP.mem"""


class Debugger(Inspector):
    unknown_name = f"{Inspector.unknown_name}; a breakpoint set now will wait for it"

    def __init__(self, control: Control, keys: Keys) -> None:
        system = control.system
        super().__init__(system.sections.symbols, system.memory, keys, system.host.read_source)
        self._control, self._system, self._breakpoints = control, system, control.breakpoints
        self._live = system.registers
        self.help[-1:-1] = _HELP.splitlines()
        self.commands |= {
            "B": self._breakpoint,
            "X": partial(self._break_and_continue, "G", _CLIHOOK),
            "Z": partial(self._break_and_continue, "P", _RETURN_ADDRESS),
            "\\": partial(self._go, system.step),
            "J": partial(self._go, control.stepper.line_by_instructions),
            "T": self._type_or_trace,
            "M": self._watch,
            "C": self._continue,
            "E": partial(control.leave, Verdict.END_COMMAND),
            "D": self._dump,
        }

    def look_again(self) -> None:
        self.symbols = self._system.sections.symbols
        self.select()

    def announce(self, fault: Fault) -> None:
        """Say why the program has stopped."""
        self.look_again()
        self.keys.show("")
        if isinstance(fault, Hit):
            self.keys.show(*fault.remarks)
            self.keys.say(f"!! BPT {fault.detail}:  {self.cell(self._live.pc)}")
            self.keys.write("   ")
            self._show_state(None)
            return
        self._control.report(fault)
        self.keys.say(f"!! ABORT {fault.code}: {traditional_cause(self.symbols, fault)}")

    def _show_state(self, previous_pc: int | None) -> None:
        symbols, registers = self.symbols, self._live
        self.keys.say(state_line(symbols, registers, self.style))
        if previous_pc is None or symbols.line_at(previous_pc) != symbols.line_at(registers.pc):
            self.show_line(registers.pc)

    # Breakpoints and watching

    def _breakpoint(self) -> None:
        if self.keys.follows("0123456789"):
            number = int(self.keys.take())
            self._set_breakpoint(number, 0 if self.awaited else self.value, self.place)
            return
        self.keys.show()
        for number, each in sorted(self._breakpoints.by_number.items()):
            place, where = (
                each.place,
                self.cell("waiting" if each.address is None else each.address),
            )
            self.keys.say(
                f"{number}:  {where}" if place in where else f"{number}:  {where}  {place}"
            )
        self.keys.skip_line_end()

    def _set_breakpoint(self, number: int, address: int, place: str = "") -> None:
        if not 0 <= address < self.memory.size * self.memory.word_bytes:
            raise Mistake("that is outside memory")
        self._breakpoints.set(number, address or None, place)

    def _break_and_continue(self, area: str, index: int) -> None:
        self._set_breakpoint(_SPARE_BREAKPOINT, self.memory.word(self.areas[area]().start + index))
        self._continue()

    def _watch(self) -> None:
        self._system.processor.watch(self.value)
        self.keys.show(f"Watch address: {self.value}" if self.value else "Watch unset")

    def _dump(self) -> None:
        self.keys.show()
        self._control.dump()

    # Running

    def _continue(self) -> None:
        can_continue = self._control.get_past_fault() is not Recovery.STUCK
        if not can_continue:
            self.keys.show(SAME_FAULT)
        self._control.leave(Verdict.CONTINUE if can_continue else Verdict.END_COMMAND)

    def _go(self, run: Callable[[], None]) -> None:
        before = self.symbols.memory.registers(CLI_REGISTERS).pc
        if fault := self._control.go(run):
            self.announce(fault)
        else:
            self.look_again()
            self._show_state(before)

    def _type_or_trace(self) -> None:
        if not self.keys.follows("R"):
            self.type_words()
            return
        self.keys.take()
        steps = self.keys.number() or 1
        self.keys.skip_line_end()
        self._go(partial(self._trace, steps))

    def _trace(self, steps: int) -> None:
        for _ in range(steps):
            self.keys.show(
                f"   {state_line(self._system.sections.symbols, self._live, self.style)}"
            )
            self._system.step()
            self._system.console.drain()
            self._breakpoints.stop_if_at_one()
        self.keys.write("   ")
