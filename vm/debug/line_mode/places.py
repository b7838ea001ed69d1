"""Places in the source, as `break` and `list` name them: a function, LINE or FILE:LINE."""

from collections.abc import Iterator

from ....libformats.debug_table import SourceLine
from ....libformats.declared_names import NameKind, Nonlocal
from ....libformats.dump.backtrace import quotation
from ....libformats.dump.symbols import Symbols
from ..keys import Mistake
from ..names import meaning_of, names_at
from ..sources import line_to_list, need_source
from .commands import Command, number_in
from .view import View

_PAGE = 10  # lines


def is_line(place: str) -> bool:
    return place.rpartition(":")[2].isdigit()


def function_called(view: View, name: str) -> int:
    """The entry point of a function or label: one that is in scope, or else any of that name."""
    symbols = view.subject.symbols
    match meaning_of(name, names_at(symbols, view.frame.pc)):
        case Nonlocal(kind=NameKind.CODE, value=address):
            return address
        case Nonlocal(kind=NameKind.GLOBAL, value=number):
            address = symbols.memory.word(view.viewpoint.globals + number)
            if symbols.function_entered_at(address):
                return address
    if (found := symbols.address_of(name) or symbols.address_of(name.lower())) is None:
        raise Mistake(f"there is no function '{name}'{_guess(name, symbols)}")
    return found


def function_names(symbols: Symbols) -> Iterator[str]:
    return (each.name for section in symbols.sections for each in section.functions.values())


def _guess(name: str, symbols: Symbols) -> str:
    from difflib import get_close_matches

    close = get_close_matches(name, set(function_names(symbols)), n=1, cutoff=0.75)
    return f"; did you mean '{close[0]}'?" if close else ""


class Listing:
    """It remembers what was last listed, until another frame is selected."""

    def __init__(self, view: View) -> None:
        self._view = view
        self._file, self._lines, self._moves = "", range(0), -1

    def commands(self) -> Iterator[Command]:
        summary = "List the source around a place, or go on listing"
        yield Command("list [WHERE[, LINE] | -]", summary, self._list, "l", repeats=True)

    @property
    def _is_current(self) -> bool:
        return self._moves == self._view.moves

    def line_named(self, place: str) -> SourceLine:
        """A bare number is in the file that was last listed, or else in the selected frame's."""
        view, (file, _, number) = self._view, place.rpartition(":")
        symbols = view.subject.symbols
        if not is_line(place):
            entry = function_called(view, place)
            return line_to_list(symbols, view.frame._replace(pc=entry - 1))
        return SourceLine(
            self._file_called(file) if file else self._usual_file(), number_in(number)
        )

    def _file_called(self, name: str) -> str:
        for section in reversed(self._view.subject.symbols.sections):
            if files := section.files_called(name):
                return files[0]
        raise Mistake(f"no source called '{name}' is known")

    def _usual_file(self) -> str:
        view = self._view
        symbols = view.subject.symbols
        if self._is_current:
            return self._file
        frames = view.frame, *(level.frame for level in view.stack.levels(3))
        lines = filter(None, (symbols.own_line_at(frame.pc) for frame in frames))
        return (next(lines, None) or line_to_list(symbols, view.frame)).file

    def _list(self, operands: str) -> None:
        first, comma, last = (each.strip() for each in operands.partition(","))
        if self._is_current and operands in ("", "-"):
            start = self._lines.start - _PAGE if operands else self._lines.stop
            self._show(self._file, range(start, start + _PAGE))
            return
        view = self._view
        is_here = first in ("", "-", ".")
        file, line = (
            line_to_list(view.subject.symbols, view.frame) if is_here else self.line_named(first)
        )
        start = line if comma else max(line - _PAGE // 2, 1)
        self._show(file, range(start, number_in(last, start + _PAGE - 1) + 1))

    def _show(self, file: str, wanted: range) -> None:
        view = self._view
        count = len(need_source(file, view.subject.read_source))
        lines = range(max(wanted.start, 1), min(wanted.stop, count + 1))
        if not lines:
            raise Mistake(f"there are no such lines: {file} has {count}")
        self._file, self._lines, self._moves = file, lines, view.moves
        here = view.subject.symbols.own_line_at(view.frame.pc)
        for line in (SourceLine(file, number) for number in lines):
            view.say(*quotation(line, view.subject.read_source, ">" if line == here else "|"))
