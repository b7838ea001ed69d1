"""One function of OCODE as a function of LLVM's."""

from collections.abc import Callable

from ....libformats.libhdr import G
from ....libformats.ocode import statements as oc
from ....libformats.ocode.outline import Function
from ....libformats.ocode.statements import LINK_WORDS, Op
from ...engine.arena import INDEX
from ...engine.emit.values import Value
from ...engine.faults import FaultCode
from ...engine.operators import arithmetic, ocode
from ..conventions import CATCH, FLOOR, GLOBALS, REGISTER_ARGUMENTS, TOP
from ..emitter import KEEP_FRAMES, TAIL_CALLS
from .core import Core
from .debug_info import DebugInfo, Scope
from .frame import Frame
from .labels import Labels
from .survey import is_used_at_once, steps_of, survey

# A function that calls none may use this many cells without checking the processor's stack.
_UNCHECKED_CELLS = 40
_SHORT = 120  # statements


class FunctionTranslator:
    def __init__(self, m: Core, labels: Labels, function: Function, entered: set[int]) -> None:
        self._m, self._emitter, self._labels, self._function = m, m.emitter, labels, function
        self._steps = steps_of(function)
        self._needs = survey(self._steps, entered)
        self._cell_in_hand: int | None = None  # that which the address on top of the stack names

    def write(self, info: DebugInfo) -> None:
        """Define the function.

        LLVM never inlines a function in itself. So a short one that calls itself has a twin, and
        each calls the other; that spares half the calls.
        """
        name = self._labels.symbol(self._function.label)
        is_recursive = oc.Labelled(Op.LF, self._function.label) in self._function.body
        if is_recursive and len(self._steps) <= _SHORT and not self._needs.has_frame:
            twin = f"{name}.twin"
            self._define(info, name, twin)
            self._define(info, twin, name, "alwaysinline")
        else:
            self._define(info, name, name)

    def _define(self, info: DebugInfo, name: str, itself: str, attributes: str = "") -> None:
        """Its calls of itself go to `itself`. If longjump can come to it, its body lies apart."""
        emitter, word, needs = self._emitter, self._m.word_type, self._needs
        scope = Scope(info, self._function.name, name, self._function.line)
        self._renamed = {self._labels.symbol(self._function.label): itself}
        emitter.location = "" if needs.landings else scope.location(self._function.line)
        self._enter(emitter.begin(*[word] * REGISTER_ARGUMENTS))
        if needs.landings:
            body = f"{name}.body"
            result = emitter.invoke(CATCH, INDEX, emitter.address(body), self._frame.start)
            emitter.give(self._m.word(result))
            emitter.finish(name, word, "internal", "noinline")
            emitter.location, name = scope.location(self._function.line), body
            self._land(*emitter.begin(INDEX, INDEX))
        self._result = emitter.zeroed("result", word)
        self._body(scope)
        calls = TAIL_CALLS if needs.changes_coroutine else KEEP_FRAMES
        emitter.finish(name, word, "internal", f"{calls} {attributes}", scope.function)

    def _enter(self, arguments: list[Value]) -> None:
        emitter, needs = self._emitter, self._needs
        if needs.calls or needs.scalars > _UNCHECKED_CELLS:
            is_full = emitter.stack_pointer() < emitter.load(FLOOR)
            self._m.stop_if(is_full, FaultCode.STACK_OVERFLOW)
        self._frame = Frame(self._m, needs, emitter.load(TOP))
        if needs.is_exposed:
            self._frame.need(max(needs.scalars, LINK_WORDS + REGISTER_ARGUMENTS))
        self._frame.take_arguments(arguments, self._function.parameters)

    def _land(self, start: Value, label: Value) -> None:
        self._frame = Frame(self._m, self._needs, start)
        with self._emitter.when(label.differs(0)):
            self._go_to(self._m.word(label))

    def _body(self, scope: Scope) -> None:
        for at, step in enumerate(self._steps):
            self._emitter.location = scope.location(step.line)
            self._statement(step.statement, step.following, at)
            if at in self._needs.vectors:
                self._frame.need(self._needs.vectors[at] + self._needs.scalars)
        if not self._emitter.ended:
            self._return(self._m.word(0))

    def _statement(self, statement: oc.Statement, following: oc.Statement, at: int) -> None:
        m, frame = self._m, self._frame
        match statement:
            case oc.Plain(op):
                self._plain(op)
            case oc.Numbered(Op.LLP, cell) if is_used_at_once(following):
                self._cell_in_hand = cell
                frame.push(m.word(0))
            case oc.Numbered(op, number):
                self._numbered(op, number)
            case oc.Labelled(op, label):
                self._labelled(op, label)
            case oc.Text(Op.LSTR, text):
                frame.push(self._labels.string(text, (self._function.label, at)))
            case oc.Switch(default, cases):
                key = frame.pop()
                frame.settle()
                self._emitter.jump_by(key, {n: f"l{label}" for n, label in cases}, f"l{default}")
            case oc.FieldLoad(length, shift):
                load, _ = self._pop_address()
                frame.push(arithmetic.field(m, load(), m.word(length), m.word(shift)))
            case oc.FieldStore(update, length, shift):
                load, store = self._pop_address()
                word, selector = load(), (m.word(length), m.word(shift))
                old = arithmetic.field(m, word, *selector)
                new = arithmetic.OPERATORS[update](m, old, frame.pop())
                store(arithmetic.with_field(m, word, *selector, new))

    def _pop_address(self) -> tuple[Callable[[], Value], Callable[[Value], None]]:
        """The means to load and to store the word that the top of the stack names."""
        m, frame, address = self._m, self._frame, self._frame.pop()
        cell, self._cell_in_hand = self._cell_in_hand, None
        if cell is None:
            return lambda: m.load(address), lambda value: m.store(address, value)
        return lambda: frame.get(cell), lambda value: frame.set(cell, value)

    def _plain(self, op: Op) -> None:
        m, frame = self._m, self._frame
        match op:
            case Op.TRUE | Op.FALSE:
                frame.push(m.word(-1 if op is Op.TRUE else 0))
            case Op.QUERY:
                frame.resize(frame.depth + 1)
            case Op.STORE:
                frame.settle()
            case Op.RV:
                frame.push(self._pop_address()[0]())
            case Op.STIND:
                self._pop_address()[1](frame.pop())
            case Op.PUTBYTE:
                offset, vector = frame.pop(), frame.pop()
                m.store_byte(vector, offset, frame.pop())
            case Op.GOTO:
                self._go_to(frame.pop())
            case Op.FNRN | Op.RTRN:
                self._return(frame.pop() if op is Op.FNRN else m.word(0))
            case Op.FINISH:
                m.call(m.get_global(G.stop), *frame.pass_arguments([m.word(0)] * 2))
            case _ if op in oc.MONADIC:
                frame.push(ocode.monadic(m, op, frame.pop()))
            case _ if op in oc.DYADIC:
                right, left = frame.pop(), frame.pop()
                own = {Op.ADD: m.add, Op.GETBYTE: m.load_byte}.get(op)
                frame.push(own(left, right) if own else ocode.dyadic(m, op, left, right))

    def _numbered(self, op: Op, number: int) -> None:
        m, frame = self._m, self._frame
        match op:
            case Op.LN:
                frame.push(m.word(number))
            case Op.LP:
                frame.push(frame.get(number))
            case Op.SP:
                frame.set(number, frame.pop())
            case Op.LLP:
                frame.push(frame.address_of(number))
            case Op.LG:
                frame.push(m.get_global(number))
            case Op.SG:
                m.set_global(number, frame.pop())
            case Op.LLG:
                frame.push(m.word(GLOBALS + number))
            case Op.SAVE | Op.STACK:
                frame.resize(number)
            case Op.RSTACK:
                frame.resize(number)
                frame.push(self._emitter.get(self._result))
            case Op.FNAP:
                frame.push(self._call(number))
            case Op.RTAP:
                self._call(number)

    def _labelled(self, op: Op, label: int) -> None:
        emitter, frame = self._emitter, self._frame
        match op:
            case Op.LF | Op.LLL:
                frame.push(self._labels.value(label))
            case Op.LL:
                frame.push(self._m.load(self._labels.value(label)))
            case Op.SL:
                self._m.store(self._labels.value(label), frame.pop())
            case Op.LAB:
                frame.settle()
                emitter.place(f"l{label}")
            case Op.JT | Op.JF:
                value = frame.pop()
                frame.settle()
                emitter.jump_if(value.differs(0) if op is Op.JT else value.equals(0), f"l{label}")
            case Op.JUMP | Op.RES:
                if op is Op.RES:
                    emitter.set(self._result, frame.pop())
                frame.settle()
                emitter.jump(f"l{label}")

    def _call(self, base: int) -> Value:
        m, frame = self._m, self._frame
        function = frame.pop()
        given = [frame.get(cell) for cell in range(base + LINK_WORDS, frame.depth)]
        frame.resize(base)
        name = self._labels.function_at(function)
        callee = self._renamed.get(name, name) if name else function
        return m.call(callee, *frame.pass_arguments(given))

    def _go_to(self, value: Value) -> None:
        """Jump to the label that has this value, which must be one of this function's."""
        self._frame.settle()
        targets = {self._labels.offset(label): f"l{label}" for label in self._needs.landings}
        elsewhere = self._emitter.new_name("L")
        self._emitter.jump_by(value.to(INDEX) - self._labels.origin, targets, elsewhere)
        self._emitter.place(elsewhere)
        self._m.stop(FaultCode.BAD_PC, value)

    def _return(self, value: Value) -> None:
        self._frame.release()
        self._emitter.give(value)
