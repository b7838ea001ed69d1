"""`rcdo` itself: its command line, its core file, and what it leaves alone."""

import json
import signal
import subprocess

import pytest
from cintkit.libformats.errors import InputError
from cintkit.libformats.rc4000.core_file import read_core_file

from tests.support.background import until

HEADING, CORE_LENGTH = b"cintkit rcdo 1\n", 3 * 131072


def names(work):
    return sorted(str(path.relative_to(work.path)) for path in work.path.rglob("*"))


def test_the_core_lasts_until_it_is_made_fresh(work):
    work.run("rcdo", "z1.16777214", "x3.link\nx1.16777215", "create", "entry").ok()
    asking = ("x3.link w1.ba look up entry write z1 w0",)
    assert work.run("rcdo", *asking).ok().text == "\nz1 =       -2\n\nw0 =        0\n"
    assert work.run("rcdo", "--fresh", *asking).ok().text == "\nz1 =        0\n\nw0 =        3\n"
    assert names(work) == ["rcdo.core"]


def test_the_layout_of_the_core_file(work):
    work.run("rcdo", "--core", "c", "2.16777214.1193046").ok()
    data = (work / "c").read_bytes()
    assert data.startswith(HEADING + bytes.fromhex("000000 FFFFFE 123456"))
    assert json.loads(data[len(HEADING) + CORE_LENGTH :])["entries"] == {}


def test_a_first_word_names_the_result(work):
    assert work.run("rcdo", "--catalog", "a/b", "out=", "write", "w0").ok().text == ""
    assert work.read("a/b/out") == "\nw0 =        0\n"


def test_a_script_as_people_save_it_or_from_a_pipe(work):
    script = "\ufeffdo w0.1, caf\xe9\r\n\tw0.in.1\r\ndo write w0".encode()
    assert work.run("rcdo", "-f", work.write("s.do", script)).ok().text == "\nw0 =        2\n"
    assert work.run("rcdo", "-f", "-", stdin=script).ok().text == "\nw0 =        2\n"


def test_after_a_syntax_error_nothing_runs(work):
    result = work.run("rcdo", "-f", work.write("s.do", "do write w0\ndo w0.$"))
    assert result.refused().startswith("s.do:2:7: error: ")
    assert (result.out, names(work)) == (b"", ["s.do"])


@pytest.mark.parametrize(
    "arguments",
    [[], ["-f", "s", "write"], ["--task", 1, "exit"], ["--dump", "d", "--fresh"], ["--limit", "x"]],
    ids=str,
)
def test_bad_usage(work, arguments):
    work.run("rcdo", *arguments).refused(2)
    assert names(work) == []


@pytest.mark.parametrize(
    ("change", "problem"),
    [
        (lambda data: data[:1000], "damaged or cut short"),
        (lambda data: data[:-5], "damaged or cut short"),
        (lambda data: data.replace(b"rcdo 1", b"rcdo 2"), "needs a later cintkit"),
        (lambda data: b"my notes", "not a core file"),
    ],
)
def test_a_damaged_core_file_is_refused_and_kept(work, change, problem):
    work.run("rcdo", "--fresh").ok()
    work.write("rcdo.core", damaged := change((work / "rcdo.core").read_bytes()))
    message = work.run("rcdo", "w0.1").refused()
    assert message.startswith("rcdo.core: error: ") and problem in message
    assert (work / "rcdo.core").read_bytes() == damaged
    work.run("rcdo", "--fresh", "w0.1").ok()


@pytest.mark.parametrize(
    "change",
    [
        {"entries": {"../up": [0, [0, 0], [0] * 10]}},
        {"entries": {"a": [0, [0, 0], [0] * 9]}},
        {"entries": []},
        {"stacked": [[1, "", [0.5] * 25, []]]},
        {"names_generated": 1 << 30},
    ],
    ids=str,
)
def test_what_follows_the_core_is_checked(change):
    def read(rest):
        return read_core_file(HEADING + bytes(CORE_LENGTH) + json.dumps(rest).encode(), "c")

    sound = {"entries": {}, "directions": [], "stacked": [], "names_generated": 3}
    assert read(sound).rest.names_generated == 3
    with pytest.raises(InputError, match="c: error: this core file is damaged"):
        read(sound | change)


def test_even_a_fresh_core_does_not_replace_another_file(work):
    work.write("notes.txt", "mine")
    assert "not a core file" in work.run("rcdo", "--fresh", "--core", "notes.txt").refused()
    assert "plain file" in work.run("rcdo", "--core", ".", "exit").refused()
    assert work.read("notes.txt") == "mine"


def test_a_core_that_cannot_be_written_leaves_the_old_one(work):
    work.run("rcdo", "w0.1").ok()
    before = (work / "rcdo.core").read_bytes()
    assert "rcdo.core: error: " in work.shell("ulimit -f 100; rcdo w0.2").refused()
    assert ((work / "rcdo.core").read_bytes(), names(work)) == (before, ["rcdo.core"])


@pytest.mark.parametrize("loop", ["do od", "slang ba jl.w0 0 end jump ba"])
def test_ctrl_c_leaves_the_old_core(work, loop):
    work.run("rcdo", "w0.1").ok()
    with work.start("rcdo", "ready=", "w0.2", loop, stderr=subprocess.PIPE) as process:
        until((work / "rcdo.cat/ready").exists)
        process.send_signal(signal.SIGINT)
        _, err = process.communicate(timeout=60)
    assert process.returncode == -signal.SIGINT and b"Traceback" not in err
    assert work.run("rcdo", "write w0").text == "\nw0 =        1\n"


def test_links_in_the_catalog_are_never_followed(work):
    work.write("secret", "mine")
    (work / "rcdo.cat").mkdir()
    for name in ("link", "lp.txt"):
        (work / "rcdo.cat" / name).symlink_to("../secret")
    script = """
        link=do write w0
        lp=do write w0
        do x3.link w1.ba look up entry z0.w0 x1.0 create entry z1.w0 remove entry write z0 z1 w0
        do x3.other x1.0 create entry x1.link rename entry write w0
    """
    printed = work.run("rcdo", "-f", work.write("s.do", script)).text.split()
    assert printed == "***do connect 4 link ***do break 6 z0 = 3 z1 = 3 w0 = 3 w0 = 3".split()
    assert work.read("secret") == "mine" and (work / "rcdo.cat/link").is_symlink()
