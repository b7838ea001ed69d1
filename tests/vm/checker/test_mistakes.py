"""Each kind of mistake is a fault at the access itself, with its cause in words."""

import re

import pytest
from cintkit.libformats.target import DEFAULT_TARGET, Target

from . import checked

UNSET = "rests on a word that was never set"
FREED = "of a block that was freed"
V = "LET v = getvec(3)\n"
CALLS = 'GET "std/calls"'
LEAK = "LET leak() = VALOF { LET w = VEC 3; w!0 := 1; RESULTIS w }"

# Declarations; a body whose last line is wrong; the cause; and a part of the rest of the report
MISTAKES = {
    "past a block": ("", V + "v!4 := 0", "store to word 4 of a block, whose upper bound is 3", ""),
    "before a block": ("", V + "writen(v!-1)", "load from word -1 of a block", "at x.b:4 in start"),
    "a byte past": ("", V + "v%(4 * bytesperword) := 0", "store to word 4 of a block", ""),
    "far into another": (
        "",
        "LET a, b = getvec(3), getvec(999)\na!500 := 0",
        "store to word 500 of a block, whose upper bound is 3",
        "",
    ),
    "a moving pointer": ("", V + "{ !v := 0; v := v + 1 } REPEAT", "store to word 4 of a", ""),
    "a field": ("", V + "(SLCT 4:4:4) OF v := 1", "word 4 of a block", ""),
    "in the library": (
        "",
        V + 'copystring("abcdefghijklmnopqrstuvwxyz0123456789", v)',
        "word 4",
        "",
    ),
    "by a short fill": (CALLS, V + "sys(Sys_fill, v, 5, 0)", "store to word 4 of a block", ""),
    "by the host": (CALLS, V + "sys(Sys_fill, v, 5000, 0)", "store to word 4 of a block", ""),
    "through a wrapper": (
        "LET new(n) = getvec(n)",
        "LET v = new(1)\nv!2 := 0",
        "store to word 2",
        "got by getvec:\n  at x.b:2 in new\n      2 | LET new(n) = getvec(n)\n  at x.b:4 in start",
    ),
    "after freevec": ("", V + "freevec(v)\nv!1 := 0", FREED, "freed by freevec:\n  at x.b:5"),
    "through a stored copy": (
        "GLOBAL { g: ug }",
        V + "g := getvec(0); !g := v + 1; freevec(v); getvec(3)\nwriten(!!g)",
        "load from word 1 " + FREED,
        "",
    ),
    "long after": (
        "",
        V + "freevec(v); FOR i = 1 TO 40000 DO freevec(getvec(3))\nv!0 := 1",
        "store to a block that was freed long ago",
        "",
    ),
    "with no tag": ("", V + "freevec(v)\n!(v * 1 | 0) := 1", "store to word 0 " + FREED, ""),
    "a closed stream": (
        "",
        'LET s = findoutput("nil:"); endstream(s)\nselectoutput(s)',
        FREED,
        "and freed by endstream",
    ),
    "a deleted coroutine": (
        "LET body(x) = x",
        "LET c = createco(body, 99); deleteco(c); createco(body, 99)\ncallco(c, 1)",
        FREED,
        "got by createco",
    ),
    "freed twice": (
        "",
        V + "freevec(v)\nfreevec(v)",
        "freevec of a block that is already free",
        "",
    ),
    "freed twice, once reused": ("", V + "freevec(v); getvec(3)\nfreevec(v)", "already free", ""),
    "freed by its middle": ("", V + "freevec(v + 1)", "word 1 of a block, not of its start", ""),
    "a VEC freed": ("", "LET v = VEC 3\nfreevec(v)", "the VEC v, which getvec did not give", ""),
    "a string freed": ("", 'freevec("abc")', "which getvec did not give", ""),
    "past a VEC": (
        "",
        "LET v = VEC 3\nv!4 := 1",
        "word 4 of the VEC v, whose upper bound is 3",
        "",
    ),
    "before a VEC": ("", "LET v = VEC 3\nv!-1 := 1", "store to word -1 of the VEC v", ""),
    "into the next VEC": (
        "",
        "LET a = VEC 3\nAND b = VEC 3\na!4 := 1",
        "4 of the VEC a",
        "at x.b:4",
    ),
    "a VEC for rdargs": (
        "",
        'LET argv = VEC 1\nrdargs("A,B,C", argv, 50)',
        "store to word 2 of the VEC argv",
        "argv is declared:\n  at x.b:4 in start",
    ),
    "a returned VEC": (LEAK, "LET p = leak()\np!0 := 2", "the VEC w, after leak has returned", ""),
    "in the same place again": (
        "LET f(p) = VALOF { LET w = VEC 3; w!0 := 1; IF p DO p!0 := 2; RESULTIS w }",
        "f(f(0))",
        "store to the VEC w, after its block has ended",
        "",
    ),
    "a returned local": ("LET f(x) = @x", "LET p = f(1)\nwriten(!p)", "a variable of f, after", ""),
    "after its block": (
        "",
        "LET p = 0; { LET v = VEC 3; p := v }; newline()\np!0 := 1",
        "store to the VEC v, after its block has ended",
        "",
    ),
    "after a longjump": (
        "STATIC { p = 0 }; LET f(to, label) BE { LET v = VEC 3; p := v; longjump(to, label) }",
        "f(level(), back)\nback: p!0 := 1",
        "store to the VEC v, after f has returned",
        "",
    ),
    "from a local into a VEC": (
        "",
        "LET x = 0; LET v = VEC 3\n(@x)!3 := 1",
        "beyond the variables that start has in scope",
        "",
    ),
    "a VEC too large": (
        "LET body() BE { LET v = VEC 500; v!0 := 1 }",
        "callco(createco(body, 100))",
        "stack overflow",
        "createco gave this stack 100 words",
    ),
    "a load through 0": (
        "",
        "LET p = 0\nwriten(p!1)",
        "load from address 1, through a pointer",
        "",
    ),
    "a string of 0": (
        "",
        'compstring("a", 0)',
        "load from address 0, through a pointer that is 0",
        "",
    ),
    "0 and far on": (
        "",
        "LET p = 0\np!120 := 1",
        "store to address 120, in the system's memory",
        "",
    ),
    "a failed getvec": (
        "",
        "LET v = getvec(99_000_000)\nv!50000 := 1",
        "getvec failed",
        "99000000",
    ),
    "the library's code": ("", "!(writef >> B2Wsh) := 0", "in the library's code", ""),
    "its own code": ("LET f() = 1", "!(f >> B2Wsh) := 0", "in the code of f", ""),
    "free memory": ("", "!3_000_000 := 0", "address 3000000, which is in no block", ""),
    "past a TABLE": ("", "(TABLE 1, 2)!500 := 0", "beyond a static, a TABLE or a string", ""),
    "past the globals": ("", "(@globsize)!(globsize + 1) := 0", "beyond the global vector", ""),
    "an unset word": ("", V + "IF v!1 DO newline()", "a decision " + UNSET, "at x.b:4 in start"),
    "a sum of it": ("", V + "IF (v!1 + 1) * 3 / 2 > 0 DO newline()", "a decision " + UNSET, ""),
    "a bit of it": ("", V + "v!1 := v!1 | 2\nIF (v!1 & 1) = 0 DO newline()", UNSET, ""),
    "a field of it": (
        "",
        V + "(SLCT 4:4:0) OF v := 1\nIF (SLCT 4:8:0) OF v DO newline()",
        UNSET,
        "",
    ),
    "a byte of it": ("", V + "v%0 := 1\nIF v%1 DO newline()", UNSET, ""),
    "a float of it": ("", V + "IF v!1 #* 2.0 #> 1.0 DO newline()", UNSET, ""),
    "a sine of it": ("", V + "IF sys(Sys_flt, fl_sin, v!1) DO newline()", UNSET, ""),
    "a switch on it": (
        "",
        V + "SWITCHON v!1 INTO { CASE 1: CASE 2: CASE 3: newline() }",
        UNSET,
        "",
    ),
    "a loop to it": ("", V + "FOR i = 1 TO v!1 DO newline()", UNSET, ""),
    "a subscript": ("", V + "v!(v!1 & 1) := 0", "an address " + UNSET, ""),
    "a call of it": ("", V + "(v!1)()", "a call or jump " + UNSET, ""),
    "printed": ("", V + 'writef("%n", v!1)', UNSET, "writef("),
    "written raw": ("", V + "binwrch(v!1)", "output " + UNSET, ""),
    "written as words": ("", V + "v!0 := 1; writewords(v, 2)", "output " + UNSET, ""),
    "given to sys": ("", V + "sys(Sys_delay, v!1)", "an argument of sys " + UNSET, ""),
    "moved by the host": (
        "",
        V + "LET w = VEC 3; sys(Sys_memmovewords, w, v, 4)\nIF w!2 DO newline()",
        UNSET,
        "it comes from a block that was got",
    ),
    "reused after freevec": (
        "",
        V + "v!1 := 1; freevec(v); v := getvec(3)\nIF v!1 DO newline()",
        UNSET,
        "at x.b:5 in start",
    ),
    "an unset VEC": ("", "LET v = VEC 3\nIF v!1 DO newline()", UNSET, "from the VEC v, which is"),
    "a query": (
        "",
        "FOR i = 1 TO 2 DO newline()\n{ LET x = ?\nIF x DO newline() }",
        UNSET,
        "it comes from x, which is declared:\n  at x.b:5",
    ),
    "a query, next time round": (
        "",
        "FOR i = 1 TO 2 DO { LET x = ?; IF i = 1 DO x := 1; IF x DO newline() }",
        UNSET,
        "",
    ),
    "an unset global": ("GLOBAL { n: 300 }", "writen(n + 1)", UNSET, "from global 300 (n)"),
    "a missing argument": (
        "LET area(w, h) = w * h",
        "area(1, 2)\nwriten(area(3))",
        UNSET,
        "unused word of the stack",
    ),
    "a missing argument, named": (
        "LET show(a, b) BE writen(b)",
        "show(1)",
        UNSET,
        "it may be b, for which the call of show gives no argument",
    ),
    "a missing item": ("", 'writef("%n %n", 1)', UNSET, ""),
}
IN_DECLARATIONS = ("in the same place again", "a VEC too large", "a missing argument, named")
OTHER_TARGETS = [Target(2015, 64), Target(system="cintpos")]
UNLIKE = {("moved by the host", OTHER_TARGETS[0]), ("past the globals", OTHER_TARGETS[1])}


def runs():
    for name in MISTAKES:
        yield pytest.param(name, DEFAULT_TARGET, id=name)
        for target in OTHER_TARGETS:
            if (name, target) not in UNLIKE:
                yield pytest.param(name, target, id=f"{name}-{target.name}", marks=pytest.mark.slow)


@pytest.mark.parametrize(("name", "target"), list(runs()))
def test_mistake(name, target):
    declarations, body, cause, detail = MISTAKES[name]
    result = checked(body, declarations, target)
    line = 2 if name in IN_DECLARATIONS else 4 + body.count("\n")
    assert result.status == 70 and cause in result.fault.cause, result.stderr.decode()
    assert re.match(rf"x\.b:{line}: fault: ", result.stderr.decode())
    assert detail in result.stderr.decode()


def test_the_heap_is_checked_without_a_debug_table():
    result = checked(V + "v!4 := 0", debug=False)
    assert result.fault.cause == "store to word 4 of a block, whose upper bound is 3"
    assert re.search(r"got by getvec:\n  at pc \d+ in start\n", result.stderr.decode())


def test_a_call_of_an_unset_global_keeps_its_own_report():
    result = checked("report(1)", "GLOBAL { report: 300 }")
    assert result.fault.cause == "global 300 (report) is called but unset"


@pytest.mark.slow
@pytest.mark.parametrize("name", ["after freevec", "past a VEC", "a field of it"])
def test_the_python_engine_gives_the_same_report(name):
    declarations, body, *_ = MISTAKES[name]
    assert checked(body, declarations, engine="python") == checked(body, declarations)
