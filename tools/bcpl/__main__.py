"""bcpl: compile sources, or their OCODE, to one output."""

import os
from argparse import Namespace
from collections.abc import Iterable, Sequence
from contextlib import suppress
from importlib import import_module

from ...libformats.errors import InputError, printable
from ...libformats.objects import ObjectFile, write_object
from ...libformats.ocode.text import write_ocode
from ...libformats.target import Target
from ...vm.host.streams import STDERR, write_standard_error
from ..common.files import STANDARD_STREAMS, read_input, refuse_to_overwrite, write_output
from ..common.installation import header_folders
from ..common.main import run_tool, say, wants_colour
from ..common.redefinitions import redefinitions
from ..frontend.rendering import render
from ..frontend.room import room_to_work
from . import listings
from .command_line import options_of, parse
from .depfile import dependencies
from .inputs import fillings, read_programs
from .pipeline import OcodeProgram, object_file

_DEFAULT_OUTPUT = "ocode"
_OUTPUTS = ["object", "ocode", "sial", "intcode"]


def _code(kind: str, programs: Sequence[OcodeProgram], parsed: Namespace) -> bytes:
    """One file that holds the sections of all the programs, which have one target."""
    target, names = programs[0].target, not parsed.nonames
    if kind == "object":
        hunks = [hunk for each in programs for hunk in object_file(each, names, parsed.debug).hunks]
        return _first_line(parsed, target) + write_object(ObjectFile(target, hunks), parsed.bin)
    if kind == "ocode":
        sections = [section for each in programs for section in each.sections]
        if parsed.notes:
            from ...libformats.ocode._notes import with_notes

            sections = list(map(with_notes, sections))
        return write_ocode(sections, target.edition)
    # The other back ends are packages beside this file, loaded only when they are wanted.
    back_end = import_module(f".{kind}", __package__)
    return b"".join(back_end.write(each, names) for each in programs)


def _first_line(parsed: Namespace, target: Target) -> bytes:
    """The line that heads an object, such as #!...: the first of any file called `objline1`."""
    folders = ["", *options_of(parsed, target).header_folders, *header_folders(target)]
    for path in filter(os.path.isfile, (os.path.join(folder, "objline1") for folder in folders)):
        return b"".join(read_input(path).data.splitlines()[:1]) + b"\n"
    return b""


def _as_text(lines: Iterable[str]) -> bytes:
    return os.fsencode("".join(f"{line}\n" for line in lines))


def _report(text: bytes, parsed: Namespace, stdout_is_taken: bool) -> None:
    """Write listings or errors to the VER file, or else to a standard stream that is free."""
    if parsed.ver:
        earlier = b""
        if parsed.xref and os.path.isfile(parsed.ver):  # One file gathers many compilations.
            earlier = read_input(parsed.ver).data
        write_output(parsed.ver, earlier + text)
    elif stdout_is_taken:
        write_standard_error(text)
    elif text:
        write_output(None, text)


def _warn(programs: Sequence[OcodeProgram]) -> None:
    colour = wants_colour()
    if warnings := list(dict.fromkeys(each for program in programs for each in program.warnings)):
        say(render(warnings, [each.sources for each in programs], colour), keeps_colour=colour)
    for warning in redefinitions(fillings(programs)):
        say(warning)


@room_to_work()
def _compile(parsed: Namespace) -> None:
    piped = parsed.emit or parsed.input or any(name in STANDARD_STREAMS for name in parsed.sources)
    output = parsed.output or ("-" if piped else _DEFAULT_OUTPUT)
    kind = parsed.emit or ("object" if parsed.output or piped else "ocode")
    programs = read_programs(parsed)
    compilations = [each.sources for each in programs if each.sources.all]  # OCODE has none.
    inputs = [*parsed.sources, *(file.name for each in compilations for file in each.all)]
    for written in (output, parsed.depfile, parsed.lines, parsed.ver):
        refuse_to_overwrite(written, inputs)
    code = _code(kind, programs, parsed)
    lists = {
        "tree": listings.tree_listing,
        "xref": listings.cross_reference,
        "gdefs": listings.global_definitions,
    }
    lines = (
        printable(line)
        for name, listing in lists.items()
        if getattr(parsed, name)
        for program in programs
        for line in listing(program)
    )
    rules = dependencies(compilations, output) if parsed.depfile and compilations else []
    _report(_as_text(lines), parsed, output in STANDARD_STREAMS)
    if rules:
        write_output(parsed.depfile, _as_text(rules))
    if parsed.lines:
        from .statement_lines import lines_file  # It loads the SIAL back end.

        write_output(parsed.lines, lines_file(kind, programs, not parsed.nonames))
    write_output(output, code, executable=code.startswith(b"#!"))
    if not parsed.no_warnings:
        _warn(programs)
    if not (parsed.output or piped) and STDERR.is_terminal:
        say(f"bcpl: wrote OCODE to '{output}'; for a program that runs, add -o FILE")


def _bcpl(words: list[str]) -> None:
    parsed = parse(words, _OUTPUTS)
    try:
        _compile(parsed)
    except InputError as error:
        if parsed.ver and parsed.ver not in STANDARD_STREAMS:
            with suppress(InputError):
                refuse_to_overwrite(parsed.ver, parsed.sources)
                _report(_as_text([str(error)]), parsed, True)
        raise


def main() -> None:
    run_tool(_bcpl)


def main_sial() -> None:
    run_tool(lambda words: _bcpl(["--emit=sial", *words]))


if __name__ == "__main__":
    main()
