"""bcpl-fmt: indent and space a source in the one style."""

from argparse import Namespace

from ..libformats.errors import InputError
from ..vm.host.streams import STDIN
from .common.arguments import CommandLine
from .common.files import STANDARD_STREAMS, Input, read_input, write_output
from .common.main import BAD_INPUT, run_tool, say, wants_colour
from .common.text import LARGEST_SOURCE
from .frontend.bcpl.command_line import chosen_options, reading_options
from .frontend.bcpl.formatting.formatter import SyntaxErrors, formatted
from .frontend.rendering import render
from .frontend.room import room_to_work
from .frontend.source import Sources

_EXAMPLES = """\
Only the white space within lines changes. The dialect is found from the source, and no header
need be at hand. A file with a syntax error is left as it is.

  bcpl-fmt main.b                print it formatted
  bcpl-fmt -w *.b *.h            rewrite these files
  bcpl-fmt --check *.b *.h       name those that would change; the status is 1 if any would
  bcpl-fmt < main.b              serve as an editor's filter"""


def _command_line() -> CommandLine:
    usage = "bcpl-fmt [FILE...] [-w | --check | -o FILE] [OPTION...]"
    line = CommandLine("bcpl-fmt", usage, "Indent and space BCPL source in one style.", _EXAMPLES)
    line.plain_operands("files", "FILE", required=False)
    line.switch("-w", "--write", help="rewrite each file that would change")
    line.switch("--check", help="only say which files would change")
    line.option("-o", dest="output", metavar="FILE", help="write this, not standard output")
    line.switch("--miami", help="take the Miami dialect, even with no import or export")
    reading_options(line)
    return line


def _parsed(words: list[str]) -> Namespace:
    line = _command_line()
    parsed = line.parse(words)
    if sum(map(bool, (parsed.write, parsed.check, parsed.output))) > 1:
        line.error("give only one of -w, --check and -o")
    if not parsed.files and STDIN.is_terminal:
        line.error("no FILE is given")
    parsed.files = parsed.files or ["-"]
    if parsed.write and any(path in STANDARD_STREAMS for path in parsed.files):
        line.error("-w needs the name of a file")
    if parsed.output and len(parsed.files) > 1:
        line.error("-o takes only one FILE")
    return parsed


def _format(source: Input, path: str, parsed: Namespace) -> bool:
    """Do what is asked with one file, and say whether all is well with it."""
    try:
        with room_to_work():
            data = formatted(source, chosen_options(parsed), parsed.miami)
    except SyntaxErrors as errors:
        sources = Sources()
        sources.add(*source)
        say(render(errors.diagnostics, [sources], wants_colour()), keeps_colour=True)
        return False
    if parsed.check and data != source.data:
        say(f"{source.name}: it is not formatted; bcpl-fmt -w would change it")
        return False
    if parsed.write and data != source.data:
        write_output(path, data)
    elif not (parsed.write or parsed.check):
        write_output(parsed.output, data)
    return True


def _bcpl_fmt(words: list[str]) -> int:
    parsed, status = _parsed(words), 0
    for path in parsed.files:
        try:
            if not _format(read_input(path, LARGEST_SOURCE), path, parsed):
                status = BAD_INPUT
        except InputError as error:
            say(str(error))
            status = BAD_INPUT
    return status


def main() -> None:
    run_tool(_bcpl_fmt)


if __name__ == "__main__":
    main()
