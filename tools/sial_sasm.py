"""sial-sasm: list a SIAL file readably, a statement to a line, or turn a listing back into one."""

from argparse import Namespace

from ..libformats.errors import InputError, Place, printable_bytes
from ..libformats.identify import FileKind, kind_of
from ..libformats.sial._memo import Memo
from ..libformats.sial.listing import listed
from ..libformats.sial.statements import Section, Statement
from ..libformats.sial.text import write_sial
from .common.arguments import CommandLine
from .common.files import read_input_or, refuse_to_overwrite, write_output
from .common.main import run_tool, say
from .common.sial_input import declare_sial_options, read_request
from .common.text import clean_text

_EXAMPLES = """\
  bcpl2sial x.b | sial-sasm -o x.sasm     list it, and perhaps edit the listing
  sial-sasm -r x.sasm -o x.sial           make SIAL of that"""


def _listing(section: Section, edition: int) -> bytes:
    return b"".join([_text[edition, op, operands] for op, operands, _ in section])


@Memo
def _text(edition: int, op: str, operands: tuple[int, ...]) -> bytes:
    lines = listed(statement := Statement(op, operands), edition)
    if op == "ENTRY":
        lines = ["", f"//Entry to: {printable_bytes(bytes(statement.repeated))}", *lines]
    return "".join(f"{line}\n" for line in lines).encode()


def _read_back(options: Namespace) -> bytes:
    from ..libformats.sial._listing_reader import read_listing  # Listing does without it.

    name, data = read_input_or(options.file, "prog.sasm")
    refuse_to_overwrite(options.output, [name])
    text = clean_text(data, name).encode("latin-1")
    if kind_of(text) is FileKind.SIAL:
        raise InputError("this is SIAL already; to list it, leave out -r", Place(name))
    edition, sections, warning = read_listing(text, name, options.edition)
    if warning:
        say(f"{Place(name)}: warning: {warning}")
    return write_sial(sections, edition)


def _sial_sasm(words: list[str]) -> None:
    usage = "sial-sasm [-r] [FILE] [-o FILE] [--edition YEAR]"
    line = CommandLine("sial-sasm", usage, "List SIAL readably, or read a listing back.", _EXAMPLES)
    declare_sial_options(line)
    line.switch("-r", "--reverse", help="turn a listing, by default 'prog.sasm', into SIAL")
    options = line.parse(words)
    output = _read_back(options) if options.reverse else read_request(options, _listing)[1]
    write_output(options.output, output)


def main() -> None:
    run_tool(_sial_sasm)


if __name__ == "__main__":
    main()
