"""cintsys: choose a target, gather what is to run, and boot a system."""

from contextlib import suppress

from ...libformats.errors import InputError
from ...libformats.target import DEFAULT_TARGET, Target
from ...vm.cintsys.modules import LoadModule, read_module
from ...vm.cintsys.settings import Settings
from ...vm.engine.machine import Limits
from ...vm.host.host import Host
from ...vm.media.choices import MediaChoices
from ...vm.syscalls.console import ConsoleInput
from ..common.files import content_if_any, refuse_to_overwrite
from ..common.main import run_tool, say
from ..running import programs
from ..running.booting import booted, own_target, sized
from ..running.hosts import compile_limit, host_for
from ..running.systems import installation_of
from .request import Invocation


def _read_request(tool: str, words: list[str]) -> Invocation:
    quiet = words[:1] == ["-q"]
    rest = words[1:] if quiet else words
    if not rest or rest[0] in ("-", "-c", "--") or not rest[0].startswith("-"):
        return Invocation(rest, quiet=quiet)
    from .command_line import parse

    return parse(tool, words)


def _target(request: Invocation, default: Target) -> Target:
    return Target(
        request.edition or default.edition,
        request.word or default.word_bits,
        request.system or default.system,
    )


def _first_command(request: Invocation) -> LoadModule | None:
    """The object file that -c or -- starts with, if it does."""
    names = " ".join(request.words[1:]).replace(";", " ").split()
    with suppress(InputError):
        if request.words[:1] != ["-s"] and names and (data := content_if_any(names[0])):
            return read_module(data, names[0])
    return None


def _settings(
    request: Invocation, target: Target, host: Host, main: LoadModule | None, given: ConsoleInput
) -> Settings:
    """The settings for a run that starts with `main`, if that is known."""
    extras = [
        programs.from_file(name, target, host, request.source_options) for name in request.load
    ]
    sizes = request.stack, request.memory, request.globals, request.tally
    return sized(target, *sizes, modules=[main, *extras] if main else extras)._replace(
        extras=extras,
        input=given._replace(is_shared=request.is_debugged, is_quiet=request.quiet),
        listen=request.listen,
        media=MediaChoices(has_devices=True),
        dumps=request.dumps,
        traces_files=request.traces_files,
        boot_trace=request.boot_trace,
    )


def _for_program(request: Invocation, default: Target, host: Host) -> tuple[Target, Settings]:
    name, *arguments = request.words
    asked = installation_of(_target(request, default), request.path_variable)
    program = programs.from_name(name, asked, host, request.source_options)
    target = _target(request, own_target(program, default))
    given = ConsoleInput(programs.argument_line(arguments), words=request.words)
    return target, _settings(request, target, host, program, given)._replace(program=program)


def _for_cli(request: Invocation, default: Target, host: Host) -> tuple[Target, Settings]:
    first = _first_command(request)
    target = _target(request, own_target(first, default) if first else default)
    flag, *words = request.words or ["--"]
    line = programs.script_line(words) if flag == "-s" else programs.command_line(words)
    return target, _settings(request, target, host, first, ConsoleInput(line, goes_on=flag == "--"))


def _run(tool: str, default: Target, words: list[str]) -> int:
    request = _read_request(tool, words)
    if default.word_bits != DEFAULT_TARGET.word_bits:
        request = request._replace(word=request.word or default.word_bits)
    for written in (request.profile, request.lcov):
        refuse_to_overwrite(written, request.files)
    host = host_for(request.files, request.sandbox)
    with compile_limit(request.time_limit, tool if request.is_for_cli else request.words[0]):
        target, settings = (_for_cli if request.is_for_cli else _for_program)(
            request, default, host
        )
    if request.reaches_outside:
        from .outside import with_outside

        settings = with_outside(settings, request, target)
    installation = installation_of(target, request.path_variable, request.source_options)
    limits = Limits(request.time_limit, request.instruction_limit)
    with booted(host, limits, request.engine, installation, settings) as system:
        if system.is_interactive and not request.quiet:
            shape = f"edition {target.edition}, {target.word_bits}-bit words"
            say(f"cintkit {tool}, {shape}. Type help for the commands, Ctrl-D to leave.")
        if request.is_inspected:
            from .inspection import run_inspected

            return run_inspected(system, request)
        return system.run().status


def main() -> None:
    run_tool(lambda words: _run("cintsys", DEFAULT_TARGET, words))


def main_64() -> None:
    run_tool(lambda words: _run("cintsys64", Target(word_bits=64), words))


def main_cintpos() -> None:
    run_tool(lambda words: _run("cintpos", Target(system="cintpos"), words))


if __name__ == "__main__":
    main()
