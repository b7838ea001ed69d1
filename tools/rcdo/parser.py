"""From the groups of a call to its commands. Nothing is refused here: see `Illegal`.

command = var{.value} | xN{.value} | (yN | integer).value{.value} | write {action} end
    | slang expr {word} end | wait (integer | name) | phrase [expr]
"""

from collections.abc import Iterator

from ...libformats.rc4000.layout import FIELDS
from ...vm.rc4000.fp_calls import FP_OFFSETS
from ...vm.rc4000.monitor.calls import MONITOR_NUMBERS
from ..frontend.diagnostics import closest_spellings
from .actions import read_action
from .expressions import POINTERS, VARIABLES, GroupReader, IllegalError
from .scanner import Group
from .slang import read_words
from .store import Store
from .tree import (
    Assign,
    Command,
    Deposit,
    Expression,
    Illegal,
    Phrase,
    Slang,
    Value,
    Variable,
    Write,
)

MONITOR_CALL, FP_CALL = "monitor procedure", "fp procedure"

_WITH_ARGUMENT = {"if", "while", "go", "jump", "wait", "slang", MONITOR_CALL, FP_CALL}
_FOR_ANY_STORE = {"if", "fi", "do", "while", "od", "go", "og", "clear", "exit", "write"}
_PHRASES = {*_FOR_ANY_STORE, *_WITH_ARGUMENT, *MONITOR_NUMBERS, *FP_OFFSETS}
_LONGEST_PHRASE = max(len(each.split()) for each in _PHRASES)
_READ_ONLY = "a dump can only be read"


def parse(groups: list[Group], store: Store) -> list[Command]:
    return list(_Parser(groups, store).commands())


class _Parser:
    def __init__(self, groups: list[Group], store: Store) -> None:
        self._groups, self._store, self._at = groups, store, 0

    def commands(self) -> Iterator[Command]:
        while self._at < len(self._groups):
            first = self._groups[self._at]
            try:
                yield self._command(first)
            except IllegalError as error:
                yield Illegal(first, str(error))

    def _command(self, first: Group) -> Command:
        if (name := self._phrase()) is None:
            self._at += 1
            return self._assignment(first)
        command = self._named(name, Group((name,), first.place))
        if self._store.changes is None and name not in _FOR_ANY_STORE:
            return Illegal(Group((name,), first.place), _READ_ONLY)
        return command

    def _phrase(self) -> str | None:
        """Take the longest phrase that the next groups make, if they make one."""
        words = [str(group) for group in self._groups[self._at : self._at + _LONGEST_PHRASE]]
        for length in range(len(words), 0, -1):
            if (name := " ".join(words[:length])) in _PHRASES:
                self._at += length
                return name
        return None

    def _until_end(self) -> list[Group]:
        """Take the groups up to `end` or to the end of the call, and that `end`."""
        start = self._at
        while self._at < len(self._groups) and self._groups[self._at].items != ("end",):
            self._at += 1
        self._at += 1
        return self._groups[start : self._at - 1]

    def _named(self, name: str, itself: Group) -> Command:
        if name == "write":
            actions = (read_action(group, self._store) for group in self._until_end())
            return Write(itself, tuple(actions))
        if name in MONITOR_NUMBERS:
            return Phrase(itself, MONITOR_CALL, Expression(MONITOR_NUMBERS[name]))
        if name in FP_OFFSETS:
            return Phrase(itself, FP_CALL, Expression(FP_OFFSETS[name]))
        if name not in _WITH_ARGUMENT:
            return Phrase(itself, name)
        if name == "slang":
            groups = self._until_end()
        else:
            groups, self._at = self._groups[self._at : self._at + 1], self._at + 1
        if not groups:
            return Illegal(itself, f"'{name}' needs an argument")
        return self._with_argument(name, groups[0], groups[1:])

    def _with_argument(self, name: str, group: Group, rest: list[Group]) -> Command:
        try:
            if name == "wait":
                return Phrase(group, name, _what_to_wait_for(group))
            expression = GroupReader(group, self._store).whole_expression()
        except IllegalError as error:
            return Illegal(group, str(error))
        if name == "slang":
            return Slang(group, expression, read_words(rest))
        return Phrase(group, name, expression)

    def _assignment(self, group: Group) -> Command:
        head, reader = group.items[0], GroupReader(group, self._store, start=1)
        if isinstance(head, str) and head in VARIABLES:
            own = [reader.expression(Variable(VARIABLES[head]))] if reader.is_at_operator else []
            return Assign(group, VARIABLES[head], (*own, *reader.values()))
        if isinstance(head, str) and head not in POINTERS:
            raise IllegalError(_no_command(head))
        if self._store.changes is None:
            raise IllegalError(_READ_ONLY)
        if isinstance(head, str) and head.startswith("x"):
            return Deposit(group, FIELDS[POINTERS[head]], reader.values(), POINTERS[head])
        if reader.next is None:
            raise IllegalError(f"a value to store must follow {head}")
        if isinstance(head, int):
            return Deposit(group, self._store.words.wrap(head), reader.values())
        return Deposit(group, Variable(VARIABLES[head.replace("y", "w")]), reader.values())


def _what_to_wait_for(group: Group) -> Value:
    """A number of seconds, or the name of a process."""
    item, *rest = group.items
    if rest:
        raise IllegalError("'wait' takes one integer or one name")
    return Expression(item) if isinstance(item, int) else item


def _no_command(name: str) -> str:
    if name == "end":
        return "this 'end' has no 'write' or 'slang' before it"
    longer = sorted(each for each in _PHRASES if each.startswith(f"{name} "))
    guesses = longer or closest_spellings(name, sorted(_PHRASES))
    hint = f"; did you mean {' or '.join(map(repr, guesses[:3]))}?" if guesses else ""
    return f"'{name}' starts no command{hint}"
