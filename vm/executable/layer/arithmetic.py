"""The operators that a program reaches through the library, just as the engine has them."""

from ...engine.operators import arithmetic, floats
from .writer import LayerWriter


def define(m: LayerWriter) -> None:
    with m.routine("float", 4) as operands:
        m.emitter.give(floats.service(m, *operands))
    with m.routine("muldiv", 3) as operands:
        m.emitter.give(arithmetic.muldiv(m, *operands))
