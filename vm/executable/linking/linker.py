"""Laying objects out as an executable.

It has three segments, of which none can be written: the library's code, the program's code, and
constants. The program's has pages of its own, since a dying program loses the right to obey them.
The constants hold the pairs of globals, the first contents of the store, and the table of places.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ....libformats.errors import InputError
from ...engine.native.processors import PROCESSORS
from ...engine.native.processors.processor import RelocationError
from .. import machine
from ..conventions import (
    CODE,
    DATA,
    DATA_SECTION,
    GLOBALS_SECTION,
    LARGEST_PAGE,
    OWN_DATA,
    PRIVATE,
    STORE,
)
from ..platforms import BEGIN, RESUME, START, Platform
from . import elf_writer
from .backtraces import PlaceTable, as_library_shows
from .dwarf import Place
from .elf_writer import Segment
from .image import Image
from .objects import CODE_SECTION, CONSTANTS, NativeObject, Piece


class Sizes(NamedTuple):
    """Those of the heap and of the first stack, which is taken from it, in words."""

    memory: int
    stack: int


class _Placed(NamedTuple):
    native: NativeObject
    starts: dict[int, tuple[Image, int]]  # of each of its pieces

    def start_of(self, group: str) -> int | None:
        numbers = (n for n, piece in self.native.pieces.items() if piece.group == group)
        return next((self.starts[number][1] for number in numbers), None)


def link(
    platform: Platform,
    word_bits: int,
    library: Sequence[NativeObject],
    program: Sequence[NativeObject],
    sizes: Sizes,
) -> bytes:
    """The library is the layer, the runtime, and any other part. A later object's globals win."""
    return _Linker(platform, word_bits // 8, library, program).executable(sizes)


def _stubs(platform: Platform) -> NativeObject:
    """The platform's stubs, as an object with a piece for each."""
    pieces, symbols = {}, []
    for number, name in enumerate(platform.stubs):
        code, (kind, addend) = platform.code_of(name), platform.jump_to_begin
        pieces[number] = Piece(CODE_SECTION, 16, code, [])
        if name == START:
            pieces[number].relocations.append((len(code) - 4, kind, BEGIN, addend))
        symbols.append((name, number, 0, True))
    return NativeObject(platform.name, pieces, symbols, [], b"")


class _Linker:
    def __init__(
        self,
        platform: Platform,
        word_bytes: int,
        library: Sequence[NativeObject],
        program: Sequence[NativeObject],
    ) -> None:
        self._processor = PROCESSORS[platform.name]
        self._library = [_Placed(each, {}) for each in (_stubs(platform), *library)]
        self._program = [_Placed(each, {}) for each in program]
        self._all = self._library + self._program
        self._symbols: dict[str, int] = {}
        self._library_code = Image(CODE + elf_writer.HEADER_BYTES, word_bytes)
        self._place(self._library, CODE_SECTION, self._library_code)
        self._program_code = elf_writer.following(self._library_code)
        self._place(self._program, CODE_SECTION, self._program_code)
        self._constants = elf_writer.following(self._program_code)
        self._place(self._all, CONSTANTS, self._constants)

    def _place(self, objects: Sequence[_Placed], group: str, image: Image) -> None:
        for native, starts in objects:
            for number, piece in native.pieces.items():
                if piece.group == group:
                    starts[number] = image, image.add(piece.content, piece.alignment)

    def executable(self, sizes: Sizes) -> bytes:
        constants, symbols = self._constants, self._symbols
        symbols[machine.GLOBAL_PAIRS] = constants.add_words([])
        self._place(self._all, GLOBALS_SECTION, constants)
        globals_end = constants.end
        symbols[machine.IMAGE] = constants.add_words([0] * len(machine.MACHINE))
        self._place(self._all, DATA_SECTION, constants)
        symbols[machine.IMAGE_END] = constants.end
        places = PlaceTable(constants).add(self._places())
        if constants.end > PRIVATE:
            raise InputError(f"the program's code and data have more than {PRIVATE - CODE} bytes")
        functions = self._functions()
        for each in self._all:
            self._relocate(each)
        self._fill_machine(sizes, globals_end, places)
        segments = [
            Segment(".text", self._library_code, True),
            Segment(".text.program", self._program_code, True),
            Segment(".rodata", constants, False),
        ]
        kept = [each for each in segments if each.image.content]
        return elf_writer.executable(self._processor.elf_machine, symbols[START], kept, functions)

    def _functions(self) -> dict[int, str]:
        """The name at each function's address. Those that all can see join the symbols."""
        functions = {}
        for native, starts in self._all:
            for name, number, offset, is_seen in native.symbols:
                if native.pieces[number].group == CODE_SECTION:
                    functions[starts[number][1] + offset] = name
                    if is_seen:
                        self._symbols[name] = starts[number][1] + offset
        return functions

    def _places(self) -> Iterator[tuple[int, Place]]:
        for at, each in enumerate(self._all):
            start = each.start_of(CODE_SECTION) or 0
            for offset, place in each.native.places:
                yield start + offset, as_library_shows(place) if at < len(self._library) else place

    def _in_store(self, address: int) -> int:
        """The word of the store that a word of the image is copied to."""
        return DATA + (address - self._symbols[machine.IMAGE]) // self._constants.word_bytes

    def _relocate(self, placed: _Placed) -> None:
        known: dict[int | str, int] = {number: at for number, (_, at) in placed.starts.items()}
        known.update(self._symbols.items())
        known[OWN_DATA] = self._in_store(placed.start_of(DATA_SECTION) or 0)
        for number, piece in placed.native.pieces.items():
            image, start = placed.starts[number]
            for offset, kind, symbol, addend in piece.relocations:
                try:
                    at, target = start - image.start + offset, known[symbol] + addend
                    self._processor.relocate(image.content, at, kind, target, image.start)
                except (KeyError, RelocationError) as error:
                    raise InputError(f"an object cannot be linked: {error}") from None

    def _fill_machine(self, sizes: Sizes, globals_end: int, places: range) -> None:
        symbols, code = self._symbols, self._program_code
        data_end = STORE + self._in_store(symbols[machine.IMAGE_END]) * code.word_bytes
        words = {name: symbols[machine.symbol_of(name)] for name in machine.ROUTINES} | {
            "aftersignal": symbols[RESUME],
            "program": code.start - code.start % LARGEST_PAGE,
            "programend": code.end,
            "heap": data_end + -data_end % LARGEST_PAGE,
            "memorywords": sizes.memory,
            "stackwords": sizes.stack,
            "globalsend": globals_end,
            "places": places.start,
            "placesend": places.stop,
            "handler": 0,
        }
        self._constants.set_words(symbols[machine.IMAGE], [words[n] for n in machine.MACHINE])
