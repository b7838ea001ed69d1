"""Listings of OCODE and SIAL are read back, as they were written or after an edit."""

from contextlib import suppress

import pytest
from cintkit.libformats.errors import InputError
from cintkit.libformats.identify import FileKind, is_ocode_listing, kind_of
from cintkit.libformats.ocode import _listing as ocode_listing
from cintkit.libformats.ocode import statements as oc
from cintkit.libformats.ocode.outline import outline
from cintkit.libformats.ocode.text import read_ocode, write_ocode
from cintkit.libformats.sial import _listing_reader as sial_listing
from cintkit.libformats.sial.listing import listed
from cintkit.libformats.sial.statements import INSTRUCTIONS, Statement
from cintkit.libformats.sial.text import write_sial
from cintkit.libformats.target import EDITIONS, WORD_SIZES
from hypothesis import given
from hypothesis import strategies as st

from tests.conformance.cases import FORMATS, edition_of, sample_id, samples
from tests.libformats.test_properties import EDITS, PAIRS, WORDS, mutated, statements
from tests.support import ROOT, TARGETS, program, target_flags

RELEASED = ROOT / "tests/project/released"
ODD = r"""SECTION "odd"
GET "libhdr"
STATIC { low = minint; high = maxint }
LET start() = VALOF
{ LET x, y = 1.5e30, -0.0
  writef("' '' // # *"*n*t*x7F*x00*xFF é a string that is listed on several lines %n*n", -10000000)
  SWITCHON low INTO { CASE minint: y := x #* y; ENDCASE; CASE 0: CASE 1: CASE 2: x := x MOD 3 }
  (SLCT 3:4) OF @x := y XOR #x7FFFFFFF
  RESULTIS ""%0
}
.
LET second() = TABLE -1, 10000000
"""
ANSWER = program('writef("%n*n", 42)')
FUNCTION = "ENTRY L10 1  'f'\nSAVE 3\n{}\nRTRN\nENDPROC\nGLOBAL 0\n"
MODULE = "MODSTART\nLAB L10\n{}\nGLOBAL K0\nG0\nMODEND\n"


def ocode_of(listing, edition=None):
    ocode = ocode_listing.read_listing(listing, "x", edition)
    return write_ocode(ocode.sections, ocode.edition)


def listing_of(data):
    ocode = read_ocode(data, "x")
    return b"".join(ocode_listing.listing(ocode.sections, ocode.edition, ocode.word_bits))


def sial_of(listing, edition=None):
    sial = sial_listing.read_listing(listing, "x", edition)
    return write_sial(sial.sections, sial.edition)


@pytest.mark.parametrize("sample", samples(".ocode"), ids=sample_id)
def test_the_recorded_listing_gives_the_recorded_ocode(sample):
    assert ocode_of(sample.with_suffix(".procode").read_bytes()) == sample.read_bytes()


@pytest.mark.parametrize("sample", samples(".sial"), ids=sample_id)
def test_the_recorded_listing_gives_the_recorded_sial(sample):
    listing = sample.with_suffix(".sasm").read_bytes()
    assert sial_of(listing, edition_of(sample)) == sample.read_bytes()


def test_released_ocode_goes_there_and_back():
    files = [path.read_bytes() for path in RELEASED.glob("*/codes/*.ocode")]
    assert len(files) >= 6
    assert [ocode_of(listing_of(data)) for data in files] == files


@pytest.mark.slow
@pytest.mark.parametrize("sample", sorted(FORMATS.glob("2015/*.sial")), ids=sample_id)
def test_old_sial_goes_there_and_back_with_no_edition_given(work, sample):
    assert work.shell(f"sial-sasm '{sample}' | sial-sasm -r").ok().out == sample.read_bytes()


@pytest.mark.parametrize(
    ("target", "debug"),
    [
        pytest.param(target, debug, marks=[pytest.mark.slow] if debug or index % 3 else [])
        for index, target in enumerate(TARGETS)
        for debug in ("", "-g")
    ],
)
def test_what_the_compiler_writes_goes_there_and_back(work, target, debug):
    work.write("x.b", ODD)
    edition = f"--edition {target.edition}"
    work.shell(f"""set -eo pipefail
        bcpl {" ".join(target_flags(target))} {debug} x.b --emit ocode > x.ocode
        procode x.ocode | procode -r | cmp - x.ocode
        bcpl2sial --from ocode x.ocode > x.sial
        sial-sasm {edition} x.sial | sial-sasm {edition} -r | cmp - x.sial""").ok()


@given(st.sampled_from(EDITIONS), st.sampled_from(WORD_SIZES), st.data())
def test_any_ocode_goes_there_and_back(edition, word_bits, data):
    bodies = data.draw(st.lists(st.lists(statements(edition)), min_size=1, max_size=3))
    sections = [[*body, oc.Globals(data.draw(PAIRS))] for body in bodies]
    listing = b"".join(ocode_listing.listing(sections, edition, word_bits))
    assert ocode_of(listing, edition) == write_ocode(sections, edition)


@pytest.mark.parametrize(
    "text", [b"", b" x ", b"a\nb\xff", rb"a\nb", rb"\x1b", "\x85".encode(), b"// 'x'", b"\x0c1"]
)
def test_a_comment_keeps_its_bytes(text):
    data = write_ocode([[oc.Text(oc.Op.COMMENT, text), oc.Globals(())]], 2024)
    assert ocode_of(listing_of(data)) == data


def test_a_double_is_listed_whole_among_32_bit_words():
    data = write_ocode([[oc.Numbered(oc.Op.LFLT, 0x3FF8 << 48), oc.Globals(())]], 2024)
    assert listing_of(data).startswith(b"LFLT #3FF8000000000000\n")


@st.composite
def sial_statements(draw):
    """Any statement that mentions no label, and stands inside a section."""
    apart = ("MODSTART", "MODEND", "ENTRY")
    ops = [op for op, each in INSTRUCTIONS.items() if not {*"LM"} & {*each.shape}]
    op = draw(st.sampled_from([op for op in ops if op not in apart]))
    if op == "SECTION":
        name = draw(st.binary(max_size=20))
        return Statement(op, (len(name), *name))
    small = st.integers(0, 17)
    numbers = [
        WORDS if each == "K" and "SEL" not in op else small for each in INSTRUCTIONS[op].shape
    ]
    return Statement(op, draw(st.tuples(*numbers)))


@given(st.lists(sial_statements()), st.lists(WORDS, unique=True, max_size=12))
def test_any_sial_goes_there_and_back(body, words):
    labelled = [
        Statement("LAB", (10,)),
        Statement("MLAB", (1,)),
        Statement("JGE0M", (1,)),
        Statement("JGE0", (10,)),
        Statement("STATIC", (11, len(words), *words)),
        Statement("SWB", (len(words), 10, *(n for word in words for n in (word, 10)))),
        Statement("SWL", (len(words), 10, *[10] * len(words))),
        Statement("GLOBAL", (1, 5, 10, 5)),
    ]
    section = [Statement("MODSTART"), *body, *labelled, Statement("MODEND")]
    listing = "\n".join(line for each in section for line in listed(each, 2024))
    assert sial_of(listing.encode(), 2024) == write_sial([section], 2024)


def test_an_edited_listing_runs(work):
    work.write("x.b", ANSWER)
    listing = work.shell("bcpl --emit ocode x.b | procode").ok().text
    edit = "// Halve it.\n  LN 42\n  JUMP L1\n\nLAB L1  // a label of our own\nLN #2\nDIV\n"
    edited = "// edited\n" + listing.replace("LN 42\n", edit)
    work.write("x.lst", edited.replace("\n", "\r\n").encode("utf-16"))
    assert work.run("interp", "x.lst").ok().text == "21\n"
    work.run("procode", "-r", "x.lst", "-o", "x.ocode").ok()
    assert read_ocode((work / "x.ocode").read_bytes(), "x").edition == 2024
    assert work.run("interp", "x.ocode").ok().text == "21\n"


def test_a_fault_in_a_compiled_listing_names_its_line(work):
    lines = "ENTRY L10 1 'f'; SAVE 3; LN 1; LN 0; DIV; FNRN; ENDPROC; GLOBAL 1; 1 L10"
    work.write("x.lst", lines.replace("; ", "\n"))
    work.run("bcpl", "-g", "--from", "ocode", "x.lst", "-o", "x").ok()
    assert "x.lst:5" in work.run("cintsys", "x").refused(70)


@pytest.mark.parametrize(
    ("statement", "edition"),
    [("ADD", 2015), ("REM", 2015), ("MOD", 2024), ("LN #FF", 2024), ("REM\nFMOD", 2024)],
)
def test_a_spelling_shows_the_edition_better_than_a_label(statement, edition):
    text = FUNCTION.format(statement).replace("L10", "L1").encode()
    assert ocode_listing.read_listing(text, "x").edition == edition


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("jump L10", "x:3:1: error: 'jump' is not a statement of OCODE; did you mean JUMP?"),
        ("LP", "x:3:1: error: a number is missing: LP takes n"),
        ("LP 3 4", "x:3:6: error: '4' is one operand too many: LP takes n"),
        ("JUMP 10", "x:3:6: error: expected a label, found '10': JUMP takes Lx"),
        ("LN 9223372036854775808", "x:3:4: error: 9223372036854775808 does not fit in 64 bits"),
        ("LSTR 1 'a'\n 'b'", "x:3:6: error: LSTR counts 1, but its characters number 2"),
        ("LSTR 1 256", "x:3:8: error: 256 is too large for a character"),
        ("SWITCHON 2 L10\n1 L10", "x:3:10: error: SWITCHON counts 2, but its pairs number 1"),
        ("SELST PLUS 0 0", "x:3:7: error: expected an operator such as NULL or ADD"),
        ("LSTR 1\n# why\n'a'", "x:3:6: error: LSTR counts 1, but its characters number 0"),
        ("JUMP L11", "x:3: error: bad OCODE: L11 is used but never set"),
        ("LAB L11\nLAB L11", "x:4: error: bad OCODE: L11 is set twice"),
        ("LN 1\nADD", "x:4: error: bad OCODE: ADD reaches below the stack"),
        ("ENTRY L11 0", "x:1: error: bad OCODE: ENTRY has no ENDPROC"),
    ],
)
def test_a_mistake_in_ocode_is_placed(statement, message):
    with pytest.raises(InputError) as caught:
        ocode = ocode_listing.read_listing(FUNCTION.format(statement).encode(), "x")
        outline(ocode.sections[0], 32, "x")
    assert str(caught.value).startswith(message)


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("MULT", "x:3:1: error: 'MULT' is not a statement of SIAL; did you mean MUL?"),
        ("LKP P3 K1", "x:3:5: error: expected a constant such as K1, found 'P3': LKP takes Kk Pn"),
        ("RTN K1", "x:3:5: error: 'K1' is one operand too many: RTN takes no operand"),
        ("STRING M1 K2 C65", "x:3:11: error: STRING counts 2, but its characters number 1"),
        ("SWB K1 L10\nK1", "x:4:1: error: a label such as L1 is missing"),
        ("J L11", "x:3: error: L11 is used but never set"),
        ("FMOD", "x:3:1: error: the SIAL of edition 2015 has no FMOD"),
    ],
)
def test_a_mistake_in_sial_is_placed(statement, message):
    with pytest.raises(InputError) as caught:
        sial_of(MODULE.format(statement).encode(), 2015)
    assert str(caught.value).startswith(message)


def test_the_tools_refuse_a_bad_listing_and_keep_the_old_output(work):
    work.write("x.lst", FUNCTION.format("JUMP L11"))
    work.write("out", "old")
    for command in (("procode", "-r", "x.lst", "-o", "out"), ("interp", "x.lst")):
        assert work.run(*command).refused().startswith("x.lst:3: error: ")
    assert work.read("out") == "old"
    assert work.run("procode", "-r", "--unchecked", "x.lst").ok().text.startswith(" 155 10 1 102")
    assert "leave out -r" in work.run("procode", "-r", FORMATS / "2024/fmod.ocode").refused()
    assert "leave out -r" in work.run("sial-sasm", "-r", FORMATS / "2024/fmod.sial").refused()


def test_classic_ocode_is_its_own_listing(work):
    text = "STACK 2\nENTRY 1 L2 70\nSAVE 2\nRTRN\nENDPROC 0\nGLOBAL 0\n"
    assert not is_ocode_listing(text.encode())
    assert work.run("procode", "-r", stdin=text).ok().text == text


@pytest.mark.parametrize("start", [b"", b"// a remark\n", b"# a comment\n"])
def test_a_listing_is_known_as_ocode(start):
    texts = [start + path.read_bytes() for path in samples(".procode")]
    assert {(kind_of(text), is_ocode_listing(text)) for text in texts} == {(FileKind.OCODE, True)}


@pytest.mark.parametrize(("read", "name"), [(ocode_of, "fmod.procode"), (sial_of, "fmod.sasm")])
@given(edits=EDITS)
def test_a_damaged_listing_raises_only_our_error(read, name, edits):
    with suppress(InputError):
        read(mutated((FORMATS / "2024" / name).read_bytes(), edits))
