"""How the line mode shows a word or a vector. A word has no type, so a likely meaning is added."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, islice

from ...libformats._backtraces import spelt_word
from ...libformats.dump.backtrace import likely_text, spelt_float, spelt_string
from ...libformats.dump.symbols import Symbols
from ...libformats.libhdr import STACKWORD
from .keys import Mistake

MOST_ELEMENTS = 200  # of a vector, that are shown
_SHORTEST_RUN = 10  # of equal elements, that is folded
_LONGEST_STRING = 255


def _bits(symbols: Symbols) -> int:
    return symbols.memory.target.word_bits


def _unsigned(template: str) -> Callable[[Symbols, int], str]:
    return lambda symbols, word: template.format(word % (1 << _bits(symbols)))


def _character(symbols: Symbols, word: int) -> str:
    code = word & 255
    text = {"'": "*'", '"': '"'}.get(chr(code), spelt_string(bytes([code])))
    return f"{word} '{text if text.isprintable() else f'*x{code:02X}'}'"


def _string(symbols: Symbols, word: int) -> str:
    if not 0 <= word < symbols.memory.size:
        raise Mistake(f"address {word} is outside memory")
    return f'{word} "{spelt_string(symbols.memory.string(word))}"'


def _natural(symbols: Symbols, word: int, is_float: bool = False) -> str:
    if word == STACKWORD:
        return f"{word} <never set>"
    if (unset := symbols.memory.unset_global(word)) is not None:
        return f"{word} <global {unset}, never set>"
    if is_float:
        return spelt_float(word, _bits(symbols))
    if function := symbols.function_entered_at(word):
        return f"{word} <{function.name}>"
    return (
        f'{word} "{text}"'
        if (text := _text_at(symbols, word))
        else spelt_word(word, _bits(symbols))
    )


def _text_at(symbols: Symbols, address: int) -> str | None:
    """The string that a word seems to point to. A small number is taken to be just a number."""
    size, resident = symbols.memory.word_bytes, [x for x in symbols.sections if x.is_resident]
    is_low = address * size < (resident[0].end if resident else _LONGEST_STRING * size)
    if is_low or any(each.start <= address * size < each.end for each in resident):
        return None
    return likely_text(symbols.memory.string(address))


FORMATS: dict[str, Callable[[Symbols, int], str]] = {
    "d": lambda symbols, word: str(word),
    "u": _unsigned("{}"),
    "x": _unsigned("#x{:X}"),
    "o": _unsigned("#o{:o}"),
    "t": _unsigned("#b{:b}"),
    "c": _character,
    "s": _string,
    "f": lambda symbols, word: spelt_float(word, _bits(symbols)),
}


def spelt_value(symbols: Symbols, word: int, letter: str = "", is_float: bool = False) -> str:
    """A word in one of the `FORMATS` or, with no letter, as what it seems to be."""
    return FORMATS[letter](symbols, word) if letter else _natural(symbols, word, is_float)


def spelt_vector(symbols: Symbols, words: range, letter: str = "") -> str:
    """The address of some words, and what they hold. One that was never set is shown as ?."""
    memory = symbols.memory
    content = memory.words[max(words.start, 0) : max(words.stop, 0)]
    elements = list(islice(_elements(symbols, content, letter), MOST_ELEMENTS + 1))
    elements[MOST_ELEMENTS:] = ["..." for _ in elements[MOST_ELEMENTS:]]
    characters = memory.string(words.start)
    fits = len(characters) < len(content) * memory.word_bytes
    text = likely_text(characters) if fits and not letter else None
    heading = f'{words.start} "{text}"' if text else words.start
    return f"{heading} {{{', '.join(elements)}}}"


def _elements(symbols: Symbols, content: Sequence[int], letter: str) -> Iterator[str]:
    for word, run in groupby(content):
        text = "?" if word == STACKWORD else spelt_value(symbols, word, letter)
        count = sum(1 for _ in run)
        yield from [f"{text} <{count} times>"] if count >= _SHORTEST_RUN else [text] * count
