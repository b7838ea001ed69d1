"""The simulated stack: OCODE's pushes are only noted, and code is made when a value is needed.

An item is either a `Load`, which one step would fetch, or a value that has been computed. A
computed value stays in a register for as long as it can. If it is pushed out before it is used,
a store is put in after the step that made it, in a gap that was left for the purpose.

A variable is therefore fetched late, when its value is used. The reference does the same, and
programs can tell: in `f(x, g())` a change that g makes to x is seen.
"""

from functools import cache

from ....libformats.cintcode.table import Family
from ....libformats.ocode.statements import LINK_WORDS, Line, Visible
from .code import HELD, AnyFamily, Load, Reused, Step


@cache
def constant(value: int) -> Load:
    return Load(Family.L, (value,))


@cache
def local(offset: int) -> Load:
    return Load(Family.LP, (offset,))


ZERO = constant(0)
Facts = frozenset[Load]  # The operands that a register is known to equal.
NOTHING: Facts = frozenset()
_MOST_FACTS = 16
_new = tuple.__new__  # Calling a record's class takes twice as long.
_UNCHANGING = frozenset((Family.L, Family.LLP, Family.LLG, Family.LLL, Family.LF, HELD))
_INDIRECT = frozenset((Family.LKP, Family.LKG))
_STORES: dict[AnyFamily, Family] = {
    Family.LP: Family.SP,
    Family.LG: Family.SG,
    Family.LL: Family.SL,
}


def _unchanging(facts: Facts) -> Facts:
    return frozenset([fact for fact in facts if fact.family in _UNCHANGING])


def _apart_from(cell: Load, facts: Facts) -> Facts:
    """The facts that a store to a cell leaves true."""
    kept = facts
    for fact in facts:
        if fact == cell or fact.family in _INDIRECT:
            kept = kept - {fact}
    return kept


class SimulatedStack:
    """OCODE's stack, what the registers are known to hold, and the steps made so far."""

    def __init__(self) -> None:
        self.depth = LINK_WORDS
        self.a, self.b = frozenset([local(LINK_WORDS)]), NOTHING
        self.line: Line | None = None
        self.visible: Visible | None = None  # It stays None unless there is to be a debug table.
        self._reused: tuple[Reused, ...] = ()
        self._steps: list[Step | None] = []
        self._pending: dict[int, Load] = {}  # the items that are not yet in their cells

    def steps(self) -> list[Step]:
        return list(filter(None, self._steps))

    def emit(self, family: AnyFamily, *arguments: object) -> None:
        self._emit(family, arguments)

    def _emit(self, family: AnyFamily, arguments: tuple[object, ...]) -> None:
        self._steps.append(_new(Step, (family, arguments, self.line, self.visible, self._reused)))
        self._reused = ()

    def reuse(self, register: str, operand: Load) -> None:
        """Note that the next step relies on a register's holding an operand."""
        if self.visible and operand.family is not HELD:
            self._reused += (Reused(register, operand),)

    def _reuse_both(self, in_a: Load, in_b: Load) -> None:
        self.reuse("A", in_a)
        self.reuse("B", in_b)

    def forget(self) -> None:
        self.a = self.b = NOTHING

    def forget_memory(self) -> None:
        """Forget what variables hold, since a store through a pointer may reach any of them."""
        self.a, self.b = _unchanging(self.a), _unchanging(self.b)

    def _forget_cell(self, cell: Load) -> None:
        self.a, self.b = _apart_from(cell, self.a), _apart_from(cell, self.b)

    def push(self, operand: Load) -> None:
        self._pending[self.depth] = operand
        self.depth += 1

    def push_local(self, offset: int) -> None:
        """Push a variable, whose own value may still be pending."""
        if offset in self._pending:
            self.settle(offset, offset + 1)
        self.push(local(offset))

    def push_nothing(self) -> None:
        """Push whatever the cell holds. A use of it reads the cell, so that a checker sees that."""
        self._forget_cell(local(self.depth))
        self.depth += 1

    def push_result(self) -> None:
        """Push the value that the last step left in A."""
        held = _new(Load, (HELD, (len(self._steps), self.depth)))
        self._steps.append(None)
        self.a, self.b = frozenset([held]), self.b - {local(self.depth)}
        self.push(held)

    def pop(self) -> Load:
        self.depth -= 1
        return self._pending.pop(self.depth, None) or local(self.depth)

    def set_depth(self, depth: int) -> None:
        if depth < self.depth and self._pending:
            for offset in self._pending_within(depth, self.depth):
                del self._pending[offset]
        self.depth = depth

    def _pending_within(self, low: int, high: int) -> list[int]:
        """The pending offsets in a range. It or the stack may be huge, so the smaller is walked."""
        if high - low <= len(self._pending):
            return [offset for offset in range(low, high) if offset in self._pending]
        return [offset for offset in self._pending if low <= offset < high]

    def discard(self) -> None:
        """Drop the notes of code that control never reaches."""
        self._pending.clear()

    def take(self, offset: int) -> Load:
        """An item from within the stack, whose cell is about to be overwritten."""
        return self._pending.pop(offset, None) or local(offset)

    def settle(self, low: int = 0, high: int | None = None) -> None:
        """Put the items from `low` up to `high` in their cells."""
        if not self._pending:
            return
        for offset in self._pending_within(low, self.depth if high is None else high):
            item = self._pending.pop(offset)
            if item.family is HELD and item not in self.a:
                self._spill(item)
            else:
                self.store(item, local(offset))

    def _spill(self, held: Load) -> Load:
        """Store a computed value in its cell as soon as it was made, and give that cell."""
        gap, offset = held.arguments
        self._steps[gap] = Step(Family.SP, (offset,))
        return local(offset)

    def reachable(self, operand: Load) -> Load:
        """The operand itself or, for a computed value that no register holds, its cell."""
        lost = operand.family is HELD and operand not in self.a and operand not in self.b
        return self._spill(operand) if lost else operand

    def store(self, operand: Load, cell: Load) -> None:
        self.load(operand)
        self._emit(_STORES[cell.family], cell.arguments)
        self._forget_cell(cell)
        if len(self.a) < _MOST_FACTS:
            self.a |= {cell}

    def exchange(self) -> None:
        self.emit(Family.XCH)
        self.a, self.b = self.b, self.a

    def fetch(self, operand: Load) -> None:
        """Load A from memory, so that B gets what A held."""
        if operand.family is HELD:
            operand = self._spill(operand)
        self._emit(operand.family, operand.arguments)
        self.a, self.b = frozenset([operand]), self.a

    def load(self, operand: Load) -> None:
        """Get an operand into A, from a register if one holds it."""
        if operand in self.a:
            self.reuse("A", operand)
        elif operand in self.b:
            self.reuse("B", operand)
            self.exchange()
        else:
            self.fetch(operand)

    def load_either_way(self, left: Load, right: Load) -> bool:
        """Get two operands into B and A. True if they are the wrong way round: left in A."""
        if right in self.a and left in self.b:
            self._reuse_both(right, left)
            return False
        if left in self.a and right in self.b:
            self._reuse_both(left, right)
            return True
        swapped = left not in self.a and (right in self.a or right in self.b)
        first, second = (right, left) if swapped else (left, right)
        self.load(first)
        if second in self.a:
            self.reuse("A", second)
            self.emit(Family.ATB)
            self.b = self.a
        elif second not in self.b or second.family is not HELD:
            self.fetch(second)
        else:
            return not swapped
        return swapped

    def load_in_order(self, left: Load, right: Load) -> None:
        """Get `left` into B and `right` into A."""
        cheap = right.family is not HELD and left not in self.a and left not in self.b
        if cheap:
            self.fetch(left)
            self.fetch(right)
        elif self.load_either_way(left, right):
            self.exchange()
