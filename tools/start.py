"""The executables, each as a function. Nothing else of ours is imported until one is called.

Importing is most of a short run, and until `run_tool` takes over, Ctrl-C or a want of memory would
end in a traceback. One tool starts another with `python -m cintkit.tools.start NAME ARG...`.
"""

import gc
import os
import signal
import sys
from collections.abc import Callable
from functools import partial
from importlib import import_module
from types import ModuleType

# construct imports these for features that no tool uses, and they take longer than it does itself.
_SELDOM_USED = ("pdb", "inspect", "traceback", "pickle", "hashlib")
_FOR_USERS_CODE = "cintkit.vm.host.extensions"


class _PutOff(ModuleType):
    """Stands for a module, and imports it when anything in it is first wanted."""

    def __getattr__(self, name: str) -> object:
        if sys.modules.get(self.__name__) is self:
            sys.modules.pop(self.__name__, None)
        return getattr(import_module(self.__name__), name)


def _loaded(module: str, function: str) -> Callable[[], None]:
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    gc.disable()  # Modules are never garbage, and looking through them slows a short run.
    for name in _SELDOM_USED:
        sys.modules.setdefault(name, _PutOff(name))
    try:
        main: Callable[[], None] = getattr(import_module(f"cintkit.tools.{module}"), function)
    except (MemoryError, OSError, ImportError, SystemError) as error:
        sys.exit(f"error: Python cannot load cintkit: {str(error) or 'there is not enough memory'}")
    return main


def _start(module: str, function: str = "main") -> None:
    main = _loaded(module, function)
    gc.freeze()
    gc.enable()
    main()


def _start_cintsys(function: str) -> None:
    _loaded("running.head_start", "start_compiler_if_edited")()
    _end_abruptly(partial(_start, "cintsys.__main__", function))


def _start_compiler(module: str, function: str = "main") -> None:
    """Run a tool that makes little garbage, so none need be collected."""
    _end_abruptly(_loaded(module, function))


def _end_abruptly(main: Callable[[], None]) -> None:
    """Run a tool that buffers no output, and spare Python's tidying up unless a user's code ran."""
    try:
        main()
    except SystemExit as ending:
        if isinstance(ending.code, int) and _FOR_USERS_CODE not in sys.modules:
            os._exit(ending.code)
        raise


bcpl = partial(_start_compiler, "bcpl.__main__")
bcpl_explore = partial(_start, "bcpl_explore.__main__")
bcpl_fmt = partial(_start, "bcpl_fmt")
bcpl_langserver = partial(_start, "bcpl_langserver.__main__")
bcpl_lint = partial(_start, "bcpl_lint")
bcpl2sial = partial(_start_compiler, "bcpl.__main__", "main_sial")
cintpos = partial(_start_cintsys, "main_cintpos")
cintsys = partial(_start_cintsys, "main")
cintsys64 = partial(_start_cintsys, "main_64")
dumpsys = partial(_start, "dumpsys.__main__")
hexdump = partial(_start, "hexdump")
hunkdump = partial(_start, "hunkdump")
interp = partial(_start, "interp.__main__")
miami = partial(_start, "miami.__main__")
natbcpl = partial(_start, "natbcpl.__main__")
ocode_llvm = partial(_start_compiler, "ocode_llvm")
pi = partial(_start, "pi.__main__")
pix = partial(_start, "pix")
procode = partial(_start, "procode")
px = partial(_start, "px.__main__")
pxp = partial(_start, "pxp.__main__")
rcdo = partial(_start, "rcdo.__main__")
sial_386 = partial(_start, "sial_386.__main__")
sial_sasm = partial(_start, "sial_sasm")
sysdebug = partial(_start, "sysdebug")

# These are no executables: only cintsys and pix start them.
for_running = partial(_start_compiler, "bcpl.for_running")
pi_for_running = partial(_start, "pi.for_running")

if __name__ == "__main__":
    globals()[sys.argv.pop(1)]()
