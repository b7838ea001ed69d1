"""The emitter's operations on stretches of bytes, on both back ends."""

import struct

import pytest
from cintkit.vm.engine.arena import BYTE, DOUBLE, INDEX, INT16, INT64, Arena
from cintkit.vm.engine.emit.interpreter import InstructionSet
from cintkit.vm.engine.interpreters import Interpreters
from cintkit.vm.engine.state import MachineState
from cintkit.vm.host.host import Host

STATE = MachineState(("stretches",), INT64)
CHOICE, RESULT = STATE.add("choice", INDEX), STATE.add("result", INT64)
TEXT = STATE.add("text", BYTE, 700)
START = b"abcd\xff-2.5e-3\0"
LARGEST = 1.7976931348623157e308


def spelling(letter, places, number):
    return lambda e, n: e.spell_real(TEXT, n(1), letter, n(places), e.constant(number, DOUBLE))


def repeating(count):
    return lambda e, n: e.repeat(TEXT.seen_as("halves", INT16), n(1), n(count), n(-2).to(INT16))


# The meaning, given the emitter and a maker of indices; how the text then starts; and the result
CHECKS = {
    "move up": (lambda e, n: e.move(TEXT, n(1), n(0), n(3)), b"aabc\xff", 0),
    "move down": (lambda e, n: e.move(TEXT, n(0), n(1), n(3)), b"bcdd\xff", 0),
    "move none": (lambda e, n: e.move(TEXT, n(0), n(1), n(0)), START, 0),
    "fill": (lambda e, n: e.fill(TEXT, n(1), n(2), 200), b"a\xc8\xc8d", 0),
    "fill none": (lambda e, n: e.fill(TEXT, n(1), n(0), 200), START, 0),
    "repeat none": (repeating(0), START, 0),
    "repeat a few": (repeating(2), b"ab\xfe\xff\xfe\xff2", 0),
    **{f"repeat {n}": (repeating(n), b"ab" + b"\xfe\xff" * n + b"\0", 0) for n in (15, 16, 17, 50)},
    "before": (lambda e, n: e.order(TEXT, n(3), n(4), n(2)) < 0, START, 1),
    "after": (lambda e, n: e.order(TEXT, n(4), n(0), n(1)) > 0, START, 1),
    "alike": (lambda e, n: e.order(TEXT, n(5), n(10), n(1)).equals(0), START, 1),
    "store": (lambda e, n: e.store_unaligned(TEXT, n(1), n(-2).to(INT16)), b"a\xfe\xffd", 0),
    "store a real": (
        lambda e, n: e.store_unaligned(TEXT, n(1), e.constant(-0.1, DOUBLE)),
        b"a" + struct.pack("d", -0.1),
        0,
    ),
    "parse": (lambda e, n: e.parse_real(TEXT, n(5)).equals(e.constant(-2.5e-3, DOUBLE)), START, 1),
    "spell e": (spelling("e", 2, -1234.5), b"a-1.23e+03\0", 9),
    "spell a tie": (spelling("f", 0, 2.5), b"a2\0", 1),
    "spell the longest": (spelling("f", 1, -LARGEST), b"a-%d.0\0" % LARGEST, 312),
}


class Checks(InstructionSet):
    opcodes = len(CHECKS)

    def probe(self, cpu):
        pass

    def fetch(self, cpu):
        return cpu[CHOICE]

    def execute(self, cpu, opcode):
        meaning = list(CHECKS.values())[opcode][0]
        result = meaning(cpu.emitter, lambda number: cpu.emitter.constant(number, INDEX))
        cpu[RESULT] = 0 if result is None else result
        cpu.leave()


@pytest.mark.parametrize("engine", ["interp", "python"])
@pytest.mark.parametrize("name", CHECKS)
def test_check(engine, name):
    arena, (_, text, result) = Arena(STATE), CHECKS[name]
    arena[TEXT][: len(START)], arena[CHOICE][0] = START, list(CHECKS).index(name)
    Interpreters(engine, STATE, arena, lambda _: Checks(STATE, [STATE.fuel]), Host())[0]()
    assert (bytes(arena[TEXT][: len(text)]), arena[RESULT][0]) == (text, result)
