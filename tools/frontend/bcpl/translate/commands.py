"""OCODE for commands."""

from collections.abc import Callable
from typing import assert_never

from .....libformats.ocode import statements as oc
from .....libformats.ocode.statements import Op
from ...diagnostics import Remark
from ..references import SymbolKind
from ..syntax import tree
from ..syntax.tree import Constant, Storage
from .binder import Binder
from .exits import Cases, Delivery, JumpTargets
from .expressions import ExpressionTranslator
from .matching import MatchTranslator
from .writer import Writer


class CommandTranslator:
    """Writes commands into one function, but leaves what a block declares to `open_block`."""

    def __init__(
        self,
        out: Writer,
        binder: Binder,
        returns_zero: bool,
        open_block: Callable[[tree.Block, "CommandTranslator"], None],
    ) -> None:
        self.out, self._binder, self._open_block = out, binder, open_block
        self._scope, self._diagnostics = binder.scope, binder.diagnostics
        self.exits = JumpTargets(out, binder.diagnostics, returns_zero)
        self.expressions = ExpressionTranslator(out, binder, self.exits, self._deliver_compound)
        self._matches = MatchTranslator(self.expressions, self.command)
        self.labels: dict[tree.Name, int] = {}  # those that the source sets in this function

    def command(self, command: tree.Command) -> None:
        if isinstance(command, tree.Derived):
            self.command(command.meaning)
            return
        if isinstance(command, tree.Sequence):
            for each in command.commands:
                self.command(each)
            return
        self.out.at(command.where)
        match command:
            case tree.Call():
                bound = self._binder.bind(command)
                assert isinstance(bound, tree.Call)
                self.expressions.call(bound, Op.RTAP)
            case tree.Assignment():
                self.expressions.assign(command)
            case tree.If():
                self._if(command)
            case tree.Block():
                self._block(command)
            case tree.Case():
                self._case(command)
            case tree.Jump():
                self.exits.jump(command)
            case tree.Resultis():
                self._resultis(command)
            case tree.Loop():
                self._loop(command)
            case tree.For():
                self._for(command)
            case tree.Switchon():
                self._switchon(command)
            case tree.Label(name=name):
                self.out.place(self.labels[name])
            case tree.Goto(destination=destination):
                self._goto(self._binder.bind(destination))
            case tree.Finish():
                self.out.plain(Op.FINISH)
            case tree.Match():
                self._matches.obey(command)
            case _:
                assert_never(command)

    def _block(self, block: tree.Block) -> None:
        depth, visible, around = self.out.depth, self.out.visible, self.exits.around
        cases = around.cases if self._scope.dialect.classic else None
        with self._scope.nested(), self.exits.within(around._replace(cases=cases)):
            self._open_block(block, self)
            self.command(block.body)
        self.out.set_depth(depth)
        self.out.set_visible(visible)

    def _deliver_compound(self, expr: tree.Valof | tree.Match, destination: Delivery) -> None:
        if self._scope.references:
            self._scope.references.passed_over.discard(expr.where)
        if isinstance(expr, tree.Match):
            self._matches.deliver(expr, destination)
            return
        with self.exits.within(self.exits.around._replace(result=destination)):
            self.command(expr.body)
        self.expressions.deliver(Constant(expr.where, 0), destination)

    def _resultis(self, command: tree.Resultis) -> None:
        value = self._binder.bind(command.value)
        if self.exits.around.result is None:
            note = Remark("a function that has a result is written LET f(...) = VALOF ...")
            self._diagnostics.error(command.where, "RESULTIS is not inside a VALOF", note)
        else:
            self.expressions.deliver(value, self.exits.around.result)

    def _goto(self, destination: tree.Expr) -> None:
        if isinstance(destination, tree.Code) and destination.label in self.out.own_labels:
            self.out.jump(destination.label)
        else:
            self.expressions.push(destination)
            self.out.plain(Op.GOTO)

    def _if(self, command: tree.If) -> None:
        skip = self.out.new_label()
        self.expressions.branch(self._binder.condition(command.test), False, skip)
        self.command(command.then)
        if command.otherwise:
            otherwise, skip = skip, self.out.new_label()
            self.out.jump(skip)
            self.out.place(otherwise)
            self.command(command.otherwise)
        self.out.place(skip)

    def _loop(self, loop: tree.Loop) -> None:
        """Write a loop with its test once, at the bottom."""
        top, again, end = (self.out.new_label() for _ in range(3))
        if loop.tests_first:
            self.out.jump(again)
        self.out.place(top)
        with self.exits.within(self.exits.leading(BREAK=end, LOOP=again)):
            self.command(loop.body)
            self.out.place(again)
            self.out.at(loop.where)
            test = self._binder.condition(loop.test) if loop.test else Constant(loop.where, -1)
            self.expressions.branch(test, True, top)
        self.out.place(end)

    def _for(self, loop: tree.For) -> None:
        depth, visible = self.out.depth, self.out.visible
        if loop.variable.flt:
            self._diagnostics.error(loop.variable.where, "the variable of a FOR cannot be FLT")
        with self._scope.nested():
            variable = tree.Cell(loop.variable.where, Storage.LOCAL, depth)
            symbol = self._scope.declare_local(loop.variable, SymbolKind.LOOP_VARIABLE, variable)
            start = self._binder.bind(loop.first)
            self.expressions.push(start)
            limit = self._binder.bind(loop.limit) if loop.limit else None
            if limit and not isinstance(limit, Constant):
                self.expressions.push(limit)
                limit = tree.Cell(loop.where, Storage.LOCAL, depth + 1)
            self.out.plain(Op.STORE)
            self.out.describe(symbol)
            self._count(loop, variable, start, limit)
        self.out.set_depth(depth)
        self.out.set_visible(visible)

    def _count(
        self, loop: tree.For, variable: tree.Cell, start: tree.Expr, limit: tree.Expr | None
    ) -> None:
        """Write the body of a FOR with its step and test. The variable already holds `start`."""
        out, where, apply = self.out, loop.where, self._binder.apply
        step = self._binder.constant(loop.step, "the step of a FOR") if loop.step else 1
        op = Op.LE if step >= 0 else Op.GE
        top, again, test, end = (out.new_label() for _ in range(4))
        enters = apply(where, op, start, limit) if limit else Constant(where, -1)
        if not (isinstance(enters, Constant) and enters.value):
            out.jump(test)
        out.place(top)
        with self.exits.within(self.exits.leading(BREAK=end, LOOP=again)):
            self.command(loop.body)
        out.place(again)
        out.at(where)
        self.expressions.push(tree.Binary(where, Op.ADD, variable, Constant(where, step)))
        out.operate(Op.SP, variable.number)
        out.place(test)
        self.expressions.branch(
            apply(where, op, variable, limit) if limit else Constant(where, -1), True, top
        )
        out.place(end)

    def _switchon(self, command: tree.Switchon) -> None:
        """Write SWITCHON before its body, and fill it in when the cases are known."""
        out, cases, end = self.out, Cases(), self.out.new_label()
        self.expressions.evaluate(command.value)
        index = len(out.statements)
        out.write(oc.Switch(end, ()))
        with self.exits.within(self.exits.leading(ENDCASE=end)._replace(cases=cases)):
            self.command(command.body)
        out.place(end)
        pairs = tuple((value, label) for value, label in cases.labels.items() if value is not None)
        out.statements[index] = oc.Switch(cases.labels.get(None, end), pairs)

    def _case(self, case: tree.Case) -> None:
        cases, word = self.exits.around.cases, "CASE" if case.value else "DEFAULT"
        value = self._binder.constant_if_any(case.value, "a CASE value") if case.value else None
        if case.value and value is None:
            return
        if cases is None and "ENDCASE" in self.exits.around.labels:
            message = (
                f"{word} cannot be inside a block with declarations, a FOR, a VALOF or a match"
            )
            self._diagnostics.error(case.where, message)
        elif cases is None:
            self._diagnostics.error(case.where, f"{word} is not inside a SWITCHON")
        elif value in cases.labels:
            what = word if value is None else f"{word} {value}"
            note = Remark("first here", cases.places[value])
            self._diagnostics.error(case.where, f"this SWITCHON already has {what}", note)
        else:
            cases.labels[value], cases.places[value] = self.out.new_label(), case.where
            self.out.place(cases.labels[value])
