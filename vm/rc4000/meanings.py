"""What each instruction does. An instruction that has no meaning here is left to the host."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ...libformats.rc4000.instructions import FIELDS, MNEMONICS
from ...libformats.rc4000.layout import CORE_BYTES, LINK
from ...libformats.rc4000.words import BYTE_BITS, WORD_BITS
from ..engine.arena import INDEX, INT64
from ..engine.emit.interpreter import Cpu, InstructionSet
from ..engine.emit.values import Value
from .floats import OPERATIONS as FLOAT_OPERATIONS
from .processor import Processor, cut
from .state import State, Stop

_EXPONENT_OF_ZERO = -2048
_UNPROTECTED = 128  # what `ps` stores


class _Accumulator(NamedTuple):
    """W, or WW."""

    bits: int
    get: Callable[[Processor], Value]
    set: Callable[[Processor, Value], None]


_W = _Accumulator(WORD_BITS, lambda p: p.w, Processor.set_w)
_WW = _Accumulator(2 * WORD_BITS, lambda p: p.ww, Processor.set_ww)


def _signed_byte(p: Processor) -> Value:
    return cut(p.byte(), BYTE_BITS)


def _sum(p: Processor, to: _Accumulator, left: Value, right: Value, subtracts: bool) -> None:
    """Subtracting adds the complement and 1, so a carry means that there was no borrow."""
    mask, added = (1 << to.bits) - 1, ~right if subtracts else right
    total = left + added + int(subtracts)
    carries = (left & mask) + (added & mask) + int(subtracts) > mask
    to.set(p, total)
    p.conclude(cut(total, to.bits).differs(total), carries)


def _adds(
    to: _Accumulator, operand: Callable[[Processor], Value], subtracts: bool
) -> Callable[[Processor], None]:
    return lambda p: _sum(p, to, to.get(p), operand(p), subtracts)


def _exchange(p: Processor) -> None:
    old, new = p.w, p.word()
    p.set_word(old)
    p.set_w(new)


def _divide(p: Processor) -> None:
    dividend, divisor = p.ww, p.word()
    safe = divisor.equals(0).select(p.number(1), divisor)
    quotient, remainder = dividend.quotient(safe), dividend.remainder(safe)
    overflows = divisor.equals(0) | cut(quotient, WORD_BITS).differs(quotient)
    p.set_ww(overflows.select(dividend, remainder << WORD_BITS | quotient & (1 << WORD_BITS) - 1))
    p.conclude(overflows)


def _shift(which: _Accumulator, is_arithmetic: bool, p: Processor) -> None:
    value, goes_right = which.get(p), p.a < 0
    count = goes_right.select(-p.a, p.a)
    count = (count > which.bits).select(p.number(which.bits), count)
    moved_left = cut(value << count, which.bits)
    moved_right = (value if is_arithmetic else value & (1 << which.bits) - 1) >> count
    which.set(p, goes_right.select(moved_right, moved_left))
    if is_arithmetic:
        p.conclude(~goes_right & (moved_left >> count).differs(value))


def _normalise(which: _Accumulator, p: Processor) -> None:
    emitter, original = p.emitter, which.get(p)
    p.byte()  # Its address is checked before anything changes.
    value, count = emitter.variable(original), emitter.variable(p.number(0))

    def is_small() -> Value:
        now = emitter.get(value)
        return now.differs(0) & cut(now, which.bits - 1).equals(now)

    with emitter.loop(is_small):
        emitter.set(value, emitter.get(value) << 1)
        emitter.set(count, emitter.get(count) - 1)
    which.set(p, emitter.get(value))
    p.set_byte(original.differs(0).select(emitter.get(count), _EXPONENT_OF_ZERO))


def _jump(p: Processor) -> None:
    p.set_w(p.register.differs(0).select(p.next, p.w))
    p.cpu[p.state.ic] = p.a & -2


def _modify(p: Processor) -> None:
    p.cpu[p.state.modifier] = p.a


def _load_ex(p: Processor) -> None:
    p.cpu[p.state.ex] = p.byte() & 7


MEANINGS: dict[str, Callable[[Processor], None]] = {
    # Addresses
    "al": lambda p: p.set_w(p.a),
    "ac": lambda p: _sum(p, _W, p.number(0), p.a, subtracts=True),
    "am": _modify,
    # Loads and stores
    "rl": lambda p: p.set_w(p.word()),
    "rs": lambda p: p.set_word(p.w),
    "rx": _exchange,
    "dl": lambda p: p.set_ww(p.double()),
    "ds": lambda p: p.set_double(p.ww),
    "bl": lambda p: p.set_w(_signed_byte(p)),
    "bz": lambda p: p.set_w(p.byte()),
    "hl": lambda p: p.set_w(p.w >> BYTE_BITS << BYTE_BITS | p.byte()),
    "hs": lambda p: p.set_byte(p.w),
    "xl": _load_ex,
    "xs": lambda p: p.set_byte(p.cpu[p.state.ex]),
    # Logic and arithmetic
    "la": lambda p: p.set_w(p.w & p.word()),
    "lo": lambda p: p.set_w(p.w | p.word()),
    "lx": lambda p: p.set_w(p.w ^ p.word()),
    "wa": _adds(_W, Processor.word, subtracts=False),
    "ws": _adds(_W, Processor.word, subtracts=True),
    "ba": _adds(_W, _signed_byte, subtracts=False),
    "bs": _adds(_W, _signed_byte, subtracts=True),
    "aa": _adds(_WW, Processor.double, subtracts=False),
    "ss": _adds(_WW, Processor.double, subtracts=True),
    "wm": lambda p: p.set_ww(p.w * p.word()),
    "wd": _divide,
    "as": partial(_shift, _W, True),
    "ad": partial(_shift, _WW, True),
    "ls": partial(_shift, _W, False),
    "ld": partial(_shift, _WW, False),
    "ns": partial(_normalise, _W),
    "nd": partial(_normalise, _WW),
    **dict.fromkeys(FLOAT_OPERATIONS, lambda p: p.cpu.stop(Stop.FLOAT, p.a)),
    # Skips and the jump
    "sh": lambda p: p.skip_if(p.w > p.a),
    "sl": lambda p: p.skip_if(p.w < p.a),
    "se": lambda p: p.skip_if(p.w.equals(p.a)),
    "sn": lambda p: p.skip_if(p.w.differs(p.a)),
    "so": lambda p: p.skip_if((p.w & p.a).equals(p.a)),
    "sz": lambda p: p.skip_if((p.w & p.a).equals(0)),
    "sx": lambda p: p.skip_if((p.cpu[p.state.ex] & p.a).equals(0)),
    "jl": _jump,
    # Interrupts and protection, of which the model has next to none
    "ms": lambda p: p.set_word(p.interrupt_mask),
    "is": lambda p: p.set_word(0),
    "ps": lambda p: p.set_byte(_UNPROTECTED),
    "kl": lambda p: p.set_w(0),
    "sp": lambda p: p.skip_if(p.a.equals(p.a)),
}


class Rc4000Instructions(InstructionSet):
    opcodes = len(MNEMONICS)
    state: State

    def __init__(self, state: State) -> None:
        super().__init__(state, (state.ic, state.instruction, state.modifier, state.fuel))

    def probe(self, cpu: Cpu) -> None:
        """Reaching the link is no instruction, so it spends no fuel."""
        cpu.stop_if(cpu[self.state.ic].equals(LINK), Stop.AT_LINK)
        super().probe(cpu)

    def fetch(self, cpu: Cpu) -> Value:
        state, address, opcode = self.state, cpu[self.state.ic], FIELDS["opcode"]
        with cpu.emitter.when(address.outside(CORE_BYTES), rare=True):
            cpu[state.ic] = address + 2
            cpu.stop(Stop.BAD_ADDRESS, address)
        word = cpu.emitter.load(state.core, (address >> 1).to(INDEX)).to(INT64)
        cpu[state.instruction] = word
        return word >> opcode.shift & opcode.mask

    def execute(self, cpu: Cpu, opcode: int) -> None:
        processor = Processor(cpu, self.state)
        if meaning := MEANINGS.get(MNEMONICS[opcode]):
            meaning(processor)
        else:
            cpu.stop(Stop.PRIVILEGED, processor.a)
