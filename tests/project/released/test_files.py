"""Every file that commit 28e8fe0 wrote still opens, and means what it did."""

import lzma
import re
import shutil

import pytest
from cintkit.libformats.cintcode.encoding import Decoder
from cintkit.libformats.cintcode.flow import follow
from cintkit.libformats.cintcode.listing import instruction_text
from cintkit.libformats.debug_table import read_debug_table
from cintkit.libformats.dump.file import read_dump
from cintkit.libformats.objects import read_object
from cintkit.libformats.sections import read_section
from cintkit.libformats.target import Target

from tests.support import ROOT

pytestmark = pytest.mark.slow

RELEASE = ROOT / "tests/project/released/28e8fe0"
OBJECTS = sorted((RELEASE / "objects").glob("*-*"))
RUNNABLE = [
    path for path in OBJECTS if not re.search("native|intcode|cintpos-2015|oender", path.name)
]
CALLS = r"(?s)share\(12, 0\) at sample\.b:12\n.*start\(\) at sample\.b:26\n"
MIAMI_CALLS = r"(?s)share\(12, 0\) at library\.b:11\n.*start\(\d+\) at main\.b:8\n"


def each(paths):
    """A test for each of the paths, or for each file that a pattern matches."""
    paths = sorted(RELEASE.glob(paths)) if isinstance(paths, str) else paths
    assert paths
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.name)


def target_of(path):
    system, edition, bits, *flags = path.name.partition(".")[0].split("-")
    return Target(int(edition), int(bits), system, "big" if "oender" in flags else "little")


def printed_by(path):
    """What the file's source prints."""
    if target_of(path).system == "classic":
        return "DLO 271\n"
    shifted = 1 << 40 if target_of(path).word_bits == 64 else 0
    floats = "" if path.suffix == ".int" else "10\n"
    return f"one few lots some 100003 1AB4 y {shifted}\n{floats}"


@each(RUNNABLE)
def test_an_object_runs(work, path):
    assert work.run("cintsys", path).ok().text == printed_by(path)


def test_an_object_may_start_as_a_script(work):
    assert work.run("cintsys", RELEASE / "objects/script").ok().text == "a script\n"


@each(OBJECTS)
def test_an_object_tells_its_target(path):
    assert read_object(path.read_bytes(), path.name).target == target_of(path)


def code_of(path):
    """The name and the instructions of each function in an object."""
    file = read_object(path.read_bytes(), path.name)
    return {
        name: [
            instruction_text(instruction, file.target.edition)
            for instruction in follow(Decoder(hunk.code, file.target), [entry]).values()
        ]
        for hunk in file.hunks
        for entry, name in read_section(hunk.code, file.target).functions.items()
    }


@each([path for path in OBJECTS if path not in RUNNABLE])
def test_an_object_that_no_machine_runs_has_the_code_of_one_that_does(path):
    twin = path.with_name(target_of(path)._replace(system="cintsys").name)
    assert list(code_of(path)) == [b"kind", b"share", b"start"]
    assert code_of(path) == code_of(twin)


@each("objects/*-g")
def test_a_debug_table_gives_lines_and_names(work, path):
    assert re.search(CALLS, work.run("cintsys", path, stdin="!").refused(70))
    table = read_debug_table(read_object(path.read_bytes(), path.name).hunks[1].debug)
    assert (table.globals[300], list(table.functions.values())) == ("kind", ["start"])


@each([*RELEASE.glob("codes/*.ocode"), *RELEASE.glob("codes/*.int")])
def test_ocode_and_intcode_run(work, path):
    word = ["--word", 64] if target_of(path).word_bits == 64 else []
    assert work.run("interp", *word, path).ok().text == printed_by(path)


@each("codes/*.ocode")
def test_ocode_compiles(work, path):
    work.run("bcpl", "--from", "ocode", path, "--word", target_of(path).word_bits, "-o", "x").ok()
    assert work.run("cintsys", "x").ok().text == printed_by(path)


@each("codes/*.sial")
def test_sial_becomes_an_executable(work, path):
    assert work.run("natbcpl", path, "--edition", target_of(path).edition, "-o", "x").ok().err == ""
    assert work.run("./x").ok().text == printed_by(path)


@each("dumps/*")
def test_a_dump_shows_its_fault(work, path):
    data = lzma.decompress(path.read_bytes())
    dump = read_dump(data, path.name)
    assert (dump.target, dump.notes.cause) == (target_of(path), "division by zero")
    work.write("DUMP.mem", data)
    report = work.run("dumpsys", "--backtrace", "--globals", "--map").ok()
    assert report.err == ""
    assert re.search(CALLS, report.text)
    assert re.search(r"(?s)G300: +kind +share .*Section shapes.*200000 words", report.text)
    assert re.search(r"P3= +12\n", work.run("sysdebug", stdin="P3=").ok().text)


def test_the_listings_that_commands_read(work):
    shutil.copytree(RELEASE / "listings", work.path, dirs_exist_ok=True)
    work.cli("hex-bin script.hex to a\nx8-bin script.x8 to b\nsortxref names.xref to c\n").ok()
    assert work.read("a") == work.read("b") == (RELEASE / "sources/script.b").read_text()
    uses = [line.split()[:3:2] for line in work.read("c").splitlines()]
    assert uses == [["count", "DEF"], ["count", "LG"], ["twice", "DEF"], ["twice", "FN"]]


@pytest.mark.parametrize(
    ("names", "steps"),
    [
        ("miami/main.exe", []),
        ("miami/main.obj miami/library.obj", ["linker main"]),
        ("miami/main.ass miami/library.ass", ["assemble library", "assemble main", "linker main"]),
        ("sources/main.b miami/library.obj", ["prep main"]),
    ],
)
def test_miami_programs_run_and_know_their_lines(work, names, steps):
    for name in names.split():
        shutil.copy(RELEASE / name, work.path)
    for step in steps:
        work.run("miami", *step.split()).ok()
    result = work.run("miami", "run", "main.exe", "-c", "fail")
    assert result.text == "four 4 101\n"
    assert re.search(MIAMI_CALLS, result.refused(70))


def test_a_miami_disc_and_tape(work):
    for name in ("maindrive.disc", "reel.tape"):
        shutil.copy(RELEASE / "miami" / name, work.path)
    source = """import "io"
      let start() be
      { let block = vec 128;
        for n = 1 to 3 do
        { devctl(DC_DISC_READ, 1, n, 1, block); out("%d %d, ", block ! 0, block ! 127) }
        devctl(DC_TAPE_LOAD, 1, "reel.tape", 'R');
        out("%d %s", devctl(DC_TAPE_READ, 1, block), block) }"""
    printed = work.run("miami", "run", work.write("play.b", source)).ok().text
    assert printed == "0 0, -5 16124, 0 0, 10 on a tape"
