"""Checking a program, block by block."""

from collections.abc import Sequence
from typing import assert_never

from ....libformats.pascal.architecture import DEEPEST_LEVEL, LARGEST_DATA
from ...frontend.diagnostics import Remark
from ...frontend.pascal import tree
from ...frontend.pascal.counters import Counters
from ...frontend.pascal.reporter import Reporter
from .. import typed
from ..symbols import Builtin, NamedConstant, NamedType, Routine, Symbol, Variable
from ..types import UNKNOWN
from . import headings
from .constants import constant
from .denoters import Denoters
from .predefined import predefined_symbols
from .scope import OpenBlock, Scope
from .statements import StatementChecker
from .warnings import warn_of_idle_names

_PART_ORDER = (tree.LabelPart, tree.ConstPart, tree.TypePart, tree.VarPart, tree.Routine)


def check_program(program: tree.Program, reporter: Reporter) -> typed.Program:
    """The result is of use only if the reporter has no errors."""
    return _BlockChecker(program, reporter).program()


class _BlockChecker:
    def __init__(self, program: tree.Program, reporter: Reporter) -> None:
        self._program, self._reporter = program, reporter
        self._scope = scope = Scope(reporter, program.doubtful_names)
        self._counters = Counters(program)
        self._statements = StatementChecker(scope, self._counters)
        self._depth = 0
        for symbol in (*predefined_symbols(), scope.input, scope.output):
            if not (isinstance(symbol, Builtin) and symbol.name in program.doubtful_names):
                scope.names.add(symbol.name, symbol)

    def program(self) -> typed.Program:
        node, scope = self._program, self._scope
        main = Routine(node.name.text, node.name.where, [scope.input, scope.output], None)
        block = self._block(main, node.block)
        counters = self._counters.total if self._statements.is_profiled else 0
        options = self._reporter.options_at(node.block.body.where)
        return typed.Program(block, self._depth, counters, options.counting, options.buffering)

    def _block(self, routine: Routine, node: tree.Block) -> typed.Block:
        scope, errors, is_main = self._scope, self._reporter.errors, node is self._program.block
        with scope.block() as block, self._statements.labels.block(node.is_damaged):
            self._enter(routine, node)
            inner = self._declarations(node.declarations)
            statements = headings.named_files(scope, self._program.parameters) if is_main else []
            statements += self._statements.body(node.body)
            routine.is_open = False
        variables = [each for each in block.symbols if isinstance(each, Variable)]
        self._check_room(routine, node, variables)
        if not node.is_damaged:
            self._check_for_omissions(routine, node, block, errors)
        count = self._statements.counter(node.body, self._counters.before[node])
        own = [each for each in variables if not each.is_parameter]
        counter = count[0].number if count else None
        return typed.Block(routine, own, inner, node.body.where, counter, statements)

    def _enter(self, routine: Routine, node: tree.Block) -> None:
        scope = self._scope
        routine.is_open, self._depth = True, max(self._depth, scope.level)
        if scope.level > DEEPEST_LEVEL:
            message = f"routines are nested more than {DEEPEST_LEVEL - 1} deep"
            self._reporter.diagnostics.fatal(routine.where or node.where, message)
        if node is self._program.block:
            headings.list_standard_files(scope, self._program.parameters)
        else:
            for parameter in routine.parameters:
                scope.declare(parameter)

    def _check_room(self, routine: Routine, node: tree.Block, variables: list[Variable]) -> None:
        if sum(each.type.size for each in variables if not each.is_reference) > LARGEST_DATA:
            message = f"the variables of '{routine.name}' take more than {LARGEST_DATA} bytes"
            self._scope.error(routine.where or node.where, message)

    def _check_for_omissions(
        self, routine: Routine, node: tree.Block, block: OpenBlock, earlier_errors: int
    ) -> None:
        """An error in the block may hide an assignment or a use, so then none is missed."""
        self._check_forwards(node, block)
        if self._reporter.errors == earlier_errors:
            self._check_result(routine, node)
        if self._reporter.errors == earlier_errors:
            warn_of_idle_names(self._scope, block)

    def _check_result(self, routine: Routine, node: tree.Block) -> None:
        if routine.result and not routine.result.usage.is_set:
            message = f"function '{routine.name}' never assigns its result"
            advice = Remark(f"it needs a statement such as {routine.name} := ...")
            self._scope.error(routine.where or node.where, message, advice)

    def _check_forwards(self, node: tree.Block, block: OpenBlock) -> None:
        for symbol in block.symbols:
            if isinstance(symbol, Routine) and symbol.is_forward:
                message = f"'{symbol.name}' is declared forward, but its block never comes"
                self._scope.error(symbol.where or node.where, message)

    def _declarations(self, nodes: Sequence[tree.Declaration]) -> list[typed.Block]:
        """Declare all of a block's names, and give the blocks of its routines."""
        inner, last_rank = [], -1
        for node in nodes:
            rank = _PART_ORDER.index(type(node))
            if rank <= last_rank and not isinstance(node, tree.Routine):
                message = "ISO Pascal has one each of label, const, type and var, in that order"
                self._scope.nonstandard(node.where, message + ", and then the routines")
            last_rank = max(rank, last_rank)
            if isinstance(node, tree.Routine):
                inner += self._routine(node)
            else:
                self._part(node)
        return inner

    def _part(self, node: tree.LabelPart | tree.ConstPart | tree.TypePart | tree.VarPart) -> None:
        scope, denoters = self._scope, Denoters(self._scope)
        match node:
            case tree.LabelPart():
                for label in node.labels:
                    self._statements.labels.declare(label)
            case tree.ConstPart():
                for name, expression in node.definitions:
                    value = constant(scope, expression)
                    scope.declare(NamedConstant(name.text, name.where, value.type, value.value))
            case tree.TypePart():
                for name, denoter in node.definitions:
                    type_ = denoters.type_of(denoter)
                    if type_ is not UNKNOWN:
                        type_.name = type_.name or name.text
                    scope.declare(NamedType(name.text, name.where, type_))
            case tree.VarPart():
                for group in node.variables:
                    type_ = denoters.type_of(group.type)
                    for name in group.names:
                        scope.declare(Variable(name.text, name.where, type_))
            case _:
                assert_never(node)
        denoters.finish()

    def _routine(self, node: tree.Routine) -> list[typed.Block]:
        routine = self._declared(node.heading, node) if node.heading else None
        if node.block is None:
            return []
        return [self._block(routine or Routine("", node.where, [], None), node.block)]

    def _declared(self, heading: tree.Heading, node: tree.Routine) -> Routine:
        scope = self._scope
        routine: Symbol | None = scope.names.visible.get(heading.name.text)
        is_ours = routine is not None and routine.level == scope.level
        if isinstance(routine, Routine) and is_ours and routine.is_forward and node.block:
            headings.check_resumption(scope, heading, routine)
        elif self._may_resume_a_broken_heading(heading):
            routine = Routine("", node.where, [], None)
        else:
            scope.declare(routine := headings.routine_of(scope, heading))
        routine.is_forward = node.block is None
        return routine

    def _may_resume_a_broken_heading(self, heading: tree.Heading) -> bool:
        is_doubted = heading.name.text in self._program.doubtful_names
        return is_doubted and not (heading.parameters or heading.result)
