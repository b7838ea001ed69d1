"""Getting a machine's interpreters ready to run: from the cache, or else by generating them.

The generators are imported only when the cache misses.
"""

import _thread
from collections.abc import Callable
from contextlib import closing, suppress
from functools import partial
from types import CodeType
from typing import TYPE_CHECKING, Any

from ..host.host import Host
from ..host.streams import notices
from . import cache
from .arena import Arena
from .native import target
from .native.target import NoNativeCodeError, Product
from .state import MachineState

if TYPE_CHECKING:
    from .emit.interpreter import InstructionSet
    from .native.linker import Linked
    from .stitch.stencils import Stencils

ENGINES = ("jit", "interp", "python")

Interpreter = Callable[[], None]

# Native code is handed its arena, so all the machines in a process share it.
_linked: dict[object, "Linked"] = {}
_linking = _thread.allocate_lock()


class Interpreters(dict[int, Interpreter]):
    """One for each variant of a machine's instruction set, made when it is first looked up.

    `engine` becomes `python` if it turns out that native code cannot be had here.
    """

    def __init__(
        self,
        engine: str,
        state: MachineState,
        arena: Arena,
        instructions: Callable[[int], "InstructionSet"],
        host: Host,
    ) -> None:
        self.engine, self._identity, self._arena = engine, state.identity, arena
        self._instructions, self._host = instructions, host

    def __missing__(self, variant: int) -> Interpreter:
        try:
            if self.engine != "python":
                return self.setdefault(variant, self._native(variant))
        except (NoNativeCodeError, ImportError) as obstacle:  # A Python may lack ctypes.
            self.engine = "python"
            notices.give("engine", f"{obstacle}, so programs run slowly, in Python")
        return self.setdefault(variant, self.in_python(variant))

    def exports(self, variant: int) -> dict[str, int]:
        """The address of each function of a variant's native module."""
        key = self._key(variant)
        if key not in _linked:
            from .native import linker

            if not target.llvmlite_folder():
                raise NoNativeCodeError("llvmlite is not installed")
            with _linking:
                code = cache.remembered("interpreter", key, partial(self._compiled, variant))
                _linked.setdefault(key, linker.link(code))
        return _linked[key].exports

    def stencils(self, variant: int) -> "Stencils":
        return cache.remembered("stencils", self._key(variant), partial(self._stencils, variant))

    def _key(self, variant: int) -> object:
        return self._identity, int(variant), target.identity()

    def _compiled(self, variant: int) -> bytes:
        """Any stencils are made meanwhile, so that no run has to stop for them halfway."""
        from .native.compilations import Llvm

        if self._host.stderr.is_terminal:
            self._host.stderr.say("cintkit: building the interpreter, once only...")
        with closing(Llvm(self._host.stops)) as llvm:
            instructions = self._instructions(variant)
            llvm.start(instructions.native_module(), Product.PLAIN)
            if instructions.has_stencils and target.can_stitch():
                with suppress(NoNativeCodeError):  # The interpreter may still be had.
                    self.stencils(variant)
            return llvm.result()

    def _stencils(self, variant: int) -> "Stencils":
        from .native.compilations import Llvm
        from .stitch.stencils import make_stencils

        with closing(Llvm(self._host.stops)) as llvm:
            return make_stencils(self._instructions(variant), llvm)

    def _native(self, variant: int) -> Interpreter:
        """Other threads run while it does."""
        import ctypes

        function = ctypes.CFUNCTYPE(None, ctypes.c_void_p)(self.exports(variant)["run"])
        return partial(function, self._arena.address)

    def in_python(self, variant: int) -> Interpreter:
        from .emit.python_runtime import HELPERS

        def build() -> tuple[CodeType, list[tuple[Any, ...]]]:
            from .emit.interpreter import python_interpreter

            source, regions = python_interpreter(self._instructions(variant))
            return compile(source, "<interpreter>", "exec"), [each.plain() for each in regions]

        code, regions = cache.remembered("python", (self._identity, int(variant)), build)
        names: dict[str, Any] = HELPERS | self._arena.views_by_name(regions)
        exec(code, names)
        function: Interpreter = names["run"]
        return function
