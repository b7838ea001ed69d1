"""sial-sasm: list a SIAL file readably, a statement to a line."""

from collections.abc import Iterator

from ..libformats.errors import printable_bytes
from ..libformats.sial.listing import listed
from ..libformats.sial.text import Sial
from .common.files import write_output
from .common.main import run_tool
from .common.sial_input import read_request


def _listing(sial: Sial) -> Iterator[str]:
    for section in sial.sections:
        for statement in section:
            if statement.op == "ENTRY":
                yield from ("", f"//Entry to: {printable_bytes(bytes(statement.repeated))}")
            yield from listed(statement, sial.edition)


def _sial_sasm(words: list[str]) -> None:
    _, sial, output = read_request("sial-sasm", "List SIAL readably.", words)
    write_output(output, "".join(f"{line}\n" for line in _listing(sial)).encode())


def main() -> None:
    run_tool(_sial_sasm)


if __name__ == "__main__":
    main()
