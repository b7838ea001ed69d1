"""The classes that `node_class` makes."""

import pytest
from cintkit.tools.frontend.nodes import fields_of, node_class, replaced


@node_class
class Base:
    where: int


@node_class
class Leaf(Base):
    text: str
    is_float: bool = False


def test_a_node_has_the_fields_of_its_base_and_then_its_own():
    assert vars(Base(1)) == {"where": 1}
    assert vars(Leaf(2, text="x")) == {"where": 2, "text": "x", "is_float": False}
    assert tuple(fields_of(Leaf)) == Leaf.__match_args__ == ("where", "text", "is_float")
    with pytest.raises(TypeError):
        Leaf(3)


def test_replacing_a_field_makes_another_node():
    leaf = Leaf(1, "x", True)
    assert vars(replaced(leaf, text="y")) == {"where": 1, "text": "y", "is_float": True}
    assert leaf.text == "x"
