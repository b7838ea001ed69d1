"""getvec and freevec."""

import re

import pytest

from tests.support import program
from tests.support.workspace import TARGETS

from .compiling import run

# Before each getvec, a plain walk of the chain says where first fit must put the vector.
AGAINST_A_WALK = """
MANIFEST { Slots = 600 }

LET firstfit(size) = VALOF
{ LET block, stretch = rootnode!rtn_blklist, 0
  WHILE !block DO
  { LET end = block + (!block & -2)
    TEST (!block & 1) = 0 THEN stretch := end ELSE IF end - stretch >= size RESULTIS stretch + 1
    block := end
  }
  RESULTIS 0
}

LET sizeof(upb) = VALOF
{ LET v = getvec(upb & 1)
  LET size = v!-1 + (upb & -2)
  freevec(v)
  RESULTIS size
}

LET trial(slots, largest) = VALOF
{ LET i = randno(Slots) - 1
  LET upb = randno(randno(10) = 1 -> largest, 12) - 1
  LET expected = 0
  IF slots!i DO
  { LET v = slots!i
    FOR j = 1 TO v!0 UNLESS v!j = v RESULTIS FALSE
    freevec(v)
    slots!i := 0
    IF randno(3) = 1 RESULTIS TRUE
  }
  expected := firstfit(sizeof(upb))
  slots!i := getvec(upb)
  IF slots!i DO { slots!i!0 := upb; FOR j = 1 TO upb DO slots!i!j := slots!i }
  RESULTIS slots!i = expected
}
"""


@pytest.mark.parametrize("target", TARGETS, ids=lambda target: target.name)
def test_every_vector_goes_where_first_fit_puts_it(work, target):
    body = """LET wrong, lowest = 0, firstfit(20_000)
      LET slots = VEC Slots
      clear_words(slots, Slots)
      FOR round = 1 TO 20 DO
      { FOR i = 1 TO 1000 UNLESS trial(slots, round * round * 10) DO wrong := wrong + 1
        FOR i = 0 TO Slots - 1 IF randno(round MOD 4 + 1) = 1 DO { freevec(slots!i); slots!i := 0 }
      }
      FOR i = 0 TO Slots - 1 DO freevec(slots!i)
      writef("%n wrong; all back: %n", wrong, getvec(20_000) = lowest)"""
    result = run(work, body, AGAINST_A_WALK, flags=["-m", 120_000], target=target)
    assert result.ok().text == "0 wrong; all back: -1"


@pytest.mark.parametrize(
    ("misuse", "message"),
    [
        ("freevec(v); freevec(v)", "already free"),
        ("v!6 := 0; freevec(v)", "overwritten"),
        ("v!-1 := 1_000_000_000; freevec(v)", "not a vector"),
        ("freevec(-5)", "not a vector"),
        ("getvec(-1)", "negative bound -1"),
    ],
)
def test_misuse_is_explained(work, misuse, message):
    result = run(work, f'LET v = getvec(5); writes("before"); {misuse}')
    heading = result.refused(70).splitlines()[0]
    assert ": fault: " in heading and message in heading
    assert result.text == "before"


def test_a_search_through_an_overwritten_hole_is_refused(work):
    body = """LET v = getvec(5)
      LET next = getvec(5)
      freevec(v)
      FOR p = v TO next - 2 DO !p := 0
      getvec(1000)"""
    assert "the chain of blocks is damaged" in run(work, body).refused(70)


def test_a_native_refusal_is_headed_by_its_cause(work, native):
    source = program("LET v = getvec(5); freevec(v); freevec(v)")
    report = work.run(native.build(source.encode())).refused(70)
    assert re.match(r"fault: freevec was given \d+, which is already free\n  in ", report)


def test_a_refusal_is_still_shown_if_the_program_has_its_own_abort(work):
    body = 'LET v = getvec(5); freevec(v); freevec(v); writes("on")'
    result = work.run_source(program(body, 'LET abort(code) BE writef("%n ", code)')).ok()
    assert (result.text, result.err.endswith("which is already free\n")) == ("999 on", True)


def test_sys_reaches_the_heap_past_a_replaced_getvec(work):
    own = 'LET getvec(upb) = VALOF { writes("mine "); RESULTIS sys(Sys_getvec, upb) }'
    body = """LET before, v = memoryfree(), 0
      v := getvec(8)
      writef("%n ", before - memoryfree())
      writef("%n ", sys(Sys_freevec, v))
      writef("%n %n", before - memoryfree(), sys(Sys_getvec, maxint))"""
    assert run(work, body, own).ok().text == "mine 20 -1 0 0"
