"""Sums and the words that they address. Many instructions add as they go through a pointer."""

from ....libformats.cintcode.table import IMPLIED
from .stack import NOTHING, ZERO, Operand, SimulatedStack


class Addressing:
    def __init__(self, stack: SimulatedStack) -> None:
        self._stack = stack

    def can_wait(self, operand: Operand) -> bool:
        """Whether it can be pushed unfetched: the cells above the stack are about to be reused."""
        is_above = operand.family in ("LP", "LKP") and operand.arguments[-1] >= self._stack.depth
        return not is_above and operand.family != "HELD"

    def add(self, left: Operand, right: Operand) -> None:
        """Get a sum into A."""
        stack = self._stack
        left, right = self._loaded_first(left, right)
        if right.family == "L":
            stack.load(left)
            if right == ZERO:
                return
            stack.emit("A", *right.arguments)
        elif right.family in ("LP", "LG") and right not in stack.b:
            stack.load(left)
            stack.emit("A" + right.family[1], *right.arguments)
        else:
            stack.load_either_way(left, right)
            stack.emit("ADD")
        stack.a = NOTHING

    def _loaded_first(self, left: Operand, right: Operand) -> tuple[Operand, Operand]:
        """Order the terms of a sum: the one to load, then the one that an instruction may add."""
        stack = self._stack

        def ease_of_adding(term: Operand) -> tuple[bool, bool, bool]:
            in_memory = term.family in ("LP", "LG") and term not in stack.a
            return term.family == "L", in_memory, in_memory and ("RVP", term.arguments) in IMPLIED

        left, right = stack.reachable(left), stack.reachable(right)
        return (right, left) if ease_of_adding(left) > ease_of_adding(right) else (left, right)

    def fetch(self, base: Operand, index: Operand) -> None:
        """Push base!index."""
        stack = self._stack
        if index.family == "L" and base.family in ("LP", "LG") and self.can_wait(base):
            fetch = Operand("LK" + base.family[1], (*index.arguments, *base.arguments))
            if (fetch.family, fetch.arguments[: 1 + (base.family == "LP")]) in IMPLIED:
                stack.push(fetch)
                return
        stack.emit(*self._address(base, index, "RV"))
        stack.push_result()

    def _address(self, base: Operand, index: Operand, family: str) -> tuple[str, int]:
        """Get most of an address into A, and give the RV or ST that adds the rest."""
        base, index = self._loaded_first(base, index)
        short = family + "P" * (index.family == "LP")
        if index.family in ("L", "LP") and (short, index.arguments) in IMPLIED:
            self._stack.load(base)
            return short, index.arguments[0]
        self.add(base, index)
        return family, 0

    def store(self, base: Operand, index: Operand) -> None:
        """Pop a value into base!index."""
        stack = self._stack
        value = stack.pop()
        direct = (
            {"LP": ("STKP", 2), "LG": ("SKG", 1)}.get(base.family) if index.family == "L" else None
        )
        arguments = (*index.arguments, *base.arguments)
        if direct and (direct[0], arguments[: direct[1]]) in IMPLIED:
            stack.load(value)
            stack.emit(direct[0], *arguments)
        else:
            self._store_through_a(value, base, index)
        stack.forget_memory()

    def _store_through_a(self, value: Operand, base: Operand, index: Operand) -> None:
        """ST wants the value in B. Adding a constant or a variable to A leaves B alone."""
        stack = self._stack
        base, index = self._loaded_first(base, index)
        if index.family in ("L", "LP", "LG"):
            stack.load_in_order(value, base)
            short = "ST" + "P" * (index.family == "LP")
            if index.family != "LG" and (short, index.arguments) in IMPLIED:
                stack.emit(short, *index.arguments)
                return
            stack.emit("A" + index.family[1:], *index.arguments)
        else:
            self.add(base, index)
            stack.fetch(value)
            stack.exchange()
        stack.a = NOTHING
        stack.emit("ST", 0)

    def put_byte(self) -> None:
        stack = self._stack
        index, vector, value = stack.pop(), stack.pop(), stack.pop()
        if value in stack.b:
            stack.emit("BTC")
        else:
            stack.load(value)
            stack.emit("ATC")
        stack.emit("XPBYT" if stack.load_either_way(vector, index) else "PBYT")
        stack.forget_memory()
