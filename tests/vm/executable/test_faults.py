"""What an x86-64 or arm64 executable says when it goes wrong."""

from tests.support.native import ARM, ARM_WIDE, X86, X86_WIDE, on_kinds

pytestmark = on_kinds(X86, slow=[X86_WIDE, ARM, ARM_WIDE])

FAULTS = """GET "libhdr"
GLOBAL { missing: 300; gone; label }
GET "part"
LET ratio(n) = 10 / n
LET fetch(p) = !p
LET down(n) = n -> down(n - 1) + 1, ratio(n)
LET ping(n) = pong(n) + 1
AND pong(n) = ping(n) + 1
LET note() BE { gone, label := level(), here; here: }
LET start() = VALOF SWITCHON readn() INTO
{ CASE 0: RESULTIS ratio(readn())
  CASE 1: RESULTIS fetch(readn())
  CASE 2: RESULTIS callco(createco(down, 500), 30) + 1
  CASE 3: RESULTIS ping(0)
  CASE 4: RESULTIS elsewhere() + 1
  CASE 5: note(); longjump(gone, label)
  CASE 6: GOTO readn()
  CASE 7: writef("%n", ratio(5)); freevec(1)
  CASE 8: RESULTIS down(-1)
}
"""
PART = "\n\nLET elsewhere() = missing()\n"
OVERFLOW = "fault: stack overflow; give more with --stack WORDS\n"
REPORTS = {
    "0 0": "fault: division by zero\n  in ratio at prog.b:4\n  in start at prog.b:11\n",
    "1 -7": "fault: address -7 is outside memory\n"
    "  in fetch at prog.b:5\n  in start at prog.b:12\n",
    "1 900000000": "fault: address 900000000 is outside memory\n"
    "  in fetch at prog.b:5\n  in start at prog.b:12\n",
    "2": "fault: division by zero\n  in ratio at prog.b:4\n  in down at prog.b:6\n"
    "  ... 30 more calls of down ...\n  in start at prog.b:13\n",
    "4": "fault: global 300 is called but has not been set\n"
    "  in elsewhere at part.h:3\n  in start at prog.b:15\n",
    "5": "fault: longjump to a level or label that is gone\n  in start at prog.b:16\n",
    "6 9": "fault: jump to 9, which is not code\n  in start at prog.b:17\n",
}


def test_a_backtrace_has_every_call_and_its_line(native, work, monkeypatch):
    monkeypatch.chdir(work.path)
    work.write("part.h", PART)
    executable = native.build(FAULTS, lines=True)
    for words, report in REPORTS.items():
        assert work.run(executable, *words.split()).refused(70) == report

    lines = work.run(executable, 3).refused(70).splitlines(keepends=True)
    assert (lines[0], len(lines)) == (OVERFLOW, 22)
    assert set(lines[1:21]) == {"  in ping at prog.b:7\n", "  in pong at prog.b:8\n"}
    assert lines[21].endswith(" more calls ...\n")

    first, _, folded, last = work.run(executable, 8).refused(70).splitlines(keepends=True)
    assert (first, last) == (OVERFLOW, "  in start at prog.b:19\n")
    assert folded.endswith(" more calls of down ...\n")

    result = work.run(executable, 7)
    assert (result.text, result.refused(70)[:26]) == ("2", "fault: freevec was given 1")
    assert result.err.endswith("  in freevec\n  in start at prog.b:18\n")


def test_without_lines_it_has_the_names(native, work, monkeypatch):
    monkeypatch.chdir(work.path)
    work.write("part.h", PART)
    report = native.run(FAULTS, 0, 0).refused(70)
    assert report == "fault: division by zero\n  in ratio\n  in start\n"
