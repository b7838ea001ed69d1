"""What programs print: Berkeley's additions to ISO 7185, the types, and the extra routines."""

import re

import pytest

from tests.support.pascal import on_each_engine, program, run

POINT = "type point = record x, y: integer end; var p, q: point;"

# For each: the declarations, the body, and the output
PROGRAMS = {
    "case matters": ("var n, N, Begin: integer;", "n := 1; N := 2; Begin := 3; write(n:1, N:1, Begin:1)", "123"),
    "capital Booleans": ("var b: Boolean;", "b := TRUE; write(b, FALSE)", "truefalse"),
    "long names": (f"var {'a' * 500}1, {'a' * 500}2: char;", f"{'a' * 500}1 := 'x'; {'a' * 500}2 := 'y'; write({'a' * 500}1)", "x"),
    "words that are not reserved": ("var oct, hex, forward, a_b: 0..99;", "oct := 8; hex := 17; forward := 1; a_b := 2; write(oct:3 oct, hex:3 hex, forward + a_b:2)", " 10 11 3"),
    "other symbols": ("var a: array (.1..2.) of @char;", "new(a(.1.)); a[1]@ := 'k'; write(a[1]^, ~true | true & true)", "ktrue"),
    "octal": ("", "write(17b:3, 17B:3, 37777777777b:3)", " 15 15 -1"),
    "blanks": ("", "write(\f1:1,\r2:1)", "12"),
    "one comment in another": ("", "{ (* *) } (* { } *) { *) } write('a') (* } *)", "a"),
    "parts in any order": ("var a: char; const c = 'c'; procedure p; begin a := c end; var b: char; label 1; type t = char; var d: t;", "1: p; b := a; d := b; write(d)", "c"),
    "a pointer's later target": ("type t = char; procedure p; type q = ^t; t = integer; var v: q; begin new(v); v^ := 300; write(v^:1) end;", "p", "300"),
    "labels by value": ("label 007;", "goto 7; write('no'); 07: write('yes')", "yes"),
    "packed changes nothing": ("var a: array [1..3] of char; b: packed array [1..3] of char;", "a := 'abc'; b := a; write(b, a = b)", "abctrue"),
    "pack any arrays": ("var a: packed array [0..4] of integer; z: array ['a'..'b'] of integer;", "a[2] := 5; a[3] := 6; pack(a, 2, z); unpack(z, a, 0); write(a[0]:1, a[1]:1, z['b']:1)", "566"),
    "padding": ("var a: alfa; function f: alfa; begin f := 'r' end; procedure p(s: alfa); begin write(s, '|') end;", "a := 'x'; p(a); p('yy'); p(f); write(a = 'x', 'ab' < 'abc', 'ab' = 'ab ')", "x         |yy        |r         |truetruetrue"),
    "strings of odd length": ("type s = array [1..3] of char; var a: s; function f(x: s; c: char): s; begin x[2] := c; f := x end;", "a := f('abc', 'z'); write(a, f(a, 'y'):4, a > f(a, 'a'))", "azc ayctrue"),
    "strings compare without a sign": ("var a, b: alfa;", "a := 'a'; b := 'a'; b[1] := chr(200); write(a < b)", "true"),
    "structured results": ("type v = array [1..2] of real; s = set of char; var w: v; function f: v; var t: v; begin t[2] := 1.5; f := t end; function g: s; begin g := ['a'] end;", "w := f; write(w[2]:3:1, 'a' in g)", "1.5true"),
    "small negative results": ("type s = -5..5; function f(n: s): s; begin f := -n end;", "write(f(3) * 2:3, f(f(4)):2)", " -6 4"),
    "records compare": (POINT, "p.y := 1; write(p = q, p <> q); q.y := 1; write(p = q)", "falsetruetrue"),
    "proper inclusion": ("", "write([1] < [1, 2], [1] < [1], [1, 2] > [2], [1] > [2], [1] < [2])", "truefalsetruefalsefalse"),
    "ord of a pointer": ("var p: ^char;", "write(ord(p):1); new(p); write(ord(p) > 0)", "0true"),
    "control variables": ("var i: integer; procedure p(k: integer; var r: integer); begin for i := 1 to 2 do write(i:1); for k := 3 to 4 do write(k:1); for r := 6 downto 5 do write(r:1) end;", "p(0, i)", "123465"),
    "bounds are worked out once": ("var i, n: integer;", "n := 2; i := 1; for i := i + 1 to n + i do begin n := 9; write(i:1) end", "23"),
    "bounds of a loop that does not run": ("var d: 0..9;", "for d := 20 to 10 do write('no'); write('ok')", "ok"),
    "loops reach the ends of their types": ("var c: char; s: -128..127; h: 0..32767; i, n: integer;", "for c := minchar to maxchar do n := n + 1; for c := maxchar downto minchar do n := n + 1; for s := 127 downto -128 do n := n + 1; for h := 32766 to 32767 do n := n + 1; for i := minint + 1 downto minint do n := n + 1; write(n:1)", "772"),
    "both sides, left to right": ("function f(c: char): boolean; begin write(c); f := c = 'a' end; procedure p(x, y: boolean); begin end;", "if f('a') or f('b') then if f('c') and f('d') then; p(f('e'), f('f')); if f('g') in [f('h'), f('i')..f('j')] then", "abcdefghij"),
    "the target comes first": ("var i: integer; a: array [0..1] of integer; function f: integer; begin i := 1; f := 7 end;", "a[i] := f; write(a[0]:1, a[1]:1)", "70"),
    "storage starts as zeros": ("type big = array [1..50] of integer; var p: ^big; function f: integer; var a: big; n: integer; begin write(a[1] + a[50] + n:1); a[1] := 1; a[50] := 2; n := 3; if false then f := 1 end;", "write(f:1, f:1); new(p); p^[50] := 9; dispose(p); write(p = nil); new(p); write(p^[50]:1)", "0000true0"),
    "the ends of integer": ("const least = -2147483648;", "write(minint:1, maxint:11, least = minint, -7 div 2:3, -7 mod 2:3, (-7) mod 2:3, 7 mod (-2):2, minint mod (-1):2)", "-2147483648 2147483647true -3 -1 -1 1 0"),
    "wrapping": ("var i: integer;", "{$t-} i := maxint; write(i + 1:1, i * 2:3, succ(i):12); i := minint; write(-i:12, abs(i):12, i div (-1):12, sqr(i):2)", "-2147483648 -2 -2147483648 -2147483648 -2147483648 -2147483648 0"),
    "no other tests": ("var d: 0..9; r: record a: array [1..2] of array [1..3] of char; b: char end; i: integer;", "{$t-} i := 12; d := i; r.b := 'b'; i := 3; write(d:1, r.a[i, 1], ord(chr(300)) > 0, pred(false) = false)", "12btruefalse"),
    "underflow and rounding": ("", "write(1e-200 * 1e-200 = 0, round(2.5):2, round(-2.5):3, round(0.49999999999999994):2, trunc(-2.9):3, round(2147483647.4):11)", "true 3 -3 0 -2 2147483647"),
    "characters": ("var c: char;", "c := chr(255); write(ord(minchar):1, ord(maxchar):4, ord(tab):2, ord(bell):2, c > 'z', ord(pred(c)):4)", "0 255 9 7true 254"),
    "intset": ("var s: intset;", "s := [0, 127]; write(card(s):1)", "2"),
    "the widest set": ("var s: set of -32768..32767; i: integer;", "i := 32767; s := [-32768, i]; write(card(s):1, i in s, i + 1 in s, minint in s)", "2truefalsefalse"),
    "sets of other bounds": ("var a: set of 3..40; b: set of -9..70; l: set of 'a'..'z'; c: set of char;", "a := [3, 40]; b := a + [-9]; a := b - [-9, 100]; l := ['q']; c := l + ['A']; l := c * l; write(card(b):1, a <= b, a = b, 'q' in l, l < c)", "3truefalsetruetrue"),
    "in builds no set": ("var i: integer;", "i := 2000000000; write(i in [minint..maxint], i in [1, i], -i in [0..i], i in [])", "truetruefalsefalse"),
    "a constructor on its own": ("var i: integer;", "i := 255; write(card([i, 1000, -5]):1, [i] = [255], card([]):2, [] = [])", "3true 0true"),
    "intset widens a constructor": ("type intset = set of 0..999; var i: integer;", "i := 999; write(card([i]):1)", "1"),
    "large arrays": ("var a: array [-100000..100000] of real; i: integer;", "i := 100000; a[i] := 1; a[-i] := 2; write(a[100000] + a[-100000]:3:1)", "3.0"),
    "subscripts either way": ("type row = array [1..2] of char; var a: array [1..2] of row; b: array [1..2, 1..2] of char;", "a[2, 1] := 'x'; b[2][1] := 'y'; write(a[2][1], b[2, 1])", "xy"),
    "dispose takes any pointer": ("type p = ^char; var v, w: p; function f: p; begin f := v end;", "new(v); dispose(f); new(w); write(v = w)", "true"),
    "new with tags": ("type r = record case b: boolean of true: (case char of 'a': (i: integer)); false: () end; var p: ^r;", "new(p, true, 'a'); p^.i := 5; write(p^.i:1); dispose(p, true, 'a')", "5"),
    "sparse and dense cases": ("var i: integer; c: char;", "for i := -1 to 2 do case i * 1000000 of -1000000: write('a'); 0, 2000000: write('b'); 1000000: write('c'); maxint, minint: end; c := chr(200); case ord(c) of 200: write('d'); 100000: end; case c > 'a' of true: write('e') end", "abcbde"),
    "with finds its record once": ("var a: array [1..2] of record n: integer end; i: integer;", "i := 1; with a[i] do begin i := 2; n := 5 end; write(a[1].n:1, a[2].n:1)", "50"),
    "a routine keeps its display": ("procedure a(n: integer; procedure p); procedure b; begin write(n:1) end; begin if n < 3 then a(n + 1, b); p; b end; procedure z; begin write('z') end;", "a(1, z)", "2312z1"),
    "goto through a routine parameter": ("procedure run(procedure p); var x: char; procedure deep; begin p end; begin x := 'x'; deep end; procedure a; label 1; var v: char; procedure b; begin goto 1 end; begin v := 'v'; run(b); write('no'); 1: write(v) end; procedure outer; var o: char; procedure inner; var i: char; begin i := 'i'; a; write(i, o) end; begin o := 'o'; inner end;", "outer", "vio"),
    "goto out of an expression": ("label 1; var n: integer; function f: integer; begin f := 0; goto 1 end;", "1: n := n + 1; if n < 20000 then write(n + f * 2); write('done')", "done"),
    "forward": ("function odd2(n: integer): boolean; forward; function even(n: integer): boolean; begin if n = 0 then even := true else even := odd2(n - 1) end; function odd2; begin if n = 0 then odd2 := false else odd2 := even(n - 1) end;", "write(even(10), odd2(10))", "truefalse"),
    "a result set by an inner routine": ("function f: char; procedure p; begin f := 'k' end; begin p end;", "write(f)", "k"),
    "a sign after an operator": ("", "write(2 * -3:1, 2 - -3:2)", "-6 5"),
    "assert": ("function f: boolean; begin write('called'); f := false end;", "assert(true); {$t-} assert(f, 'x'); write('ok')", "ok"),
    "expo": ("", "write(expo(0.0):1, expo(1234.5):2, expo(9.99):2, expo(-0.05):3, expo(100):2)", "0 3 1 -2 2"),
    "null and undefined": ("", "null; write(undefined(1.0))", "false"),
    "random": ("", "write(random(5) = 1103515245 / 2147483647, seed(-1):11, round(random(0.0) * 2147483647):11)", "true 1103515245 1043968402"),
    "predefined names can be taken": ("var write, integer: char; procedure read(c: char); begin writeln(c) end;", "write := 'w'; integer := write; read(integer)", "w\n"),
}  # fmt: skip

STANDARD = {
    "case is ignored": ("TYPE Hue = (Red); VAR Count: Integer;", "COUNT := 1; Write(count:1, RED, 'Ab')", "1redAb"),
    "either closer": ("", "{ a *) write('x') (* b }", "x"),
    "mod": ("", "write((-7) mod 3:1, -7 mod 3:3, (-6) mod 3:2)", "2 -1 0"),
    "a Boolean is cut": ("", "write(true:2, false:6, false)", "tr falsefalse"),
    "a narrow real": ("var w: integer;", "w := 1; write(1.5:1, -1.5:w)", " 1.5e+00-1.5e+00"),
    "page": ("", "page; write('a'); page; page; writeln; page(output)", "\fa\n\f\f\n\f"),
    "the window of a closed file": ("var f: file of integer; t: text;", "f^ := 4; t^ := 'c'; rewrite(f); put(f); reset(f); write(f^:1, t^)", "4c"),
    "members outside the other operand": ("var s: set of 1..5; i: integer;", "s := [1]; i := 200; s := s - [i]; write([i] <= s, s = s * [1, i])", "falsetrue"),
}  # fmt: skip


@on_each_engine
@pytest.mark.parametrize("name", PROGRAMS)
def test_berkeley(engine, name):
    declarations, body, expected = PROGRAMS[name]
    assert run(program(body, declarations), engine).ok().text == expected


@on_each_engine
@pytest.mark.parametrize("name", STANDARD)
def test_standard(engine, name):
    declarations, body, expected = STANDARD[name]
    assert run(program(body, declarations), engine, "s").ok().text == expected


def test_an_option_holds_from_its_comment_on():
    body = (
        "write((-1) mod 3:2); {$w-,s+ ISO} WRITE((-1) mod 3:2); (*$s-,q+,s+*) write((-1) mod 3:3)"
    )
    assert run(program(body)).text == "-1 2 -1"


def test_text_after_column_72():
    source = program("write('a')".ljust(72) + "; write('b')\n\t;write('c')".ljust(78) + ";write(1)")
    assert run(source, flags="u").text == run("{$u+}" + source).text == "ac"
    assert run(source).text.startswith("abc ")


def test_a_heading_needs_no_parameters():
    assert run("program t; begin write('a') end.").text == "a"


def test_arguments():
    body = "write(argc:1); for i := 0 to argc - 1 do begin argv(i, a); write('|', a) end"
    source = program(body, "var i: integer; a: array [1..4] of char;")
    assert run(source, arguments=["obj", "", "longer"]).text == "3|obj |    |long"


def test_the_clocks():
    body = "date(a); writeln(a); time(a); writeln(a); write(clock >= 0, sysclock >= 0, wallclock:1)"
    pattern = r"[ \d]\d [A-Z][a-z]{2} \d\d \n \d\d:\d\d:\d\d \ntruetrue\d{10}"
    assert re.fullmatch(pattern, run(program(body, "var a: alfa;")).text)


def test_routines_nest_deeply():
    depth = 100
    headings = "".join(f"procedure p{n}; var v{n}: integer;\n" for n in range(depth))
    bodies = "".join(f"begin v{n} := {n}; p{n + 1} end;\n" for n in reversed(range(depth - 1)))
    assert run(program("p0", f"{headings} begin write(v1 + v98:1) end; {bodies}")).text == "99"


def test_recursion_is_deep():
    count = (
        "function f(n: integer): integer; begin if n = 0 then f := 0 else f := f(n - 1) + 1 end;"
    )
    assert run(program("write(f(1000000):1)", count)).text == "1000000"


def test_a_variable_larger_than_the_usual_memory():
    source = program(
        "a[100000000] := 7; write(a[100000000]:1)", "var a: array [1..100000000] of integer;"
    )
    assert run(source).text == "7"


@on_each_engine
def test_jumps_are_long(engine):
    many = "n := n + 1;" * 3000
    body = f"for i := 1 to 2 do if i = 1 then begin {many} end else case i of 2: begin {many} end; 3: end"
    assert run(program(body + "; write(n:1)", "var i, n: integer;"), engine).text == "6000"


@pytest.mark.parametrize(
    ("opening", "core", "closing"),
    [
        ("begin ", "write(1:1)", " end"),
        ("if true then ", "write(1:1)", ""),
        ("if false then else ", "write(1:1)", ""),
    ],
)
def test_statements_nest_deeply(opening, core, closing):
    assert run(program(opening * 2000 + core + closing * 2000)).text == "1"


def test_expressions_nest_deeply():
    assert (
        run(program(f"write({'(1 + ' * 2000}0{')' * 2000}:1, {'1 + ' * 4000}0:5)")).text
        == "2000 4000"
    )
