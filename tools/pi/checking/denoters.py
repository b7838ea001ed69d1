"""Checking the description of a type, and laying out records."""

from ....libformats.pascal.architecture import GREATEST_MEMBER, LARGEST_DATA, LEAST_MEMBER
from ...frontend.diagnostics import Remark
from ...frontend.pascal import tree
from ..symbols import NamedConstant, NamedType
from ..types import (
    UNKNOWN,
    Array,
    Field,
    File,
    Ordinal,
    Pointer,
    Record,
    Set,
    Type,
    VariantPart,
)
from .constants import constant, label_value
from .scope import Scope


def named_type(scope: Scope, name: tree.Name) -> Type:
    symbol = scope.find(name)
    if not isinstance(symbol, NamedType):
        scope.misused(name, symbol, "a type")
        return UNKNOWN
    symbol.usage.is_used = True
    return symbol.type


class Denoters:
    """The types of one part of a block. A pointer's target is not sought until `finish`."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._pointers: list[tuple[Pointer, tree.Name]] = []

    def finish(self) -> None:
        for pointer, target in self._pointers:
            pointer.target = named_type(self._scope, target)

    def type_of(self, node: tree.Denoter) -> Type:
        if isinstance(node, tree.Name):
            return named_type(self._scope, node)
        type_ = self._new_type(node)
        if type_.size > LARGEST_DATA:
            self._scope.error(node.where, f"this type takes more than {LARGEST_DATA} bytes")
            return UNKNOWN
        if type_ is not UNKNOWN:
            type_.where = node.where
        return type_

    def _new_type(self, node: tree.Denoter) -> Type:
        match node:
            case tree.Enumeration():
                return self._enumeration(node)
            case tree.Subrange():
                return self._subrange(node)
            case tree.PointerTo():
                self._pointers.append((pointer := Pointer(UNKNOWN), node.target))
                return pointer
            case tree.ArrayOf():
                return self._array(node)
            case tree.SetOf():
                return self._set(node)
            case tree.FileOf():
                return self._file(node)
        assert isinstance(node, tree.RecordOf)
        record = Record(node.is_packed)
        size, record.variant_part = self._fields(record, node.fields, 0)
        record.size = max(size, 1)
        return record

    def _enumeration(self, node: tree.Enumeration) -> Type:
        type_ = Ordinal(0, len(node.names) - 1, names=tuple(name.text for name in node.names))
        for value, name in enumerate(node.names):
            self._scope.declare(symbol := NamedConstant(name.text, name.where, type_, value))
            symbol.usage.is_used = True
        return type_

    def _subrange(self, node: tree.Subrange) -> Type:
        low, high = constant(self._scope, node.low), constant(self._scope, node.high)
        if UNKNOWN in (low.type, high.type):
            return UNKNOWN
        if not isinstance(host := low.type, Ordinal) or host is not high.type:
            message = f"a subrange needs bounds of one ordinal type, not {host} and {high.type}"
        elif int(low.value) > int(high.value):
            message = "the lower bound of this subrange is greater than the upper"
        else:
            return Ordinal(int(low.value), int(high.value), host)
        self._scope.error(node.where, message)
        return UNKNOWN

    def _ordinal(self, node: tree.Denoter, role: str) -> Ordinal | None:
        type_ = self.type_of(node)
        if isinstance(type_, Ordinal):
            return type_
        if type_ is not UNKNOWN:
            self._scope.error(node.where, f"{role} must be an ordinal type, not {type_}")
        return None

    def _array(self, node: tree.ArrayOf) -> Type:
        indices = [self._ordinal(index, "an array's index") for index in node.indices]
        type_ = self.type_of(node.element)
        for index in reversed(indices):
            if index is None or type_ is UNKNOWN:
                return UNKNOWN
            type_ = Array(index, type_, node.is_packed)
        return type_

    def _set(self, node: tree.SetOf) -> Type:
        base = self._ordinal(node.base, "the base of a set")
        if base and not LEAST_MEMBER <= base.low <= base.high <= GREATEST_MEMBER:
            message = f"the base of a set must lie within {LEAST_MEMBER}..{GREATEST_MEMBER}"
            self._scope.error(node.base.where, message)
            return UNKNOWN
        return Set(base, node.is_packed) if base else UNKNOWN

    def _file(self, node: tree.FileOf) -> Type:
        element = self.type_of(node.element)
        if element.holds_files:
            self._scope.error(node.element.where, "the elements of a file cannot hold files")
            return UNKNOWN
        file = File(element)
        file.is_packed = node.is_packed
        return file

    def _fields(
        self, record: Record, node: tree.Fields, end: int
    ) -> tuple[int, VariantPart | None]:
        """Lay out fields from the present end of the record, and give its new end."""
        for group in node.fixed:
            type_ = self.type_of(group.type)
            for name in group.names:
                end = self._add(record, Field(name.text, name.where, type_, end))
        return self._variants(record, node.variant_part, end) if node.variant_part else (end, None)

    def _add(self, record: Record, field: Field) -> int:
        first = record.fields.setdefault(field.name, field)
        if first is not field:
            self._scope.repeated(field.name, field.where, first.where)
        self._scope.blocks[-1].fields.append(field)
        record.holds_files |= field.type.holds_files
        return field.offset + field.type.size

    def _variants(
        self, record: Record, node: tree.VariantPart, start: int
    ) -> tuple[int, VariantPart]:
        part = VariantPart(self._ordinal(node.type, "a tag") or UNKNOWN, {})
        if tag := node.tag:
            start = self._add(record, Field(tag.text, tag.where, part.tag_type, start, is_tag=True))
        seen: dict[int, tree.Expression] = {}
        ends = []
        for variant in node.variants:
            values = [
                label_value(self._scope, each, part.tag_type, seen) for each in variant.labels
            ]
            end, inner = self._fields(record, variant.fields, start)
            part.variants.update({value: inner for value in values if value is not None})
            ends.append(end)
        self._check_coverage(node, part.tag_type, seen)
        return max(ends), part

    def _check_coverage(
        self, node: tree.VariantPart, tag: Type, labels: dict[int, tree.Expression]
    ) -> None:
        if not isinstance(tag, Ordinal):
            return
        for value, label in labels.items():
            if not tag.low <= value <= tag.high:
                self._scope.nonstandard(label.where, f"this label is no value of {tag}")
        missing = next((n for n in range(tag.low, tag.high + 1) if n not in labels), None)
        if missing is not None:
            message = "ISO Pascal needs a variant for each value of the tag"
            self._scope.nonstandard(
                node.where, message, Remark(f"{tag.spelling(missing)} has none")
            )
