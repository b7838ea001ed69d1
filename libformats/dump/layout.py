"""Words, frames and coroutines in columns, as dumpsys and the debugger both print them."""

from collections.abc import Callable, Iterator

from ..errors import printable_bytes
from .structures import Block, Frame, Structures

__all__ = ["LARGEST_DECIMAL", "PER_ROW", "frame_rows", "hexadecimal", "number_text"]

LARGEST_DECIMAL = 10_000_000
PER_ROW = 5
_HIGHEST_MARK = 1000  # the last global whose mark is shown as one


def hexadecimal(memory: Structures, word: int) -> str:
    """A word as all of its hex digits."""
    bits = memory.target.word_bits
    return f"{word % (1 << bits):0{bits // 4}X}"


def number_text(memory: Structures, word: int) -> str:
    """A word in decimal or, if it is large, as #x and its hex digits."""
    return str(word) if abs(word) <= LARGEST_DECIMAL else f"#x{hexadecimal(memory, word)}"


def value_text(memory: Structures, word: int) -> str:
    """A word as the name of a function, the mark of an unset global, or else a number."""
    if (name := memory.function_name(word)) is not None:
        return printable_bytes(name if memory.target.edition == 2015 else name.partition(b" ")[0])
    if (number := memory.unset_global(word, _HIGHEST_MARK)) is not None:
        return f"#G{number:03}#"
    return number_text(memory, word)


def block_line(memory: Structures, block: Block) -> str:
    """The line that the map of memory has for a block."""
    words = (memory.word(block.address + 1 + index) for index in range(PER_ROW))
    content = "".join(f"{number_text(memory, word):>10} " for word in words)
    if block.is_free:
        content = "free "
    elif (name := memory.section_name(block.address + 2)) is not None:
        content = f"Section {printable_bytes(name):11}"
    return f"{block.address:8}:{block.size:7} {content}"


def frame_rows(
    memory: Structures, frame: Frame, is_base: bool, cell: Callable[[int | str], str], rows: int
) -> Iterator[str]:
    """The lines that show a frame: its function, and as many words as `rows` have room for.

    `cell` pads one word, or one text, to a column.
    """
    first = frame.address + 2
    end = max(first + 1, min(frame.end, first + rows * PER_ROW))
    cells = [cell(memory.word(address)) for address in range(first, end)]
    if is_base:
        cells[0] = cell("#StackBase#")
    for start in range(0, len(cells), PER_ROW):
        label = "" if start else f"{frame.address}:"
        yield f"{label:>9}{''.join(cells[start : start + PER_ROW])}"
