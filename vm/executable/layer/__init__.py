"""The layer under the runtime: what its BCPL cannot say, as LLVM's text.

The runtime reaches the layer through the vector that `machine.py` describes.
"""

from ....libformats.target import Target
from .. import maths
from ..emitter import ModuleEmitter
from ..platforms import Platform
from . import arithmetic, faults, process, stacks
from .writer import LayerWriter


def layer_text(platform: Platform, target: Target) -> str:
    emitter = ModuleEmitter()
    maths.define(emitter)
    writer = LayerWriter(emitter, platform, target)
    for part in (process, stacks, faults, arithmetic):
        part.define(writer)
    return emitter.module()
