"""Random bytes as Cintcode, and random arguments to every sys call, in a sandbox with both limits.

    python -m tests.vm.debug.fuzz CASES [FIRST_SEED]

A seed chooses a batch: an engine, a target and its cases. Each batch is a process that boots one
system and then runs every case from a copy of its memory, so a case takes about a millisecond.
An instruction limit rules out native code, so some cases on the jit have the time limit alone.
"""

import os
import random
import subprocess
import sys
import tempfile
import traceback
from collections import Counter
from contextlib import suppress
from pathlib import Path

from cintkit.libformats.cintcode.table import FORMS, Flow
from cintkit.libformats.confinement import Confinement
from cintkit.libformats.libhdr import Sys
from cintkit.tools.running.booting import booted
from cintkit.tools.running.programs import from_file
from cintkit.tools.running.systems import installation_of
from cintkit.vm.cintsys.settings import Settings
from cintkit.vm.debug.checker.checker import Checker
from cintkit.vm.engine.faults import Fault
from cintkit.vm.engine.machine import Limits
from cintkit.vm.host.host import Host
from cintkit.vm.host.signals import signals

from tests.support import EAGER, ENGINES, ROOT, TARGETS

BATCH = 500
CHECKED = len(ENGINES) * len(TARGETS)  # Every other run of so many seeds has --check.
_MEMORY, _CODE_WORDS, _CALL_WORDS = 50_000, 64, 8
_INSTRUCTIONS, _SECONDS, _BATCH_SECONDS = 3000, 0.1, 100
_NATIVE_ODDS, _NATIVE_TURNS = 8, 60
_NAMES = [b"a", b"b", b".", b"..", b"../canary", b"a/b", b"", b"a\0b", b"\xff" * 255, b"echo"]
_OPS = [*Sys, *range(-3, 120)]

# The abort is where the copy is taken. A case then fills in the vectors and the two counts.
_HARNESS = f"""GET "libhdr"
GLOBAL {{ code: ug; calls; data; turns; count }}
LET start() BE
{{ code, calls, data := getvec({_CODE_WORDS}), getvec(99), getvec(999)
  abort(99)
  FOR i = 1 TO turns DO (code << B2Wsh)(data, i, calls, data + i, 3)
  FOR i = 0 TO count - 1 DO
  {{ LET v = calls + {_CALL_WORDS} * i
    sys(v!0, v!1, v!2, v!3, v!4, v!5)
  }}
  abort(0)
}}"""


class Fuzzer:
    """Each case starts from a copy of the system, as it was at the harness's abort."""

    def __init__(self, system, generator):
        self._system, self._random, memory = system, generator, system.memory
        with suppress(Fault):
            system.proceed()
        self._globals = system.image.globals + 200
        self._code, self._calls_at, self._data = memory.read_words(self._globals, 3)
        self._names = [self._data + 64 * index for index in range(len(_NAMES))]
        for address, name in zip(self._names, _NAMES, strict=True):
            memory.write_string(address, name, 256)
        self._copy = memory.read_bytes(0, memory.size * memory.word_bytes), system.registers.block()
        self._service = system.library.service
        self._sections = list(system.sections.by_address.values())

    def run_case(self):
        """How it has ended, and then whether it went native."""
        self._restore()
        self._write_case()
        engine, entries = self._system.interpreters.engine, self._system.processor.state.entries
        yield f"{engine}: {'fault' if self._system.run().status == 70 else 'normal end'}"
        start = self._code * self._system.memory.word_bytes
        if any(self._system.arena[entries][start : start + _CODE_WORDS]):
            yield "jit: ran as native code"

    def _write_case(self):
        system, memory, choose = self._system, self._system.memory, self._random
        is_native = system.interpreters.engine == "jit" and not choose.randrange(_NATIVE_ODDS)
        system.allow(None if is_native else _INSTRUCTIONS)
        if is_native or choose.random() < 0.5:
            code = self._lasting_code() if is_native else choose.randbytes(choose.randint(1, 99))
            memory.write_bytes(self._code * memory.word_bytes, code)
            counts = [_NATIVE_TURNS if is_native else 2, 0]
        else:
            counts = [0, choose.randint(1, 4)]
            for index in range(counts[1]):
                call = [choose.choice(_OPS), *(self._argument() for _ in range(5))]
                memory.write_words(self._calls_at + _CALL_WORDS * index, call)
        memory.write_words(self._globals + 3, counts)

    def _restore(self):
        system = self._system
        system.memory.write_bytes(0, self._copy[0])
        system.nested.outer.clear()
        system.library.return_code, system.library.service = 0, self._service
        system.processor.watch(0)
        system.processor.native.allow(True)
        for observer in system.observe():
            observer.on_command(False)
        for switch in (Sys.tally, Sys.tracing):
            with suppress(Fault):
                system.table.calls[switch][1](False)
        system.registers.load(self._copy[1])
        for section in self._sections:
            if system.sections.by_address.get(section.address) is not section:
                system.sections.add(section)

    def _lasting_code(self):
        """Short, and free of calls, so that it often lives to be translated."""
        opcodes = [form.opcode for form in FORMS if form.flow in (Flow.NEXT, Flow.BRANCH)]
        leave = next(form.opcode for form in FORMS if form.family == "RTN")
        return bytes([*self._random.choices(opcodes, k=self._random.randint(1, 9)), *[leave] * 200])

    def _argument(self):
        choose, memory = self._random, self._system.memory
        bits = 8 * memory.word_bytes
        edges = (0, memory.size, memory.size * memory.word_bytes, 1 << 31, 1 << bits - 1)
        return choose.choice(
            (
                choose.randint(-2, 9),
                choose.choice(self._names),
                self._data + 700 + choose.randrange(3),
                choose.randrange(memory.size),
                choose.choice(edges) + choose.randint(-3, 3),
                choose.getrandbits(bits),
            )
        )


def _fuzzer(seed):
    engine, target = ENGINES[seed % len(ENGINES)], TARGETS[seed // len(ENGINES) % len(TARGETS)]
    Path("../harness.b").write_text(_HARNESS)
    host, limits = Host(Confinement(os.getcwd())), Limits(_SECONDS, _INSTRUCTIONS)
    program = from_file("../harness.b", target, Host())
    settings = Settings(_MEMORY, tally_upb=100_000, stack_words=2000, program=program)
    system = booted(host, limits, engine, installation_of(target), settings)
    if seed // CHECKED % 2:
        system.observers = [Checker(system, lists_leaks=True), *system.observe()]
    return Fuzzer(system, random.Random(seed))


def _obey_batch(seed, cases):
    """It runs in the sandbox, and notes each case's ending in a file beside that."""
    with open("../log", "w", buffering=1) as log:
        try:
            signals.take_charge()
            fuzzer = _fuzzer(seed)
            for _ in range(cases):
                print(*fuzzer.run_case(), sep="\n", file=log)
        except BaseException:
            log.write(traceback.format_exc())
            raise


def run_batch(seed, cases=BATCH):
    """How its cases ended. A signal, a hang, a traceback or an escape is an AssertionError."""
    with tempfile.TemporaryDirectory() as name:
        folder, nothing = Path(name), subprocess.DEVNULL
        (folder / "box").mkdir()
        (folder / "canary").write_text("alive")
        status = subprocess.call(
            [sys.executable, "-m", __spec__.name, "--batch", str(seed), str(cases)],
            cwd=folder / "box",
            env=os.environ | EAGER | {"PYTHONPATH": str(ROOT)},
            **dict.fromkeys(("stdin", "stdout", "stderr"), nothing),
            timeout=_BATCH_SECONDS,
        )
        log = (folder / "log").read_text().splitlines()
        assert status == 0, f"seed {seed}: status {status} after\n" + "\n".join(log[-40:])
        assert sorted(os.listdir(folder)) == ["box", "canary", "harness.b", "log"], f"seed {seed}"
        assert (folder / "canary").read_text() == "alive", f"seed {seed}"
    return Counter(log)


def _main(cases, first_seed=0):
    endings = Counter()
    for seed in range(first_seed, first_seed + -(-cases // BATCH)):
        try:
            endings += run_batch(seed)
        except (AssertionError, subprocess.TimeoutExpired) as failure:
            endings["FAILED BATCHES"] += 1
            print(failure, flush=True)
    print(*(f"{count:8} {ending}" for ending, count in sorted(endings.items())), sep="\n")
    return int("FAILED BATCHES" in endings)


if __name__ == "__main__":
    function, *numbers = (
        (_obey_batch, *sys.argv[2:]) if "--batch" in sys.argv else (_main, *sys.argv[1:])
    )
    sys.exit(function(*map(int, numbers)))
