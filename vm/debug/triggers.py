"""A breakpoint, and what it shares with a watchpoint: a condition, a switch and some counts."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ...libformats.dump.structures import Registers
from .keys import Mistake

if TYPE_CHECKING:
    from .subject import Condition


@dataclass(kw_only=True)
class Trigger:
    """It decides whether a hit really stops the program."""

    condition: "Condition | None" = None
    is_enabled: bool = True
    hits: int = 0
    to_ignore: int = 0

    def fire(self, registers: Registers, remarks: list[str]) -> bool:
        """Count a hit, and tell whether to stop. A faulty condition adds a remark, and stops."""
        try:
            if self.condition and not self.condition.holds(registers):
                return False
        except Mistake as mistake:
            remarks.append(f"The condition could not be tested: {mistake}")
        self.hits += 1
        is_ignored, self.to_ignore = self.to_ignore > 0, max(self.to_ignore - 1, 0)
        return not is_ignored


@dataclass
class Breakpoint(Trigger):
    address: int | None
    place: str  # a function's name or FILE:LINE; empty if it was set by address
    is_temporary: bool = False

    @property
    def title(self) -> str:
        return "Temporary breakpoint" if self.is_temporary else "Breakpoint"
