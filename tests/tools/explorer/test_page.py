"""What bcpl-explore writes, read as HTML. test_browser.py tries how it behaves."""

from html.parser import HTMLParser
from types import SimpleNamespace

import pytest
from cintkit.libformats._statement_lines import read_statement_lines
from cintkit.libformats.errors import InputError
from cintkit.tools.bcpl_explore.profiles import read_profile
from cintkit.tools.bcpl_explore.source import source_rows
from cintkit.tools.common.files import Input
from hypothesis import given
from hypothesis import strategies as st

from tests.project.test_docs import blocks, sessions

MAIN = """\
GET "libhdr"
GET "twice.b"
LET start() = VALOF
{ LET sum = 0
  FOR i = 1 TO 5 DO
    sum := sum + twice(i)
  IF sum = 0 DO
    writes("</script><b>&amp;")
  SWITCHON sum INTO { CASE 1: CASE 2: CASE 3: CASE 4: CASE 5: RESULTIS 7 }
  RESULTIS sum REM 30
}
"""
TWICE = "LET twice(n) = VALOF\n  RESULTIS n * 1234\n"


class Page(HTMLParser):
    """`panes` has the rows of each pane, with their attributes and `text`."""

    def __init__(self, data):
        super().__init__()
        self.panes, self.explanations, self.tags, self._open = {}, [], [], None
        self.feed(data.decode())

    def handle_starttag(self, tag, attributes):
        fields = {name.removeprefix("data-"): value for name, value in attributes}
        self.tags.append(tag)
        if fields.get("class") == "rows":
            self._list = self.panes[fields["aria-label"]] = []
        elif tag in ("footer", "ol"):
            self._list = self.explanations if tag == "ol" else []
        elif tag in ("p", "li") and self.panes:
            self._open = SimpleNamespace(**{"text": "", "line": "", "count": ""} | fields)
            self._list.append(self._open)

    def handle_endtag(self, tag):
        if tag in ("p", "li"):
            self._open = None

    def handle_data(self, data):
        if self._open:
            self._open.text += data

    def texts(self, pane):
        return [row.text for row in self.panes[pane]]

    def row(self, pane, text):
        return next(row for row in self.panes[pane] if text in " ".join(row.text.split()))

    def code_of(self, source_text, pane):
        line = self.row("Source", source_text).line
        return " ".join(" ".join(row.text for row in self.panes[pane] if row.line == line).split())

    def says(self, pane, text):
        return self.explanations[int(self.row(pane, text).says)].text


@pytest.fixture(scope="module")
def folder(module_work):
    module_work.write("main.b", MAIN)
    module_work.write("twice.b", TWICE)
    return module_work


@pytest.fixture(scope="module")
def page(folder):
    return Page(folder.run("bcpl-explore", "main.b").ok().out)


def test_each_pane_is_what_the_tools_print(folder, page):
    def printed(command):
        return folder.shell(command).ok().text.splitlines()

    assert page.texts("Source") == [*MAIN.splitlines(), "twice.b", *TWICE.splitlines()]
    assert page.texts("OCODE") == printed("bcpl --emit ocode main.b | procode")
    assert page.texts("SIAL") == printed("bcpl2sial main.b | sial-sasm")
    assert page.texts("Assembler") == printed("bcpl2sial main.b | sial-386")
    cintcode = printed("bcpl -g --emit object main.b | hunkdump")[2:]
    assert page.texts("Cintcode") == [line for line in cintcode if not line.startswith(";")]


def test_a_line_of_a_get_file_has_its_code_in_every_pane(page):
    assert page.code_of("n * 1234", "OCODE").startswith("LN 1234 LP 3 MUL FNRN")
    assert "LH 1234" in page.code_of("n * 1234", "Cintcode")
    assert page.code_of("n * 1234", "SIAL") == "ATBL K1234 MUL RTN"
    assert "imull $1234" in page.code_of("n * 1234", "Assembler")
    assert page.code_of("LET twice", "Cintcode") == "twice:"


def test_rows_stay_with_their_line_after_statements_of_several_rows(page):
    assert "case 5:" in page.code_of("SWITCHON", "Cintcode")
    assert "STRING" in page.code_of("writes", "SIAL")
    for pane, text in ("OCODE", "LN 30"), ("Cintcode", "L 30"), ("Assembler", "$-30"):
        assert text in page.code_of("REM 30", pane)
    assert not page.row("OCODE", "GLOBAL").line


def test_an_instruction_is_explained_with_its_operands(page):
    assert page.says("OCODE", "LN 1234").startswith("LN n Pushes the constant 1234.")
    assert page.says("Cintcode", "K4G").startswith("KG k n Calls the function in G!89")
    assert "is at P+4" in page.says("Cintcode", "K4G")
    assert page.says("SIAL", "ATBL K1234").endswith("b := a; a := 1234.")
    assert page.says("Assembler", "imull $1234") == "For SIAL's MUL Multiplies: a := b * a."


def test_text_is_never_markup(page):
    assert page.tags.count("script") == 1
    assert '"</script><b>&amp;"' in page.row("Cintcode", "LLL").text


@given(st.text("/*\"'\n\t #x1.IFif|<&é", max_size=40), st.booleans())
def test_colouring_keeps_the_text(text, is_utf8):
    clean = text.encode().decode("latin-1") if is_utf8 else text
    rows = source_rows({"x": clean}, 2024, {}, {})
    assert [row.text for row in rows] == text.splitlines()


@pytest.mark.parametrize(
    ("option", "loop", "body"), [("--lcov", "5", "5"), ("--profile", "27", "25")]
)
@pytest.mark.slow
def test_counts(folder, option, loop, body):
    folder.run("cintsys", option, "counts", "main.b")
    folder.write("elsewhere/.keep", "")
    run = folder.shell("cd elsewhere; bcpl-explore --profile ../counts -I .. ../main.b").ok()
    counted, texts = Page(run.out), ("GET", "FOR i", "sum := sum", "writes")
    assert [counted.row("Source", text).count for text in texts] == ["", loop, body, "0"]
    assert counted.row("Source", "n * 1234").count not in ("", "0")
    assert run.err == ""


def test_a_profile_is_matched_by_the_end_of_a_path():
    data = b"# callgrind format\nfl=/x/a/f.b\n1 2\ncalls=1 1\n1 50\nfi=/x/b/f.b\n1 7\n"
    counts = read_profile(Input("p", data), ["b/f.b", "a/f.b"]).counts
    assert counts == {("b/f.b", 1): 7, ("a/f.b", 1): 2}
    with pytest.raises(InputError, match=r"counts no line of g\.b"):
        read_profile(Input("p", data), ["g.b"])
    with pytest.raises(InputError, match="not what cintsys --profile"):
        read_profile(Input("p", b"LET"), ["g.b"])


def test_errors_are_shown_in_the_source(work):
    work.write("inner.b", "LET f() = missing\n")
    run = work.run("bcpl-explore", "-k", "-", stdin='GET "inner.b"\n')
    assert run.refused().count("'missing' is not declared") == 1
    page = Page(run.out)
    assert list(page.panes) == ["Source", "Messages"]
    assert page.texts("Source")[-2:] == ["LET f() = missing", "error: 'missing' is not declared"]


@pytest.mark.slow
def test_other_targets_and_options(work):
    work.write("x.b", "$<BIG LET f(x) = x REM 5000000000 $>BIG")
    flags = ("--edition", "2015", "--word", "64", "-D", "BIG")
    page = Page(work.run("bcpl-explore", *flags, "x.b").ok().out)
    assert list(page.panes) == ["Source", "OCODE", "Cintcode", "SIAL"]
    assert "x MOD y" in page.says("OCODE", "REM")
    assert "b MOD a" in page.says("SIAL", "REM")


@pytest.mark.slow
def test_no_input_is_replaced(work):
    work.write("x.b", 'GET "x.h"')
    work.write("x.h", "MANIFEST { n = 1 }")
    for name in ("x.b", "x.h"):
        assert "would replace" in work.run("bcpl-explore", "x.b", "-o", name).refused()
    work.write("bad.b", "LET")
    assert "add -k" in work.run("bcpl-explore", "bad.b", "-o", "x.h").refused()
    assert work.read("x.h") == "MANIFEST { n = 1 }"
    assert "cannot read" in work.run("bcpl-explore", "y.b", "-o", "y.html").refused()
    assert not (work / "y.html").exists()


def test_the_lines_of_statements_change_no_code(folder):
    sial = folder.run("bcpl2sial", "twice.b", "--lines", "lines").ok().out
    assert sial == folder.run("bcpl2sial", "twice.b").ok().out
    files, lines = read_statement_lines((folder / "lines").read_bytes(), "lines")
    assert files == ["twice.b"]
    assert [each and each.line for each in lines] == [None, 1, 1, 2, 2, 2, None, None]
    assert "needs --emit" in folder.run("bcpl", "twice.b", "--lines", "x", "-o", "y").refused(2)


@pytest.mark.slow
def test_the_examples_of_the_docs(work):
    work.write("fib.b", blocks("docs/explorer.md", "bcpl")[0])
    work.shell("set -e\n" + "".join(blocks("docs/explorer.md", "sh"))).ok()
    assert sessions("docs/explorer.md")
    for command, output in sessions("docs/explorer.md"):
        assert work.shell(f"exec 2>&1; {command}").text == output
