"""Compiling modules with LLVM, in a process of its own.

There it can be stopped at any moment, it has its own address space under `ulimit -v`, and if it
crashes the run goes on without it. A program also runs on meanwhile, given a second core.
"""

import marshal
import sys
from contextlib import suppress
from subprocess import DEVNULL, PIPE

from ...host.processes import Child
from ...host.stops import Stops
from ...host.streams import reason
from .target import NoNativeCodeError, Product

_HAS_DIED = "LLVM has crashed, perhaps for want of memory"


class Llvm:
    """It compiles one module at a time. A failure raises `NoNativeCodeError`."""

    def __init__(self, stops: Stops) -> None:
        """It is in a session of its own, out of reach of a Ctrl-C that ends only a command."""
        command = [sys.executable, "-P", "-m", f"{__package__}.worker"]
        streams = {"stdin": PIPE, "stdout": PIPE, "stderr": DEVNULL, "close_fds": True}
        try:
            self._worker = Child(command, stops, start_new_session=True, **streams)
        except OSError as error:
            raise NoNativeCodeError(f"LLVM cannot be started ({reason(error)})") from None
        self._received = b""
        self._reply: bytes | str | None = None

    def start(self, text: str, product: Product) -> None:
        self._received, self._reply = b"", None
        try:
            self._worker.input.write(marshal.dumps((text, int(product))))
        except BrokenPipeError:
            self._reply = _HAS_DIED

    @property
    def is_done(self) -> bool:
        while self._reply is None and self._worker.output.has_input():
            self._receive()
        return self._reply is not None

    def result(self) -> bytes:
        """Wait for the object file."""
        while self._reply is None:
            self._receive()
        if isinstance(self._reply, str):
            raise NoNativeCodeError(self._reply)
        return self._reply

    def _receive(self) -> None:
        self._received += (piece := self._worker.output.read())
        with suppress(EOFError):  # There is more to come.
            self._reply = marshal.loads(self._received) if piece else _HAS_DIED

    def close(self) -> None:
        self._worker.close()
