"""Getting a machine's interpreter ready to run: from the cache, or else by generating it.

The generators are imported only when the cache misses, so they are passed as functions.
"""

import sys
from collections.abc import Callable
from functools import cache, partial
from importlib.machinery import PathFinder
from types import CodeType
from typing import TYPE_CHECKING, Any

from . import cache as user_cache
from .arena import Arena, Region, Type

if TYPE_CHECKING:
    from .emit.interpreter import InstructionSet

ENGINES = ("jit", "interp", "python")

Interpreter = Callable[[], None]


@cache
def usable(engine: str) -> str:
    """The engine, or `python` if native code cannot be made here."""
    if engine == "python" or PathFinder.find_spec("llvmlite"):
        return engine
    print("cintkit: llvmlite is not installed, so programs run slowly, in Python", file=sys.stderr)
    return "python"


def interpreter(
    engine: str, key: object, instructions: Callable[[], "InstructionSet"], arena: Arena
) -> Interpreter:
    """`key` names the machine and whatever its instructions and its arena's layout depend on."""
    if usable(engine) == "python":
        return _in_python(key, instructions, arena)

    def module() -> str:
        from .emit.interpreter import native_interpreter

        return native_interpreter(instructions())

    return native_function(native_module(key, module)["interpret"], arena)


def native_module(key: object, module: Callable[[], str]) -> dict[str, int]:
    """The address of each function that a module of LLVM text defines."""
    from .native import host, linker

    def build() -> bytes:
        from .native.compiler import compile_module

        if sys.stderr.isatty():
            print("cintkit: building the interpreter, once only...", file=sys.stderr)
        return compile_module(module(), thorough=False)

    return linker.link(user_cache.remembered("interpreter", (key, host.identity()), build))


def native_function(address: int, arena: Arena) -> Interpreter:
    """Other threads run while it does."""
    import ctypes

    function, base = ctypes.CFUNCTYPE(None, ctypes.c_void_p)(address), arena.address
    return partial(function, base)


def _in_python(
    key: object, instructions: Callable[[], "InstructionSet"], arena: Arena
) -> Interpreter:
    from .emit.python_runtime import HELPERS

    def build() -> tuple[CodeType, list[tuple[Any, ...]]]:
        from .emit.interpreter import python_interpreter

        source, regions = python_interpreter(instructions())
        plain = [(name, tuple(type_), *place) for name, type_, *place in regions]
        return compile(source, "<interpreter>", "exec"), plain

    code, regions = user_cache.remembered("python", key, build)
    names: dict[str, Any] = dict(HELPERS)
    for name, type_, *place in regions:
        names[f"{name}_"] = arena[Region(name, Type(*type_), *place)]
    exec(code, names)
    function: Interpreter = names["interpret"]
    return function
