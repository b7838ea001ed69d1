"""The line mode on a live machine: running the program, and saying why it has stopped."""

from collections.abc import Callable, Iterator
from functools import partial

from ....libformats.declared_names import Nonlocal
from ....libformats.dump.structures import Frame
from ....libformats.dump.symbols import Function
from ...cintsys.observer import Verdict
from ...engine.faults import Fault, Halt
from ...host.stops import Stopped
from ..breakpoints import Arrival, Hit
from ..control import SAME_FAULT, Control, Recovery, is_failure
from ..dialogue import Dialogue
from ..keys import Mistake
from ..names import meaning_of, names_at
from ..styles import instruction_line
from ..subject import Compiler, Subject
from ..traps import FrameEnd
from ..values import spelt_value
from .commands import Command, number_in
from .displays import Displays
from .mode import LineMode
from .prompts import Keyboard
from .stops import StopCommands
from .view import View

_WELCOME = "Type help for the commands, or continue to run the program."


class LiveLineMode(LineMode):
    absence = ""

    def __init__(self, control: Control, dialogue: Dialogue, compiler: Compiler) -> None:
        self._control, self._dialogue = control, dialogue
        self._system = system = control.system
        subject = Subject(
            lambda: system.sections.symbols, system.memory, system.host.read_source, compiler
        )
        keyboard = Keyboard(
            dialogue.read_in_line, system.console.is_typed_at, system.console.shows_lines
        )
        self._task: int | None = None  # the global vector of the command that is being debugged
        self._is_stepping = False
        self._shown_call: tuple[int, Function | None] | None = None
        view = View(subject, dialogue.keys)
        self._displays = Displays(view)
        super().__init__(view, keyboard)

    def commands(self) -> Iterator[Command]:
        stepper = self._control.stepper
        into = partial(self._step, stepper.into, self._show_line)
        over = partial(self._step, stepper.over, self._show_line)
        instruction = partial(self._step, stepper.instruction, self._show_instruction)
        yield from StopCommands(self.view, self.listing, self._control.breakpoints).commands()
        yield Command("continue", "Let the program run", self._continue, "c, run, r", repeats=True)
        yield Command("step [N]", "Run a line, or into a call", into, "s", repeats=True)
        yield Command("next [N]", "Run a line, with its calls", over, "n", repeats=True)
        yield Command("finish", "Run to the end of this call", self._finish, repeats=True)
        yield Command("stepi [N]", "Obey one instruction", instruction, "si", repeats=True)
        yield Command("kill", "End the command that is running", self._kill)
        yield Command("dump", "Write DUMP.mem", lambda _: self._control.dump())
        yield from self._displays.commands()
        yield from super().commands()

    def obey_next(self) -> None:
        """Ctrl-C ends only the command that it interrupts."""
        try:
            super().obey_next()
        except Stopped as stop:
            self._system.host.forgive(stop)
            self.view.say("", "Interrupted")

    # Stopping

    def look_again(self) -> None:
        super().look_again()
        self._task = self._system.registers.g

    def announce(self, fault: Fault) -> None:
        view = self.view
        view.look()
        self._task = self._system.registers.g
        self._dialogue.start_line()
        if isinstance(fault, Hit):
            view.say(*fault.remarks)
            if fault.heading:
                view.select(0)
        elif isinstance(fault, Halt):
            view.say("")
        self._control.report(fault)
        self.show_place(_heading(fault))
        if isinstance(fault, Arrival):
            view.say(_WELCOME)

    def show_place(self, heading: str = "") -> None:
        super().show_place(heading)
        self._shown_call = self._call()
        self._displays.show()

    def _call(self) -> tuple[int, Function | None]:
        """What tells the selected call from others."""
        frame = self.view.frame
        return frame.address, self.view.subject.symbols.function_at(frame.pc or -1)

    def note_end_of_command(self) -> None:
        """A step that has outlasted the program lets the system run on."""
        if self._system.registers.g == self._task:
            self._task = None
            self._dialogue.start_line()
            self.view.say("The program has ended.")
            if self._is_stepping:
                self._control.leave(Verdict.CONTINUE)

    # Running

    def _get_ready(self) -> None:
        """Get past any fault, and take the user's own changes as no news to a watchpoint."""
        control = self._control
        for each in control.breakpoints.watchpoints.values():
            each.take_value()
        recovery = control.get_past_fault()
        if recovery is Recovery.STUCK:
            self.view.say(SAME_FAULT)
            self._kill("")
        if recovery is Recovery.SKIPPED:
            self.view.say("The instruction has failed again, and is passed over")

    def _go(self, run: Callable[[], object]) -> Fault | None:
        """Run for a while, and give any other reason for which the program has stopped."""
        self._get_ready()
        self._is_stepping = True
        try:
            fault = self._control.go(run)
        finally:
            self._is_stepping = False
        self._dialogue.start_line()
        self.view.look()
        self.view.select(0)
        return fault

    def _continue(self, _: str) -> None:
        """A breakpoint where the program was first held has not yet had its turn."""
        control = self._control
        is_held = isinstance(control.fault, Arrival)
        if is_held and (hit := self._go(control.breakpoints.stop_if_at_one)):
            self.announce(hit)
        else:
            self._get_ready()
            control.leave(Verdict.CONTINUE)

    def _step(self, move: Callable[[], None], show: Callable[[], None], operand: str) -> None:
        for _ in range(number_in(operand, 1)):
            if fault := self._go(move):
                self.announce(fault)
                return
            show()

    def _show_line(self) -> None:
        """The call is named too, unless it is the one that the program was last shown to be in."""
        if self._call() == self._shown_call and (lines := self.view.quote()):
            self.view.say(*lines)
            self._displays.show()
        else:
            self.show_place()

    def _show_instruction(self) -> None:
        self.view.say(instruction_line(self.view.subject.symbols, self._system.registers.pc))
        self._show_line()

    def _finish(self, _: str) -> None:
        view, live = self.view, self._system.registers
        if not view.stack.levels(1):
            raise Mistake("there is no call to finish")
        end = FrameEnd(view.subject.symbols, *view.viewpoint)
        name, letter = view.stack.calls.call(view.frame).name, self._format_of_result(view.frame)
        fault = self._go(partial(self._control.stepper.out_of, end))
        if (live.p, live.pc) == (end.caller, end.return_address):
            result = "" if letter is None else spelt_value(view.subject.symbols, live.a, letter)
            view.say(f"{name} returned {result}".rstrip())
        elif end.is_below(live.p):
            view.say(f"{name} was left by a jump")
        if fault:
            self.announce(fault)
        else:
            self.show_place()

    def _format_of_result(self, frame: Frame) -> str | None:
        """The letter for the result of a call, or None if it is of a routine."""
        symbols = self.view.subject.symbols
        function, section = symbols.function_at(frame.pc or -1), symbols.section_at(frame.pc or -1)
        if not (function and section):
            return ""
        if function.entry - section.start in section.notes.routines:
            return None
        outside = [x for x in names_at(symbols, function.entry) if isinstance(x, Nonlocal)]
        name = meaning_of(function.name, outside)
        return "f" if name and name.is_float else ""

    def _kill(self, _: str) -> None:
        self._task = None
        self._control.leave(Verdict.END_COMMAND)


def _heading(fault: Fault) -> str:
    """What goes before the place at which the program has stopped."""
    if isinstance(fault, Hit):
        return f"{fault.heading}, " if fault.heading else ""
    if isinstance(fault, Halt):
        return "Interrupted in "
    return "Stopped in " if is_failure(fault) else f"Stopped by abort({fault.code}) in "
