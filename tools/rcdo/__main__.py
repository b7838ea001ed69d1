"""rcdo: read the calls, and obey them on the core or on a dump."""

import argparse
import os

from ...libformats.errors import InputError, Place
from ...libformats.rc4000.core_file import (
    CoreFile,
    check_replaceable,
    read_core_file,
    write_core_file,
)
from ...vm.engine.interpreters import ENGINES
from ...vm.engine.machine import Limits
from ...vm.host.host import Host
from ...vm.rc4000.machine import Rc4000
from ..common.arguments import CommandLine, count, size
from ..common.files import STANDARD_STREAMS, read_input, refuse_to_overwrite, write_output
from ..common.main import run_tool
from ..common.text import clean_text, readable
from .core_store import CoreStore
from .interpreter import Session
from .scanner import Call, Spelling, command_line_call, script_calls

_CORE, _CATALOG = "rcdo.core", "rcdo.cat"
_COMMAND_LINE = "<command line>"  # in the place of a file's name
_DESCRIPTION = """\
Obey the call `do WORD...`, which inspects and changes the core store of an RC 4000,
or inspects a BCPL dump. Options come first. docs/do.md teaches the language."""
_EXAMPLES = """\
  rcdo z0.6.mu.7 write z0 z0.binary
  rcdo x3.terminal process description write x0.peripheral.20
  rcdo --dump DUMP.mem write pp.frame.chain colist.coroutine.chain"""


def _command_line() -> CommandLine:
    usage = "rcdo [OPTION...] [NAME=] WORD... | rcdo [OPTION...] -f FILE"
    line = CommandLine("rcdo", usage, _DESCRIPTION, _EXAMPLES)
    line.option("-f", dest="script", metavar="FILE", help="obey the calls of this script")
    line.option("--core", metavar="FILE", help=f"where the core is kept; default {_CORE}")
    line.switch("--fresh", help="start with a fresh core, in place of the one in that file")
    line.option("--catalog", metavar="DIR", help=f"the folder of its files; default {_CATALOG}")
    line.option("--engine", choices=ENGINES, help="what runs the code of a jump; default jit")
    line.option("--dump", metavar="FILE", help="read this BCPL dump, and use no core")
    line.option("--task", type=count, metavar="N", help="with --dump: use this task's registers")
    line.option("--limit", type=size, metavar="N", help="stop after N commands and instructions")
    return line


def _check(line: CommandLine, options: argparse.Namespace, words: list[str]) -> None:
    if options.script is not None and words:
        line.error(f"-f takes the place of any words, such as {words[0]!r}")
    if options.script is None and not words and not options.fresh:
        line.error("there is nothing to do")
    if options.dump is None and options.task is not None:
        line.error("--task needs --dump")
    for name in ("core", "fresh", "catalog", "engine") if options.dump is not None else ():
        if getattr(options, name):
            line.error(f"--{name} means nothing with --dump")


def _calls(script: str | None, words: list[str], spelling: Spelling) -> list[Call]:
    if script is None:
        return [command_line_call(words, _COMMAND_LINE, spelling)]
    name, data = read_input(script)
    return script_calls(readable(clean_text(data, name)), name, spelling)


def _saved_core(path: str, is_ignored: bool) -> CoreFile | None:
    if not os.path.exists(path):
        return None
    if not os.path.isfile(path):
        raise InputError("the core must be kept in a plain file", Place(path))
    data = read_input(path).data
    check_replaceable(data, path)
    return None if is_ignored else read_core_file(data, path)


def _on_core(options: argparse.Namespace, calls: list[Call]) -> int:
    """The core is saved unless the run is stopped from outside, or a file fails it."""
    path = _CORE if options.core is None else options.core
    path = os.path.join(os.curdir, path) if path in STANDARD_STREAMS else path
    refuse_to_overwrite(path, filter(None, [options.script]))

    def session(machine: Rc4000) -> int:
        status = Session(CoreStore(machine)).run(calls)
        machine.flush()
        write_output(path, write_core_file(machine.core_file()))
        return status

    saved, limits = _saved_core(path, options.fresh), Limits(None, options.limit)
    catalog = options.catalog or _CATALOG
    with Rc4000(Host(), limits, options.engine or "jit", saved, catalog, session) as machine:
        return machine.run().status


def _on_dump(options: argparse.Namespace, words: list[str]) -> int:
    from ...libformats.dump.file import read_dump  # A call on the core does without these.
    from ..common.dump_input import dump_limit
    from .dump_store import DumpStore

    file, data = read_input(options.dump, dump_limit(options.dump))
    dump = read_dump(data, file)
    store = DumpStore(dump, file, Host(), options.task, options.limit)
    spelling = Spelling(dump.target.word_bits, is_for_dump=True)
    return Session(store).run(_calls(options.script, words, spelling))


def _rcdo(arguments: list[str]) -> int:
    line = _command_line()
    options, words = line.parse_leading(arguments)
    _check(line, options, words)
    if options.dump is not None:
        return _on_dump(options, words)
    return _on_core(options, _calls(options.script, words, Spelling()))


def main() -> None:
    run_tool(_rcdo)


if __name__ == "__main__":
    main()
