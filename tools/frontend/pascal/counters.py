"""Where a profile's counters stand. `pi` plants them and `pxp` reads them, so both ask here.

A count starts at a block, a loop's body, each arm of an `if` or a `case`, a label, and after any
statement that holds a `goto`.
"""

from collections.abc import Sequence

from . import tree


class Counters:
    """The number of each, by the block or statement where it counts."""

    def __init__(self, program: tree.Program) -> None:
        self.before: dict[tree.Node, int] = {}  # a block, a loop's body or an arm
        self.labels: dict[tree.Labelled, int] = {}
        self.repeats: dict[tree.Repeat, int] = {}
        self.after: dict[tree.Statement, int] = {}
        self.total = 0
        self._block(program.block)

    def _next(self) -> int:
        self.total += 1
        return self.total - 1

    def _block(self, block: tree.Block) -> None:
        self.before[block] = self._next()
        for declaration in block.declarations:
            if isinstance(declaration, tree.Routine) and declaration.block:
                self._block(declaration.block)
        self._holds_goto(block.body)

    def _holds_goto(self, statement: tree.Statement) -> bool:
        """Number the counters within a statement, and tell whether it holds a `goto`."""
        match statement:
            case tree.Labelled(statement=inner):
                self.labels[statement] = self._next()
                return self._holds_goto(inner)
            case tree.Compound(statements=statements):
                return self._sequence(statements)
            case tree.Repeat(statements=statements):
                self.repeats[statement] = self._next()
                return self._sequence(statements)
            case tree.If(then=then, otherwise=otherwise):
                return self._branches([then, otherwise] if otherwise else [then])
            case tree.Case(arms=arms):
                return self._branches([arm.statement for arm in arms])
            case tree.While(body=body) | tree.For(body=body):
                return self._branches([body])
            case tree.With(body=body):
                return self._holds_goto(body)
        return isinstance(statement, tree.Goto)

    def _branches(self, statements: Sequence[tree.Statement]) -> bool:
        holds_goto = False
        for statement in statements:
            self.before[statement] = self._next()
            holds_goto |= self._holds_goto(statement)
        return holds_goto

    def _sequence(self, statements: Sequence[tree.Statement]) -> bool:
        holds_goto = False
        for statement in statements:
            if self._holds_goto(statement):
                self.after[statement], holds_goto = self._next(), True
        return holds_goto
