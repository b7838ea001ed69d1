"""Laying out a section: giving each label an address and each reference a form.

A reference has two bytes. If its label is more than 127 bytes away it goes through a resolving
half word, which must lie at most 510 bytes ahead. Those are gathered in pools, as late as
possible so that references share them, and where control does not pass; failing that, the code
jumps round the pool. Pools move labels, so the layout is repeated until every direct reference
reaches.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from ....libformats.cintcode.encoding import operand_layouts, relative_opcode
from ....libformats.cintcode.table import Family, Operand
from ....libformats.ocode.statements import Line, Visible
from ....libformats.target import Target
from ...common.relaxation import margins
from ..accumulator.code import Reused

_DIRECT = range(-128, 128)
_REACH = 510
_LARGEST_POOL = 60  # A direct jump can still get round it.
_NO_LIMIT = 1 << 29  # No section is so long.
_DETOUR = 3  # The bytes of that jump, and of alignment.


class Mark(NamedTuple):
    """The label is here."""

    label: int


class LabelUse(NamedTuple):
    opcode: int  # of the direct form
    label: int


class SwitchTable(NamedTuple):
    opcode: int
    default: int
    cases: list[tuple[int | None, int]]  # each label, after its key if the table has keys


class Align(NamedTuple):
    size: int


class PoolSite(NamedTuple):
    """Control does not pass here, so a pool may be put in."""


Item = bytes | Mark | LabelUse | SwitchTable | Align | PoolSite | Line | Visible | Reused


class OutOfReachError(Exception):
    """A label is more than 32 KB from the address that refers to it."""

    def __init__(self, address: int, layout: "SectionLayout") -> None:
        self.address, self.layout = address, layout


@dataclass(eq=False, repr=False)
class SectionLayout:
    """The code of a section, and where everything in it lies."""

    code: bytearray
    addresses: dict[int, int] = field(default_factory=dict)  # of each label
    lines: list[tuple[int, Line]] = field(default_factory=list)
    scopes: list[tuple[int, Visible]] = field(default_factory=list)
    reused: list[tuple[int, Reused]] = field(default_factory=list)
    direct: list[tuple[int, int, int]] = field(default_factory=list)  # item, operand address, label
    resolvers: list[tuple[int, int]] = field(default_factory=list)  # address and label
    tables: list[tuple[int, SwitchTable]] = field(default_factory=list)


def assemble(items: list[Item], origin: int, target: Target) -> SectionLayout:
    """The items as code, after `origin` bytes of zeros. Raises `OutOfReachError`."""
    sizes = [len(item) if type(item) is bytes else _largest_size(item) for item in items]
    stretches = _stretches(items, sizes)
    indirect: set[int] = set()
    for margin in margins(_DIRECT.stop):
        layout = _Pass(origin).lay_out(items, sizes, stretches, indirect)
        reach = {index: layout.addresses[label] - at for index, at, label in layout.direct}
        if all(distance in _DIRECT for distance in reach.values()):
            break
        safe = range(_DIRECT.start + margin, _DIRECT.stop - margin)
        indirect.update(index for index, distance in reach.items() if distance not in safe)
    _resolve(layout, target)
    return layout


def _largest_size(item: Item) -> int:
    match item:
        case LabelUse():
            return 2
        case SwitchTable():
            return 6 + sum(2 if key is None else 4 for key, _ in item.cases)
        case Align():
            return item.size - 1
        case _:
            return 0


def _stretches(items: list[Item], sizes: list[int]) -> dict[int, int]:
    """The most bytes from each gap to the next."""
    stretches, total = {}, _REACH
    for index in reversed(range(len(items))):
        total += sizes[index]
        if type(items[index]) is PoolSite:
            stretches[index], total = total, 0
    return stretches


class _Pass:
    """One attempt at a layout, given which references are indirect."""

    def __init__(self, origin: int) -> None:
        self._layout = SectionLayout(bytearray(origin))
        self._pool: dict[int, list[int]] = {}  # for each label, the operands that wait for it
        self._deadline = 0  # the last address at which the pool may start
        self._limit = _NO_LIMIT  # An item that ends beyond here must come after the pool.

    def lay_out(
        self, items: list[Item], sizes: list[int], stretches: dict[int, int], indirect: set[int]
    ) -> SectionLayout:
        layout, code = self._layout, self._layout.code
        for index, item in enumerate(items):
            if (len(code) + sizes[index] > self._limit or type(item) is PoolSite) and self._pool:
                self._make_room(stretches.get(index))
            if type(item) is bytes:
                code += item
            elif type(item) is LabelUse:
                if index in indirect:
                    code += bytes((item.opcode + 1, 0))
                    self._wait_for(item.label, len(code) - 1)
                else:
                    code += bytes((item.opcode, 0))
                    layout.direct.append((index, len(code) - 1, item.label))
            elif type(item) is Mark:
                layout.addresses[item.label] = len(code)
            elif type(item) is Line:
                layout.lines.append((len(code), item))
            elif type(item) is Align:
                code += bytes(-len(code) % item.size)
            elif type(item) is SwitchTable:
                code += bytes([item.opcode]) + bytes(~len(code) & 1)
                layout.tables.append((len(code), item))
                code += bytes(sizes[index] - 2)
            elif type(item) is Visible:
                layout.scopes.append((len(code), item))
            elif type(item) is Reused:
                layout.reused.append((len(code), item))
        return layout

    def _wait_for(self, label: int, operand: int) -> None:
        if label not in self._pool:
            latest = (operand & ~1) + _REACH - 2 * len(self._pool)
            self._deadline = min(self._deadline, latest) if self._pool else latest
        self._pool.setdefault(label, []).append(operand)
        self._limit = -1 if len(self._pool) == _LARGEST_POOL else self._deadline - _DETOUR

    def _make_room(self, stretch: int | None) -> None:
        """Put the pool here, unless this is a gap and it can wait `stretch` bytes for the next."""
        code = self._layout.code
        if stretch is not None:
            crowded = 2 * len(self._pool) > _LARGEST_POOL
            if crowded or len(code) + stretch + _DETOUR > self._deadline:
                self._empty_pool()
        else:
            code += bytes((relative_opcode(Family.J), 0))
            operand = len(code) - 1
            self._empty_pool()
            code[operand] = len(code) - operand

    def _empty_pool(self) -> None:
        code = self._layout.code
        code += bytes(len(code) & 1)
        for label, operands in self._pool.items():
            for operand in operands:
                code[operand] = (len(code) - (operand & ~1)) // 2
            self._layout.resolvers.append((len(code), label))
            code += bytes(2)
        self._pool.clear()
        self._limit = _NO_LIMIT


def _resolve(layout: SectionLayout, target: Target) -> None:
    """Fill in every offset, now that the labels have their addresses."""

    def offset(address: int, label: int) -> int:
        distance = layout.addresses[label] - address
        if not -0x8000 <= distance <= 0x7FFF:
            raise OutOfReachError(address, layout)
        return distance

    code, layouts = layout.code, operand_layouts(target)
    for _, address, label in layout.direct:
        code[address] = offset(address, label) & 0xFF
    for address, label in layout.resolvers:
        code[address : address + 2] = offset(address, label).to_bytes(
            2, target.byte_order, signed=True
        )
    for start, (_, default, cases) in layout.tables:
        if cases[0][0] is None:
            kind = Operand.LABEL_TABLE
            rows: list[object] = [offset(start + 4 + 2 * i, to) for i, (_, to) in enumerate(cases)]
        else:
            kind = Operand.SEARCH_TREE
            rows = [(key, offset(start + 6 + 4 * i, to)) for i, (key, to) in enumerate(cases)]
        table = layouts[kind].build([len(cases), offset(start + 2, default), rows])
        code[start : start + len(table)] = table
