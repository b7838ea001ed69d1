"""procode: list an OCODE file readably, a statement to a line, or turn a listing back into one."""

from argparse import Namespace
from collections.abc import Iterable

from ..libformats.errors import InputError, Place
from ..libformats.identify import FileKind, has_classic_statements, is_ocode_listing, kind_of
from ..libformats.ocode._listing import listing, read_listing
from ..libformats.ocode.classic import is_classic, read_classic, write_classic
from ..libformats.ocode.text import read_ocode, write_ocode
from ..libformats.target import EDITIONS, WORD_SIZES
from .common.arguments import CommandLine
from .common.files import Input, read_input, read_input_or, refuse_to_overwrite, write_output
from .common.main import run_tool
from .common.text import clean_text

_EXAMPLES = """\
  bcpl --emit ocode x.b | procode -o x.lst     list it, and perhaps edit the listing
  procode -r x.lst -o x.ocode                  make OCODE of that
  interp x.lst                                 or run it as it is"""


def _options(words: list[str]) -> Namespace:
    usage = "procode [-r] [FILE] [-o FILE] [OPTION...]"
    line = CommandLine("procode", usage, "List OCODE readably, or read a listing back.", _EXAMPLES)
    line.operand("file", "FROM", metavar="FILE", help="default: standard input, or else 'ocode'")
    line.option("-o", key="TO", dest="output", metavar="FILE", help="default: standard output")
    line.option("--word", type=int, choices=WORD_SIZES, help="bits in a number shown in hex")
    line.switch("-r", "--reverse", help="turn a listing into OCODE")
    line.option("--edition", type=int, choices=EDITIONS, help="for -r; default: what it shows")
    line.switch("--unchecked", help="for -r: accept labels and a stack that make no sense")
    return line.parse(words)


def _listed(file: Input, word_bits: int | None) -> bytes | Iterable[bytes]:
    if is_ocode_listing(file.data):
        ocode = read_listing(file.data, file.name)
    elif is_classic(file.data):
        return write_classic(read_classic(file.data, file.name))
    else:
        ocode = read_ocode(file.data, file.name)
    return listing(ocode.sections, ocode.edition, word_bits or ocode.word_bits)


def _read_back(file: Input, options: Namespace) -> bytes:
    from ..libformats.ocode.outline import outline  # Listing does without it.

    text = clean_text(file.data, file.name).encode("latin-1")
    if is_classic(text) and has_classic_statements(text):  # It is its own listing.
        return write_classic(read_classic(text, file.name))
    if text.lstrip()[:1].isdigit() and kind_of(text) is FileKind.OCODE:
        raise InputError("this is OCODE already; to list it, leave out -r", Place(file.name))
    ocode = read_listing(text, file.name, options.edition)
    for section in [] if options.unchecked else ocode.sections:
        outline(section, 64, file.name)
    return write_ocode(ocode.sections, ocode.edition)


def _procode(words: list[str]) -> None:
    options = _options(words)
    if options.reverse:
        file = read_input(options.file or "-")
    else:
        file = read_input_or(options.file, "ocode")
    refuse_to_overwrite(options.output, [file.name])
    output = _read_back(file, options) if options.reverse else _listed(file, options.word)
    write_output(options.output, output)


def main() -> None:
    run_tool(_procode)


if __name__ == "__main__":
    main()
