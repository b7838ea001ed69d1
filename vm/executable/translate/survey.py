"""What a function needs of its frame, as a pass over its OCODE finds it."""

from typing import NamedTuple

from ....libformats.libhdr import G
from ....libformats.ocode import statements as oc
from ....libformats.ocode.outline import Function
from ....libformats.ocode.statements import LINK_WORDS, Op

_CALLS = (Op.FNAP, Op.RTAP, Op.FINISH)
_THROUGH_ADDRESS = (Op.RV, Op.STIND, Op.SELLD, Op.SELST)


class Survey(NamedTuple):
    landings: list[int]  # its labels that are used as values, so that longjump may come to them
    shows_level: bool  # whether level() must be able to find its frame
    is_exposed: bool  # whether an address can reach its variables, so that they are in the store
    vectors: dict[int, int]  # at the step that starts each VEC, the words of all that then exist
    scalars: int  # the most words of its frame that are in no vector
    calls: bool
    changes_coroutine: bool  # whether it calls changeco

    @property
    def has_frame(self) -> bool:
        """Whether any of it lies in the store."""
        return self.is_exposed or bool(self.vectors)


class Step(NamedTuple):
    statement: oc.Statement
    following: oc.Statement
    depth: int  # the S that holds before it
    line: oc.Line | None


def steps_of(function: Function) -> list[Step]:
    """A function's statements, without the records that only describe its source."""
    found = []
    depth, line = LINK_WORDS, function.line
    for statement in function.body:
        if isinstance(statement, oc.Line):
            line = statement
        elif oc.operator_of(statement):
            found.append((statement, depth, line))
            depth = oc.depth_after(statement, depth)
    following = [each[0] for each in found[1:]] + [oc.Plain(Op.ENDPROC)]
    return [Step(each[0], after, *each[1:]) for each, after in zip(found, following, strict=False)]


def survey(steps: list[Step], entered: set[int]) -> Survey:
    """`entered` holds the labels of the section that are used as values."""
    takes_address, scalars = False, LINK_WORDS
    vectors: dict[int, int] = {}
    live: list[range] = []
    for at, (statement, following, depth, _) in enumerate(steps):
        live = [each for each in live if each.start <= depth]
        scalars = max(scalars, depth + 1 - sum(len(each) for each in live if each.start < depth))
        if isinstance(statement, oc.Numbered) and statement.op is Op.LLP:
            if vector := _vector(statement.number, depth, following):
                live.append(vector)
                vectors[at] = sum(map(len, live))
            elif not is_used_at_once(following):
                takes_address = True
    statements = [step.statement for step in steps]
    labels = (each.label for each in statements if type(each) is oc.Labelled and each.op is Op.LAB)
    landings = [label for label in labels if label in entered]
    shows_level = bool(landings) or oc.Numbered(Op.LG, G.level) in statements
    calls = any(oc.operator_of(each) in _CALLS for each in statements)
    is_exposed, changes = takes_address or shows_level, oc.Numbered(Op.LG, G.changeco) in statements
    return Survey(landings, shows_level, is_exposed, vectors, scalars, calls, changes)


def is_used_at_once(following: oc.Statement) -> bool:
    """Whether an address that has just been loaded goes no further than this statement."""
    return oc.operator_of(following) in _THROUGH_ADDRESS


def _vector(start: int, depth: int, following: oc.Statement) -> range | None:
    """The cells of a VEC, whose address is loaded just before STACK makes room for it."""
    if isinstance(following, oc.Numbered) and following.op is Op.STACK:
        return range(start, following.number) if depth < start < following.number else None
    return None
