"""Who called whom, in words: from the running function down through its coroutine's parents."""

from collections.abc import Iterable, Iterator
from functools import partial

from .. import _backtraces
from .._backtraces import DAMAGED, Call, ReadSource, Site
from ..cintcode.table import Family
from ..debug_table import SourceLine
from ..declared_names import Local
from ..errors import Place, printable
from ..words import Words
from .structures import LINK_WORDS, Coroutine, Frame, Registers
from .symbols import Function, Symbols

__all__ = ["Backtrace", "ReadSource", "printable", "quotation"]

UNQUOTABLE = "is missing, or may have changed since it was compiled"  # follows the name

_SHORTEST_STRING, _SHOWN_CHARACTERS = 2, 24
_MOST_DIGITS = 17  # that a float of 64 bits needs
_ESCAPES = str.maketrans({"\n": "*n", "\t": "*t", "*": "**", '"': '*"'})


class Backtrace:
    """Of the system's own functions, it shows only those that the program has called."""

    def __init__(self, symbols: Symbols, registers: Registers, read_source: ReadSource) -> None:
        self._stack, self._read_source = CallStack(symbols, registers), read_source

    @property
    def pc(self) -> int | None:
        """A byte of the innermost instruction that is the program's own."""
        frames = [frame for frame in self._stack.frames() if isinstance(frame, Frame)]
        own = next((frame for frame in frames if not self._stack.is_library(frame)), None)
        return (own or frames[0]).pc if frames else None

    def lines(self) -> Iterator[str]:
        entries = _backtraces.backtrace(self._stack.calls())
        return _backtraces.backtrace_lines(entries, self._read_source)


def quotation(line: SourceLine, read_source: ReadSource, mark: str = "|") -> Iterator[str]:
    """The text of a line, if the source can be read."""
    return _backtraces.quoted_line(*line, read_source, mark)


def spelt_string(characters: bytes) -> str:
    """What would stand between the quotes of a BCPL string."""
    return characters.decode(errors="surrogateescape").translate(_ESCAPES)


def likely_text(characters: bytes) -> str | None:
    """As `spelt_string`, but None unless they look like text."""
    text = spelt_string(characters)
    return text if text.isprintable() and len(text) >= _SHORTEST_STRING else None


def spelt_float(word: int, bits: int) -> str:
    """The fewest digits that give the same float back."""
    words = Words(bits)
    value = words.to_float(word)
    roundings = (float(f"{value:.{digits}g}") for digits in range(1, _MOST_DIGITS))
    shortest = next((each for each in roundings if words.from_float(each) == word), value)
    return repr(shortest).replace("e+", "e")


class CallStack:
    """The calls that a Cintcode program is in, innermost first."""

    def __init__(self, symbols: Symbols, registers: Registers) -> None:
        self._symbols, self._memory, self._registers = symbols, symbols.memory, registers

    def calls(self) -> Iterator[Site | str]:
        for each in self.frames():
            if isinstance(each, str):
                yield each
            else:
                yield Site(each.pc or self._entry(each), partial(self.call, each))

    # Walking

    def frames(self) -> Iterator[Frame | str]:
        """With a remark where a stack ends."""
        memory, registers = self._memory, self._registers
        coroutines = memory.active_coroutines(registers.g // memory.word_bytes)
        p, running = registers.p // memory.word_bytes, next(coroutines, None)
        if running is None or not running.address <= p <= running.end:
            yield from self._down_to_base(
                memory.frames_from(self._top(p, p + 2 * LINK_WORDS), 1), None
            )
        else:
            frames = memory.frames_from(self._top(p, running.end), running.address)
            yield from self._down_to_base(frames, running)
        for parent in coroutines:
            yield from self.frames_of(parent)

    def frames_of(self, coroutine: Coroutine) -> Iterator[Frame | str]:
        """Those on one coroutine's stack, with a remark where it ends."""
        return self._down_to_base(self._memory.frames(coroutine, self._registers), coroutine)

    def _top(self, p: int, end: int) -> Frame:
        """After a wild call or jump, the frame and the instruction that made it."""
        symbols, word, pc = self._symbols, self._memory.word, self._registers.pc
        if symbols.section_at(pc) or not symbols.section_at(word(p + 1)):
            return Frame(p, end, pc + 1)
        if function := symbols.function_entered_at(word(p + 2)):
            return Frame(p, end, self._only_goto(function))
        return Frame(word(p) // self._memory.word_bytes, p, word(p + 1))

    def _only_goto(self, function: Function) -> int | None:
        section = self._symbols.section_at(function.entry)
        instructions = section.instructions(function.entry).values() if section else ()
        ends = [each.end for each in instructions if each.form.family == Family.GOTO]
        return ends[0] if len(ends) == 1 else None

    def _down_to_base(
        self, frames: Iterable[Frame], coroutine: Coroutine | None
    ) -> Iterator[Frame | str]:
        """A return address may lie on the next line, so each pc is moved back into its call."""
        base = coroutine.address if coroutine else 0
        for address, end, pc in frames:
            if coroutine and address == base:
                if coroutine.parent > 0:
                    yield _backtraces.coroutine_remark(base, coroutine.parent)
                return
            yield Frame(address, end, pc and pc - 1)
        yield DAMAGED

    def _entry(self, frame: Frame) -> int:
        return self._memory.word(frame.address + 2)

    def is_library(self, frame: Frame) -> bool:
        section = self._symbols.section_at(frame.pc or self._entry(frame))
        return bool(section and section.is_resident)

    # Wording

    def _function(self, frame: Frame) -> Function:
        symbols, entry = self._symbols, self._entry(frame)
        found = symbols.function_entered_at(entry) or symbols.function_at(frame.pc or entry)
        return found or Function(entry, f"<function at {entry}>")

    def call(self, frame: Frame) -> Call:
        function, is_library = self._function(frame), self.is_library(frame)
        first = frame.address + LINK_WORDS
        count, has_more = _backtraces.arguments_to_show(
            function.parameters, frame.end - first, is_library
        )
        arguments = [self._memory.word(first + index) for index in range(count)]
        parameters = self._parameters(function)
        spelt = [
            self._argument(parameters.get(cell), word)
            for cell, word in enumerate(arguments, LINK_WORDS)
        ]
        line = None if frame.pc is None else self._symbols.line_at(frame.pc)
        place, where = (Place(*line), "") if line else (None, self._where(frame))
        return Call(function.name, arguments, place, has_more, is_library, where, spelt)

    def _parameters(self, function: Function) -> dict[int, Local]:
        """Those that a debug table names, by their cells."""
        section = self._symbols.section_at(function.entry)
        return {
            each.cell: each
            for each in (section.locals if section else ())
            if each.is_parameter and section and section.start + each.start == function.entry
        }

    def _argument(self, parameter: Local | None, word: int) -> str:
        if parameter is None:
            return self._value(word)
        bits = self._memory.target.word_bits
        value = spelt_float(word, bits) if parameter.is_float else self._value(word)
        return f"{parameter.name}={value}"

    def _value(self, word: int) -> str:
        """The library lies so low that a count may equal an address in it, so both are shown."""
        if function := self._symbols.function_entered_at(word):
            section = self._symbols.section_at(word)
            return f"{word} <{function.name}>" if section and section.is_resident else function.name
        if text := self._string_constant(word):
            ending = "..." if len(text) > _SHOWN_CHARACTERS else ""
            return f'{word} "{text[:_SHOWN_CHARACTERS]}{ending}"'
        return _backtraces.spelt_word(word, self._memory.target.word_bits)

    def _string_constant(self, address: int) -> str | None:
        """A number may only look like one, so it is shown as well."""
        section = self._symbols.section_at(address * self._memory.word_bytes)
        if section and not section.is_resident:
            return likely_text(self._memory.string(address))
        return None

    def _where(self, frame: Frame) -> str:
        """For a frame whose source line is not known."""
        section = self._symbols.section_at(frame.pc or self._entry(frame))
        file = f" in {section.file}" if section and section.file else ""
        return file if frame.pc is None else f"{file} at pc {frame.pc}"
