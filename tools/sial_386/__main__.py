"""The command line of sial-386."""

from ..common.files import write_output
from ..common.main import run_tool
from ..common.sial_input import read_request
from .sections import translate


def _sial_386(words: list[str]) -> None:
    file, sial, output = read_request("sial-386", "Translate SIAL to i386 assembler.", words)
    write_output(output, translate(sial, file).encode())


def main() -> None:
    run_tool(_sial_386)


if __name__ == "__main__":
    main()
