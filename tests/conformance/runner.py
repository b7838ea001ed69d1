"""Running a conformance case on any machine and engine.

Starting Cintsys or Cintpos costs more than most cases do. So a CLI stays open from one case to the
next, for as long as they want the same machine and engine.
"""

import os
import re
import select
import subprocess
from contextlib import ExitStack
from functools import cache

from cintkit.libformats.target import Target
from cintkit.tools.bcpl import intcode

from tests.support import EAGER, STITCHED, miami, program, target_flags
from tests.support.compiling import compiled, translated
from tests.support.native import I386, Kind, Native
from tests.support.process import SECONDS

# A machine is given by its target. Miami's has one edition and word size, so those mean nothing.
MIAMI = Target(system="miami")
EAGER_JIT = "eager"  # as an engine: the jit, made to translate code that is hardly warm
STITCHED_JIT = "stitched"  # as an engine: the jit, made to stitch all code and make no unit
CHECKED = "checked"  # as an engine: the interpreter, under --check
# The engine of a native executable is its processor.

_MARK = "<end of case>"
_BETWEEN = program(f'setseed(12345); writes("{_MARK}*n")')  # The seed outlives a command.
_MOST_OUTPUT = 1_000_000


class Runner:
    """It works in one folder, and must be closed."""

    def __init__(self, work, runtime_objects):
        self._work, self._runtime_objects = work, runtime_objects
        self._cli = None

    def run(self, case, machine, engine):
        """What the case prints."""
        others = {"intcode": self._on_intcode, "native": self._natively, "miami": self._on_miami}
        return others.get(machine.system, self._on_cintcode)(case, machine, engine)

    def close(self):
        cli, self._cli = self._cli, None
        if cli:
            cli.close()

    def _on_cintcode(self, case, machine, engine):
        name = self._work.write(case.name, _object(case.source.read_bytes(), machine, engine))
        if case.stdin or case.arguments or case.opens_a_window:
            words, env = _cli_command(machine, engine)
            line = f"{name} {case.arguments}".strip()
            return self._work.run(*words, line, stdin=case.stdin, env=env).ok().out
        if not (self._cli and self._cli.suits(machine, engine)):
            self.close()
            self._cli = _Cli(self._work, machine, engine)
        return self._cli.obey(name)

    def _on_intcode(self, case, machine, engine):
        target = Target(machine.edition)  # The INTCODE machine runs programs for Cintsys.
        code = intcode.write(translated(case.source.read_bytes(), target, str(case.source)))
        name = self._work.write(f"{case.name}.int", code)
        return self._work.run("interp", "--engine", engine, name, stdin=case.stdin).ok().out

    def _natively(self, case, machine, engine):
        source = case.source.read_bytes()
        native = Native(self._work, self._runtime_objects, Kind(engine, machine.word_bits))
        executable = native.build(source, machine.edition, case.name, str(case.source))
        # A case expects a line of arguments, however empty; a native program gets none unasked.
        stdin = case.stdin if case.arguments else b"\n" + case.stdin
        printed = self._work.run(executable, *_as_words(case.arguments), stdin=stdin).ok().out
        if engine != I386.cpu:
            return printed
        # Its addresses are the machine's, and Linux lets no program have the word 100.
        return re.sub(rb"rootnode \d{8}", b"rootnode 100", printed)

    def _on_miami(self, case, machine, engine):
        self._work.write(f"{case.name}.exe", _miami_executable(case))
        options = ["--engine", engine, "-c", case.arguments]
        return (
            self._work.run("miami", "run", case.name, *options, stdin=case.stdin, env=STITCHED)
            .ok()
            .out
        )


class _Cli:
    """A running Cintsys or Cintpos. Its messages are mixed with its output."""

    def __init__(self, work, machine, engine):
        work.write("between", _object(_BETWEEN, machine, engine))
        words, env = _cli_command(machine, engine)
        self._exits = ExitStack()
        self._process = self._exits.enter_context(
            work.start(*words, env=env, stderr=subprocess.STDOUT, bufsize=0)
        )
        self._setup, self._is_ready = (machine, engine), True

    def suits(self, machine, engine):
        """A CLI whose last command never came back suits nothing, so one failure stays one."""
        return self._is_ready and self._setup == (machine, engine)

    def obey(self, command):
        """What the command prints."""
        self._is_ready, printed, ending = False, b"", f"{_MARK}\n".encode()
        self._process.stdin.write(f"{command}\nbetween\n".encode())
        while not printed.endswith(ending):
            is_readable = select.select([self._process.stdout], [], [], SECONDS)[0]
            more = os.read(self._process.stdout.fileno(), 65536) if is_readable else b""
            assert more and len(printed) < _MOST_OUTPUT, f"no end after {printed[-2000:]!r}"
            printed += more
        self._is_ready = True
        return printed.removesuffix(ending)

    def close(self):
        with self._exits:
            if self._is_ready:
                rest, _ = self._process.communicate(timeout=SECONDS)
                assert (rest, self._process.returncode) == (b"", 0)


def _cli_command(machine, engine):
    """The words that start a CLI, and what to add to its environment."""
    env = {EAGER_JIT: EAGER, STITCHED_JIT: STITCHED}.get(engine, {})
    engine = "jit" if env else engine
    choice = ["--check"] if engine == CHECKED else ["--engine", engine]
    return [machine.system, *target_flags(machine), *choice, "-q", "--"], env


def _object(source, machine, engine):
    return _compiled(source, machine, debug=engine == CHECKED)


_compiled = cache(compiled)


@cache
def _miami_executable(case):
    return miami.build(case.source.read_text("latin-1"), str(case.source))


def _as_words(line):
    """The arguments that a shell's user would type for a line that is meant for rdargs."""
    items = re.findall(r'"((?:\*.|[^"])*)"|([^\s=]+)', line)
    return [word or re.sub(r"\*(.)", r"\1", quoted) for quoted, word in items]
