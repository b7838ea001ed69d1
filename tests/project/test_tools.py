"""What every executable has in common."""

import re
import shutil

import pytest
import tomli

from tests.support import ROOT

PROJECT = tomli.loads((ROOT / "pyproject.toml").read_text())["project"]


@pytest.mark.parametrize("tool", PROJECT["scripts"])
def test_version_help_and_bad_usage(work, tool):
    assert work.run(tool, "--version").ok().text.endswith(f" (cintkit) {PROJECT['version']}\n")
    assert work.run(tool, "--help").ok().text.startswith("usage: ")
    assert "error: " in work.run(tool, "--no-such-option").refused(2)
    assert f"`{tool}" in (ROOT / "docs/tools.md").read_text()


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("groff"), reason="needs groff")
@pytest.mark.parametrize("tool", PROJECT["scripts"])
def test_the_manual_page_and_the_completion_have_every_option_of_the_help(work, tool):
    flags = set(re.findall(r"(?m)(?:^  |, )(--?\w[\w-]*)", options_of(work, tool)))
    page = work.shell(f"{tool} --man | groff -man -ww -Tascii -P-cbou").ok()
    assert page.err == ""
    assert f"NAME\n       {tool} - " in page.text
    assert {"--man", "--help"} <= flags <= set(re.findall(r"--?\w[\w-]*", page.text))
    offered = work.shell(f"""eval "$({tool} --completion bash)"
        COMP_WORDS=({tool} -) COMP_CWORD=1
        $(complete -p {tool} | cut -d' ' -f3); echo "${{COMPREPLY[@]}}" """)
    assert set(offered.ok().text.split()) == flags


def options_of(work, tool):
    """The first column of the help's list of options."""
    listed = work.run(tool, "--help").ok().text.partition("options:\n")[2].partition("\n\n")[0]
    return re.sub(r"(?m)(?<=\S)  .*|^   .*", "", listed)
