"""The commands that set, list and remove breakpoints and watchpoints."""

import re
from collections.abc import Iterator
from functools import partial

from ....libformats.declared_names import Local
from ...cintcode.state import MOST_WATCHED
from ..breakpoints import Breakpoints
from ..evaluation import Expression
from ..keys import Mistake
from ..names import locals_at, meaning_of
from ..subject import Condition, FixedCondition
from ..triggers import Breakpoint
from ..watchpoints import Watchpoint
from .commands import Command, number_in
from .places import Listing, function_called, is_line
from .view import View

_CONDITION = re.compile(r"(?:^|\s+)(?:if|IF)\b\s*")
_PENDING, _LOCATION = re.compile(r"-pending\s+"), re.compile(r"-l(?:ocation)?\s+")


def _without_condition(operands: str) -> tuple[str, str | None]:
    """What comes before any `if`, and what comes after."""
    before, *condition = _CONDITION.split(operands, maxsplit=1)
    if condition == [""]:
        raise Mistake("expected a condition after 'if'")
    return before, condition[0] if condition else None


def _without_flag(flag: re.Pattern[str], text: str) -> tuple[bool, str]:
    found = flag.match(text)
    return bool(found), text[found.end() :] if found else text


class StopCommands:
    def __init__(self, view: View, listing: Listing, breakpoints: Breakpoints) -> None:
        self._view, self._listing, self._breakpoints = view, listing, breakpoints

    def commands(self) -> Iterator[Command]:
        lasting, once = partial(self._break, False), partial(self._break, True)
        yield Command("break [WHERE] [if EXPR]", "Stop at a place", lasting, "b, br")
        yield Command("tbreak [WHERE] [if EXPR]", "Stop there once", once)
        yield Command("watch [-l] EXPR [if EXPR]", "Stop when a value changes", self._watch)
        yield Command("condition N [EXPR]", "Change or remove a condition", self._condition)
        yield Command("ignore N COUNT", "Pass over its next COUNT hits", self._ignore)
        yield Command("delete [N...]", "Remove breakpoints and watchpoints", self._delete, "d")
        yield Command("clear [WHERE]", "Remove the breakpoints at a place", self._clear)
        yield Command("disable [N...]", "Turn them off", partial(self._enable, False), "dis")
        yield Command("enable [N...]", "Turn them on again", partial(self._enable, True))
        yield Command("info breakpoints", "List them", self._list, "info watchpoints")

    # Setting

    def _break(self, is_temporary: bool, operands: str) -> None:
        where, text = _without_condition(operands)
        may_wait, where = _without_flag(_PENDING, where)
        try:
            point = Breakpoint(*self._place(where), is_temporary)
        except Mistake:
            if not may_wait:
                raise
            point = Breakpoint(None, where, is_temporary)
        self._set_condition(point, text)
        self._breakpoints.by_number[number := self._breakpoints.new_number()] = point
        self._view.say(f"{point.title} {number} {self._whereabouts(point)}")

    def _place(self, where: str) -> tuple[int, str]:
        """Its address, and the name that will find it again if its code is loaded again."""
        view, symbols = self._view, self._view.subject.symbols
        if not where:
            return self._here(), ""
        if not is_line(where):
            address = function_called(view, where)
            function = symbols.function_entered_at(address)
            return address, function.name if function else ""
        line = self._listing.line_named(where)
        if (found := symbols.address_of(place := f"{line.file}:{line.line}")) is None:
            raise Mistake(f"there is no code at or after {line}")
        return found, place

    def _here(self) -> int:
        """Where the selected call will go on from."""
        view = self._view
        if not view.frame.pc:
            raise Mistake("say where to stop")
        return view.frame.pc if view.frame.pc == view.registers.pc else view.frame.pc + 1

    def _watch(self, operands: str) -> None:
        view, (text, condition) = self._view, _without_condition(operands)
        is_location, text = _without_flag(_LOCATION, text)
        expression = self._word_named(text) if is_location else view.compile(text)
        point = Watchpoint(view.subject, expression, view.frame.pc, view.viewpoint)
        self._check_room(point)
        self._set_condition(point, condition)
        self._breakpoints.watchpoints[number := self._breakpoints.new_number()] = point
        view.say(f"Watchpoint {number}: {expression.text}")
        name = meaning_of(text, locals_at(view.subject.symbols, view.frame.pc))
        if isinstance(name, Local) and name.vector:
            view.say(f"That is only the pointer; to watch a word of the VEC, name it, as {text}!0")

    def _word_named(self, text: str) -> Expression:
        """An expression for the very word that a text names now."""
        view = self._view
        is_float = view.compile(text).is_float
        address = view.evaluate(view.compile(f"@({text})"))
        word = view.compile(f"!({address})")
        word.text, word.is_float = f"{text} at {address}", is_float
        return word

    def _check_room(self, point: Watchpoint) -> None:
        if not point.words:
            self._view.evaluate(point.expression)
            raise Mistake("that is a constant, so it will never change")
        others = self._breakpoints.watchpoints.values()
        if sum(each.expression.most_reads for each in (point, *others)) >= MOST_WATCHED:
            raise Mistake(f"no more than {MOST_WATCHED - 1} words can be watched")

    def _set_condition(self, point: Breakpoint | Watchpoint, text: str | None) -> None:
        """Any error in it is found now, unless its code has yet to be loaded."""
        subject = self._view.subject
        if not text:
            point.condition = None
        elif isinstance(point, Watchpoint):
            point.condition = FixedCondition(text, subject, point.pc or 0, point.viewpoint)
        else:
            condition = Condition(text, subject)
            if point.address:
                condition.at(point.address)
            point.condition = condition

    # Changing

    def _all(self) -> dict[int, Breakpoint | Watchpoint]:
        return dict(sorted((self._breakpoints.by_number | self._breakpoints.watchpoints).items()))

    def _numbered(self, operands: str) -> dict[int, Breakpoint | Watchpoint]:
        """Those that some numbers name, or else all."""
        points, numbers = self._all(), list(map(number_in, operands.split()))
        for number in numbers:
            if number not in points:
                raise Mistake(f"there is no breakpoint or watchpoint {number}")
        return {number: points[number] for number in numbers or points}

    def _first(self, operands: str) -> tuple[Breakpoint | Watchpoint, str]:
        """The one whose number comes first, and the rest."""
        number, _, rest = operands.partition(" ")
        (point,) = self._numbered(str(number_in(number))).values()
        return point, rest.strip()

    def _condition(self, operands: str) -> None:
        self._set_condition(*self._first(operands))

    def _ignore(self, operands: str) -> None:
        point, count = self._first(operands)
        point.to_ignore = number_in(count)

    def _delete(self, operands: str) -> None:
        for number in self._numbered(operands):
            self._breakpoints.by_number.pop(number, None)
            self._breakpoints.watchpoints.pop(number, None)

    def _clear(self, where: str) -> None:
        address, _ = self._place(where)
        numbers = [str(n) for n, x in self._breakpoints.by_number.items() if x.address == address]
        if not numbers:
            raise Mistake("there is no breakpoint there")
        self._delete(" ".join(numbers))

    def _enable(self, is_enabled: bool, operands: str) -> None:
        for point in self._numbered(operands).values():
            point.is_enabled = is_enabled

    # Listing

    def _list(self, _: str) -> None:
        if not (points := self._all()):
            self._view.say("No breakpoints or watchpoints")
        for number, point in points.items():
            self._view.say(f"{number:<3} {', '.join(self._facts(point))}")

    def _facts(self, point: Breakpoint | Watchpoint) -> Iterator[str]:
        if isinstance(point, Watchpoint):
            yield f"watchpoint on {point.expression.text}"
        else:
            yield f"{point.title.lower()} {self._whereabouts(point)}"
        if point.condition:
            yield f"if {point.condition.text}"
        if point.hits:
            yield "hit once" if point.hits == 1 else f"hit {point.hits} times"
        if point.to_ignore:
            yield f"{point.to_ignore} more to ignore"
        if not point.is_enabled:
            yield "disabled"

    def _whereabouts(self, point: Breakpoint) -> str:
        if point.address is None:
            return f"waiting for {point.place} to be loaded"
        symbols = self._view.subject.symbols
        function, line = symbols.function_at(point.address), symbols.own_line_at(point.address)
        return f"{f'in {function.name} ' if function else ''}at {line or f'pc {point.address}'}"
