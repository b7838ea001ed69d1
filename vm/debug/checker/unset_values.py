"""The use of an unset value in words: what rests on it, and where it came from."""

from collections.abc import Iterable
from functools import partial
from itertools import islice

from ....libformats.dump.structures import Frame
from ....libformats.errors import printable
from ...cintcode.checking.shadows import Objection, Shadows
from ...cintcode.checking.tags import DETAIL_MASK, KIND_MASK, UNSET, Kind, Misuse
from ...cintsys.system import System
from ..names import locals_at
from .code import CodeMap
from .origins import Account, Origins

USES = {
    Misuse.DECISION: "a decision",
    Misuse.ADDRESS: "an address",
    Misuse.DESTINATION: "a call or jump",
    Misuse.OUTPUT: "output",
    Misuse.ARGUMENT: "an argument of sys",
}
_DEEPEST = 10  # calls that are searched for a name


class UnsetValues:
    def __init__(self, system: System, shadows: Shadows, code: CodeMap, origins: Origins) -> None:
        self._system, self._shadows, self._code, self._origins = system, shadows, code, origins

    def account(self, objection: Objection) -> Account:
        cause = f"{USES[objection.misuse]} rests on a word that was never set"
        return cause, self._source(objection.tag)

    def _source(self, tag: int) -> Iterable[str]:
        kind, origin = tag & KIND_MASK, tag & ~UNSET
        if kind == Kind.BLOCK:
            block = self._shadows.block(origin)
            subject = "it comes from a block that was got"
            return self._origins.history(subject, block) if block else [f"{subject} long ago"]
        if kind == Kind.LOCAL:
            site = self._code.site(origin)
            what = f"the VEC {site.name}" if site.words else site.name
            return self._origins.declaration(site, f"it comes from {what}, which")
        frames = islice(self._origins.frames(), _DEEPEST)
        if kind == Kind.GLOBAL:
            name = partial(self._system.diagnosis.global_, tag & DETAIL_MASK)
            names = (name(each.pc or 0) for each in frames)
            return [f"it comes from {max(names, key=len, default=name(0))}"]
        # An argument may have been handed on, so the outermost that is missing is the likeliest.
        missing = [self._missing_argument(each, tag) for each in frames]
        return [next(filter(None, reversed(missing)), "it comes from an unused word of the stack")]

    def _missing_argument(self, frame: Frame, tag: int) -> str | None:
        pc, tags = frame.pc or 0, self._shadows.tags
        own = locals_at(self._system.sections.symbols, pc)
        parameters = (each for each in own if each.is_parameter)
        names = " or ".join(
            each.name for each in parameters if tags[frame.address + each.cell] == tag
        )
        call = f"the call of {self._origins.function_name(pc)}"
        return (
            printable(f"it may be {names}, for which {call} gives no argument") if names else None
        )
