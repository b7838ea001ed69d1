"""The commands that show and change variables and memory."""

import re
from collections.abc import Iterator
from functools import partial

from ....libformats.declared_names import Local, NameKind
from ....libformats.dump.structures import Frame
from ..evaluation import Viewpoint
from ..keys import Mistake
from ..names import Name, locals_at, meaning_of, names_at
from ..reuses import refresh_registers
from ..values import FORMATS, spelt_value, spelt_vector
from .commands import Command, first_word, number_in
from .view import View

_FORMAT = re.compile(r"(?:/([0-9]*)(\S*)\s*)?(.*)", re.DOTALL)
_SYNONYMS = {"b": "t", "a": ""}
_WORDS_PER_ROW = 4
_STALE = (
    "warning: the code ahead has the old value in a register that it also needs for something"
    " else, so it may use that value once more"
)


def _format_and_rest(operands: str) -> tuple[str, str, str]:
    """The count and the letter of any /4x that some operands start with, and the rest."""
    found = _FORMAT.fullmatch(operands)
    assert found
    count, letter, rest = (each or "" for each in found.groups())
    if (letter := _SYNONYMS.get(letter, letter)) and letter not in FORMATS:
        raise Mistake(f"there is no format /{letter}; there are {' '.join(FORMATS)}")
    return count, letter, rest


def variable_lines(view: View, frame: Frame, parameters: bool | None) -> Iterator[str]:
    """A frame's parameters, or its other variables, or with None both."""
    in_scope = locals_at(view.subject.symbols, frame.pc)
    viewpoint = view.viewpoint._replace(frame=frame.address)
    for each in in_scope:
        if parameters in (None, each.is_parameter):
            note = "" if meaning_of(each.name, in_scope) is each else "  (hidden)"
            yield f"{each.name} = {_spelt_variable(view, each, viewpoint)}{note}"


def _spelt_variable(view: View, name: Name, viewpoint: Viewpoint, letter: str = "") -> str:
    """The value of a variable of any kind, with the words of a VEC if it still points to them."""
    symbols = view.subject.symbols
    address = _address_of(name, viewpoint, symbols.memory.word_bytes)
    for index in name.path if isinstance(name, Local) else ():
        address = symbols.memory.word(address) + index
    if not 0 <= address < symbols.memory.size:
        return "<outside memory>"
    word = symbols.memory.word(address)
    if isinstance(name, Local) and name.vector and word == viewpoint.frame + name.vector.start:
        return spelt_vector(symbols, range(word, viewpoint.frame + name.vector.stop), letter)
    return spelt_value(symbols, word, letter, name.is_float)


def _address_of(name: Name, viewpoint: Viewpoint, word_bytes: int) -> int:
    if isinstance(name, Local):
        return viewpoint.frame + name.cell
    if name.kind is NameKind.GLOBAL:
        return viewpoint.globals + name.value
    return name.value // word_bytes


def printed(view: View, operands: str) -> str:
    """The line that `print` shows."""
    count, letter, text = _format_and_rest(operands)
    expression, symbols = view.compile(text), view.subject.symbols
    value, name = view.evaluate(expression), meaning_of(text, names_at(symbols, view.frame.pc))
    if count:
        return f"{text} = {spelt_vector(symbols, _words(view, value, number_in(count)), letter)}"
    if isinstance(name, Local) and name.vector and letter != "s":
        return f"{text} = {_spelt_variable(view, name, view.viewpoint, letter)}"
    return f"{text} = {spelt_value(symbols, value, letter, expression.is_float)}"


def _words(view: View, address: int, count: int) -> range:
    size = view.subject.memory.size
    if not 0 <= address <= size - count:
        raise Mistake(f"address {address if address < 0 else max(address, size)} is outside memory")
    return range(address, address + count)


class DataCommands:
    def __init__(self, view: View) -> None:
        self._view = view

    def commands(self) -> Iterator[Command]:
        both, own, given = (partial(self._variables, which) for which in (None, False, True))
        yield Command("print[/NF] EXPR", "Show a value, or N words at it", self._print, "p")
        yield Command("x[/NF] EXPR", "Show N words from an address, in rows", self._examine)
        yield Command("set TARGET := EXPR", "Assign, as BCPL does", self._set)
        yield Command("locals", "Show the parameters and variables", both)
        yield Command("info locals", "Show the variables", own)
        yield Command("info args", "Show the parameters", given)
        yield Command("info globals", "Show the program's globals and statics", self._globals)
        yield Command("info registers", "Show the machine's registers", self._registers)

    def _print(self, operands: str) -> None:
        self._view.say(printed(self._view, operands))

    def _examine(self, operands: str) -> None:
        view, (count, letter, text) = self._view, _format_and_rest(operands)
        symbols, address = view.subject.symbols, view.evaluate(view.compile(text))
        if letter == "s":
            view.say(spelt_value(symbols, address, letter))
            return
        words = _words(view, address, number_in(count, 1))
        for start in words[::_WORDS_PER_ROW]:
            row = symbols.memory.words[start : min(start + _WORDS_PER_ROW, words.stop)]
            cells = (f"{spelt_value(symbols, word, letter):>12}" for word in row)
            view.say(f"{start:8}: {' '.join(cells)}")

    def _set(self, operands: str) -> None:
        """It takes gdb's `set var x = 1` too."""
        view, (word, rest) = self._view, first_word(operands)
        is_var = word in ("var", "variable") and re.match(r"\s+[\w(]", operands[len(word) :])
        text = rest if is_var else operands
        if "=" not in text:
            raise Mistake("expected an assignment, such as n := 1")
        view.evaluate(view.compile(text if ":=" in text else text.replace("=", ":=", 1), True))
        if not refresh_registers(view.subject, view.registers_at):
            view.say(_STALE)

    def _variables(self, parameters: bool | None, _: str) -> None:
        view = self._view
        section = view.subject.symbols.section_at(view.frame.pc or -1)
        if not (section and section.names):
            advice = "; compile with -g" if section and not section.is_resident else ""
            raise Mistake(f"this frame's names are not known{advice}")
        lines = list(variable_lines(view, view.frame, parameters))
        view.say(*lines or ["No parameters" if parameters else "No variables"])

    def _globals(self, _: str) -> None:
        view = self._view
        every = names_at(view.subject.symbols, view.frame.pc)
        names = {each.name: each for each in every if self._holds_data(each)}.values()
        lines = [f"{each.name} = {_spelt_variable(view, each, view.viewpoint)}" for each in names]
        view.say(*lines or ["No globals or statics"])

    def _holds_data(self, name: Name) -> bool:
        """Whether it is a global or a static, and holds no function."""
        if isinstance(name, Local) or name.kind not in (NameKind.GLOBAL, NameKind.STATIC):
            return False
        symbols = self._view.subject.symbols
        address = _address_of(name, self._view.viewpoint, symbols.memory.word_bytes)
        return not symbols.function_entered_at(symbols.memory.word(address))

    def _registers(self, _: str) -> None:
        view, symbols = self._view, self._view.subject.symbols
        for name, value in symbols.memory.registers(view.registers_at)._asdict().items():
            text = spelt_value(symbols, value) if name in ("a", "b", "c") else value
            view.say(f"{name.upper():5} {text}")
