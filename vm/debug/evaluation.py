"""Obeying the OCODE of a typed expression or assignment, on a program's memory."""

from typing import NamedTuple

from ...libformats.ocode import statements as oc
from ...libformats.ocode.statements import Op
from ...libformats.operators import operators
from ...libformats.words import Words
from ..engine.faults import Fault
from ..engine.memory import Memory
from .keys import Mistake

_LOADS, _STORES = (Op.LP, Op.LG, Op.LL), (Op.SP, Op.SG, Op.SL)
_ADDRESSES = (Op.LLP, Op.LLG, Op.LLL)
_REFUSED = {
    Op.FNAP: "the debugger cannot call a function",
    Op.LSTR: "a string that is typed here has no place in the program's memory",
    Op.DATALAB: "a TABLE that is typed here has no place in the program's memory",
    **dict.fromkeys((Op.RTRN, Op.QUERY), "that has no value"),
}


class Viewpoint(NamedTuple):
    """The word addresses of the frame and the global vector that names refer to."""

    frame: int
    globals: int


class Expression:
    """A compiled fragment, which can be evaluated in any call that sees the same names."""

    def __init__(self, text: str, statements: oc.Section, is_float: bool) -> None:
        self.text, self.is_float = text, is_float
        first, *self.code = [each for each in statements if oc.operator_of(each)]
        assert isinstance(first, oc.Numbered), "a fragment starts with STACK"
        self.scratch = first.number  # Cells from here up are its own.
        for statement in self.code:
            if (op := oc.operator_of(statement)) in _REFUSED:
                raise Mistake(_REFUSED[op])

    @property
    def cells(self) -> set[int]:
        """The offsets of the locals that it names."""
        uses = (each for each in self.code if isinstance(each, oc.Numbered))
        return {n for op, n in uses if op in (Op.LP, Op.LLP, Op.SP) and n < self.scratch}

    @property
    def most_reads(self) -> int:
        """How many words it may look at."""
        return sum(oc.operator_of(each) in (*_LOADS, Op.RV, Op.GETBYTE) for each in self.code)


class Evaluation:
    """One run of an expression. `read` has the address of each word that it has looked at."""

    def __init__(self, memory: Memory, viewpoint: Viewpoint) -> None:
        self._memory, self._viewpoint = memory, viewpoint
        self._operators = operators(bits := 8 * memory.word_bytes)
        self._wrap = Words(bits).wrap
        self.read: list[int] = []
        self._stack: list[int] = []
        self._scratch = self._result = 0

    def run(self, expression: Expression) -> int:
        """Its value, or 0 for an assignment."""
        self._scratch = expression.scratch
        awaited: oc.Statement | None = None  # Every jump is forwards.
        try:
            for statement in expression.code:
                if awaited is None or statement == awaited:
                    awaited = self._obey(statement)
        except ZeroDivisionError:
            raise Mistake("division by zero") from None
        except Fault as fault:
            raise Mistake(fault.cause) from None
        return self._stack[-1] if self._stack else 0

    def _obey(self, statement: oc.Statement) -> oc.Labelled | None:
        """The result is the label to jump to, if there is one."""
        match statement:
            case oc.Labelled(Op.JUMP | Op.JT | Op.JF | Op.RES as op, label):
                return oc.Labelled(Op.LAB, label) if self._jumps(op) else None
            case oc.Numbered(op, number) | oc.Labelled(op, number):
                self._with_number(op, number)
            case oc.Plain(op):
                self._plain(op)
        return None

    def _jumps(self, op: Op) -> bool:
        if op is Op.RES:
            self._result = self._stack.pop()
        return op in (Op.JUMP, Op.RES) or bool(self._stack.pop()) == (op is Op.JT)

    def _with_number(self, op: Op, number: int) -> None:
        stack = self._stack
        if op in (Op.LN, Op.LF):
            stack.append(self._wrap(number))
        elif op is Op.LP and number >= self._scratch:
            stack.append(stack[number - self._scratch])
        elif op in _LOADS:
            stack.append(self._word(self._address(_LOADS.index(op), number)))
        elif op in _ADDRESSES:
            stack.append(self._address(_ADDRESSES.index(op), number))
        elif op in _STORES:
            self._memory.set_word(self._address(_STORES.index(op), number), stack.pop())
        elif op in (Op.STACK, Op.RSTACK):
            stack[number - self._scratch :] = [self._result] if op is Op.RSTACK else []

    def _address(self, storage: int, number: int) -> int:
        """That of a local, a global or a static. The last is given as a byte address."""
        frame, globals_ = self._viewpoint
        return (frame + number, globals_ + number, number // self._memory.word_bytes)[storage]

    def _plain(self, op: Op) -> None:
        stack, pop = self._stack, self._stack.pop
        if op is Op.RV:
            stack.append(self._word(pop()))
        elif op is Op.STIND:
            self._memory.set_word(pop(), pop())
        elif op is Op.GETBYTE:
            stack.append(self._byte(self._pop_byte_address()))
        elif op is Op.PUTBYTE:
            self._memory.write_bytes(self._pop_byte_address(), bytes([pop() & 255]))
        elif op in oc.MONADIC:
            stack.append(self._operators[op](pop()))
        elif op in oc.DYADIC:
            right = pop()
            stack.append(self._operators[op](pop(), right))

    def _pop_byte_address(self) -> int:
        index, vector = self._stack.pop(), self._stack.pop()
        return self._wrap(vector * self._memory.word_bytes + index)

    def _word(self, address: int) -> int:
        word = self._memory.word(address)
        self.read.append(address)
        return word

    def _byte(self, address: int) -> int:
        (byte,) = self._memory.read_bytes(address, 1)
        self.read.append(address // self._memory.word_bytes)
        return byte
