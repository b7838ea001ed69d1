"""Programs to send a signal to, on any machine."""

import random
import signal
import time

from .background import until
from .workspace import program

# It holds back some output, makes the file `ready`, and then does what its argument chooses.
BUSY = program(
    """LET n, screen = readn(), output()
      rdch(); selectoutput(findoutput("log")); writes("logged")
      selectoutput(screen); writes("held"); findoutput("ready")
      SWITCHON n INTO
      { CASE 0: { } REPEAT
        CASE 1: delay(100_000); ENDCASE
        CASE 2: rdch(); ENDCASE
        CASE 3: findinput("fifo"); ENDCASE
        CASE 4: findoutput("fifo"); ENDCASE
        CASE 5: sys(Sys_shellcom, "exec sleep 100"); ENDCASE
        CASE 6: colist!co_list := colist; deleteco(@n); ENDCASE
        CASE 7: writes("more") REPEAT
      }
      selectoutput(screen); writes(" and went on")"""
)
LOOPING, SLEEPING, READING, READING_A_PIPE, OPENING_A_PIPE, IN_THE_SHELL = range(6)
LOOPING_IN_THE_LIBRARY, WRITING = 6, 7

COUNTING = program(
    """LET screen, written, updated = output(), findoutput("a"), findinoutput("b")
      FOR n = 0 TO 5_000_000 DO
      { cos := screen; writewords(@n, 1); deplete(cos)
        cos := written; writewords(@n, 1); deplete(cos)
        cos := updated; writewords(@n, 1); deplete(cos)
      }"""
)


def check_moments_of_a_signal(work, command, times, word="i"):
    """`command` runs COUNTING. Whenever it is stopped, no output is lost or repeated."""
    pick = random.Random(1)
    for _ in range(times):
        (work / "b").unlink(missing_ok=True)
        with open(work / "out", "wb") as out, work.start(*command, stdout=out) as process:
            until((work / "b").exists)
            time.sleep(pick.uniform(0, 0.01))
            process.terminate()
            assert process.wait(60) == -signal.SIGTERM
        files = [memoryview((work / name).read_bytes()).cast(word) for name in ("out", "a", "b")]
        assert all(list(words) == list(range(len(words))) for words in files)
        assert len(files[0]) - 1 <= len(files[2]) <= len(files[1]) <= len(files[0])
