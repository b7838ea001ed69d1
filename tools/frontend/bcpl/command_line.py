"""The options that the linter, the formatter and the language server have in common."""

from argparse import ArgumentTypeError, Namespace

from ....libformats.target import DEFAULT_TARGET
from ...common.arguments import CommandLine, chosen_target
from ...common.installation import folders_in, header_variables
from .analysis import Options, tags_in
from .lint.rules import USUAL_RULES, Rule, complaint_about


def reading_options(line: CommandLine) -> None:
    """Declare the options that `chosen_options` reads."""
    line.source_options()
    line.target_options()
    line.switch("--eqcases", help="ignore case in names and reserved words")


def chosen_options(parsed: Namespace) -> Options:
    target = chosen_target(parsed, DEFAULT_TARGET)
    folders = [*parsed.folders, *folders_in(*header_variables(target))]
    return Options(target, folders, tags_in(parsed.tags), parsed.eqcases)


def rule_options(line: CommandLine) -> None:
    """Declare the options that `chosen_rules` reads."""
    line.switch("--all", help="turn on the optional rules")
    for flag, text in ("--enable", "turn these rules on"), ("--disable", "turn them off"):
        line.option(
            flag, action="extend", default=[], type=_rules_named, metavar="RULE,...", help=text
        )


def chosen_rules(parsed: Namespace) -> set[Rule]:
    return {*(Rule if parsed.all else USUAL_RULES), *parsed.enable} - {*parsed.disable}


def _rules_named(text: str) -> list[Rule]:
    names = text.replace(",", " ").split()
    for complaint in filter(None, map(complaint_about, names or [text])):
        raise ArgumentTypeError(complaint)
    return list(map(Rule, names))
