"""Run in the folder that holds sysb/ and com/.

rules           write the rules that the Makefile includes, and delete what is no longer planned
headers         write the headers that are made from the tables of opcodes, and the text for help
compile SOURCE  make all that comes from one source
all             write those files and compile every source, as the wheel does
"""

import os
import sys
from glob import glob

from ....libformats.errors import InputError
from ...common.files import content_if_any
from ...common.main import BAD_INPUT, run_tool, say
from . import rules
from .compiling import compile_all, compile_source, write_file
from .help_text import HELP_PATHS, help_text
from .opcode_headers import opcode_headers
from .plan import OUTPUT_FOLDER, plan


def _compiler_files() -> list[str]:
    """Those of our modules that have been used, and the editions' tables."""
    ours = (module for name, module in sys.modules.items() if name.startswith("cintkit."))
    tables = glob("libformats/editions/*.toml")
    return [*tables, *(os.path.relpath(module.__file__) for module in ours if module.__file__)]


def _write_headers() -> None:
    """One that has not changed keeps its date, so that what GETs it is not compiled again."""
    for path, text in (opcode_headers() | dict.fromkeys(HELP_PATHS, help_text())).items():
        if content_if_any(path) != text:
            write_file(path, text)


def _compile_all() -> int:
    _write_headers()
    problems = compile_all(plan())
    for problem in problems:
        say(problem)
    return BAD_INPUT if problems else 0


def _write_rules() -> None:
    planned = plan()
    wanted = {output.path for outputs in planned.values() for output in outputs}
    for path in glob(f"{OUTPUT_FOLDER}/*-*/**", recursive=True):
        if os.path.isfile(path) and path not in wanted:
            os.remove(path)
    write_file(rules.RULES, rules.rules(planned).encode())


def _build(words: list[str]) -> int:
    match words:
        case ["rules"]:
            _write_rules()
        case ["headers"]:
            _write_headers()
        case ["compile", source] if outputs := plan().get(source):
            read = [*compile_source(source, outputs), *_compiler_files()]
            write_file(f"{rules.record_of(source)}.d", rules.dependencies(source, read).encode())
            write_file(rules.record_of(source), b"")
        case ["all"]:
            return _compile_all()
        case _:
            raise InputError("expected rules, headers, all, or compile and a planned source")
    return 0


if __name__ == "__main__":
    run_tool(_build)
