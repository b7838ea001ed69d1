"""What every executable has in common."""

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
