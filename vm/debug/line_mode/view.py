"""What the user is looking at: a task, a stack of numbered frames, and one of those."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ....libformats._backtraces import DAMAGED
from ....libformats.dump.backtrace import CallStack, quotation
from ....libformats.dump.structures import CLI_REGISTERS, Coroutine, Frame
from ....libformats.dump.tasks import Task, waiting_registers
from ..evaluation import Expression, Viewpoint
from ..keys import Keys, Mistake
from ..subject import Subject


class Level(NamedTuple):
    frame: Frame  # Its pc lies within the instruction that it has got to.
    remarks: list[str]  # on the coroutines that lie between it and the level before


class Stack:
    """The calls of a program, numbered from the innermost, and walked no further than is needed.

    Of the library's it has only the innermost, and those that the program has made.
    """

    def __init__(self, calls: CallStack, frames: Iterator[Frame | str]) -> None:
        self.calls, self.is_damaged = calls, False
        self._unwalked = self._walk(frames)
        self._levels: list[Level] = []

    def _walk(self, frames: Iterator[Frame | str]) -> Iterator[Level]:
        remarks: list[str] = []
        called: list[Frame] = []  # the library's last frame, if the next one has made that call
        for index, each in enumerate(frames):
            if isinstance(each, str):
                self.is_damaged |= each == DAMAGED
                remarks, called = [*remarks, each], []
            elif index and self.calls.is_library(each):
                called = [each]
            else:
                for frame in (*called, each):
                    yield Level(frame, remarks)
                    remarks, called = [], []

    def levels(self, most: int | None = None) -> list[Level]:
        """The innermost so many, or all."""
        wanted = None if most is None else max(most - len(self._levels), 0)
        self._levels += islice(self._unwalked, wanted)
        return self._levels[:most]

    def level(self, number: int) -> Level:
        """One that `levels` has already given."""
        return self._levels[number]

    def innermost_own(self) -> int:
        """The number of the program's innermost call, or 0 if it is in none."""
        levels = enumerate(self.levels(3))
        return next((n for n, each in levels if not self.calls.is_library(each.frame)), 0)


class View:
    def __init__(self, subject: Subject, keys: Keys) -> None:
        self.subject, self.keys = subject, keys
        self.moves = 0  # how often a frame has been selected
        self.look()

    def look(self, task: Task | None = None, coroutine: Coroutine | None = None) -> None:
        """Select the program's innermost call, by default in the running task and coroutine."""
        symbols = self.subject.symbols
        self.task, self.registers_at = task, task.registers_at if task else CLI_REGISTERS
        self.registers = (
            waiting_registers(symbols.memory, task)
            if task
            else symbols.memory.registers(CLI_REGISTERS)
        )
        self.stack = self.stack_of(coroutine)
        self.select(self.stack.innermost_own())

    def stack_of(self, coroutine: Coroutine | None) -> Stack:
        """The running coroutine's goes on through those that have called it."""
        calls = CallStack(self.subject.symbols, self.registers)
        if coroutine is None or [coroutine] == self.active_coroutines()[:1]:
            return Stack(calls, calls.frames())
        return Stack(calls, calls.frames_of(coroutine))

    def active_coroutines(self) -> list[Coroutine]:
        """The one that is running in this task, its parent, and so on."""
        globals_ = self.subject.viewpoint_of(self.registers).globals
        return list(self.subject.symbols.memory.active_coroutines(globals_))

    def select(self, number: int) -> None:
        self.number, self.moves = number, self.moves + 1

    @property
    def frame(self) -> Frame:
        """The selected frame. If the stack is wrecked it is one that sees only globals."""
        return self.stack.level(self.number).frame if self.stack.levels(1) else Frame(0, 0, None)

    @property
    def viewpoint(self) -> Viewpoint:
        return self.subject.viewpoint_of(self.registers)._replace(frame=self.frame.address)

    def compile(self, text: str, is_assignment: bool = False) -> Expression:
        if not text:
            raise Mistake("expected an expression")
        return self.subject.compile(text, self.frame.pc, is_assignment)

    def evaluate(self, expression: Expression) -> int:
        return self.subject.evaluate(expression, self.viewpoint)

    def say(self, *lines: str) -> None:
        self.keys.show(*lines)

    def describe(self, number: int) -> str:
        """A frame's line in a backtrace."""
        return f"#{number:<2} {self.stack.calls.call(self.stack.level(number).frame)}"

    def quote(self) -> list[str]:
        """The selected frame's line of source, if that is to be had."""
        line = self.subject.symbols.own_line_at(self.frame.pc)
        return list(quotation(line, self.subject.read_source)) if line else []

    def show_frame(self) -> None:
        if not self.stack.levels(1):
            raise Mistake("there is no stack")
        self.say(self.describe(self.number), *self.quote())
