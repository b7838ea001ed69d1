"""interp: run INTCODE or OCODE."""

from argparse import Namespace

from ...libformats.target import EDITIONS
from ...vm.engine.interpreters import ENGINES
from ..common.arguments import CommandLine, size
from ..common.files import read_input
from ..common.main import run_tool, say
from ..running.hosts import compile_limit
from ..running.options import limit_options
from .loading import load

_MOST_WORDS = 500_000_000
_EXAMPLES = """\
The files are linked in order, and told apart by their content. OCODE may be a listing.

  bcpl --emit intcode x.b -o x.int && interp x.int
  bcpl --emit ocode x.b -o x.ocode && interp --trace x.ocode
  procode x.ocode -o x.lst && interp x.lst
  interp --variant kit iclib.i blib.i syn.i trn.i < x.b"""


def _options(words: list[str]) -> Namespace:
    line = CommandLine("interp", "interp [OPTION...] FILE...", "Run INTCODE or OCODE.", _EXAMPLES)
    line.operand("files", "FROM", required=True, many=True, metavar="FILE", help="the program")
    variants = ["reference", "kit"]
    line.option("--variant", choices=variants, default="reference", help="of the INTCODE machine")
    line.option(
        "--word", type=int, choices=[16, 32, 64], help="16 for the original kit; 64 for OCODE"
    )
    line.option(
        "--edition", type=int, choices=EDITIONS, help="for a listing, or INTCODE, that does not say"
    )
    line.option("--system", choices=["cintsys", "classic"], help="whose global numbers it uses")
    line.option("--engine", choices=ENGINES, default="interp", help="jit is the same as interp")
    line.option(
        "-m", dest="memory", type=size, metavar="WORDS", help="the size of memory, as in 30M"
    )
    line.option("--stack", type=size, default=50_000, metavar="WORDS", help="default 50000")
    line.option("--args", default="", metavar="LINE", help="the program's arguments, for rdargs")
    limit_options(line)
    line.switch("--trace", key="TRACE", help="show each instruction on standard error")
    line.switch("--count", help="say how many instructions were executed")
    options = line.parse(words)
    if max(options.memory or 0, options.stack) > _MOST_WORDS:
        line.error(f"memory has at most {_MOST_WORDS} words")
    return options


def _interp(words: list[str]) -> int:
    options = _options(words)
    with compile_limit(options.time_limit, options.files[0]):
        machine = load([read_input(path) for path in options.files], options)
    with machine:
        status = machine.run().status
    if options.count:
        say(f"{machine.executed} instructions")
    return status


def main() -> None:
    run_tool(_interp)


if __name__ == "__main__":
    main()
