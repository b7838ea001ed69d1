"""Choosing the steps for each OCODE statement, with a look at the statement after it."""

from collections import Counter
from collections.abc import Callable
from functools import cache
from itertools import count

from ....libformats.cintcode.table import IMPLIED, Family
from ....libformats.libhdr import G
from ....libformats.ocode import statements as oc
from ....libformats.ocode.outline import Function, Outline
from ....libformats.ocode.statements import LINK_WORDS, Op
from ....libformats.words import Words
from .addressing import Addressing
from .code import (
    BRANCH,
    CONSTANT,
    LAB,
    MIRRORED,
    NEGATED,
    ZERO_BRANCH,
    AnyFamily,
    Load,
    Pseudo,
    SelectedFunction,
)
from .jumps import tidy_jumps
from .stack import NOTHING, ZERO, Facts, SimulatedStack, constant
from .switches import plan_switch

_UNKNOWN = (NOTHING, NOTHING)
_JUMPS = frozenset((Op.JUMP, Op.JT, Op.JF, Op.RES))
_ADDRESS_OF_DATA = Family.LLL
_DESCRIPTIONS = (oc.Line, oc.Visible)
# fmt: off
_LOADS = {
    Op.LG: Family.LG, Op.LL: Family.LL, Op.LLP: Family.LLP, Op.LLG: Family.LLG, Op.LLL: Family.LLL,
    Op.LF: Family.LF, Op.LP: Family.LP,
}
_STORED = {Op.SP: Op.LP, Op.SG: Op.LG, Op.SL: Op.LL}  # the load of the same cell
_OPERATORS: dict[Op, AnyFamily] = {
    Op.MUL: Family.MUL, Op.DIV: Family.DIV, Op.MOD: Family.MOD, Op.SUB: Family.SUB,
    Op.LSHIFT: Family.LSH, Op.RSHIFT: Family.RSH, Op.LOGAND: Family.AND, Op.LOGOR: Family.OR,
    Op.XOR: Family.XOR, Op.GETBYTE: Family.GBYT, Op.NEG: Family.NEG, Op.NOT: Family.NOT,
    Op.ABS: Pseudo.ABS,
}
# fmt: on
# Machines differ on what these leave in B.
_SPOILING_B = frozenset((Family.FLTOP, Pseudo.REL, Family.LSH, Family.RSH, Family.SELLD))


def select(section: Outline, word_bits: int) -> list[SelectedFunction]:
    """The steps of each function of a section."""
    new_label = count(section.highest_label + 1).__next__
    words = Words(word_bits)
    return [_Selector(each, section.entered, new_label, words).run() for each in section.functions]


class _Selector:
    """Chooses the steps of one function."""

    def __init__(
        self, function: Function, entered: set[int], new_label: Callable[[], int], words: Words
    ) -> None:
        self._function, self._entered = function, entered
        self._new_label, self._words = new_label, words
        self._stack = SimulatedStack()
        self._stack.line = function.line
        self._addressing = Addressing(self._stack)
        self._strings: dict[int, bytes] = {}
        self._rest = function.body[::-1]
        self._jumps_to_come = _count_jumps(function.body)
        self._arriving: dict[int, tuple[Facts, Facts]] = {}  # what all jumps so far agree on
        self._falls_through = True

    def run(self) -> SelectedFunction:
        rest = self._rest
        while rest:
            statement = rest.pop()
            if type(statement) is oc.Numbered:
                _WITH_NUMBER[statement.op](self, statement.op, statement.number)
            elif type(statement) is oc.Labelled:
                _WITH_NUMBER[statement.op](self, statement.op, statement.label)
            elif type(statement) is oc.Plain:
                self._plain(statement.op)
            else:
                self._statement(statement)
        self._stack.emit(Family.RTN)
        steps = tidy_jumps(self._stack.steps(), self._entered)
        used = {step.arguments[0] for step in steps if step.family is _ADDRESS_OF_DATA}
        strings = {label: text for label, text in self._strings.items() if label in used}
        return SelectedFunction(self._function, steps, strings)

    def _next_if(self, *ops: Op) -> oc.Plain | oc.Labelled | None:
        """Take the next statement too, if it has one of these operators."""
        while self._rest and isinstance(self._rest[-1], _DESCRIPTIONS):
            self._statement(self._rest.pop())
        found = self._rest[-1] if self._rest else None
        if isinstance(found, (oc.Plain, oc.Labelled)) and found.op in ops:
            self._rest.pop()
            return found
        return None

    def _statement(self, statement: oc.Statement) -> None:
        """Take a statement of one of the less common shapes."""
        stack = self._stack
        match statement:
            case oc.Line():
                stack.line = statement
            case oc.Text(_, text):
                self._strings[label := self._new_label()] = text
                stack.push(Load(Family.LLL, (label,)))
            case oc.Switch(default, cases):
                self._leave_with(stack.pop())
                for step in plan_switch(sorted(cases), default, self._new_label, self._words):
                    stack.emit(step.family, *step.arguments)
            case oc.FieldLoad(length, shift):
                stack.load(stack.pop())
                self._result(Family.SELLD, length, shift)
            case oc.FieldStore():
                address = stack.pop()
                stack.load_in_order(stack.pop(), address)
                stack.emit(Family.SELST, *statement)
                stack.forget()
            case oc.Visible():
                stack.visible = statement

    def _push_local(self, op: Op, offset: int) -> None:
        self._stack.push_local(offset)

    def _push_constant(self, op: Op, value: int) -> None:
        self._stack.push(constant(value))

    def _push_other(self, op: Op, number: int) -> None:
        self._stack.push(_load(op, number))

    def _store(self, op: Op, number: int) -> None:
        stack = self._stack
        value = stack.pop()
        if op is Op.SP:
            stack.take(number)
        stack.store(value, _load(_STORED[op], number))

    def _set_depth(self, op: Op, depth: int) -> None:
        self._stack.set_depth(depth)

    def _receive_result(self, op: Op, depth: int) -> None:
        self._stack.set_depth(depth)
        self._stack.push_result()

    def _apply(self, op: Op, frame: int) -> None:
        self._call(frame)
        if op is Op.FNAP:
            self._stack.push_result()

    def _jump_on_truth(self, op: Op, label: int) -> None:
        self._branch(Op.NE if op is Op.JT else Op.EQ, self._stack.pop(), ZERO, label)

    def _jump_away(self, op: Op, label: int) -> None:
        self._leave_with(self._stack.pop() if op is Op.RES else None)
        self._jump(Family.J, label)

    def _plain(self, op: Op) -> None:
        stack = self._stack
        if op in oc.DYADIC:
            right = stack.pop()
            self._dyadic(op, stack.pop(), right)
        elif op is Op.RV:
            self._addressing.fetch(stack.pop(), ZERO)
        elif op in oc.MONADIC:
            stack.load(stack.pop())
            self._operate(op)
        elif op is Op.STIND:
            self._addressing.store(stack.pop(), ZERO)
        elif op is Op.STORE:
            stack.settle()
        elif op in (Op.RTRN, Op.FNRN):
            if op is Op.FNRN:
                stack.load(stack.pop())
            stack.emit(Family.RTN)
            self._falls_through = False
        else:
            self._rare(op)

    def _rare(self, op: Op) -> None:
        stack = self._stack
        if op is Op.PUTBYTE:
            self._addressing.put_byte()
        elif op is Op.QUERY:
            stack.push_nothing()
        elif op is Op.GOTO:
            self._leave_with(stack.pop())
            stack.emit(Family.GOTO)
        elif op is Op.FINISH:
            frame = stack.depth
            stack.set_depth(frame + LINK_WORDS)
            for operand in (ZERO, ZERO, Load(Family.LG, (G.stop,))):
                stack.push(operand)
            self._call(frame)
        else:
            stack.push(constant(-1 if op is Op.TRUE else 0))

    def _leave_with(self, value: Load | None) -> None:
        """Prepare to jump for good, perhaps with a value in A."""
        self._stack.settle()
        if value:
            self._stack.load(value)
        self._falls_through = False

    def _jump(self, family: Family, label: int) -> None:
        self._stack.emit(family, label)
        self._jumps_to_come[label] -= 1
        self._arrive(label)

    def _arrive(self, label: int) -> None:
        """Note what the registers hold on this way to a label."""
        a, b = self._stack.a, self._stack.b
        earlier = self._arriving.get(label)
        self._arriving[label] = (a & earlier[0], b & earlier[1]) if earlier else (a, b)

    def _place(self, op: Op, label: int) -> None:
        """Set a label. If every way to it has been seen, the facts that they share still hold."""
        stack = self._stack
        if self._falls_through:
            stack.settle()
            self._arrive(label)
        stack.discard()
        stack.emit(LAB, label)
        all_seen = not self._jumps_to_come.get(label) and label not in self._entered
        stack.a, stack.b = self._arriving.get(label, _UNKNOWN) if all_seen else _UNKNOWN
        self._falls_through = label in self._arriving or not all_seen

    def _call(self, frame: int) -> None:
        """Call the top item. The first argument travels in A; the others go in their cells."""
        stack, first = self._stack, frame + LINK_WORDS
        function = stack.pop()
        argument = stack.take(first) if stack.depth > first else None
        stack.settle(first)
        if function.family is Family.LG and (Family.KG, (frame,)) in IMPLIED:
            if argument:
                stack.load(argument)
            stack.emit(Family.KG, frame, *function.arguments)
        else:
            if argument:
                stack.load_in_order(argument, function)
            else:
                stack.load(function)
            stack.emit(Family.K, frame)
        stack.forget()
        stack.set_depth(frame)

    def _operate(self, op: Op) -> None:
        """Apply an operator to the registers, and push its result."""
        if op in _OPERATORS:
            self._result(_OPERATORS[op])
        else:
            self._result(Family.FLTOP, op)

    def _result(self, family: AnyFamily, *arguments: object) -> None:
        """Make a step, and push what it leaves in A."""
        self._stack.emit(family, *arguments)
        if family in _SPOILING_B:
            self._stack.b = NOTHING
        self._stack.push_result()

    def _dyadic(self, op: Op, left: Load, right: Load) -> None:
        stack = self._stack
        if op is Op.SUB and right.family is CONSTANT:
            op, right = Op.ADD, constant(self._words.wrap(-right.arguments[0]))
        if op is Op.ADD:
            self._sum(left, right)
        elif op in oc.RELATIONS:
            self._relation(op, left, right)
        elif op in oc.FLOAT_RELATIONS:
            self._operate(MIRRORED[op] if stack.load_either_way(left, right) else op)
        else:
            (stack.load_either_way if op in oc.SYMMETRIC else stack.load_in_order)(left, right)
            if op is Op.EQV:
                stack.emit(Family.XOR)
                self._result(Family.NOT)
            else:
                self._operate(op)

    def _relation(self, op: Op, left: Load, right: Load) -> None:
        jump = self._next_if(Op.JT, Op.JF)
        if isinstance(jump, oc.Labelled):
            self._branch(op if jump.op is Op.JT else NEGATED[op], left, right, jump.label)
        else:
            self._result(Pseudo.REL, self._compare(op, left, right))

    def _branch(self, relation: Op, left: Load, right: Load, label: int) -> None:
        self._stack.settle()
        self._jump(self._compare(relation, left, right), label)

    def _compare(self, relation: Op, left: Load, right: Load) -> Family:
        """Load the operands, and give the jump that is taken if the relation holds."""
        if left == ZERO:
            relation, left, right = MIRRORED[relation], right, left
        if right == ZERO:
            self._stack.load(left)
            return ZERO_BRANCH[relation]
        return BRANCH[MIRRORED[relation] if self._stack.load_either_way(left, right) else relation]

    def _sum(self, left: Load, right: Load) -> None:
        """Add, together with the next statement if that uses the sum as an address."""
        if left.family is CONSTANT:
            left, right = right, left
        user = self._next_if(Op.RV, Op.STIND)
        if user is None and right == ZERO and self._addressing.can_wait(left):
            self._stack.push(left)
        elif user is None:
            self._addressing.add(left, right)
            self._stack.push_result()
        elif user.op is Op.RV:
            self._addressing.fetch(left, right)
        else:
            self._addressing.store(left, right)


# What to do for each operator that has a number or a label.
_WITH_NUMBER: dict[Op, Callable[[_Selector, Op, int], None]] = {
    **dict.fromkeys(_LOADS, _Selector._push_other),
    **dict.fromkeys(_STORED, _Selector._store),
    **dict.fromkeys((Op.STACK, Op.SAVE), _Selector._set_depth),
    **dict.fromkeys((Op.FNAP, Op.RTAP), _Selector._apply),
    **dict.fromkeys((Op.JT, Op.JF), _Selector._jump_on_truth),
    **dict.fromkeys((Op.JUMP, Op.RES), _Selector._jump_away),
    Op.LP: _Selector._push_local,
    Op.LN: _Selector._push_constant,
    Op.RSTACK: _Selector._receive_result,
    Op.LAB: _Selector._place,
}


@cache
def _load(op: Op, number: int) -> Load:
    return Load(_LOADS[op], (number,))


def _count_jumps(body: list[oc.Statement]) -> dict[int, int]:
    """How many jumps go to each label."""
    labels = []
    for statement in body:
        if type(statement) is oc.Labelled and statement.op in _JUMPS:
            labels.append(statement.label)
        elif type(statement) is oc.Switch:
            labels += (statement.default, *(label for _, label in statement.cases))
    return dict(Counter(labels))
