"""Compiling the sources of a plan, on every processor if the host allows that.

A worker that is not forked finds its function by importing it, so none may lie in `__main__`.
"""

import multiprocessing
import os
from collections.abc import Iterator
from importlib import import_module

from ....libformats.errors import InputError
from ....libformats.objects import write_object
from ....libformats.ocode.text import write_ocode
from ...common.files import read_input, write_output
from ...frontend.bcpl.analysis import Options
from ..pipeline import OcodeProgram, front_end, object_file
from .plan import Product

# How a host shows that it has no semaphores, or no process, thread or socket to spare.
_NO_POOL = (ImportError, OSError, EOFError, RuntimeError)


def write_file(path: str, data: bytes) -> None:
    """Write a file, and make any folder that it needs."""
    os.makedirs(os.path.dirname(path), exist_ok=True)
    write_output(path, data)


def _code(program: OcodeProgram, output: Product) -> bytes:
    if output.emit == "object":
        return write_object(object_file(program, debug=output.debug))
    if output.emit == "ocode":
        return write_ocode(program.sections, program.target.edition)
    return bytes(import_module(f"..{output.emit}", __package__).write(program))


def compile_source(source: str, outputs: list[Product]) -> Iterator[str]:
    """Make the outputs, and yield the files that were read."""
    for output in outputs:
        options = Options(output.target, describes_names=output.debug)
        program = front_end(read_input(source), options)
        write_file(output.path, _code(program, output))
        yield from (os.path.relpath(each.name) for each in program.sources.all)


def _problem_with(source: str, outputs: list[Product]) -> str:
    try:
        list(compile_source(source, outputs))
    except InputError as error:
        return str(error)
    return ""


def _problems_in_parallel(plan: dict[str, list[Product]]) -> list[str]:
    from concurrent.futures import ProcessPoolExecutor  # Some builds of Python lack it.

    with ProcessPoolExecutor() as pool:
        return list(pool.map(_problem_with, plan, plan.values()))


def compile_all(plan: dict[str, list[Product]]) -> list[str]:
    """Compile every source. The result has a message for each one that failed."""
    try:
        problems = _problems_in_parallel(plan)
    except _NO_POOL:
        for worker in multiprocessing.active_children():  # Half a pool would wait for ever.
            worker.kill()
        problems = list(map(_problem_with, plan, plan.values()))
    return list(filter(None, problems))
