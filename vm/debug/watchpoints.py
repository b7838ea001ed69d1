"""Watchpoints: the program stops when an expression's value changes.

The machine watches every word that the expression last read, so `v!i` follows both v and i. One
that names a local belongs to one call, and ends with the call or with the local's block.
"""

from ...libformats.dump.structures import Registers
from .evaluation import Evaluation, Expression, Viewpoint
from .keys import Mistake
from .names import locals_at
from .subject import Subject
from .traps import FrameEnd
from .triggers import Trigger
from .values import spelt_value


class Watchpoint(Trigger):
    def __init__(
        self, subject: Subject, expression: Expression, pc: int | None, viewpoint: Viewpoint
    ) -> None:
        super().__init__()
        self._subject, self.expression = subject, expression
        self.pc, self.viewpoint, self.globals = pc, viewpoint, viewpoint.globals
        self.frame_end: FrameEnd | None = None
        self._locals = [x for x in locals_at(subject.symbols, pc) if x.cell in expression.cells]
        if self._locals:
            self.frame_end = FrameEnd(subject.symbols, *viewpoint)
        self.has_ended = False
        self._seen: dict[int, int] = {}  # each word that was read, by its address
        self._value: int | str = 0  # or else why it has none
        self.take_value()

    @property
    def words(self) -> list[int]:
        """The addresses that the machine has to watch."""
        return list(self._seen) if self.is_enabled else []

    def take_value(self) -> None:
        """Evaluate it afresh, and take that as its value so far."""
        memory = self._subject.memory
        evaluation = Evaluation(memory, self.viewpoint)
        try:
            self._value = evaluation.run(self.expression)
        except Mistake as mistake:
            self._value = f"<{mistake}>"
        self._seen = {address: memory.word(address) for address in evaluation.read}

    def news(self, number: int, registers: Registers) -> list[str]:
        """The lines that tell of a change or of its end, or none if there is no reason to stop."""
        title, word = f"Watchpoint {number}", self._subject.memory.word
        p = self._subject.viewpoint_of(registers).frame
        is_over = bool(self.frame_end and self.frame_end.has_come(p, registers.pc))
        is_touched = any(word(address) != self._seen[address] for address in self.words)
        if is_over or (is_touched and not self._is_in_scope(registers)):
            self.has_ended = True
            why = "its call has ended" if is_over else "the program has left its block"
            return (
                [f"{title} ({self.expression.text}) is deleted, since {why}"]
                if self.is_enabled
                else []
            )
        return self._change(title, registers) if is_touched else []

    def _change(self, title: str, registers: Registers) -> list[str]:
        old = self._value
        self.take_value()
        remarks = [
            f"{title}: {self.expression.text}{self._culprit(registers.pc)}",
            f"Old value = {self._spelt(old)}",
            f"New value = {self._spelt(self._value)}",
        ]
        return remarks if old != self._value and self.fire(registers, remarks) else []

    def _spelt(self, value: int | str) -> str:
        if isinstance(value, str):
            return value
        return spelt_value(self._subject.symbols, value, is_float=self.expression.is_float)

    def _culprit(self, pc: int) -> str:
        """The line of the store, which is the instruction before this one unless it was a call."""
        symbols = self._subject.symbols
        line = None if symbols.function_entered_at(pc) else symbols.own_line_at(pc - 1)
        return f", changed at {line}" if line else ""

    def _is_in_scope(self, registers: Registers) -> bool:
        """Whether its locals had their cells at the store, which may have ended their block."""
        symbols = self._subject.symbols
        frames = self.frame_end.frames_within(symbols, registers) if self.frame_end else None
        if not frames or not (pc := frames[0].pc):
            return frames != []
        in_scope = {*locals_at(symbols, pc), *locals_at(symbols, pc - 1)}
        return in_scope.issuperset(self._locals)
