"""The half of the debugger that only looks and calculates, and so serves a dump as well.

There is one current value, and operators apply to it strictly from left to right. The registers
and the scratch variables lie in low memory, so every variable is just an address.
"""

import operator
from collections.abc import Callable, Iterator
from functools import partial

from ...libformats.dump.backtrace import Backtrace, ReadSource, quotation
from ...libformats.dump.layout import PER_ROW, frame_rows
from ...libformats.dump.structures import CLI_REGISTERS, Coroutine, Frame, Registers
from ...libformats.dump.symbols import Symbols
from ...libformats.words import Words, quotient, remainder
from ..engine.faults import Fault
from ..engine.memory import Memory
from .keys import Keys, Mistake
from .modes import DialogueOver, switch_modes
from .sources import line_to_list, need_source
from .styles import STYLES, cell, instruction_line

_VARIABLES, _VARIABLE_COUNT = 51, 10
_FRAME_ROWS, _LINES_AROUND = 4, 5
_DIGITS = "0123456789"
_OPERATORS: dict[str, Callable[[int, int], int]] = {
    **{"*": operator.mul, "/": quotient, "%": remainder, "+": operator.add, "-": operator.sub},
    **{"&": operator.and_, "|": operator.or_, "^": operator.xor},
}
_HELP = """\
123 #FF #o17 'c       Load a constant
"name" "file.b:12"    Load the address of a function or line, or the value of a global
Gn Pn Rn Vn An        Load a global, frame word, register, scratch variable or memory word
G P R V A             Load the address of that area; registers: A B C P G ST PC count MW
*e /e %e +e -e        Combine the value with e; also &e |e ^e
!e < >                Load the word at value + e; shift by one place
SGn SPn SRn SVn SAn   Store the value
= Tn                  Print the value; print n words from it
$B $C $D $E $F        Print in binary; as characters; in decimal; as a float; as a function
$O $S $U $X           Print in octal; as a string; unsigned; in hex
I N                   Show the instruction at the value; move to the next and show that
. ; [ ]               Select the current, parent, first or next coroutine
,                     Move down one frame
F L                   Show the backtrace; list the source around the selected frame
Q                     Quit"""
_SWITCH_HELP = ":                     Switch to the line mode, whose commands are words, as in gdb"


class Inspector:
    """A system with more to show adds to `commands`, `areas` and `help`, and calls `select`."""

    unknown_name = "no such function, line or global is loaded"

    def __init__(
        self, symbols: Symbols, memory: Memory, keys: Keys, read_source: ReadSource
    ) -> None:
        self.symbols, self.memory, self.keys = symbols, memory, keys
        self._value: int | None = 0  # None after a name that is not known
        self.style = "F"
        self.place = ""  # the name that the value has just been loaded by
        self.registers_at = CLI_REGISTERS
        self.read_source, self._wrap = read_source, Words(8 * memory.word_bytes).wrap
        self._coroutine: Coroutine | None = None
        self._frame = Frame(0, 0, None)
        self._frames_below: Iterator[Frame] = iter(())
        self.help = _HELP.splitlines()
        self.areas: dict[str, Callable[[], range]] = {
            "G": lambda: range(self._globals, self._globals + memory.word(self._globals) + 1),
            "P": lambda: range(self._frame.address, memory.size),
            "R": lambda: range(self.registers_at, self.registers_at + len(Registers._fields)),
            "V": lambda: range(_VARIABLES, _VARIABLES + _VARIABLE_COUNT),
            "A": lambda: range(memory.size),
        }
        self.commands = self._calculating_commands() | self._showing_commands()

    def _calculating_commands(self) -> dict[str, Callable[[], None]]:
        return {
            **{key: partial(self._combine, function) for key, function in _OPERATORS.items()},
            "!": partial(self._combine, lambda vector, index: self.memory.word(vector + index)),
            "<": lambda: self._load(self.value << 1),
            ">": lambda: self._load(self.value % (1 << 8 * self.memory.word_bytes) >> 1),
            "S": self.store,
            "$": self._set_style,
        }

    def _showing_commands(self) -> dict[str, Callable[[], None]]:
        return {
            "=": lambda: self.keys.say(self.cell(self.value)),
            "T": self.type_words,
            "I": lambda: self.keys.say(instruction_line(self.symbols, self.value)),
            "N": self._next_instruction,
            ".": lambda: self._show(self._running()),
            ";": lambda: self._show(self._related(lambda each: each.parent)),
            "[": lambda: self._show(next(self.symbols.memory.coroutines(self._globals), None)),
            "]": lambda: self._show(self._related(lambda each: each.older)),
            ",": self._move_down,
            "F": self._backtrace,
            "L": self._list_source,
            "?": lambda: self.keys.show(*self.help),
            "Q": self.finish,
        }

    def offer_line_mode(self) -> None:
        self.commands[":"] = switch_modes
        self.help.insert(-1, _SWITCH_HELP)

    def look_again(self) -> None:
        self.select()

    def converse(self) -> None:
        """Until a command finishes the dialogue, or the input ends."""
        try:
            while True:
                self._obey()
        except (DialogueOver, EOFError):
            self.keys.show()

    def _obey(self) -> None:
        keys = self.keys
        try:
            if keys.peek() in self.commands:
                self.commands[keys.take()]()
            elif keys.peek().isspace():
                keys.take()
            else:
                self.place = ""
                self._value = self._operand()
        except Mistake as mistake:
            keys.say(f"  ?? {mistake}".rstrip())
        except (Fault, ZeroDivisionError):
            keys.say("  ??")

    def finish(self) -> None:
        raise DialogueOver

    @property
    def registers(self) -> Registers:
        return self.symbols.memory.registers(self.registers_at)

    @property
    def _globals(self) -> int:
        return self.registers.g // self.memory.word_bytes

    # Values

    @property
    def value(self) -> int:
        if self._value is None:
            raise Mistake("there is no value, since a name was not known")
        return self._value

    @property
    def awaited(self) -> str:
        """The name that has just been asked for in vain, if one has."""
        return self.place if self._value is None else ""

    def _load(self, value: int) -> None:
        self._value, self.place = self._wrap(value), ""

    def _combine(self, function: Callable[[int, int], int]) -> None:
        operand = self._operand()
        self._load(function(self.value, operand))

    def _operand(self) -> int:
        keys = self.keys
        while keys.follows(" "):
            keys.take()
        if keys.follows(_DIGITS):
            return self._number(10)
        key = keys.take()
        if key == "#":
            prefix = keys.take() if keys.follows("OX") else "X"
            return self._number(8 if prefix == "O" else 16)
        if key == "'":
            return ord(keys.take_exactly())
        if key == '"':
            return self.named(keys.quoted())
        if key in self.areas and not keys.follows(_DIGITS):
            return self.areas[key]().start
        return self.memory.word(self._variable(key))

    def _number(self, radix: int) -> int:
        if (number := self.keys.number(radix)) is None:
            raise Mistake
        return self._wrap(number)

    def named(self, name: str) -> int:
        if (address := self.symbols.address_of(name)) is not None:
            self.place = name
            return address
        if (number := self.symbols.global_number(name)) is not None:
            return self.memory.word(self._globals + number)
        self._value, self.place = None, name
        raise Mistake(self.unknown_name)

    def _variable(self, area: str) -> int:
        if area not in self.areas:
            raise Mistake
        addresses = self.areas[area]()
        if (address := addresses.start + self._number(10)) not in addresses:
            raise Mistake
        return address

    def store(self) -> None:
        self.memory.set_word(self._variable(self.keys.take()), self.value)

    # Printing

    def cell(self, value: int | str) -> str:
        return cell(self.symbols, value, self.style)

    def _set_style(self) -> None:
        if (style := self.keys.take()) not in STYLES:
            raise Mistake
        self.style = style

    def type_words(self) -> None:
        end = (self.keys.number() or 1) + self.value
        for start in range(self.value, end, PER_ROW):
            words = self.memory.read_words(start, min(PER_ROW, end - start))
            self.keys.show(self._label(start) + "".join(map(self.cell, words)))
        self.keys.skip_line_end()

    def _label(self, address: int) -> str:
        frame = range(self._frame.address, self._frame.end)
        areas = {name: area() for name, area in self.areas.items()} | {"P": frame}
        name = next((name for name in areas if name != "A" and address in areas[name]), "A")
        return f"{name}{address - areas[name].start:5}:"

    def _next_instruction(self) -> None:
        if not (instruction := self.symbols.instruction_at(self.value)):
            raise Mistake
        self._load(instruction.end)
        self.commands["I"]()

    # Coroutines and frames

    def _running(self) -> Coroutine | None:
        return next(self.symbols.memory.active_coroutines(self._globals), None)

    def _related(self, link: Callable[[Coroutine], int]) -> Coroutine | None:
        return self._coroutine and self.symbols.memory.coroutine(link(self._coroutine))

    def select(self, registers_at: int = CLI_REGISTERS) -> None:
        """Look at the program whose registers lie there, from its top frame."""
        self.registers_at = registers_at
        self._select(self._running())
        registers = self.registers
        if self._frame.pc is None:
            p = registers.p // self.memory.word_bytes
            self._frame = Frame(p, p + PER_ROW, registers.pc)

    def _select(self, coroutine: Coroutine | None) -> None:
        frames = self.symbols.memory.frames(coroutine, self.registers) if coroutine else iter(())
        self._coroutine, self._frames_below = coroutine, frames
        self._frame = next(frames, Frame(0, 0, None))

    def _show(self, coroutine: Coroutine | None) -> None:
        if coroutine is None:
            raise Mistake("there is no such coroutine")
        self._select(coroutine)
        used, function = self.symbols.memory.stack_used(coroutine), self.cell(coroutine.function)
        facts = f"Parent {coroutine.parent}  Stack {used}/{coroutine.size}"
        self.keys.say(f"{coroutine.address:8}:   Coroutine:{function}  {facts}")
        self.keys.write("   ")
        self._show_frame()

    def _move_down(self) -> None:
        if frame := next(self._frames_below, None):
            self._frame = frame._replace(pc=frame.pc and frame.pc - 1)  # into the call
            self._show_frame()
        else:
            self.keys.say(" Base of stack")

    def _show_frame(self) -> None:
        is_base = bool(self._coroutine and self._frame.address == self._coroutine.address)
        first, *rest = frame_rows(self.symbols.memory, self._frame, is_base, self.cell, _FRAME_ROWS)
        self.keys.say(first)
        self.keys.show(*(f"   {row}" for row in rest))
        self.show_line(None if is_base else self._frame.pc)

    def show_line(self, pc: int | None) -> None:
        if line := self.symbols.own_line_at(pc):
            text = self.read_source(line.file)[line.line - 1 : line.line]
            self.keys.show(f"    {line}: {''.join(text).expandtabs().strip()}".rstrip(": "))

    def _backtrace(self) -> None:
        self.keys.show(*Backtrace(self.symbols, self.registers, self.read_source).lines())

    def _list_source(self) -> None:
        line = line_to_list(self.symbols, self._frame)
        need_source(line.file, self.read_source)
        self.keys.show(f"    {line.file}")
        for number in range(line.line - _LINES_AROUND, line.line + _LINES_AROUND + 1):
            mark = ">" if number == line.line else "|"
            self.keys.show(*quotation(line._replace(line=number), self.read_source, mark))
