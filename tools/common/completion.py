"""Scripts that teach a shell to complete a tool's options. None runs the tool when Tab is pressed.

An option's value is completed from its choices, or as a file or a folder if it is called so.
Any other word is a file.
"""

import re
from collections.abc import Iterator
from enum import Enum, auto
from shlex import quote

from .described import Command, Option


class _Value(Enum):
    NONE = auto()
    CHOICE = auto()
    FILE = auto()
    FOLDER = auto()
    OTHER = auto()


def completion_script(command: Command, shell: str) -> str:
    """The script for "bash", "zsh" or "fish"."""
    lines = {"bash": _bash, "zsh": _zsh, "fish": _fish}[shell](command)
    return "".join(f"{line}\n" for line in lines)


def _value_of(option: Option) -> _Value:
    by_name = {"": _Value.NONE, "FILE": _Value.FILE, "DIR": _Value.FOLDER}
    return _Value.CHOICE if option.choices else by_name.get(option.value, _Value.OTHER)


def _flagged(command: Command) -> list[Option]:
    return [option for option in command.options if option.flags]


def _function(command: Command) -> str:
    return "_cintkit_" + re.sub(r"\W", "_", command.name, flags=re.ASCII)


def _bash(command: Command) -> Iterator[str]:
    yield f"{_function(command)}() {{"
    yield "  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} from=() each"
    yield "  # To bash, --option=value is three words."
    yield "  if [[ $word == = ]]; then word="
    yield "  elif [[ $before == = ]]; then before=${COMP_WORDS[COMP_CWORD-2]}"
    yield "  fi"
    if command.steps:
        yield "  case $COMP_CWORD:${COMP_WORDS[1]} in"
        cases = {"1:*|*:-*": command} | {f"*:{step.name}": step for step in command.steps}
        for pattern, each in cases.items():
            yield f"  {pattern})"
            yield from (f"    {line}" for line in _bash_choice(each))
            yield "    ;;"
        yield "  esac"
    else:
        yield from (f"  {line}" for line in _bash_choice(command))
    yield "  COMPREPLY=()"
    yield "  [[ ${from[0]-} == -[fd] ]] && compopt -o filenames 2>/dev/null"
    yield '  while IFS= read -r each; do COMPREPLY+=("$each")'
    yield '  done < <(((${#from[@]})) && compgen "${from[@]}" -- "$word")'
    yield "}"
    yield f"complete -F {_function(command)} {quote(command.name)}"


def _bash_choice(command: Command) -> Iterator[str]:
    """The lines that set `from` to the arguments of compgen."""
    sources = {_Value.FILE: "-f", _Value.FOLDER: "-d", _Value.OTHER: ""}
    yield "case $before in"
    for option in _flagged(command):
        if (value := _value_of(option)) is not _Value.NONE:
            source = sources.get(value, f"-W {quote(' '.join(option.choices))}")
            yield f"  {'|'.join(option.flags)}) from=({source}) ;;"
    flags = " ".join(flag for option in command.options for flag in option.flags)
    steps = " ".join(step.name for step in command.steps)
    yield f"  *) from=({f'-W {quote(steps)}' if steps else '-f'})"
    yield f"     [[ $word == -* ]] && from=(-W {quote(flags)}) ;;"
    yield "esac"


def _zsh(command: Command) -> Iterator[str]:
    """It may be sourced, or saved as _TOOL in a folder of fpath."""
    function = _function(command)
    yield f"#compdef {command.name}"
    yield f"{function}() {{"
    if command.steps:
        yield "  case $CURRENT:$words[2] in"
        yield "  2:*) ;;"
        for step in command.steps:
            yield f"  *:{step.name})"
            yield "    shift words; ((CURRENT--))"
            yield from (f"    {line}" for line in _zsh_arguments(step))
            yield "    return ;;"
        yield "  esac"
    yield from (f"  {line}" for line in _zsh_arguments(command))
    yield "}"
    yield f'if [[ $zsh_eval_context[-1] == loadautofunc ]]; then {function} "$@"'
    yield f"else compdef {function} {quote(command.name)}"
    yield "fi"


def _zsh_arguments(command: Command) -> Iterator[str]:
    actions = {_Value.FILE: "_files", _Value.FOLDER: "_files -/", _Value.OTHER: " "}
    yield "_arguments -S : \\"
    for option in _flagged(command):
        value, described = _value_of(option), re.sub(r"[][:\\]", r"\\\g<0>", option.help)
        action = actions.get(value, f"({' '.join(option.choices)})")
        tail = "" if value is _Value.NONE else f":{option.value.replace(':', ' ')}:{action}"
        for flag in option.flags:
            joiner = "=" if tail and flag.startswith("--") else ""
            yield f"  {quote(f'*{flag}{joiner}[{described}]{tail}')} \\"
    steps = " ".join(f"{step.name}\\:{quote(step.summary)}" for step in command.steps)
    yield f"  {quote(f'1:step:(({steps}))' if steps else '*:file:_files')}"


def _fish(command: Command) -> Iterator[str]:
    start = f"complete -c {_fish_quoted(command.name)}"
    if not command.steps:
        yield from _fish_options(start, command)
        return
    names = " ".join(step.name for step in command.steps)
    no_step = f"{start} -n 'not __fish_seen_subcommand_from {names}'"
    yield from _fish_options(no_step, command)
    for step in command.steps:
        yield f"{no_step} -f -a {step.name} -d {_fish_quoted(step.summary)}"
        yield from _fish_options(f"{start} -n '__fish_seen_subcommand_from {step.name}'", step)


def _fish_options(start: str, command: Command) -> Iterator[str]:
    values = {
        _Value.NONE: "",
        _Value.FILE: " -r -F",
        _Value.FOLDER: " -x -a '(__fish_complete_directories (commandline -ct))'",
        _Value.OTHER: " -x",
    }
    for option in _flagged(command):
        value = values.get(_value_of(option), f" -x -a {_fish_quoted(' '.join(option.choices))}")
        flags = " ".join(map(_fish_flag, option.flags))
        yield f"{start} {flags}{value} -d {_fish_quoted(option.help)}"


def _fish_flag(flag: str) -> str:
    kind = "-l" if flag.startswith("--") else "-s" if len(flag) == 2 else "-o"
    return f"{kind} {flag.lstrip('-')}"


def _fish_quoted(text: str) -> str:
    return "'" + re.sub(r"[\\']", r"\\\g<0>", text) + "'"
