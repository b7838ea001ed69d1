"""The docs' links lead somewhere, and their examples do what they say."""

import re
import sys

import pytest
from cintkit.libformats.rc4000.instructions import OPCODES
from cintkit.libformats.sial._meanings import MEANINGS as SIAL
from cintkit.tools.frontend.bcpl.lint.rules import USUAL_RULES, Rule
from cintkit.vm.rc4000.monitor.calls import MONITOR_NUMBERS

from tests.support import ROOT
from tests.sysb.cintpos.support import free_port
from tests.tools.lint.support import linted

from . import pascal_tables

pytestmark = pytest.mark.slow

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SESSION = r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)"  # a command at a prompt, and its output


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```$", (ROOT / page).read_text())


def shell(work, line):
    return work.shell(line).ok().text


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    links = re.findall(r"\]\(([\w./-]+)[#)]", page.read_text())
    assert [link for link in links if not (page.parent / link).exists()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_headings(page):
    def anchors(path):
        headings = re.findall(r"(?m)^#+ (.*)", path.read_text())
        return {re.sub(r"[^\w -]", "", each).replace(" ", "-").lower() for each in headings}

    links = re.findall(r"\]\(([\w./-]*)#([\w-]+)\)", page.read_text())
    assert [each for each in links if each[1] not in anchors(page.parent / (each[0] or page))] == []


def test_the_first_program(work):
    work.write("hello.b", blocks("README.md", "bcpl")[0])
    printed = shell(work, "set -e\n" + blocks("README.md", "sh")[1])
    assert printed.startswith("Hello, World!\nHello, World!\nENTRY")
    assert "\nstart:\n" in printed


def test_the_examples_in_python(work):
    page = "docs/python.md"
    (setup,) = [block for block in blocks(page, "sh") if "half.b" in block]
    shell(work, f"set -e\n{setup}")
    pair = r"(?m)^```python\n((?:(?!```).*\n)*)```\n\n```text\n((?:(?!```).*\n)*)```$"
    examples = re.findall(pair, (ROOT / page).read_text())
    assert len(examples) >= 10
    for code, output in examples:
        assert work.run(sys.executable, "-c", code).ok().text == output


def sessions(page):
    """Each command that the page shows at a prompt, and what it shows after that."""
    return re.findall(SESSION, "".join(blocks(page, "console")))


@pytest.mark.parametrize(
    ("command", "output"),
    [each for page in ("tools", "cli", "hosts", "std") for each in sessions(f"docs/{page}.md")],
)
def test_session(work, command, output):
    work.write("com/hello.b", (ROOT / "com/hello.b").read_bytes())
    assert shell(work, command) == output


@pytest.mark.parametrize("page", ["docs/machines.md", "docs/miami.md"])
def test_the_other_machines(work, page):
    work.write("share.b", next(filter(re.compile("cake").search, blocks("docs/miami.md", "bcpl"))))
    for command, output in sessions(page):
        if "share" in command or "six" in command:
            assert shell(work, f"exec 2>&1; {command}; true") == output


def steps(text):
    """What a reader does, in order: ("save", name, code) or ("run", command, output).

    A program is saved if the last thing in backquotes before it is the name of a file.
    """
    block = r"(?ms)(?:`([\w-]+\.\w+|Makefile)`[^`]*?)?^```(\w*)\n(.*?)^```$"
    for name, language, code in re.findall(block, text):
        if language == "console":
            yield from (("run", *each) for each in re.findall(SESSION, code))
        elif name and language in ("bcpl", "python", "c", "make"):
            yield "save", name, code


def follow(work, text, shown=str, shows_errors=True):
    """Take a page's steps. `shown` is applied to both sides before an output is compared.

    On a page that does not show standard error, every command must succeed.
    """
    assert any(step == "run" for step, _, _ in steps(text))
    for step, subject, body in steps(text):
        if step == "save":
            work.write(subject, body)
        else:
            line = f"exec 2>&1; {subject}; true" if shows_errors else subject
            printed = shell(work, f"unset MAKEFLAGS MAKELEVEL; {line}")
            assert shown(printed) == shown(body), subject


def without_addresses(text):
    """They, and the library's counts, change whenever the library does."""
    return re.sub(r" *\d{5,}", " N", text)


def page_text(name):
    return (ROOT / f"docs/{name}.md").read_text()


@pytest.mark.parametrize("page", ["graphics", "arith", "mc", "extending"])
def test_the_optional_libraries(work, page):
    follow(work, page_text(page), shows_errors=False)


@pytest.mark.parametrize("page", ["language", "library", "reference", "native"])
def test_the_programs_of_a_page(work, page):
    follow(work, page_text(page))


@pytest.mark.parametrize("page", ["tutorial", "porting", "cintpos", "language", "library"])
def test_no_example_is_left_out(page):
    text = page_text(page)
    saved = sum(step == "save" for step, _, _ in steps(text))
    assert len(re.findall(r"(?m)^```(?!console$)\w", text)) == saved


def test_the_tutorial(work):
    follow(work, page_text("tutorial"), without_addresses)


def test_the_porting_guide(work):
    """After the page's examples, its back end is given programs that use the rarer statements."""
    follow(work, page_text("porting"))
    for name in ("fields", "float_operators", "op_assign", "switchon", "labels", "bits"):
        case = ROOT / "tests/conformance/language" / name
        printed = shell(work, f"make -s PROGRAM='{case}.b' -B prog && ./prog")
        assert printed == case.with_suffix(".out").read_text("latin-1"), name
    work.write("known.py", work.read("sial2c.py") + "print(*C)")
    known = shell(work, "bcpl2sial library.b | python known.py").split()
    generated = {op for op, each in SIAL.items() if "not generated" not in each.topic}
    assert generated - set(known) == {"STATIC", "CONST", "STRING", "GLOBAL", "SWL", "SWB"}


def test_the_linters_sessions(work):
    work.write("area.b", blocks("docs/lint.md", "bcpl")[0])
    for command, output in sessions("docs/lint.md"):
        assert shell(work, f"{command}; true") == output


def test_each_rule_of_the_linter_has_an_example_that_breaks_it():
    page = (ROOT / "docs/lint.md").read_text()
    examples = dict(re.findall(r"(?ms)^### (\S+)$.*?^```bcpl\n(.*?)^```$", page))
    assert list(examples) == list(Rule)
    for rule, text in examples.items():
        found = linted(f'GET "libhdr"\n{text}', rules={*USUAL_RULES, Rule(rule)})
        assert [each.rule for each in found] == [rule]


def test_cintpos(work):
    follow(work, page_text("cintpos").replace("9054", str(free_port())))


@pytest.mark.parametrize("page", ["docs/debugging.md", "docs/debugger.md", "docs/checking.md"])
def test_the_walk_through_a_fault(work, page):
    sources = [*blocks("docs/debugging.md", "bcpl"), *blocks("docs/checking.md", "bcpl")]
    for name, source in zip(("best.b", "mean.b", "basket.b", "names.b"), sources, strict=True):
        work.write(name, source)
    for command, output in sessions(page):
        printed = shell(work, f"exec 2>&1; {command}; true")
        assert without_addresses(printed) == without_addresses(output)


@pytest.mark.parametrize("page", ["docs/pascal.md", "docs/pascal-machine.md"])
def test_pascal(work, page):
    work.write("primes.p", blocks("docs/pascal.md", "pascal")[0])
    for command, output in sessions(page):
        printed = shell(work, f"exec 2>&1; {command}; true")
        assert re.sub(r"[\d.]+ seconds", "0.00 seconds", printed) == output


def test_the_do_language(work):
    work.write("gcd.do", blocks("docs/do.md", "text")[0])
    assert sessions("docs/do.md")
    for command, output in sessions("docs/do.md"):
        assert shell(work, f"exec 2>&1; {command}; true") == output


def test_the_rc4000s_page_names_every_instruction_and_monitor_procedure():
    page = (ROOT / "docs/rc4000.md").read_text()
    numbered = (f"{n} `{name}`" if n >= 0 else name for name, n in MONITOR_NUMBERS.items())
    assert [
        each for each in (*numbered, *(f"`{name}`" for name in OPCODES)) if each not in page
    ] == []


def test_the_table_of_pascal_instructions():
    assert (ROOT / "docs/pascal-machine.md").read_text().endswith(pascal_tables.tables())
