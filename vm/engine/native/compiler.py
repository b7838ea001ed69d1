"""From LLVM's text to an object file. Only this module and the portable linker import llvmlite."""

from functools import cache
from typing import Any

import llvmlite.binding as llvm

from ...host.machine_code import processor, processor_named
from .images import prepared
from .processors import PROCESSORS
from .target import CPU, FEATURES, Product


def host_triple() -> str:
    triple: str = llvm.get_process_triple()
    return with_elf(triple) if processor() in PROCESSORS else triple


def with_elf(triple: str) -> str:
    """One with the same calling conventions whose objects are ELF, which is what we can read."""
    if triple.startswith("x86_64-apple"):  # Its code is never static, as that of stencils must be.
        return "x86_64-unknown-unknown-elf"
    return triple if llvm.get_object_format(triple) == "ELF" else f"{triple}-elf"


def new_target_machine(triple: str, reloc: str = "pic", codemodel: str = "small") -> Any:
    llvm.initialize_all_targets()
    llvm.initialize_all_asmprinters()
    target = llvm.Target.from_triple(triple)
    return target.create_target_machine(CPU, FEATURES, opt=1, reloc=reloc, codemodel=codemodel)


@cache
def _target_machine(triple: str, for_stencils: bool) -> Any:
    # Side exits need a loop's own variables, so strength reduction only adds to them.
    llvm.set_option("cintkit", "-disable-lsr")
    if not for_stencils:
        return new_target_machine(triple)
    llvm.set_option("cintkit", "-enable-split-machine-functions")  # Rare code goes apart.
    code_model = PROCESSORS[processor_named(triple.partition("-")[0])].stencil_code_model
    return new_target_machine(triple, "static", code_model)


def compile_module(text: str, product: Product) -> bytes:
    """Code for the host: an object file to cut if it is stencils, and else what `link` takes."""
    code = compile_object(text, product, host_triple())
    return code if product == Product.STENCILS else prepared(code)


def compile_object(text: str, product: Product, triple: str) -> bytes:
    machine = _target_machine(triple, product == Product.STENCILS)
    module = llvm.parse_assembly(text)
    module.triple, module.data_layout = machine.triple, str(machine.target_data)
    builder = llvm.create_pass_builder(machine, _tuning())
    passes = builder.getModulePassManager() if product == Product.OPTIMISED else _tidying_passes()
    passes.run(module, builder)
    return bytes(machine.emit_object(module))


def _tuning() -> Any:
    """Checked loops cannot be vectorised, and trying takes time."""
    tuning = llvm.create_pipeline_tuning_options(speed_level=1)
    tuning.loop_vectorization = tuning.slp_vectorization = False
    tuning.loop_unrolling = tuning.loop_interleaving = False
    return tuning


def _tidying_passes() -> Any:
    passes = llvm.create_new_module_pass_manager()
    passes.add_sroa_pass()
    passes.add_simplify_cfg_pass()
    return passes
