"""natbcpl: BCPL or SIAL to a static i386 Linux executable.

    NAME.b -- bcpl --> NAME.sial -- sial-386 --> NAME.s -- as --> NAME.o -- ld --> executable

The runtime is `sysb/native`, whose BCPL is compiled and translated when cintkit is built.
"""

import errno
import os
import platform
import re
import shutil
import subprocess
from argparse import ArgumentTypeError, Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from ..libformats.errors import InputError, Place
from ..libformats.target import DEFAULT_TARGET, EDITIONS, Target
from .common.arguments import CommandLine, count
from .common.files import STANDARD_STREAMS, read_input, refuse_to_overwrite, write_output
from .common.installation import COMPILED, SYSB, tool_command
from .common.main import BAD_INPUT, run_tool, say

_NATIVE = Path(SYSB, "native")
_SIAL_START = re.compile(rb"\s*F\d+(\s+[A-Z]-?\d+)*(\s+F\d|\s*\Z)")
_LEAST_STACK = 100
_MOST_WORDS = 400_000_000  # so that every byte's address is a positive word
_PROBE = ".globl _start\n_start: movl $1,%eax; xorl %ebx,%ebx; int $0x80\n"  # exit(0)
_EXAMPLES = """\
  natbcpl hello.b -o hello && ./hello
  natbcpl main.b tables.sial -o main --keep"""


class _ReportedError(Exception):
    """One of our tools has failed, and has said why."""


class _Binutils:
    """A host that is not an x86 needs the cross tools."""

    def __init__(self) -> None:
        is_x86 = re.fullmatch(r"x86_64|i.86", platform.machine()) and platform.system() == "Linux"
        self._package = "binutils" if is_x86 else "binutils-i686-linux-gnu"
        self._as, self._ld = (self._find(name, bool(is_x86)) for name in ("as", "ld"))

    def _find(self, name: str, is_x86: bool) -> str:
        names = [name] * is_x86 + [f"i686-linux-gnu-{name}"]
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
        if subprocess.run(command, stdin=subprocess.DEVNULL).returncode:
            raise InputError(f"{command[0]} failed; it must be GNU's, from {self._package}")

    def host_runs_i386(self, folder: Path) -> bool:
        (source := folder / "probe.s").write_text(_PROBE)
        probe = self.link(folder / "probe", self.assemble(source, folder / "probe.o"))
        try:
            return subprocess.run([probe]).returncode == 0
        except OSError as error:  # Any other failure is the folder's fault, and tells nothing.
            return error.errno != errno.ENOEXEC


def _our_tool(module: str, *arguments: str, text: bytes | None) -> None:
    if subprocess.run([*tool_command(module), *arguments], input=text).returncode:
        raise _ReportedError


def _translate(source: str, stem: Path, options: Namespace) -> Path:
    """Make STEM.s, by way of STEM.sial if the source is BCPL."""
    text = read_input(source).data
    piped = text if source in STANDARD_STREAMS or not os.path.isfile(source) else None
    source, edition = source if piped is None else "-", f"--edition={options.edition}"
    if not _SIAL_START.match(text):
        flags = [*(f"-I={each}" for each in options.folders), *(f"-D={t}" for t in options.tags)]
        flags += ["--emit=sial", "--system=native", edition, f"-o={stem}.sial"]
        _our_tool("bcpl", *flags, "--", source, text=piped)
        source, piped = f"{stem}.sial", None
    _our_tool("sial_386", edition, f"-o={stem}.s", "--", source, text=piped)
    return Path(f"{stem}.s")


def _stems(sources: Sequence[str], folder: Path) -> Iterator[Path]:
    """Sources from different folders may have one name."""
    taken: set[str] = set()
    for source in sources:
        stem = "prog" if source in STANDARD_STREAMS else Path(source).stem
        while stem in taken:
            stem += "_"
        taken.add(stem)
        yield folder / stem


def _runtime(edition: int) -> list[Path]:
    library = Path(COMPILED, Target(edition, 32, "native").name, "runtime.s")
    if not library.is_file():
        raise InputError("the native runtime has not been built; run make", Place(str(library)))
    return [library, _NATIVE / "machine.s", _NATIVE / "x87.s"]


def _build(options: Namespace, binutils: _Binutils, scratch: Path) -> bytes:
    """The runtime is linked first, so that a program's globals replace the library's."""
    objects = [binutils.assemble(s, scratch / f"{s.stem}.o") for s in _runtime(options.edition)]
    (folder := scratch / "program").mkdir()
    kept = Path(options.output).absolute().parent
    for source, stem in zip(
        options.sources, _stems(options.sources, kept if options.keep else folder), strict=True
    ):
        for suffix in (".s", ".o"):
            refuse_to_overwrite(f"{stem}{suffix}", options.sources)
        refuse_to_overwrite(f"{stem}.sial", set(options.sources) - {source})
        objects.append(binutils.assemble(_translate(source, stem, options), Path(f"{stem}.o")))
    sizes = {"memory": options.memory + options.stack, "stack": options.stack}
    flags = [f"--defsym=bcpl.{name}_words={words}" for name, words in sizes.items()]
    flags.append("--allow-multiple-definition")  # Sections may have one name, or none.
    script = _NATIVE / "layout.ld"
    return binutils.link(scratch / "executable", *flags, "-T", script, *objects).read_bytes()


def _words(text: str) -> int:
    if not _LEAST_STACK <= count(text) <= _MOST_WORDS // 2:
        raise ArgumentTypeError(f"expected {_LEAST_STACK} to {_MOST_WORDS // 2} words, not {text}")
    return count(text)


def _command_line() -> CommandLine:
    usage = "natbcpl SOURCE... -o FILE [OPTION...]"
    line = CommandLine("natbcpl", usage, "Make a static i386 Linux executable.", _EXAMPLES)
    line.operand("sources", "FROM", True, many=True, metavar="SOURCE", help="BCPL or SIAL")
    line.option("-o", key="TO", dest="output", metavar="FILE", help="the executable")
    line.switch("--keep", key="KEEP", help="leave each source's .sial, .s and .o beside FILE")
    line.option("--edition", type=int, choices=EDITIONS, help="default 2024")
    line.option("-I", dest="folders", action="append", metavar="DIR", help="look for headers here")
    line.option("-D", key="OPT", dest="tags", action="append", help="set these $$ tags, as in a+b")
    line.option("--stack", key="STKSIZE", type=_words, metavar="WORDS", help="default 50000")
    line.option("--memory", type=_words, metavar="WORDS", help="for getvec; default 8000000")
    line.set_defaults(
        edition=DEFAULT_TARGET.edition, folders=[], tags=[], stack=50_000, memory=8_000_000
    )
    return line


def _natbcpl(words: list[str]) -> int:
    line = _command_line()
    options = line.parse(words)
    if not options.output:
        line.error("name the executable with -o FILE")
    refuse_to_overwrite(options.output, options.sources)
    binutils = _Binutils()
    with TemporaryDirectory(prefix="natbcpl-") as scratch:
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
