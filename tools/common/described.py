"""What a command line declares, as plain records, from which completions and manuals are made."""

from typing import NamedTuple


class Option(NamedTuple):
    """An option, or an operand that a keyword may introduce."""

    flags: tuple[str, ...]  # such as -o and --output
    keyword: str  # such as TO, or ""
    value: str  # what its value is called, such as FILE; "" if it takes none
    choices: tuple[str, ...]
    help: str


class Command(NamedTuple):
    """A tool, or one of its steps, as `run` is of `miami run`."""

    name: str
    usage: str
    description: str
    epilog: str
    options: tuple[Option, ...]
    steps: tuple["Command", ...] = ()

    @property
    def summary(self) -> str:
        """The first sentence of its description, on one line and without its full stop."""
        first_paragraph = " ".join(self.description.split("\n\n")[0].split())
        return first_paragraph.split(". ")[0].removesuffix(".")
