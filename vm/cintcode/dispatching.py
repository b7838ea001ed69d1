"""The native loop that passes control between the interpreter and translated units.

A unit is a host function from (pc, frame, A) to the (pc, frame, A) with which to carry on, the
frame being a byte address. A BCPL call is a host call, after which the caller checks that it has
been given its own return point; if not, it returns the same three to its own caller. All state is
in the arena, so the host's stack is only a record of likely returns, and may be unwound at any
time: that is all that a coroutine switch, a longjump, a fault or a sys call needs.

A unit checks g and the stack's end once, as it starts. Whoever changes either returns an odd
frame, which no caller takes for its own. B and the other registers travel in the arena.

    run      from Python: carry on until there is a reason to stop
    finish   unit 0, which stands for every function not yet translated: carry on until it returns
"""

from ..engine.arena import INDEX, Type
from ..engine.emit.emitter import Emitter
from ..engine.emit.llvm import SAVE_NOTHING, LlvmEmitter, structure, type_name
from ..engine.emit.values import Value
from .state import ARRIVALS_MASK, State, Stop

_LEAST_ROOM = 4096  # bytes of the host's stack; with less, unwind it all
_LINGERING = 64  # So many turns of a loop make the cost of entering and leaving a unit small.


def unit_results(state: State) -> tuple[Type, Type, Type]:
    return state.word, state.word, state.word


def unit_heading(name: str, state: State, linkage: str = "dso_local") -> str:
    word = type_name(state.word)
    parameters = f"ptr %base, {word} %pc, i64 %frame, {word} %a"
    return f"{linkage} {SAVE_NOTHING} {structure(unit_results(state))} @{name}({parameters})"


def count_arrival(emitter: Emitter, state: State, pc: Value) -> None:
    index = pc & ARRIVALS_MASK
    emitter.store(state.arrivals, emitter.load(state.arrivals, index) + 1, index)


def dispatchers(state: State, has_units: bool) -> list[str]:
    """The text of `run` and `finish`. They call `interpret`."""
    run = _Dispatcher(state, has_units, nested=False).run()
    return [run, _Dispatcher(state, has_units, nested=True).finish()] if has_units else [run]


class _Dispatcher:
    def __init__(self, state: State, has_units: bool, nested: bool) -> None:
        self._state, self._has_units, self._nested = state, has_units, nested
        self._shift = state.word.size.bit_length() - 1
        self._emitter = emitter = LlvmEmitter()
        self._pc, self._p = emitter.declare("r_pc", INDEX), emitter.declare("r_p", INDEX)
        self._a = emitter.declare("r_a", state.word)
        self._registers = {state.pc: self._pc, state.p: self._p, state.a: self._a}

    def run(self) -> str:
        emitter = self._emitter
        room = emitter.load(self._state.host_room)
        emitter.store(self._state.host_floor, emitter.stack_pointer() - room)
        self._take_up()
        self._loop(emitter.constant(0, INDEX))
        self._put_down()
        emitter.end("ret void")
        return emitter.function("void @run(ptr %base)")

    def finish(self) -> str:
        emitter, state, word = self._emitter, self._state, self._state.word
        g, stack_end = emitter.load(state.g), emitter.load(state.stack_end)
        frame = emitter.parameter("frame", INDEX)
        self._receive(emitter.parameter("pc", word), frame, emitter.parameter("a", word))
        self._loop(emitter.get(self._p))
        pc, p, a = map(emitter.get, (self._pc, self._p, self._a))
        # A caller that is given its own return point carries on, unless the frame is odd.
        unwinds = emitter.load(state.stop).differs(Stop.NONE) | emitter.load(state.mw).differs(0)
        unwinds |= emitter.load(state.g).differs(g) | (emitter.load(state.stack_end) < stack_end)
        emitter.give_back(pc.to(word), (p << self._shift).to(word) + unwinds.to(word), a)
        return emitter.function(unit_heading("finish", self._state))

    def _take_up(self) -> None:
        for register, variable in self._registers.items():
            self._emitter.set(variable, self._emitter.load(register))

    def _put_down(self) -> None:
        for register, variable in self._registers.items():
            self._emitter.store(register, self._emitter.get(variable))

    def _receive(self, pc: Value, frame: Value, a: Value) -> None:
        self._emitter.set(self._pc, pc)
        self._emitter.set(self._p, frame.to(INDEX) >> self._shift)
        self._emitter.set(self._a, a)

    def _loop(self, floor: Value) -> None:
        emitter, state = self._emitter, self._state
        emitter.place("top")
        pc, p = emitter.get(self._pc), emitter.get(self._p)
        words = emitter.load(state.words)
        for reason in (p < floor, p >= words, pc.outside(words << self._shift)):
            emitter.jump_if(reason, "done", rare=True)
        emitter.jump_if(emitter.poll(state.attention).differs(0), "done", rare=True)
        if self._nested:
            room = emitter.stack_pointer() - emitter.poll(state.host_floor)
            emitter.jump_if(room < _LEAST_ROOM, "done", rare=True)
        emitter.jump_if(emitter.load(state.stop).differs(Stop.NONE), "stopped", rare=True)
        if self._has_units:
            self._call_unit(pc, p)
        else:
            emitter.jump("cold")
        self._interpret(floor)
        emitter.place("done")

    def _call_unit(self, pc: Value, p: Value) -> None:
        emitter, state = self._emitter, self._state
        unit = emitter.load(state.entries, pc)
        emitter.jump_if(unit.equals(0), "cold")
        if state.word.bits == 64:  # A unit does MW only together with the instruction after it.
            emitter.jump_if(emitter.load(state.mw).differs(0), "cold", rare=True)
        emitter.store(state.digressed, 1)
        arguments = pc.to(state.word), p << self._shift, emitter.get(self._a)
        self._receive(
            *emitter.call(emitter.pointer(state.units, unit), unit_results(state), *arguments)
        )
        emitter.jump("top")

    def _interpret(self, floor: Value) -> None:
        emitter, state = self._emitter, self._state
        emitter.place("stopped")
        stop = emitter.load(state.stop)
        emitter.jump_if(stop.differs(Stop.INTERPRET) & stop.differs(Stop.LINGER), "done")
        with emitter.when(stop.equals(Stop.LINGER)):
            emitter.store(state.lingering, _LINGERING)
        emitter.store(state.stop, Stop.NONE)
        emitter.place("cold")
        count_arrival(emitter, state, emitter.get(self._pc))
        countdown = emitter.load(state.countdown) - 1
        emitter.store(state.countdown, countdown)
        with emitter.when(countdown <= 0, rare=True):
            emitter.store(state.stop, Stop.SAMPLE)
            emitter.jump("done")
        emitter.store(state.floor, floor)
        self._put_down()
        emitter.write("call void @interpret(ptr %base)")
        self._take_up()
        emitter.jump("top")
