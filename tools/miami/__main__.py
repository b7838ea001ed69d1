"""miami: compile, assemble, link and run programs in the Miami dialect.

Each step imports what it needs, so that running a finished program does not load the compiler.
"""

import argparse
import os
from collections.abc import Callable
from typing import NamedTuple, NoReturn

from ...libformats.errors import printable
from ...libformats.miami.architecture import MEMORY_WORDS, MOST_WORDS, PAGE_WORDS, STACK_WORDS
from ...libformats.miami.executables import read_executable
from ...libformats.miami.objects import read_module, write_module
from ...vm.engine.interpreters import ENGINES
from ...vm.host.facts import set_variable
from ..common.arguments import CommandLine, size
from ..common.files import (
    SANDBOX_VARIABLE,
    STANDARD_STREAMS,
    Input,
    refuse_to_overwrite,
    write_output,
)
from ..common.main import run_tool, say
from ..running.options import limit_options
from .suffixes import ASSEMBLY, EXECUTABLE, OBJECT, SOURCES, existing, read_file, stem, suffix_of


def _read(name: str, *suffixes: str) -> Input:
    """`x` is the first of x.SUFFIX that exists, and so is the name of another step's file."""
    if name in STANDARD_STREAMS or suffix_of(name) in suffixes:
        return read_file(name)
    if found := existing(name, suffixes):
        return read_file(found[0])
    is_bare_file = stem(name) == name and os.path.isfile(name)
    return read_file(name if is_bare_file else stem(name) + suffixes[0])


def _write(options: argparse.Namespace, file: Input, suffix: str, data: bytes) -> None:
    """Beside the input, unless that is standard input or -o says otherwise."""
    beside = "-" if options.file in STANDARD_STREAMS else stem(file.name) + suffix
    refuse_to_overwrite(options.output or beside, [file.name])
    write_output(options.output or beside, data)


def _bcpl(options: argparse.Namespace) -> None:
    from .modules import Modules

    source = _read(options.file, *SOURCES)
    _write(options, source, ASSEMBLY, Modules(leaves_files=True).compile(source).text)


def _assemble(options: argparse.Namespace) -> None:
    from .modules import Modules, assemble_file

    text = _read(options.file, ASSEMBLY)
    module, wants_executable = assemble_file(text)
    if wants_executable and not options.output and options.file not in STANDARD_STREAMS:
        _write(options, text, EXECUTABLE, Modules(leaves_files=False).link(text.name, module))
    _write(options, text, OBJECT, write_module(module))


def _linker(options: argparse.Namespace) -> None:
    from .modules import Modules

    file = _read(options.file, OBJECT)
    executable = Modules(leaves_files=False).link(file.name, read_module(file.data, file.name))
    _write(options, file, EXECUTABLE, executable)


def _prep(options: argparse.Namespace) -> None:
    from .modules import Modules

    source, modules = _read(options.file, *SOURCES), Modules(leaves_files=True)
    text, module = modules.compile(source)
    if options.file not in STANDARD_STREAMS:
        write_output(stem(source.name) + ASSEMBLY, text)
        write_output(stem(source.name) + OBJECT, write_module(module))
    _write(options, source, EXECUTABLE, modules.link(source.name, module, from_source=True))
    if (options.output or options.file) not in STANDARD_STREAMS:
        write_output(None, b"ok\n")


def _run(options: argparse.Namespace) -> int:
    from ..running.hosts import compile_limit, host_for
    from .running import run

    with compile_limit(options.time_limit, options.file):
        file = _read(options.file, EXECUTABLE, *SOURCES, ASSEMBLY)
        host = host_for([file.name], options.sandbox)
        if host.sandbox:  # It confines the modules that a source imports too.
            set_variable(SANDBOX_VARIABLE, host.sandbox.folder)
        program = _program_in(file)
    return run(program, host, options)


def _program_in(file: Input) -> Input:
    if suffix_of(file.name) in (*SOURCES, ASSEMBLY):
        return Input(file.name, _build(file))
    _warn_if_stale(file.name)
    return Input(file.name, read_executable(file.data, file.name))


def _build(file: Input) -> bytes:
    """All the steps, leaving no files."""
    from .modules import Modules, assemble_file

    modules, is_source = Modules(leaves_files=False), suffix_of(file.name) in SOURCES
    module = modules.compile(file).module if is_source else assemble_file(file).module
    return modules.link(file.name, module, from_source=True)


def _warn_if_stale(program: str) -> None:
    for source in existing(program, SOURCES):
        if os.path.getmtime(source) > os.path.getmtime(program):
            say(printable(f"{program}: warning: {source} has changed since this was made"))


def _output_option(line: CommandLine) -> None:
    line.option("-o", key="TO", dest="output", metavar="FILE", help="default: beside the input")


def _run_options(line: CommandLine) -> None:
    line.option("-c", dest="command", default="", metavar="WORDS", help="what start is passed")
    line.option("--engine", choices=ENGINES, default="jit", help="default jit")
    limit_options(line)
    for name, default in (("--memory", MEMORY_WORDS), ("--stack", STACK_WORDS)):
        line.option(name, type=_pages, default=default, metavar="WORDS", help=f"default {default}")


def _pages(text: str) -> int:
    """A number of words, rounded up to whole pages."""
    if not 0 < (words := size(text)) <= MOST_WORDS:
        raise argparse.ArgumentTypeError(f"expected from 1 to {MOST_WORDS} words, not {text}")
    return words + -words % PAGE_WORDS


class _Subcommand(NamedTuple):
    summary: str
    action: Callable[[argparse.Namespace], int | None]
    add_options: Callable[[CommandLine], None] = _output_option


_STEPS = {
    "bcpl": _Subcommand("Compile NAME.b to NAME.ass.", _bcpl),
    "assemble": _Subcommand("Assemble NAME.ass to NAME.obj.", _assemble),
    "linker": _Subcommand("Link NAME.obj and the modules that it imports to NAME.exe.", _linker),
    "prep": _Subcommand("Do all three, and print ok.", _prep),
    "run": _Subcommand(
        "Run NAME.exe; or, given NAME.b, do every step and leave no files.", _run, _run_options
    ),
}


def _command_line(step_name: str | None) -> CommandLine:
    """That of a step, or else the one that only lists the steps."""
    if step_name is None:
        steps = "\n".join(f"  {name:10}{step.summary}" for name, step in _STEPS.items())
        description = f"The Miami dialect of BCPL.\n\nsteps:\n{steps}"
        line = CommandLine("miami", "miami STEP NAME [OPTION...]", description)
    else:
        name, step = f"miami {step_name}", _STEPS[step_name]
        line = CommandLine(name, f"{name} NAME [OPTION...]", step.summary)
        suffix = "with or without its suffix"
        line.operand("file", "FROM", required=True, metavar="NAME", help=suffix)
        step.add_options(line)
    line.family = lambda: [_command_line(each) for each in (None, *_STEPS)]
    return line


def _without_step(words: list[str]) -> NoReturn:
    """All that can be asked for is help, the version, the manual page or a completion."""
    line = _command_line(None)
    line.parse(words[: line.leading_options(words[:1])])
    found = f", not {words[0]!r}" if words else ""
    line.error(f"expected one of {', '.join(_STEPS)}{found}")


def _miami(words: list[str]) -> int | None:
    if not words or words[0] not in _STEPS:
        _without_step(words)
    return _STEPS[words[0]].action(_command_line(words[0]).parse(words[1:]))


def main() -> None:
    run_tool(_miami)


if __name__ == "__main__":
    main()
