"""A machine's stitched code: when it is made, and when it is dropped."""

from typing import TYPE_CHECKING

from ...host.facts import variable
from ...host.stops import Stopped
from ...host.streams import notices, reason
from ..arena import Arena
from ..interpreters import Interpreters
from ..marks import CodeMarks, Tier
from ..native.target import EAGER_VARIABLE, NoNativeCodeError, can_stitch
from .places import SLOTS, Places, no_key

if TYPE_CHECKING:
    from .stitcher import Stitcher

# The interpreter loses about as much time on so many visits to a place as stitching it takes.
_ENOUGH_MISSES, _EAGER_MISSES = 2000, 2
_STITCHED = int(Tier.STITCHED)
_LONG_WAIT = 1 << 24


class StitchedCode:
    """All of it belongs to one variant of the instruction set, so it goes when another runs."""

    def __init__(self, interpreters: Interpreters, arena: Arena, places: Places | None) -> None:
        self._interpreters, self._arena, self._places = interpreters, arena, places
        self.marks: CodeMarks | None = None  # if a program can change its code
        self.is_allowed = True  # if the engine is the jit
        self.variant = 0
        self._stitchers: dict[int, Stitcher] = {}
        self._has_given_up = not can_stitch()
        if places:
            arena[places.keys][0] = no_key(0)
            arena[places.enough][0] = _EAGER_MISSES if variable(EAGER_VARIABLE) else _ENOUGH_MISSES

    def switch_to(self, variant: int) -> None:
        self.drop()
        self.variant = variant

    def drop(self) -> None:
        if stitcher := self._stitchers.get(self.variant):
            stitcher.drop()

    def forget(self, address: int, count: int) -> None:
        """These words are about to change."""
        if self.marks and self.marks.tiers_in(address, count) & _STITCHED:
            self.drop()

    def close(self) -> None:
        while self._stitchers:
            self._stitchers.popitem()[1].close()

    def stitch(self) -> None:
        """The pc has become hot."""
        if self._has_given_up or not self.is_allowed or self._interpreters.engine != "jit":
            return self.put_off()
        try:
            self._stitcher().stitch(self._pc)
        except Stopped:
            self.put_off()  # The request stands, and the machine heeds it at a better place.
        except (NoNativeCodeError, MemoryError, OSError) as obstacle:
            self.drop()
            self._has_given_up = True
            notices.give("engine", f"{reason(obstacle)}, so hot code stays in the interpreter")

    def put_off(self, misses: int = _LONG_WAIT) -> None:
        """Leave the pc to the interpreter, until it has had so many misses more than are enough."""
        assert self._places
        self._arena[self._places.misses][self._pc % SLOTS] = -misses

    @property
    def _pc(self) -> int:
        assert self._places
        return self._arena[self._places.pc][0]

    def _stitcher(self) -> "Stitcher":
        if self.variant not in self._stitchers:
            from .stitcher import Stitcher

            assert self._places
            made = self._interpreters.stencils(self.variant), self._interpreters.exports(self.variant)
            self._stitchers[self.variant] = Stitcher(*made, self._arena, self._places, self.marks)
        return self._stitchers[self.variant]
