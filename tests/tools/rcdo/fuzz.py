"""Random scripts, none of which may end in a traceback, hang, or touch what is not the catalog's.

python -m tests.tools.rcdo.fuzz FIRST LAST    tries those seeds
"""

import faulthandler
import random
import sys
import tempfile
from collections import Counter
from pathlib import Path

from cintkit.libformats.rc4000 import layout
from cintkit.libformats.rc4000.instructions import OPCODES
from cintkit.tools.rcdo.core_formats import core_formats
from cintkit.vm.rc4000.core import Core
from cintkit.vm.rc4000.fp_calls import FP_OFFSETS
from cintkit.vm.rc4000.monitor.calls import MONITOR_NUMBERS

from tests.support.rcdo import BA, Do

LIMIT = 400
NAMES = "user s terminal lp clock disc data kid post".split()
OPERATORS = "in de mu di mo po le ri an or eq ne gr ls ng nl".split()
VARIABLES = [f"{letter}{number}" for letter in "wz" for number in range(4)]
FORMATS = list(core_formats(Core(None)))
ZONES = list(layout.ZONES.values())
NUMBERS = [0, 1, 2, 3, 3 << 12, 5 << 12, BA, BA + 600, 262142, 2**23, 2**23 - 1, 2**24 - 1]
NUMBERS += [*layout.BUFFERS[:2], layout.USER, layout.USER + 14, layout.LINK, *ZONES]
TABLES = [range(66, 120), range(300, 336), range(1000, 1400), range(2000, 2070)]
TABLES += [range(3180, 3372), range(4000, 4072), *(range(zone - 36, zone + 4) for zone in ZONES)]


class Writer(random.Random):
    def script(self):
        self.wrecks = self.random() < 0.4
        return "\n".join(self.some(self.call, 6))

    def some(self, make, most):
        return [make() for _ in range(self.randint(1, most))]

    def call(self):
        result = f"{self.choice(NAMES)}=" if self.random() < 0.1 else ""
        return f"{result}do {' '.join(self.some(self.command, 10))}"

    def number(self):
        return str(self.choice([*NUMBERS, self.getrandbits(24), self.getrandbits(11)]))

    def operand(self):
        indexed = f"{self.choice('xy')}{self.randrange(4)}.{self.randrange(9)}"
        return self.choice([self.number(), self.number(), self.choice(VARIABLES), indexed, "cc"])

    def expression(self):
        rest = [f"{self.choice(OPERATORS)}.{self.operand()}" for _ in range(self.randrange(3))]
        return ".".join([self.operand(), *rest])

    def action(self):
        def step():
            return self.choice([self.choice(FORMATS), str(self.randrange(40))])

        base = self.choice([self.number(), "x1", "y2", "w0", "bittable", "hn"])
        return ".".join([base, *self.some(step, 3)])

    def instruction(self):
        register, index = (f"{self.choice(' .')}{x}{self.randrange(4)}" for x in "wx")
        call = f"jd 2048 {self.choice(list(MONITOR_NUMBERS.values())) % 100}"
        other = f"{self.choice(list(OPCODES))}{register}{index} {self.number()}"
        return call if self.random() < 0.15 else other

    def parameters(self):
        """Registers that are likely to get a procedure past its checks."""
        name, message = self.choice(NAMES), ".".join(self.some(self.number, 4))
        w1 = self.choice([f"x1.{message}", f"x1.{self.choice(NAMES)}", f"w1.{self.choice(ZONES)}"])
        return f"x3.{name} {w1} {self.choice(['', '', 'w2.4000', 'w2.0', f'x2.{name}'])}"

    def command(self):
        if self.wrecks and self.random() < 0.3:
            return f"{self.choice(self.choice(TABLES))}.{'.'.join(self.some(self.number, 3))}"
        useful = ["send message", "wait answer", "create entry", "create area process"]
        makers = [
            lambda: f"{self.choice(VARIABLES)}.{self.expression()}",
            lambda: f"write {' '.join(self.some(self.action, 3))} end",
            lambda: f"slang ba {' '.join(self.some(self.instruction, 6))} jl x3 end jump ba",
            lambda: f"{self.choice(['if', 'while', 'jump', 'fp procedure'])} {self.expression()}",
            lambda: self.choice(["fi", "do", "od", "og", "go 1", "go 2", "clear", "wait lp"]),
            lambda: f"{self.parameters()} {self.choice(useful)}",
            lambda: f"{self.parameters()} {self.choice(list(MONITOR_NUMBERS))}",
            lambda: f"{self.parameters()} {self.choice(list(FP_OFFSETS))}",
        ]
        return self.choices(makers, [2, 1, 1, 1, 1, 3, 5, 3])[0]()


def attempt(seed, folder, engine="interp"):
    """Obey a script, and then once more on the core that it has left."""
    script, do = Writer(seed).script(), Do(folder, engine, LIMIT)
    results = [do.script(script, "typed\n" * 3) for _ in range(2)]
    for result in results:
        assert result.status in (0, 1, 70) and bool(result.err) == bool(result.status), script
    assert {path.name for path in folder.iterdir()} <= {"cat"}, script
    return results, do.core_file


if __name__ == "__main__":
    statuses = Counter()
    for seed in range(int(sys.argv[1]), int(sys.argv[2]) + 1):
        faulthandler.dump_traceback_later(20, exit=True)
        with tempfile.TemporaryDirectory() as folder:
            try:
                statuses[attempt(seed, Path(folder))[0][0].status] += 1
            except BaseException:
                print(f"seed {seed}:\n{Writer(seed).script()}")
                raise
    print(f"scripts by their exit status: {dict(statuses)}")
