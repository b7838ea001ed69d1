"""The program that is being debugged, live or dumped, as something to ask questions of in BCPL."""

from collections.abc import Callable, Sequence

from ...libformats.dump.backtrace import ReadSource
from ...libformats.dump.structures import Registers
from ...libformats.dump.symbols import Symbols
from ...libformats.errors import InputError
from ...libformats.ocode.statements import Section
from ...libformats.target import Target
from ..engine.memory import Memory
from .evaluation import Evaluation, Expression, Viewpoint
from .keys import Mistake
from .names import Name, names_at

# A tool supplies this, since the front end lies above us. It is given a text, the names that it
# may use, and whether it is an assignment. It gives OCODE, and whether the value is a float.
Compiler = Callable[[str, Sequence[Name], Target, bool], tuple[Section, bool]]


class Subject:
    """`find_symbols` gives those of the code that is loaded now."""

    def __init__(
        self,
        find_symbols: Callable[[], Symbols],
        memory: Memory,
        read_source: ReadSource,
        compiler: Compiler,
    ) -> None:
        self._find_symbols, self._compiler = find_symbols, compiler
        self.memory, self.read_source = memory, read_source

    @property
    def symbols(self) -> Symbols:
        return self._find_symbols()

    def compile(self, text: str, pc: int | None, is_assignment: bool = False) -> Expression:
        """A text, with the meaning that it would have at an address."""
        names, target = names_at(self.symbols, pc), self.symbols.memory.target
        try:
            return Expression(text, *self._compiler(text, names, target, is_assignment))
        except InputError as error:
            raise Mistake(error.message) from None

    def evaluate(self, expression: Expression, viewpoint: Viewpoint) -> int:
        return Evaluation(self.memory, viewpoint).run(expression)

    def viewpoint_of(self, registers: Registers) -> Viewpoint:
        return Viewpoint(*(at // self.memory.word_bytes for at in (registers.p, registers.g)))


class Condition:
    """A breakpoint's test. It is compiled again if its code has been loaded again."""

    def __init__(self, text: str, subject: Subject) -> None:
        self.text, self._subject = text, subject
        self._compiled: dict[tuple[Symbols, int], Expression] = {}

    def at(self, pc: int) -> Expression:
        """As in an IF, ~ & and | work on truth values, and evaluate no more than they need."""
        key = self._subject.symbols, pc
        if key not in self._compiled:
            self._subject.compile(self.text, pc)  # Any error should be of the text as it was typed.
            self._compiled = {key: self._subject.compile(f"({self.text}\n) -> 1, 0", pc)}
        return self._compiled[key]

    def holds(self, registers: Registers) -> bool:
        viewpoint = self._subject.viewpoint_of(registers)
        return bool(self._subject.evaluate(self.at(registers.pc), viewpoint))


class FixedCondition(Condition):
    """A watchpoint's test, whose names are those of one call, wherever the program has got to."""

    def __init__(self, text: str, subject: Subject, pc: int, viewpoint: Viewpoint) -> None:
        super().__init__(text, subject)
        self.expression, self._viewpoint = self.at(pc), viewpoint

    def holds(self, registers: Registers) -> bool:
        return bool(self._subject.evaluate(self.expression, self._viewpoint))
