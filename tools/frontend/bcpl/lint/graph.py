"""A graph of steps, each of which reads, writes, calls or chooses."""

from enum import Enum, auto

from ..syntax import tree


class Action(Enum):
    """What a step does, and what its node is."""

    NOTHING = auto()
    BEGIN = auto()  # a command
    READ = auto()  # the name of a local
    WRITE = auto()  # the name of a local that is assigned to, or whose address is taken
    DECLARE = auto()  # the name of a local, which has no value yet
    CALL = auto()
    TEST = auto()  # a condition. Its successors are for true and for false.
    SWITCH = auto()  # a SWITCHON. Its successors are CASEs and, if it has no DEFAULT, its end.
    CASE = auto()
    MATCH = auto()  # an item whose pattern may or may not fit
    NO_RESULT = auto()  # the VALOF whose end this is, or a RETURN in a function
    RULED_OUT = auto()  # the way that a constant condition never goes
    NO_ROUNDS = auto()  # the way past a loop whose test fails at once
    FROM_AFAR = auto()  # the way to a label by a computed GOTO, or by longjump


class Step:
    __slots__ = ("action", "node", "successors", "variable")

    def __init__(self, action: Action = Action.NOTHING, node: tree.Node | None = None) -> None:
        self.action, self.node = action, node
        self.successors: list[Step] = []
        self.variable: tree.Name | None = None  # the declaration of a local that it touches


class Graph:
    """Steps, and the means of adding more at the place that is being built."""

    def __init__(self) -> None:
        self.entry, self.exit = Step(), Step()
        self.steps = [self.entry]  # in reading order
        self.here = self.entry

    def add(self, action: Action, node: tree.Node | None = None) -> Step:
        return self.place(Step(action, node))

    def place(self, step: Step) -> Step:
        """Run on into a step, to which other steps may lead too."""
        self.here.successors.append(step)
        self.steps.append(step)
        self.here = step
        return step

    def jump(self, *targets: Step) -> None:
        """Go to any of some steps, or with none to stop. Nothing leads to what is added next."""
        self.here.successors += targets
        self.here = Step()
        self.steps.append(self.here)

    def way(self, action: Action, node: tree.Node, target: Step) -> Step:
        """A step that marks one way to a target."""
        step = Step(action, node)
        step.successors.append(target)
        self.steps.append(step)
        return step
