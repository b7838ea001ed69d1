"""Tidying the flow of a routine: no jump to a jump, none to the next step, no dead code."""

from .code import DEAD_ENDS, OPPOSITE_BRANCH, Step

_LONGEST_CHAIN = 16  # A jump may lead round to itself.


def tidy_jumps(steps: list[Step], entered: set[int]) -> list[Step]:
    """`entered` labels are used as values, so control may reach them from anywhere."""
    return _shorten(_reachable(_thread(steps), entered))


def _thread(steps: list[Step]) -> list[Step]:
    landing: dict[int, Step] = {}  # the first real step at each label
    following = steps[-1]
    for step in reversed(steps):
        if step.family == "LAB":
            landing[step.arguments[0]] = following
        else:
            following = step

    def threaded(step: Step) -> Step:
        (label,) = step.arguments
        for _ in range(_LONGEST_CHAIN):
            if landing[label].family != "J":
                break
            (label,) = landing[label].arguments
        if step.family == "J" and landing[label].family == "RTN":
            return Step("RTN", (), step.line)
        return Step(step.family, (label,), step.line)

    return [threaded(s) if s.family == "J" or s.family in OPPOSITE_BRANCH else s for s in steps]


def _reachable(steps: list[Step], entered: set[int]) -> list[Step]:
    places = {step.arguments[0]: index for index, step in enumerate(steps) if step.family == "LAB"}
    used = places.keys() & entered
    starts = [0, *(places[label] for label in used)]
    live = bytearray(len(steps))
    while starts:
        index = starts.pop()
        while not live[index]:
            live[index] = True
            step = steps[index]
            if destinations := step.destinations:
                used.update(destinations)
                starts += [places[label] for label in destinations]
            if step.family not in DEAD_ENDS:
                index += 1
    return [
        step
        for step, is_live in zip(steps, live, strict=True)
        if is_live and (step.family != "LAB" or step.arguments[0] in used)
    ]


def _shorten(steps: list[Step]) -> list[Step]:
    """Working backwards, `here` is the set of labels at the step that follows."""
    kept: list[Step] = []
    here: set[int] = set()
    past_jump: set[int] = set()  # if that step is a bare J, the labels just after it
    for step in reversed(steps):
        if step.family == "LAB":
            here.add(step.arguments[0])
            past_jump = set()
        elif step.family == "J" and step.arguments[0] in here:
            continue
        else:
            if step.family in OPPOSITE_BRANCH and step.arguments[0] in past_jump:
                step = Step(OPPOSITE_BRANCH[step.family], kept.pop().arguments, step.line)
            here, past_jump = set(), here if step.family == "J" else set()
        kept.append(step)
    return kept[::-1]
