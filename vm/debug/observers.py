"""Which observers a system is given."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..cintsys.observer import Observer
from ..cintsys.system import System
from .breakpoints import Breakpoints
from .control import Control
from .counts import SectionCounts
from .debug_task import DebugTask
from .dumps import Dumps
from .interruptions import BreakAtCtrlC
from .openings import DebuggerAtFaults
from .raster import Raster
from .tallying import Tallying
from .tracer import Tracer

if TYPE_CHECKING:
    from .subject import Compiler


def observers_of(
    system: System,
    compiler: "Compiler",
    debugs: bool = False,
    places: Sequence[str] = (),
    profile: list[SectionCounts] | None = None,
    uses_lines: bool = False,
) -> list[Observer]:
    """With `debugs`, a fault or Ctrl-C opens the debugger even if nobody is at a CLI.

    `places` are breakpoints, each a function's name or FILE:LINE. `profile` is as for `Tallying`.
    With `uses_lines` the debugger starts in its line mode and, failing any `places`, at once.
    """
    breakpoints = Breakpoints(system, places, stops_first=uses_lines and not places)
    tracer, dumps = Tracer(system, breakpoints), Dumps(system, breakpoints)
    observers = [tracer, breakpoints, dumps, Tallying(system, profile), Raster(system)]
    if debugs:
        observers.insert(0, BreakAtCtrlC(system, ends_waits=uses_lines))
    if system.target.system == "cintpos":
        observers.append(DebugTask(Control(system, breakpoints, dumps)))
    if debugs or system.is_interactive:
        control = Control(system, breakpoints, dumps)
        observers.append(DebuggerAtFaults(control, tracer, compiler, uses_lines))
    return observers
