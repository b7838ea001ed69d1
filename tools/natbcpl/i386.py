"""The route to an i386 executable, by way of SIAL."""

from argparse import Namespace
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ...libformats.sial._classic import needs_classic_library, relocated
from ...libformats.sial._globals import filled_globals
from ...libformats.sial.text import read_sial, write_sial
from ..common.files import input_name, read_input
from ..common.installation import SYSB
from ..common.main import say
from ..common.redefinitions import Filling, redefinitions
from .binutils import Binutils
from .sources import Source, compiled_library, heap_words, run_our_tool

_LAYER = Path(SYSB, "native", "i386")
_CANNOT_RUN = "this host cannot run i386 code; install the package qemu-user, or choose a --cpu"


class _Unit:
    """One source on its way to STEM.o, through STEM.sial unless it is SIAL, and STEM.s."""

    def __init__(self, source: Source, edition: int) -> None:
        self.source, self._edition = source, edition
        self._assembler, self._object = source.product(".s"), source.product(".o")
        self._take_sial(source.path, source.data if source.is_sial else b"", source.piped)

    def _take_sial(self, path: str, sial: bytes, piped: bytes | None = None) -> None:
        self._path, self._sial, self._piped = path, sial, piped
        self.is_classic = needs_classic_library(sial)

    def compile(self, system: str, warns: bool) -> None:
        if not self.source.is_sial:
            path = self.source.compile("sial", system, warns)
            self._take_sial(path, read_input(path).data)

    def filling(self) -> Filling:
        sections = read_sial(self._sial, self.source.name, self._edition).sections
        return {number: each for section in sections for number, each in filled_globals(section)}

    def assemble(self, binutils: Binutils) -> Path:
        sial, piped = self._path, self._piped
        if self.is_classic:
            sial, piped = "-", _on_our_library(self._sial, input_name(sial), self._edition)
        flags = f"--edition={self._edition}", f"-o={self._assembler}"
        run_our_tool("sial_386", *flags, "--", sial, text=piped)
        return binutils.assemble(Path(self._assembler), Path(self._object))


def _on_our_library(classic: bytes, name: str, edition: int) -> bytes:
    """Classic SIAL with its globals moved above those of the library."""
    sial = read_sial(classic, name, edition)
    return write_sial(map(relocated, sial.sections), sial.edition)


def _compiled(sources: Sequence[Source], options: Namespace) -> list[_Unit]:
    """The sources as SIAL. If one is classic all are, to share their globals."""
    units = [_Unit(source, options.edition) for source in sources]
    for unit in units:
        unit.compile("native", warns=not options.no_warnings)
    if any(unit.is_classic for unit in units):
        for unit in units:
            if not unit.is_classic:
                unit.compile("classic", warns=False)
    return units


def library_part(name: str, edition: int, binutils: Binutils, folder: Path) -> Path:
    """Make the object file of "runtime" or "classic" in the folder."""
    sial = compiled_library(f"{name}.sial", edition, 32)
    run_our_tool("sial_386", f"--edition={edition}", f"-o={folder / name}.s", str(sial))
    return binutils.assemble(folder / f"{name}.s", folder / f"{name}.o")


def runtime(edition: int, binutils: Binutils, folder: Path) -> list[Path]:
    """Make the runtime's object files in the folder."""
    written = (binutils.assemble(_LAYER / f"{n}.s", folder / f"{n}.o") for n in ("machine", "x87"))
    return [library_part("runtime", edition, binutils, folder), *written]


def link(binutils: Binutils, objects: list[Path], output: Path, stack: int, memory: int) -> Path:
    """Make the executable from the objects, of which the runtime's must come first."""
    return binutils.link(
        output,
        f"--defsym=bcpl.stack_words={stack}",
        f"--defsym=bcpl.memory_words={heap_words(stack, memory)}",
        "--allow-multiple-definition",  # Sections may have one name, or none.
        f"--script={_LAYER / 'layout.ld'}",
        *objects,
    )


def build(sources: Sequence[Source], options: Namespace, scratch: Path) -> bytes:
    """The bytes of the executable. The runtime is made while the program is."""
    binutils = Binutils()
    with ThreadPoolExecutor() as pool:
        library = pool.submit(runtime, options.edition, binutils, scratch)
        units = _compiled(sources, options)
        program = [unit.assemble(binutils) for unit in units]
        if len(units) > 1 and not options.no_warnings:
            for warning in redefinitions((unit.source.name, unit.filling()) for unit in units):
                say(warning)
        if any(unit.is_classic for unit in units):
            program.insert(0, library_part("classic", options.edition, binutils, scratch))
    objects = library.result() + program
    executable = link(binutils, objects, scratch / "a.out", options.stack, options.memory)
    if not binutils.host_runs_i386(scratch):
        say(f"natbcpl: warning: {_CANNOT_RUN}")
    return executable.read_bytes()
