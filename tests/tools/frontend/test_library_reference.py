"""The library's reference, against the headers, the machine, the docs and `help`."""

import re
from pathlib import Path

import pytest
from cintkit.libformats.declared_names import NameKind
from cintkit.libformats.target import Target
from cintkit.tools.frontend.bcpl.library_names import library_names
from cintkit.tools.frontend.bcpl.library_reference import entries, entry_for
from cintkit.tools.frontend.bcpl.signatures import Result, names_in, signature

from tests.project import derived_tables

# For each target, what an entry must say if libhdr does not declare its name there.
ABSENCES = {
    Target(): "Only edition 2015",
    Target(2015): "Edition 2015 lacks it",
    Target(system="cintpos"): "Cintpos lacks it|Only edition 2015 has it",
}
PARTS = "libhdr", "std", "sys", "flt"


@pytest.mark.parametrize("target", ABSENCES, ids=lambda target: target.name)
def test_every_global_and_operation_of_libhdr_has_an_entry(target):
    names = library_names(target)
    calls = [each.name for each in names if each.name.startswith(("Sys_", "fl_"))]
    wanted = [*calls, *(each.name for each in names if each.kind is NameKind.GLOBAL)]
    assert [name for name in wanted if not entry_for(name)] == []
    assert [name for name in calls if not entry_for(name).signature.startswith("sys(")] == []


@pytest.mark.parametrize("target", ABSENCES, ids=lambda target: target.name)
def test_an_entry_says_which_targets_lack_its_name(target):
    declared = {each.name for each in library_names(target)}
    absent = [each for each in entries() if each.header == "libhdr" and each.name not in declared]
    assert absent
    assert [each.name for each in absent if not re.search(ABSENCES[target], each.text)] == []


def test_every_routine_has_an_entry_that_names_its_parameters_and_its_result():
    problems = []
    for row in (signature(part, name) for part in PARTS for name in names_in(part)):
        text = entry_for(row.name).text
        code = " ".join(re.findall(r"`([^`]*)`", text))
        names = [each.strip("[]").removeprefix("FLT ") for each in row.parameters]
        for name in (each for each in names if not each.startswith("...")):
            if not re.search(rf"\b{name}\b", code):
                problems.append(f"{row} does not explain {name}")
        has_result = row.result in (Result.WORD, Result.INTEGER, Result.FLOAT)
        if has_result and not re.search(r"[Gg]ives|Is a fault", text):
            problems.append(f"{row} does not say what it gives")
    assert problems == []


def test_looking_a_name_up():
    assert entry_for("WRITEF") == entry_for("writef")
    assert entry_for("writef").signature == "writef(format, ...)"
    assert entry_for("fl_pow").signature == "sys(Sys_flt, fl_pow, FLT x, FLT y)"
    assert entry_for("Sys_sdl").signature == "sys(Sys_sdl, op, ...)"
    assert entry_for("result2").signature == "result2"
    assert entry_for("map_put").header == "std/map"
    assert entry_for("printf") is None


def test_the_docs_have_every_derived_table_as_it_should_be():
    """If not, run `python -m tests.project.derived_tables`."""
    texts = [page.read_text() for page in derived_tables.PAGES]
    keys = [key for text in texts for key in derived_tables.MARKED_TABLE.findall(text)]
    assert sorted(keys) == sorted(derived_tables.tables())
    assert [derived_tables.up_to_date(text) for text in texts] == texts


def test_the_library_does_what_the_reference_says(work):
    result = work.run("cintsys", Path(__file__).with_name("reference_claims.b"))
    assert (result.err, result.status) == ("", 0)


@pytest.mark.parametrize("target", ABSENCES, ids=lambda target: target.name)
def test_help_shows_an_entry(work, target):
    first, *_, last = entries()
    for entry in (first, last):
        printed = work.cli(f"help {entry.name.upper()}\n", target).ok().text
        assert printed.startswith(f"{entry.signature}\n  ")
        assert entry.text in " ".join(printed.split())
    assert printed.endswith('`GET "std/test"`.\n')


def test_help_lists_every_name(work):
    listed = re.findall(r"(?m)^  (.*)", work.cli("help routines\n").ok().text)
    assert " ".join(listed).split() == [entry.name for entry in entries()]


def test_help_shows_both_a_command_and_a_routine_of_one_name(work):
    printed = work.cli("help input; echo next\n").ok().text
    assert re.fullmatch(r"input TO/A,TERM/K\n.*\n\ninput\(\)\n  Gives .*\nnext\n", printed)


def test_help_has_nothing_for_a_line_of_its_file_that_is_no_name(work):
    for name in ("Writing", '""', "writef(format,"):
        assert "There is no help" in work.cli(f"help {name}\n").refused(20)
