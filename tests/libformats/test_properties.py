"""Writers and readers agree, and no damage to a file gets past a reader as another error."""

from contextlib import suppress

import pytest
from cintkit.libformats.cintcode.encoding import Decoder, encode
from cintkit.libformats.cintcode.table import FORMS
from cintkit.libformats.debug_table import (
    DebugTable,
    SourceLine,
    read_debug_table,
    write_debug_table,
)
from cintkit.libformats.editions import numbering
from cintkit.libformats.errors import InputError
from cintkit.libformats.objects import Hunk, ObjectFile, read_object, write_object
from cintkit.libformats.ocode import statements as oc
from cintkit.libformats.ocode.text import read_ocode, write_ocode
from cintkit.libformats.sections import read_section, write_section
from cintkit.libformats.target import EDITIONS, SYSTEMS, WORD_SIZES, Target
from cintkit.tools import hunkdump, procode
from cintkit.tools.bcpl.pipeline import OcodeProgram, object_file
from hypothesis import given
from hypothesis import strategies as st

from tests.conformance.cases import FORMATS
from tests.support.compiling import compiled

WORDS = st.integers(-(2**63), 2**63 - 1)
SMALL = st.integers(0, 1000)
PAIRS = st.lists(st.tuples(WORDS, SMALL), max_size=3).map(tuple)
TARGETS = st.builds(
    Target, *map(st.sampled_from, (EDITIONS, WORD_SIZES, SYSTEMS, ("little", "big")))
)
TABLES = st.builds(
    DebugTable,
    st.lists(st.tuples(SMALL, st.builds(SourceLine, st.text(max_size=4), SMALL))),
    st.dictionaries(SMALL, st.text(max_size=4)),
    st.dictionaries(SMALL, st.text(max_size=4)),
    st.dictionaries(SMALL, SMALL),
)
EDITS = st.lists(
    st.tuples(st.floats(0, 1), st.integers(0, 3), st.text("0123456789ABF -#\n\0", max_size=3)),
    min_size=1,
    max_size=4,
)
SMALL_SOURCE = (
    'SECTION "s"\nGLOBAL { f: 1 }\nLET f(x) = VALOF SWITCHON x INTO { CASE 1: RESULTIS "a" }'
)


def statements(edition):
    def ops(group):
        return st.sampled_from(sorted(op for op in group if op in numbering("ocode", edition)))

    updates = st.sampled_from(sorted(numbering("field_ops", edition)))
    return st.one_of(
        st.builds(oc.Plain, ops(oc.DYADIC | oc.MONADIC)),
        st.builds(oc.Numbered, ops(oc.NUMBERED), WORDS),
        st.builds(oc.Labelled, ops(oc.LABELLED), SMALL),
        st.builds(oc.Text, ops(oc.TEXTUAL), st.binary(max_size=20)),
        st.builds(oc.Entry, SMALL, st.binary(max_size=20)),
        st.builds(oc.Switch, SMALL, PAIRS),
        st.builds(oc.FieldLoad, SMALL, SMALL),
        st.builds(oc.FieldStore, updates, SMALL, SMALL),
    )


@given(st.sampled_from(EDITIONS), st.data())
def test_ocode_round_trips(edition, data):
    bodies = data.draw(st.lists(st.lists(statements(edition)), min_size=1, max_size=3))
    sections = [[*body, oc.Globals(data.draw(PAIRS))] for body in bodies]
    assert read_ocode(write_ocode(sections, edition), "x") == (edition, sections)


@given(TARGETS, st.booleans(), st.lists(st.tuples(st.binary(), TABLES), min_size=1, max_size=3))
def test_object_round_trips(target, binary, parts):
    hunks = [
        Hunk(write_section(body, [], 0, target), write_debug_table(table)) for body, table in parts
    ]
    written = write_object(ObjectFile(target, hunks), binary and target.word_bits == 32)
    found = read_object(written, "x")
    assert (found.target, found.hunks) == (target, hunks)
    assert [read_debug_table(hunk.debug) for hunk in found.hunks] == [table for _, table in parts]


@given(TARGETS, st.binary(min_size=8), st.lists(st.tuples(SMALL, st.integers(1, 8))))
def test_section_round_trips(target, body, pairs):
    section = read_section(write_section(body, pairs, 1000, target), target)
    assert (section.globals, section.highest_global) == (pairs, 1000)


@given(TARGETS, st.sampled_from("L LP SP AP LLP LG SG A S K".split()), st.integers(0, 65535))
def test_instruction_round_trips(target, family, number):
    code = encode(family, (number,), target)
    instruction = Decoder(code, target).decode(0)
    assert (instruction.form.family, instruction.arguments) == (family, (number,))
    assert instruction.end == len(code)


def test_every_opcode_has_one_form():
    assert [form.opcode for form in FORMS] == list(range(256))


def use_ocode(data):
    with suppress(InputError):
        ocode = read_ocode(data, "x")
        list(procode.listing(ocode.sections, ocode.edition, ocode.word_bits))
        target = Target(ocode.edition, ocode.word_bits)
        write_object(object_file(OcodeProgram("x", target, ocode.sections)))


def use_object(data):
    with suppress(InputError):
        list(hunkdump.listing(data, "x", None, brief=False))


def mutated(data, edits):
    for share, cut, text in edits:
        at = int(share * len(data))
        data = data[:at] + text.encode() + data[at + cut :]
    return data


@pytest.mark.parametrize("binary", [False, True])
def test_no_prefix_of_an_object_is_accepted_with_code_missing(binary):
    whole = read_object(compiled(SMALL_SOURCE), "x")
    data = write_object(whole, binary)
    for size in range(len(data)):
        with suppress(InputError):
            assert read_object(data[:size], "x").hunks == whole.hunks


def test_no_prefix_of_ocode_is_accepted_with_statements_missing(work):
    data = work.run("bcpl", "--emit", "ocode", "-", stdin=SMALL_SOURCE).ok().out
    count = len(read_ocode(data, "x").sections[0])
    for size in range(len(data)):
        use_ocode(data[:size])
        with suppress(InputError):
            assert len(read_ocode(data[:size], "x").sections[0]) == count


@pytest.mark.parametrize("name", ["2024/ints.ocode", "2015/fields.ocode"])
@given(edits=EDITS)
def test_damaged_ocode_raises_only_our_error(name, edits):
    use_ocode(mutated((FORMATS / name).read_bytes(), edits))


@pytest.mark.parametrize("name", ["control.obj", "ints.objbin", "floats.obj64"])
@given(edits=EDITS)
def test_damaged_object_raises_only_our_error(name, edits):
    use_object(mutated((FORMATS / "2024" / name).read_bytes(), edits))


@given(TABLES, EDITS)
def test_damaged_debug_table_is_a_table_or_nothing(table, edits):
    found = read_debug_table(mutated(write_debug_table(table), edits))
    assert found is None or isinstance(found.line_at(0), SourceLine | None)


@pytest.mark.parametrize(("read", "name"), [(read_ocode, "fmod.ocode"), (read_object, "fmod.obj")])
def test_a_file_saved_by_an_editor(read, name):
    text = (FORMATS / "2024" / name).read_text()
    assert read(text.replace("\n", "\r\n").encode("utf-8-sig"), "x") == read(text.encode(), "x")
    with pytest.raises(InputError, match="UTF-16"):
        read(text.encode("utf-16"), "x")
