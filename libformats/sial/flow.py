"""Which registers hold a value that is still wanted, at each statement of SIAL code."""

from collections.abc import Sequence
from functools import cache

from .statements import INSTRUCTIONS, Flow, Label, Statement, ops_with

__all__ = ["Liveness", "Registers"]

Registers = frozenset[str]
_NONE: Registers = frozenset()
# A move needs its source only if its destination is wanted. Each maps the second to the first.
_MOVES = {
    "XCH": {"a": "b", "b": "a"},
    "ATB": {"b": "a"},
    "ATC": {"c": "a"},
    "BTA": {"a": "b"},
    "BTC": {"c": "b"},
    **{name: {"b": "a", "a": ""} for name in ("ATBL", "ATBLP", "ATBLG")},
}
_JUMPS, _ENDINGS = ops_with(Flow.JUMP, Flow.BRANCH), ops_with(Flow.JUMP, Flow.LEAVE)


class Liveness:
    """The registers that are live `after[i]`, statement i, and `at[label]`.

    Nothing is taken to be live across GOTO: no compiler keeps a value in a register there.
    """

    def __init__(self, code: Sequence[Statement]) -> None:
        self.after = [_NONE] * len(code)
        self.at: dict[Label, Registers] = {}
        while self._sweep(code):
            pass

    def _sweep(self, code: Sequence[Statement]) -> bool:
        """Work backwards through the code, and say whether any label has learnt something."""
        live, changed = _NONE, False
        for index in reversed(range(len(code))):
            statement = code[index]
            op = statement.op
            if op in _ENDINGS:
                live = _NONE
            if op in _JUMPS:
                live |= self.at_destinations(statement)
            self.after[index] = live
            if op in ("LAB", "MLAB"):
                (label,) = statement.labels
                changed |= self.at.get(label, _NONE) != live
                self.at[label] = live
            live = _NONE if op == "ENTRY" else _before(op, live)
        return changed

    def at_destinations(self, jump: Statement) -> Registers:
        """The registers that are live at any label to which a statement may jump."""
        live = _NONE
        for label in jump.labels:
            live |= self.at.get(label, _NONE)
        return live


@cache
def _before(op: str, after: Registers) -> Registers:
    if op in _MOVES:
        return frozenset("".join(_MOVES[op].get(register, register) for register in after))
    instruction = INSTRUCTIONS[op]
    return after.difference(instruction.writes).union(instruction.reads)
