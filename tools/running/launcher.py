"""Starting the other tools as commands of the CLI."""

import os
from collections.abc import Sequence
from typing import NamedTuple

from ...libformats.target import EDITIONS, Target
from ...vm.cintsys.settings import ToolRun
from ...vm.host.host import Host
from ...vm.host.streams import reason
from ..common.installation import header_variables, tool_command
from ..common.main import BAD_INPUT
from .hosts import tool_environment


class SourceOptions(NamedTuple):
    """What -I and -D say. They hold for every source that a run compiles."""

    folders: Sequence[str] = ()
    tags: Sequence[str] = ()


NO_OPTIONS = SourceOptions()


class Tool(NamedTuple):
    module: str
    told: tuple[str, ...] = ()  # which parts of the CLI's target it has options for
    options: tuple[str, ...] = ()
    editions: Sequence[int] = EDITIONS  # those that have the command


_TOOLS = {
    "bcpl": Tool("bcpl", ("edition", "word", "system")),
    "bcpl2sial": Tool("bcpl", ("edition", "word"), ("--emit=sial",)),
    "bcpl64": Tool("bcpl", ("edition", "system"), ("--word=64",), editions=(2015,)),
    "dumppos": Tool("dumpsys"),
    "dumpsys": Tool("dumpsys"),
    "hexdump": Tool("hexdump", ("edition",)),
    "hunkdump": Tool("hunkdump"),
    "posdebug": Tool("sysdebug"),
    "procode": Tool("procode"),
    "sial-386": Tool("sial_386", ("edition",)),
    "sial-sasm": Tool("sial_sasm", ("edition",)),
    "sysdebug": Tool("sysdebug"),
    "xbcpl": Tool("bcpl", ("edition", "word", "system"), editions=(2015,)),
}


def tools_of(target: Target) -> dict[str, Tool]:
    """The tools that are commands of the target's CLI, by their names there."""
    return {name: tool for name, tool in _TOOLS.items() if target.edition in tool.editions}


def _command(target: Target, options: SourceOptions, name: str, words: list[str]) -> list[str]:
    tool = _TOOLS[name]
    values = {"edition": target.edition, "word": target.word_bits, "system": target.system}
    told = [f"--{part}={values[part]}" for part in tool.told]
    if tool.module == "bcpl":  # It may run in another folder.
        told += [f"-I={os.path.abspath(folder)}" for folder in options.folders]
        told += [f"-D={tags}" for tags in options.tags]
    words = ["--help"] if words == ["?"] else words
    return [*tool_command(tool.module), *tool.options, *told, *words]


def start_tool(target: Target, options: SourceOptions, host: Host, run: ToolRun) -> int:
    """Run one of our tools to its end, and give its status."""
    from subprocess import DEVNULL  # Most runs start no tool.

    # The command setroot may have renamed the variable, but a sandbox keeps others secret.
    usual = header_variables(target)[0]
    headers = host.environment.get(usual if host.sandbox else run.header_variable, "")
    try:
        return host.run(
            _command(target, options, run.name, run.words),
            stdin=host.stdin if run.reads_input or host.stdin.is_terminal else DEVNULL,
            stdout=run.output or host.stdout,
            stderr=run.output or host.stderr,
            cwd=os.path.join(host.folder, run.folder) or None,
            env=tool_environment(host) | {usual: headers},
        )
    except OSError as error:
        host.stderr.say(f"cannot start {run.name}: {reason(error)}")
        return BAD_INPUT
