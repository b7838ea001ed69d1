"""The Miami machine as a table for the interpreter builder.

The table's opcodes are the numbers of `forms`. It is built with paging and without, since paging
would slow every access. What changes the machine's mode, or must call on the host, is left to
`machine`.
"""

from collections.abc import Callable

from ...libformats.miami import instructions
from ...libformats.miami.architecture import PAGE_WORDS, Flag, Interrupt
from ...libformats.miami.instructions import BY_OPCODE, CONDITIONS, PC
from ..engine.arena import HALF, INT32, INT64
from ..engine.emit.interpreter import Cpu, InstructionSet
from ..engine.emit.values import Value
from .arithmetic import COMPUTATIONS, BitField, Computation, bit
from .core import Core
from .forms import FORMS, GENERAL_FORMS
from .state import State, Stop

Meaning = Callable[[Core], None]

_PRIVILEGED = ("setsr", "peri", "iret", "phload", "phstore", "flagsj", "clrpp")
_BY_THE_HOST = "halt setfl getsr setsr peri flagsj wait pause break iret syscall trace".split()
_MEANINGS: dict[str, Meaning] = {}


class MiamiInstructions(InstructionSet):
    state: State

    def __init__(self, state: State, paging: bool) -> None:
        busy = state.pc, state.instruction, state.flags, state.fuel, *state.busy.values()
        super().__init__(state, busy)
        self._paging, self.opcodes = paging, GENERAL_FORMS if paging else len(FORMS)
        self.has_stencils, self.guarded_code = not paging, state.memory

    def fetch(self, cpu: Cpu) -> Value:
        state, core = self.state, Core(cpu, self.state, self._paging)
        address = cpu[state.pc]
        cpu[state.pc] = address + 1
        cpu[state.instruction] = cpu.emitter.load_code(state.memory, core.index(address), INT32)
        word = cpu[state.instruction].unsigned()
        if self._paging:
            return word >> instructions.INDIRECT.shift
        return cpu.emitter.load_code(state.forms, word >> instructions.INDEX.shift, HALF)

    def is_stitched(self, opcode: int) -> bool:
        operation = BY_OPCODE.get(FORMS[opcode].opcode)
        return operation is not None and operation.mnemonic not in _BY_THE_HOST

    def execute(self, cpu: Cpu, opcode: int) -> None:
        form = FORMS[opcode]
        core = Core(cpu, self.state, self._paging, form)
        if form.main is None:  # Either register may turn out to be PC.
            cpu.emitter.store(self.state.registers, cpu[self.state.pc], PC)
        if (operation := BY_OPCODE.get(form.opcode)) is None:
            core.stop(Interrupt.UNIMPOP)
            return
        if operation.mnemonic in _PRIVILEGED:
            core.stop_if(core.in_user_mode, Interrupt.PRIVOP)
        if operation.mnemonic in _BY_THE_HOST:
            core.stop(Stop.HOST, core.v())
        else:
            _MEANINGS[operation.mnemonic](core)


class Translation(InstructionSet):
    """A table of one instruction, by which the host maps the address in `detail` as programs do."""

    opcodes = 1
    spends_fuel = False  # It is no instruction of the program's.
    state: State

    def fetch(self, cpu: Cpu) -> Value:
        return cpu.emitter.constant(0, INT64)

    def execute(self, cpu: Cpu, opcode: int) -> None:
        core = Core(cpu, self.state, paging=True)
        core.stop(Stop.PAUSED, core.translate(cpu[self.state.detail]))


def _meaning(function: Meaning) -> Meaning:
    _MEANINGS[function.__name__.strip("_")] = function
    return function


def _computing(compute: Computation) -> Meaning:
    def meaning(core: Core) -> None:
        core.r = compute(core, core.r, core.v())

    return meaning


_MEANINGS.update({mnemonic: _computing(compute) for mnemonic, compute in COMPUTATIONS.items()})


# Memory


@_meaning
def _store(core: Core) -> None:
    core.destination().value = core.r


@_meaning
def _inc(core: Core) -> None:
    core.destination().value += 1


@_meaning
def _dec(core: Core) -> None:
    core.destination().value -= 1


@_meaning
def _atas(core: Core) -> None:
    destination = core.destination()
    core.r, destination.value = destination.value, core.word(1)


@_meaning
def _push(core: Core) -> None:
    core.push(core.v())


@_meaning
def _pop(core: Core) -> None:
    destination = core.destination()
    destination.value = core.pop()


@_meaning
def _phload(core: Core) -> None:
    core.r = core.emitter.load(core.state.memory, core.physical_index(core.v()))


@_meaning
def _phstore(core: Core) -> None:
    core.emitter.store(core.state.memory, core.r, core.physical_index(core.v(), writing=True))


@_meaning
def _vtran(core: Core) -> None:
    core.r = core.translate(core.v())


@_meaning
def _move(core: Core) -> None:
    """The registers advance with each word, so after a page fault it goes on where it was."""
    target = core.destination()
    with core.emitter.loop(lambda: core.register(0) > 0):
        left = core.register(0)
        core.store(target.value, core.load(core.r))
        core.r += 1
        target.value += 1
        core.set_register(0, left - 1)


def _repeat(core: Core, count: Value, step: Callable[[Value], None]) -> None:
    emitter = core.emitter
    done = emitter.variable(core.word(0))
    with emitter.loop(lambda: emitter.get(done) < count):
        step(emitter.get(done))
        emitter.set(done, emitter.get(done) + 1)


@_meaning
def _fill(core: Core) -> None:
    first, value = core.r, core.v()
    _repeat(core, core.register(0), lambda offset: core.store(first + offset, value))


@_meaning
def _clrpp(core: Core) -> None:
    page = core.v() & -PAGE_WORDS

    def clear(offset: Value) -> None:
        core.emitter.store(core.state.memory, 0, core.physical_index(page + offset, writing=True))

    _repeat(core, core.word(PAGE_WORDS), clear)


# Fields


def _byte_selector(core: Core) -> BitField:
    return BitField(core.r << 8 | 8)


def _field_word(core: Core, selector: BitField) -> Value:
    return core.load(core.v() + selector.word)


def _deposit(core: Core, selector: BitField) -> None:
    memory, index = core.state.memory, core.index(core.v() + selector.word, writing=True)
    word = selector.deposit(core.emitter.load(memory, index), core.register(0))
    core.emitter.store(memory, word, index)


def _extracting(read: Callable[[BitField, Value], Value], in_vector: bool) -> Meaning:
    def meaning(core: Core) -> None:
        selector = BitField(core.r)
        core.set_register(0, read(selector, _field_word(core, selector) if in_vector else core.v()))

    return meaning


_MEANINGS.update(
    exbr=_extracting(BitField.signed_field, in_vector=False),
    exbrv=_extracting(BitField.signed_field, in_vector=True),
    uexbr=_extracting(BitField.unsigned_field, in_vector=False),
    uexbrv=_extracting(BitField.unsigned_field, in_vector=True),
    stch=lambda core: _deposit(core, _byte_selector(core)),
    dpbrv=lambda core: _deposit(core, BitField(core.r)),
)


@_meaning
def _ldch(core: Core) -> None:
    selector = _byte_selector(core)
    core.r = selector.unsigned_field(_field_word(core, selector))


@_meaning
def _dpbr(core: Core) -> None:
    destination = core.destination()
    destination.value = BitField(core.r).deposit(destination.value, core.register(0))


# Flags and jumps


def _compare(core: Core, left: Value, right: Value) -> None:
    core.set_flags(Z=left.equals(right), N=left < right)


_MEANINGS.update(
    comp=lambda core: _compare(core, core.r, core.v()),
    compz=lambda core: _compare(core, core.v(), core.word(0)),
    ucomp=lambda core: _compare(core, core.r.unsigned(), core.v().unsigned()),
    fcomp=lambda core: _compare(core, core.r.as_float(), core.v().as_float()),
    fcompz=lambda core: _compare(core, core.r.as_float(), core.word(0).as_float()),
    tbit=lambda core: core.set_flags(Z=(core.r & bit(core.v())).differs(0)),
    jump=lambda core: core.jump(core.v()),
    jzer=lambda core: core.jump_if(core.r.equals(0), core.v()),
    jpos=lambda core: core.jump_if(core.r >= 0, core.v()),
    jneg=lambda core: core.jump_if(core.r < 0, core.v()),
    ret=lambda core: core.jump(core.pop()),
)


def _conditions() -> int:
    """A byte for each condition, with a bit for each setting of Z, N and ERR."""
    table = 0
    for setting in range(8):
        z, n, err = (bool(setting << Flag.Z & flag.mask) for flag in (Flag.Z, Flag.N, Flag.ERR))
        holds = {"eql": z, "neq": not z, "lss": n, "leq": n or z, "gtr": not (n or z), "geq": not n}
        for number, name in enumerate(CONDITIONS):
            table |= holds.get(name, err) << 8 * number + setting
    return table


@_meaning
def _jcond(core: Core) -> None:
    place = core.flags >> Flag.Z & 7 | (core.main & 7) << 3
    holds = core.emitter.constant(_conditions(), INT64) >> place.to(INT64) & 1
    core.jump_if(holds.differs(0), core.v())


@_meaning
def _call(core: Core) -> None:
    target = core.v()
    core.cpu.expect_return(core.cpu[core.state.pc])
    core.push(core.cpu[core.state.pc])
    core.jump(target)


@_meaning
def _getfl(core: Core) -> None:
    core.r = core.word((core.flags & bit(core.v())).differs(0))


# The outside world


@_meaning
def _rand(core: Core) -> None:
    """The top bits of Knuth's linear congruential generator."""
    core.cpu[core.state.seed] = core.cpu[core.state.seed] * 6364136223846793005 + 1
    core.r = core.word(core.cpu[core.state.seed].zero_fill_right(33))


@_meaning
def _type(core: Core) -> None:
    cpu, state = core.cpu, core.state
    core.emitter.store(state.output, core.v(), cpu[state.typed])
    cpu[state.typed] += 1
    core.stop_if(cpu[state.typed].equals(state.output.length), Stop.PAUSED)


@_meaning
def _inch(core: Core) -> None:
    cpu, state, destination = core.cpu, core.state, core.destination()
    next_key = cpu[state.next_key]
    with core.emitter.when(next_key < cpu[state.last_key]):
        cpu[state.next_key] = next_key + 1
        destination.value = core.word(core.emitter.load(state.keys, next_key))
        cpu.proceed()
    core.stop_if(cpu[state.no_key].equals(0), Stop.KEYBOARD)
    cpu[state.no_key] = 0
    destination.value = core.word(-1)
