"""Better SIAL for one function: no idle moves, richer statements, and the hints RES and LDRES.

A rule is a run of statements and its replacement. A name stands for an operand, and is the same
number wherever it appears; `-k` is its negative. A rule holds only if the registers after
`unless` are not wanted once the run is over, since it leaves something else in them.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ....libformats.sial.flow import Liveness, Registers
from ....libformats.sial.statements import RELATIONS, Flow, Statement

_SKIP = "skip"  # a new label

_SIMPLIFYING = (
    "ATB -> unless b",
    "XCH -> ATB unless a",
    "XCH -> BTA unless b",
    "XCH; XCH ->",
    "A k; RV -> RVK k",
    "S k; RV -> RVK -k",
    "AP p; RV -> RVP p",
    "A k; ST -> STK k unless a",
    "AP p; ST -> STP p unless a",
    "LP p; RV -> LKP 0 p",
    "LG g; RV -> LKG 0 g",
    "LP p; RVK k -> LKP k p",
    "LG g; RVK k -> LKG k g",
    "ATB; LP p; ST -> STKP 0 p unless ab",
    "ATB; LG g; ST -> SKG 0 g unless ab",
    "ATB; LP p; STK k -> STKP k p unless ab",
    "ATB; LG g; STK k -> SKG k g unless ab",
    "ATB; LG g; K p -> KPG p g",
    "XOR; NOT -> EQV",
    "AP p; SP p -> IP p",
    "AG g; SG g -> IG g",
    "ATB; LL l; ADD; SL l -> IL l unless b",
    *(f"L{v} n; A k; S{v} n -> IK{v} k n" for v in "PGL"),
    *(f"L{v} n; S k; S{v} n -> IK{v} -k n" for v in "PGL"),
    *(f"ATB; L 0; F{r} -> F{r}0 unless b" for r in RELATIONS),
    *(f"F{r}{z}; JNE0 l -> JF{r}{z} l unless a" for r in RELATIONS for z in ("", "0")),
    *(f"FEQ{z}; JEQ0 l -> JFNE{z} l unless a" for z in ("", "0")),
    *(f"FNE{z}; JEQ0 l -> JFEQ{z} l unless a" for z in ("", "0")),
    # With a NaN, an ordering and its opposite are both false.
    *(
        f"F{r}{z}; JEQ0 l -> JF{r}{z} {_SKIP}; J l; LAB {_SKIP} unless a"
        for r in RELATIONS[2:]
        for z in ("", "0")
    ),
)
# An exchange that is absorbed here must not have been simplified first.
_ABSORBING = (
    *(f"XCH; {op} -> X{op} unless b" for op in ("SUB", "DIV", "MOD", "GBYT")),
    *(f"XCH; F{op} -> FX{op} unless b" for op in ("SUB", "DIV", "MOD")),
    "XCH; ST -> XST unless ab",
    "XCH; SELST op n s -> XSELST op n s unless ab",
)
# These would hide a load from the rules above.
_FINISHING = ("ATB; L k -> ATBL k", "ATB; LP p -> ATBLP p", "ATB; LG g -> ATBLG g")


class _Rule(NamedTuple):
    run: list[list[str]]
    replacement: list[list[str]]
    spoilt: str

    @classmethod
    def parse(cls, text: str) -> "_Rule":
        text, _, spoilt = text.partition(" unless ")
        run, replacement = (
            [statement.split() for statement in side.split(";") if statement]
            for side in text.split("->")
        )
        return cls(run, replacement, spoilt)

    def match(self, code: list[Statement], start: int) -> dict[str, int] | None:
        """The value of each name, if the run starts here."""
        found = code[start : start + len(self.run)]
        if [statement.op for statement in found] != [op for op, *_ in self.run]:
            return None
        values = {"0": 0}
        for statement, (_, *names) in zip(found, self.run, strict=True):
            for name, number in zip(names, statement.operands, strict=True):
                if values.setdefault(name, number) != number:
                    return None
        return values

    def apply(
        self, values: dict[str, int], new_label: Callable[[], int], line: int
    ) -> list[Statement]:
        values |= {f"-{name}": -number for name, number in values.items()}
        operand = defaultdict(new_label, values).__getitem__
        return [Statement(op, tuple(map(operand, names)), line) for op, *names in self.replacement]


_Rules = dict[str, list[_Rule]]  # by the first operator of the run


def _indexed(texts: tuple[str, ...]) -> _Rules:
    rules: _Rules = defaultdict(list)
    for rule in map(_Rule.parse, texts):
        rules[rule.run[0][0]].append(rule)
    return rules


_STAGES = (_indexed((*_ABSORBING, *_SIMPLIFYING)), _indexed(_FINISHING))


def improve(code: list[Statement], new_label: Callable[[], int]) -> Iterator[Statement]:
    for rules in _STAGES:
        while (better := list(_rewrite(code, rules, new_label))) != code:
            code = better
    return _with_hints(code)


def _rewrite(
    code: list[Statement], rules: _Rules, new_label: Callable[[], int]
) -> Iterator[Statement]:
    """One sweep of the rules. None makes a register wanted earlier, so one analysis serves."""
    wanted, index = Liveness(code).after, 0
    while index < len(code):
        for rule in rules.get(code[index].op, ()):
            values = rule.match(code, index)
            if values and wanted[index + len(rule.run) - 1].isdisjoint(rule.spoilt):
                index += len(rule.run)
                yield from rule.apply(values, new_label, code[index - 1].line)
                break
        else:
            yield code[index]
            index += 1


def _with_hints(code: list[Statement]) -> Iterator[Statement]:
    """The code with RES and LDRES wherever a or b crosses to a label.

    A translator may keep them elsewhere, and must be told.
    """
    live = Liveness(code)
    falls_through = True
    for statement, wanted in zip(code, live.after, strict=True):
        flow = statement.instruction.flow
        arrives = statement.op == "LAB" and _carries(wanted)
        leaves = flow in (Flow.JUMP, Flow.BRANCH) and _carries(live.at_destinations(statement))
        if leaves or (arrives and falls_through):
            yield Statement("RES", (), statement.line)
        yield statement
        if arrives:
            yield Statement("LDRES", (), statement.line)
        falls_through = flow not in (Flow.JUMP, Flow.LEAVE)


def _carries(registers: Registers) -> bool:
    return not registers.isdisjoint("ab")
