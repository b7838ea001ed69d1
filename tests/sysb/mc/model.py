"""MC as an i386 would run it. An instruction is a name and operands, such as ("add", A, K(1))."""

import re
from typing import NamedTuple

from tests.support import ROOT

AREA, AREA_BYTES = 4 * 3_000_000, 64
ARGUMENTS, LOCALS = 3, 4
MASK = 0xFFFFFFFF


class Operand(NamedTuple):
    letters: str  # as in the names of the routines
    numbers: tuple


def operand(letters):
    return lambda *numbers: Operand(letters, numbers)


R, K, Arg, V, M, D, DX, DXs, DXsB, L, JL, JR = map(
    operand, "R K A V M D DX DXs DXsB L JL JR".split()
)
REGISTERS = A, B, C, RD, E, F = [R(number) for number in range(6)]


def _numbering():
    """The manifests and globals of mc.h, each of which follows the last unless it has a number."""
    text, numbers, last = (ROOT / "sysb/optional/mc.h").read_text(), {}, -1
    for name, number in re.findall(r"\b(mc\w*)(?: ?[=:] (\d+))?", re.sub(r"//.*", "", text)):
        last = numbers[name] = int(number) if number else last + 1
    return numbers


NUMBERS = _numbering()


def spelt(code):
    """The input for driver.b."""
    rows = []
    for name, *operands in code:
        routine = "mc" + ("".join(each.letters for each in operands) or "F")
        numbers = [number for each in operands for number in each.numbers]
        rows.append([NUMBERS[routine], NUMBERS[f"mc_{name}"], *numbers, 0, 0, 0, 0, 0][:7])
    return "".join(" ".join(map(str, row)) + "\n" for row in [*rows, [0] * 7])


def signed(number, bits=32):
    return (number + (1 << bits - 1) & (1 << bits) - 1) - (1 << bits - 1)


class Model:
    def __init__(self, code):
        self.code, self.registers, self.stack = code, [0] * 6, []
        self.memory = bytearray(AREA_BYTES)
        self.places = {each[:2]: at for at, each in enumerate(code) if each[0] in ("lab", "entry")}
        self.less = self.equal = self.carry = False

    def printed(self):
        self.call(1, [11, -22, 33])
        words = (int.from_bytes(self.memory[at : at + 4], "little") for at in range(0, 64, 4))
        return " ".join(str(signed(word)) for word in (self.registers[0], *words))

    def call(self, number, arguments):
        frame = {("A", (n + 1,)): value & MASK for n, value in enumerate(arguments)}
        at, kept, depth = self.places["entry", K(number)], self.registers[:], len(self.stack)
        while self.code[at][0] != "rtn":
            name, *operands = self.code[at]
            at, self.frame = at + 1, frame
            if name == "call":
                self.call(*operands[0].numbers, [self.stack.pop() for _ in range(*operands[1][1])])
            elif "j" in name[:2] and self.holds(name.replace("j", "")):
                at = self.places["lab", self.target(*operands)]
            elif "j" not in name[:2] and name not in ("entry", "lab", "dlab", "datal", "nop"):
                self.obey(name, *operands)
        del self.stack[depth:]
        self.registers[1], self.registers[4:] = kept[1], kept[4:]

    def target(self, operand):
        """A token is kept as the label itself."""
        return (
            self.registers[operand.numbers[0]] if operand.letters == "JR" else L(*operand.numbers)
        )

    def holds(self, condition):
        less = self.carry if condition[0] == "u" else self.less
        outcomes = {"mp": True, "eq": self.equal, "ne": not self.equal, "lt": less, "ge": not less}
        return (outcomes | {"le": less or self.equal, "gt": not (less or self.equal)})[
            condition[-2:]
        ]

    def address(self, operand):
        letters, (offset, *rest) = operand
        index, scale, base = [*rest, None, None, None][:3]
        address = 4 * offset if letters == "M" else offset
        address += 0 if index is None else self.registers[index] * (scale or 1)
        return address + (0 if base is None else self.registers[base]) & MASK

    def get(self, operand, size=4):
        if operand.letters == "L":
            return next(each[1] for each in self.code[self.code.index(("dlab", operand)) + 1 :])
        if operand.letters[0] in "MD":
            at = self.address(operand) - AREA
            return int.from_bytes(self.memory[at : at + size], "little")
        (number,) = operand.numbers
        value = {"K": lambda: number, "R": lambda: self.registers[number]}.get(
            operand.letters, lambda: self.frame[operand]
        )()
        return value & (1 << 8 * size) - 1

    def put(self, operand, value, size=4):
        mask = (1 << 8 * size) - 1
        if operand.letters[0] in "MD":
            at = self.address(operand) - AREA
            self.memory[at : at + size] = (value & mask).to_bytes(size, "little")
        elif operand.letters == "R":
            self.registers[operand.numbers[0]] = value if isinstance(value, tuple) else value & MASK
        else:
            self.frame[operand] = self.frame.get(operand, 0) & ~mask | value & mask

    def obey(self, name, x=None, y=None):
        get, put = self.get, self.put
        if name in ("add", "addc", "sub", "subc", "cmp"):
            self.add(name, x, y)
        elif name[-3:] in ("mul", "div"):
            self.multiply_or_divide(name, get(x))
        elif name[:2] == "mv":
            size = {"b": 1, "h": 2}.get(name[-1], 4)
            value = signed(get(y, size), 8 * size) if "sx" in name else get(y, size)
            put(x, value, 4 if "x" in name else size)
        elif name == "xchg":
            old, new = get(x), get(y)
            put(y, old)
            put(x, new)
        elif name == "push":
            self.stack.append(get(x))
        elif name == "cdq":
            put(RD, signed(get(A)) >> 31)
        else:
            put(x, self.value(name, x, y))

    def value(self, name, x, y):
        get = self.get
        results = {
            "and": lambda: get(x) & get(y),
            "or": lambda: get(x) | get(y),
            "xor": lambda: get(x) ^ get(y),
            "lsh": lambda: get(x) << get(y) % 32,
            "rsh": lambda: get(x) >> get(y) % 32,
            "inc": lambda: get(x) + 1,
            "dec": lambda: get(x) - 1,
            "neg": lambda: -get(x),
            "not": lambda: ~get(x),
            "lea": lambda: self.address(y),
            "pop": lambda: self.stack.pop(),
        }
        return results.get(name, lambda: int(self.holds(name.replace("s", ""))))()

    def add(self, name, x, y):
        a, b, sense = self.get(x), self.get(y), 1 if name[0] == "a" else -1
        carry = int(self.carry and name in ("addc", "subc"))
        total = a + sense * (b + carry)
        self.carry, self.equal = not 0 <= total <= MASK, total & MASK == 0
        self.less = signed(a) + sense * (signed(b) + carry) < 0
        if name != "cmp":
            self.put(x, total)

    def multiply_or_divide(self, name, by):
        view = (lambda number, bits=32: number) if name[0] == "u" else signed
        if name[-3:] == "mul":
            high, low = divmod(view(self.get(A)) * view(by), 1 << 32)
        else:
            whole = view(self.get(RD) << 32 | self.get(A), 64)
            low = abs(whole) // abs(view(by)) * (-1 if (whole < 0) != (view(by) < 0) else 1)
            high = whole - low * view(by)
        self.put(A, low)
        self.put(RD, high)
