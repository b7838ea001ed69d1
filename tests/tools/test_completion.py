"""Tab in real shells, and manual pages. tests/project/test_tools.py goes through every tool."""

import re
import shutil

import pytest
from cintkit.tools.common.completion import completion_script
from cintkit.tools.common.described import Command, Option
from cintkit.tools.common.manual_page import manual_page

from tests.support import program

# What is typed before Tab, and the arguments that the tool then gets.
TYPED = {
    "bcpl --em": "<--emit>",
    "bcpl --emit si": "<--emit><sial>",
    "bcpl --emit=oc": "<--emit=ocode>",
    "bcpl -g my": "<-g><my file.b>",
    "bcpl -o incl": "<-o><incl>",  # A file and a folder both start so.
    "bcpl -I incl": "<-I><include>",
    "bcpl -D my": "<-D><my>",
    "miami r": "<run>",
    "miami run --eng": "<run><--engine>",
    "miami prep --eng": "<prep><--eng>",
    "miami run my": "<run><my file.b>",
    "odd -sl": "<-slow>",
}
ODD_TEXT = r"""it's [a] "b": \ $(touch ran) `touch ran` 100% é"""
ODD = Command(
    "odd",
    "odd [FILE]",
    f".so ran\n{ODD_TEXT}",
    "  odd 'x' ~/^a",
    (Option(("-slow",), "", "", (), ODD_TEXT),),
)
SHELLS = {
    "bash": (["--norc"], ""),
    "zsh": (["-f"], "autoload -U compinit; compinit -u -D; unsetopt automenu; "),
}


def needs(name):
    return pytest.mark.skipif(not shutil.which(name), reason=f"needs {name}")


def with_scripts(work, shell):
    """Make the files that are completed, and `script`, which has the completions."""
    for name in ("my file.b", "inclined.b", "include/x.h"):
        work.write(name, "")
    scripts = [work.run(tool, "--completion", shell).ok().text for tool in ("bcpl", "miami")]
    work.write("script", "".join(scripts) + completion_script(ODD, shell))


@pytest.mark.parametrize(
    "shell", ["bash", pytest.param("zsh", marks=[needs("zsh"), pytest.mark.slow])]
)
def test_tab_at_a_prompt(work, shell):
    with_scripts(work, shell)
    flags, start = SHELLS[shell]
    stand_ins = 'show() { printf "got:"; printf "<%s>" "$@"; echo :; }\n'
    stand_ins += "".join(f'{tool}() {{ show "$@"; }}\n' for tool in ("bcpl", "miami", "odd"))
    work.write("stand-ins", stand_ins)
    with work.terminal(shutil.which(shell), *flags) as terminal:
        terminal.send(f"{start}. ./script; . ./stand-ins; PS1=ready$((1+1))\r")
        for typed, arguments in TYPED.items():
            terminal.expect("ready2")
            terminal.send(f"{typed}\t\r")
            got = re.search("got:(.*):\n", terminal.expect("got:.*:\n"))[1]
            assert re.sub("[/=]>", ">", got) == arguments, typed
    assert not (work / "ran").exists()


@pytest.mark.slow
@needs("fish")
def test_what_fish_offers(work):
    with_scripts(work, "fish")
    script = "function bcpl; end; function miami; end; function odd; end; source script; "
    script += "".join(
        f"complete -C '{typed}' | cut -f1 | sort | string join ,; echo .;" for typed in TYPED
    )
    run = work.run(shutil.which("fish"), "-c", script, env={"HOME": str(work / "home")}).ok()
    assert [each.strip() for each in run.text.split(".\n")[:-1]] == [
        *("--emit", "sial", "--emit=ocode", "my file.b", "inclined.b,include/", "include/", ""),
        *("run", "--engine", "", "my file.b", "-slow"),
    ]
    assert run.err == ""


@needs("groff")
def test_text_stays_text_in_a_manual_page(work):
    page = work.run(shutil.which("groff"), "-man", "-Tutf8", "-P-cbou", stdin=manual_page(ODD, "1"))
    text = " ".join(page.ok().out.decode().split())
    assert f"DESCRIPTION .so ran {ODD_TEXT} OPTIONS" in text
    assert "odd 'x' ~/^a" in text


def test_a_step_gives_the_page_of_the_whole_tool(work):
    page = work.run("miami", "run", "--man").ok().text
    assert page == work.run("miami", "--man").ok().text
    assert '.SS "miami linker NAME [OPTION...]"' in page
    assert r"\-\-engine" in page


def test_the_words_are_still_a_programs_own(work):
    source = program("FOR i = 1 TO 19 DO wrch(rdch())")
    assert "--man --completion" in work.run_source(source, "--man", "--completion").ok().text
    assert "cannot read" in work.run("procode", "--", "--man").refused()
