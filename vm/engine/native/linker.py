"""Putting compiled code into this process, ready to call.

Importing LLVM takes longer than most programs run, so code comes as an image (see `images`), which
needs only some addresses. An object file of which we could make no image is left to LLVM's linker.
"""

import marshal
import struct
from typing import NamedTuple

from ...host.c_library import address_of
from ...host.machine_code import CodeBlock
from .target import IMAGE_MARK, Image, NoNativeCodeError

ENTRY_POINTS = ("run", "finish", "unit", "obey", "arrive", "leave")

_WORD = struct.Struct("<Q")


class Linked(NamedTuple):
    """Code stays in the process for as long as this does."""

    exports: dict[str, int]  # the address of each function
    holder: object


def link(code: bytes) -> Linked:
    try:
        if code.startswith(IMAGE_MARK):
            return _load(marshal.loads(code[len(IMAGE_MARK) :]))
        return link_with_llvm(code)
    except OSError as error:  # The C library lacks a function.
        raise NoNativeCodeError(str(error)) from None


def _load(image: Image) -> Linked:
    content, exports, inward, outward = image
    block = CodeBlock(len(content))
    base, memory = block.address, block.bytes
    memory[:] = content
    for offset in inward:
        _WORD.pack_into(memory, offset, base + _WORD.unpack_from(memory, offset)[0])
    for offset, name in outward:
        _WORD.pack_into(memory, offset, address_of(name))
    make_executable(block, range(len(content)))
    return Linked({name: base + offset for name, offset in exports.items()}, block)


def link_with_llvm(code: bytes) -> Linked:
    make_executable(CodeBlock(1))  # LLVM would not notice a refusal.
    try:
        import llvmlite.binding as llvm

        from .compiler import host_triple, new_target_machine
    except Exception as error:  # A broken installation may raise anything.
        raise NoNativeCodeError("llvmlite will not load") from error
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), new_target_machine(host_triple()))
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    exports = {name: at for name in ENTRY_POINTS if (at := engine.get_function_address(name))}
    return Linked(exports, engine)


def make_executable(block: CodeBlock, *written: range) -> None:
    if not block.make_executable(*written):
        raise NoNativeCodeError("this host does not let a process run code that it has made")
