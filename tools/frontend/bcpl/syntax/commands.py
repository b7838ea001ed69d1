"""The grammar of commands, blocks and match lists."""

from collections.abc import Callable

from .....libformats.ocode.statements import Op
from ...cursor import Token
from ...diagnostics import Remark
from ...source import Position
from . import tree
from .cursor import Cursor
from .dialect import DECLARATIONS
from .expressions import BINARY, JUMPS, STARTERS, ExpressionParser, line_break_hint
from .hints import stray_expression_hints
from .patterns import PatternParser

_COMMAND_WORDS = "{ IF UNLESS TEST WHILE UNTIL FOR SWITCHON CASE DEFAULT GOTO RESULTIS FINISH SKIP"
_COMMANDS = frozenset((*_COMMAND_WORDS.split(), "MATCH", "EVERY", "bad")) | JUMPS | STARTERS
_REPEATS = ("REPEAT", "REPEATWHILE", "REPEATUNTIL")
_ARROWS = ("=>", "BE")
_PREFIXES = (tree.Label, tree.Case)


class CommandParser:
    """Parses commands, but leaves the declarations at the head of a block to `declaration`."""

    def __init__(
        self, cursor: Cursor, word_bits: int, declaration: Callable[[], tree.Declaration]
    ) -> None:
        self.expressions = ExpressionParser(cursor, word_bits, self._compound)
        self._cursor, self._declaration = cursor, declaration
        self._expression = self.expressions.expression
        self._labels: list[tree.Name] = []  # those set so far in the innermost scope

    def _compound(self) -> tree.Expr:
        """VALOF command | match"""
        if self._cursor.token.kind == "VALOF":
            return tree.Valof(self._cursor.advance().where, self.body())
        return self._match("=>")

    def body(self) -> tree.Command:
        """A command that is the scope of its labels."""
        command, labels = self._with_labels(self._command)
        return self._cursor.since(command.start, tree.Block(command.where, (), labels, command))

    def _with_labels(
        self, parse: Callable[[], tree.Command]
    ) -> tuple[tree.Command, tuple[tree.Name, ...]]:
        """What `parse` gives, with the labels that are set within it."""
        outer, self._labels = self._labels, []
        try:
            return parse(), tuple(self._labels)
        finally:
            self._labels = outer

    def _block(self) -> tree.Command:
        """{ { declaration } { [;] command } }"""
        cursor = self._cursor
        opener = cursor.open_bracket()
        block = self._block_contents(opener.where)
        cursor.close_bracket()
        if isinstance(block, tree.Sequence):
            block = tree.Sequence(opener.where, block.commands, "{")
        return cursor.since(opener.where, block)

    def _block_contents(self, where: Position) -> tree.Command:
        """A `Block` if there are declarations, and otherwise a `Sequence`."""
        cursor, declarations = self._cursor, []
        while cursor.accept(";") or cursor.token.kind in DECLARATIONS:
            if cursor.token.kind in DECLARATIONS:
                start = cursor.token.where
                found = cursor.recovering(self._declaration)
                declarations.append(found or cursor.since(start, tree.Let(where, ())))
        if not declarations:
            return self._commands(where)
        commands, labels = self._with_labels(lambda: self._commands(where))
        block = tree.Block(where, tuple(declarations), labels, commands)
        return cursor.since(declarations[0].start, block)

    def _commands(self, where: Position) -> tree.Command:
        cursor, commands = self._cursor, []
        while cursor.token.kind not in ("}", "end") and not cursor.starts_outermost_line():
            if command := cursor.recovering(self._block_item):
                commands.append(command)
        start = commands[0].start if commands else cursor.previous.end
        return cursor.since(start, tree.Sequence(where, tuple(commands)))

    def _block_item(self) -> tree.Command:
        cursor = self._cursor
        kind, where = cursor.token.kind, cursor.token.where
        if kind in DECLARATIONS:
            if not cursor.dialect.old_style:
                note = Remark("move it to the head of the block, or open a new block with '{'")
                cursor.complain("a declaration cannot follow a command", note)
            cursor.deeper()
            rest = self._block_contents(where)
            cursor.nesting -= 1
            return rest
        if kind not in _COMMANDS and not (kind == ";" and cursor.dialect.old_style):
            cursor.expected("a command", *line_break_hint(cursor.token))
        command = self._command()
        while cursor.dialect.old_style and cursor.accept(";"):
            pass
        if cursor.accept(";") and cursor.token.kind in ("}", "ELSE", ";"):
            cursor.complain(f"a semicolon cannot stand between a command and '{cursor.token.kind}'")
        return command

    def _command(self) -> tree.Command:
        """simple { <> simple } { REPEAT | REPEATWHILE expression | REPEATUNTIL expression }"""
        cursor = self._cursor
        nesting = cursor.nesting
        cursor.deeper()
        command = self._labelled_command()
        if cursor.token.kind == "<>":
            commands = [command]
            while cursor.accept("<>"):
                commands.append(self._labelled_command())
            command = self._sequence(commands, "<>")
        while cursor.token.kind in _REPEATS:
            cursor.deeper()
            command = cursor.since(command.start, self._repetition(command, cursor.advance()))
        cursor.nesting = nesting
        return command

    def _repetition(self, body: tree.Command, word: Token) -> tree.Command:
        if word.kind == "REPEATUNTIL":
            return tree.Until(word.where, self._expression(), body, tests_first=False)
        test = None if word.kind == "REPEAT" else self._expression()
        return tree.Loop(word.where, test, body, tests_first=False)

    def _labelled_command(self) -> tree.Command:
        """{ name : | CASE expression : | DEFAULT : } [ simple ]"""
        first = self._simple_command()
        if type(first) not in _PREFIXES:
            return first
        commands = [first]
        while isinstance(commands[-1], _PREFIXES) and self._cursor.token.kind in _COMMANDS:
            commands.append(self._simple_command())
        return self._sequence(commands, "")

    def _sequence(self, commands: list[tree.Command], spelling: str) -> tree.Command:
        first = commands[0]
        if len(commands) == 1:
            return first
        return self._cursor.since(
            first.start, tree.Sequence(first.where, tuple(commands), spelling)
        )

    def _simple_command(self) -> tree.Command:
        cursor = self._cursor
        kind, where = cursor.token.kind, cursor.token.where
        if kind in STARTERS:
            return cursor.since(where, self._assignment_or_call())
        if kind == "{":
            return self._block()
        if kind in ("MATCH", "EVERY"):
            return cursor.since(where, self._match("BE"))
        if kind in _COMMANDS and kind != "bad":
            return cursor.since(where, self._command_after(cursor.advance()))
        if not (cursor.dialect.old_style and kind in (";", "}", "ELSE")):
            cursor.lacks("a command", *line_break_hint(cursor.token))
            cursor.accept("bad")
        return cursor.empty(tree.Sequence(where, ()))

    def _command_after(self, word: Token) -> tree.Command:
        """The command that starts with a reserved word."""
        cursor, kind, where = self._cursor, word.kind, word.where
        match kind:
            case "IF":
                return tree.If(where, self._expression(), self._controlled(), None)
            case "UNLESS":
                return tree.Unless(where, self._expression(), self._controlled())
            case "TEST":
                return self._test(where)
            case "WHILE":
                return tree.Loop(where, self._expression(), self._controlled(), tests_first=True)
            case "UNTIL":
                return tree.Until(where, self._expression(), self._controlled(), tests_first=True)
            case "FOR":
                return self._for(where)
            case "SWITCHON":
                return self._switchon(where)
            case "CASE" | "DEFAULT":
                case = tree.Case(where, self._expression() if kind == "CASE" else None)
                cursor.expect(":", f"after {kind}")
                return case
            case "GOTO":
                return tree.Goto(where, self._expression())
            case "RESULTIS":
                return tree.Resultis(where, self._expression())
            case "FINISH":
                return tree.Finish(where)
            case "SKIP":
                return tree.Skip(where)
            case _:
                return tree.Jump(where, kind)

    def _controlled(self) -> tree.Command:
        """[ DO ] command"""
        self._cursor.accept("DO")
        return self._command()

    def _test(self, where: Position) -> tree.Command:
        """TEST expression [ DO ] command ELSE command"""
        test, then = self._expression(), self._controlled()
        if self._cursor.accept("ELSE"):
            return tree.If(where, test, then, self._command())
        self._cursor.lacks("ELSE", Remark("this TEST needs one; IF does not", where))
        return tree.If(where, test, then, None)

    def _for(self, where: Position) -> tree.Command:
        """FOR name = expression [ TO expression ] [ BY expression ] [ DO ] command"""
        cursor = self._cursor
        variable = cursor.declared_name()
        cursor.expect("=", "after the variable of FOR")
        first = self._expression()
        if not cursor.dialect.modern and cursor.token.kind != "TO":
            cursor.lacks("TO")
        limit = self._expression() if cursor.accept("TO") else None
        step = self._expression() if cursor.accept("BY") else None
        cursor.accept("DO")
        return tree.For(where, variable, first, limit, step, self.body())

    def _switchon(self, where: Position) -> tree.Command:
        """SWITCHON expression INTO block, or in classic source any command"""
        cursor, value = self._cursor, self._expression()
        cursor.expect("INTO")
        if not cursor.dialect.classic:
            if cursor.token.kind == "{":
                return tree.Switchon(where, value, self._block())
            cursor.lacks("'{'")
        return tree.Switchon(where, value, self._command())

    def _assignment_or_call(self) -> tree.Command:
        """expressions [op]:= expressions | call | name :"""
        cursor = self._cursor
        before, start, weight = cursor.previous, cursor.token, cursor.weight
        targets = self.expressions.expressions()
        if cursor.token.kind == ":=":
            if cursor.token.value and any(map(_is_byte, targets)):  # An update reads, then writes.
                cursor.repeat(cursor.weight - weight, start.where)
            return self._assignments(targets, cursor.advance())
        written, first = targets[0], tree.plain(targets[0])
        if len(targets) == 1 and isinstance(first, tree.Call):
            return first if first is written else tree.Evaluation(first.where, written)
        if len(targets) == 1 and isinstance(first, tree.Name) and cursor.accept(":"):
            self._labels.append(first)
            return tree.Label(first.where, first)
        self._report_stray(first, before, start)
        strays = [tree.Evaluation(each.where, each) for each in targets]
        for stray in strays:
            stray.start, stray.end = stray.expression.start, stray.expression.end
        return self._sequence([*strays], "")

    def _report_stray(self, expr: tree.Expr, before: Token, start: Token) -> None:
        """Report an expression that is no command, given its first token and the one before."""
        cursor = self._cursor
        if isinstance(expr, tree.Binary) and expr.op is Op.EQ:
            cursor.complain("'=' compares; an assignment is written ':='", where=expr.where)
        elif isinstance(expr, tree.Name) and not cursor.token.starts_line:
            cursor.lacks(f"':=' or '(' after '{expr.text}'")
        else:
            notes = stray_expression_hints(before, start, cursor.previous)
            message = "an expression that is not a call is no command"
            cursor.complain(message, *notes, where=start.where)

    def _assignments(self, targets: tuple[tree.Expr, ...], operator: Token) -> tree.Command:
        values = self.expressions.values_for(len(targets), "target", operator)
        op = Op.RV if operator.value == "!" else BINARY.get(operator.value, (0, None))[1]
        where, is_floating = targets[0].where, operator.value == "#"
        if len(values) > 1 or is_floating:
            return tree.Assignments(where, op, targets, values, is_floating)
        return tree.Assignment(where, op, targets[0], values[0])

    def _match(self, arrow: str) -> tree.Match:
        """( MATCH | EVERY ) arguments match-list"""
        word = self._cursor.advance()
        arguments = self.expressions.arguments(self._cursor.expect("(", f"after {word.kind}"))
        return tree.Match(word.where, word.kind == "EVERY", arguments, self.match_list(arrow))

    def match_list(
        self, arrow: str | None
    ) -> tuple[tree.ValueItem, ...] | tuple[tree.CommandItem, ...]:
        """{ : pattern => expression } [ . ], or the same with BE. With no `arrow`, either."""
        cursor, values, commands = self._cursor, [], []
        if cursor.token.kind != ":":
            cursor.lacks("':' to start a match item")
        while cursor.token.kind == ":":
            where = cursor.advance().where
            if cursor.token.kind in _ARROWS:
                pattern = cursor.empty(tree.Row(where, ()))
            else:
                pattern = PatternParser(cursor, self.expressions).row()
            arrow = self._arrow(arrow)
            if arrow == "BE":
                commands.append(cursor.since(where, tree.CommandItem(where, pattern, self.body())))
            else:
                item = tree.ValueItem(where, pattern, self._expression())
                values.append(cursor.since(where, item))
        cursor.accept(".")
        return tuple(values) or tuple(commands)

    def _arrow(self, wanted: str | None) -> str:
        """Step over the => or BE of an item, and give the one that its whole list uses."""
        cursor, found = self._cursor, self._cursor.token.kind
        if found not in _ARROWS:
            cursor.lacks("'=>' or BE after the pattern")
            return wanted or "=>"
        if wanted not in (None, found):
            cursor.complain(f"every item of this match list needs {wanted}, not {found}")
        cursor.advance()
        return wanted or found


def _is_byte(target: tree.Expr) -> bool:
    target = tree.plain(target)
    return isinstance(target, tree.Binary) and target.op is Op.GETBYTE
