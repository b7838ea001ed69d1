"""A store by any means may reach any word of a frame or of code, and native code must see it."""

import pytest
from cintkit.libformats.target import WORD_SIZES, Target
from cintkit.vm.engine.native.target import LOG_VARIABLE

from tests.support import EAGER, program
from tests.support.compiling import compiled

TURNS = 300

HELPERS = f"""
GET "std/calls"
MANIFEST {{ Turns = {TURNS}; Mark = 1999 }}
GLOBAL {{ kept: ug; poker; backlevel; backlabel; distant: Mark }}

LET here(a) = @a - 3  // The frame that a call from here gets: the word above the last local.
LET put(p, x) BE !p := x
LET poke(x) BE {{ !kept := x; x := cowait(0) }} REPEAT

// Replace the first operand in a function that is Mark.
LET aim(function, operand) BE FOR at = function TO maxint IF 0%at + 256 * 0%(at + 1) = Mark DO
{{ 0%at, 0%(at + 1) := operand, operand >> 8
  RETURN
}}
"""

# Each adds 1 to `total`, whose address is in p, without naming it.
STORES = {
    "word": "!p := total + 1",
    "byte": "{ LET n = total + 1; p%0 := n; p%1 := n >> 8 }",
    "field": "(SLCT 12:0:0) OF p +:= 1",
    "constant": "!Mark := total + 1",
    "global": "distant := total + 1",
    "callee": "put(p, total + 1)",
    "coroutine": "callco(poker, total + 1)",
    "fill": "sys(Sys_fill, p, 1, total + 1)",
    "sys": "{ result2 := total + 1; sys(Sys_memmovewords, p, @result2, 1) }",
}
AIMS = {"constant": "aim(by_constant, kept)", "global": "aim(by_global, kept - @globsize)"}

FRAMES = """
LET divert(frame, label) BE frame!1 := label
LET divertfar(frame, label) BE (@frame)!0!1 := label
LET divertlater(frame, label) BE divertfar(frame, label)

// The callee changes its own return address, itself or by a call that is not inlined.
LET diversions(by) = VALOF
{ LET skipped = 0
  LET frame = here() + 2  // above this variable and i
  FOR i = 1 TO Turns DO
  { IF i MOD 2 = 0 DO by(frame, landed)
    LOOP
landed:
    skipped := skipped + 1
  }
  RESULTIS skipped
}

LET twice(x) = x + x

// How often a finished call has left its link words above the stack's top.
LET leftovers() = VALOF
{ LET found, i = 0, 0
  LET frame = here() + 1
  WHILE i < Turns DO
  { frame!0, frame!2 := 0, 0
    i := twice(i) / 2 + 1
    IF frame!2 = twice DO found := found + 1
  }
  RESULTIS found
}

LET first(a) = a
LET chosen(a) = a + 1 > 1000 -> 0, first

// A call with no arguments passes what is in B, which is chosen's constant.
LET missing() = VALOF
{ LET total = 0
  FOR i = 1 TO Turns DO total := total + chosen(i)()
  RESULTIS total
}

// The stack's size is read when a coroutine is entered, not whenever the engine pauses.
LET shrunk() = VALOF
{ LET size, total = currco!co_size, 0
  currco!co_size := here() - currco - 5
  FOR i = 1 TO 10 * Turns DO total := total + twice(1)
  currco!co_size := size
  RESULTIS total
}
"""

CODE = """
LET digit() = 1
LET padding(a) = a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a
LET sum() = VALOF { LET t = 0; FOR i = 1 TO Turns DO t := t + digit(); RESULTIS t }
LET nextdigit() = !(digit >> B2Wsh) + 1  // L1 becomes L2, and so on.

// Obey scribble in a frame whose first local is the word at an address.
LET scribble() BE { LET local = kept; longjump(backlevel, backlabel) }
LET overrun(address, word) BE
{ kept, backlevel, backlabel := word, level(), back
  longjump(address - 3 << B2Wsh, scribble)
back:
}
LET setdistant(word) BE distant := word
"""


def printed(work, source, bits):
    """What the Python engine prints, which must be what native code prints too."""
    code = work.write("prog", compiled(source, Target(word_bits=bits)))
    expected = work.run("cintsys", "--engine", "python", code).ok().text
    translated = work.run("cintsys", code, env=EAGER | {LOG_VARIABLE: "1"}).ok()
    assert translated.text == expected
    assert "jit:" in translated.err
    return expected


@pytest.mark.parametrize("bits", WORD_SIZES)
def test_every_kind_of_store_reaches_a_local(work, bits):
    function = "LET by_{}(p) = VALOF {{ LET total = 0; FOR i = 1 TO Turns DO {}; RESULTIS total }}"
    functions = [function.format(name, store) for name, store in STORES.items()]
    calls = [f'{AIMS.get(name, "")}\nn := by_{name}(kept); writef("%n ", n)' for name in STORES]
    body = "\n".join(
        ["LET n = 0\npoker := createco(poke, 100); kept := here(); kept +:= 4", *calls]
    )
    source = program(body, HELPERS + "\n".join(functions))
    assert printed(work, source, bits) == f"{TURNS} " * len(STORES)


def test_link_words_dead_frames_and_b_are_as_the_interpreter_leaves_them(work):
    body = """writef("%n %n ", diversions(divert), diversions(divertlater))
      writef("%n %n %n", leftovers(), missing(), shrunk())"""
    assert printed(work, program(body, HELPERS + FRAMES), 32) == "150 150 300 300000 6000"


@pytest.mark.parametrize("bits", WORD_SIZES)
def test_a_fill_sets_its_words_and_may_cover_code(work, bits):
    body = """LET v, total = getvec(99), 0
      FOR n = 0 TO Turns DO
      { sys(Sys_fill, v, 100, 0); sys(Sys_fill, v + n MOD 7, n MOD 40 - 1, -3)
        FOR i = 0 TO 99 DO total := total + v!i * i
      }
      writef("%n %n ", total, sum())
      sys(Sys_fill, digit >> B2Wsh, 1, nextdigit()); writen(sum())"""
    total = sum(-3 * (n % 7 + i) for n in range(TURNS + 1) for i in range(n % 40 - 1))
    assert printed(work, program(body, HELPERS + CODE), bits) == f"{total} 300 600"


def test_a_frame_or_a_global_may_lie_over_code(work):
    """The first store is made by the interpreter, and the others by code that has become hot."""
    body = """LET code, spare = digit >> B2Wsh, getvec(30)
      writef("%n ", sum())
      overrun(code, nextdigit()); writef("%n ", sum())
      FOR i = 1 TO Turns DO overrun(spare + 4, i)
      overrun(code, nextdigit()); writef("%n ", sum())
      aim(setdistant, code - @globsize)
      FOR i = 1 TO Turns DO setdistant(!code)
      sum()
      setdistant(nextdigit()); writef("%n", sum())"""
    assert printed(work, program(body, HELPERS + CODE), 32) == "300 600 900 1200"
