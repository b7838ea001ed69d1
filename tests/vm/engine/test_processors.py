"""Relocating, linking and cutting code for every processor and system, whatever the host is."""

import re
import struct

import pytest
from cintkit.libformats.cintcode.table import FORMS
from cintkit.libformats.target import DEFAULT_TARGET
from cintkit.vm.cintcode.interpreting import CintcodeInstructions
from cintkit.vm.cintcode.state import Shape, State
from cintkit.vm.engine.native.compiler import compile_object, with_elf
from cintkit.vm.engine.native.images import image_of
from cintkit.vm.engine.native.processors import PROCESSORS
from cintkit.vm.engine.native.processors.processor import RelocationError, Site
from cintkit.vm.engine.native.target import NoNativeCodeError, Product
from cintkit.vm.engine.state import Probe
from cintkit.vm.engine.stitch.cutting import Cutter
from cintkit.vm.engine.stitch.drafts import Drafter
from hypothesis import example, given
from hypothesis import strategies as st

ARM64, X86_64 = PROCESSORS["arm64"], PROCESSORS["x86-64"]
TRIPLES = [
    "x86_64-unknown-linux-gnu",
    "x86_64-pc-windows-msvc",
    "x86_64-apple-darwin23.0.0",
    "aarch64-unknown-linux-gnu",
    "arm64-apple-darwin23.0.0",
]
PLACE = 0x400010
NOP, BR_X16, JUMP = 0xD503201F, 0xD61F0200, 0x14000000


def words(*instructions):
    return struct.pack(f"<{len(instructions)}I", *instructions)


def relocated(processor, kind, old, target):
    """The four bytes at `PLACE`, as a number. Their neighbours must be left alone."""
    image = bytearray(words(1, old, 2))
    processor.relocate(image, 4, kind, target, base=PLACE - 4)
    before, new, after = struct.unpack("<3I", image)
    assert (before, after) == (1, 2)
    return new


@pytest.mark.parametrize(
    ("kind", "old", "target", "assembled"),
    [
        (282, 0x14000000, PLACE + 0x1234, 0x1400048D),  # b
        (283, 0x94000000, PLACE - 12, 0x97FFFFFD),  # bl
        (280, 0x54000041, PLACE + 0xFFFF4, 0x547FFFA1),  # b.ne, which had another target
        (280, 0x34000008, PLACE - 0x100000, 0x34800008),  # cbz w8
        (279, 0xB7400003, PLACE + 16, 0xB7400083),  # tbnz x3, #40
        (275, 0x90000009, PLACE + 0x12345008, 0xB0091A29),  # adrp x9
        (311, 0x90000009, PLACE - 0x11, 0xF0FFFFE9),  # adrp x9, to the page before
        (277, 0x91000041, 0x7ABC, 0x912AF041),  # add x1, x2, #0xabc
        (278, 0x39400041, 0x7ABC, 0x396AF041),  # ldrb w1, [x2, #0xabc]
        (284, 0x79400041, 0x7ABC, 0x79557841),  # ldrh w1
        (285, 0xBD400041, 0x7ABC, 0xBD4ABC41),  # ldr s1
        (286, 0xF9400041, 0x7AB8, 0xF9455C41),  # ldr x1
        (312, 0xF9400041, 0x7AB8, 0xF9455C41),
        (299, 0x3DC00041, 0x7AB0, 0x3DC2AC41),  # ldr q1
    ],
)
def test_an_arm64_instruction_is_what_an_assembler_makes(kind, old, target, assembled):
    assert relocated(ARM64, kind, old, target) == assembled


def test_a_number_is_put_in_an_x86_64_instruction():
    assert relocated(X86_64, 4, 0, PLACE - 1) == 0xFFFFFFFF
    assert relocated(X86_64, 10, 0, 0x80000000) == 0x80000000
    assert relocated(X86_64, 11, 0, -2) == 0xFFFFFFFE


@pytest.mark.parametrize(
    ("processor", "kind", "target"),
    [
        (ARM64, 282, PLACE + (1 << 27)),
        (ARM64, 280, PLACE - (1 << 20) - 4),
        (ARM64, 275, PLACE + (1 << 32)),
        (ARM64, 286, 0x7ABC),
        (ARM64, 2, 0),
        (X86_64, 2, PLACE + (1 << 31)),
        (X86_64, 10, -1),
        (X86_64, 11, 1 << 31),
    ],
)
def test_a_relocation_that_cannot_be_done_is_refused(processor, kind, target):
    with pytest.raises(RelocationError):
        relocated(processor, kind, 0, target)


def test_an_arm64_stub_loads_its_last_word_and_goes_there():
    assert ARM64.far_jump(0x1122334455) == words(0x58000050, BR_X16, 0x22334455, 0x11)


def left_in_x9(number, is_wide):
    """What the instructions that fill a hole do, as the processor's manual has it."""
    code, value = words(0x90000009, 0xF9400129), None  # adrp x9; ldr x9, [x9]
    for site in (Site(code, 0, 311), Site(code, 4, 312)):
        filled = eval(ARM64.hole_source(site, "n", is_wide), {"n": number, **ARM64.stencil_helpers})
        instruction = int.from_bytes(filled, "little")
        shift = 16 * (instruction >> 21 & 3)
        half = (instruction >> 5 & 0xFFFF) << shift
        assert instruction & 31 == 9
        match instruction >> 23:
            case 0b100100101:  # movn
                value = ~half
            case 0b110100101:  # movz
                value = half
            case 0b111100101:  # movk
                value = value & ~(0xFFFF << shift) | half
    return value


@given(st.integers(-1 << 32, (1 << 32) - 1))
@example(-1 << 32)
@example(-1)
def test_an_arm64_hole_holds_its_number(number):
    assert left_in_x9(number, is_wide=True) == number
    assert left_in_x9(number + (5 << 32), is_wide=False) == number & 0xFFFFFFFF


def test_an_arm64_hole_refuses_what_it_cannot_hold():
    with pytest.raises(RelocationError):
        left_in_x9(1 << 32, is_wide=True)
    with pytest.raises(RelocationError):  # ldr x1, [x2] would lose the half that is in x2.
        ARM64.hole_source(Site(words(0xF9400041), 0, 312), "n", True)


@pytest.mark.parametrize(
    ("earlier", "offsets"),
    [
        ((0x54000060, 0x35000048, BR_X16), [0, 4]),  # b.eq and cbnz
        ((0x54000060, 0x35000048, NOP), []),  # Control also runs on to the jump.
        ((0x54000060, 0x36000048, BR_X16), []),  # tbz reaches only 32 KB.
        ((0x54000040, NOP, BR_X16), []),  # This goes elsewhere.
    ],
)
def test_the_branches_that_may_pass_by_an_arm64_jump(earlier, offsets):
    jump = Site(words(*earlier, JUMP), 12, 282)
    assert [each.offset for each in ARM64.branches_through(jump)] == offsets


WITH_TABLES = """
declare double @sin(double)
@table = constant [2 x ptr] [ptr @unit, ptr @sin]
define double @unit(i64 %which, double %x) nounwind {
  %slot = getelementptr ptr, ptr @table, i64 %which
  %function = load ptr, ptr %slot
  %first = call double %function(double %x)
  %sum = fadd double %first, 0.1
  %second = call double @sin(double %sum)
  ret double %second
}
"""


@pytest.mark.parametrize("triple", TRIPLES)
def test_an_image_needs_only_addresses(triple):
    content, exports, inward, outward = image_of(
        compile_object(WITH_TABLES, Product.PLAIN, with_elf(triple))
    )
    [(word_for_sin, name)], table = outward, exports["table"]
    assert name == "sin"
    assert struct.unpack_from("<2Q", content, table) == (exports["unit"], word_for_sin - 8)
    assert {table, table + 8} <= set(inward)


class FewInstructions(CintcodeInstructions):
    """A load, a store, a number, a call, a jump and a call on the C library."""

    def is_stitched(self, opcode):
        return FORMS[opcode].mnemonic in ("LP3", "SP3", "LW", "K3G", "JLS", "FLTOP")


def name_for(mnemonic):
    return next(f"op{form.opcode}" for form in FORMS if form.mnemonic == mnemonic)


@pytest.fixture(scope="module")
def drafted():
    """The drafts by name, and their module."""
    drafter = Drafter(FewInstructions(State(Shape.of(DEFAULT_TARGET, 1000)), Probe.COUNT))
    drafts = {each.name: each for each in drafter.drafts()}
    return drafts, "\n".join([*drafter.declarations, *(each.text for each in drafts.values())])


@pytest.mark.parametrize("triple", TRIPLES)
def test_every_stencil_is_cut_and_a_checked_store_runs_straight_on(drafted, triple):
    drafts, module = drafted
    cutter = Cutter(compile_object(module, Product.STENCILS, with_elf(triple)))
    functions = {name: cutter.function(draft) for name, draft in drafts.items()}
    assert [name for name, text in functions.items() if "usual_code" not in text] == []
    assert "fmod" in cutter.outside
    store = name_for("SP3")
    [usual] = [line for line in functions[store].splitlines() if "usual_code =" in line]
    assert len(re.findall(r"\busual\b", usual)) == usual.count("rare") == 1  # It has one branch.


def test_code_whose_holes_cannot_be_filled_is_refused(drafted):
    """This target has only relative addresses. An instruction is left to the interpreter."""
    drafts, module = drafted
    cutter = Cutter(compile_object(module, Product.STENCILS, "x86_64-apple-darwin-elf"))
    load_word = name_for("LW")
    assert cutter.function(drafts[load_word]).endswith("return None")
    with pytest.raises(NoNativeCodeError):
        cutter.function(drafts["to_arrive"])
