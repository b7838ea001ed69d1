"""SIAL files: reading, writing, listing, and refusing."""

import pytest
from cintkit.libformats.editions import numbering
from cintkit.libformats.errors import InputError
from cintkit.libformats.sial.statements import INSTRUCTIONS
from cintkit.libformats.sial.text import read_sial, write_sial
from hypothesis import given
from hypothesis import strategies as st

from tests.conformance.cases import FORMATS, edition_of, sample_id, samples
from tests.support.native import assembler_text

INTS = (FORMATS / "2024/ints.sial").read_bytes()


def section(body):
    """The body starts on line 4."""
    return f"F104\nF113 K1 C102\nF111 L10\n{body}\nF77\nF106 K0 G0\nF105\n".encode()


def test_every_opcode_has_its_row():
    assert INSTRUCTIONS.keys() == numbering("sial", 2024).keys() > numbering("sial", 2015).keys()


@pytest.mark.parametrize("sample", samples(".sial"), ids=sample_id)
def test_sample_is_listed_and_rewritten_byte_for_byte(work, sample):
    edition, text = edition_of(sample), sample.read_bytes()
    listed = work.run("sial-sasm", sample, "--edition", edition).ok()
    assert (listed.out, listed.err) == (sample.with_suffix(".sasm").read_bytes(), "")
    assert write_sial(read_sial(text, "x", edition).sections, edition) == text


def test_any_layout_is_read():
    def content(text):
        return [[each[:2] for each in part] for part in read_sial(text, "x").sections]

    assert content(b"\r\n\t".join(INTS.split())) == content(INTS)


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("F200", "4:1: error: F200 is not a SIAL opcode"),
        ("F3 G1", "4:4: error: G1 has the wrong letter: LP takes P"),
        ("F3\n P1\n P2", "6:2: error: P2 is one operand too many for LP"),
        ("F20 K1", "4:5: error: LKP is cut off"),
        ("F3 P1x", "4:4: error: expected a letter and a number of SIAL, not 'P1x'"),
        ("F109 L11 K-1", "4:10: error: STATIC has a negative count"),
        ("F109 L11 K999999999999 W1", "4:24: error: STATIC is cut off"),
        ("F76 L11", "4: error: L11 is used but never set"),
        ("F111 L10", "4: error: L10 is set twice"),
        ("F5 L10", "4: error: LL needs a static, but L10 is code"),
        ("F4 G-1", "4: error: the operand G-1 of LG is out of range"),
        ("F153 K99 K0 K0", "4: error: K99 is not an operator of SELST"),
        ("F113 K0", "5: error: ENTRY must be followed by LAB, not RTN"),
        ("F104", "4: error: MODSTART stands inside a section"),
    ],
)
def test_bad_statement(body, message):
    with pytest.raises(InputError) as refusal:
        read_sial(section(body), "x")
    assert str(refusal.value).startswith(f"x:{message}")


@pytest.mark.parametrize("tool", ["sial-sasm", "sial-386"])
def test_bad_file_leaves_no_output(work, tool):
    work.write("cut.sial", section("F33").removesuffix(b"F105\n"))
    assert (
        "cut.sial:6: error: the SIAL is cut off" in work.run(tool, "cut.sial", "to", "o").refused()
    )
    assert not (work / "o").exists()


def test_every_prefix_is_refused():
    text = section("F66 K1 L10 K5 L10\nF107 M1 K2 C65 C66").rstrip()
    for length in range(len(text)):
        with pytest.raises(InputError):
            read_sial(text[:length], "x")


@given(st.data())
def test_a_damaged_file_is_translated_or_refused(data):
    tokens = INTS.split()
    place = data.draw(st.integers(0, len(tokens) - 1))
    number = data.draw(st.integers(-2, 160) | st.integers(-(2**64), 2**64))
    tokens[place] = b"%c%d" % (tokens[place][0], number)
    try:
        assert assembler_text(b" ".join(tokens), "x").endswith("# MODEND\n")
    except InputError as error:
        assert error.place.line == 1


@pytest.mark.parametrize(
    ("sample", "asked", "read", "warning"),
    [
        ("2015/ints.sial", 2024, 2024, "give --edition 2015"),
        ("2024/fields.sial", 2015, 2024, "is read as that"),
        ("2015/floats.sial", 2024, 2015, "is read as that"),
    ],
)
def test_the_wrong_edition_is_noticed(sample, asked, read, warning):
    sial = read_sial((FORMATS / sample).read_bytes(), "x", asked)
    assert sial.edition == read
    assert warning in sial.warning


def test_the_manuals_default_file_and_keywords(work):
    work.write("prog.sial", section("F36"))
    assert "\nMUL\n" in work.run("sial-sasm", "to", "*").ok().text
    assert "\n# MUL\n" in work.run("sial-386").ok().text
