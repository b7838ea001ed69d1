"""A folder in which a test writes files, compiles them and runs them."""

import os
import sys

from cintkit.libformats.target import DEFAULT_TARGET, EDITIONS, WORD_SIZES, Target
from cintkit.vm.engine.native.target import EAGER_VARIABLE

from .background import started
from .process import ROOT, as_bytes, run
from .terminal import Terminal

ENGINES = ("python", "interp", "jit")
EAGER = {EAGER_VARIABLE: "1"}  # So that on the jit it is native code that runs.
STITCHED = {EAGER_VARIABLE: "stitch"}  # The same, but with no units.
TARGETS = tuple(Target(edition, bits) for edition in EDITIONS for bits in WORD_SIZES)
GET_SYSHDR = f'GET "{ROOT}/sysb/private/syshdr.h"'  # It is on no search path.


def program(body, declarations=""):
    """The source of a program whose `start` obeys `body` and returns 0."""
    return f'GET "libhdr"\n{declarations}\nLET start() = VALOF\n{{ {body}\n  RESULTIS 0\n}}\n'


def target_flags(target):
    """The options that choose a target's edition and word size."""
    return ["--edition", str(target.edition), "--word", str(target.word_bits)]


class Workspace:
    """`settings` are those of `run`: stdin, env and seconds."""

    def __init__(self, path):
        self.path = path

    def __truediv__(self, name):
        return self.path / name

    def write(self, name, contents):
        """Make a file, and any folder that it needs. The result is its name."""
        (self / name).parent.mkdir(parents=True, exist_ok=True)
        (self / name).write_bytes(as_bytes(contents))
        return name

    def read(self, name):
        """A file's text, a character to a byte."""
        return (self / name).read_bytes().decode("latin-1")

    def run(self, tool, *arguments, **settings):
        return run(tool, *arguments, cwd=self.path, **settings)

    def compile(self, source, *flags, name="prog"):
        """Write NAME.b and compile it, which must succeed. The result is the object's name."""
        self.run("bcpl", *flags, self.write(f"{name}.b", source), "-o", name).ok()
        return name

    def run_source(self, source, *arguments, flags=(), tool="cintsys", **settings):
        """Write prog.b and run it as `cintsys FLAGS prog.b ARGUMENTS`."""
        return self.run(tool, *flags, self.write("prog.b", source), *arguments, **settings)

    def cli(self, commands, target=DEFAULT_TARGET, flags=(), **settings):
        """Pipe lines to the CLI of the target's system."""
        flags = [*target_flags(target), *flags, "-q"]
        return self.run(target.system, *flags, stdin=commands, **settings)

    def shell(self, script, env=None, **settings):
        """Run a script for bash, which finds our tools by their names."""
        path = {"PATH": os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]}
        return self.run("/bin/bash", "-c", script, env=path | (env or {}), **settings)

    def start(self, tool, *arguments, **settings):
        return started(tool, *arguments, cwd=self.path, **settings)

    def terminal(self, tool, *arguments, env=None):
        return Terminal(tool, *arguments, cwd=self.path, env=env)
