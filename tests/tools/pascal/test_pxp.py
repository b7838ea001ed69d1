"""pxp, as formatter and as profiler."""

import re

import pytest
from cintkit.tools.common.files import Input
from cintkit.tools.frontend.pascal.options import Options
from cintkit.tools.frontend.pascal.reading import read_program, significant
from cintkit.tools.frontend.pascal.reporter import Reporter
from cintkit.tools.pxp.blocks import formatted
from cintkit.tools.pxp.typist import Style
from hypothesis import given
from hypothesis import strategies as st

from tests.conformance.test_pascal import RUNNING
from tests.support.pascal import program, read_beside_cases, run

from .test_language import PROGRAMS, output_of, source_of

MESSY = """program demo(output);label 1;const n=-1;type r=packed record a,b:char;
case t:boolean of true:(x:real;);false:()end;p=^r;var v:array(.1..2,boolean.)of set of 0..9;

procedure outer(var c:char;function f(n:integer):real);procedure inner;forward;
procedure inner;begin end {inner};
begin if c='a'then begin inner;;end else if ~(c>'b')then else begin c:='c'end;
1:end;
begin case n of 1,-2:;3:begin end;end;repeat write(1.5:4:1,(1+2)*(3*4)-(-5),n hex) until(true);
for i:=1downto 0do with v[1,true]^.a do while[1..2]=[]do goto 1 end.
"""
TIDY = """\
program demo(output);
label
    1;
const
    n = -1;
type
    r =
        packed record
            a, b: char;
            case t: boolean of
                true: (
                    x: real
                );
                false: (
                )
        end;
    p = ^r;
var
    v: array [1..2, boolean] of set of 0..9;

    procedure outer(var c: char; function f(n: integer): real);

        procedure inner; forward;

        procedure inner;
        begin
            null
        end; { inner }

    begin
        if c = 'a' then begin
            inner
        end else if not (c > 'b') then
            null
        else begin
            c := 'c'
        end;
    1:
        null
    end; { outer }

begin
    case n of
        1, -2:
            null;
        3:
            begin
                null
            end
    end;
    repeat
        write(1.5: 4: 1, (1 + 2) * (3 * 4) - (-5), n hex)
    until true;
    for i := 1 downto 0 do
        with v[1, true]^.a do
            while [1..2] = [] do
                goto 1
end.
"""
SORT = """\
program sort(output);
var v: array [1..7] of integer; j, t: integer;
#include "more.i"
function bigger(a, b: integer): boolean;
begin bigger := a > b end;
procedure idle;
begin t := 1 end;

procedure order;


begin for j := 7 downto 2 do
  if bigger(v[1], v[j]) then swap
  else t := 0
end;
begin v[3] := -1; v[5] := -2; order end.
"""


def read(source):
    reporter = Reporter()
    data = source.encode("latin-1")
    reading = read_program(Input("t.p", data), Options(), read_beside_cases, reporter)
    assert not reporter.errors
    return reading, reporter.sources


def tidied(source, **style):
    return "".join(f"{line}\n" for line in formatted(*read(source), Style(**style)))


def body_of(source, **style):
    return tidied(program(source), **style).partition("begin\n")[2].removesuffix("end.\n")


def test_the_layout(work):
    assert work.run("pxp", work.write("t.p", MESSY)) == (0, TIDY.encode(), "")
    assert tidied(TIDY) == TIDY


@pytest.mark.parametrize("case", RUNNING, ids=str)
def test_a_case_prints_the_same(work, case):
    source = case.source.read_text("latin-1")
    for style in ({}, {"unit": 2, "brackets_all": True, "keeps_comments": False}):
        once = tidied(source, **style)
        assert tidied(once, **style) == once
        assert run(once, stdin=case.stdin, folder=work.path).out == case.expected()


@pytest.mark.parametrize("name", [name for name in PROGRAMS if "flags" not in PROGRAMS[name]])
def test_a_program_prints_the_same(name):
    once = tidied(source_of(case := PROGRAMS[name]))
    assert (tidied(once), output_of(case, once)) == (once, case["output"])


def test_comments():
    source = (
        "{ left }\n  { own }\na; { near }\nb;   { far }\n\n\nif c {in} then\t{tab}\nbegin d end"
    )
    assert body_of(source).splitlines() == [
        "{ left }",
        "    { own }",
        "    a; { near }",
        "    b;".ljust(40) + "{ far }",
        "",
        "",
        "    if c {in} then begin".ljust(40) + "{tab}",
        "        d",
        "    end",
    ]


def test_comments_of_several_lines_and_in_lists():
    assert body_of("        { one\n\n          two }\np(a, { first }\nb,\nc)").splitlines() == [
        "    { one",
        "",
        "      two }",
        "    p(a, { first }",
        "        b, c)",
    ]


SPACING = st.lists(
    st.sampled_from(
        [" ", "    ", "\t", "\n", "\n\n", "{a}", "(* b\t\n c *)", "{ inner }", "{$t-}"]
    ),
    max_size=3,
)


@given(st.randoms(use_true_random=True), st.lists(SPACING, min_size=1, max_size=12), st.booleans())
def test_comments_anywhere_are_kept_and_then_stay(random, spacings, brackets_all):
    tokens = significant(read(MESSY)[0].tokens)
    words = [MESSY[token.where : token.end] for token in tokens]
    source = "".join(f"{word} {''.join(random.choice([[], *spacings]))}" for word in words)
    once = tidied(source, brackets_all=brackets_all)
    assert tidied(once, brackets_all=brackets_all) == once
    assert (
        read(once)[0].fingerprint == read(tidied(MESSY, brackets_all=brackets_all))[0].fingerprint
    )
    assert [once.count(each) for each in ("{a}", "(* b", "{$t-}")] == [
        source.count(each) for each in ("{a}", "(* b", "{$t-}")
    ]
    assert not re.search(r"\t| \n", once)


@pytest.mark.parametrize(
    ("written", "least", "full"),
    [
        ("((a)) + (b mod c / e)", "a + b mod c / e", "a + ((b mod c) / e)"),
        ("(a - b) - (c - d)", "a - b - (c - d)", "(a - b) - (c - d)"),
        ("(-a) * b + (-c)", "(-a) * b + (-c)", "((-a) * b) + (-c)"),
        ("-(a * b) = (-(a + b))", "-a * b = -(a + b)", "(-(a * b)) = (-(a + b))"),
        ("a * -(b * c)", "a * -(b * c)", "a * (-(b * c))"),
        ("(a < b) = (not (c)) & d", "(a < b) = not c and d", "(a < b) = ((not c) and d)"),
    ],
)
def test_brackets(written, least, full):
    assert body_of(f"x := {written}") == f"    x := {least}\n"
    assert body_of(f"x := {written}", brackets_all=True) == f"    x := {full}\n"


def test_null_is_not_written_if_the_program_has_taken_the_name():
    source = program(
        "null := 1; if null = 1 then else write('no'); write(null:1)", "var null: 0..1;"
    )
    assert run(tidied(source)).ok().text == "1"


def test_options_keep_their_effect():
    source = "{$u+}" + program(
        "{$t-} assert(false); {gone}".ljust(72) + "junk\nwrite('" + "x" * 62 + "')"
    )
    assert run(once := tidied(source, keeps_comments=False)).ok().text == "x" * 62
    assert "gone" not in once


def test_the_flags(work):
    work.write("more.i", "const n = 1; {inside}")
    work.write(
        "t.p", 'program t;\n#include "more.i"\nprocedure p; begin {c} q(1+2*3) end; begin p end.'
    )

    def pxp(*flags):
        return work.run("pxp", *flags, "t.p").ok().text

    routine = "procedure p;\nbegin\n  q(1 + (2 * 3))\nend; { p }\n"
    assert pxp("-jf2s") == f'program t;\n#include "more.i"\n\n{routine}\nbegin\n  p\nend.\n'
    assert pxp("-e9").startswith(
        "program t;\nconst\n         n = 1; {inside}\n\n         procedure"
    )
    assert pxp("-e", "-d", "-_").startswith("_\bp_\br_\bo_\bg_\br_\ba_\bm t;\n\n    _\bp")


def test_a_standard_program_needs_no_flag(work):
    work.write("t.p", "PROGRAM T; BEGIN WriteLn END.")
    assert work.run("pxp", "t.p").ok().text == "program T;\nbegin\n    WriteLn\nend.\n"


def test_bad_syntax(work):
    result = work.run("pxp", work.write("t.p", program("x := ;")))
    assert result.refused().startswith("t.p:4:6: error: expected an expression")
    assert result.text == ""


@pytest.fixture(scope="module")
def profile(module_work):
    """It gives what pxp prints about a run of SORT."""
    module_work.write("more.i", "procedure swap;\nbegin t := t end;\n")
    module_work.run("pix", "-z", module_work.write("sort.p", SORT)).ok()
    return lambda *words: module_work.run("pxp", *words, "sort.p").ok().text


def test_a_profile(profile):
    title, _, listing = profile("-z", "order").rpartition("\n\n     9")
    date = r"\w{3} \w{3} [ \d]\d \d\d:\d\d \d{4}"
    assert re.fullmatch(rf"Berkeley Pascal .*\n\n{date}  sort\.p\n\nProfiled {date}", title)
    assert [line for line in f"     9{listing}".splitlines() if line] == [
        "     9            1.---|procedure order;",
        "    12                 |begin",
        "    12                 |    for j := 7 downto 2 do",
        "    13                6.---|    if bigger(v[1], v[j]) then",
        "    13                    2.---|    swap",
        "    14                4.---|    else",
        "    14                    4.---|    t := 0",
        "    15                 |end; { order }",
    ]


def test_what_a_profile_shows(profile):
    whole = profile("-z")
    assert "     6            0.---|procedure idle;\n\n" in whole
    assert "\n    16        1.---|begin\n" in whole
    assert "t := 1" in profile("-za")
    assert ("v: array" in whole, "v: array" in profile("-zd")) == (True, False)
    assert re.findall(r"\|(\w+)", profile("-z", "more.i")) == ["procedure", "begin", "end"]


def test_the_table(profile):
    assert profile("-t").splitlines() == [
        "  Line       Count",
        "     1           1  sort",
        "     1           2      swap",
        "     4           6      bigger",
        "     6           0      idle",
        "     9           1      order",
    ]
    assert profile("-zt") == profile("-z") + "\n" + profile("-t")


def test_counts_round_a_goto_and_after_a_fault(work):
    body = (
        "1: i := i + 1; if i < 3 then goto 1; repeat case i of 3: i := 4; 4: i := 5 end until false"
    )
    work.run("pix", "-z", work.write("t.p", program(body, "label 1; var i: integer;"))).refused(70)
    counted = re.findall(r"(\d+)\.-+\| *(\S+)", work.run("pxp", "-z", "t.p").ok().text)
    assert [" ".join(each) for each in counted] == [
        "1 program", "3 1:", "2 goto", "1 repeat", "3 case", "1 3:", "1 4:",
    ]  # fmt: skip


def test_counts_that_will_not_do(work):
    work.write("t.p", program("write(1)"))
    assert "first run the program with pix -z" in work.run("pxp", "-z", "t.p").refused()
    work.run("pix", "-z", "t.p").ok()
    work.write("t.p", "{ moved }\n" + program("write(1)"))
    assert (
        "no routine or included file is called 'p'" in work.run("pxp", "-z", "p", "t.p").refused()
    )
    work.write("t.p", program("write(2)"))
    assert "counts of another program" in work.run("pxp", "-t", "t.p").refused()
    work.write("pmon.out", (work / "pmon.out").read_bytes()[:-1])
    assert (
        "pmon.out: error: the file of counts is damaged" in work.run("pxp", "-z", "t.p").refused()
    )
