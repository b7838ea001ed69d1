"""Writing a unit: its checks on entry, and then each instruction that control can reach."""

from ....libformats.cintcode.encoding import Instruction
from ....libformats.cintcode.table import Family, Flow
from ....libformats.ocode.statements import LINK_WORDS
from ...engine.arena import INT64, TRUTH
from ...host.stops import Stops
from ..dispatching import unit_heading
from ..meanings import MEANINGS
from ..state import Stop
from .core import TranslatingCore
from .functions import FRAME_FAMILIES
from .inlining import Activation


def translate(m: TranslatingCore, stops: Stops) -> str:
    """A module that defines `unit`. The inliner is left with the functions that it depends on."""
    emitter = m.emitter
    emitter.jump("check")
    emitter.place("checked")
    emitter.jump(m.edge(m.root, m.root.start))
    while m.pending:
        _segment(m, *m.pending.pop(), stops)
    _check_stacks(m)
    returns = ((each.caller, each.return_pc) for each in m.calling if each.caller)
    m.frames.slots.finish({m.labels[place] for place in returns if place in m.labels})
    m.exits.finish()
    unit = emitter.function(unit_heading("unit", m.state))
    return "\n".join((*sorted(emitter.declarations), unit, *m.exits.functions()))


def _check_stacks(m: TranslatingCore) -> None:
    """One test of each stack serves all the unit's calls. An interrupt fails the second."""
    emitter, state, frames = m.emitter, m.state, m.frames
    emitter.place("check")
    m.a = emitter.parameter("a", m.word_type)
    m.take_up_b()
    emitter.set(m.g, emitter.load_steady(state.g))
    m.fuel.take_up()
    exit_ = m.exits.side_exit((m.root, m.root.start), m.held())
    emitter.jump_if(m.fuel.is_low, exit_, rare=True)
    if frames.top:
        overflows = frames.address(frames.top) > emitter.load(state.stack_end)
        emitter.jump_if(overflows, exit_, rare=True)
        is_deep = emitter.stack_pointer() < emitter.poll(state.host_floor)
        emitter.jump_if(is_deep, exit_, rare=True)
    _check_frames_miss_code(m, exit_)
    emitter.jump("checked")


def _check_frames_miss_code(m: TranslatingCore, exit_: str) -> None:
    """Check that no slot to be assigned holds code, and set `plain_from`.

    A frame that overruns its stack may reach code. One load tests several slots.
    """
    emitter, frames, start, tested = m.emitter, m.frames, m.frames.start, 0
    code_end, frames_end = emitter.load(m.state.code_end), start + frames.guarded
    emitter.set(frames.plain_from, frames_end)
    with emitter.when(start < code_end, rare=True):
        emitter.set(frames.plain_from, (frames_end > code_end).select(frames_end, code_end))
        for slot in sorted(frames.assigned):
            if slot >= tested:
                marks = emitter.load_unaligned(m.state.translated, start + slot, INT64)
                emitter.jump_if(marks.differs(0), exit_, rare=True)
                tested = slot + INT64.size


def _segment(m: TranslatingCore, activation: Activation, address: int, stops: Stops) -> None:
    m.frames.slots.start_segment(m.labels[activation, address])
    while not m.emitter.ended:
        stops.heed()  # A large unit takes longer than a limit can wait.
        _translate(m, activation, activation.function.instructions[address])
        activation, address = m.following
        is_join = address in activation.function.joins or address in activation.loop_heads
        if not m.emitter.ended and (is_join or address not in activation.members):
            m.emitter.jump(m.edge(activation, address))


def _translate(m: TranslatingCore, activation: Activation, instruction: Instruction) -> None:
    m.begin(activation, instruction)
    if instruction.address in activation.loop_heads:
        m.stop_if(m.emitter.poll(m.state.attention).differs(0), Stop.INTERPRET)
        m.stop_if(m.fuel.is_low, Stop.INTERPRET)
    instruction = _with_high_word(m, instruction)
    family, arguments = instruction.form.family, instruction.arguments
    is_odd_local = family in FRAME_FAMILIES and not LINK_WORDS <= arguments[0] < 1 << 30
    if family == Family.MW or is_odd_local:  # No compiler makes it.
        m.stop_if(m.emitter.constant(True, TRUTH), Stop.INTERPRET)
        return
    if instruction.form.flow in (Flow.CALL, Flow.LEAVE) or family == Family.SYS:
        m.note_b(True)  # Whatever runs next may read it.
    MEANINGS[family](m, *map(m.word, arguments))


def _with_high_word(m: TranslatingCore, instruction: Instruction) -> Instruction:
    """MW and the constant that it extends are done as one."""
    low = m.activation.function.instructions.get(instruction.end)
    is_pair = instruction.form.family == Family.MW and m.word_bits == 64
    if is_pair and low and low.form.mnemonic in ("LW", "AW"):
        m.following = (m.activation, low.end)
        m.fuel.spend()
        return low._replace(arguments=((instruction.arguments[0] << 32) + low.arguments[0],))
    return instruction
