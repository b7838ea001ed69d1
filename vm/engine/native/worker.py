"""The process in which LLVM runs. `compilations.py` starts it, and says why.

    request   (a module's text, the number of a `Product`)
    reply     an object file's bytes, or a string that says what went wrong

Each is marshalled. The process ends when its input does.
"""

import marshal
import re
import sys
from contextlib import suppress

from .target import OLDEST_LLVMLITE, NoNativeCodeError, Product


def _check_version() -> None:
    import llvmlite

    version = llvmlite.__version__
    if tuple(map(int, re.findall(r"\d+", version)[:2])) < OLDEST_LLVMLITE:
        oldest = ".".join(map(str, OLDEST_LLVMLITE))
        raise NoNativeCodeError(f"llvmlite {version} is older than {oldest}")


def _reply(text: str, product: int) -> bytes | str:
    try:
        _check_version()
        from .compiler import compile_module

        return compile_module(text, Product(product))
    except NoNativeCodeError as error:
        return str(error)
    except Exception as error:  # A broken installation may raise anything.
        return f"llvmlite does not work ({(str(error) or repr(error)).splitlines()[0]})"


def _serve() -> None:
    requests, replies, sys.stdout = sys.stdin.buffer, sys.stdout.buffer, sys.stderr
    with suppress(EOFError):
        while True:
            marshal.dump(_reply(*marshal.load(requests)), replies)
            replies.flush()


if __name__ == "__main__":
    _serve()
