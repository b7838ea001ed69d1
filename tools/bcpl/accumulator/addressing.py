"""Sums and the words that they address. Many instructions add as they go through a pointer."""

from ....libformats.cintcode.table import IMPLIED, Family
from .code import CONSTANT, HELD, AnyFamily, Load
from .stack import NOTHING, ZERO, SimulatedStack

# The tables are by the family of the load that would fetch a constant, a local or a global.
_ADDS: dict[AnyFamily, Family] = {Family.L: Family.A, Family.LP: Family.AP, Family.LG: Family.AG}
# These go through the pointer in A, with such an index.
_INDEXED_LOADS: dict[AnyFamily, Family] = {Family.L: Family.RV, Family.LP: Family.RVP}
_INDEXED_STORES: dict[AnyFamily, Family] = {Family.L: Family.ST, Family.LP: Family.STP}
# These go through a pointer in such a variable, with a constant index.
_DIRECT_LOADS: dict[AnyFamily, Family] = {Family.LP: Family.LKP, Family.LG: Family.LKG}
_DIRECT_STORES: dict[AnyFamily, Family] = {Family.LP: Family.STKP, Family.LG: Family.SKG}
_VARIABLES = frozenset((Family.LP, Family.LG))


def _indexed(families: dict[AnyFamily, Family], index: Load) -> Family | None:
    """The family that has an opcode for this very index, if one has."""
    family = families.get(index.family)
    return family if (family, index.arguments) in IMPLIED else None


def _direct(families: dict[AnyFamily, Family], base: Load, index: Load) -> Load | None:
    """The one instruction that reaches base!index without a register, if there is one."""
    family = families.get(base.family)
    if family is None or index.family is not CONSTANT:
        return None
    arguments = (*index.arguments, *base.arguments)
    implied = arguments if base.family is Family.LP else index.arguments
    return Load(family, arguments) if (family, implied) in IMPLIED else None


class Addressing:
    """Makes the steps that add, and that fetch and store through pointers."""

    def __init__(self, stack: SimulatedStack) -> None:
        self._stack = stack

    def can_wait(self, operand: Load) -> bool:
        """Whether it can be pushed unfetched: the cells above the stack are about to be reused."""
        is_above = (
            operand.family in (Family.LP, Family.LKP) and operand.arguments[-1] >= self._stack.depth
        )
        return not is_above and operand.family is not HELD

    def add(self, left: Load, right: Load) -> None:
        """Get a sum into A."""
        stack = self._stack
        left, right = self._loaded_first(left, right)
        if right.family is CONSTANT:
            stack.load(left)
            if right == ZERO:
                return
            stack.emit(Family.A, *right.arguments)
        elif right.family in _VARIABLES and right not in stack.b:
            stack.load(left)
            stack.emit(_ADDS[right.family], *right.arguments)
        else:
            stack.load_either_way(left, right)
            stack.emit(Family.ADD)
        stack.a = NOTHING

    def _loaded_first(self, left: Load, right: Load) -> tuple[Load, Load]:
        """Order the terms of a sum: the one to load, then the one that an instruction may add."""
        stack = self._stack

        def ease_of_adding(term: Load) -> tuple[bool, bool, bool]:
            in_memory = term.family in _VARIABLES and term not in stack.a
            return (
                term.family is CONSTANT,
                in_memory,
                in_memory and (Family.RVP, term.arguments) in IMPLIED,
            )

        left, right = stack.reachable(left), stack.reachable(right)
        return (right, left) if ease_of_adding(left) > ease_of_adding(right) else (left, right)

    def fetch(self, base: Load, index: Load) -> None:
        """Push base!index."""
        stack = self._stack
        if (direct := _direct(_DIRECT_LOADS, base, index)) and self.can_wait(base):
            stack.push(direct)
            return
        base, index = self._loaded_first(base, index)
        if family := _indexed(_INDEXED_LOADS, index):
            stack.load(base)
            stack.emit(family, *index.arguments)
        else:
            self.add(base, index)
            stack.emit(Family.RV, 0)
        stack.push_result()

    def store(self, base: Load, index: Load) -> None:
        """Pop a value into base!index."""
        stack = self._stack
        value = stack.pop()
        if direct := _direct(_DIRECT_STORES, base, index):
            stack.load(value)
            stack.emit(direct.family, *direct.arguments)
        else:
            self._store_through_a(value, base, index)
        stack.forget_memory()

    def _store_through_a(self, value: Load, base: Load, index: Load) -> None:
        """Store by ST, which wants the value in B. Adding a constant or variable leaves B alone."""
        stack = self._stack
        base, index = self._loaded_first(base, index)
        if index.family in _ADDS:
            stack.load_in_order(value, base)
            if family := _indexed(_INDEXED_STORES, index):
                stack.emit(family, *index.arguments)
                return
            stack.emit(_ADDS[index.family], *index.arguments)
        else:
            self.add(base, index)
            stack.fetch(value)
            stack.exchange()
        stack.a = NOTHING
        stack.emit(Family.ST, 0)

    def put_byte(self) -> None:
        stack = self._stack
        index, vector, value = stack.pop(), stack.pop(), stack.pop()
        if value in stack.b:
            stack.reuse("B", value)
            stack.emit(Family.BTC)
        else:
            stack.load(value)
            stack.emit(Family.ATC)
        stack.emit(Family.XPBYT if stack.load_either_way(vector, index) else Family.PBYT)
        stack.forget_memory()
