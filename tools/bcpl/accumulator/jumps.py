"""Tidying the flow of a routine: no jump to a jump, none to the next step, no dead code."""

from collections.abc import Set

from ....libformats.cintcode.table import Family
from .code import DEAD_ENDS, JUMPS, LAB, NAMING_LABELS, OPPOSITE_BRANCH, Step

_LONGEST_CHAIN = 16  # A jump may lead round to itself.
_NO_LABELS: Set[int] = frozenset()
_J = Family.J  # Python 3.11 is slow to look up a member, and every step is asked.


def tidy_jumps(steps: list[Step], entered: set[int]) -> list[Step]:
    """The steps with their flow tidied.

    `entered` labels are used as values, so control may reach them from anywhere.
    """
    return _shorten(_reachable(_thread(steps), entered))


def _thread(steps: list[Step]) -> list[Step]:
    """Send each jump straight to the end of its chain of jumps."""
    landing: dict[int, Step] = {}  # the first real step at each label
    following = steps[-1]
    for step in reversed(steps):
        if step.family is LAB:
            landing[step.arguments[0]] = following
        else:
            following = step

    def threaded(step: Step) -> Step:
        (label,) = step.arguments
        for _ in range(_LONGEST_CHAIN):
            if landing[label].family is not _J:
                break
            (label,) = landing[label].arguments
        if step.family is _J and landing[label].family is Family.RTN:
            return Step(Family.RTN, (), *step[2:])
        return step if label == step.arguments[0] else Step(step.family, (label,), *step[2:])

    return [threaded(step) if step.family in JUMPS else step for step in steps]


def _reachable(steps: list[Step], entered: set[int]) -> list[Step]:
    """Drop the steps that control never reaches, and the labels that nothing jumps to."""
    places = {step.arguments[0]: index for index, step in enumerate(steps) if step.family is LAB}
    used = places.keys() & entered
    starts = [0, *(places[label] for label in used)]
    live = bytearray(len(steps))
    while starts:
        index = starts.pop()
        while not live[index]:
            live[index] = True
            step = steps[index]
            if step.family in NAMING_LABELS:
                used.update(destinations := step.destinations)
                starts += [places[label] for label in destinations]
            if step.family not in DEAD_ENDS:
                index += 1
    return [
        step
        for step, is_live in zip(steps, live, strict=True)
        if is_live and (step.family is not LAB or step.arguments[0] in used)
    ]


def _shorten(steps: list[Step]) -> list[Step]:
    """Drop each jump to the next step, and turn a branch over a jump into its opposite."""
    kept: list[Step] = []
    here: set[int] = set()  # working backwards, the labels at the step that follows
    past_jump: Set[int] = _NO_LABELS  # if that step is a bare J, the labels just after it
    for step in reversed(steps):
        if step.family is LAB:
            here.add(step.arguments[0])
            past_jump = _NO_LABELS
        elif step.family is _J and step.arguments[0] in here:
            continue
        else:
            if step.family in OPPOSITE_BRANCH and step.arguments[0] in past_jump:
                step = Step(OPPOSITE_BRANCH[step.family], kept.pop().arguments, *step[2:])
            past_jump = here if here and step.family is _J else _NO_LABELS
            if here:
                here = set()
        kept.append(step)
    return kept[::-1]
