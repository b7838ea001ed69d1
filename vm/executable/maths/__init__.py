"""The functions of C's maths library that the float operators call, for a program that has none.

Each is worked out to about 68 bits and rounded once, so that nearly every result is the nearest
double, as a good library's is. A NaN may have any bits, since the operators replace them.
"""

from inspect import signature
from typing import Any

from ...engine.arena import DOUBLE, INT32
from ..conventions import MATHS
from ..emitter import ModuleEmitter
from . import angles, exact, powers
from .reals import Reals

FUNCTIONS: dict[str, Any] = {**exact.FUNCTIONS, **powers.FUNCTIONS, **angles.FUNCTIONS}


def define(emitter: ModuleEmitter) -> None:
    """Add them all to a module."""
    reals = Reals(emitter)
    for name, function in FUNCTIONS.items():
        operands = list(signature(function).parameters)[1:]
        types = (INT32 if each == "power" else DOUBLE for each in operands)
        emitter.give(function(reals, *emitter.begin(*types)))
        emitter.finish(MATHS + name, DOUBLE, attributes="noinline")
