"""The names that `bcpl -g` records, and the stretch of code in which each is in scope."""

import json

import pytest
from cintkit.libformats.debug_table import DebugTable, read_debug_table, write_debug_table
from cintkit.libformats.declared_names import Local, NameKind, Nonlocal, read_names
from cintkit.libformats.objects import read_object
from hypothesis import given
from hypothesis import strategies as st

from tests.support.compiling import compiled

SOURCE = """GET "libhdr"
GLOBAL { unused: ug }
MANIFEST { Size = 3; FLT Half = 0.5 }
STATIC { count = 7 }
LET outer(a, FLT b) = VALOF
{ LET x, y = ?, a
  LET v = VEC Size
  LET inner(c) = c + Size
  FOR i = 1 TO 2 DO
  { MANIFEST { Size = 9 }
    v!i := inner(i)
  }
  RESULTIS MATCH (v) : [p, [?, q]] =>
    p + q
  .
}
"""


def hunk_of(source, debug=True):
    return read_object(compiled(source, debug=debug), "x").hunks[0]


def seen_on_line(line):
    """The names in scope where the code of a line starts, with the innermost of each spelling."""
    text = hunk_of(SOURCE).debug
    offset = next(at for at, place in read_debug_table(text).lines if place.line == line)
    return {each.name: each for each in read_names(text) if each.start <= offset < each.end}


def test_the_code_is_the_same_with_and_without_names():
    assert hunk_of(SOURCE)[0] == hunk_of(SOURCE, debug=False)[0]


def test_a_variable_is_in_scope_only_after_its_let():
    assert "y" in seen_on_line(7)
    assert "v" not in seen_on_line(7)
    assert "i" not in seen_on_line(13)


def test_locals_have_their_cells_and_marks():
    names = seen_on_line(11)
    cells = {name: each.cell for name, each in names.items() if isinstance(each, Local)}
    assert cells == {"a": 3, "b": 4, "x": 5, "y": 6, "v": 7, "i": 12}
    assert names["v"].vector == range(8, 12)
    assert [name for name in cells if names[name].is_unset] == ["x"]
    assert [name for name in cells if names[name].is_parameter] == ["a", "b"]
    assert [name for name in names if names[name].is_float] == ["Half", "b"]


def test_an_inner_declaration_hides_an_outer_one():
    assert (seen_on_line(11)["Size"].value, seen_on_line(14)["Size"].value) == (9, 3)


def test_the_programs_names_are_kept_and_the_librarys_are_not():
    names = seen_on_line(7)
    assert {name: each.kind for name, each in names.items() if isinstance(each, Nonlocal)} == {
        "unused": "global",
        "Size": "manifest",
        "Half": "manifest",
        "count": "static",
        "outer": "code",
    }


def test_an_inner_function_sees_no_local_of_the_outer_one():
    text = hunk_of(SOURCE).debug
    entries = {name: at for at, name in read_debug_table(text).functions.items()}
    for function, wanted in ("inner", ["c"]), ("outer", ["a", "b"]):
        found = [each for each in read_names(text) if isinstance(each, Local)]
        assert [x.name for x in found if x.start <= entries[function] < x.end] == wanted


def test_a_patterns_variable_has_the_subscripts_that_lead_to_it():
    names = seen_on_line(14)
    assert [(names[name].cell, names[name].path) for name in "pq"] == [(12, (0,)), (12, (1, 1))]


NUMBERS, FLAGS = st.integers(0, 2**30 - 1), st.booleans()
KINDS = st.sampled_from([NameKind.GLOBAL, NameKind.STATIC, NameKind.MANIFEST, NameKind.CODE])
SPELLINGS = st.text('a."é')
PLACED = SPELLINGS, NUMBERS, NUMBERS, NUMBERS
NAMES = st.one_of(
    st.builds(Nonlocal, SPELLINGS, KINDS, st.integers(), NUMBERS, NUMBERS, FLAGS, FLAGS),
    st.tuples(*PLACED, st.builds(range, NUMBERS, NUMBERS)).map(lambda fields: Local(*fields)),
    st.builds(Local, *PLACED, st.none(), FLAGS, FLAGS, FLAGS, FLAGS, st.tuples(NUMBERS), NUMBERS),
)


@given(st.lists(NAMES, max_size=3))
def test_names_are_read_as_they_were_written(names):
    assert read_names(write_debug_table(DebugTable([], {}, {}), names)) == names


@pytest.mark.parametrize(
    "row", [3, [], ["v", "vector", 3], ["x", "static", "y"], ["x", "variable", 2**40]]
)
def test_damaged_names_are_no_names(row):
    rows = [["k", "manifest", 5, 0, 9, ""], [*row, 0, 9, ""] if row and row != 3 else row]
    assert read_names(json.dumps({"names": rows}).encode()) == []


def test_a_kind_that_is_not_known_is_skipped():
    rows = [["x", "novel"], ["k", "manifest", 5, 0, 9, ""]]
    assert [each.name for each in read_names(json.dumps({"names": rows}).encode())] == ["k"]
