"""The executables: bcpl-lint, the warnings of bcpl, and those of loading several modules."""

import json

import pytest

from tests.support import program

SHORT = program('writef("%n %n*n", 1)')
MAIN = program("writen(area(3, 4))", "GLOBAL { area: 200 } LET area(w, h) = w * h")
OTHER = "GLOBAL { edge: 200 } LET edge(w, h) = 2 * (w + h)"
REPLACES = "{}: warning: '{}' replaces the function that {} puts in global 200\n"


def test_json_has_findings_errors_and_files_that_cannot_be_read(work):
    work.write("bad.b", "LET f() = g")
    source = program("/* é */ writed(1)")
    result = work.run("bcpl-lint", "--format", "json", "-", "bad.b", "gone.b", stdin=source)
    report = json.loads(result.text)
    assert (result.status, result.err, report["version"]) == (1, "", 1)
    assert report["findings"][0] == {
        "severity": "warning",
        "rule": "argument-count",
        "message": "this call gives 'writed' nothing for 'width'",
        "span": {"file": "<stdin>", "line": 4, "column": 11, "end_line": 4, "end_column": 20},
        "notes": [{"message": "the library has writed(n, width)", "span": None}],
    }
    others = [(each["severity"], each["rule"], each["span"]["file"]) for each in report["findings"]]
    assert others[1:] == [("error", None, "bad.b"), ("error", None, "gone.b")]


def test_options_choose_the_text_and_the_rules(work):
    work.write("include/sizes.h", "MANIFEST { Big = 10_000_000_000 }")
    work.write("x.b", program('LET spare = Big; $<T writef("%n"); writed(1) $>T', 'GET "sizes"'))
    flags = ["-I", "include", "-D", "T", "--word", "64", "--enable", "unused", "--disable=format"]
    lines = work.run("bcpl-lint", *flags, "x.b", "./x.b").text.splitlines()
    assert [line.split()[-1] for line in lines if "warning" in line] == [
        "[unused]",
        "[argument-count]",
    ]


@pytest.mark.slow
def test_one_classic_file_makes_all_classic(work):
    work.write("main.b", 'GET "LIBHDR"\nGLOBAL $( F: 150 $)\nLET START() BE F(1)')
    work.write("other.b", "GLOBAL $( F: 150 $)\nLET F(A, B) = A + B")
    assert "main.b:3:16: warning: this call" in work.run("bcpl-lint", "main.b", "other.b").text


def test_a_misspelt_rule_is_bad_usage(work):
    message = work.run("bcpl-lint", "--disable", "fromat", "x.b").refused(2)
    assert "there is no rule 'fromat'; did you mean 'format'?" in message


def test_the_compiler_warns_and_changes_nothing_else(work):
    work.write("x.b", SHORT)
    warned, quiet = (work.run("bcpl", "--emit=object", "x.b", *flag).ok() for flag in ([], ["-w"]))
    assert warned.err.startswith("x.b:4:3: warning: the format needs 2 arguments, but has 1")
    assert (quiet.err, quiet.out) == ("", warned.out)
    assert work.run("cintsys", "x.b").ok().err == ""


def test_the_compiler_honours_a_comment(work):
    source = "// bcpl-lint: ignore-file format\n" + SHORT
    assert work.run("bcpl", "-", stdin=source).ok().err == ""


def test_loading_two_functions_into_one_global(work):
    work.write("main.b", MAIN), work.write("other.b", OTHER)
    result = work.run("cintsys", "--load", "other.b", "main.b").ok()
    assert (result.text, result.err) == ("12", REPLACES.format("main.b", "area", "other.b"))
    assert work.run("cintsys", "--load", "main.b", "main.b").ok().err == ""


@pytest.mark.slow
def test_two_modules_may_take_one_function_from_a_header(work):
    work.write("both.h", 'GET "libhdr" GLOBAL { f: ug } LET f(n) = n > 0 -> n, -n')
    work.write("main.b", program("writen(f(1))", 'LET pad(n) = n -> 1, 2 GET "both"'))
    work.write("other.b", 'GET "both" LET g() = f(2)')
    assert work.run("cintsys", "--load", "other.b", "main.b").ok().err == ""
    assert work.run("natbcpl", "other.b", "main.b", "-o", "x").ok().err == ""


@pytest.mark.slow
def test_many_replacements_are_counted(work):
    names = "abcdefghij"
    for value in 1, 2:
        functions = " ".join(f"LET {name}() = {value}" for name in names)
        work.write(f"{value}.b", f"GLOBAL {{ a: 200; {'; '.join(names[1:])} }} {functions}")
    lines = work.run("cintsys", "--load", "1.b", "--load", "2.b", "-c", "").ok().err.splitlines()
    assert lines[4:] == [
        "2.b: warning: 'e' replaces the function that 1.b puts in global 204",
        "2.b: warning: so do 5 more of its functions",
    ]


@pytest.mark.slow
def test_linking_two_functions_into_one_global(work):
    work.write("main.b", MAIN), work.write("other.b", OTHER)
    command = "natbcpl", "main.b", "other.b", "-o", "x"
    assert work.run(*command).ok().err == REPLACES.format("other.b", "edge", "main.b")
    assert work.run(*command, "-w").ok().err == ""
