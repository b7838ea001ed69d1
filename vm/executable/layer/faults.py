"""The way into the runtime's handler at a fault or a signal, and the frames of a backtrace.

BCPL knows a frame of the processor's by a word: its place in the shadow, in units of 16 bytes. For
any frame that lies elsewhere, that is 0.
"""

from ...engine.arena import INDEX, INT32
from ...engine.emit.values import Operand, Value
from ...engine.faults import FaultCode
from ..conventions import ASIDE_WORDS, CODE, FAULT, FLOOR, LIMIT, NEXT_ASIDE, SHADOW, STORE, TOP
from ..machine import symbol_of
from .stacks import parking_place
from .writer import SCRATCH, SHADOW_END, SIGNAL_STACK, LayerWriter

_UNIT = 16
_RETURN_ADDRESS = 8  # in a frame, after its caller's
_INFO_CODE, _INFO_ADDRESS = 8, 16
_FROM_KERNEL = 0x80  # the code of an address that is so wild that x86-64 does not report it

# The Signal_ names of sysb/private/native.h
_STACK_FULL, _JUMP, _WILD, _LEVEL, _BUS, _ARITHMETIC, _ADDRESS = 0, -1, -2, -3, 7, 8, 11
_SIGNALS = {
    FaultCode.STACK_OVERFLOW: _STACK_FULL,
    FaultCode.BAD_PC: _JUMP,
    FaultCode.BAD_FRAME: _LEVEL,
    FaultCode.DIVISION_BY_ZERO: _ARITHMETIC,
}
_ON_SIGNAL_STACK = "bcpl.report"


def define(m: LayerWriter) -> None:
    _define_fault(m)
    _define_signal(m)
    emitter = m.emitter
    with m.routine("aside", 5) as (function, *arguments):
        with m.keeping(TOP, LIMIT, NEXT_ASIDE):
            emitter.store(TOP, start := emitter.load(NEXT_ASIDE))
            emitter.store(LIMIT, start + ASIDE_WORDS)
            emitter.store(NEXT_ASIDE, start + ASIDE_WORDS)
            result = m.call(function, *arguments, _known_as(m, emitter.own_frame()))
        emitter.give(result)
    with m.routine("caller", 1) as (frame,):
        caller = _known_as(m, m.peek(_lying_at(m, frame)))
        emitter.give((caller > frame).select(caller, 0))
    with m.routine("returnaddress", 1) as (frame,):
        emitter.give(m.word(m.peek(_lying_at(m, frame) + _RETURN_ADDRESS)))
    with m.routine("parkedframe", 1) as (coroutine,):
        emitter.give(_known_as(m, m.peek(parking_place(m, coroutine)) + m.platform.parked_frame))


def _known_as(m: LayerWriter, frame: Value) -> Value:
    is_elsewhere = (frame - SHADOW).outside(m.emitter.load(SHADOW_END) - SHADOW)
    return is_elsewhere.select(m.word(0), m.word((frame - SHADOW).quotient(_UNIT)))


def _lying_at(m: LayerWriter, frame: Value) -> Value:
    return m.number(frame) * _UNIT + SHADOW


def _handle(m: LayerWriter, signal: Value, detail: Operand, pc: Value, frame: Value) -> None:
    """Call handler(signal, detail, pc, frame), where pc is in the function that owns the frame."""
    with m.keeping(FLOOR):
        m.emitter.store(FLOOR, 0)
        arguments = m.machine("handler"), signal, detail, pc, _known_as(m, frame)
        m.emitter.invoke(symbol_of("aside"), m.word_type, *map(m.word, arguments))
    m.emitter.give(m.number(0))


def _define_fault(m: LayerWriter) -> None:
    """The stack may be full, so the handler is called on that of signals."""
    emitter = m.emitter
    with m.function(FAULT, 2) as (code, detail):
        m.poke(SCRATCH + INDEX.size, emitter.own_frame())
        m.transfer(SCRATCH, SIGNAL_STACK.stop, emitter.address(_ON_SIGNAL_STACK), code, detail)
    with m.function(_ON_SIGNAL_STACK, 2) as (code, detail):
        frame = m.peek(SCRATCH + INDEX.size)
        signals = {int(key): (lambda n=number: m.number(n)) for key, number in _SIGNALS.items()}
        signal = emitter.choose(code, signals, lambda: code)
        _handle(m, signal, detail, m.peek(frame + _RETURN_ADDRESS) - 1, m.peek(frame))


def _define_signal(m: LayerWriter) -> None:
    emitter, platform = m.emitter, m.platform
    with m.function(symbol_of("onsignal"), 3) as (number, information, context):
        signal = m.number(number.to(INT32))
        pc, frame = m.peek(context + platform.pc), m.peek(context + platform.frame)
        is_access = signal.equals(_ADDRESS) | signal.equals(_BUS)
        has_left_code = (pc - CODE).outside(m.number(m.machine("programend")) - CODE)
        with emitter.when(is_access & has_left_code):
            pushed = platform.link is None
            link = m.peek(context + (platform.stack if platform.link is None else platform.link))
            _handle(m, m.number(_JUMP), pc, (m.peek(link) if pushed else link) - 1, frame)
        is_wild = is_access & m.peek(information + _INFO_CODE, INT32).equals(_FROM_KERNEL)
        word = m.peek(information + _INFO_ADDRESS) - STORE >> m.word_type.size.bit_length() - 1
        _handle(m, is_wild.select(signal.like(_WILD), signal), word, pc, frame)
