"""Each instruction that compiled code does not exercise, and random programs on both engines."""

import random

from cintkit.libformats.confinement import Confinement
from cintkit.libformats.miami.architecture import Special, pack_words, unpack_words
from cintkit.libformats.miami.instructions import BY_MNEMONIC, BY_OPCODE, Form, Instruction
from cintkit.tools.common.files import Input
from cintkit.tools.miami.modules import assemble_file
from cintkit.vm.engine.machine import Limits
from cintkit.vm.engine.native.target import EAGER_VARIABLE
from cintkit.vm.host.captured import CapturedHost
from cintkit.vm.miami.machine import MiamiMachine, MiamiRun
from cintkit.vm.miami.state import Shape
from hypothesis import given
from hypothesis import strategies as st

from tests.support.miami import ENGINES, on_each_engine, program, run

Z, N = "; getfl r1, $z", "; getfl r1, $n"
R0 = "; store r0, r1"
# Each leaves its answer in r1. v is a vector, and x holds 0x1234ABCD.
CASES = {
    "load r1, 0x8000": -0x8000,
    "load r1, 0x1234ABCDL; loadh r1, 0x1234ABCDH": 0x1234ABCD,
    "load r1, 7; rsub r1, 10": 3,
    "load r1, 7; rdiv r1, -30": -4,
    "load r1, 7; rmod r1, -30": -2,
    "load r1, 12; andn r1, 10": 4,
    "load r1, 1; orn r1, -3": 3,
    "load r1, 6; shr r1, 1" + Z: 1,
    "load r1, 6; shr r1, 2" + Z: 0,
    "load r1, -1; shl r1, 1" + Z: 0,
    "load r1, -8; asr r1, 3" + Z: 1,
    "load r1, 4; tbit r1, 2" + Z: 1,
    "load r1, 7; cbit r1, 1; sbit r1, 4": 21,
    "compz -3" + N: 1,
    "load r1, -1; ucomp r1, 1" + N: 0,
    "float r1, -2; fcompz r1" + N: 1,
    "ffo r1, 0x50": 6,
    "flz r1, 0x57": 3,
    "ffo r1, 0": -1,
    "flz r1, -1" + N: 1,
    "float r2, 5; float r3, 2; fdiv r2, r3; frnd r2, r2; fix r1, r2": 3,
    "float r1, 8; float r2, 2; flog r1, r2; frnd r1, r1; fix r1, r1": 3,
    "float r1, 3; float r2, 2; fexp r1, r2; fix r1, r1": 8,
    "float r1, 3; fexp r1, 0; fix r1, r1": 20,
    "float r1, 100; flog r1, 0; fix r1, r1": 4,
    "load r2, 8 + 256; exbr r2, [<x>]" + R0: 0xAB - 256,
    "load r2, 8 + 256; uexbr r2, [<x>]" + R0: 0xAB,
    "load r2, 16 + 1024; exbrv r2, <x> - 1" + R0: 0xABCD - 65536,
    "load r2, 4 + 128; load r0, -1; load r1, 0; dpbr r2, r1": 0xF0,
    "load r1, 8; adjs r1, 23": 5896,
    "load r1, 8 + 1024; adjs r1, -1": 8 + 24 * 32,
    "load r1, 10; adjs r1, 4": 10 + 10 * 32 + 1024,
    "load r2, [<v>]; load r0, 3; fill r2, 9; load r1, [r2+2]; add r1, [r2+3]": 9,
    "load r2, [<v>]; load r3, r2+4; load r0, 4; move r2, r3; load r1, [r3-2]": 9,
    "load r2, [<v>]; load r1, r2+4; load r0, 4; move r2, r1; sub r1, r2": 4,
    "load r2, [<v>]; atas r1, [r2]; add r1, [r2]": 10,
    "load r2, [<v>]; load r3, 44; phstore r3, r2; phload r1, r2": 44,
    "load r2, 5; store r2, [0x7FFF]; clrpp 0x7801; load r1, [0x7FFF]": 0,
    "vtran r1, 77": 77,
    "load r1, 1; load pc, pc+1; load r1, 2": 1,
    "load r1, 1; push pc+2; pop pc; load r1, 2": 1,
    "load r1, 5; inc r1; dec r1; dec r1; jneg r1, pc+1; add r1, 10": 14,
    "rand r1; shr r1, 31": 0,
    "load r1, 1; peri r2, <x>; jcond err, pc+1; load r1, 2": 1,
    "getsr r1, $flags; and r1, 0x71": 0x31,
    "getsr r1, $syssp; sub r1, sp": 0,
    "load r1, 99; setsr r1, $usrsp; getsr r1, $usrsp": 99,
    "load r1, 50; setsr r1, $timer; inc r1; inc r1; getsr r1, $timer": 47,
    "inch r1": ord("k"),
    "inch r2; inch r1": -1,
    'load r1, [there]; jump pc+3; there: .data 17; .string "ab"; .space 1': 17,
    "jump next; .align 64; here: .data 0; next: load r1, here; and r1, 63": 0,
    "load r1, 0; again: inc r1; comp r1, 3; jcond lss, again": 3,
    "load r1, 9; AGAIN: dec r1; comp r1, 5; jcond gtr, again": 5,
    "k = 3 + iv$timer; load r1, k + $tapeload": 17,
}


@on_each_engine
def test_effects(work, engine):
    steps = [f'assembly {{ {code}; store r1, [<got>] }} out("%d\\n", got)' for code in CASES]
    source = program("let got, x = 0x1234ABCD;" + ";\n".join(steps), "let v = vec 8")
    printed = run(work, source, "--engine", engine, stdin="k").ok().text.split()
    assert dict(zip(CASES, map(int, printed), strict=True)) == CASES


@given(st.sampled_from(list(BY_MNEMONIC.values())), st.integers(0, 2**25 - 1))
def test_disassembly_assembles_to_the_same_word(operation, fields):
    instruction = Instruction.decode(fields)._replace(opcode=operation.opcode)
    if operation.form in (Form.NOTHING, Form.VALUE, Form.DESTINATION, Form.CONDITION_VALUE):
        instruction = instruction._replace(main=operation.main)
    if operation.form in (Form.DESTINATION, Form.REGISTER_DESTINATION):
        instruction = instruction._replace(indirect=1)
    code = assemble_file(Input("x.ass", str(instruction).encode())).module.code
    assert Instruction.decode(*unpack_words(code)) == instruction


def random_program(chance):
    """Small operands keep most accesses in memory, and some reach the program itself."""
    unrepeatable = {BY_MNEMONIC[name].opcode for name in ("rand", "pause", "inch", "peri", "halt")}
    opcodes = [*(BY_OPCODE.keys() - unrepeatable), 41]
    registers = [0, 0, 1, 1, 2, 2, 3, 13, 14, 15]
    return [
        Instruction(
            chance.choice(opcodes),
            chance.random() < 0.2,
            chance.choice(registers),
            chance.choice(registers),
            chance.choice(
                [0, 0, 1, -1, 2, 5, 33, 0x400 + chance.randrange(40), chance.randrange(0x8000)]
            ),
        ).encode()
        for _ in range(40)
    ]


def final_state(words, engine, folder):
    host, job = (
        CapturedHost(sandbox=Confinement(folder)),
        MiamiRun("x", pack_words(words), [], Shape(), {}, ""),
    )
    with MiamiMachine(host, Limits(instructions=3000), engine, job) as machine:
        for start in range(
            len(words)
        ):  # A fault ends a run, so go on from each instruction in turn.
            machine.processor.pc = 0x400 + start
            machine.processor.set_special(Special.FLAGS, 0x31)
            machine.run()
        machine.processor.set_special(Special.FLAGS, 0x31)
        registers = list(machine.processor.registers[:15])
        return host.written(), registers, machine.memory.read(0, 0x8800), machine.executed


def test_engines_agree_on_random_programs(tmp_path, monkeypatch):
    monkeypatch.setenv(EAGER_VARIABLE, "stitch")
    chance = random.Random(4)
    for _ in range(40):
        words = random_program(chance)
        in_python, *native = (final_state(words, engine, str(tmp_path)) for engine in ENGINES)
        assert native == [in_python] * 2
