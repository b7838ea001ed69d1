"""The docs' links lead somewhere, and their examples do what they say."""

import os
import re
import sys

import pytest

from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```$", (ROOT / page).read_text())


def shell(work, line):
    path = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
    return work.run("/bin/sh", "-c", line, env={"PATH": path}).ok().text


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    links = re.findall(r"\]\(([\w./-]+)[#)]", page.read_text())
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_first_program_and_the_python_interface(work):
    work.write("hello.b", blocks("README.md", "bcpl")[0])
    printed = shell(work, "set -e\n" + blocks("README.md", "sh")[1])
    assert printed.startswith("Hello, World!\nHello, World!\nENTRY")
    assert "\nstart:\n" in printed
    listed = work.run(sys.executable, "-c", blocks("docs/formats.md", "python")[0]).ok().text
    assert re.fullmatch(r"(?s)start\n.* K\dG +94\n.* RTN\n", listed)


@pytest.mark.parametrize(
    "session", blocks("docs/tools.md", "console") + blocks("docs/cli.md", "console")
)
def test_session(work, session):
    work.write("com/hello.b", (ROOT / "com/hello.b").read_bytes())
    command, _, output = session.removeprefix("$ ").partition("\n")
    assert shell(work, command) == output
