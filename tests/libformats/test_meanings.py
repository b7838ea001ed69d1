"""The tables of meanings cover their instruction sets, and agree with the tables of shapes."""

import re

import pytest
from cintkit.libformats.cintcode._meanings import MEANINGS as CINTCODE
from cintkit.libformats.cintcode.encoding import Decoder
from cintkit.libformats.cintcode.table import FORMS, Family
from cintkit.libformats.ocode import statements as oc
from cintkit.libformats.ocode._meanings import MEANINGS as OCODE
from cintkit.libformats.sial._meanings import MEANINGS as SIAL
from cintkit.libformats.sial.statements import INSTRUCTIONS
from cintkit.libformats.target import DEFAULT_TARGET


def test_every_instruction_has_a_meaning():
    assert set(OCODE) == set(oc.Op)
    assert set(SIAL) == set(INSTRUCTIONS)
    assert set(CINTCODE) == set(Family)


@pytest.mark.parametrize("table", [OCODE, SIAL, CINTCODE], ids=["ocode", "sial", "cintcode"])
def test_an_effect_is_sentences_that_mention_only_its_operands(table):
    for name, meaning in table.items():
        assert set(re.findall(r"\{(\w+)\}", meaning.template)) <= set(meaning.names), name
        assert re.fullmatch(r"[A-Z][^{}|]*\.", meaning.effect), name
        assert meaning.effect.count("`") % 2 == 0, name


def test_sial_operands_have_the_letters_of_their_shape():
    for name, meaning in SIAL.items():
        assert re.sub("[a-z ]", "", meaning.operands) == INSTRUCTIONS[name].shape, name


def test_ocode_operands_suit_their_record():
    shapes = {"n": oc.NUMBERED, "Lx": oc.LABELLED, "count (character)": oc.TEXTUAL}
    for operands, ops in shapes.items():
        assert {name for name, each in OCODE.items() if each.operands == operands} == ops


def test_cintcode_operands_are_the_arguments_that_are_decoded():
    for form in FORMS:
        instruction = Decoder(bytes([form.opcode, *bytes(20)]), DEFAULT_TARGET).decode(0)
        assert len(instruction.arguments) == len(CINTCODE[form.family].names), form


def test_values_take_the_place_of_names():
    meaning = SIAL["LKP"]
    assert meaning.effect == "Loads a word of a local vector: `a := P!n!k`."
    assert meaning.effect_with({"k": 2}) == "Loads a word of a local vector: `a := P!n!2`."
