"""natbcpl: BCPL or SIAL to a static i386 Linux executable.

    NAME.b -- bcpl --> NAME.sial -- sial-386 --> NAME.s -- as --> NAME.o -- ld --> executable

The runtime is `sysb/native`, whose BCPL is compiled to SIAL when cintkit is built. A classic
program is linked with `sysb/classic` too.
"""

import errno
import platform
import re
import shutil
import subprocess
from argparse import ArgumentTypeError, Namespace
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from ..libformats.errors import InputError, Place
from ..libformats.identify import FileKind, kind_of
from ..libformats.sial._classic import needs_classic_library, relocated
from ..libformats.sial._globals import filled_globals
from ..libformats.sial.text import read_sial, write_sial
from ..libformats.target import DEFAULT_TARGET, EDITIONS, Target
from ..vm.host import processes
from ..vm.host.files import is_not_plain
from ..vm.host.signals import signals
from .common.arguments import CommandLine, size
from .common.files import (
    STANDARD_STREAMS,
    input_name,
    read_input,
    refuse_to_overwrite,
    write_output,
)
from .common.installation import COMPILED, SYSB, tool_command
from .common.main import BAD_INPUT, run_tool, say
from .common.redefinitions import Filling, redefinitions

_NATIVE = Path(SYSB, "native")
_STACK, _MEMORY = 50_000, 8_000_000
_LIBRARY_WORDS = 20_000  # for the console's buffers
_SIZES = range(100, 200_000_001)  # With both at most this, every byte's address is a positive word.
_PROBE = ".globl _start\n_start: movl $1,%eax; xorl %ebx,%ebx; int $0x80\n"  # exit(0)
_EXAMPLES = """\
  natbcpl hello.b -o hello && ./hello
  natbcpl main.b tables.sial -o main --keep"""


class _ReportedError(Exception):
    """One of our tools has failed, and has said why."""


class Binutils:
    """GNU's assembler and linker for i386. On a host that is not an x86, they are cross tools."""

    def __init__(self) -> None:
        is_x86 = re.fullmatch(r"x86_64|i.86", platform.machine()) and platform.system() == "Linux"
        self._package = "binutils" if is_x86 else "binutils-i686-linux-gnu"
        self._as, self._ld = (self._find(name, bool(is_x86)) for name in ("as", "ld"))

    def _find(self, name: str, is_x86: bool) -> str:
        cross = f"i686-linux-gnu-{name}"
        names = [name, cross] if is_x86 else [cross]
        for path in filter(None, map(shutil.which, names)):
            return path
        raise InputError(f"cannot find GNU '{names[0]}'; install the package {self._package}")

    def assemble(self, source: Path, output: Path) -> Path:
        self._run(self._as, "--32", source, "-o", output)
        return output

    def link(self, output: Path, *arguments: str | Path) -> Path:
        self._run(self._ld, "-m", "elf_i386", "-z", "noexecstack", "-o", output, *arguments)
        return output

    def _run(self, *command: str | Path) -> None:
        if processes.run(command, stdin=subprocess.DEVNULL):
            raise InputError(f"{command[0]} failed; it must be GNU's, from {self._package}")

    def host_runs_i386(self, folder: Path) -> bool:
        """Whether this host runs a tiny executable, which is made in the folder."""
        (source := folder / "probe.s").write_text(_PROBE)
        probe = self.link(folder / "probe", self.assemble(source, folder / "probe.o"))
        try:
            return processes.run([probe]) == 0
        except OSError as error:  # Any other failure is the folder's fault, and tells nothing.
            return error.errno != errno.ENOEXEC


def _our_tool(module: str, *arguments: str, text: bytes | None = None) -> None:
    if processes.run([*tool_command(module), *arguments], text):
        raise _ReportedError


class _Unit:
    """One source on its way to STEM.s, through STEM.sial if it is BCPL."""

    def __init__(self, source: str, stem: Path, options: Namespace) -> None:
        self.name, self._stem, self._options = input_name(source), stem, options
        text = read_input(source).data
        is_stream = source in STANDARD_STREAMS or is_not_plain(source)
        self._source = "-" if is_stream else source
        self._piped = text if is_stream else None
        self._is_bcpl = kind_of(text) is not FileKind.SIAL
        self._edition = f"--edition={options.edition}"
        for suffix in (".s", ".o", *([".sial"] if self._is_bcpl else [])):
            refuse_to_overwrite(f"{stem}{suffix}", options.sources)
        self._take_sial(b"" if self._is_bcpl else text)

    def _take_sial(self, sial: bytes) -> None:
        self._sial, self.is_classic = sial, needs_classic_library(sial)

    def compile(self, system: str, warns: bool) -> None:
        if self._is_bcpl:
            options, sial = self._options, f"{self._stem}.sial"
            flags = [
                *(f"-I={each}" for each in options.folders),
                *(f"-D={t}" for t in options.tags),
            ]
            flags += ["--emit=sial", f"--system={system}", self._edition, f"-o={sial}"]
            flags += [] if warns else ["-w"]
            _our_tool("bcpl", *flags, "--", self._source, text=self._piped)
            self._take_sial(read_input(sial).data)

    def filling(self) -> Filling:
        sections = read_sial(self._sial, self.name, self._options.edition).sections
        return {number: each for section in sections for number, each in filled_globals(section)}

    def assemble(self, binutils: Binutils) -> Path:
        sial, piped = (f"{self._stem}.sial", None) if self._is_bcpl else (self._source, self._piped)
        if self.is_classic:
            sial, piped = "-", _on_our_library(self._sial, input_name(sial), self._options.edition)
        _our_tool("sial_386", self._edition, f"-o={self._stem}.s", "--", sial, text=piped)
        return binutils.assemble(Path(f"{self._stem}.s"), Path(f"{self._stem}.o"))


def _on_our_library(classic: bytes, name: str, edition: int) -> bytes:
    """Classic SIAL with its globals moved above those of the library."""
    sial = read_sial(classic, name, edition)
    return write_sial(map(relocated, sial.sections), sial.edition)


def _stems(sources: Sequence[str], folder: Path) -> Iterator[Path]:
    """A path in the folder for each source's files. Sources of one name get different ones."""
    taken: set[str] = set()
    for source in sources:
        stem = "prog" if source in STANDARD_STREAMS else Path(source).stem
        while stem in taken:
            stem += "_"
        taken.add(stem)
        yield folder / stem


def _compiled(options: Namespace, folder: Path) -> list[_Unit]:
    """The sources as SIAL, in the folder. If one is classic all are, to share their globals."""
    stems = _stems(options.sources, folder)
    units = [_Unit(*each, options) for each in zip(options.sources, stems, strict=True)]
    for unit in units:
        unit.compile("native", warns=not options.no_warnings)
    if any(unit.is_classic for unit in units):
        for unit in units:
            if not unit.is_classic:
                unit.compile("classic", warns=False)
    return units


def library_part(name: str, edition: int, binutils: Binutils, folder: Path) -> Path:
    """Make the object file of "runtime" or "classic" in the folder."""
    sial = Path(COMPILED, Target(edition, 32, "native").name, f"{name}.sial")
    if not sial.is_file():
        raise InputError("the native runtime has not been built; run make", Place(str(sial)))
    _our_tool("sial_386", f"--edition={edition}", f"-o={folder / name}.s", str(sial))
    return binutils.assemble(folder / f"{name}.s", folder / f"{name}.o")


def runtime(edition: int, binutils: Binutils, folder: Path) -> list[Path]:
    """Make the runtime's object files in the folder."""
    written = (binutils.assemble(_NATIVE / f"{n}.s", folder / f"{n}.o") for n in ("machine", "x87"))
    return [library_part("runtime", edition, binutils, folder), *written]


def link(
    binutils: Binutils,
    objects: list[Path],
    output: Path,
    stack: int = _STACK,
    memory: int = _MEMORY,
) -> Path:
    """Make the executable from the objects, of which the runtime's must come first."""
    return binutils.link(
        output,
        f"--defsym=bcpl.stack_words={stack}",
        f"--defsym=bcpl.memory_words={memory + stack + _LIBRARY_WORDS}",
        "--allow-multiple-definition",  # Sections may have one name, or none.
        f"--script={_NATIVE / 'layout.ld'}",
        *objects,
    )


def _build(options: Namespace, binutils: Binutils, scratch: Path) -> bytes:
    """The bytes of the executable. The runtime is made while the program is."""
    folder = Path(options.output).absolute().parent if options.keep else scratch / "program"
    (scratch / "program").mkdir()
    with ThreadPoolExecutor() as pool:
        library = pool.submit(runtime, options.edition, binutils, scratch)
        units = _compiled(options, folder)
        program = [unit.assemble(binutils) for unit in units]
        if len(units) > 1 and not options.no_warnings:
            for warning in redefinitions((unit.name, unit.filling()) for unit in units):
                say(warning)
        if any(unit.is_classic for unit in units):
            program.insert(0, library_part("classic", options.edition, binutils, scratch))
    objects = library.result() + program
    return link(binutils, objects, scratch / "a.out", options.stack, options.memory).read_bytes()


def _words(text: str) -> int:
    if size(text) not in _SIZES:
        raise ArgumentTypeError(f"expected {_SIZES[0]} to {_SIZES[-1]} words, not {text}")
    return size(text)


def _command_line() -> CommandLine:
    usage = "natbcpl SOURCE... -o FILE [OPTION...]"
    line = CommandLine("natbcpl", usage, "Make a static i386 Linux executable.", _EXAMPLES)
    line.operand("sources", "FROM", True, many=True, metavar="SOURCE", help="BCPL or SIAL")
    line.option("-o", key="TO", dest="output", metavar="FILE", help="the executable")
    line.switch("--keep", key="KEEP", help="leave each source's .sial, .s and .o beside FILE")
    line.switch("-w", "--no-warnings", help="give no warnings about the sources")
    line.option("--edition", type=int, choices=EDITIONS, help="default 2024")
    line.source_options(tags_key="OPT")
    line.option("--stack", key="STKSIZE", type=_words, metavar="WORDS", help=f"default {_STACK}")
    line.option("--memory", type=_words, metavar="WORDS", help=f"for getvec; default {_MEMORY}")
    line.set_defaults(edition=DEFAULT_TARGET.edition, stack=_STACK, memory=_MEMORY)
    return line


def _natbcpl(words: list[str]) -> int:
    line = _command_line()
    options = line.parse(words)
    if not options.output:
        line.error("name the executable with -o FILE")
    refuse_to_overwrite(options.output, options.sources)
    binutils = Binutils()
    with signals.deferred(), TemporaryDirectory(prefix="natbcpl-") as scratch:
        try:
            executable = _build(options, binutils, Path(scratch))
        except _ReportedError:
            return BAD_INPUT
        write_output(options.output, executable, executable=True)
        if not binutils.host_runs_i386(Path(scratch)):
            say("natbcpl: warning: this host cannot run i386 code; install the package qemu-user")
    return 0


def main() -> None:
    run_tool(_natbcpl)


if __name__ == "__main__":
    main()
