"""Each tier of native code is made on every host, is kept, and gives this machine's answers."""

import re

import pytest
from cintkit.libformats.target import WORD_SIZES, Target
from cintkit.vm.engine.native.target import LOG_VARIABLE

from tests.conformance.cases import FOLDER, Case
from tests.support import EAGER, STITCHED, program, random_programs, run
from tests.support.compiling import compiled

LOGGED = {LOG_VARIABLE: "1"}
TIERS = {"stitch": STITCHED, "jit": EAGER}  # by the word with which the log shows each

# Operators whose results differ between processors, on every pair of operands at their edges. The
# floats are zeros, halves, the least, the largest, those at a word's limits, infinities and NaNs.
EDGES = """GET "libhdr"
GLOBAL { sum: ug }

LET note(x) BE sum := (sum << 5 | sum >> bitsperword - 5) + x

LET whole(a, b) BE
{ note(a << b); note(a >> b); note(a * b); note(ABS a); note(FLOAT a)
  note(muldiv(a, a, b)); note(result2)
  IF b DO { note(a / b); note(a MOD b) }
}

LET real(a, b) BE
{ note(a #+ b); note(a #- b); note(a #* b); note(a #/ b); note(a #MOD b)
  note(a #* b #- a); note(a #* a #+ b #* b)  // Neither may be fused.
  note(a #< b); note(a #>= b); note(a #~= b); note(FIX a); note(#ABS a)
  note(sys(Sys_flt, fl_floor, a)); note(sys(Sys_flt, fl_sqrt, a)); note(sys(Sys_flt, fl_F2N, 3, a))
  note(sys(Sys_flt, fl_modf, a)); note(result2); note(sys(Sys_flt, fl_frexp, a)); note(result2)
  note(sys(Sys_flt, fl_unmk, a)); note(result2); note(sys(Sys_flt, fl_ldexp, a, FIX b))
}

LET on_pairs(test, table, last) BE FOR i = 0 TO last DO
{ sum := 0
  FOR j = 0 TO last DO test(table!i, table!j)
  writef("%n*n", sum)
}

LET start() BE
{ on_pairs(whole, (TABLE 0, 1, -1, 7, -7, 31, 32, 33, 63, 64, -32, -64, maxint, minint), 13)
  on_pairs(real, (TABLE 0, minint, 1, 0.5, -2.5, 0.1, 1.0 #/ 3.0, 1e30, -1e30, FLOAT maxint,
                        FLOAT minint, 1.0 #/ 0.0, -1.0 #/ 0.0, 1.0 #/ 0.0 | 1, maxint, -1), 15)
}
"""

# A unit's calls are the host's, whose stack must be unwound before it is full.
DEEP = program(
    "writen(callco(createco(depth, 2_000_000), 300_000))",
    "LET depth(n) = n = 0 -> 0, depth(n - 1) + 1",
)

# It writes, reads and looks at both clocks a thousand times each.
REPEATS_CALLS = program(
    """LET v = VEC 3
    LET file, total = findoutput("data"), 0
    FOR i = 1 TO 1000 DO { wrch('a' + i MOD 26); deplete(cos) }
    selectoutput(file)
    FOR i = 1 TO 1000 DO { wrch(32 + i MOD 64); deplete(file) }
    endwrite()
    sys(Sys_openread, "data", 0, @file)
    FOR i = 1 TO 1000 DO { sys(Sys_read, @file, v, 1); total := total + v%0 }
    FOR i = 1 TO 1000 DO { datstamp(v); UNLESS v!0 > 20_000 & sys(Sys_cputime) >= 0 DO abort(1) }
    selectoutput(findoutput("**")); writen(total); endwrite()"""
)
# `cintsys`, which also says how many calls Python has served.
COUNTING_CINTSYS = """
import atexit, sys
from cintkit.tools.cintsys.__main__ import main
from cintkit.vm.cintsys.host_calls import HostCalls
calls, serve = [], HostCalls.call
HostCalls.call = lambda *arguments: calls.append(arguments) or serve(*arguments)
atexit.register(lambda: print(len(calls), file=sys.stderr))
main()
"""

# A frame of many pages, which Windows wants to be touched in order, and a call on the C library.
LINKING = """
import ctypes
from cintkit.vm.engine.native.compiler import compile_module
from cintkit.vm.engine.native.linker import link
from cintkit.vm.engine.native.target import Product
linked = link(compile_module('''
declare ptr @memset(ptr, i32, i64) nobuiltin
define i32 @unit(i32 %byte) nounwind {
  %frame = alloca [300000 x i8]
  store volatile i32 0, ptr %frame
  call ptr @memset(ptr %frame, i32 %byte, i64 3)
  %word = load volatile i32, ptr %frame
  ret i32 %word
}''', Product.PLAIN))
print(hex(ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_int)(linked.exports["unit"])(7)), end="")
"""


def logged(result, tier):
    """The output of a run that has made some code of a tier, and has had nothing else to say."""
    assert f"{tier}: " in result.ok().err
    assert re.sub("(stitch|jit): .*\n", "", result.err) == ""
    return result.out


@pytest.mark.parametrize("tier", TIERS)
@pytest.mark.parametrize("bits", WORD_SIZES)
def test_cintcode_gives_the_same_answers(work, bits, tier):
    """One CLI runs all the programs, since an emulator is slow to start."""
    sources = [
        EDGES,
        DEEP,
        *(random_programs.stray_program(seed) for seed in (bits, bits + 1)),
    ]
    commands = ""
    for number, source in enumerate(sources):
        commands += work.write(f"p{number}", compiled(source, Target(word_bits=bits))) + " 4000\n"
    words = "cintsys", "--word", str(bits), "-q"
    expected = run(*words, "--engine", "interp", cwd=work.path, stdin=commands).ok().out
    assert logged(work.run(*words, stdin=commands, env=TIERS[tier] | LOGGED), tier) == expected
    if tier == "stitch":
        assert work.run(*words, "--engine", "interp", stdin=commands) == (0, expected, "")


@pytest.mark.parametrize("name", ["floats", "heap", "switchon"])
def test_miami_is_stitched(work, name):
    case = Case(FOLDER / f"miami/{name}.b")
    source = work.write("prog.b", case.source.read_bytes())
    result = work.run("miami", "run", source, stdin=case.stdin, env=STITCHED | LOGGED)
    assert logged(result, "stitch") == case.expected()


@pytest.mark.parametrize("name", ["maths", "reals", "sets", "strings"])
def test_pascal_is_stitched(work, name):
    """These call the C library, and `reals` calls a function with a variable list of arguments."""
    case = Case(FOLDER / f"pascal/{name}.p")
    source = work.write("prog.p", case.source.read_bytes())
    result = work.run("pix", source, stdin=case.stdin, env=STITCHED | LOGGED).ok()
    assert (result.out, "stitch: " in result.err) == (case.expected(), True)
    assert "cintkit: " not in result.err


@pytest.mark.parametrize(
    ("command", "source"),
    [
        ("cintsys", "language/example_queens.b"),
        ("miami run", "miami/basics.b"),
        ("pix", "pascal/control.p"),
    ],
)
def test_a_warm_run_is_stitched_without_llvm(work, command, source):
    case = Case(FOLDER / source)
    words = *command.split(), work.write(case.source.name, case.source.read_bytes())
    work.run(*words, env=STITCHED).ok()
    warm = work.run(*words, env=STITCHED | LOGGED | {"PYTHONPROFILEIMPORTTIME": "1"}).ok()
    assert (warm.out, "stitch: " in warm.err) == (case.expected(), True)
    assert "cintkit.vm.engine.native.linker" in warm.err
    assert not re.search(r"llvmlite|native\.compilations", warm.err)


def test_native_code_makes_a_repeated_call_by_itself(work):
    """On Windows it cannot, and Python serves them all."""
    code = work.write("prog", compiled(REPEATS_CALLS))
    result = work.run("python", "-c", COUNTING_CINTSYS, code).ok()
    letters = "".join(chr(ord("a") + i % 26) for i in range(1, 1001))
    assert result.text == letters + str(sum(32 + i % 64 for i in range(1, 1001)))
    assert (int(result.err) > 5000) if work.host.is_windows else (int(result.err) < 200)


def test_a_function_may_have_a_large_frame(work):
    assert work.run("python", "-c", LINKING) == (0, b"0x70707", "")
