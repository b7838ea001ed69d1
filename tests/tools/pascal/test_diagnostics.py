"""What `pi` says. In each program a `«` marks the one place that the message must point at."""

import re

import pytest

from tests.support.pascal import findings, program, translated

VARIABLES = """type point = record x, y: integer end; hue = (red, blue); digit = 0..9; \
var i: integer; x: real; c: char; b: boolean; a: alfa; v: array [1..3] of integer; r: point; \
p: ^point; s: set of hue; t: text; f: file of integer; h: hue; d: digit; \
procedure take(n: integer; var m: integer); begin end; function one: integer; begin one := 1 end; \
procedure apply(function g(n: integer): integer); begin end;"""

BAD_STATEMENTS = {
    # Symbols and syntax
    "write(«'')": "a string cannot be empty",
    "write(«'abc)\n": "no closing quote",
    'write(«"abc")': "single quotes",
    "i := «$": "unexpected character '$'",
    "write(«“a”)": "typographic quote",
    "i := «2147483648": "greater than maxint",
    f"i := «{'9' * 5000}": "greater than maxint",
    "i := «19b": "no digit 8 or 9",
    "i := «40000000000b": "more than 32 bits",
    "x := «1e999": "too large for a real",
    "x := «1.;": "a digit must follow the point",
    "x := «.5": "a digit before its point",
    "«{ i := 1 *)": "with -s, '}' and '*)' close either kind",
    "«}": "closes no comment",
    ' «#include "x"': "must start in column 1",
    "i := 1«\ni := 2": "expected ';' after this statement",
    "i «= 1": "':=' assigns, and '=' compares",
    "if i «:= 1 then": "':=' assigns, and '=' compares",
    "if b then i := 1; «else i := 2": "no ';' goes before 'else'",
    "if b«\ni := 1": "expected 'then' here",
    "if b «thne begin i := 1 end": "did you mean 'then'",
    "whiel «b do begin i := 1 end": "did you mean 'while'",
    "While «b do begin i := 1 end": "with -s it is ignored",
    "if i < 1 or i «> 2 then": "write (a < b) and (c < d)",
    "i := (1 + 2«;": "to close this '('",
    "take(«)": "a call without arguments has no brackets",
    "case i of 1: ; «otherwise i := 2 end": "a case has no 'otherwise'",
    "case i of 1: i := 1 «else i := 2 end": "a case has no 'else'",
    "case i of 1«..3: end": "cannot be a range",
    "for i := 1 «until 2 do": "expected 'to' or 'downto'",
    "«// it's\ni := 1": "a comment goes between { and }",
    "b := i «!= 1": "Pascal has '<>' for '!='",
    "i := 5 «% 2": "Pascal has 'mod' for '%'",
    # Names and types
    "«inc(i)": "this Pascal has none; write n := n + 1",
    "p := «NIL": "did you mean 'nil'?",
    "«tkae(1, i)": "did you mean 'take'?",
    "«I := 1; I := 2": "with -s it is ignored",
    "r.«z := 1": "point has no field 'z'",
    "with «nothing do field := other": "'nothing' is not declared",
    "i := «x": "'i' is integer, but this value is real",
    "h := «true": "'h' is hue, but this value is Boolean",
    "a := «'elevenchars'": "this string has 11 characters, but alfa has 10",
    "s := «[1]": "'s' is set of hue, but this value is set of integer",
    "t := «t": "is or holds a file",
    "«red := blue": "'red' is a constant, not a variable",
    "«one := 2": "only within that function",
    "i := «point": "'point' is a type, not a value",
    "«one": "'one' is a function, not a procedure",
    "i := «take": "'take' is a procedure, not a value",
    "i := «v(1)": "subscripts go in [ and ]",
    "i := v[«c]": "the index is 1..3, but this is char",
    "i := i[«1]": "a subscript needs an array",
    "i := p«.x": "write ^.x",
    "i := r«^.x": "'^' needs a pointer or a file, not point",
    "i := c «+ 1": "'+' needs two numbers or two sets of one type, not char and integer",
    "i := x «div 2": "'div' needs two integers, not real and integer",
    "b := «not i": "'not' needs a Boolean",
    "c := «-c": "'-' needs a number, not char",
    "b := i «in s": "'in' needs",
    "b := c «= 1": "'=' cannot compare char with integer",
    "b := p «< p": "'<' cannot compare values of ^point",
    "b := v «= v": "cannot compare values of array [1..3] of integer",
    "s := «[red, 1]": "members of one ordinal type, not hue and integer",
    "if «i then": "'if' needs a Boolean, not integer",
    "case «x of 1: end": "must have an ordinal type, not real",
    "case h of «1: end": "this label is integer, but the selector is hue",
    "case h of red, blue: ; «red: end": "the label red is given twice",
    "with «i do": "'with' needs a record",
    # Loops and calls
    "for «x := 1 to 2 do": "must have an ordinal type",
    "for i := «'a' to 2 do": "'i' is integer, but this value is char",
    "with r do for «y := 1 to 2 do": "cannot be a field",
    **{
        f"for i := 1 to 2 do {each}": "cannot be changed in the loop"
        for each in (
            "«i := 1",
            "read(«i)",
            "take(1, «i)",
            "for «i := 1 to 2 do",
        )
    },
    "«take(1)": "'take' takes 2 arguments, not 1",
    "take(«c, i)": "parameter 'n' of 'take' is integer, but this value is char",
    "take(1, «(i))": "must be a variable",
    "take(1, «d)": "must have the very type integer, not digit",
    "take(1:«2, i)": "only a value that is written to a text has a format",
    "apply(«one)": "is function(integer): integer, but 'one' is function: integer",
    "apply(«abs)": "is predefined, so it cannot be passed",
    "apply(«take)": "'take' is a procedure, not a function",
    "i := trunc(«i)": "'trunc' needs a real here, not integer",
    "i := «sqr(1, 2)": "'sqr' takes 1 argument, not 2",
    "«write(output)": "needs something to write",
    "write(«r)": "'write' needs a string",
    "write(1:«-1)": "cannot be negative",
    "write(c:1:«2)": "only a real has a number of decimal places",
    "write(«x hex)": "an ordinal value or a pointer",
    "write(f, 1:«2)": "has a format",
    "«writeln(f)": "a file of the type text",
    "read(«a)": "'read' needs a character",
    "read(f, «c)": "the variable is char, but this value is integer",
    "new(«i)": "'new' needs a pointer",
    "new(p, «1)": "point has no variant part",
    "dispose(«nil)": "nil points to nothing",
    "«pack(v, 1, a)": "cannot copy between elements of integer and char",
    "date(«v)": "needs an alfa",
    "assert(b, «a)": "must be a constant",
    "goto «9": "label 9 is not declared",
}

# The declarations, the body, and the message
BAD_PROGRAMS = [
    ("var i: integer; «i: char;", "i := 1; i := 'a'", "'i' is already declared"),
    ("type r = record a, «a: char end;", "", "'a' is already declared"),
    ("var «output: text;", "", "'output' is already declared"),
    ("var «end: char;", "", "'end' is a reserved word"),
    ("var i: «intger; j: char;", "i := j; j := i + 1", "did you mean 'integer'?"),
    ("var i, j «integer; k: char;", "i := j; k := 'a'", "expected ':'"),
    ("var i: integer«\nj: char;", "i := 1; j := 'a'", "expected ';' here"),
    ("const n = 1; i«: char; j: char;", "", "after the word 'var'"),
    ("type t = char; vra «i: t; j: t;", "", "did you mean 'var'"),
    ("var i «round: integer;", "round := 1", "expected ':'"),
    ("function total: char; begin «totl := 'a' end;", "", "did you mean 'total'"),
    ("const n «:= 1;", "write(n)", "expected '='"),
    ("const n = 1 «+ 2;", "write(n)", "a constant cannot be an expression"),
    ("const n = «-'a';", "", "a sign needs a number"),
    ("type t = «9..1;", "", "greater than the upper"),
    ("type t = «1..'a';", "", "bounds of one ordinal type, not integer and char"),
    ("type t = array [«real] of char;", "", "must be an ordinal type"),
    ("type t = «array [integer] of char;", "", "takes more than 1000000000 bytes"),
    ("type t = set of «integer;", "", "must lie within -32768..32767"),
    ("type t = file of «record f: text end;", "", "cannot hold files"),
    ("type p = ^«t; var v: p; type t = char;", "", "'t' is not declared"),
    ("type r = record case boolean of true: (); «true: () end;", "", "given twice"),
    ("type r = record a «char; b: char end; var v: r;", "v.b := v.a", "expected ':'"),
    ("var a: array [1..2] of real; b: array [1..2] of real;", "a := «b", "only look alike"),
    ("var a: alfa; b: array [1..9] of char;", "a := «b", "their lengths are 9 and 10"),
    ("procedure p(«f: text); begin end;", "", "must be a var parameter"),
    (
        "procedure p(a: «array [1..2] of char); begin a[1] := 'x' end;",
        "p('ab')",
        "the name of a type",
    ),
    ("function «f; begin f := 1 end;", "", "needs the type of its result"),
    ("function «f: char; begin end;", "", "never assigns its result"),
    ("procedure «p; forward;", "p", "its block never comes"),
    (
        "procedure p(c: char); forward; procedure «p(c: char); begin end;",
        "",
        "heading is not repeated",
    ),
    ("procedure p; «forwrd; procedure p; begin end;", "p", "did you mean 'forward'?"),
    ("procedure p; «external;", "p", "no external routines"),
    (
        "procedure p; begin if true then begin end; «procedure q; begin end;",
        "",
        "to close this 'begin'",
    ),
    ("label «1;", "", "marks no statement"),
    ("label 1;", "1: ; «1:", "marks two statements"),
    ("label 1;", "goto «1; begin 1: end", "into a structured statement"),
    ("label 1;", "if true then 1: else goto «1", "into a structured statement"),
    (
        "label 1; procedure p; begin goto «1 end;",
        "repeat 1: p until true",
        "into a structured statement",
    ),
    ("label 1; procedure p; begin «1: end;", "goto 1", "belongs to an outer block"),
    ("", "end«; begin", "closes the program's 'begin'"),
    ("", "end. «begin", "nothing after the end of the program"),
    ('\n«#include "none.i"', "", "cannot find 'none.i'"),
    ("\n«#include none.i", "", "a name in quotes"),
]

WARNINGS = [
    ("const «c = 1;", "", "constant 'c' is never used"),
    ("type «t = (a, b);", "", "type 't' is never used"),
    ("procedure «p; begin end;", "", "procedure 'p' is never used"),
    (
        "procedure p(«n: char; var m: char); begin end; var c: char;",
        "p(c, c)",
        "parameter 'n' is never used",
    ),
    ("var «i: integer;", "i := 1", "variable 'i' is never used"),
    ("var «i: integer;", "read(i)", "variable 'i' is never used"),
    ("var «p: ^char;", "new(p)", "variable 'p' is never used"),
    ("var «t: text;", "rewrite(t)", "variable 't' is never used"),
    ("var «i: integer;", "write(i)", "variable 'i' is used but never set"),
    ("var «p: ^char;", "p^ := 'a'", "variable 'p' is used but never set"),
    ("var «i: integer;", "", "variable 'i' is neither used nor set"),
    (
        "var r: record a, «b: char end;",
        "with r do begin a := 'a'; write(a) end",
        "field 'b' is neither used nor set",
    ),
    ("var r: record a, «b: char end;", "r.a := r.b; write(r.a)", "field 'b' is used but never set"),
    ("label 1;", "goto 1; ; «null; null; 1: null", "unreachable"),
    ("", "begin halt end; «null", "unreachable"),
    ("", "if true then halt else halt; «null", "unreachable"),
    ("", "case 1 of 1: halt; 2: begin null; halt end end; «null", "unreachable"),
    ("", "{ a «{ b }", "'{' inside a comment"),
    ("", "(* a «(* b *)", "'(*' inside a comment"),
]

QUIET = [
    ("var i: integer; procedure p(var n: integer); begin n := n + 1 end;", "p(i)"),
    ("var i: integer;", "for i := 1 to 2 do"),
    ("var a, b: record x: record y: char end end;", "a.x.y := 'a'; b := a; write(b = a)"),
    ("var t: text;", "reset(t, 'x'); readln(t)"),
    ("", "if true then halt; null; while true do halt; case 1 of 1: halt; 2: end; null"),
    ("var a: alfa;", "a := 'x'; write(a, 17b hex, ~true, card([1]))"),
    ("{$w-} var i: integer; {$w+}", ""),
]

NONSTANDARD = [
    *(
        ("", each)
        for each in (
            "write(«minint)",
            "write(«tab)",
            "«halt",
            "write(«card([]))",
            "write(«~true)",
            "write(true «& true)",
            "write(«17b)",
            "write(1 «oct)",
            "write(«1:2:3)",
            "write(1«div 2)",
            "write(2 * «-1)",
            "write([1] «< [2])",
            "write('ab' «= 'abc')",
            "«null",
            '\n«#include "standard.i"\n',
        )
    ),
    ("var a: «alfa;", ""),
    ("var «a_b: char;", ""),
    ("var a: packed array [1..3] of char;", "a := «'ab'"),
    ("var a: array [1..2] of char;", "a := «'ab'"),
    ("var a: array [1..2] of char;", "write(«a)"),
    ("var a: set of char; b: packed set of char;", "a := «b"),
    ("var a, b: array [1..2] of char;", "«pack(a, 1, b)"),
    ("var c: char; «const n = 1;", ""),
    ("var c: char; «var d: char;", ""),
    ("procedure p; begin end; «var d: char;", ""),
    ("var i: integer; procedure p; begin for «i := 1 to 2 do end;", ""),
    ("procedure p(i: integer); begin for «i := 1 to 2 do end;", ""),
    ("var i: integer; procedure p; begin read(i) end;", "for «i := 1 to 2 do"),
    ("const n = 1; procedure p; const m = n; «n = 2; begin end;", ""),
    ("label «10000;", "10000:"),
    ("type r = record «case boolean of true: () end;", ""),
    (
        "var r: record case t: boolean of true, false: () end; procedure p(var b: boolean); "
        "begin end;",
        "p(«r.t)",
    ),
    ("var r: packed record c: char end; procedure p(var c: char); begin end;", "with r do p(«c)"),
    ("type s = set of char; function f: «s; begin f := [] end;", ""),
    ("var a: record end;", "write(a «= a)"),
    ("var p: ^char;", "write(«ord(p))"),
    ("var h: (red, blue);", "write(«h)"),
    ("var b: boolean;", "read(«b)"),
    ("var t: text;", "reset(t, «'name')"),
]


def check(marked, flags, severity, text=""):
    before = marked.partition("«")[0].split("\n")
    source, place = marked.replace("«", "").encode(), f"{len(before)}:{len(before[-1]) + 1}"
    result = translated(source, flags, lambda path: b"" if path == "standard.i" else None)
    found = re.findall(r"(?m)^t\.p:(\d+:\d+): (?!note)(\w+)", result.messages)
    assert found == [(place, severity)], result.messages
    assert text in result.messages
    assert (result.object_file is None) == (severity == "error")


@pytest.mark.parametrize("body", BAD_STATEMENTS, ids=lambda body: body[:30])
def test_a_bad_statement(body):
    check(program(body, VARIABLES), "w", "error", BAD_STATEMENTS[body])


@pytest.mark.parametrize(("declarations", "body", "text"), BAD_PROGRAMS)
def test_a_bad_program(declarations, body, text):
    check(program(body, declarations), "w", "error", text)


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("«", "expected 'program'"),
        ("«PROGRAM t; BEGIN END.", "with -s it is ignored"),
        ("program t(«data); begin end.", "add: var data: text;"),
        ("program t(«outpt); begin end.", "did you mean 'output'?"),
        ("program t(«f); var f: char; begin end.", "no global file variable"),
        ("program t(output, «output); begin end.", "already declared"),
        ("program t; begin end«", "expected '.'"),
    ],
)
def test_a_bad_heading_or_ending(source, text):
    check(source, "w", "error", text)


@pytest.mark.parametrize(("declarations", "body", "text"), WARNINGS)
def test_a_warning(declarations, body, text):
    check(source := program(body, declarations), "", "warning", text)
    assert findings(source.replace("«", ""), "w") == []


@pytest.mark.parametrize(("declarations", "body"), QUIET)
def test_no_warning(declarations, body):
    assert findings(program(body, declarations)) == []


@pytest.mark.parametrize("body", ["«writeln; writeln", "if «eof then", "read(«input, c)"])
def test_a_file_that_is_not_in_the_heading(body):
    source = f"program t; {{$w-}} var c: char; {{$w+}} begin {body} end."
    check(source, "", "warning", "is not in the program's heading")
    check(source, "s", "nonstandard")


@pytest.mark.parametrize(("declarations", "body"), NONSTANDARD)
def test_nonstandard(declarations, body):
    check(program(body, declarations), "sw", "nonstandard")


def test_errors_of_syntax_and_of_meaning_come_together():
    body = "i := (1 +;\nj := 2;\nif i + then begin\ni := 'a' end;\nwrite(j)"
    found = findings(program(body, "var i: integer; idle: char;"))
    assert [each.partition(":")[0] for each in found] == ["4", "5", "6", "7"]


def test_warnings_are_held_back_only_in_a_block_with_errors():
    declarations = (
        "var g: char;\nprocedure p; var a: char; begin end;\nprocedure q; var b: char; begin z end;"
    )
    assert [each.partition(":")[0] for each in findings(program("", declarations))] == ["3", "4"]


def test_a_message_in_full():
    assert translated(program("\ttotl := 1", "var total: integer;")).messages.splitlines() == [
        "t.p:4:2: error: 'totl' is not declared",
        "    4 |         totl := 1",
        "      |         ^",
        "  note: did you mean 'total'?",
    ]


def test_warnings_stop_at_five_hundred():
    found = findings(program("", "var " + "".join(f"v{n}: char;" for n in range(600))))
    assert (len(found), found[-1].partition(": ")[2]) == (
        501,
        "warning: only 500 warnings are shown",
    )


def test_errors_stop_at_twenty():
    assert translated(program("write(1 + true);\n" * 50)).messages.endswith(
        "stopping after 20 errors"
    )


@pytest.mark.parametrize(
    "source",
    [
        program(f"write({'(' * 6000}1{')' * 6000})"),
        program(f"write({'1 + ' * 6000}1)"),
        program("begin " * 6000),
        program(f"a{'^' * 6000} := 1"),
        program(f"a[{'1, ' * 6000}1] := 1"),
        program("", f"type t = {'array [1..1] of ' * 6000} char;"),
        program("", "procedure p(" * 6000),
        program("", "procedure p;" * 300 + "begin end;" * 300),
    ],
    ids=range(8),
)
def test_nesting_has_a_limit(source):
    assert "nested more than" in translated(source).messages
