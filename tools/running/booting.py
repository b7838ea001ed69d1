"""From a user's choices to a system that is ready to run."""

from collections.abc import Iterable, Sequence

from ...libformats.errors import InputError, Place
from ...libformats.target import DEFAULT_TARGET, Target
from ...vm.cintcode.state import LARGEST_MEMORY
from ...vm.cintsys.modules import LoadModule, filling_of
from ...vm.cintsys.observer import Observer
from ...vm.cintsys.settings import Installation, Settings
from ...vm.cintsys.system import System
from ...vm.engine.machine import Limits
from ...vm.host.host import Host
from .systems import SYSTEMS

STACK_WORDS = 50_000
# The least and the most that can be asked for
MEMORY_SIZES, STACK_SIZES = (50_000, LARGEST_MEMORY - 1), (100, LARGEST_MEMORY // 2)
GLOBALS_SIZES = (200, 65_535)
RESIDENT_WORDS = 30_000  # the memory that a system takes, apart from its global vector

# By edition: the upper bounds of memory, of the global vector and of the tally vector.
_SIZES = {2024: (8_000_000, 2000, 2_000_000), 2015: (4_000_000, 1000, 1_000_000)}
_TASK_GLOBALS = 1000  # Under Cintpos every task has a global vector.


def own_target(module: LoadModule, default: Target) -> Target:
    """What a module is to run on, unless the user says otherwise."""
    own = module.target if module.names_target else default
    if own.system not in SYSTEMS:
        raise InputError(f"this is compiled for --system {own.system}", Place(module.name))
    system = default.system if own.system == DEFAULT_TARGET.system else own.system
    return Target(own.edition, module.target.word_bits, system)


def sized(
    target: Target,
    stack: int = STACK_WORDS,
    memory: int | None = None,
    globals_: int | None = None,
    tally: int | None = None,
    modules: Iterable[LoadModule] = (),
) -> Settings:
    """The settings of the sizes, with a default for each that is not given.

    By default the global vector is large enough for the `modules`, and a larger stack does not come
    out of the free store.
    """
    usual_memory, usual_globals, usual_tally = _SIZES[target.edition]
    if target.system == "cintpos":
        usual_globals = _TASK_GLOBALS
    memory = (memory or usual_memory + max(0, stack - STACK_WORDS)) & -2
    return Settings(
        memory_upb=memory,
        globals_upb=globals_
        or max([usual_globals, *(_globals_for(each, memory) for each in modules)]),
        tally_upb=max(0, min(tally or usual_tally, LARGEST_MEMORY - memory - 2)),
        stack_words=stack,
    )


def _globals_for(module: LoadModule, memory: int) -> int:
    """The least global vector that a module can be linked into, which must fit in the memory."""
    needed = module.highest_global
    if needed > GLOBALS_SIZES[1]:
        message = f"it uses global {needed}, but the last that there can be is {GLOBALS_SIZES[1]}"
        raise InputError(message, Place(module.name))
    if memory < RESIDENT_WORDS + needed:
        message = f"there is no store for its globals up to {needed}; give more with -m WORDS"
        raise InputError(message, Place(module.name))
    return needed


def _usual_observers(system: System) -> Sequence[Observer]:
    from ...vm.debug.observers import observers_of
    from .expressions import compile_fragment

    return observers_of(system, compile_fragment)


def _warn_of_redefinitions(in_order: Sequence[LoadModule], host: Host) -> None:
    from ..common.redefinitions import redefinitions  # A program of one module does without it.

    for warning in redefinitions((module.name, filling_of(module)) for module in in_order):
        host.stderr.say(warning)


def booted(
    host: Host, limits: Limits, engine: str, installation: Installation, settings: Settings
) -> System:
    target = installation.target
    for module in filter(None, (settings.program, *settings.extras)):
        module.check_fits(target)
        if warning := module.warning_for(target):
            host.stderr.say(warning)
    if settings.extras:
        _warn_of_redefinitions([*settings.extras, *filter(None, [settings.program])], host)
    extra = max(settings.extras, key=lambda module: module.highest_global, default=None)
    if extra and extra.highest_global > settings.globals_upb:  # The CLI reports on a command.
        message = f"it needs a larger global vector; give one with -g {extra.highest_global}"
        raise InputError(message, Place(extra.name))
    kind = System
    if target.system == "cintpos":
        from ...vm.cintpos.system import Cintpos  # Cintsys starts faster without it.

        kind = Cintpos
    return kind(host, limits, engine, installation, settings, _usual_observers)
