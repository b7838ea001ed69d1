"""From LLVM's text to the code of a platform, which need not be the host."""

from functools import cache
from typing import Any

from ...libformats.errors import InputError
from ..engine.native.target import CPU, FEATURES
from .platforms import Platform


def object_file(text: str, platform: Platform) -> bytes:
    return bytes(_target_machine(platform.triple).emit_object(_optimised(text, platform)))


def assembler_text(text: str, platform: Platform) -> bytes:
    return str(_target_machine(platform.triple).emit_assembly(_optimised(text, platform))).encode()


@cache
def _llvm() -> Any:
    try:
        import llvmlite.binding as llvm
    except Exception as error:  # A broken installation may raise anything.
        raise InputError(
            f"x86-64 and arm64 code needs llvmlite, which will not load: {error}"
        ) from None
    llvm.initialize_all_targets()
    llvm.initialize_all_asmprinters()
    # A backtrace follows frame pointers, so a function must make its frame before it can fault.
    llvm.set_option("cintkit", "-enable-shrink-wrap=false")
    llvm.set_option("cintkit", "-expand-div-rem-bits=64")  # There is no library to divide more.
    return llvm


@cache
def _target_machine(triple: str) -> Any:
    target = _llvm().Target.from_triple(triple)
    return target.create_target_machine(CPU, FEATURES, opt=2, reloc="static", codemodel="small")


def _optimised(text: str, platform: Platform) -> Any:
    llvm, machine = _llvm(), _target_machine(platform.triple)
    module = llvm.parse_assembly(text)
    module.triple, module.data_layout = platform.triple, str(machine.target_data)
    builder = llvm.create_pass_builder(machine, llvm.create_pipeline_tuning_options(speed_level=2))
    builder.getModulePassManager().run(module, builder)
    return module
