"""Each rule, on mistakes of many shapes and on the idioms that lie nearest to them."""

import re
from pathlib import Path

import pytest
from cintkit.libformats.target import Target
from cintkit.tools.frontend.bcpl.lint.rules import USUAL_RULES, Rule

from .support import check_marks, compilers_warnings, linted, marks_in, modules_of

SAMPLES = sorted((Path(__file__).parent / "samples").glob("*.b"))
LIBHDR = 'GET "libhdr"\n'
START = "\nLET start() BE RETURN"


def target_of(text):
    found = re.match(r"// target: (\d+) (\d+) (\w+)", text)
    return Target(int(found[1]), int(found[2]), found[3]) if found else Target()


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_sample(sample):
    text = sample.read_text()
    check_marks(text, target_of(text), set(Rule) if "// rules: all" in text else USUAL_RULES)


GLOBALS = {
    "two names in one list": """GLOBAL { a: ug; b; c: ug + 1 }  //! shared-global: and so has 'b'
        LET start() BE a, b, c := 1, 2, 3""",
    "a name that is never used": "GLOBAL { a: ug; b: ug } LET start() BE a := 1 //! shared-global",
    "the library's number": """GLOBAL { count: 94 }  //! shared-global: the library's 'writef'
        LET start() BE count := 0""",
    "a list with no numbers": """GLOBAL { a; b; c }  //! shared-global: 'globsize'
        LET start() BE a := 0""",
    "another name for a routine": """GLOBAL { print: 94 } LET start() BE
        print("%n")  //! format""",
    "numbers from before ug": "GLOBAL { a: 150; b: 181 } LET start() BE a, b := 1, 2",
    "lists that overlap": """GLOBAL { a: ug; b; c; d; e; f }
        GLOBAL { u: ug; v; w; x; y; z }  //! shared-global: so has 'f' | there are 6 such
        LET start() BE a, b, c, d, e, f := 1, 2, 3, 4, 5, 6""",
    "read and never set": """GLOBAL { limit: ug } LET start() BE
        writen(limit)  //! unset-global: nothing sets global 200""",
    "only ever updated": """GLOBAL { n: ug; sum; first } LET start() BE
        { n +:= 1         //! unset-global: nothing gives it a first value
          sum := sum + n  //! unset-global
          first := n > 1 -> first, 0 }""",
    "defined before its global": """LET f() = 1 GLOBAL { f: ug } LET start() BE
        f()  //! unset-global: this 'f' has no such global in scope""",
    "many that are never set": """GLOBAL { a: ug; b; c; d; e } LET start() BE
        writen(a + b + c + d + e)  //! unset-global: is a source of the program missing?""",
    "set through a pointer": "GLOBAL { d: ug; ms } LET start() BE { datstamp(@d); writen(ms) }",
    "called after one that is": """GLOBAL { d: ug; f } LET start() BE { datstamp(@d)
        f() }  //! unset-global""",
    "set by a label": "GLOBAL { out: ug } LET start() BE { GOTO out; out: RETURN }",
    "set by a loaded module": 'GLOBAL { f: ug } LET start() BE { globin(loadseg("m")); f() }',
    "a module with no start": "GLOBAL { f: ug } LET g() = f()",
    "kept from another command": "GLOBAL { state: 195 } LET start() BE writen(state)",
    "the system's variables": "LET start() BE writen(rootnode + result2 + cli_returncode + cis)",
    "a routine of Cintpos": "LET start() BE taskwait()  //! unset-global: cintpos-*",
    "a header without its library": """GET "sdl.h" LET start() BE
        initsdl()  //! unset-global""",
    "the MC package": """GET "mc.h" GLOBAL { n: ug } LET start() BE
        { globin(loadseg("mci386")); mcSelect(mcInit(1, 2, 3)); mcGR(mc_mv, 200, mc_a); writen(n)
          mcPRF("%-6d", mc_a); mcRK(mc_mv, mc_a) }  //! argument-count""",
}


@pytest.mark.parametrize("name", GLOBALS)
def test_globals(name):
    check_marks(LIBHDR + GLOBALS[name])


PROGRAMS = {
    "one number for two functions": {
        "a.b": f"{LIBHDR}GLOBAL {{ area: 200 }} LET area(w, h) = w * h{START}",
        "b.b": "GLOBAL { edge: 200 }  //! shared-global: and so has 'area'\nLET edge(w) = w",
    },
    "one name for two functions": {
        "a.b": f"{LIBHDR}GLOBAL {{ f: 200 }} LET f() = 1{START}",
        "b.b": "GLOBAL { f: 200 } LET f() = 2  //! shared-global: already in global 200",
    },
    "two programs": {"a.b": LIBHDR + START, "b.b": f"{LIBHDR}{START}  //! shared-global: --each"},
    "two numbers for one name": {
        "a.b": f"{LIBHDR}GLOBAL {{ f: 200 }} LET start() BE f()  //! unset-global: in global 201",
        "b.b": "GLOBAL { f: 201 } LET f() = 2",
    },
    "the library's number, with no header": {
        "a.b": "GLOBAL { start: 1; writes: 89\nn: 41 }  //! shared-global: 'wrch'\n"
        'LET start() BE { n := 0; writes("x")\nwrites() }  //! argument-count',
    },
    "calls across files": {
        "shared.h": f"{LIBHDR}GLOBAL {{ area: ug; say; half; die; size }}",
        "a.b": """GET "shared"
            LET checked(n) = VALOF { IF n RESULTIS n; die() }
            LET start() BE
            { area(size)        //! argument-count
              say("%n")         //! format
              half(size)        //! integer-for-float
              writen(say(""))   //! routine-result
            }""",
        "b.b": """GET "shared"
            LET area(w, h) = w * h
            LET say(format, a) BE writef(format, a)
            LET half(FLT x) = x / 2
            LET die() BE { size := 3; stop(1) }""",
    },
    "a header that both take": {
        "both.h": "GLOBAL { f: ug }\nLET f(n) = VALOF IF n RESULTIS 1  //! missing-result: GET",
        "a.b": f'{LIBHDR}GET "both" GET "std/map"{START}',
        "b.b": f'{LIBHDR}GET "both" GET "std/map"',
    },
    "a header's name that is never used": {
        "old.h": "GLOBAL { obsolete: 200 }",
        "a.b": f'{LIBHDR}GET "old" GLOBAL {{ n: 200 }} LET start() BE n := 0',
    },
    "sections of one file": {
        "a.b": f"""{LIBHDR}GLOBAL {{ f: ug }} LET f(a, b) = a + b
            .
            {LIBHDR}GLOBAL {{ f: ug }} LET start() BE f(1)  //! argument-count""",
    },
    "a section that is needed": {
        "a.b": f'NEEDS "maths" {LIBHDR}GLOBAL {{ f: ug }} LET start() BE f()',
    },
}


@pytest.mark.parametrize("name", PROGRAMS)
def test_program(name):
    check_marks(PROGRAMS[name])


SILENCED = [
    'writef("%n")  // bcpl-lint: ignore format',
    'writef("%n", writed())  /* bcpl-lint: ignore format, argument-count, routine-result */',
    '// bcpl-lint: ignore format -- the test is of this\nwritef("%n")\nwritef("%n")  //! format',
    'newline()  // bcpl-lint: ignore format\nwritef("%n")  //! format',
    'writef("%n")\n// bcpl-lint: ignore-file format\n\nwritef("%n")',
    'writef("%n")  // bcpl-lint: ignore unused //! format',
    'writef("%n // bcpl-lint: ignore format")  //! format',
    'wrch(\'"\'); writef("%n")  // bcpl-lint: ignore format',
    "writef(\"%n\")  // bcpl-lint: ignore fromat //! format //! bad-comment: mean 'format'?",
    "newline()  // bcpl-lint: ignore nonsense //! bad-comment: --rules lists them",
    "newline()  // bcpl-lint: ignore //! bad-comment: expected 'ignore RULE'",
    "newline()  // bcpl-lint: disable format //! bad-comment",
]


@pytest.mark.parametrize("commands", SILENCED)
def test_comments(commands):
    check_marks(f"{LIBHDR}LET start() BE\n{{\n{commands}\n}}")


def test_a_comment_for_a_file_does_not_reach_its_headers():
    main = f'// bcpl-lint: ignore-file format\n{LIBHDR}GET "h"\nLET g() BE writef("%n")'
    check_marks({"x.b": main, "h.h": 'LET f() BE writef("%n")  //! format'})


def test_a_source_with_errors_gives_only_those_and_may_set_any_global():
    main = f'{LIBHDR}GLOBAL {{ f: ug }} LET start() BE {{ f(); writef("%n") }}'
    found = linted({"a.b": main, "b.b": f"{LIBHDR}LET g() BE {{ writed(); nowhere() }}"})
    assert [(each.span.file, each.severity, each.rule) for each in found] == [
        ("a.b", "warning", "format"),
        ("b.b", "error", None),
    ]


def test_every_rule_has_a_case():
    texts = [*(each.read_text() for each in SAMPLES), *GLOBALS.values(), *SILENCED]
    assert {rule for _, _, rule, _ in marks_in(dict(enumerate(texts)))} == set(Rule)


@pytest.mark.parametrize(
    ("commands", "is_certain"),
    [
        ('writef("%n %n", 1)', True),
        ('errwritef("%n%-%n %% %s", 1)', True),
        ("v!4 := 0", True),
        ("v[Size + 1] := 0", True),
        ("writen(v%-1)", True),
        ("v%16 +:= 1", True),
        ("writen(#x1_0000_0000)", True),
        (f"writen(1{'0' * 5000})", True),
        ('writef("%n%-%n %%", 1); writes("5%"); v!3 := v%15; writen(4294967295)', False),
    ],
    ids=lambda value: str(value)[:30],
)
def test_the_compiler_has_doubts_of_just_what_is_certain(commands, is_certain):
    source = f"{LIBHDR}MANIFEST {{ Size = 3 }} LET start() BE {{ LET v = VEC Size; {commands} }}"
    (module,) = modules_of({"x.b": source})
    assert (module.has_doubts, len(compilers_warnings(source))) == (is_certain, is_certain)


def test_the_compiler_warns_in_every_section_and_header_but_not_of_idioms():
    source = f"""{LIBHDR}MANIFEST {{ Big = 5_000_000_000 }}
        LET quiet(n) = VALOF {{ LET v = VEC 1; IF ON64 DO n := 5_000_000_000; RESULTIS @v!2 - v }}
        AND inner() BE {{ GET "body" }}
        .
        {LIBHDR}LET writef(format) BE writes(format)
        LET start() BE {{ writef("%n"); sawritef("%n") }}"""
    found = compilers_warnings(source, headers={"body.h": 'errwritef("%s")'})
    assert [(*each.span[:2], each.rule) for each in found] == [
        ("x.b", 2, "large-constant"),
        ("body.h", 1, "format"),
        ("x.b", 8, "format"),
    ]
