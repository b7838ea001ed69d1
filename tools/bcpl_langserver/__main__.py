"""The command line of bcpl-langserver."""

from importlib.util import find_spec

from ...libformats.errors import InputError
from ...vm.host.streams import STDIN
from ..common.arguments import CommandLine
from ..common.main import run_tool, say
from ..frontend.bcpl.command_line import chosen_options, chosen_rules, reading_options, rule_options

_EXAMPLES = """\
An editor starts it, and talks to it on standard input and output. docs/editors.md has the few
lines that set up Neovim, Helix and Emacs. The options are those of bcpl-lint.

  bcpl-langserver --system cintpos -I include"""


def _command_line() -> CommandLine:
    summary = "Serve BCPL to an editor, by the Language Server Protocol."
    line = CommandLine("bcpl-langserver", "bcpl-langserver [OPTION...]", summary, _EXAMPLES)
    line.switch("--stdio", help="use standard input and output, as it always does")
    rule_options(line)
    reading_options(line)
    return line


def _bcpl_langserver(words: list[str]) -> int:
    parsed = _command_line().parse(words)
    if not find_spec("pygls"):
        raise InputError("the language server needs the extra 'editor': pip install '.[editor]'")
    from .server import Server

    if STDIN.is_terminal:
        say("bcpl-langserver waits for an editor's requests; see --help, or press Ctrl-C")
    return Server(chosen_options(parsed), chosen_rules(parsed)).serve()


def main() -> None:
    run_tool(_bcpl_langserver)


if __name__ == "__main__":
    main()
