"""hunkdump: list an object's sections, entry points and globals, and disassemble its code."""

from collections import defaultdict
from collections.abc import Iterator

from ..libformats.cintcode.encoding import Decoder, Instruction
from ..libformats.cintcode.flow import follow
from ..libformats.cintcode.listing import global_used, instruction_lines, spelt_string, string_note
from ..libformats.cintcode.table import Family
from ..libformats.debug_table import DebugTable, read_debug_table
from ..libformats.errors import Place, printable
from ..libformats.objects import Hunk, read_object
from ..libformats.sections import name_block_size, read_section
from ..libformats.target import EDITIONS, Target
from .common.arguments import CommandLine
from .common.files import read_input, refuse_to_overwrite, text_of, write_output
from .common.main import run_tool

_DATA_PER_LINE = 16
_LF, _LLL = Family.LF, Family.LLL  # Looking in an enum is slow, and every instruction is tested.


class _SectionListing:
    """The lines that describe one section. Addresses are byte offsets from its size word."""

    def __init__(self, hunk: Hunk, target: Target, file: str) -> None:
        self._target = target
        self._section = read_section(hunk.code, target, Place(file))
        self._code = hunk.code[: self._section.end_of_code]
        self._words = len(hunk.code) // target.word_bytes
        self._debug = read_debug_table(hunk.debug) or DebugTable([], {}, {})
        names = {at: spelt_string(name) for at, name in self._section.functions.items()}
        self._names = {at: self._debug.functions.get(at, name) for at, name in names.items()}
        self._names = self._debug.functions | self._names
        own = {number: self._names.get(at) for number, at in self._section.globals}
        self._globals = own | self._debug.globals

    def summary(self, number: int) -> Iterator[str]:
        section = self._section
        name = f' "{spelt_string(section.name)}"' if section.name else ""
        facts = f"{self._words} words, highest global {section.highest_global}"
        yield f"section {number}{name}: {facts}"
        filled: defaultdict[int, list[str]] = defaultdict(list)
        for global_number, at in section.globals:
            filled[at].append(f"G{global_number}")
        for at in sorted({*self._names, *filled}):
            numbers = " ".join(filled[at])
            yield f"  entry {at:6}  {self._names.get(at, '-'):11}  {numbers}".rstrip()

    def disassembly(self) -> Iterator[str]:
        end, shown_line = self._target.word_bytes, None
        if self._section.name is not None:
            end += name_block_size(self._target)
        for at, instruction in self._instructions().items():
            if at != end:
                yield from self._data(end, at - self._name_bytes(at))
            if at in self._names:
                yield from ("", f"{self._names[at]}:")
            line = self._debug.line_at(at) if self._debug.lines else None
            if line and line != shown_line:
                yield f"; {line}"
            yield from self._instruction(instruction)
            end, shown_line = max(end, instruction.end), line
        yield from self._data(end, len(self._code))

    def _name_bytes(self, at: int) -> int:
        return name_block_size(self._target) if at in self._section.functions else 0

    def _instructions(self) -> dict[int, Instruction]:
        """All that control can reach. LF instructions lead to labels and nameless functions."""
        decoder = Decoder(self._code, self._target)
        found: dict[int, Instruction] = {}
        entries = {*self._names, *(at for _, at in self._section.globals)}
        while reached := follow(decoder, entries - found.keys()):
            found |= reached
            entries = {each.arguments[0] for each in reached.values() if each.form.family is _LF}
        return {at: found[at] for at in sorted(found)}

    def _instruction(self, instruction: Instruction) -> list[str]:
        code = self._code[instruction.address : instruction.end]
        return instruction_lines(instruction, code, self._target.edition, self._note(instruction))

    def _note(self, instruction: Instruction) -> str | None:
        if (number := global_used(instruction)) is not None:
            return self._globals.get(number)
        if instruction.form.family is _LF:
            return self._names.get(instruction.arguments[0])
        if instruction.form.family is _LLL and (at := instruction.arguments[0]) >= 0:
            return string_note(self._code[at : at + 256])
        return None

    def _data(self, start: int, end: int) -> Iterator[str]:
        """What control never reaches. The zeros that only align the next word are left out."""
        if end - start < self._target.word_bytes and not any(self._code[start:end]):
            return
        for at in range(start, end, _DATA_PER_LINE):
            yield f"{at:6}:  data {self._code[at : min(at + _DATA_PER_LINE, end)].hex(' ').upper()}"


def listing(data: bytes, file: str, edition: int | None, brief: bool) -> Iterator[str]:
    target, hunks, names_target = read_object(data, file)
    target = target._replace(edition=edition or target.edition)
    named = f"{target.system}, edition {target.edition}, " if names_target else ""
    sections = [_SectionListing(hunk, target, file) for hunk in hunks]
    yield f"{file}: {named}{target.word_bits}-bit words, {target.byte_order}-endian"
    for number, section in enumerate(sections, 1):
        yield ""
        yield from section.summary(number)
        if not brief:
            yield from section.disassembly()


def _hunkdump(words: list[str]) -> None:
    line = CommandLine("hunkdump", "hunkdump [FILE] [OPTION...]", "List and disassemble an object.")
    line.operand("file", "FROM", metavar="FILE", help="default: standard input")
    line.option("-o", key="TO", dest="output", metavar="FILE", help="default: standard output")
    line.switch("-b", "--brief", help="list sections, entry points and globals only")
    line.option("--edition", type=int, choices=EDITIONS, help="for an object that names none")
    options = line.parse(words)
    name, data = read_input(options.file or "-")
    refuse_to_overwrite(options.output, [name])
    lines = listing(data, name, options.edition, options.brief)
    write_output(options.output, text_of(map(printable, lines)))


def main() -> None:
    run_tool(_hunkdump)


if __name__ == "__main__":
    main()
