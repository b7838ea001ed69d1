"""pxp: format a Pascal program, or show how often each part of it ran."""

import os
import time
from argparse import SUPPRESS, Namespace
from collections.abc import Iterator
from contextlib import suppress

from ...libformats.errors import InputError, Place
from ...libformats.pascal.counts import COUNTS_FILE, Counts, read_counts
from ..common.arguments import CommandLine
from ..common.diagnostics import Severity
from ..common.files import Input, content_if_any, read_input, write_output
from ..common.main import run_tool, wants_colour
from ..common.text import LARGEST_SOURCE
from ..frontend.diagnostics import StopError
from ..frontend.pascal.counters import Counters
from ..frontend.pascal.options import Options
from ..frontend.pascal.reading import Reading, read_program
from ..frontend.pascal.reporter import Reporter
from ..frontend.pascal.selection import Selection
from ..frontend.rendering import SourceError
from ..frontend.room import room_to_work
from ..frontend.source import Sources
from . import profiles
from .blocks import formatted
from .typist import Line, Style

_EXAMPLES = """\
Without -z or -t it writes the program, formatted, to standard output. Flags combine, as in -f2.

  pxp messy.p > tidy.p
  pix -z primes.p && pxp -z primes.p
  pxp -zt search insert tree.p"""

_SWITCHES = {
    "-z": (
        "profile",
        f"show the counts of {COUNTS_FILE}: all, or for the NAMEs of routines and files",
    ),
    "-t": ("table", "show how often each routine was called"),
    "-a": ("all", "in a profile, show the routines that were never called too"),
    "-d": ("no_declarations", "leave out declarations"),
    "-j": ("flush_left", "do not indent nested routines"),
    "-f": ("brackets", "put brackets round every subexpression"),
    "-s": ("no_comments", "leave out comments, except those that set options"),
    "-e": ("expand", "put each included file in place of its #include"),
    "-_": ("underline", "underline reserved words, by backspacing"),
    "--standard": (
        "standard",
        "read the source as pi -s does; the default if nothing else will do",
    ),
}


def _options(words: list[str]) -> Namespace:
    usage = "pxp [OPTION...] [NAME...] FILE"
    line = CommandLine("pxp", usage, "Format or profile a Pascal program.", _EXAMPLES)
    for flag, (name, effect) in _SWITCHES.items():
        line.switch(flag, dest=name, help=effect)
    for unit in range(2, 10):
        effect = "indent by so many columns, from -2 to -9; default 4" if unit == 2 else SUPPRESS
        line.option(
            f"-{unit}", dest="unit", action="store_const", const=unit, default=4, help=effect
        )
    line.plain_operands("names", "FILE")
    options = line.parse(words)
    options.file = options.names.pop()
    if options.names and not options.profile:
        line.error(f"unexpected argument {options.file!r}")
    return options


def _read(source: Input, options: Options) -> tuple[Reading, Sources]:
    reporter = Reporter()
    with suppress(StopError):
        reading = read_program(source, options, content_if_any, reporter)
        reporter.diagnostics.stop_if_any()
        return reading, reporter.sources
    errors = [each for each in reporter.diagnostics.records() if each.severity is Severity.ERROR]
    raise SourceError(errors, reporter.sources, wants_colour())


def _read_either_way(source: Input, is_standard: bool) -> tuple[Reading, Sources]:
    """A program for `pi -s` need not say so. If both ways fail, that which gets further is told."""
    failures = []
    for standard in [True] if is_standard else [False, True]:
        try:
            return _read(source, Options(standard=standard))
        except SourceError as error:
            failures.append(error)
    raise max(failures, key=lambda error: error.diagnostics[0].span.line)


def _counts_for(reading: Reading, name: str) -> Counts:
    if not os.path.lexists(COUNTS_FILE):
        raise InputError(
            f"there is no {COUNTS_FILE}; first run the program with pix -z", Place(name)
        )
    counts = read_counts(read_input(COUNTS_FILE).data, COUNTS_FILE)
    is_ours = counts.fingerprint == reading.fingerprint
    if not is_ours or len(counts.counters) != Counters(reading.program).total:
        message = f"these are the counts of another program than {name}; run it again with pix -z"
        raise InputError(message, Place(COUNTS_FILE))
    return counts


def _style(options: Namespace) -> Style:
    return Style(
        unit=options.unit,
        indents_routines=not options.flush_left,
        brackets_all=options.brackets,
        keeps_comments=not options.no_comments,
        keeps_declarations=not options.no_declarations,
        expands_includes=options.expand or options.profile,
        underlines=options.underline,
    )


def _selected(lines: list[Line], selection: Selection) -> list[Line]:
    """An empty line stays if it follows a line that does."""
    kept, is_kept = [], False
    for line in lines:
        is_kept = is_kept if line.where is None else selection.meets(line.where, line.where)
        kept += [line] if is_kept else []
    return kept


def _report(reading: Reading, sources: Sources, options: Namespace) -> Iterator[str]:
    name = sources.all[0].name
    _, profiled, counts = _counts_for(reading, name)
    if options.profile:
        lines = formatted(reading, sources, _style(options), lambda n: options.all or counts[n] > 0)
        if options.names:
            lines = _selected(lines, Selection(sources, reading.program, options.names))
        modified = os.path.getmtime(name) if os.path.isfile(name) else time.time()
        yield from profiles.title(os.fsencode(name).decode("latin-1"), modified, profiled)
        yield from profiles.profile(lines, sources, counts, options.unit)
    if options.table:
        yield from [""] if options.profile else []
        yield from profiles.table(reading.program, sources, counts, options.unit)


def _pxp(words: list[str]) -> None:
    options = _options(words)
    with room_to_work():
        reading, sources = _read_either_way(
            read_input(options.file, LARGEST_SOURCE), options.standard
        )
        if options.profile or options.table:
            lines = list(_report(reading, sources, options))
        else:
            lines = list(map(str, formatted(reading, sources, _style(options))))
    write_output(None, "".join(f"{line}\n" for line in lines).encode("latin-1"))


def main() -> None:
    run_tool(_pxp)


if __name__ == "__main__":
    main()
