"""OCODE for bound expressions: their values, their truth, and stores into them."""

from collections.abc import Callable

from .....libformats.ocode import statements as oc
from .....libformats.ocode.statements import LINK_WORDS, Op
from ..references import Usage
from ..syntax import tree
from ..syntax.tree import Constant, Expr
from .binder import CONNECTIVES, FLOAT_ARITHMETIC, FLOATING_FORMS, Binder
from .exits import Delivery, JumpTargets
from .writer import Writer


class ExpressionTranslator:
    """Writes expressions into one function, but leaves VALOF and matches to `deliver_compound`."""

    def __init__(
        self,
        out: Writer,
        binder: Binder,
        exits: JumpTargets,
        deliver_compound: Callable[[tree.Valof | tree.Match, Delivery], None],
    ) -> None:
        self.out, self.binder, self.exits = out, binder, exits
        self._deliver_compound = deliver_compound

    def evaluate(self, expr: Expr, flt_mode: bool = False) -> None:
        """Push the value of an expression that is not yet bound."""
        self.push(self.binder.bind(expr, flt_mode))

    def push(self, expr: Expr) -> None:
        """Push the value of a bound expression."""
        out = self.out
        match expr:  # A pattern that takes a node apart is slow, so the common cases have none.
            case tree.Cell():
                out.operate(expr.storage.load, expr.number)
            case Constant():
                out.operate(Op.LN, expr.value)
            case tree.Binary():
                self.push(expr.left)
                self.push(expr.right)
                out.at(expr.where)
                out.plain(expr.op)
            case tree.Code():
                out.operate(Op.LF, expr.label)
            case tree.Unary():
                self.push(expr.operand)
                out.at(expr.where)
                out.plain(expr.op)
            case tree.Call():
                self.call(expr, Op.FNAP)
            case tree.String():
                out.write(oc.Text(Op.LSTR, expr.text))
            case tree.Address(_, tree.Cell(_, storage, number)):
                out.operate(storage.address, number)
            case tree.Field(_, length, shift, address):
                self.push(address)
                out.write(oc.FieldLoad(length, shift))
            case tree.Table(_, items):
                words = [item.value for item in items if isinstance(item, Constant)]
                out.operate(Op.LLL, out.data(words))
            case tree.Query():
                out.plain(Op.QUERY)
            case tree.Jump():
                self.exits.jump(expr)
                out.plain(Op.QUERY)
            case tree.Conditional() | tree.Valof() | tree.Match():
                depth, end = out.depth, out.new_label()
                self.deliver(expr, Delivery(end))
                out.place(end)
                out.operate(Op.RSTACK, depth)
            case _:
                raise AssertionError(f"{expr} is not bound")

    def deliver(self, expr: Expr, destination: Delivery) -> None:
        """Send the value of a bound expression on its way. Control does not come back."""
        if isinstance(expr, tree.Conditional):
            otherwise = self.out.new_label()
            self.branch(expr.test, False, otherwise)
            self.deliver(expr.then, destination)
            self.out.place(otherwise)
            self.deliver(expr.otherwise, destination)
        elif isinstance(expr, tree.Valof | tree.Match):
            self._deliver_compound(expr, destination)
        elif destination.label is None:
            self.push(expr)
            self.out.plain(Op.FNRN)
        else:
            self.push(expr)
            self.out.operate(Op.RES, destination.label)

    def branch(self, test: Expr, truth: bool, label: int) -> None:
        """Jump if a bound condition has this truth value."""
        match test:
            case Constant(_, value):
                if bool(value) == truth:
                    self.out.jump(label)
            case tree.Unary() if test.op is Op.NOT:
                self.branch(test.operand, not truth, label)
            case tree.Binary() if test.op in CONNECTIVES:
                decisive = test.op is Op.LOGOR  # the truth on the left that settles the matter
                settled = label if truth == decisive else self.out.new_label()
                self.branch(test.left, decisive, settled)
                self.branch(test.right, truth, label)
                if settled != label:
                    self.out.place(settled)
            case _:
                self.push(test)
                self.out.operate(Op.JT if truth else Op.JF, label)

    def call(self, call: tree.Call, op: Op) -> None:
        """Make a bound call: by FNAP for its result, or else by RTAP."""
        frame = self.out.depth
        self.out.operate(Op.STACK, frame + LINK_WORDS)
        for argument in call.arguments:
            self.push(argument)
        self.push(call.function)
        self.out.at(call.where)
        self.out.operate(op, frame)

    def assign(self, command: tree.Assignment) -> None:
        op, binder = command.op, self.binder
        tagged = binder.has_flt and (
            binder.has_tag(command.target) or binder.has_tag(command.value)
        )
        if op in FLOATING_FORMS and tagged:
            op = FLOATING_FORMS[op]
        target = binder.cell(command.target, Usage.ASSIGNS)
        value = binder.bind(command.value, tagged if op is None else op in FLOAT_ARITHMETIC)
        if target is None:
            return
        if isinstance(target, tree.Binary) and (op is Op.RV or op in FLOAT_ARITHMETIC):
            binder.diagnostics.error(command.where, "this assignment needs a word, not a byte")
        if op is None or isinstance(target, tree.Field):
            self._store(target, value, op)
        elif isinstance(target, tree.Unary) and not _is_quiet(target, value):
            self._store(tree.Field(target.where, 0, 0, target.operand), value, op)
        elif op is Op.RV:
            self._store(target, binder.subscript(command.where, target, value))
        else:
            self._store(target, binder.apply(command.where, op, target, value))

    def _store(self, target: Expr, value: Expr, update: Op | None = None) -> None:
        self.push(value)
        match target:
            case tree.Cell():
                self.out.operate(target.storage.store, target.number)
            case tree.Unary(where, Op.RV, address):
                self.push(address)
                self.out.at(where)
                self.out.plain(Op.STIND)
            case tree.Binary(where, Op.GETBYTE, vector, index):
                self.push(vector)
                self.push(index)
                self.out.at(where)
                self.out.plain(Op.PUTBYTE)
            case tree.Field(where, length, shift, address):
                self.push(address)
                self.out.at(where)
                name = "NULL" if update is None else "VECAP" if update is Op.RV else update.value
                self.out.write(oc.FieldStore(name, length, shift))
            case _:
                raise AssertionError(f"{target} is not a cell")


def _is_quiet(target: tree.Unary, value: Expr) -> bool:
    """Whether `target op:= value` may become `target := target op value`, which is shorter."""
    match target.operand:
        case tree.Cell() | tree.Binary(_, Op.ADD, Constant(), tree.Cell()):
            return isinstance(value, tree.Cell | Constant)
        case _:
            return False
