"""A profile: instructions by function and source line, in callgrind's format and as a summary.

Those counts are exact. A call is listed if its instruction names the function or its global.
What a call cost is not measured: as in gprof, it is its share of all that the callee did.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...libformats.cintcode.encoding import Instruction
from ...libformats.cintcode.table import Family
from ...libformats.dump.symbols import Function, Placed
from ...libformats.errors import printable
from .counts import SectionCounts

_HOTTEST = 10


class _SourceFunction(NamedTuple):
    """A function, wherever it was loaded."""

    file: str
    line: int
    name: str
    is_resident: bool


class _CostLine(NamedTuple):
    file: str
    line: int
    callee: _SourceFunction | None = None


def _site(section: Placed, pc: int) -> _CostLine:
    return _CostLine(*section.line_at(pc) or (section.file, 0))


def _name(section: Placed, function: Function) -> _SourceFunction:
    file, line, _ = _site(section, function.entry - 1)
    return _SourceFunction(file, line, function.name, section.is_resident)


def _globals_set_by(section: Placed) -> dict[int, _SourceFunction]:
    pairs = section.layout.globals if section.layout else []
    entries = {number: section.functions.get(section.start + at) for number, at in pairs}
    return {number: _name(section, function) for number, function in entries.items() if function}


class Profile:
    def __init__(self, results: list[SectionCounts]) -> None:
        self._costs: defaultdict[_SourceFunction, Counter[_CostLine]] = defaultdict(Counter)
        self._calls: defaultdict[_SourceFunction, Counter[_CostLine]] = defaultdict(Counter)
        ordered = sorted(results, key=lambda each: not each.section.is_resident)
        setters = [(each.section, _globals_set_by(each.section)) for each in ordered]
        shared = {number: name for _, names in setters for number, name in names.items()}
        for each in filter(lambda each: each.counts, results):
            self._add(each, shared | _globals_set_by(each.section))
        self.total = sum(costs.total() for costs in self._costs.values())

    def _add(self, result: SectionCounts, globals_: dict[int, _SourceFunction]) -> None:
        section = result.section
        for function, pc, count in result.by_function():
            self._costs[_name(section, function)][_site(section, pc)] += count
        for function, code in result.functions.items():
            for pc, callee in _evident_calls(code.values(), section, globals_):
                if pc in result.counts:
                    site = _site(section, pc)._replace(callee=callee)
                    self._calls[_name(section, function)][site] += result.counts[pc]

    def summary(self) -> Iterator[str]:
        totals = Counter({name: costs.total() for name, costs in self._costs.items()})
        yield f"{self.total} instructions; the hottest functions:"
        for name, count in totals.most_common(_HOTTEST):
            where = (
                "the library" if name.is_resident else f"{name.file}:{name.line}".removesuffix(":0")
            )
            yield printable(f"{count:14} {count / self.total:6.1%}  {name.name:16} {where}")

    def callgrind(self, command: str) -> Iterator[str]:
        yield from ("# callgrind format", "version: 1", "creator: cintkit", f"cmd: {command}")
        yield from ("positions: line", "events: Instructions", f"summary: {self.total}")
        call_costs, labels = self._call_costs(), self._labels()
        for name, costs in sorted(self._costs.items()):
            yield from ("", f"fl={name.file}", f"fn={labels[name]}")
            file = name.file
            for site, count in [*sorted(costs.items()), *self._callees(name).items()]:
                if site.file != file:
                    yield f"fi={(file := site.file)}"
                if callee := site.callee:
                    yield from (f"cfi={callee.file}", f"cfn={labels[callee]}")
                    yield f"calls={count} {callee.line}"
                yield f"{site.line} {call_costs[name, site] if callee else count}"

    def _labels(self) -> dict[_SourceFunction, str]:
        """Callgrind would merge two functions of one name in one file."""
        uses = Counter((each.file, each.name) for each in self._costs)
        return {
            each: f"{each.name}:{each.line}" if uses[each.file, each.name] > 1 else each.name
            for each in self._costs
        }

    def _callees(self, name: _SourceFunction) -> dict[_CostLine, int]:
        return {site: n for site, n in self._calls[name].items() if site.callee in self._costs}

    def _call_costs(self) -> Counter[tuple[_SourceFunction, _CostLine]]:
        """A call that closes a cycle costs nothing, or its work would count twice."""
        rank = {name: index for index, name in enumerate(self._callees_first())}
        calls = [
            (name, site, site.callee, count)
            for name in rank
            for site, count in self._callees(name).items()
            if site.callee and rank[site.callee] < rank[name]
        ]
        entered: Counter[_SourceFunction] = Counter()
        for _, _, callee, count in calls:
            entered[callee] += count
        inclusive = {name: costs.total() for name, costs in self._costs.items()}
        shares: Counter[tuple[_SourceFunction, _CostLine]] = Counter()
        for name, site, callee, count in calls:
            shares[name, site] = inclusive[callee] * count // entered[callee]
            inclusive[name] += shares[name, site]
        return shares

    def _callees_first(self) -> Iterator[_SourceFunction]:
        """Depth first, from `start`, so that a cycle is entered where the program entered it."""
        roots = sorted(self._costs, key=lambda each: (each.name == "start", each))
        pending, seen = [(name, False) for name in roots], set()
        while pending:
            name, is_done = pending.pop()
            if is_done:
                yield name
            elif name not in seen:
                seen.add(name)
                pending.append((name, True))
                pending += [(site.callee, False) for site in self._callees(name) if site.callee]


def _evident_calls(
    code: Iterable[Instruction], section: Placed, globals_: dict[int, _SourceFunction]
) -> Iterator[tuple[int, _SourceFunction]]:
    loaded: _SourceFunction | None = None  # by the instruction before
    for pc, _, form, arguments, *_ in code:
        callee = globals_.get(arguments[-1]) if form.family == Family.KG else loaded
        if callee and form.family in (Family.K, Family.KG):
            yield pc, callee
        function = section.functions.get(arguments[0]) if form.family == Family.LF else None
        loaded = globals_.get(arguments[0]) if form.family == Family.LG else None
        loaded = _name(section, function) if function else loaded
