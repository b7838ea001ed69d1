"""Code for a program, its blocks and their statements."""

from typing import assert_never

from ....libformats.pascal.architecture import MAIN_LEVEL
from ....libformats.pascal.objects import Program
from ...frontend.source import Position, Sources
from .. import typed
from ..symbols import Label
from ..typed import Comparison, Constant, Expression, InRange, Statements, Whole
from ..types import BOOLEAN, INTEGER, Ordinal
from .operations import operate
from .procedures import perform
from .values import LONG, SHORT, Values, size_letter
from .writing import write


def generate(program: typed.Program, sources: Sources, fingerprint: bytes) -> Program:
    generator = _BlockGenerator(program, sources)
    waiting = [program.block]
    while waiting:
        generator.block(block := waiting.pop())
        waiting += reversed(block.inner)
    return generator.code.program(fingerprint)


class _BlockGenerator:
    def __init__(self, program: typed.Program, sources: Sources) -> None:
        self._program, self._sources = program, sources
        self._values = Values(program.depth, operate)
        self.code, self._frames = self._values.code, self._values.frames
        self._emit = self.code.emit
        input_, output = program.block.routine.parameters
        self._standard_units = {input_: "UNITINP", output: "UNITOUT"}

    def block(self, block: typed.Block) -> None:
        """It must come after those that hold it."""
        self._frames.open(block)
        is_main, source = self._frames.level == MAIN_LEVEL, self._sources.at(block.where)
        if is_main:
            self._preamble()
        if block.counter is not None:
            self._emit("TRACNT", block.counter, block)
            self.code.mark(block)
        self._statements(block.statements)
        self._emit("END")
        name, line = block.routine.name.encode(), source.line_number(block.where)
        begin = "NODUMP" if is_main and not self._program.has_lines else "BEG"
        operands = len(name), self._frames.size, line, name
        self.code.finish_block(block.routine, source.identity, begin, *operands)

    def _preamble(self) -> None:
        if self._program.counters:
            self._emit("PXPBUF", self._program.counters)
        if self._program.buffering != 1:
            self._emit("BUFF", self._program.buffering)

    def _statements(self, statements: Statements) -> None:
        for statement in statements:
            self._statement(statement)

    def _statement(self, statement: typed.Statement) -> None:
        match statement:
            case typed.Point():
                self._point(statement.where)
            case typed.Assign():
                self._values.store(statement.target, statement.value)
            case typed.If():
                self._if(statement)
            case typed.Call():
                self._values.call(statement)
            case typed.Operation():
                perform(self._values, statement)
            case typed.Activate():
                self._activate(statement.file)
            case typed.Write():
                write(self._values, statement)
            case typed.Case():
                self._case(statement)
            case typed.While():
                self._while(statement)
            case typed.Repeat():
                self.code.mark(statement)
                self._statements(statement.body)
                self._values.jump_unless(statement.test, statement)
            case typed.For():
                self._for(statement)
            case typed.With():
                self._with(statement)
            case typed.Goto():
                self._goto(statement.label)
            case Label():
                self.code.mark(statement)
            case typed.Count():
                self._emit("COUNT", statement.number)
            case _:
                assert_never(statement)

    def _point(self, where: Position) -> None:
        source = self._sources.at(where)
        self.code.set_file(source.identity)
        self._emit("LINO", source.line_number(where))

    def _activate(self, file: typed.Place | None) -> None:
        if file is None:
            self._emit("MESSAGE")
        elif isinstance(file, Whole) and file.variable in self._standard_units:
            self._emit(self._standard_units[file.variable])
        else:
            self._values.address(file)
            self._emit("UNIT")

    def _goto(self, label: Label) -> None:
        if label.level == self._frames.level:
            self._emit("TRA", label)
        else:
            self._emit("GOTO", label.level, label)

    def _if(self, statement: typed.If) -> None:
        otherwise, end = object(), object()
        self._values.jump_unless(statement.test, otherwise)
        self._statements(statement.then)
        if statement.otherwise:
            self._emit("TRA", end)
        self.code.mark(otherwise)
        self._statements(statement.otherwise)
        self.code.mark(end)

    def _case(self, statement: typed.Case) -> None:
        places, end = [object() for _ in statement.arms], object()
        arms = list(zip(places, statement.arms, strict=True))
        cases = [(label, place) for place, (labels, _) in arms for label in labels]
        size = Ordinal(min(cases)[0], max(cases)[0]).size
        width = self._values.push(statement.selector, size)
        if (width, size) == (SHORT, LONG):
            self._emit("STOI")
        self._emit(f"CASEOP{LONG if width == LONG else size}", len(cases), cases)
        for place, (_, statements) in arms:
            self.code.mark(place)
            self._statements(statements)
            self._emit("TRA", end)
        self.code.mark(end)

    def _while(self, statement: typed.While) -> None:
        """The test follows the body, so that a pass takes one jump."""
        body, test = object(), object()
        self._emit("TRA", test)
        self.code.mark(body)
        self._statements(statement.body)
        self.code.mark(test)
        self._statements(statement.before_test)
        self._values.jump_if(statement.test, body)

    def _for(self, loop: typed.For) -> None:
        values, variable, body, end = self._values, loop.variable, object(), object()
        with values.holding():
            first, last = self._fixed(loop.first), self._fixed(loop.last)
            values.jump_unless(
                Comparison(BOOLEAN, "<=" if loop.is_upward else ">=", first, last), end
            )
            if loop.is_tested:
                self._test_bounds(loop, first, last)
            values.store(variable, first)
            self.code.mark(body)
            self._statements(loop.body)
            values.push_as(last, LONG)
            values.address(variable)
            self._emit(f"FOR{size_letter(variable.type)}{'U' if loop.is_upward else 'D'}", body)
            self.code.mark(end)

    def _fixed(self, bound: Expression) -> Expression:
        """Work out a bound, and give a way to push it again."""
        if isinstance(bound, Constant):
            return bound
        self._values.store(kept := self._values.held_temporary(INTEGER), bound)
        return kept

    def _test_bounds(self, loop: typed.For, *bounds: Expression) -> None:
        type_ = loop.variable.type
        assert isinstance(type_, Ordinal)
        for bound in bounds if type_.host is not type_ else ():
            if not (isinstance(bound, Constant) and type_.low <= int(bound.value) <= type_.high):
                self._emit("POP", self._values.push(InRange(type_, bound)))

    def _with(self, statement: typed.With) -> None:
        frames = self._frames
        with self._values.holding() as held:
            for alias in statement.aliases:
                place = alias.record
                if not (isinstance(place, Whole) or frames.slot_of(place)):
                    place = held.enter_context(frames.temporary(alias.type, is_reference=True))
                    self._values.point_at(place, alias.record)
                frames.aliases[alias] = place
            self._statements(statement.body)
