"""The body of a function as a graph of the ways that control can take through it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from .....libformats.ocode.statements import Op
from ..references import SymbolKind
from ..syntax import tree
from .graph import Action, Graph, Step
from .program import Code, body_of
from .values import Values

_WITHOUT_BEGIN = tree.Sequence | tree.Block | tree.Label | tree.Case


def graph_of(function: Code, values: Values) -> Graph:
    """The graph of a function. Those that are defined inside it have their own."""
    builder = _Builder(function, values)
    builder.follow(body_of(function))
    builder.graph.place(builder.graph.exit)
    return builder.graph


class _Builder:
    def __init__(self, function: Code, values: Values) -> None:
        self.graph = Graph()
        self._function, self._values, self._program = function, values, values.program
        self._targets = {"RETURN": self.graph.exit}  # of BREAK, RESULTIS and their kin
        self._labels: dict[tree.Name, Step] = {}  # by declaration

    @contextmanager
    def _leading(self, **targets: Step) -> Iterator[None]:
        outer, self._targets = self._targets, self._targets | targets
        yield
        self._targets = outer

    def follow(self, node: tree.Node) -> None:
        """Add the steps of an expression or a command."""
        graph = self.graph
        match node := tree.plain(node):
            case tree.Name():
                self._touch(Action.READ, node)
            case tree.Address(operand=target):
                self._store(target)
            case tree.Assignment():
                self._assignment(node)
            case tree.Call():
                self._follow_all([*node.arguments, node.function])
                graph.add(Action.CALL, node)
            case tree.Sequence(commands=commands):
                for command in commands:
                    self._command(command)
            case tree.If() | tree.Conditional():
                self._choice(node)
            case tree.Block():
                self._block(node)
            case tree.Loop():
                self._loop(node)
            case tree.For():
                self._for(node)
            case tree.Switchon():
                self._switchon(node)
            case tree.Valof():
                self._valof(node)
            case tree.Match():
                self._match(node)
            case tree.Case():
                self._targets["CASE"].successors.append(graph.add(Action.CASE, node))
            case tree.Label(name=name):
                graph.place(self._labels[name])
            case tree.Goto() | tree.Resultis() | tree.Jump() | tree.Finish():
                self._leave(node)
            case _:
                self._follow_all(tree.children(node))

    def _follow_all(self, nodes: Iterable[tree.Node]) -> None:
        for node in nodes:
            self.follow(node)

    def _command(self, command: tree.Node) -> None:
        """A command that starts with another, or with a label, has no BEGIN of its own."""
        is_repeat = isinstance(command, tree.Loop | tree.Until) and not command.tests_first
        if not (is_repeat or isinstance(command, _WITHOUT_BEGIN)):
            self.graph.add(Action.BEGIN, command)
        self.follow(command)

    def _touch(self, action: Action, name: tree.Name) -> None:
        """Add a step if a name is a local's. One that a pattern declares is not being read."""
        symbol = self._program.symbol(name)
        is_local = symbol is not None and symbol.frame is not None
        if symbol and is_local and (action is not Action.READ or name is not symbol.declared):
            self.graph.add(action, name).variable = symbol.declared

    def _store(self, target: tree.Expr) -> None:
        if isinstance(name := tree.plain(target), tree.Name):
            self._touch(Action.WRITE, name)
        else:
            self.follow(target)

    def _assignment(self, command: tree.Assignment) -> None:
        self.follow(command.value)
        if command.op and self._program.symbol(command.target):
            self.follow(command.target)
        self._store(command.target)

    def _branch(self, test: tree.Node, yes: Step, no: Step) -> None:
        """Go one way or the other. In a condition ~ & and | stop as soon as the answer is known."""
        graph = self.graph
        match test := tree.plain(test):
            case tree.Unary(op=Op.NOT, operand=operand):
                self._branch(operand, no, yes)
            case tree.Binary(op=Op.LOGAND | Op.LOGOR as op, left=left, right=right):
                undecided = Step()
                if op is Op.LOGAND:
                    self._branch(left, undecided, no)
                else:
                    self._branch(left, yes, undecided)
                graph.place(undecided)
                self._branch(right, yes, no)
            case _ if (truth := self._values.constant(test)) is not None:
                taken, other = (yes, no) if truth else (no, yes)
                graph.jump(taken, graph.way(Action.RULED_OUT, test, other))
            case _:
                self.follow(test)
                graph.add(Action.TEST, test)
                graph.jump(yes, no)

    def _choice(self, choice: tree.If | tree.Conditional) -> None:
        graph, yes, no, end = self.graph, Step(), Step(), Step()
        follow = self._command if isinstance(choice, tree.If) else self.follow
        self._branch(choice.test, yes, no)
        for way, part in (yes, choice.then), (no, choice.otherwise):
            graph.place(way)
            if part:
                follow(part)
            graph.jump(end)
        graph.place(end)

    def _block(self, block: tree.Block) -> None:
        for declaration in block.declarations:
            if isinstance(declaration, tree.Let):
                self._let(declaration)
        for name in block.labels:
            self._labels[name] = label = Step()
            if self._is_reached_from_afar(name):
                self.graph.here.successors.append(self.graph.way(Action.FROM_AFAR, name, label))
        self._command(block.body)

    def _let(self, let: tree.Let) -> None:
        """Every variable is in scope in every right side, before it has been given its value."""
        variables = [each for each in let.definitions if isinstance(each, tree.Variable)]
        for variable in variables:
            self._touch(Action.DECLARE, variable.name)
        for variable in variables:
            if not isinstance(tree.plain(variable.value), tree.Query):
                self.follow(variable.value)
                self._touch(Action.WRITE, variable.name)

    def _is_reached_from_afar(self, label: tree.Name) -> bool:
        """Whether a label is a global, or is a value anywhere but straight after GOTO."""
        program, symbol = self._program, self._program.symbol(label)
        if symbol is None or symbol.kind is not SymbolKind.LABEL:
            return True
        parents = (program.parent(each.name) for each in program.mentions(symbol))
        return not all(isinstance(each, tree.Goto | tree.Label) for each in parents)

    def _loop(self, loop: tree.Loop) -> None:
        """The first test of a WHILE has steps of its own, to tell a loop of no rounds from others.

        Not so a test that holds commands, since nested ones would double the graph each time.
        """
        graph, top, again, end = self.graph, Step(), Step(), Step()
        test = None if loop.test is None or self._values.constant(loop.test) else loop.test
        with self._leading(BREAK=end, LOOP=again):
            if test and loop.tests_first and _holds_commands(test):
                graph.jump(again)
            elif test and loop.tests_first:
                self._branch(test, top, graph.way(Action.NO_ROUNDS, loop, end))
            graph.place(top)
            self._command(loop.body)
            graph.place(again)
            if test:
                self._branch(test, top, end)
            else:
                graph.jump(top)
        graph.place(end)

    def _for(self, loop: tree.For) -> None:
        graph, top, again, end = self.graph, Step(), Step(), Step()
        self._follow_all(filter(None, (loop.first, loop.limit)))
        if loop.limit and not self._values.rounds(loop):
            graph.jump(top, graph.way(Action.NO_ROUNDS, loop, end))
        graph.place(top)
        with self._leading(BREAK=end, LOOP=again):
            self._command(loop.body)
        graph.place(again)
        graph.jump(*((top, end) if loop.limit else (top,)))
        graph.place(end)

    def _switchon(self, command: tree.Switchon) -> None:
        graph, end = self.graph, Step()
        self.follow(command.value)
        switch = graph.add(Action.SWITCH, command)
        graph.jump()
        with self._leading(ENDCASE=end, CASE=switch):
            self._command(command.body)
        cases = [each.node.value for each in switch.successors if isinstance(each.node, tree.Case)]
        if not self._values.covers(cases, command.value):
            switch.successors.append(end)
        graph.place(end)

    def _valof(self, valof: tree.Valof) -> None:
        end = Step()
        with self._leading(RESULTIS=end):
            self._command(valof.body)
        self.graph.add(Action.NO_RESULT, valof)
        self.graph.place(end)

    def _match(self, match: tree.Match) -> None:
        graph, end = self.graph, Step()
        self._follow_all(match.arguments or ())
        for item in match.items:
            fits, following = Step(), Step()
            with self._leading(NEXT=following, EXIT=end):
                if not self._values.always_fits(item.pattern):
                    graph.add(Action.MATCH, item)
                    graph.jump(fits, following)
                graph.place(fits)
                self.follow(item.pattern)
                if isinstance(item, tree.ValueItem):
                    self.follow(item.result)
                else:
                    self._command(item.body)
            graph.jump(following if match.every else end)
            graph.place(following)
        graph.place(end)

    def _leave(self, command: tree.Goto | tree.Resultis | tree.Jump | tree.Finish) -> None:
        target = None
        match command:
            case tree.Goto(destination=destination):
                self.follow(destination)
                symbol = self._program.symbol(destination)
                target = self._labels.get(symbol.declared) if symbol else None
            case tree.Resultis(value=value):
                self.follow(value)
                target = self._targets["RESULTIS"]
            case tree.Jump(word=word):
                if word == "RETURN" and isinstance(self._function, tree.Function):
                    self.graph.add(Action.NO_RESULT, command)
                target = self._targets[word]
        self.graph.jump(*filter(None, [target]))


def _holds_commands(expr: tree.Expr) -> bool:
    return any(isinstance(node, tree.Valof | tree.Match) for node in tree.walk(expr))
