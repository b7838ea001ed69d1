"""Run in the folder that holds sysb/ and com/.

rules           write the rules that the Makefile includes, and delete what is no longer planned
compile SOURCE  make all that comes from one source
all             compile every source, as the wheel does
"""

import os
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from glob import glob
from importlib import import_module

from ....libformats.errors import InputError
from ....libformats.objects import write_object
from ....libformats.ocode.text import write_ocode
from ...common.files import read_input, write_output
from ...common.main import BAD_INPUT, run_tool, say
from ..pipeline import Options, Program, front_end, object_file
from . import rules
from .plan import OUTPUT_FOLDER, Output, plan


def _write(path: str, data: bytes) -> None:
    os.makedirs(os.path.dirname(path), exist_ok=True)
    write_output(path, data)


def _code(program: Program, output: Output) -> bytes:
    if output.emit == "object":
        return write_object(object_file(program, debug=output.debug))
    if output.emit == "ocode":
        return write_ocode(program.sections, program.target.edition)
    return bytes(import_module(f"..{output.emit}", __package__).write(program))


def _compile(source: str, outputs: list[Output]) -> Iterator[str]:
    """Yields the files that were read."""
    for output in outputs:
        program = front_end(read_input(source), Options(output.target))
        _write(output.path, _code(program, output))
        yield from (os.path.relpath(each.name) for each in program.sources.all)


def _compiler_files() -> list[str]:
    """Those of our modules that have been used, and the editions' tables."""
    ours = (module for name, module in sys.modules.items() if name.startswith("cintkit."))
    tables = glob("libformats/editions/*.toml")
    return [*tables, *(os.path.relpath(module.__file__) for module in ours if module.__file__)]


def _problem_with(source: str, outputs: list[Output]) -> str:
    try:
        list(_compile(source, outputs))
    except InputError as error:
        return str(error)
    return ""


def _compile_all() -> int:
    planned = plan()
    with ProcessPoolExecutor() as pool:
        problems = list(filter(None, pool.map(_problem_with, planned, planned.values())))
    for problem in problems:
        say(problem)
    return BAD_INPUT if problems else 0


def _write_rules() -> None:
    planned = plan()
    wanted = {output.path for outputs in planned.values() for output in outputs}
    for path in glob(f"{OUTPUT_FOLDER}/*-*/**", recursive=True):
        if os.path.isfile(path) and path not in wanted:
            os.remove(path)
    _write(rules.RULES, rules.rules(planned).encode())


def _build(words: list[str]) -> int:
    match words:
        case ["rules"]:
            _write_rules()
        case ["compile", source] if outputs := plan().get(source):
            read = [*_compile(source, outputs), *_compiler_files()]
            _write(f"{rules.record_of(source)}.d", rules.dependencies(source, read).encode())
            _write(rules.record_of(source), b"")
        case ["all"]:
            return _compile_all()
        case _:
            raise InputError("expected rules, all, or compile and a source that a build.toml names")
    return 0


if __name__ == "__main__":
    run_tool(_build)
