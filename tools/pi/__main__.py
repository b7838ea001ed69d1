"""pi: translate a Pascal program into an object for px."""

from ..common.arguments import CommandLine
from ..common.files import (
    STANDARD_STREAMS,
    NotingReader,
    content_if_any,
    read_input,
    refuse_to_overwrite,
    write_output,
)
from ..common.main import BAD_INPUT, run_tool, say, wants_colour
from ..common.text import LARGEST_SOURCE
from ..frontend.pascal.flags import declare_flags
from .translation import translate

_EXAMPLES = """\
Flags combine, as in -sw. A comment such as {$t-,s+} sets the same options from there on.

  pi first.p && px
  pi -s -o queens queens.p && ./queens
  pi -i search insert tree.p"""


def _pi(words: list[str]) -> int:
    line = CommandLine("pi", "pi [OPTION...] FILE", "Translate a Pascal program.", _EXAMPLES)
    declare_flags(line)
    line.option("-o", dest="output", default="obj", metavar="FILE", help="the object; default obj")
    line.plain_operands("words", "FILE")
    options = line.parse(words)
    *listed, path = options.words
    if bool(listed) != ("i" in options.letters):
        line.error(f"unexpected argument {path!r}" if listed else "-i needs a name, and then FILE")
    read = NotingReader(content_if_any)
    colour, letters = wants_colour(), "".join(options.letters)
    result = translate(read_input(path, LARGEST_SOURCE), letters, listed, read, colour)
    if result.listing and options.output in STANDARD_STREAMS:
        line.error("the listing and the object cannot both go to standard output")
    write_output(None, result.listing)
    if result.messages:
        say(result.messages, keeps_colour=colour)
    if result.object_file is None:
        return BAD_INPUT
    refuse_to_overwrite(options.output, [path, *read.found])
    write_output(options.output, result.object_file, executable=True)
    return 0


def main() -> None:
    run_tool(_pi)


if __name__ == "__main__":
    main()
