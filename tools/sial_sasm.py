"""sial-sasm: list a SIAL file readably, a statement to a line."""

from ..libformats.errors import printable_bytes
from ..libformats.sial._memo import Memo
from ..libformats.sial.listing import listed
from ..libformats.sial.statements import Section, Statement
from .common.files import write_output
from .common.main import run_tool
from .common.sial_input import read_request


def _listing(section: Section, edition: int) -> bytes:
    return b"".join([_text[edition, op, operands] for op, operands, _ in section])


@Memo
def _text(edition: int, op: str, operands: tuple[int, ...]) -> bytes:
    lines = listed(statement := Statement(op, operands), edition)
    if op == "ENTRY":
        lines = ["", f"//Entry to: {printable_bytes(bytes(statement.repeated))}", *lines]
    return "".join(f"{line}\n" for line in lines).encode()


def _sial_sasm(words: list[str]) -> None:
    request, listings = read_request("sial-sasm", "List SIAL readably.", words, _listing)
    write_output(request.output, listings)


def main() -> None:
    run_tool(_sial_sasm)


if __name__ == "__main__":
    main()
