"""px: run an object that pi has made."""

from ..common.arguments import CommandLine
from ..common.files import read_input, write_output
from ..common.main import run_tool
from ..running.hosts import compile_limit, host_for
from ..running.pascal import check_run_options, image_of, run_image, run_options

_EXAMPLES = """\
FILE is obj by default. The words after it belong to the program.

  pi first.p && px
  px --limit 500k queens 8
  px --list obj"""


def _px(words: list[str]) -> int:
    line = CommandLine("px", "px [OPTION...] [FILE [ARG...]]", "Run a Pascal object.", _EXAMPLES)
    line.switch("--list", help="disassemble the object, and do not run it")
    run_options(line)
    options, arguments = line.parse_leading(words)
    check_run_options(line, options)
    arguments = arguments or ["obj"]
    host = host_for(arguments[:1], options.sandbox)
    if options.list:
        from .listing import listing  # A run does without it.

        if arguments[1:]:
            line.error(f"unexpected argument {arguments[1]!r}")
        write_output(None, listing(read_input(arguments[0]), host.read_source))
        return 0
    with compile_limit(options.time_limit, arguments[0]):
        name, data = read_input(arguments[0])
        image = image_of(data, name)
    return run_image(image, arguments, host, options)


def main() -> None:
    run_tool(_px)


if __name__ == "__main__":
    main()
