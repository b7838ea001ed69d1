"""The commands that show and select frames, coroutines and tasks."""

from collections.abc import Iterator
from functools import partial

from ....libformats._backtraces import DAMAGED
from ....libformats.dump.structures import Coroutine
from ....libformats.dump.tasks import running_task, tasks
from ..keys import Mistake
from .commands import Command, number_in
from .data import variable_lines
from .view import View

_INNERMOST, _OUTERMOST = 30, 10  # frames that are shown of a deep stack


class FrameCommands:
    def __init__(self, view: View) -> None:
        self._view = view

    def commands(self) -> Iterator[Command]:
        up, down = partial(self._move, 1), partial(self._move, -1)
        yield Command("backtrace [full] [N | -N]", "Show the calls", self._backtrace, "bt, where")
        yield Command("frame [N]", "Select call N, and show it", self._frame, "f")
        yield Command("up [N]", "Select the caller", up, repeats=True)
        yield Command("down [N]", "Select the one that was called", down, repeats=True)
        yield Command("info coroutines", "List the coroutines", self._list_coroutines)
        yield Command("coroutine EXPR", "Select a coroutine's stack", self._coroutine)
        if self._view.subject.symbols.memory.target.system == "cintpos":
            yield Command("info tasks", "List the tasks", self._list_tasks)
            yield Command("task N", "Select a task's stack", self._task)

    def _backtrace(self, operands: str) -> None:
        words = operands.split()
        count = " ".join(word for word in words if word != "full")
        stack, expected = self._view.stack, 0
        for number in self._numbers(count):
            if number > expected and not count:
                self._view.say(f"... {number - expected} more calls, which bt N would show ...")
            self._show_level(number, "full" in words)
            expected = number + 1
        if stack.is_damaged and expected == len(stack.levels()):
            self._view.say(DAMAGED)

    def _numbers(self, count: str) -> list[int] | range:
        stack = self._view.stack
        if count and not count.startswith("-"):
            return range(len(stack.levels(number_in(count))))
        every = range(len(stack.levels()))
        if count:
            return every[max(len(every) - number_in(count[1:]), 0) :]
        return [*every[:_INNERMOST], *every[_INNERMOST:][-_OUTERMOST:]]

    def _show_level(self, number: int, has_variables: bool) -> None:
        view = self._view
        frame, remarks = view.stack.level(number)
        view.say(*remarks, view.describe(number))
        if has_variables and not view.stack.calls.is_library(frame):
            view.say(*(f"      {line}" for line in variable_lines(view, frame, parameters=False)))

    def _frame(self, operand: str) -> None:
        number = number_in(operand, self._view.number)
        if number and number >= len(self._view.stack.levels(number + 1)):
            raise Mistake(f"there is no frame {number}")
        self._view.select(number)
        self._view.show_frame()

    def _move(self, direction: int, operand: str) -> None:
        view = self._view
        wanted = max(view.number + direction * number_in(operand, 1), 0)
        number = max(len(view.stack.levels(wanted + 1)) - 1, 0)
        if number == view.number and operand != "0":
            raise Mistake(f"this is the {'outermost' if direction > 0 else 'innermost'} frame")
        view.select(number)
        view.show_frame()

    def _coroutines(self) -> list[Coroutine]:
        """The oldest first."""
        view = self._view
        return list(view.subject.symbols.memory.coroutines(view.viewpoint.globals))[::-1]

    def _list_coroutines(self, _: str) -> None:
        view = self._view
        states = dict.fromkeys(view.active_coroutines(), "calling")
        states |= dict.fromkeys(view.active_coroutines()[:1], "running")
        for each in self._coroutines():
            mark = "*" if each.address <= view.frame.address <= each.end else " "
            view.say(f"{mark} {each.address:8}  {states.get(each, 'waiting')}  {self._doing(each)}")

    def _doing(self, coroutine: Coroutine) -> str:
        """The program's innermost call on its stack or, failing that, its body."""
        stack = self._view.stack_of(coroutine)
        for frame, _ in stack.levels(3):
            is_on_it = coroutine.address < frame.address <= coroutine.end
            if is_on_it and not stack.calls.is_library(frame):
                return str(stack.calls.call(frame))
        body = self._view.subject.symbols.function_entered_at(coroutine.function)
        return f"not in the program's code; its body is {body.name if body else coroutine.function}"

    def _coroutine(self, operand: str) -> None:
        view = self._view
        address = view.evaluate(view.compile(operand))
        found = next((each for each in self._coroutines() if each.address == address), None)
        if not found:
            raise Mistake(f"there is no coroutine at {address}")
        view.look(view.task, found)
        view.show_frame()

    def _list_tasks(self, _: str) -> None:
        memory = self._view.subject.symbols.memory
        selected = self._view.task or running_task(memory)
        for each in tasks(memory):
            self._view.say(f"{'*' if each.id == selected.id else ' '} {each}: {each.doing}")

    def _task(self, operand: str) -> None:
        number, memory = number_in(operand), self._view.subject.symbols.memory
        task = next((each for each in tasks(memory) if each.id == number), None)
        if not task or task.is_dead:
            raise Mistake(f"{task} is dead" if task else f"there is no task {number}")
        self._view.look(task)
        self._view.say(f"{task}: {task.doing}")
        self._view.show_frame()
