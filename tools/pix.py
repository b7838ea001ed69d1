"""pix: translate a Pascal program and run it."""

from argparse import Namespace

from ..vm.host.host import Host
from .common.arguments import CommandLine
from .common.files import Input, read_input, write_output
from .common.main import BAD_INPUT, run_tool, say
from .common.text import LARGEST_SOURCE
from .frontend.pascal.flags import declare_flags
from .running.compilers import has_colour, remembered, reply_of
from .running.hosts import compile_limit, host_for
from .running.pascal import check_run_options, image_of, run_image, run_options

_EXAMPLES = """\
Flags combine, as in -sw. The words after FILE belong to the program. No object is left behind.

  pix first.p
  pix -s --limit 500k queens.p 8
  pix -z primes.p && pxp -z primes.p"""


def _options(words: list[str]) -> tuple[Namespace, list[str], list[str]]:
    """The options, the names for -i, and the source with the program's arguments."""
    usage = "pix [OPTION...] FILE [ARG...]"
    line = CommandLine("pix", usage, "Translate a Pascal program and run it.", _EXAMPLES)
    declare_flags(line)
    run_options(line)
    options, rest = line.parse_leading(words)
    check_run_options(line, options)
    if not rest:
        line.error("no FILE is given")
    if "i" not in options.letters:
        return options, [], rest
    names = next((n for n, word in enumerate(rest) if word.endswith((".p", ".pas"))), len(rest) - 1)
    if not names:
        line.error("-i needs a name, and then FILE")
    return options, rest[:names], rest[names:]


def _object_of(source: Input, letters: str, listed: list[str], host: Host) -> bytes | None:
    """Show any listing and messages. None means that the source has an error."""
    request = (*source, letters, listed, has_colour(host))
    translation: tuple[bytes | None, bytes, str] = remembered(
        "pix", request, host, lambda: reply_of("pi_for_running", request, source.name, host)
    )
    object_file, listing, messages = translation
    write_output(None, listing)
    if messages:
        say(messages, keeps_colour=has_colour(host))
    return object_file


def _pix(words: list[str]) -> int:
    options, listed, arguments = _options(words)
    host = host_for(arguments[:1], options.sandbox)
    with compile_limit(options.time_limit, arguments[0]):
        source = read_input(arguments[0], LARGEST_SOURCE)
        object_file = _object_of(source, "".join(options.letters), listed, host)
        image = object_file and image_of(object_file, source.name)
    return run_image(image, arguments, host, options) if image else BAD_INPUT


def main() -> None:
    run_tool(_pix)


if __name__ == "__main__":
    main()
