"""MC: random programs against a model of the i386, its mistakes, and its faults."""

from functools import cache
from pathlib import Path

import pytest
from cintkit.tools import embed

from tests.support import EAGER, program

from .model import AREA, DX, JL, JR, RD, A, Arg, B, C, K, L, M, Model, V, spelt
from .programs import Maker

ENTRY, RETURN = ("entry", K(1), K(3), K(1)), ("rtn",)


@cache
def driver():
    return embed.compile(Path(__file__).with_name("driver.b"))


def run(code, **settings):
    return embed.run(driver(), stdin=spelt(code), time_limit=60, **settings)


def result(*code):
    return run([ENTRY, *code, RETURN]).stdout.decode().split()[0]


@pytest.mark.parametrize("seed", range(40))
def test_random_program(seed):
    code = Maker(seed).program()
    outcome = run(code)
    assert (outcome.stdout.decode(), outcome.stderr) == (Model(code).printed(), b"")


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(40, 44))
def test_random_program_as_native_code(work, seed):
    code = Maker(seed).program()
    outcome = work.run(
        "cintsys", Path(__file__).with_name("driver.b"), stdin=spelt(code), env=EAGER
    )
    assert outcome.ok().text == Model(code).printed()


def test_jumps_reach_across_pieces_of_code():
    padding = [("add", B, K(100_000))] * 6000
    loop = [("lab", L(1)), ("inc", A), *padding, ("cmp", A, K(3)), ("jlt", JL(1))]
    assert result(("mv", A, K(0)), ("jmp", JL(2)), *padding, ("lab", L(2)), *loop) == "3"


def test_dec_tells_of_its_result_and_keeps_the_carry():
    count_down = [("lab", L(1)), ("dec", C), ("jne", JL(1))]
    assert (
        result(("mv", C, K(5)), ("mv", A, K(-1)), ("add", A, K(8)), *count_down, ("addc", A, C))
        == "8"
    )


def test_a_function_may_have_many_arguments():
    caller = [*(("push", K(n)) for n in range(100)), ("call", K(2), K(100)), RETURN]
    callee = [("entry", K(2), K(100), K(0)), ("mv", A, Arg(1)), ("sub", A, Arg(99))]
    assert result(*caller, *callee) == "98"


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ([("add", A)], "ADD cannot have operands of that kind"),
        ([("mvsxb", A, K(1))], "MVSXB cannot have operands of that kind"),
        ([("mv", A, V(2))], "there is no V2"),
        ([("mv", A, DX(0, 6))], "there is no register 6"),
        ([("mv", A, L(4))], "L4 is not a label of data"),
        ([("lsh", A, B)], "only by a constant or by C"),
        ([("lab", L(1)), ("lab", L(1))], "L1 is set twice"),
        ([("call", K(4), K(0))], "there is no F4"),
        ([("alignd", K(3))], "3 is no alignment"),
        ([("datak", K(0))] * 101, "the data is full"),
        ([RETURN, ("jmp", JL(7)), ("endfn",), ("entry", K(2), K(0), K(0))], "L7 is used, but"),
        (
            [RETURN, ("call", K(3), K(0)), ("end",), ("entry", K(2), K(0), K(0))],
            "F3 is called, but",
        ),
    ],
)
def test_a_mistake_is_reported_and_compiles_nothing(code, message):
    error, printed = run([ENTRY, ("mv", A, K(7)), *code, RETURN]).stdout.decode().split("\n")
    assert error.startswith("Error: ")
    assert message in error
    assert printed.startswith("7 ")


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ([("mv", B, K(-4)), ("mv", A, DX(0, 1))], "is outside memory"),
        ([("mv", M(1 << 29), K(0))], "address 536870912 is outside memory"),
        ([("mvb", DX(-1, 0), K(0))], "byte address -1 is outside memory"),
        ([("cdq",), ("div", K(0))], "divided by zero"),
        ([("mv", RD, K(1)), ("udiv", K(1))], "does not fit"),
        ([("mv", A, K(-(2**31))), ("cdq",), ("div", K(-1))], "does not fit"),
        ([("mv", A, K(AREA)), ("jmp", JR(0))], "no label of its function"),
        ([("jmp", JL(9))], "a label that was never set"),
        ([("pop", A)], "popped more than it has pushed"),
        ([("lab", L(1)), ("push", A), ("jmp", JL(1))], "has pushed more than"),
        ([("call", K(1), K(0))], "stack overflow"),
        ([("call", K(2), K(0))], "no ENTRY has defined it"),
        ([("endfn",), ("entry", K(2), K(0), K(0))], "run off its end"),
    ],
)
def test_a_fault_names_its_cause_and_the_function(code, message):
    outcome = run([ENTRY, ("mv", A, K(0)), *code, RETURN])
    assert outcome.status == 70
    assert message in outcome.stderr.decode()
    assert b"MC.F1(" in outcome.stderr


def test_instances_are_apart_and_give_their_store_back(work):
    body = """LET before, first, second = 0, 0, 0
        globin(loadseg("mci386")); before := memoryfree()
        first := mcInit(1, 0, 0); second := mcInit(1, 0, 0)
        mcSelect(first); mcKKK(mc_entry, 1, 0, 0); mcSelect(second); mcKKK(mc_entry, 1, 0, 0)
        mcRK(mc_mv, mc_a, -7); mcPRF("%05d %s %-3c|%o %", mc_a); mcF(mc_rtn)
        mcSelect(first); mcRK(mc_mv, mc_a, 1); mcF(mc_rtn)
        writen(mcCall(1)); mcClose(); mcSelect(second); writen(mcCall(1)); mcClose()
        writef(" %n %n", before - memoryfree(), mcInit(maxint, maxint, 0)); mcF(mc_nop)"""
    outcome = work.run_source(program(body, 'GET "mc.h"'))
    assert outcome.text == "-0007 %s \xf9  |37777777771 %1-7 0 0"
    assert "no instance of MC is selected" in outcome.refused(70)


def test_machine_code_cannot_be_called(work):
    outcome = work.run_source(program("sys(Sys_callnative, 1000, 1, 2, 3)"))
    assert "fault: Sys_callnative cannot run machine code" in outcome.refused(70)
