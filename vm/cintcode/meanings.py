"""What each Cintcode instruction does: the one definition, from which every engine is made.

A family's meaning takes the core and the family's arguments, as words. A relative operand has
already become the byte address that it names.
"""

from collections.abc import Callable
from functools import partial

from ...libformats.cintcode.table import RELATIONS, Family
from ...libformats.libhdr import G, Sys
from ..engine.arena import INDEX, TRUTH
from ..engine.emit.values import Value
from ..engine.faults import FaultCode
from ..engine.operators import arithmetic, floats
from . import kernel
from .core import Core, Use
from .state import Stop

Meaning = Callable[..., None]

_LONGEST_FILL = 1 << 12  # words


def _loads(value: Callable[..., Value]) -> Meaning:
    """B := A; A := value"""
    return lambda m, *arguments: m.push(value(m, *arguments))


def _computes(value: Callable[..., Value]) -> Meaning:
    """A := value"""
    return lambda m, *arguments: m.set_register("a", value(m, *arguments))


def _dyadic(name: str) -> Meaning:
    return _computes(lambda m: arithmetic.OPERATORS[name](m, m.b, m.a))


def _branch(relation: str, with_zero: bool, m: Core, target: Value) -> None:
    m.jump_if(m.a.compare(relation, 0) if with_zero else m.b.compare(relation, m.a), target)


def _jump(m: Core, target: Value) -> None:
    m.jump_if(m.emitter.constant(True, TRUTH), target)


def _false_and_hop(m: Core) -> None:
    m.a = m.word(0)
    _jump(m, m.next_pc + 1)


def _go_to(m: Core) -> None:
    m.rely_on(m.a, Use.DESTINATION)
    m.stop_if(m.a.outside(m.word(m.memory_words << m.word_shift)), FaultCode.BAD_PC, m.a)
    m.go_to(m.a)


def _exchange(m: Core) -> None:
    m.push(m.b)


def _store_local(m: Core, offset: Value) -> None:
    m.check_locals(offset, 1)
    m.set_local(offset, m.a)


def _call(m: Core, offset: Value, function: Value, argument: Value) -> None:
    m.rely_on(function, Use.DESTINATION)
    m.check_call(offset)
    m.check_locals(offset, 4)
    m.a = argument
    m.set_local(offset + 3, argument)
    m.enter(offset, function)


def _return(m: Core) -> None:
    m.return_to(m.local(1), m.local(0))


def _change_coroutine(m: Core) -> None:
    """It keeps the pc of the coroutine that it leaves, whose caller returns at once."""
    memory = m.state.memory
    frame, pc, coroutine = m.local(0), m.local(1), m.local(4)
    leaving, entering = m.writable(m.global_(G.currco)), m.checked(coroutine)
    currco = m.writable_global(G.currco)
    m.write(memory, frame, leaving)
    m.write(memory, coroutine, currco)
    m.note_stack_end(entering)
    m.switch_to(pc, m.read(memory, entering))


def _muldiv_and_return(m: Core) -> None:
    m.a = arithmetic.muldiv(m, m.local(3), m.local(4), m.local(5))
    _return(m)


def _fill(m: Core, address: Value, count: Value, value: Value) -> Value:
    """The host does a fill that is long, or wild, and so finds any fault."""
    words = m.word(m.memory_words)
    is_unusual = count.outside(_LONGEST_FILL) | address.outside(words) | (address + count > words)
    m.stop_if(is_unusual, Stop.HOST)
    m.fill(address.unsigned().to(INDEX), count.unsigned().to(INDEX), value)
    return m.word(0)


def _system_call(m: Core) -> None:
    """The host takes microseconds, so arithmetic, short fills and task switches are done here."""
    op, arguments = m.a, [m.local(offset) for offset in range(4, 8)]
    m.rely_on(op, Use.DECISION)
    services: dict[int, Callable[[], Value]] = {
        Sys.muldiv: lambda: arithmetic.muldiv(m, *arguments[:3]),
        Sys.fill: lambda: _fill(m, *arguments[:3]),
        Sys.flt: lambda: floats.service(m, *arguments),
        **m.direct_calls(arguments),
    }

    def kernel_call(call: Callable[[Core, Value], None]) -> Value:
        call(m, arguments[0])
        return op

    def host_call() -> Value:
        m.stop_if(m.emitter.constant(True, TRUTH), Stop.HOST)
        return op

    if m.state.shape.has_kernel:
        services |= {number: partial(kernel_call, call) for number, call in kernel.CALLS.items()}
    m.a = m.emitter.choose(op, services, host_call)


def _select_store(m: Core, op: Value, length: Value, shift: Value) -> None:
    index, operand = m.writable(m.a), m.b
    old = m.read(m.state.memory, index)
    updates = arithmetic.field_updates(m, arithmetic.field(m, old, length, shift), operand)
    new = m.emitter.choose(op, updates, lambda: arithmetic.field(m, old, length, shift))
    m.write(m.state.memory, arithmetic.with_field(m, old, length, shift, new), index)
    m.a = op.outside(len(updates)).select(m.word(0), m.a)


def _high_word(m: Core, high: Value) -> None:
    if m.word_bits == 64:
        m.set_register("mw", high << 32)


def _stops(code: FaultCode) -> Meaning:
    return lambda m: m.stop_if(m.emitter.constant(True, TRUTH), code)


_RELATIONS = dict(zip(RELATIONS, ("eq", "ne", "lt", "gt", "le", "ge"), strict=True))

MEANINGS: dict[Family, Meaning] = {
    # Constants
    Family.L: _loads(lambda m, n: n),
    Family.LM: _loads(lambda m, n: -n),
    Family.MW: _high_word,
    # Locals
    Family.LP: _loads(lambda m, n: m.local(n)),
    Family.LLP: _loads(lambda m, n: m.address_of_local(n)),
    Family.SP: _store_local,
    Family.AP: _computes(lambda m, n: m.a + m.local(n)),
    # Globals
    Family.LG: _loads(lambda m, n: m.global_(n)),
    Family.LLG: _loads(lambda m, n: m.address_of_fixed(m.word(m.register("g")) + n)),
    Family.SG: lambda m, n: m.set_global(n, m.a),
    Family.AG: _computes(lambda m, n: m.a + m.global_(n)),
    Family.LKG: _loads(lambda m, k, n: m.load(m.global_(n) + k)),
    Family.SKG: lambda m, k, n: m.store(m.global_(n) + k, m.a),
    # Statics and entry points
    Family.LL: _loads(lambda m, t: m.load(t >> m.word_shift)),
    Family.SL: lambda m, t: m.store(t >> m.word_shift, m.a),
    Family.LLL: _loads(lambda m, t: m.address_of_fixed(t >> m.word_shift)),
    Family.LF: _loads(lambda m, t: t),
    # Indirect loads
    Family.RV: _computes(lambda m, k: m.load(m.a + k)),
    Family.RVP: _computes(lambda m, n: m.load(m.local(n) + m.a)),
    Family.LKP: _loads(lambda m, k, n: m.load(m.local(n) + k)),
    Family.GBYT: _computes(lambda m: m.load_byte(m.b, m.a)),
    Family.SELLD: _computes(
        lambda m, length, shift: arithmetic.field(m, m.load(m.a), length, shift)
    ),
    # Indirect stores
    Family.ST: lambda m, k: m.store(m.a + k, m.b),
    Family.STP: lambda m, n: m.store(m.local(n) + m.a, m.b),
    Family.STKP: lambda m, k, n: m.store(m.local(n) + k, m.a),
    Family.PBYT: lambda m: m.store_byte(m.b, m.a, m.register("c")),
    Family.XPBYT: lambda m: m.store_byte(m.a, m.b, m.register("c")),
    Family.SELST: _select_store,
    # Arithmetic
    Family.A: _computes(lambda m, n: m.a + n),
    Family.S: _computes(lambda m, n: m.a - n),
    **{Family[name]: _dyadic(name) for name in ("ADD", "SUB", "MUL", "DIV", "MOD", "XOR")},
    Family.LSH: _dyadic("LSHIFT"),
    Family.RSH: _dyadic("RSHIFT"),
    Family.AND: _dyadic("LOGAND"),
    Family.OR: _dyadic("LOGOR"),
    Family.NEG: _computes(lambda m: -m.a),
    Family.NOT: _computes(lambda m: ~m.a),
    Family.FLTOP: _computes(
        lambda m, op, power: floats.instruction(m, op, power, m.a, lambda: m.b)
    ),
    # Moves
    Family.XCH: _exchange,
    Family.ATB: lambda m: m.set_register("b", m.a),
    Family.ATC: lambda m: m.set_register("c", m.a),
    Family.BTC: lambda m: m.set_register("c", m.b),
    Family.NOP: lambda m: None,
    # Jumps
    Family.J: _jump,
    **{Family[f"J{name}"]: partial(_branch, test, False) for name, test in _RELATIONS.items()},
    **{Family[f"J{name}0"]: partial(_branch, test, True) for name, test in _RELATIONS.items()},
    Family.FHOP: _false_and_hop,
    Family.GOTO: _go_to,
    Family.SWL: lambda m, *_: m.jump_by_table(m.a, is_tree=False),
    Family.SWB: lambda m, *_: m.jump_by_table(m.a, is_tree=True),
    # Calls
    Family.K: lambda m, k: _call(m, k, m.a, m.b),
    Family.KG: lambda m, k, n: _call(m, k, m.global_(n), m.a),
    Family.RTN: _return,
    # System
    Family.CHGCO: _change_coroutine,
    Family.MDIV: _muldiv_and_return,
    Family.SYS: _system_call,
    Family.BRK: _stops(FaultCode.BREAKPOINT),
    Family.ILLEGAL: _stops(FaultCode.ILLEGAL_INSTRUCTION),
}
