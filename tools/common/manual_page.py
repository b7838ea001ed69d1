"""A tool's manual page, in the macros of man(7), from what its command line declares."""

import re
from collections.abc import Iterator
from itertools import groupby

from .described import Command, Option

_STATUSES = {
    "0": "Success.",
    "1": "Bad input, or a host that has run out of something.",
    "2": "Bad usage.",
    "70": "A fault in a program that is being run, or a limit that is reached.",
}
_KEYWORDS = (
    "A word in capitals, listed with an option or alone, is a keyword of the original's manual. "
    "It may be written in either case."
)
# Each of these would be set as some other character, which could not be copied to a shell.
_ESCAPES = {"\\": r"\e", "-": r"\-", "'": r"\(aq", "`": r"\(ga", "~": r"\(ti", "^": r"\(ha"}


def manual_page(command: Command, version: str) -> str:
    return "".join(f"{line}\n" for line in _page(command, version))


def _page(command: Command, version: str) -> Iterator[str]:
    yield f'.TH "{_escaped(command.name.upper())}" 1 "" "cintkit {version}" "cintkit"'
    yield from (".nr HY 0", ".nh", ".ad l")  # A hyphen at the end of a line would mislead.
    yield from (".SH NAME", _line(f"{command.name} - {command.summary}"))
    yield ".SH SYNOPSIS"
    for form in command.usage.split("\n"):
        name, _, rest = form.strip().partition(" ")
        yield from (rf"\fB{_escaped(name)}\fR {_escaped(rest)}", ".br")
    yield from (".SH DESCRIPTION", *_prose(command.description))
    yield from (".SH OPTIONS", *_options(command.options))
    if any(option.keyword for each in (command, *command.steps) for option in each.options):
        yield from (".PP", _line(_KEYWORDS))
    if command.steps:
        yield ".SH STEPS"
    for step in command.steps:
        yield from (f'.SS "{_escaped(step.usage)}"', *_prose(step.description))
        yield from _options(tuple(each for each in step.options if each not in command.options))
    if command.epilog:
        yield from (".SH EXAMPLES", *_prose(command.epilog))
    yield ".SH EXIT STATUS"
    for status, meaning in _STATUSES.items():
        yield from (".TP", status, meaning)
    yield from (".PP", "A tool that runs a program otherwise gives its return code.")
    yield from (".SH SEE ALSO", "The folder docs of cintkit, which starts at tools.md.")


def _options(options: tuple[Option, ...]) -> Iterator[str]:
    for option in options:
        names = (rf"\fB{_escaped(name)}\fR" for name in (*option.flags, option.keyword) if name)
        value = rf" \fI{_escaped(option.value)}\fR" if option.value else ""
        yield from (".TP", ", ".join(names) + value, _line(option.help))


def _prose(text: str) -> Iterator[str]:
    """Paragraphs, in which lines that are indented keep their layout."""
    for paragraph in text.split("\n\n"):
        for is_indented, lines in groupby(paragraph.split("\n"), lambda line: line[:1] == " "):
            shown = map(_line, lines)
            yield from (".PP", ".EX", *shown, ".EE") if is_indented else (".PP", *shown)


def _line(text: str) -> str:
    """A line of text, which cannot be taken for a request."""
    return (r"\&" if text.startswith(".") else "") + _escaped(text)


def _escaped(text: str) -> str:
    return re.sub(r"[^ -~]|[-\\'`~^]", lambda c: _ESCAPES.get(c[0], rf"\[u{ord(c[0]):04X}]"), text)
