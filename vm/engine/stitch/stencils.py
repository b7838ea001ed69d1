"""Making all the stencils of an instruction set, in the form in which they are cached."""

from types import CodeType
from typing import Any

from ..emit.interpreter import InstructionSet
from ..native.compilations import Llvm
from ..native.target import Product
from .cutting import Cutter
from .drafts import Drafter

# The Python, the regions that it reads, the constants, and the names of the outside functions
Stencils = tuple[CodeType, list[tuple[Any, ...]], bytes, list[str]]


def make_stencils(instructions: InstructionSet, llvm: Llvm) -> Stencils:
    """The Python defines `opcode_at(pc)`, the joints, and a list of `stencils` by opcode."""
    drafter = Drafter(instructions)
    drafts = list(drafter.drafts())
    llvm.start(
        "\n".join([*drafter.declarations, *(each.text for each in drafts)]), Product.STENCILS
    )
    cutter = Cutter(llvm.result())
    opcodes = range(instructions.opcodes)
    table = ", ".join(f"op{n}" if instructions.is_stitched(n) else "None" for n in opcodes)
    source = "\n".join(
        [
            *map(cutter.function, drafts),
            "\n ".join(["def opcode_at(pc):", *drafter.opcode_finder()]),
            f"stencils = [{table}]",
        ]
    )
    regions = [each.plain() for each in drafter.regions.values()]
    return compile(source, "<stencils>", "exec"), regions, cutter.constants, cutter.outside
