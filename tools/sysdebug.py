"""sysdebug: the debugger, on a dump."""

from functools import partial

from ..libformats.dump.file import DEFAULT_FILE, read_dump
from ..libformats.dump.structures import Structures
from ..libformats.dump.symbols import Symbols
from ..vm.debug.inspector import Inspector
from ..vm.debug.keys import Keys
from ..vm.debug.modes import Mode, Modes
from ..vm.debug.tasks import TaskCommands
from ..vm.engine.memory import Memory
from ..vm.host import terminal
from ..vm.host.streams import STDIN, STDOUT
from .common.arguments import CommandLine
from .common.dump_input import dump_limit
from .common.files import read_input, write_output
from .common.main import run_tool
from .common.quoting import source_reader
from .running.expressions import compile_fragment


def _read_key() -> bytes:
    """One at a time, so that whoever started this tool gets the rest."""
    terminal.keys.take(echo=False)
    return STDIN.read_input(1)


def _read_in_line() -> bytes:
    terminal.keys.restore()
    return STDIN.read_input(1)


def _line_mode(inspector: Inspector) -> Mode:
    from ..vm.debug.line_mode.mode import LineMode
    from ..vm.debug.line_mode.prompts import Keyboard
    from ..vm.debug.line_mode.view import View
    from ..vm.debug.subject import Subject

    subject = Subject(
        lambda: inspector.symbols, inspector.memory, inspector.read_source, compile_fragment
    )
    keyboard = Keyboard(_read_in_line, STDIN.is_terminal, STDOUT.is_terminal)
    mode = LineMode(View(subject, inspector.keys), keyboard)
    mode.show_place()
    return mode


def _sysdebug(words: list[str]) -> None:
    description = "Inspect a memory dump with the debugger's commands. Type ? for a list of them."
    line = CommandLine("sysdebug", "sysdebug [--line-mode] [FILE]", description)
    line.operand("file", "FROM", metavar="FILE", help="default: DUMP.mem")
    line.switch("--line-mode", help="use commands like gdb's, and not single keys")
    parsed = line.parse(words)
    path = parsed.file or DEFAULT_FILE
    file, data = read_input(path, dump_limit(path))
    target, content, notes = read_dump(data, file)
    symbols = Symbols(Structures(content, target), notes.sections if notes else None)
    keys = Keys(_read_key, lambda text: write_output(None, text))
    inspector = Inspector(symbols, Memory(content, len(content)), keys, source_reader(file))
    if target.system == "cintpos":
        TaskCommands(inspector)
    inspector.offer_line_mode()
    inspector.select()
    if not parsed.line_mode:
        terminal.keys.take(echo=False)
    cause = f": {notes.cause}" if notes and notes.cause else ""
    keys.show(f"{file}: abort code {symbols.memory.root('abortcode')}{cause}")
    Modes[Mode](inspector, partial(_line_mode, inspector), parsed.line_mode).converse()


def main() -> None:
    run_tool(_sysdebug)


if __name__ == "__main__":
    main()
