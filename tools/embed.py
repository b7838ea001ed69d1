"""BCPL from Python, for tests, graders and notebooks.

    program = compile('GET "libhdr" LET start() BE writes("hi*n")')
    assert run(program, time_limit=1).stdout == b"hi\\n"

Any thread may call these, and several may at once. They install no signal handler, leave the
process's standard streams alone, and free what they have used before they return.
"""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field

from ..libformats._backtraces import Gap, Report
from ..libformats.errors import InputError, Place
from ..libformats.target import EDITIONS, WORD_SIZES, Target
from ..vm.cintsys.modules import LoadModule
from ..vm.engine.faults import Halt
from ..vm.engine.interpreters import ENGINES
from ..vm.engine.machine import LONGEST_TIME, NEVER, Limits
from ..vm.host.captured import OUTPUT_LIMIT, CapturedHost
from ..vm.host.files import read_file
from ..vm.host.stops import Stopped
from ..vm.host.streams import blaming
from ..vm.syscalls.console import ConsoleInput
from .common.diagnostics import Diagnostic, Note, Severity, Span
from .common.files import Input
from .common.quoting import lines_in
from .running.booting import MEMORY_SIZES, STACK_SIZES, STACK_WORDS, booted, sized
from .running.hosts import quoter, sandbox_in
from .running.launcher import SourceOptions
from .running.programs import argument_line
from .running.sources import CompileError, compiled
from .running.systems import SYSTEMS, installation_of

__all__ = [
    "Call",
    "CompileError",
    "Diagnostic",
    "Fault",
    "Note",
    "Program",
    "Result",
    "Severity",
    "Span",
    "compile",
    "run",
]

_Folder = str | os.PathLike[str]


@dataclass(frozen=True)
class Program:
    """What `compile` gives. It may be run any number of times, and can be pickled."""

    name: str
    word: int
    edition: int
    system: str
    _module: LoadModule = field(repr=False)
    _text: bytes = field(repr=False)


@dataclass(frozen=True)
class Call:
    """A function in a backtrace, with its first few arguments and the line that it has reached."""

    name: str
    arguments: tuple[int, ...]
    file: str | None  # None in the library
    line: int | None


@dataclass(frozen=True)
class Fault:
    """Why a run has stopped. The backtrace starts at the innermost call."""

    cause: str
    backtrace: tuple[Call, ...]
    omitted: int  # the calls that are left out of it, as in a deep recursion
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Result:
    """What `cintsys` would have given: the status, and all of both streams."""

    status: int
    stdout: bytes
    stderr: bytes
    fault: Fault | None


def compile(
    source: str | bytes | os.PathLike[str],
    *,
    word: int = 32,
    edition: int = 2024,
    system: str = "cintsys",
    name: str = "<string>",
    header_folders: Iterable[_Folder] = (),
    tags: Iterable[str] = (),
    time_limit: float | None = None,
    sandbox: _Folder | None = None,
) -> Program:
    """Compile some text, which messages call `name`, or the file at a `Path`.

    Errors in the source raise `CompileError`, which holds the diagnostics. So does running out of
    time. With a `sandbox`, GET reaches only that folder and our own headers.
    """
    _check_choice("word", word, WORD_SIZES)
    _check_choice("edition", edition, EDITIONS)
    _check_choice("system", system, list(SYSTEMS))
    _check_time(time_limit)
    target = Target(edition, word, system)
    options = SourceOptions(_strings("header_folders", header_folders), _strings("tags", tags))
    installation_of(target)
    if isinstance(source, str) and re.fullmatch(r"[\w./-]+\.b", source):
        raise ValueError(f"a string is the text itself; for the file, give Path({source!r})")
    if isinstance(source, os.PathLike):
        with blaming(name := os.fspath(source), "read"):
            source = read_file(name)
    text = Input(name, _as_bytes("source", source))
    with closing(CapturedHost(sandbox=sandbox_in(sandbox))) as host:
        try:
            with host.running(time_limit, host.stops.request):
                module = compiled(text, target, host, options)
        except Stopped:
            error = InputError(f"{Halt.out_of_time(time_limit).cause} while compiling", Place(name))
            raise CompileError(str(error), [Diagnostic.from_error(error, name)]) from None
    return Program(name, word, edition, module.target.system, module, text.data)


def run(
    program: Program,
    *,
    args: Iterable[object] = (),
    stdin: bytes | str = b"",
    time_limit: float | None = None,
    instruction_limit: int | None = None,
    output_limit: int = OUTPUT_LIMIT,
    sandbox: _Folder | None = None,
    cwd: _Folder | None = None,
    env: Mapping[str, str] | None = None,
    engine: str = "jit",
    stack: int = STACK_WORDS,
    memory: int | None = None,
    check: bool = False,
) -> Result:
    """Run a program to its end, as `cintsys` does with the options of these names.

    Nothing that the program does raises an exception: a fault or a limit is in the result. Its
    relative file names start from `cwd`, or else from the sandbox, or else from this process's.
    """
    if not isinstance(program, Program):
        raise TypeError(f"program must be a result of compile, not {type(program).__name__}")
    _check_time(time_limit)
    _check_choice("engine", engine, ENGINES)
    _check_count("instruction_limit", instruction_limit, 0, NEVER - 1)
    _check_count("output_limit", output_limit, 0, NEVER)
    _check_count("stack", stack, *STACK_SIZES)
    _check_count("memory", memory, *MEMORY_SIZES)
    target, limits = program._module.target, Limits(time_limit, instruction_limit)
    arguments = _strings("args", args)
    line = ConsoleInput(argument_line(arguments), words=[program.name, *arguments])
    sizes = sized(target, stack, memory, modules=[program._module])
    settings = sizes._replace(program=program._module, input=line)
    confinement, folder = sandbox_in(sandbox), cwd or sandbox or ""
    if folder and not os.path.isdir(folder):
        raise InputError("this is not a folder", Place(os.fspath(folder)))
    in_files = quoter(program.name, confinement)

    def read_source(file: str) -> Sequence[str]:
        return lines_in(program._text, file) if file == program.name else in_files(file)

    given, folder = _as_bytes("stdin", stdin), os.path.abspath(folder) if folder else ""
    host = CapturedHost(confinement, read_source, folder, env, given, output_limit)
    with closing(host), booted(host, limits, engine, installation_of(target), settings) as system:
        if check:
            from ..vm.debug.checker.checker import Checker

            system.observers = [Checker(system, lists_leaks=False), *system.observe()]
        outcome = system.run()
        return Result(
            outcome.status, *host.written(), _fault_in(outcome.fault) if outcome.fault else None
        )


def _fault_in(report: Report) -> Fault:
    def public(name: str, arguments: Sequence[int], place: Place | None) -> Call:
        return Call(
            name,
            tuple(arguments),
            str(place.file) if place else None,
            place.line if place else None,
        )

    calls = [public(c.name, c.arguments, None if c.is_library else c.place) for c in report.calls]
    omitted = sum(each.names.total() for each in report.backtrace if isinstance(each, Gap))
    return Fault(report.cause, tuple(calls), omitted, tuple(report.notes))


def _as_bytes(name: str, data: object) -> bytes:
    if isinstance(data, str):
        return data.encode(errors="surrogateescape")
    if isinstance(data, bytes | bytearray | memoryview):
        return bytes(data)
    raise TypeError(f"{name} must be text or bytes, not {type(data).__name__}")


def _strings(name: str, items: Iterable[object]) -> list[str]:
    if isinstance(items, str | bytes | os.PathLike):
        raise TypeError(f"{name} must be a list, such as [{items!r}]")
    return [
        os.fsdecode(each) if isinstance(each, bytes | os.PathLike) else str(each) for each in items
    ]


def _check_choice(name: str, value: object, choices: Sequence[object]) -> None:
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")


def _check_count(name: str, value: int | None, least: int, most: int) -> None:
    if value is not None and not (isinstance(value, int) and least <= value <= most):
        raise ValueError(f"{name} must be a whole number from {least} to {most}, not {value!r}")


def _check_time(seconds: float | None) -> None:
    if seconds is not None and not 0 < seconds < LONGEST_TIME:
        raise ValueError(f"time_limit must be a positive number of seconds, not {seconds!r}")
