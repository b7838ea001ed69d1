"""Obeying calls of `do` in this process, which is quicker than starting `rcdo`."""

import re

from cintkit.libformats.rc4000.core_file import read_core_file, write_core_file
from cintkit.tools.rcdo.core_store import CoreStore
from cintkit.tools.rcdo.interpreter import Session
from cintkit.tools.rcdo.scanner import Spelling, script_calls
from cintkit.vm.engine.machine import Limits
from cintkit.vm.host.captured import CapturedHost
from cintkit.vm.rc4000.machine import Rc4000

from .process import Result, as_bytes

ENGINES = ("interp", "python")
BA = 210000


class Do:
    """A machine whose core lasts from one script to the next. Its catalog is `cat` in a folder."""

    def __init__(self, folder, engine="interp", limit=100_000):
        self.folder, self.catalog, self.engine, self.limit = folder, folder / "cat", engine, limit
        self.core_file = None

    def script(self, text, stdin=""):
        def session(machine):
            status = Session(CoreStore(machine)).run(calls)
            machine.flush()
            self.core_file = write_core_file(machine.core_file())
            return status

        calls, limits = script_calls(text, "t.do", Spelling()), Limits(None, self.limit)
        saved = self.core_file and read_core_file(self.core_file, "core")
        host = CapturedHost(None, folder=str(self.folder), stdin=as_bytes(stdin))
        with Rc4000(host, limits, self.engine, saved, "cat", session) as machine:
            status, (out, err) = machine.run().status, host.written()
        return Result(status, out, err.decode())

    def __call__(self, call, stdin=""):
        return self.script(f"do {call}", stdin)

    def lines(self, call, stdin=""):
        """What a call prints, less the blank lines. It must draw no message."""
        return [line for line in self(call, stdin).ok().text.split("\n") if line]

    def values(self, call, stdin=""):
        """The numbers that a call prints in the format `word`."""
        found = (re.fullmatch(r"(?:\w\w =| *[-+]\d+) *(-?\d+)", x) for x in self.lines(call, stdin))
        return [int(each[1]) for each in found if each]

    def message(self, call, stdin=""):
        """What follows `***do` in the one message that a call draws."""
        (text,) = re.findall(r"(?m)^\*\*\*do (.*)", self(call, stdin).text)
        return text


def words(*numbers):
    """Values for a group, which has no minus sign."""
    return ".".join(str(number & 0xFFFFFF) for number in numbers)
