"""Random MC programs that always end, and use nothing that the manual leaves undefined."""

import random
from itertools import count

from .model import (
    AREA,
    ARGUMENTS,
    DX,
    JL,
    JR,
    LOCALS,
    RD,
    REGISTERS,
    A,
    Arg,
    C,
    D,
    DXs,
    DXsB,
    K,
    L,
    M,
    V,
)

EDGES = [0, 1, -1, 2, 255, 256, -129, 65535, 65536, 2**31 - 1, -(2**31), 2**31 - 2, 1 - 2**31]
CONDITIONS = "eq ne lt le gt ge ult ule ugt uge".split()
TURNS = V(LOCALS)  # It counts a loop's turns, so no other instruction may set it.
STEPS = 25
BALLAST = 3 * 3 * STEPS * 4  # words pushed first, so that no way through pops too many


class Maker:
    def __init__(self, seed):
        self.chance, self.labels = random.Random(seed), count(1)
        self.pick = self.chance.choice

    def program(self):
        return [*self.function(1), *self.function(2), ("end",)]

    def function(self, number):
        yield "entry", K(number), K(ARGUMENTS), K(LOCALS)
        yield from (("mv", V(n), self.constant()) for n in range(1, LOCALS + 1))
        yield from (("mv", each, self.constant()) for each in REGISTERS if number == 1)
        yield from (("push", K(n)) for n in range(BALLAST if number == 1 else 0))
        for _ in range(STEPS if number == 1 else 4):
            yield from self.pick(
                [self.step, self.skip, self.loop] if number == 1 else [self.leaf]
            )()
        if number == 1:
            yield from (("xor", M(AREA // 4 + n), each) for n, each in enumerate(REGISTERS))
            yield from (("pop", M(AREA // 4 + n)) for n in (13, 14, 15))
        yield from (("rtn",), ("endfn",))

    def constant(self):
        return K(self.pick([self.pick(EDGES), self.chance.randrange(-(2**31), 2**31)]))

    def register(self):
        return self.pick(REGISTERS)

    def memory(self):
        """The instructions that prepare an operand in memory, and then that operand."""
        at, scale = AREA + self.chance.randrange(60), self.pick([1, 2, 4, 8])
        index, base = self.chance.sample(REGISTERS[1:3] + REGISTERS[4:], 2)
        (x,), (b,), ready = index.numbers, base.numbers, [("mv", index, K(-3)), ("mv", base, K(50))]
        return self.pick(
            [
                *([each] for each in (Arg(self.pick([1, 2, 3])), V(self.pick([1, 2, 3])))),
                *([each] for each in (M(at // 4), D(at))),
                [*ready, DX(at + 3, x)],
                [*ready, DXs(at + 3 * scale, x, scale)],
                [*ready, DXsB(at + 3 * scale - 50, x, scale, b)],
            ]
        )

    def pair(self, name):
        *ready, memory = self.memory()
        first, second, constant = self.register(), self.register(), self.constant()
        forms = [(first, second), (first, constant), (first, memory), (memory, first)]
        return [*ready, (name, *self.pick([*forms, (memory, constant)]))]

    def leaf(self):
        """Something that leaves the stack no lower."""
        *ready, memory = self.memory()
        register, place = self.register(), self.pick([self.register(), memory])
        places = self.pick([C, K(self.chance.randrange(32))])
        size, divisor = self.pick("bh"), K(self.pick([70001, -70001, 2**31 - 1, -(2**31)]))
        return self.pick(
            [
                self.pair(self.pick("mv add sub and or xor".split())),
                [*self.flags(), *self.pair(self.pick(["addc", "subc"]))],
                [*self.flags(), (self.condition("s"), register)],
                [*ready, (self.pick("inc dec neg not mul umul push".split()), place)],
                [*ready, (self.pick(["mvsx", "mvzx"]) + size, register, place)],
                [*ready, ("mv" + size, memory, self.pick([register, self.constant()]))],
                [*ready, ("xchg", register, place), ("nop",), ("cdq",)],
                [(self.pick(["lsh", "rsh"]), register, places)],
                [("mvsxh", RD, RD), ("div", divisor)],
                [("mvzxh", RD, RD), ("udiv", divisor)],
            ]
        )

    def step(self):
        *ready, memory = self.memory()
        call = [("push", self.register()), ("call", K(2), K(ARGUMENTS))]
        return self.pick([self.leaf(), self.leaf(), [*ready, ("pop", memory)], call])

    def flags(self):
        """They may have to last over a label."""
        names = self.pick([["cmp"], ["add"], ["sub"], ["add", "addc"], ["cmp", "subc"]])
        label = [("lab", L(next(self.labels)))] * self.pick([0, 1])
        return [*(each for name in names for each in self.pair(name)), *label]

    def condition(self, letter):
        name = self.pick(CONDITIONS)
        return f"u{letter}{name[1:]}" if name[0] == "u" else letter + name

    def steps(self):
        return [each for _ in range(3) for each in self.step()]

    def skip(self):
        label, link = next(self.labels), L(next(self.labels))
        by_label = [(self.condition("j"), JL(label))]
        by_token = [
            ("dlab", link),
            ("datal", L(label)),
            ("mv", A, link),
            (self.condition("j"), JR(0)),
        ]
        jump = self.pick([by_label, by_label, [*by_token, ("mv", A, K(5))]])
        ending = [("lab", L(label)), ("mv", A, self.constant())]
        return [*self.flags(), *jump, *self.steps(), *ending]

    def loop(self):
        label = next(self.labels)
        again = [("sub", TURNS, K(1)), ("jgt", JL(label))]
        return [("mv", TURNS, K(3)), ("lab", L(label)), *self.steps(), *again]
