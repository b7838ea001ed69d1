"""The files that natbcpl is given, and the tools that it runs on them."""

from argparse import Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path

from ...libformats.errors import InputError, Place
from ...libformats.identify import ELF_MARK, FileKind, kind_of
from ...libformats.target import Target
from ...vm.host import processes
from ..common.files import STANDARD_STREAMS, input_name, is_stream, read_input, refuse_to_overwrite
from ..common.installation import COMPILED, tool_command

_LIBRARY_WORDS = 20_000  # for the console's buffers


class ReportedError(Exception):
    """One of our tools has failed, and has said why."""


def run_our_tool(module: str, *arguments: str, text: bytes | None = None) -> None:
    if processes.run([*tool_command(module), *arguments], text):
        raise ReportedError


def compiled_library(name: str, edition: int, word_bits: int) -> Path:
    """A file of the runtime, as the build has left it."""
    path = Path(COMPILED, Target(edition, word_bits, "native").name, name)
    if not path.is_file():
        raise InputError("the native runtime has not been built; run make", Place(str(path)))
    return path


def heap_words(stack: int, memory: int) -> int:
    """The size of the heap that has room for the stack and the library, and `memory` to spare."""
    return memory + stack + _LIBRARY_WORDS


class Source:
    """A file of BCPL, OCODE or SIAL, or an object. What is made of it is named after `stem`."""

    def __init__(self, path: str, stem: Path, options: Namespace) -> None:
        self.name, self.data = input_name(path), read_input(path).data
        self._stem, self._options = stem, options
        is_piped = is_stream(path)
        self.path = "-" if is_piped else path  # as another tool is to be given it,
        self.piped = self.data if is_piped else None  # with this as its standard input
        self.is_object = self.data.startswith(ELF_MARK)
        kind = kind_of(self.data)
        self.is_sial = kind is FileKind.SIAL
        self.is_bcpl = not (self.is_object or self.is_sial or kind is FileKind.OCODE)

    def product(self, suffix: str) -> str:
        """The name for a file that is made of it."""
        refuse_to_overwrite(path := f"{self._stem}{suffix}", self._options.sources)
        return path

    def compile(self, kind: str, system: str, warns: bool, *more: str) -> str:
        """Have bcpl make SIAL or OCODE of it, and give that file's name."""
        options, output = self._options, self.product(f".{kind}")
        flags = [*(f"-I={each}" for each in options.folders), *(f"-D={t}" for t in options.tags)]
        flags += [f"--system={system}"] if self.is_bcpl else ["--from=ocode"]
        flags += [f"--emit={kind}", f"--edition={options.edition}", f"-o={output}", *more]
        run_our_tool("bcpl", *flags, *([] if warns else ["-w"]), "--", self.path, text=self.piped)
        return output


def sources_of(options: Namespace, folder: Path) -> list[Source]:
    """The sources, whose products are to go in the folder."""
    stems = _stems(options.sources, folder)
    return [Source(*each, options) for each in zip(options.sources, stems, strict=True)]


def _stems(sources: Sequence[str], folder: Path) -> Iterator[Path]:
    """A path in the folder for each source's files. Sources of one name get different ones."""
    taken: set[str] = set()
    for source in sources:
        stem = "prog" if source in STANDARD_STREAMS else Path(source).stem
        while stem in taken:
            stem += "_"
        taken.add(stem)
        yield folder / stem
