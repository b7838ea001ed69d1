"""procode: list an OCODE file readably, a statement to a line."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from ..libformats.editions import spelling
from ..libformats.errors import printable_bytes
from ..libformats.ocode import statements as oc
from ..libformats.ocode.classic import is_classic, read_classic, write_classic
from ..libformats.ocode.text import read_ocode
from ..libformats.target import WORD_SIZES
from .common.arguments import CommandLine
from .common.files import read_input_or, refuse_to_overwrite, write_output
from .common.main import run_tool

_HEX_FROM = 10_000_000  # Edition 2024 shows larger numbers in hex.
_CHARACTERS_PER_LINE = 15


def listing(sections: Iterable[oc.Section], edition: int, word_bits: int) -> Iterator[bytes]:
    """The listing of each section."""

    @lru_cache(maxsize=4096, typed=True)  # Most statements of a file are repeats.
    def listed(statement: oc.Statement) -> bytes:
        if not (op := oc.operator_of(statement)):
            return b""
        name = "#" if op is oc.Op.COMMENT else spelling(op, edition)
        words = (name, *_operands(statement, edition, word_bits))
        return f"{' '.join(map(str, words))}\n".encode()

    return (b"".join(map(listed, section)) for section in sections)


def _operands(statement: oc.Statement, edition: int, word_bits: int) -> list[object]:
    match statement:
        case oc.Numbered(_, number) if edition == 2024 and abs(number) >= _HEX_FROM:
            return [f"#{number % 2**word_bits:0{word_bits // 4}X}"]
        case oc.Numbered(_, number):
            return [number]
        case oc.Labelled(_, label):
            return [f"L{label}"]
        case oc.Text(oc.Op.COMMENT, text):
            return [printable_bytes(text)]
        case oc.Text(_, text):
            return [len(text), _characters(text)]
        case oc.Entry(label, name):
            return [f"L{label}", len(name), _characters(name)]
        case oc.FieldLoad(length, shift):
            return [length, shift]
        case oc.FieldStore(update, length, shift):
            return [spelling(update, edition), length, shift]
        case oc.Switch(default, cases):
            return [len(cases), f"L{default}{_pairs(cases)}"]
        case oc.Globals(entries):
            return [f"{len(entries)}{_pairs(entries)}"]
        case _:
            return []


def _characters(text: bytes) -> str:
    return "".join(
        ("" if count % _CHARACTERS_PER_LINE else "\n")
        + (f" '{code:c}'" if 32 <= code <= 127 else f" {code:3} ")
        for count, code in enumerate(text, 1)
    )


def _pairs(pairs: Iterable[tuple[int, int]]) -> str:
    return "".join(f"\n{number:8}   L{label}" for number, label in pairs) + "\n"


def _procode(words: list[str]) -> None:
    line = CommandLine("procode", "procode [FILE] [-o FILE]", "List OCODE readably.")
    line.operand("file", "FROM", metavar="FILE", help="default: standard input, or else 'ocode'")
    line.option("-o", key="TO", dest="output", metavar="FILE", help="default: standard output")
    line.option("--word", type=int, choices=WORD_SIZES, help="bits in a number shown in hex")
    options = line.parse(words)
    name, data = read_input_or(options.file, "ocode")
    refuse_to_overwrite(options.output, [name])
    if is_classic(data):
        write_output(options.output, write_classic(read_classic(data, name)))
        return
    ocode = read_ocode(data, name)
    word_bits = options.word or ocode.word_bits
    write_output(options.output, listing(ocode.sections, ocode.edition, word_bits))


def main() -> None:
    run_tool(_procode)


if __name__ == "__main__":
    main()
