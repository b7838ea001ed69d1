"""Obeying the calls of a script, on any store."""

from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from ...libformats.errors import Place
from ...vm.engine.faults import Halt
from ...vm.rc4000.troubles import Finis, TroubleError, bad_input, no_core
from .expressions import evaluate, first_word
from .parser import parse
from .scanner import Call
from .store import Store
from .tree import Assign, Command, Expression, Illegal, Phrase, Write
from .writing import obey_action

_PROCEDURES = range(31)
_DEEPEST = 1000  # loops and procedure calls together


class _Start(NamedTuple):
    """Where `od` goes to. That of a procedure also has where its `og` goes to."""

    at: int
    returns_to: int | None = None


class Session:
    """`status` is the highest that any message has earned."""

    def __init__(self, store: Store) -> None:
        self.store, self.status, self.place = store, 0, Place("")

    def run(self, calls: Iterable[Call]) -> int:
        try:
            with suppress(Finis):
                for call in calls:
                    self._obey(call)
        except Halt:
            self.report(TroubleError("limit", "the limit on commands and instructions is reached"))
        return self.status

    def report(self, trouble: TroubleError) -> None:
        self.status = max(self.status, trouble.status)
        self.store.report(trouble, self.place)

    def report_illegal(self, illegal: Illegal) -> None:
        self.place = illegal.group.place
        self.report(bad_input(f"param {illegal.group}", illegal.reason))

    def _obey(self, call: Call) -> None:
        self.place = call.place
        try:
            try:
                self.store.begin_call(call)
                _Activation(self, parse(call.groups, self.store)).run()
            finally:
                self.store.end_call()
        except TroubleError as trouble:
            self.report(trouble)


class _Activation:
    """One call, with its loops and its procedures."""

    def __init__(self, session: Session, commands: list[Command]) -> None:
        self._session, self._store, self._commands = session, session.store, commands
        self._at = 0  # the index of the next command
        self._starts = [_Start(0)]
        self._procedures: dict[int, int] = {}  # the index after the `go` that declared each
        self._after = cache(self._find_after)

    def run(self) -> None:
        while self._at < len(self._commands):
            command = self._commands[self._at]
            self._session.place, self._at = command.group.place, self._at + 1
            self._store.spend()
            self._obey(command)

    def _obey(self, command: Command) -> None:
        store = self._store
        if isinstance(command, Assign):
            for value in command.values:
                store.set_variable(command.variable, first_word(store, value))
        elif isinstance(command, Illegal):
            self._session.report_illegal(command)
        elif isinstance(command, Write):
            self._write(command)
        elif not (isinstance(command, Phrase) and self._control(command)):
            assert store.changes, "the parser allows nothing else on a store that is only read"
            store.changes.obey(command, self._session.report_illegal)

    def _write(self, command: Write) -> None:
        for action in command.actions:
            self._session.place = action.group.place
            if isinstance(action, Illegal):
                self._session.report_illegal(action)
            else:
                obey_action(action, self._store)

    # Control

    def _control(self, command: Phrase) -> bool:
        """Obey a command if it is one of the language's own, and tell whether it was."""
        match command.name:
            case "if" if self._argument(command) >= 0:
                self._at = self._after(self._at, "if", "fi")
            case "if" | "fi":
                pass
            case "do":
                self._push(_Start(self._at))
            case "od":
                self._at = self._starts[-1].at
            case "while":
                self._test_loop(command)
            case "go":
                self._go(command)
            case "og":
                self._return(command)
            case "exit":
                self._at = len(self._commands)
            case "clear":
                self._store.clear()
            case _:
                return False
        return True

    def _argument(self, command: Phrase) -> int:
        assert isinstance(command.argument, Expression)
        return evaluate(self._store, command.argument)

    def _find_after(self, start: int, opener: str | None, closer: str) -> int:
        """The index after the closer that matches, or else that of the call's end."""
        depth = 0
        for index in range(start, len(self._commands)):
            command = self._commands[index]
            name = command.name if isinstance(command, Phrase) else ""
            depth += 1 if name == opener else -1 if name == closer else 0
            if depth < 0:
                return index + 1
        return len(self._commands)

    def _push(self, start: _Start) -> None:
        if len(self._starts) > _DEEPEST:
            raise no_core(f"there are more than {_DEEPEST} loops and procedure calls at once")
        self._starts.append(start)

    def _test_loop(self, command: Phrase) -> None:
        """The start of the call, or of a procedure, is never dropped."""
        if self._argument(command) >= 0:
            self._at = self._after(self._at, "do", "od")
            if len(self._starts) > 1 and self._starts[-1].returns_to is None:
                self._starts.pop()

    def _go(self, command: Phrase) -> None:
        """The first `go` with a number declares the procedure, and any other calls it."""
        if (number := self._argument(command)) not in _PROCEDURES:
            reason = f"a procedure has a number from 0 to {_PROCEDURES[-1]}, not {number}"
            self._session.report_illegal(Illegal(command.group, reason))
        elif (body := self._procedures.setdefault(number, self._at)) == self._at:
            self._at = self._after(self._at, None, "og")
        else:
            self._push(_Start(body, returns_to=self._at))
            self._at = body

    def _return(self, command: Phrase) -> None:
        for depth in reversed(range(len(self._starts))):
            if (following := self._starts[depth].returns_to) is not None:
                self._at = following
                del self._starts[depth:]
                return
        self._session.report_illegal(Illegal(command.group, "no procedure has been called"))
