"""Which functions a unit is made of: its own, and the small, warm ones that it calls."""

from collections.abc import Callable, Container
from dataclasses import dataclass, field

from .functions import Function

_LARGEST_CALLEE = 100  # instructions
_ALWAYS_WORTH_IT = 12
_BUDGET = 300
_DEEPEST = 4
_MOST_COPIES = 2  # of one function, one inside another


@dataclass(eq=False)
class Activation:
    """One copy of a function's code within a unit."""

    function: Function
    start: int
    members: Container[int]  # Control that reaches any other address goes to the interpreter.
    offset: int = 0  # of its frame, in words from the unit's
    caller: "Activation | None" = None
    return_pc: int = 0
    loop_heads: set[int] = field(init=False)

    def __post_init__(self) -> None:
        self.loop_heads = self.function.loop_heads(self.start)

    @property
    def chain(self) -> list["Activation"]:
        """From the outermost to this one."""
        return [*self.caller.chain, self] if self.caller else [self]


def outermost(function: Function, start: int) -> Activation:
    """A unit that starts inside a loop covers just the loops round that place."""
    loop = function.leading_to(start) if start != function.entry else set()
    return Activation(function, start, loop if start in loop else function.instructions)


class Inliner:
    def __init__(self, warm_function: Callable[[int], Function | None]) -> None:
        self._warm_function = warm_function
        self._spent = 0
        self.used: list[Function] = []

    def open(
        self, caller: Activation, entry: int, offset: int, return_pc: int, is_known_service: bool
    ) -> Activation | None:
        """`is_known_service` says that, if this is `sys`, only one of its cases will be needed."""
        callee, chain = self._warm_function(entry), caller.chain
        if not callee or callee.exposed_from is not None or len(chain) > _DEEPEST:
            return None
        if callee.has("SYS") and not is_known_service:
            return None
        if sum(each.function.entry == entry for each in chain) >= _MOST_COPIES:
            return None
        allowance = _BUDGET * (2 if len(callee) <= _ALWAYS_WORTH_IT else 1) - self._spent
        if len(callee) > min(_LARGEST_CALLEE, allowance):
            return None
        self._spent += len(callee)
        self.used.append(callee)
        return Activation(
            callee, entry, callee.instructions, caller.offset + offset, caller, return_pc
        )
