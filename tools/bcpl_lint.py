"""bcpl-lint: find the mistakes that the language lets through."""

import json
import os
from argparse import Namespace
from collections.abc import Iterator, Sequence

from ..libformats.errors import InputError
from ..vm.host.streams import STDOUT
from .common.arguments import CommandLine
from .common.diagnostics import Diagnostic, Span
from .common.files import Input, input_name, read_input, write_output
from .common.main import BAD_INPUT, run_tool, wants_colour
from .common.text import LARGEST_SOURCE
from .frontend.bcpl.analysis import Analysis, Options, analyse, refusal
from .frontend.bcpl.command_line import chosen_options, chosen_rules, reading_options, rule_options
from .frontend.bcpl.lint.linter import lint
from .frontend.bcpl.lint.rules import OPTIONAL_RULES, Rule
from .frontend.rendering import render
from .frontend.room import room_to_work

_JSON_VERSION = 1
_EXAMPLES = """\
The status is 1 if anything is found. A comment turns a rule off:

  // bcpl-lint: ignore RULE        on its line or, if it stands alone, on the next
  // bcpl-lint: ignore-file RULE   in its file

  bcpl-lint main.b queue.b               check two modules as one program
  bcpl-lint --each *.b                   check each file as a program of its own
  bcpl-lint --all main.b                 look for unused names and unreachable code too
  bcpl-lint --disable format main.b      turn a rule off
  bcpl-lint --format json - < main.b     serve another tool"""


def _command_line() -> CommandLine:
    usage = "bcpl-lint FILE... [OPTION...]"
    line = CommandLine("bcpl-lint", usage, "Find mistakes in a BCPL program.", _EXAMPLES)
    line.plain_operands("files", "FILE", required=False)
    line.switch("--each", help="take each file as a program of its own")
    rule_options(line)
    line.switch("--rules", help="list the rules, and do no more")
    line.option("--format", choices=["text", "json"], default="text", help="default text")
    reading_options(line)
    return line


def _list_of_rules() -> str:
    marks = {rule: " (optional)" if rule in OPTIONAL_RULES else "" for rule in Rule}
    return "".join(f"{rule:19}{rule.summary}{mark}\n" for rule, mark in marks.items())


def _analysed(paths: Sequence[str], parsed: Namespace) -> list[Analysis]:
    """The modules of one program. If one is classic all are, to share their globals."""
    options = chosen_options(parsed)
    sources = list(map(_read, paths))
    modules = [_module(each, options) for each in sources]
    if len(targets := {module.target for module in modules}) == 1:
        return modules
    (classic,) = targets - {options.target}
    return [_module(each, options._replace(target=classic)) for each in sources]


def _read(path: str) -> Input | Diagnostic:
    try:
        return read_input(path, LARGEST_SOURCE)
    except InputError as error:
        return Diagnostic.from_error(error, input_name(path))


def _module(source: Input | Diagnostic, options: Options) -> Analysis:
    return analyse(source, options) if isinstance(source, Input) else refusal(source, options)


def _programs(parsed: Namespace) -> Iterator[tuple[list[Analysis], list[Diagnostic]]]:
    """The modules of each program, with what has been found in them."""
    rules = chosen_rules(parsed)
    paths = list({os.path.normpath(path): path for path in parsed.files}.values())
    for group in [[path] for path in paths] if parsed.each else [paths]:
        with room_to_work():
            modules = _analysed(group, parsed)
            found = lint(modules, rules)
        yield modules, found


def _as_json(found: Sequence[Diagnostic]) -> bytes:
    def place(span: Span | None) -> object:
        return span and span._asdict()

    records = [
        {
            "severity": each.severity,
            "rule": each.rule,
            "message": each.message,
            "span": place(each.span),
            "notes": [{"message": note.message, "span": place(note.span)} for note in each.notes],
        }
        for each in found
    ]
    return json.dumps({"version": _JSON_VERSION, "findings": records}, indent=2).encode() + b"\n"


def _bcpl_lint(words: list[str]) -> int:
    line = _command_line()
    parsed = line.parse(words)
    if parsed.rules:
        write_output(None, _list_of_rules().encode())
        return 0
    if not parsed.files:
        line.error("no FILE is given")
    reported: dict[Diagnostic, None] = {}  # Several programs may GET one header.
    for modules, found in _programs(parsed):
        new = [each for each in found if each not in reported]
        reported |= dict.fromkeys(new)
        if new and parsed.format == "text":
            sources = [module.sources for module in modules]
            write_output(None, os.fsencode(render(new, sources, wants_colour(STDOUT)) + "\n"))
    if parsed.format == "json":
        write_output(None, _as_json(list(reported)))
    return BAD_INPUT if reported else 0


def main() -> None:
    run_tool(_bcpl_lint)


if __name__ == "__main__":
    main()
