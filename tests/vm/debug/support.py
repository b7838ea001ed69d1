"""What the tests of faults, dumps and the debugger share."""

import re

FACT = """\
GET "libhdr"

LET start() = VALOF
{ FOR i = 1 TO 5 DO writef("fact(%n) = %i4*n", i, fact(i))
  IF result2 = 77 DO
    writes("never*n")
  RESULTIS 0
}

AND fact(n) = n=0 -> 1, n*fact(n-1)
"""

COROUTINES = """\
GET "libhdr"
GLOBAL { answer: ug }
LET dividebyargument(x) = 100 / x
LET body(x) = VALOF
{ cowait(1)
  RESULTIS dividebyargument(x - 7)
}
LET start() = VALOF
{ LET busy, idle = createco(body, 200), createco(body, 100)
  answer := 42
  callco(busy, 7)
  RESULTIS callco(busy, 1)
}
"""


PROMPT = "(bcpl) "


def answers_in(text):
    """What the line mode has said to each command. Any address of four digits or more is N."""
    exchanges = re.sub(r"(?<![\w.#-])\d{4,6}(?![\w.])", "N", text).split(PROMPT)[1:]
    return [each.partition("\n")[2].rstrip() for each in exchanges]


def check_session(run, script):
    """`run` takes the commands. The script has each after a >, and then the answer that is due.

    The width of a space does not count, and ... stands for any text.
    """
    steps = [each.partition("\n")[::2] for each in re.split(r"(?m)^ *> ?", script)[1:]]
    result = run("".join(f"{command}\n" for command, _ in steps))
    answers = answers_in(result.text)
    assert len(answers) >= len(steps), result.text + result.err
    for (command, due), answer in zip(steps, answers, strict=False):
        due, answer = (
            "\n".join(" ".join(line.split()) for line in each.strip().split("\n"))
            for each in (due, answer)
        )
        pattern = re.escape(due).replace(re.escape("..."), ".*")
        assert re.fullmatch(pattern, answer, re.DOTALL), f"> {command}\n{answer}\nand not\n{due}"
    return result


def debug(work, source, script, *flags, tool="cintsys"):
    """Check a session of the line mode on a program."""
    flags = ["--line-mode", *flags]
    return check_session(
        lambda text: work.run_source(source, flags=flags, tool=tool, stdin=text), script
    )


def line_of(source, text):
    """The number of the one line that holds some text."""
    (number,) = (n for n, line in enumerate(source.splitlines(), 1) if text in line)
    return number
