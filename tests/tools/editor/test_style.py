"""What the formatter's style is, by examples, and that it never changes a program."""

import random
import re
from itertools import takewhile
from textwrap import dedent

import pytest
from cintkit.libformats.target import Target
from cintkit.tools.common.files import Input
from cintkit.tools.frontend.bcpl.analysis import Options, analyse
from cintkit.tools.frontend.bcpl.formatting.formatter import SyntaxErrors, formatted
from cintkit.tools.frontend.bcpl.syntax.lexemes import lexemes
from cintkit.tools.frontend.bcpl.syntax.miami import miami_lexemes
from cintkit.tools.frontend.diagnostics import Diagnostics
from cintkit.tools.frontend.source import Sources
from cintkit.tools.miami.compiler.scanner import scan
from hypothesis import given
from hypothesis import strategies as st

from tests.support import ROOT

CASES = ROOT / "tests/conformance"
PROGRAMS = sorted([*CASES.glob("language/*.b"), *CASES.glob("programs/*.b")])
MIAMI_PROGRAMS = sorted([*CASES.glob("miami/*.b"), ROOT / "sysb/miami/io.b"])


def styled(text, as_miami=False):
    return formatted(Input("x.b", text.encode("latin-1")), Options(), as_miami).decode("latin-1")


def flush_left(text):
    return re.sub(r"(?m)^ +", "", text)


# Each of these is what comes of itself with all its indentation taken away.
INDENTED = {
    "blocks": """
        LET f(n) = VALOF
        { LET a = 1
          // A comment goes with what follows it.
          FOR i = 1 TO n DO
          { IF i > 2 DO
              a := a * i
            UNLESS a
              RETURN
            // Or with the block, at its end.
          }
          { a := a - 1
          } REPEATWHILE a
        again:
          !a := -1
          GOTO again
        }
        AND g() BE
          f(1)
        """,
    "tests": """
        LET f(a) BE
        { TEST a = 1
          THEN f(1)
          ELSE TEST a = 2
          THEN { f(2)
                 f(3)
               }
          ELSE
            f(4)
          TEST a > 5
          THEN IF a > 6 DO f(6)
          ELSE f(7)
        }
        """,
    "braces that end lines": """
        LET f(a) BE {
          TEST a THEN {
            f(1)
          } ELSE {
            f(2)
          }
        }
        """,
    "cases": """
        LET f(a) BE SWITCHON a INTO
        { CASE 1: CASE 2:
            f(1)
            ENDCASE
          CASE 3: f(2)
                  ENDCASE
          DEFAULT:
            { f(3)
            }
        }
        """,
    "long expressions": """
        LET f(a, b) = VALOF
        { LET c = a > 0 -> 1,
                  b > 0 -> 2, 3
          IF a &
             b DO f(a + b,
                    c)
          c :=
            a + b
          RESULTIS f(
            a, b
          )
        }
        """,
    "lists and sections": """
        SECTION "a"
        GLOBAL
        { first: 200
          second
        }
        MANIFEST { A = 1
                   B = SLCT 8:0:1
                 }
        .
        SECTION "b"
        STATIC { c = 0 }
        """,
    "patterns": """
        LET sum
        : 0 => 0
        : [head, rest] >0 => VALOF
          { MATCH (head)
            : 'a'..'z' | -1 BE sum(1)
            : ? BE sum(2)
            .
            RESULTIS head
          }
        : ? => 1
        """,
    "classic": """
        || Tags, and a bracket that closes two.
        GET "LIBHDR"
        LET START() BE
        $(1 LET V = VEC 2
            |* Its own comments *|
            FOR I = 0 TO 2 DO
            $( V!I := [I + 1] REM 2
               IF NOT I DO WRITEN(RV V) $)1
        LET NEXT(A) = A
        """,
    "alternatives": """
        LET f(a) BE
        {
        $<FAST
          IF a DO
          {
        $>FAST
        $~FAST
          WHILE a DO
          {
        $>FAST
            f(a)
          }
        }
        """,
    "edition 2015": """
        LET next(skip) = skip /\\ 1 -> skip - 1,
                         0
        """,
    "miami": """
        import "io"
        let start() be
        { let v = vec 3, s = "\\"{*";
          v ! 0 := 0x1F ** 2
                   + 1e+3 %max -1;
          v ! 1 += #abs !v;
          test v ! 0 <> 1
          then out(s)
          or assembly { load r1,[fp+1] } }
        """,
}


@pytest.mark.parametrize("name", INDENTED)
def test_indentation(name):
    text = dedent(INDENTED[name]).lstrip("\n")
    assert styled(flush_left(text)) == text
    assert styled(text) == text


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("a:=b+c*-d", "a := b + c * -d"),
        ("v ! ( i+1 ) , s % 0+:=@ x,~ y", "v!(i + 1), s%0 +:= @x, ~y"),
        ("{f ( a,b ) ;g( )}", "{ f(a, b); g() }"),
        ("IF(a<=b)DO{f()}", "IF (a <= b) DO { f() }"),
        ("a:=ABS(b)#*#- c MOD 2->v[1],s OF p", "a := ABS (b) #* #-c MOD 2 -> v[1], s OF p"),
        ("a := b/* why */+c// so", "a := b/* why */+ c  // so"),
        ("a := - -b - ! !c", "a := --b - !!c"),
        ("l :m#( a )<>f()", "l: m#(a) <> f()"),
        ("f(\"a  ,b\",' '-1)", "f(\"a  ,b\", ' ' - 1)"),
        ("a\t:=\xa0b \t", "a := b"),
    ],
)
def test_spacing(written, meant):
    assert styled(f"LET f() BE {written}\n") == f"LET f() BE {meant}\n"


ALIGNED = {
    "after spacing": (
        """
        LET f() BE
        { v!(i+1) := 1 // one
          abc     := 2 // two
          x   :=   3   // three
                       // and more
        }
        """,
        """
        LET f() BE
        { v!(i + 1) := 1  // one
          abc       := 2  // two
          x := 3          // three
                          // and more
        }
        """,
    ),
    "cases": (
        """
        LET f(a) BE SWITCHON a INTO
        {   CASE 1:      f(1)
                         f(2)
            CASE 100:    f(3)
        }
        """,
        """
        LET f(a) BE SWITCHON a INTO
        { CASE 1:   f(1)
                    f(2)
          CASE 100: f(3)
        }
        """,
    ),
    "numbers": (
        """
        LET f() = g(TABLE 16,  7,20,
                           1,-15, 3)
        """,
        """
        LET f() = g(TABLE 16,   7, 20,
                           1, -15,  3)
        """,
    ),
    "a wide number below": (
        """
        LET function() = TABLE 1,20,
                             300, 4
        """,
        """
        LET function() = TABLE   1, 20,
                               300,  4
        """,
    ),
    "under an operand": (
        """
        LET f(a) = a=1 -> 10,
                          20
        """,
        """
        LET f(a) = a = 1 -> 10,
                            20
        """,
    ),
    "under a format": (
        """
        LET f(a) BE
            writef("first %n, second %n",
                          a,         a+1)
        """,
        """
        LET f(a) BE
          writef("first %n, second %n",
                        a,         a + 1)
        """,
    ),
    "comments and strings of several lines": (
        """
        LET f() BE
        {     /* one
               * two */
        //f(1)
              f("a*
                *b")
        }
        """,
        """
        LET f() BE
        { /* one
           * two */
        //f(1)
          f("a*
            *b")
        }
        """,
    ),
    "prose that is left out": (
        """
        $<NOTES
        This is a well-known trick (see x+y)
        $>NOTES
        """,
    )
    * 2,
}


@pytest.mark.parametrize("name", ALIGNED)
def test_alignment(name):
    written, meant = (dedent(text).lstrip("\n") for text in ALIGNED[name])
    assert styled(written) == meant
    assert styled(meant) == meant


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("", ""),
        (" \n\n", ""),
        ("// only", "// only\n"),
        (
            "\n\n\nSTATIC { a }\n\f\n\nSTATIC { b } \n\n\n",
            "\n\n\nSTATIC { a }\n\f\n\nSTATIC { b }\n",
        ),
    ],
)
def test_no_token_changes_its_line(written, meant):
    assert styled(written) == meant


def ocode(path, text):
    """With its notes of lines, for each edition."""
    source = Input(str(path), text.encode("latin-1"))
    return [
        analyse(source, Options(Target(each), keeps_trees=False)).sections for each in (2015, 2024)
    ]


def ruffled(text, pieces, seed):
    """A text with blanks put in at random between its lexemes."""
    choose, parts, offset = random.Random(seed).choice, [], 0
    for each in pieces:
        parts += text[offset : each.start], choose(["", "", "", " ", "   ", "\t"]), each.text
        offset = each.end
    return "".join(parts)


def check_kept(path, seed):
    module = analyse(Input(str(path), path.read_bytes()), Options())
    text = module.sources.all[0].text
    text = ruffled(text, lexemes(text, module.dialect), seed)
    before, result = ocode(path, text), styled(text)
    assert any(before)
    assert [each for each, old in zip(ocode(path, result), before, strict=True) if old] == list(
        filter(None, before)
    )
    assert styled(result) == result


@pytest.mark.parametrize("path", PROGRAMS[::8], ids=lambda path: path.stem)
def test_the_ocode_is_kept(path):
    check_kept(path, seed=0)


@pytest.mark.slow
def test_the_ocode_of_every_conformance_program_is_kept():
    for path in PROGRAMS:
        check_kept(path, seed=1)


def miami_tokens(text):
    sources = Sources()
    tokens = scan(sources.add("x.b", text.encode("latin-1")), Diagnostics(sources, "import"))
    return list(takewhile(lambda token: token.kind != "end", tokens))


def test_miami_is_cut_as_its_compiler_cuts_it():
    """But for `op:=`, which is one lexeme, and `assembly { }`, which is two."""
    for path in MIAMI_PROGRAMS:
        text = path.read_text("latin-1")
        ours = [each for each in miami_lexemes(text) if each.kind != "comment"]
        theirs = miami_tokens(text)
        ends = {each.end for each in ours if each.text.lower() != "assembly"}
        assert ends <= {each.end for each in theirs}
        inner = [each for each in theirs if each.end not in ends]
        assert all(text.startswith((":=", "="), each.end) for each in inner)


def test_miami_keeps_its_tokens():
    def meaning(text):
        tokens = miami_tokens(text)
        return [
            [each.text for each in value] if kind == "assembly" else (kind, value)
            for kind, value, *_ in tokens
        ]

    for path in MIAMI_PROGRAMS:
        text = path.read_text("latin-1")
        result = styled(ruffled(text, miami_lexemes(text), 0), as_miami=True)
        assert meaning(result) == meaning(text)
        assert styled(result, as_miami=True) == result


WORDS = """LET AND BE IF TEST THEN ELSE DO CASE DEFAULT MATCH VALOF TABLE SLCT GLOBAL REPEAT
    a b 1 22 { } $(t $)t ( ) [ ] , ; : := = => -> - ! . .. "%n" /*c*/ //c $<U $>U $~U""".split()


@given(st.lists(st.sampled_from([*WORDS, "\n", "\n", "\n", "  "]), max_size=60))
def test_any_text_that_is_left_out_keeps_its_tokens(words):
    text = f"$<OFF\n{' '.join(words)}\n$>OFF\n"
    try:
        result = styled(text)
    except SyntaxErrors:
        assert "." in words  # which ends the section, and so the skipping
        return
    assert "".join(result.split()) == "".join(text.split())
    assert styled(result) == result
