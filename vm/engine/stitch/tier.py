"""A machine's stitched code: when it is made, and when it is dropped."""

from time import monotonic
from typing import TYPE_CHECKING

from ...host.facts import variable
from ...host.host import Host
from ...host.stops import Stopped
from ...host.streams import notices, reason
from ..arena import Arena
from ..interpreters import Interpreters
from ..marks import CodeMarks, Tier
from ..native.target import EAGER_VARIABLE, LOG_VARIABLE, NoNativeCodeError, can_stitch
from .places import SLOTS, Places, no_key

if TYPE_CHECKING:
    from .stitcher import Stitcher

# The interpreter loses about as much time on so many visits to a place as stitching it takes.
_ENOUGH_MISSES = 2000
_FIRST_HOT_PLACES = 50  # These are passed over, since loading the stencils costs as much.
_LONG_WAIT = 1 << 24  # misses
_SHORT_LIFE = 0.02  # seconds; code that is dropped sooner has hardly earned its stitching
_STITCHED = int(Tier.STITCHED)


class StitchedCode:
    """All of it belongs to one variant of the instruction set, so it goes when another runs."""

    def __init__(
        self, interpreters: Interpreters, arena: Arena, places: Places | None, host: Host
    ) -> None:
        self._interpreters, self._arena, self._host = interpreters, arena, host
        self._places = places
        self.marks: CodeMarks | None = None  # if a program can change its code
        self.is_allowed = True  # if the engine is the jit
        self.variant = 0
        self._stitchers: dict[int, Stitcher] = {}
        self._has_given_up = False
        self._born: float | None = None  # when the oldest of the present code was stitched
        self._to_pass_over = 0 if variable(EAGER_VARIABLE) else _FIRST_HOT_PLACES
        self._wait = 0  # the misses that dropped code must make up, before they count again
        if places:
            self._pc, self._misses = arena[places.pc], arena[places.misses]
            arena[places.keys][0] = no_key(0)
            arena[places.enough][0] = 1 if variable(EAGER_VARIABLE) else _ENOUGH_MISSES

    def stitch(self) -> None:
        """The pc has become hot."""
        if self._has_given_up or not self.is_allowed or self._interpreters.engine != "jit":
            return self.put_off(_LONG_WAIT)
        if self._to_pass_over:
            self._to_pass_over -= 1
            return self.put_off(0)
        if not self._stitchers and not can_stitch():
            return self.put_off(_LONG_WAIT)
        try:
            count = self._stitcher().stitch(self._pc[0])
        except Stopped:
            self.put_off(0)  # The request stands, and the machine heeds it at a better place.
        except (NoNativeCodeError, MemoryError, OSError) as obstacle:
            self._born, self._has_given_up = monotonic(), True
            self.drop()
            notices.give("engine", f"{reason(obstacle)}, so hot code stays in the interpreter")
        else:
            self._born = self._born or monotonic()
            if count and variable(LOG_VARIABLE):
                self._host.stderr.say(f"stitch: {self._pc[0]}: {count} instructions")

    def put_off(self, misses: int) -> None:
        """Leave the pc to the interpreter, until it has had so many misses more than are enough."""
        self._misses[self._pc[0] % SLOTS] = -misses

    def switch_to(self, variant: int) -> None:
        self.drop()
        self.variant = variant

    def forget(self, address: int, count: int) -> None:
        """These words are about to change."""
        if self.marks and self.marks.tiers_in(address, count) & _STITCHED:
            self.drop()

    def drop(self) -> None:
        """A program that keeps changing its code has it stitched ever more seldom."""
        if self._born and (stitcher := self._stitchers.get(self.variant)):
            was_brief = monotonic() - self._born < _SHORT_LIFE
            longer = 2 * self._wait + self._arena[stitcher.places.enough][0]
            self._wait, self._born = min(longer, _LONG_WAIT) if was_brief else 0, None
            stitcher.drop(self._wait)

    def close(self) -> None:
        while self._stitchers:
            self._stitchers.popitem()[1].close()

    def _stitcher(self) -> "Stitcher":
        interpreters, variant = self._interpreters, self.variant
        if variant not in self._stitchers:
            from .stitcher import Stitcher

            assert self._places
            made = interpreters.stencils(variant), interpreters.exports(variant)
            self._stitchers[variant] = Stitcher(*made, self._arena, self._places, self.marks)
        return self._stitchers[variant]
