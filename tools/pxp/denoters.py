"""Formatting types, and lists of variables."""

from ..frontend.pascal import tree
from .expressions import constant, enclosed, listed
from .typist import Typist


class TypeFormatter:
    """An indent is that of the line on which the declaration starts."""

    def __init__(self, typist: Typist, unit: int) -> None:
        self._typist, self._unit = typist, unit

    def name(self, node: tree.Node) -> None:
        self._typist.copy()

    def variables(self, node: tree.Variables, indent: int) -> None:
        if node.is_var:
            self._typist.copy()
        listed(self._typist, node.names, self.name)
        self._typist.copy_close()
        self.denoter(node.type, indent)

    def denoter(self, node: tree.Denoter, indent: int) -> None:
        typist = self._typist
        match node:
            case tree.Name():
                typist.copy()
            case tree.Enumeration():
                enclosed(typist, node.names, self.name, is_close=False)
            case tree.Subrange():
                constant(typist, node.low)
                typist.copy_close()
                typist.glue()
                constant(typist, node.high)
            case tree.PointerTo():
                typist.copy()
                typist.copy_close()
            case tree.ArrayOf():
                typist.copy(1 + node.is_packed)
                enclosed(typist, node.indices, lambda each: self.denoter(each, indent), False)
                typist.copy()
                self.denoter(node.element, indent)
            case tree.SetOf(base=inner) | tree.FileOf(element=inner):
                typist.copy(2 + node.is_packed)
                self.denoter(inner, indent)
            case tree.RecordOf():
                typist.new_line(indent + self._unit)
                typist.copy(1 + node.is_packed)
                self._fields(node.fields, indent + self._unit)

    def _fields(self, node: tree.Fields, outer: int) -> None:
        """The fields, and the `end` or the bracket that follows them."""
        typist, indent = self._typist, outer + self._unit

        def field(part: tree.Variables | tree.VariantPart) -> None:
            typist.new_line(indent)
            if isinstance(part, tree.Variables):
                self.variables(part, indent)
            else:
                self._variant_part(part, indent)

        parts: list[tree.Variables | tree.VariantPart] = [*node.fixed]
        listed(typist, [*parts, node.variant_part] if node.variant_part else parts, field)
        if typist.coming.kind == ";":
            typist.drop()
        typist.new_line(indent)
        typist.copy_comments()
        typist.new_line(outer)
        typist.copy()

    def _variant_part(self, node: tree.VariantPart, indent: int) -> None:
        typist = self._typist

        def variant(each: tree.Variant) -> None:
            typist.new_line(indent + self._unit)
            listed(typist, each.labels, lambda label: constant(typist, label))
            typist.copy_close()
            typist.copy()
            self._fields(each.fields, indent + self._unit)

        typist.copy()
        listed(typist, [node.tag, node.type] if node.tag else [node.type], self.name)
        typist.copy()
        listed(typist, node.variants, variant)
