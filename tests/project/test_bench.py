"""The benchmark harness reports what it measured, and only for right answers."""

import shlex
import sys
from xml.etree import ElementTree

import pytest

from tests.bench import PROGRAMS, Row, Run, Table
from tests.bench.chart import svg
from tests.bench.plan import BenchError
from tests.bench.report import Results, markdown, put_in_page
from tests.bench.suite_pascal import source_of
from tests.bench.timing import Measure, Timer
from tests.support import ROOT, pascal, run
from tests.support.compiling import compiled


def measures(rival, jit):
    return {"rival": Measure(rival, 30), "jit": Measure(jit, 60)}


RESULTS = Results(Table("T", []), {"a": measures(4, 2), "b": measures(16, 2)}, measures(0, 1))


def test_ratios_and_means():
    rows = [
        [cell.strip() for cell in line.split("|")[1:-1]] for line in markdown(RESULTS).splitlines()
    ]
    cells = {row[0]: row[2].replace("\N{MULTIPLICATION SIGN}", "x") for row in rows if row}
    assert cells["b"] == "8.00x, 2.000 s, 60 MB"
    assert cells["geometric mean"] == "4.00x"
    assert cells["less the empty program"] == "8.00x"


def test_a_rate_of_frames():
    results = Results(Table("T", [Row("a", [], frames=300)], ()), {"a": measures(4, 2)}, {})
    assert "| 150 frames/s, 2.000 s, 60 MB |" in markdown(results)


def test_chart_has_a_bar_for_each_ratio():
    shapes = list(ElementTree.fromstring(svg(RESULTS)))
    _, a, b, mean = (float(each.get("width")) for each in shapes if each.get("fill") == "#0072b2")
    assert (b / a, mean / a) == pytest.approx((3, 2), abs=0.01)


def test_a_page_keeps_its_own_words(work):
    work.write("page.md", "before\n")
    put_in_page(work / "page.md", "s", "old\n")
    work.write("page.md", work.read("page.md") + "after\n")
    put_in_page(work / "page.md", "s", "new\\1\n")
    assert work.read("page.md").split("\n")[::3] == ["before", "new\\1", ""]
    assert work.read("page.md").endswith("-->\nafter\n")


def test_a_wrong_answer_stops_the_run():
    rival = shlex.join([sys.executable, "-c", "print(41)"])
    arguments = ["-m", "tests.bench", "--suite", "cintcode", "oneline", "--rival", rival]
    assert "printed the wrong thing" in run(sys.executable, *arguments, cwd=ROOT).refused()


def test_memory_is_the_command_s_own(tmp_path):
    def holding(megabytes):
        code = f"b'x' * ({megabytes} << 20)"
        return Run(str(megabytes), [sys.executable, "-S", "-c", code], b"", warm_up=False)

    ballast = b"x" * (100 << 20)
    taken = Timer(tmp_path, 1).row(Row("r", [holding(0), holding(100)]))
    assert taken["0"].megabytes < len(ballast) >> 20 < taken["100"].megabytes


@pytest.mark.parametrize(
    ("command", "complaint"), [("false", "gave status 1"), ("./absent", "did not start: No such")]
)
def test_a_failing_command_stops_the_run(tmp_path, command, complaint):
    with pytest.raises(BenchError, match=complaint):
        Timer(tmp_path, 1).row(Row("r", [Run("c", [command], b"")]))


def test_every_program_compiles_and_has_an_answer(monkeypatch):
    monkeypatch.chdir(PROGRAMS)
    for source in PROGRAMS.glob("*.b"):
        assert compiled(source.read_bytes())
        assert source.with_suffix(".out").exists()


def test_every_pascal_program_translates():
    sources = [path.read_text() for path in (PROGRAMS / "pascal").glob("*.p")]
    assert len(sources) == 4
    for source in (*sources, source_of(200)):
        assert pascal.translated(source).object_file
