"""From LLVM's text to an object file. Only this module and the portable linker import llvmlite."""

from functools import cache
from typing import Any

import llvmlite.binding as llvm

from .target import CPU, FEATURES, Product


def new_target_machine(reloc: str = "pic", codemodel: str = "small") -> Any:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    target = llvm.Target.from_triple(llvm.get_process_triple())
    return target.create_target_machine(CPU, FEATURES, opt=1, reloc=reloc, codemodel=codemodel)


@cache
def _target_machine(for_stencils: bool) -> Any:
    # Side exits need a loop's own variables, so strength reduction only adds to them.
    llvm.set_option("cintkit", "-disable-lsr")
    if not for_stencils:
        return new_target_machine()
    llvm.set_option("cintkit", "-enable-split-machine-functions")  # Rare code goes apart.
    # In the kernel's model an address is any signed 32-bit number, which is what a hole holds.
    return new_target_machine("static", "kernel")


def compile_module(text: str, product: Product) -> bytes:
    machine = _target_machine(product == Product.STENCILS)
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
