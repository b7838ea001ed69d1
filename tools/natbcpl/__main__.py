"""The command line of natbcpl, and the choice of a processor."""

from argparse import ArgumentTypeError, Namespace
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from ...libformats.errors import InputError, Place
from ...libformats.target import DEFAULT_TARGET, EDITIONS, WORD_SIZES
from ...vm.executable.platforms import PLATFORMS, platform_for
from ...vm.host.signals import signals
from ..common.arguments import CommandLine, size
from ..common.files import refuse_to_overwrite, write_output
from ..common.main import BAD_INPUT, run_tool
from . import binutils
from .sources import ReportedError, Source, sources_of

_I386 = "i386"
_STACK, _MEMORY = 50_000, 8_000_000
_SIZES = range(100, 200_000_001)  # With both at most this, every byte's address is a positive word.
_EXAMPLES = """\
With no --cpu, it makes an i386 executable if GNU's binutils for that are installed and nothing else
is asked for that needs another. Otherwise it makes one for this host's processor.

  natbcpl hello.b -o hello && ./hello
  natbcpl --cpu arm64 --word 64 -g main.b queue.b -o main
  natbcpl main.b tables.sial -o main --keep"""


def _words(text: str) -> int:
    if size(text) not in _SIZES:
        raise ArgumentTypeError(f"expected {_SIZES[0]} to {_SIZES[-1]} words, not {text}")
    return size(text)


def _command_line() -> CommandLine:
    usage = "natbcpl SOURCE... -o FILE [OPTION...]"
    line = CommandLine("natbcpl", usage, "Make a static Linux executable.", _EXAMPLES)
    kinds = "BCPL or OCODE; for i386, SIAL; for the others, an object of ocode-llvm's"
    line.operand("sources", "FROM", True, many=True, metavar="SOURCE", help=kinds)
    line.option("-o", key="TO", dest="output", metavar="FILE", help="the executable")
    line.option("--cpu", choices=[*PLATFORMS, _I386], help="the processor to run on; see below")
    line.option("--word", type=int, choices=WORD_SIZES, help="bits in a word; default 32")
    line.switch("-g", dest="debug", help="give source lines in a backtrace")
    line.switch("--keep", key="KEEP", help="leave each source's intermediate files beside FILE")
    line.switch("-w", "--no-warnings", help="give no warnings about the sources")
    line.option("--edition", type=int, choices=EDITIONS, help="default 2024")
    line.source_options(tags_key="OPT")
    line.option("--stack", key="STKSIZE", type=_words, metavar="WORDS", help=f"default {_STACK}")
    line.option("--memory", type=_words, metavar="WORDS", help=f"for getvec; default {_MEMORY}")
    line.set_defaults(edition=DEFAULT_TARGET.edition, stack=_STACK, memory=_MEMORY)
    return line


def _beyond_i386(options: Namespace) -> str | None:
    """An option that only the other processors take."""
    return "--word 64" if options.word == 64 else "-g" if options.debug else None


def _is_for_i386(options: Namespace, sources: Sequence[Source]) -> bool:
    if options.cpu or _beyond_i386(options):
        return bool(options.cpu == _I386)
    if any(source.is_sial for source in sources):
        return True
    return all(source.is_bcpl for source in sources) and binutils.are_installed()


def _build(options: Namespace, scratch: Path) -> bytes:
    """The bytes of the executable."""
    folder = Path(options.output).absolute().parent if options.keep else scratch / "program"
    (scratch / "program").mkdir()
    sources = sources_of(options, folder)
    is_i386 = _is_for_i386(options, sources)
    for source in sources:
        if source.is_sial and not is_i386:
            message = "SIAL is only for --cpu i386, without -g or --word 64; give its source"
            raise InputError(message, Place(source.name))
        if source.is_object and is_i386:
            raise InputError("an object cannot be linked for i386", Place(source.name))
    if is_i386:
        from . import i386

        return i386.build(sources, options, scratch)
    from . import flat

    return flat.build(sources, platform_for(options.cpu), options, scratch)


def _natbcpl(words: list[str]) -> int:
    line = _command_line()
    options = line.parse(words)
    if not options.output:
        line.error("name the executable with -o FILE")
    if options.cpu == _I386 and _beyond_i386(options):
        line.error(f"{_beyond_i386(options)} needs --cpu x86-64 or --cpu arm64")
    refuse_to_overwrite(options.output, options.sources)
    with signals.deferred(), TemporaryDirectory(prefix="natbcpl-") as scratch:
        try:
            write_output(options.output, _build(options, Path(scratch)), executable=True)
        except ReportedError:
            return BAD_INPUT
    return 0


def main() -> None:
    run_tool(_natbcpl)


if __name__ == "__main__":
    main()
