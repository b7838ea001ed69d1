"""The dialogue of the line mode, with the commands that only look, and so serve a dump as well."""

from collections.abc import Iterable, Iterator

from ..keys import Mistake
from ..modes import DialogueOver, switch_modes
from ..names import names_at
from .commands import Command, CommandTable
from .data import DataCommands
from .frames import FrameCommands
from .places import Listing, function_names
from .prompts import Keyboard, Prompter
from .view import View


class LineMode:
    absence = " for a dump"  # what else to say of a command that it lacks

    def __init__(self, view: View, keyboard: Keyboard) -> None:
        self.view, self.listing = view, Listing(view)
        self._prompter = Prompter(keyboard, view.keys, self._choices)
        self._table = CommandTable(self.commands(), self.absence)
        self._repeated = ""  # what an empty line does

    def commands(self) -> Iterator[Command]:
        """In the order that `help` lists them."""
        yield from FrameCommands(self.view).commands()
        yield from DataCommands(self.view).commands()
        yield from self.listing.commands()
        yield Command("keys", "Switch to the single keys, where : switches back", switch_modes)
        yield Command("help [COMMAND]", "List the commands", self._help, "h, ?")
        yield Command("quit", "Leave, and end any program", self._quit, "q, exit")

    def look_again(self) -> None:
        self.view.look()
        self._repeated = ""

    def show_place(self, heading: str = "") -> None:
        """Name the selected call, and quote its line."""
        view = self.view
        if view.stack.levels(1):
            view.say(f"{heading}{view.stack.calls.call(view.frame)}", *view.quote())

    def converse(self) -> None:
        try:
            while True:
                self.obey_next()
        except (DialogueOver, EOFError):
            self.view.say()

    def obey_next(self) -> None:
        line = self._prompter.read()
        try:
            self._obey(line or self._repeated)
        except Mistake as mistake:
            self.view.say(f"error: {mistake}")

    def _obey(self, line: str) -> None:
        self._repeated = ""
        if line and not line.startswith(("#", "//")):
            command, operands = self._table.find(line)
            if command.repeats:
                self._repeated = "list" if command.name == "list" and operands != "-" else line
            command.run(operands)

    def _help(self, subject: str) -> None:
        self.view.say(*self._table.help(subject))

    def _quit(self, _: str) -> None:
        raise DialogueOver

    def _choices(self, before: str) -> Iterable[str]:
        """The words that might be typed after some text."""
        words, view = before.split(), self.view
        if words in ([], ["help"], ["info"], ["i"]):
            prefix = "info " if words in (["info"], ["i"]) else ""
            return [f"{word} " for word in self._table.words_after(prefix)]
        symbols = view.subject.symbols
        globals_ = (name for each in symbols.sections for name in each.table.globals.values())
        names = (each.name for each in names_at(symbols, view.frame.pc))
        return [*names, *function_names(symbols), *globals_]
