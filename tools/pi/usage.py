"""What a program does with something that it declares."""

from dataclasses import dataclass


@dataclass(slots=True)
class Usage:
    is_used: bool = False
    is_set: bool = False

    def add(self, other: "Usage") -> bool:
        """Take in more usage, and tell whether any of it is new."""
        before = self.is_used, self.is_set
        self.is_used |= other.is_used
        self.is_set |= other.is_set
        return before != (self.is_used, self.is_set)


USED, SET, USED_AND_SET = Usage(is_used=True), Usage(is_set=True), Usage(True, True)
