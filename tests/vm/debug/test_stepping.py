"""Breakpoints, watchpoints and steps in the line mode."""

import re

import pytest

from tests.support import EAGER, program

from .support import debug

TOUR = """\
GET "libhdr"
GLOBAL { frame: ug; escape; calls }
LET fib(n) = VALOF
{ calls := calls + 1
  IF n < 2 RESULTIS n
  RESULTIS fib(n - 1) + fib(n - 2)
}
LET dive(n) BE
{ IF n = 0 DO longjump(frame, escape)
  dive(n - 1)
}
LET counter(step) BE
{ LET total = 0
  { total := total + step
    step := cowait(total)
  } REPEAT
}
LET note(x) BE writef("<%n>", x)
LET start() = VALOF
{ LET co, a = createco(counter, 100), 0
  frame, escape, calls := level(), out, 0
  a := fib(6)
  dive(3)
  writes("never")
out:
  note(a)
  a := callco(co, 3)
  a := callco(co, 4)
  FOR i = 1 TO 3 DO a := a + i
  RESULTIS 0
}
"""

STEPS = """
> next 2
  21 |   frame, escape, calls := level(), out, 0
  22 |   a := fib(6)
> s
  fib(n=6) at prog.b:4...
> n
  5 |   IF n < 2 RESULTIS n
>
  6 |   RESULTIS fib(n - 1) + fib(n - 2)
> step
  fib(n=5) at prog.b:4...
> finish
  fib returned 5
  fib(n=6) at prog.b:6...
> next
  start() at prog.b:22...
> n
  23 |   dive(3)
> s 3
  dive(n=3) at prog.b:9...
  dive(n=2) at prog.b:9...
> up
  #1  dive(n=3) at prog.b:10...
> finish
  dive was left by a jump
  start() at prog.b:26...
> s
  note(x=8) at prog.b:18...
> fin
  ...note returned
  start() at prog.b:27...
> n
  28 |   a := callco(co, 4)
> s
  counter(step=3) at prog.b:15...
> s 4
  16 |   } REPEAT
  14 |   { total := total + step
  15 |     step := cowait(total)
  start() at prog.b:28...
> n 2
  29 |   FOR i = 1 TO 3 DO a := a + i
  30 |   RESULTIS 0
> p a
  a = 13
> n 2
  ...The program has ended...
"""

VARIANTS = [
    ("cintsys", ["--engine=python"]),
    ("cintsys", ["--engine=interp", "--word=64"]),
    ("cintsys", ["--edition=2015"]),
    ("cintsys", ["--edition=2015", "--word=64"]),
    ("cintsys", ["--check"]),
    ("cintpos", []),
]
EVERYWHERE = [("cintsys", []), *(pytest.param(*each, marks=pytest.mark.slow) for each in VARIANTS)]


@pytest.mark.parametrize(("tool", "flags"), EVERYWHERE)
def test_steps_through_recursion_a_longjump_and_coroutines(work, tool, flags):
    assert "<8>" in debug(work, TOUR, STEPS, *flags, tool=tool).ok().text


def test_step_stops_where_single_instructions_would(work):
    by_keys = work.run_source(TOUR, flags=["--break=start"], stdin="0b1" + "j" * 200).text
    by_lines = work.run_source(TOUR, flags=["--line-mode"], stdin="step 200").text
    lines = re.findall(r"(?m)^ +(\d+) \|", by_lines)
    assert len(lines) > 100
    slowly = re.findall(r"prog.b:(\d+):", by_keys)  # J quotes a line only if it is another.
    assert [line for line, last in zip(lines, ["", *lines], strict=False) if line != last] == slowly


@pytest.mark.slow
def test_step_sees_another_coroutine_go_on_in_the_same_line(work):
    relay = "LET relay(next) BE { cowait(0); IF next DO callco(next, 0) } REPEAT"
    body = """LET a, b = createco(relay, 99), createco(relay, 99)
      callco(b, 0); callco(a, b)
      callco(a, 0)"""
    script = """
    > step 2
      relay(next=N) at prog.b:2...
      relay(next=0) at prog.b:2...
    """
    debug(work, program(body, relay), script, "--break=prog.b:6")


def test_a_step_over_long_work_runs_at_full_speed(work):
    """A stop at each call or turn would take hours."""
    body = "LET a = fib(33)\n FOR i = 1 TO 100_000_000 DO a := a + 1\n writen(a)"
    source = program(body, "LET fib(n) = n < 2 -> n, fib(n - 1) + fib(n - 2)")
    commands = "step\nstep\nnext\nfinish\nnext\nstep\nprint/d a\n"
    text = work.run_source(source, flags=["--line-mode"], stdin=commands, env=EAGER).text
    assert "(bcpl) next\nfib(n=33) at prog.b:2\n" in text
    assert "fib returned 3524578\n" in text
    assert "a = 103524578\n" in text


@pytest.mark.slow
def test_step_passes_over_the_standard_library_but_into_what_it_calls(work):
    declarations = 'GET "std/sort"\nLET before(a, b) = a - b'
    source = program("LET v = TABLE 3, 1\n sort(v, 2, before)\n v!0 := 0", declarations)
    script = """
    > step 3
      6 | sort(v, 2, before)
      before(a=..., b=...) at prog.b:3
      3 | LET before(a, b) = a - b
      start() at prog.b:7
      7 | v!0 := 0
    """
    debug(work, source, script)


def test_breakpoints(work):
    many = "".join(f"> b {line}\n Breakpoint {line - 16} in ...\n" for line in range(20, 31))
    script = f"""
    > break start
      Breakpoint 1 in start at prog.b:20
    > b fib if n = 2 & calls > 10
      Breakpoint 2 in fib at prog.b:4
    > tbreak prog.b:25
      Temporary breakpoint 3 in start at prog.b:26
    > b fob
      error: there is no function 'fob'
    > b 99
      error: there is no code at or after prog.b:99
    > b other.b:3
      error: no source called 'other.b' is known
    > b fib if total
      error: 'total' is not known here
    > run
      Breakpoint 1, start() at prog.b:20...
    > ignore 2 1
    > c
      Breakpoint 2, fib(n=2) at prog.b:4...
    > p calls
      calls = 18
    > condition 2 !-n
    > disable 1
    > info breakpoints
      1   breakpoint in start at prog.b:20, hit once, disabled
      2   breakpoint in fib at prog.b:4, if !-n, hit 2 times
      3   temporary breakpoint in start at prog.b:26
    > c
      The condition could not be tested: address -1 is outside memory
      Breakpoint 2, fib(n=1) at prog.b:4...
    > clear fib
    > c
      Temporary breakpoint 3, start() at prog.b:26...
    > delete 3
      error: there is no breakpoint or watchpoint 3
    {many}
    > break writef
      Breakpoint 15 in writef at pc N
    > display a + 1
      1: a + 1 = 9
    > next
      Breakpoint 15, writef(format=N "<%n>", ...) in the library...
    > finish
      <8>
      writef returned
      note(x=8) at prog.b:18...
    > c
      Breakpoint 11, start() at prog.b:27...
      1: a + 1 = 9
    > d
    > i b
      No breakpoints or watchpoints
    """
    debug(work, TOUR, script).ok()


WATCHED = """\
GET "libhdr"
STATIC { FLT level = 0.5 }
LET down(n) = VALOF
{ LET mine = n
  IF n DO down(n - 1)
  mine := mine + 10
  RESULTIS mine
}
LET start() = VALOF
{ LET v = VEC 2 AND i = 0
  v!0, v!1, v!2 := 5, 5, 7
  i := 1
  i := 2
  v!1 := 6
  FOR k = 1 TO 4 DO
    level := level * 2
  down(2)
  down(2)
  RESULTIS 0
}
"""

WATCHES = """
> tb 12
  ...
> c
  ...
> watch v!i
  Watchpoint 2: v!i
> watch -l v!(i + 1)
  Watchpoint 3: v!(i + 1) at N
> watch level if level > 1.5
  Watchpoint 4: level
> watch v
  Watchpoint 5: v
  That is only the pointer; ...
> watch 2 + 2
  error: that is a constant, so it will never change
> c
  Watchpoint 2: v!i, changed at prog.b:13
  Old value = 5
  New value = 7
  start() at prog.b:14...
> next
  Watchpoint 3: v!(i + 1) at N, changed at prog.b:14
  Old value = 5
  New value = 6
  start() at prog.b:15...
> c
  Watchpoint 4: level, changed at prog.b:16
  Old value = 1.0
  New value = 2.0...
> delete
> watch k if k > 9
  Watchpoint 6: k
> c
  Watchpoint 6 (k) is deleted, since the program has left its block...
> tb 5 if n = 1
  ...
> c
  Temporary breakpoint 7, down(n=1) at prog.b:5...
> watch mine
  Watchpoint 8: mine
> c
  Watchpoint 8: mine, changed at prog.b:6
  Old value = 1
  New value = 11
  down(n=1) at prog.b:7...
> finish
  down returned 11
  Watchpoint 8 (mine) is deleted, since its call has ended
  down(n=2) at prog.b:6...
> c
  The program has ended.
"""


@pytest.mark.parametrize(
    ("tool", "flags"), [each for each in EVERYWHERE if "2015" not in str(each)]
)
def test_watchpoints(work, tool, flags):
    debug(work, WATCHED, WATCHES, *flags, tool=tool).ok()
