"""Finding the source that both modes list, or saying why there is none."""

from collections.abc import Sequence

from ...libformats.debug_table import SourceLine
from ...libformats.dump.backtrace import UNQUOTABLE, ReadSource
from ...libformats.dump.structures import Frame
from ...libformats.dump.symbols import Symbols
from .keys import Mistake

_ENTRY = 2  # where a frame has its function's entry point


def line_to_list(symbols: Symbols, frame: Frame) -> SourceLine:
    """The line that a frame has got to."""
    if line := symbols.own_line_at(frame.pc):
        return line
    section = symbols.section_at(frame.pc or symbols.memory.word(frame.address + _ENTRY))
    if section is None:
        raise Mistake("this frame is not in any code that was loaded")
    if section.is_resident:
        raise Mistake("this frame is in the library, whose source is not shown")
    raise Mistake("the source is not known; compile with -g")


def need_source(file: str, read_source: ReadSource) -> Sequence[str]:
    """The lines of a file, which must be as it was compiled."""
    if lines := read_source(file):
        return lines
    raise Mistake(f"{file} {UNQUOTABLE}")
